/** Finding and restoring deleted bookmarks. */

import { enqueueUndo } from "../../actions/undo";
import type { Category } from "../../completion/category";
import type { Command } from "../../completion/command";
import { BOOKMARKS, count } from "../../completion/format";
import { stay } from "../../completion/outcome";
import type { Source } from "../../completion/source";
import { URL_PREVIEW } from "../../preview/source-previews";
import { allBookmarks } from "./all-bookmarks";
import { bookmarkCategory } from "./category";
import { DAYS_KEPT, deletedBookmarks, purge } from "./deleted-log";
import { undoDeletion } from "./restorer";
import type { Bookmark } from "./tree";

/** Lists deleted bookmarks. A row has the id of its undo record and the time of the deletion. */
const deletedSource: Source<Bookmark> = {
  name: "deleted-bookmarks",
  title: "Deleted bookmarks",
  category: "deleted-bookmark",
  watch: [allBookmarks],
  items: async () =>
    (await deletedBookmarks.all()).map(({ id, time, item: { title, url, path } }) => ({
      id,
      title,
      url,
      context: path.slice(1).join("/"),
      time,
    })),
  preview: URL_PREVIEW,
};

export const deletedCategory: Category<Bookmark> = {
  name: "deleted-bookmark",
  noun: ["deleted bookmark", "deleted bookmarks"],
  annotate: bookmarkCategory.annotate,
  actions: [
    {
      name: "restore-bookmark",
      title: "Restore",
      description: "To its folder and its place there",
      icon: "arrow-back",
      group: "Most used",
      intent: "accept",
      run: (targets) => enqueueUndo(() => undoDeletion(targets)),
    },
    {
      name: "purge-bookmark",
      title: "Delete for good",
      description: "It can then no longer be restored",
      hint: "Delete bookmark for good",
      icon: "bin",
      group: "Most used",
      intent: "remove",
      warning: (targets) => ({ question: `Delete ${count(targets.length, BOOKMARKS)} for good` }),
      async run(targets) {
        const ids = new Set(targets.map(({ id }) => id));
        await purge(({ id }) => ids.has(id));
        return stay(`Deleted ${count(targets.length, BOOKMARKS)} for good.`);
      },
    },
  ],
  parent: "page",
};

export const restoreDeletedBookmark: Command = {
  name: "deleted-bookmarks",
  title: "Restore a deleted bookmark",
  description: `Those deleted through the prompt in the last ${DAYS_KEPT} days`,
  prompt: () => ({
    label: "Deleted bookmarks",
    placeholder: "By title, URL or folder",
    verb: "Restore",
    match: "required",
    sources: [deletedSource],
  }),
};
