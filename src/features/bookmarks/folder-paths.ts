/** Finds folders by the path that a user types, which may leave out the root and ignores case. */

import type { Folder } from "./tree";

/** A slash in a folder's name is shown as a division slash, so that it does not end the segment. */
export function folderName(title: string): string {
  return title.replaceAll("/", "∕").trim();
}

export function splitPath(path: string): string[] {
  return path.split("/").map(folderName).filter(Boolean);
}

export function joinPath(path: readonly string[]): string {
  return path.map(folderName).join("/");
}

function isSamePath(path: readonly string[], names: readonly string[]): boolean {
  return (
    path.length === names.length && joinPath(path).toLowerCase() === joinPath(names).toLowerCase()
  );
}

/** The folders at a path. A path that does not start with a root is looked for under every root. */
export function foldersAt(folders: readonly Folder[], names: readonly string[]): Folder[] {
  const hasRoot = folders.some(({ path }) => isSamePath(path, names.slice(0, 1)));
  return folders.filter(({ path }) => isSamePath(path.slice(hasRoot ? 0 : 1), names));
}

/** The direct subfolders of the folders at a path. */
export function foldersIn(folders: readonly Folder[], names: readonly string[]): Folder[] {
  const parents = foldersAt(folders, names);
  return folders.filter(({ path }) =>
    parents.some((one) => isSamePath(path.slice(0, -1), one.path)),
  );
}

/** The deepest folder along the path that exists, and the names that are missing below it. */
export function deepestAlong(
  folders: readonly Folder[],
  names: readonly string[],
): { readonly found?: Folder; readonly missing: readonly string[] } {
  for (let depth = names.length; depth > 0; depth--) {
    const [found] = foldersAt(folders, names.slice(0, depth));
    if (found) return { found, missing: names.slice(depth) };
  }
  return { missing: names };
}
