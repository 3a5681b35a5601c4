/** The bookmark folders of saved tabs: finding them, and writing trees into them. */

import * as v from "valibot";
import { type Bookmarks, browser } from "../../platform/browser";
import { ignoreMissing } from "../../platform/problems";
import { Stored } from "../../platform/stored";
import { allBookmarks, type ListedFolder } from "../bookmarks";
import type { TreeNode } from "./reconcile";

export const ROOT_TITLE = "Saved tabs";

/** Names a folder across restarts. An id alone will not do, since Chromium may give it to another. */
export const FOLDER_REF = v.object({ id: v.string(), added: v.number(), title: v.string() });

export type FolderRef = v.InferOutput<typeof FOLDER_REF>;

export function refOf({ id, added, path }: ListedFolder): FolderRef {
  return { id, added, title: path.at(-1) ?? "" };
}

export function isSameFolder(a: FolderRef, b: FolderRef): boolean {
  return a.added === b.added && (a.id === b.id || a.title === b.title);
}

/** The folder that new names go in. It is remembered, so that the user may rename and move it. */
export const storedRoot = new Stored<FolderRef | null>({
  area: "local",
  key: "saved-root",
  version: 1,
  schema: v.nullable(FOLDER_REF),
  empty: null,
});

/** The remembered root, and then any other folder with a root's title, as another device may have made. */
export function rootsIn(folders: readonly ListedFolder[], root: FolderRef | null): ListedFolder[] {
  const own = folders.filter((one) => root && isSameFolder(refOf(one), root));
  return [...new Set([...own, ...folders.filter(({ path }) => path.at(-1) === ROOT_TITLE)])];
}

/** The folders of the saved names, the last changed first. */
export function namesIn(folders: readonly ListedFolder[], root: FolderRef | null): ListedFolder[] {
  const roots = new Set<string | undefined>(rootsIn(folders, root).map(({ id }) => id));
  return folders
    .filter(({ parentId }) => roots.has(parentId))
    .sort((a, b) => b.changed - a.changed);
}

export async function savedNames(): Promise<ListedFolder[]> {
  const [{ folders }, root] = await Promise.all([allBookmarks.get(), storedRoot.read()]);
  return namesIn(folders, root);
}

export async function makeFolder(details: Bookmarks.CreateDetails): Promise<FolderRef> {
  const { id, dateAdded: added = 0, title } = await browser.bookmarks.create(details);
  allBookmarks.invalidate();
  return { id, added, title };
}

/** Resolves to the root's id. If there is none, it is made among the browser's other bookmarks. */
export async function ensureRoot(): Promise<string> {
  const [{ folders }, known] = await Promise.all([allBookmarks.get(), storedRoot.read()]);
  const [found] = rootsIn(folders, known);
  const root = found ? refOf(found) : await makeFolder({ title: ROOT_TITLE });
  if (root.id !== known?.id || root.added !== known.added) await storedRoot.set(root);
  return root.id;
}

function treeOf({ id, title, url, type, children }: Bookmarks.BookmarkTreeNode): TreeNode {
  if (type === "separator") return { id, title };
  return url === undefined
    ? { id, title, children: children?.map(treeOf) ?? [] }
    : { id, title, url };
}

export interface FolderContents extends FolderRef, Pick<TreeNode, "children"> {
  readonly parentId?: string;
  readonly index?: number;
}

/** Reads a folder from the browser. Resolves to undefined if it has gone. */
export async function readFolder(ref: FolderRef): Promise<FolderContents | undefined> {
  const read = async (id: string): Promise<FolderContents | undefined> => {
    const [node] = (await browser.bookmarks.getSubTree(id).catch(ignoreMissing)) ?? [];
    if (!node || node.url !== undefined) return undefined;
    const { dateAdded: added = 0, parentId, index } = node;
    const folder = { ...treeOf(node), id, added, parentId, index };
    return isSameFolder(folder, ref) ? folder : undefined;
  };
  const renumbered = async (): Promise<FolderContents | undefined> => {
    const listed = (await allBookmarks.get()).folders.find((one) => isSameFolder(refOf(one), ref));
    return listed && read(listed.id);
  };
  return (await read(ref.id)) ?? renumbered();
}

/** What became of the nodes that were written: their ids, or the errors of the bookmarks that were refused. */
export interface Written {
  readonly ids: Map<TreeNode, string>;
  readonly errors: Map<TreeNode, unknown>;
}

/** Creates and moves nodes until a folder has `children` in their order. It removes nothing. */
export async function writeTree(
  parentId: string,
  children: readonly TreeNode[],
  written: Written = { ids: new Map(), errors: new Map() },
): Promise<Written> {
  const present = (await browser.bookmarks.getChildren(parentId)).map(({ id }) => id);
  const wanted = new Set(children.map(({ id }) => id));
  let index = 0;
  for (const node of children) {
    while (index < present.length && !wanted.has(present[index])) index++;
    const { title, url } = node;
    try {
      const id = node.id ?? (await browser.bookmarks.create({ parentId, index, title, url })).id;
      if (present[index] !== id) {
        // A node only ever moves forward, for which both browsers read the index alike.
        if (node.id) await browser.bookmarks.move(id, { parentId, index });
        if (present.includes(id)) present.splice(present.indexOf(id), 1);
        present.splice(index, 0, id);
      }
      written.ids.set(node, id);
      index++;
    } catch (error) {
      if (node.children) throw error;
      written.errors.set(node, error);
    }
  }
  for (const node of children)
    if (node.children) await writeTree(written.ids.get(node) ?? "", node.children, written);
  return written;
}
