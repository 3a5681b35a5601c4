/** Bookmarks: finding, creating, editing, deleting and restoring them. */

import { findCommand } from "../../actions/find-prompt";
import { CacheFolder } from "../../platform/cache-folder";
import { report } from "../../platform/problems";
import { onSessionStart } from "../../platform/session-start";
import type { Feature } from "../feature";
import { allBookmarks, followBookmarks } from "./all-bookmarks";
import { bookmarkCategory } from "./category";
import { BOOKMARK_CHANGES } from "./changes";
import { bookmarkPages, selectOrCreateBookmark } from "./create";
import { deletedCategory, restoreDeletedBookmark } from "./deleted";
import { folderCategory } from "./folder-prompt";
import { bookmarkSource } from "./source";
import { expireTrash } from "./trash";

export { type AllBookmarks, isBookmarked } from "./all-bookmarks";
export { bookmarkCategory } from "./category";
export { bookmarkPages } from "./create";
export { deleteAction, trashAction } from "./delete";
export { copiesIn, duplicateCells, withDuplicates } from "./duplicates";
export { BookmarkEditor } from "./editor";
export { moveAction, movePrompt } from "./move";
export { rootForNewFolders } from "./roots";
export { type FolderClaim, setApart } from "./set-apart";
export { bookmarkSource } from "./source";
export { addToTrash } from "./trash";
export { DAYS_KEPT } from "./trash-format";
export { type Bookmark, type ListedFolder, readRoots, rowsIn } from "./tree";
export { allBookmarks };

export const feature: Feature = {
  sources: [bookmarkSource],
  categories: [bookmarkCategory, deletedCategory, folderCategory],
  actions: { page: [bookmarkPages] },
  commands: [
    findCommand(
      [bookmarkSource],
      "Find a bookmark",
      "Bookmarks, by title, URL or folder",
      "favorites/favourites, starred pages?, edit/rename/move/delete/remove bookmark/favorite/favourite, unbookmark/unstar page/tab?",
    ),
    selectOrCreateBookmark,
    restoreDeletedBookmark,
  ],
  // Deleting history leaves bookmarks alone, so this feature has nothing to forget.
  data: {
    changes: BOOKMARK_CHANGES,
    sparedByForget: {
      noun: ["bookmark", "bookmarks"],
      urls: async () => [...(await allBookmarks.get()).urls],
    },
  },
  hooks: {
    start() {
      onSessionStart(() => {
        expireTrash().catch(report("Could not drop old deleted bookmarks."));
        // Earlier releases cached the bookmarks on disk.
        new CacheFolder("bookmarks", 1)
          .delete()
          .catch(report("Could not drop the bookmark cache."));
      });
      followBookmarks();
    },
  },
};
