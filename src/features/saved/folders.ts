/**
 * Finds and reads the bookmark folders of saved sets. Each direct subfolder of a root folder, by
 * default “Saved tabs”, is one set.
 */

import * as v from "valibot";
import { type Bookmarks, browser } from "../../platform/browser";
import { BOOKMARK_DELETED, ignore } from "../../platform/expected-errors";
import { Stored } from "../../platform/stored";
import { allBookmarks, type ListedFolder, readRoots, rootForNewFolders } from "../bookmarks";
import type { TreeNode } from "./saved-tab";

export const ROOT_TITLE = "Saved tabs";

/**
 * Identifies a folder across restarts. The id alone is not enough, because Chromium may renumber
 * bookmarks and give the id to another folder.
 */
export const FOLDER_REF = v.object({ id: v.string(), added: v.number(), title: v.string() });

export type FolderRef = v.InferOutput<typeof FOLDER_REF>;

export function folderRefOf({ id, added, path }: ListedFolder): FolderRef {
  return { id, added, title: path.at(-1) ?? "" };
}

export function refOfNode({ id, dateAdded = 0, title }: Bookmarks.BookmarkTreeNode): FolderRef {
  return { id, added: dateAdded, title };
}

export function isSameFolder(a: FolderRef, b: FolderRef): boolean {
  return a.added === b.added && (a.id === b.id || a.title === b.title);
}

export function isSameTitle(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/**
 * Finds the item that belongs to a folder. The title is the fallback, because a folder that was
 * deleted and restored has a new id and creation date.
 */
export function findFolder<T>(
  items: readonly T[],
  wanted: FolderRef,
  folderOf: (item: T) => FolderRef,
): T | undefined {
  return (
    items.find((item) => isSameFolder(folderOf(item), wanted)) ??
    items.find((item) => folderOf(item).title === wanted.title)
  );
}

/**
 * The root folder in which new sets are created. Storing it lets the user rename or move that
 * folder.
 */
export const storedRoot = new Stored<FolderRef | null>({
  area: "local",
  key: "saved-root",
  version: 1,
  schema: v.nullable(FOLDER_REF),
  empty: null,
});

/**
 * The stored root folder, followed by any other folder with the default root title, such as one
 * that another device created.
 */
export function rootsIn(folders: readonly ListedFolder[], root: FolderRef | null): ListedFolder[] {
  const own = folders.filter((one) => root && isSameFolder(folderRefOf(one), root));
  return [...new Set([...own, ...folders.filter(({ path }) => path.at(-1) === ROOT_TITLE)])];
}

/** The folders of the saved sets, most recently changed first. */
export function savedSetsIn(
  folders: readonly ListedFolder[],
  root: FolderRef | null,
): ListedFolder[] {
  const roots = new Set<string | undefined>(rootsIn(folders, root).map(({ id }) => id));
  return folders
    .filter(({ parentId }) => roots.has(parentId))
    .sort((a, b) => b.changed - a.changed);
}

export async function savedSets(): Promise<ListedFolder[]> {
  const [{ folders }, root] = await Promise.all([allBookmarks.get(), storedRoot.read()]);
  return savedSetsIn(folders, root);
}

/** The saved set with this title, in any letter case. */
export async function savedSetTitled(title: string): Promise<FolderRef | undefined> {
  return (await savedSets()).map(folderRefOf).find((one) => isSameTitle(one.title, title));
}

/**
 * Resolves to the root folder's id. If there is no root folder, one is created among the browser's
 * other bookmarks.
 */
export async function ensureRoot(): Promise<string> {
  const [{ folders }, known] = await Promise.all([allBookmarks.get(), storedRoot.read()]);
  const [found] = rootsIn(folders, known);
  const make = async (): Promise<FolderRef> => {
    const parentId = rootForNewFolders(await readRoots())?.id;
    return refOfNode(await browser.bookmarks.create({ parentId, title: ROOT_TITLE }));
  };
  const root = found ? folderRefOf(found) : await make().finally(() => allBookmarks.invalidate());
  if (root.id !== known?.id || root.added !== known.added) await storedRoot.set(root);
  return root.id;
}

function treeOf({ id, title, url, type, children }: Bookmarks.BookmarkTreeNode): TreeNode {
  if (type === "separator") return { id, title };
  return url === undefined
    ? { id, title, children: children?.map(treeOf) ?? [] }
    : { id, title, url };
}

export interface FolderTree extends FolderRef, Pick<TreeNode, "children"> {}

/**
 * Reads a folder from the browser, even if its id has changed. Resolves to undefined if the folder
 * has been deleted.
 */
export async function readFolder(ref: FolderRef): Promise<FolderTree | undefined> {
  const read = async (id: string): Promise<FolderTree | undefined> => {
    const [node] = (await browser.bookmarks.getSubTree(id).catch(ignore(BOOKMARK_DELETED))) ?? [];
    if (!node || node.url !== undefined) return undefined;
    const folder = { ...treeOf(node), ...refOfNode(node) };
    return isSameFolder(folder, ref) ? folder : undefined;
  };
  const renumbered = async (): Promise<FolderTree | undefined> => {
    const listed = (await allBookmarks.get()).folders.find((one) =>
      isSameFolder(folderRefOf(one), ref),
    );
    return listed && read(listed.id);
  };
  return (await read(ref.id)) ?? renumbered();
}
