/** The browser's tree of bookmarks, as flat lists. */

import type { Candidate } from "../../completion/candidate";
import { frecency, SOURCE_POINTS } from "../../match/weights";
import { optional } from "../../platform/async";
import { type Bookmarks, browser } from "../../platform/browser";
import { isTrash } from "./roots";

export interface Bookmark extends Candidate {
  readonly url: string;
  /** When the bookmark was last opened, or else when it was added. */
  readonly time: number;
  /** Whether the bookmark is a spare copy of another. */
  readonly duplicate?: boolean;
}

export interface Folder {
  readonly id: string;
  /** The folder titles from the root down to this folder. */
  readonly path: readonly string[];
}

export interface ListedFolder extends Folder {
  readonly parentId?: string;
  readonly added: number;
  /** When the folder's contents last changed. */
  readonly changed: number;
  /**
   * The folder's bookmarks, at any depth, are `bookmarks.slice(from, to)` of the `BookmarkList`.
   */
  readonly from: number;
  readonly to: number;
}

/** The positions of a folder's bookmarks in the list of all bookmarks. */
export function rowsIn({ from, to }: ListedFolder): number[] {
  return Array.from({ length: to - from }, (_, n) => from + n);
}

export interface BookmarkList {
  readonly bookmarks: readonly Bookmark[];
  /** Each folder comes before its subfolders. */
  readonly folders: readonly ListedFolder[];
}

type NodeWithLastUse = Bookmarks.BookmarkTreeNode & { readonly dateLastUsed?: number };

interface OperaBookmarks {
  getRootByName?(name: string, callback: (root: NodeWithLastUse) => void): void;
}

/**
 * Opera identifies its Trash root through an API of its own, whatever the root's title.
 */
const operaTrash = optional("Could not find the browser's Trash folder.", () => {
  const bookmarks = browser.bookmarks as OperaBookmarks;
  return (
    bookmarks.getRootByName &&
    new Promise<NodeWithLastUse>((resolve) => bookmarks.getRootByName?.("trash", resolve))
  );
});

/** Resolves to the root folders with all their descendants, without the browser's own Trash. */
export async function readRoots(): Promise<NodeWithLastUse[]> {
  const [[{ children = [] }], trash] = await Promise.all([
    browser.bookmarks.getTree(),
    operaTrash(),
  ]);
  return children.filter((root) => !isTrash(root) && root.id !== trash?.id);
}

export async function listBookmarks(): Promise<BookmarkList> {
  const now = Date.now();
  const bookmarks: Bookmark[] = [];
  const folders: ListedFolder[] = [];
  const walk = (nodes: readonly NodeWithLastUse[], path: readonly string[]): void => {
    const context = path.slice(1).join("/");
    for (const node of nodes) {
      const { id, parentId, title, url, type, children, dateAdded, dateLastUsed } = node;
      if (type === "separator") continue;
      if (url === undefined) {
        const [from, added] = [bookmarks.length, dateAdded ?? 0];
        const changed = node.dateGroupModified ?? added;
        const folder = { id, parentId, path: [...path, title], added, changed, from, to: from };
        folders.push(folder);
        walk(children ?? [], folder.path);
        folder.to = bookmarks.length;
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
  walk(await readRoots(), []);
  return { bookmarks, folders };
}
