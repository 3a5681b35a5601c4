/** The browser's tree of bookmarks, as flat lists. */

import type { Candidate } from "../../completion/candidate";
import { frecency, SOURCE_POINTS } from "../../match/weights";
import { type Bookmarks, browser } from "../../platform/browser";

export interface Bookmark extends Candidate {
  readonly url: string;
  /** When the bookmark was last opened, or else when it was added. */
  readonly time: number;
}

export interface Folder {
  readonly id: string;
  /** The folder titles from the root down to this folder. */
  readonly path: readonly string[];
}

export interface BookmarkList {
  readonly bookmarks: readonly Bookmark[];
  readonly folders: readonly Folder[];
}

type Node = Bookmarks.BookmarkTreeNode & { readonly dateLastUsed?: number };

export async function listBookmarks(): Promise<BookmarkList> {
  const now = Date.now();
  const bookmarks: Bookmark[] = [];
  const folders: Folder[] = [];
  const walk = (nodes: readonly Node[], path: readonly string[]): void => {
    const context = path.slice(1).join("/");
    for (const { id, title, url, type, children, dateAdded, dateLastUsed } of nodes) {
      if (type === "separator") continue;
      if (url === undefined) {
        folders.push({ id, path: [...path, title] });
        walk(children ?? [], [...path, title]);
      } else {
        const time = dateLastUsed ?? dateAdded ?? 0;
        const prior = SOURCE_POINTS.bookmark + frecency(1, now - time);
        bookmarks.push({
          id,
          title,
          url,
          context,
          time,
          firstTime: dateLastUsed && dateAdded,
          prior,
        });
      }
    }
  };
  const [root] = await browser.bookmarks.getTree();
  walk(root.children ?? [], []);
  return { bookmarks, folders };
}
