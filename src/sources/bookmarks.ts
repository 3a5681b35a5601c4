import type { Source } from "../completion/source";
import { allBookmarks, type Bookmark } from "../stores/bookmarks";
import { PAGE_PREVIEW, PRECEDENCE } from "./previews";

export const bookmarks: Source<Bookmark> = {
  name: "bookmarks",
  title: "Bookmarks",
  narrow: "b",
  category: "bookmark",
  pages: { precedence: PRECEDENCE.bookmark },
  watch: [allBookmarks],
  items: async () => ({ tables: [(await allBookmarks.get()).table] }),
  ...PAGE_PREVIEW,
};
