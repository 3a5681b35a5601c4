/**
 * Works out what a folder must hold so that it has a window's tabs, and still has all that was changed
 * in it from elsewhere. Nothing here asks the browser.
 */

import * as v from "valibot";
import type { StoredTab } from "../../settings/stored-tab";

/** A bookmark has a `url`, a folder has `children`, and a separator has neither. A new node has no `id`. */
export interface TreeNode {
  readonly id?: string;
  readonly title: string;
  readonly url?: string;
  readonly children?: readonly TreeNode[];
}

/** A node as a window last read or wrote it. If it is still like that, the window may change it. */
export const KNOWN_NODE = v.object({
  id: v.string(),
  title: v.string(),
  url: v.optional(v.string()),
  parentId: v.optional(v.string()),
});

export type KnownNode = v.InferOutput<typeof KNOWN_NODE>;

export interface Change {
  readonly tabs: readonly StoredTab[];
  /** The nodes that these tabs came from, in their order. Without any, tabs are only added. */
  readonly known: readonly KnownNode[];
  /** Whether to save even a tab whose bookmark was deleted from the folder while it was open. */
  readonly savesAll: boolean;
}

export interface Plan {
  readonly children: readonly TreeNode[];
  /** Each tab's bookmark, unless that was deleted from the folder. Each group's subfolder, by its number. */
  readonly bookmarks: readonly (TreeNode | undefined)[];
  readonly subfolders: ReadonlyMap<number, TreeNode>;
  /** The known bookmarks that were deleted from the folder, and whose tabs are still open. */
  readonly declined: readonly KnownNode[];
  /** The ids to remove, those within a subfolder before it. */
  readonly obsolete: readonly string[];
}

export const UNNAMED_GROUP = "Unnamed group";

/** Lists every node below a folder, each before those within it. */
export function descendantsOf(folder: TreeNode): { node: TreeNode; parent: TreeNode }[] {
  return (folder.children ?? []).flatMap((node) => [
    { node, parent: folder },
    ...descendantsOf(node),
  ]);
}

/** Removes the first item that fits from the list, and returns it. */
export function take<T>(list: T[], fits: (item: T) => boolean): T | undefined {
  const at = list.findIndex(fits);
  return at < 0 ? undefined : list.splice(at, 1)[0];
}

/** Puts `placed` in its own order, and each other node of `present` behind the one that it followed. */
function interleave(present: readonly TreeNode[], placed: readonly TreeNode[]): TreeNode[] {
  const result = [...placed];
  for (const [n, node] of present.entries())
    if (!placed.includes(node)) result.splice(result.indexOf(present[n - 1]) + 1, 0, node);
  return result;
}

/** `containerOf` gives the id of the container that a bookmark was saved in. */
export function reconcile(
  folder: TreeNode,
  { tabs, known, savesAll }: Change,
  containerOf: (node: TreeNode) => string | undefined,
): Plan {
  const all = descendantsOf(folder);
  const knownById = new Map(known.map((one) => [one.id, one]));
  const untouched = new Set(
    all.flatMap(({ node, parent }) => {
      const was = knownById.get(node.id ?? "");
      const isSame = was?.title === node.title && was.url === node.url;
      return isSame && was.parentId === parent.id ? node : [];
    }),
  );
  const isUntouched = (node: TreeNode): number => Number(untouched.has(node));
  const free = all.map(({ node }) => node).sort((a, b) => isUntouched(b) - isUntouched(a));
  const urlsById = new Map(all.map(({ node }) => [node.id, node.url]));
  const deleted = savesAll ? [] : known.filter(({ id, url }) => url && urlsById.get(id) !== url);

  const placed = new Map<TreeNode, TreeNode[]>([[folder, []]]);
  const subfolders = new Map<number, TreeNode>();
  const parentOf = ({ group }: StoredTab): TreeNode => {
    if (!group) return folder;
    const title = group.title || UNNAMED_GROUP;
    const fits = (node: TreeNode): boolean =>
      Boolean(node.children && folder.children?.includes(node)) &&
      (knownById.get(node.id ?? "") ?? node).title === title;
    const subfolder = subfolders.get(group.number) ?? take(free, fits) ?? { title, children: [] };
    if (!placed.has(subfolder)) placed.set(subfolder, []).get(folder)?.push(subfolder);
    subfolders.set(group.number, subfolder);
    return subfolder;
  };

  const declined: KnownNode[] = [];
  const bookmarks = tabs.map((tab) => {
    const { url, title, container } = tab;
    const found = take(free, (node) => node.url === url && containerOf(node) === container?.id);
    const gone = found ? undefined : take(deleted, (one) => one.url === url);
    if (gone) return void declined.push(gone);
    const node = found ?? { title, url };
    const parent = parentOf(tab);
    if (!found || untouched.has(found)) placed.get(parent)?.push(node);
    return node;
  });

  const order = [...untouched].map(({ id }) => known.findIndex((one) => one.id === id));
  const wasReordered = order.some((at, n) => at < order[n - 1]);
  const moving = new Set([...placed.values()].flat());
  const obsolete: string[] = [];
  const arranged = new Map<TreeNode, TreeNode>();
  const arrange = (parent: TreeNode): TreeNode[] => {
    const own = placed.get(parent) ?? [];
    const present = (parent.children ?? []).filter((one) => own.includes(one) || !moving.has(one));
    const ordered =
      known.length === 0 || wasReordered
        ? [...new Set([...present, ...own])]
        : interleave(present, own);
    return ordered.flatMap((node) => {
      const next = node.children ? { ...node, children: arrange(node) } : node;
      const isEmpty = next.children?.length === 0;
      const isUnused = node.children ? isEmpty : !moving.has(node);
      if (isUnused && untouched.has(node)) obsolete.push(node.id ?? "");
      else if (node.id !== undefined || !isEmpty) arranged.set(node, next);
      return arranged.get(node) ?? [];
    });
  };
  const children = arrange(folder);
  for (const [number, node] of subfolders) subfolders.set(number, arranged.get(node) ?? node);
  return { children, bookmarks, subfolders, declined, obsolete };
}
