import { PRECEDENCE, type Source } from "../../completion/source";
import { URL_PREVIEW } from "../../preview/source-previews";
import { allBookmarks } from "./all-bookmarks";
import type { Bookmark } from "./tree";

export const bookmarkSource: Source<Bookmark> = {
  name: "bookmarks",
  title: "Bookmarks",
  narrow: { key: "b" },
  category: "bookmark",
  dated: "by visits",
  pages: { precedence: PRECEDENCE.bookmark, duplicates: true },
  watch: [allBookmarks],
  items: async () => ({ tables: [(await allBookmarks.get()).ordinary.table] }),
  preview: URL_PREVIEW,
};
