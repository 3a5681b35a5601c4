/**
 * The root folders of the bookmark tree, which differ between browsers. This module calls no
 * browser API.
 */

export interface Root {
  readonly id: string;
  readonly title: string;
  /** Chrome's kind of root. A signed-in Chrome can have two of each, of which one is `syncing`. */
  readonly folderType?: string;
  readonly syncing?: boolean;
  readonly unmodifiable?: string;
  /** Vivaldi's mark on its Trash. */
  readonly trash?: boolean;
}

/** The ids of “Other bookmarks” in Firefox, and in a Chromium that gives no `folderType`. */
const OTHER_BOOKMARKS = ["unfiled_____", "2"];

/**
 * Whether a root is the Trash in which Vivaldi and Opera keep deleted bookmarks. The title is a
 * safe test, since users cannot add roots.
 */
export function isTrash({ trash, title }: Root): boolean {
  return trash === true || title === "Trash";
}

/**
 * Picks the root in which new folders are made: “Other bookmarks”, and the synced one if there are
 * two.
 */
export function rootForNewFolders<R extends Root>(roots: readonly R[]): R | undefined {
  const usable = roots.filter((root) => !isTrash(root) && !root.unmodifiable);
  const others = usable.filter(({ id, folderType }) =>
    folderType ? folderType === "other" : OTHER_BOOKMARKS.includes(id),
  );
  return others.find(({ syncing }) => syncing) ?? others[0] ?? usable[0];
}
