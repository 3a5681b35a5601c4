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
  /**
   * What the window knows once the plan is carried out, given how its nodes then stand. An edit from
   * elsewhere stays unknown to it, or its next write would undo that edit.
   */
  knownAfter(own: readonly KnownNode[]): KnownNode[];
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

/** The nodes that are as the window knew them. It knew none deep in a subfolder. */
function untouchedIn(folder: TreeNode, known: ReadonlyMap<string, KnownNode>): Set<TreeNode> {
  return new Set(
    descendantsOf(folder).flatMap(({ node, parent }) => {
      const was = known.get(node.id ?? "");
      const isSame = was?.title === node.title && was.url === node.url;
      const isShallow = parent === folder || folder.children?.includes(parent);
      return isSame && isShallow && was.parentId === parent.id ? node : [];
    }),
  );
}

/** `containerOf` gives the id of the container that a bookmark was saved in. */
export function reconcile(
  folder: TreeNode,
  { tabs, known, savesAll }: Change,
  containerOf: (node: TreeNode) => string | undefined,
): Plan {
  const all = descendantsOf(folder).map(({ node }) => node);
  const knownById = new Map(known.map((one) => [one.id, one]));
  const untouched = untouchedIn(folder, knownById);
  const places = new Map(known.map(({ id }, n) => [id, n]));
  const placeOf = ({ id = "" }: TreeNode): number => places.get(id) ?? -1;
  // Of equal nodes, the window's own are taken first, and in an order that no write changes.
  const familiar = all.filter((node) => placeOf(node) >= 0).sort((a, b) => placeOf(a) - placeOf(b));
  const free = [
    ...new Set([...familiar.filter((node) => untouched.has(node)), ...familiar, ...all]),
  ];
  const urlsById = new Map(all.map(({ id, url }) => [id, url]));
  const deleted = savesAll ? [] : known.filter(({ id, url }) => url && urlsById.get(id) !== url);

  const subfolders = new Map<number, TreeNode>();
  const parents = tabs.map(({ group }): TreeNode => {
    if (!group) return folder;
    const title = group.title || UNNAMED_GROUP;
    const fits = (node: TreeNode): boolean =>
      Boolean(node.children && folder.children?.includes(node)) &&
      (knownById.get(node.id ?? "") ?? node).title === title;
    const subfolder = subfolders.get(group.number) ?? take(free, fits) ?? { title, children: [] };
    subfolders.set(group.number, subfolder);
    return subfolder;
  });

  // Tabs of one page first get the bookmarks that need not move, so a repeated write moves none.
  const isOf = ({ url, container }: StoredTab, node: TreeNode): boolean =>
    node.url === url && containerOf(node) === container?.id;
  const found = tabs
    .map((tab, n) =>
      take(free, (node) => isOf(tab, node) && Boolean(parents[n].children?.includes(node))),
    )
    .map((near, n) => near ?? take(free, (node) => isOf(tabs[n], node)));

  const placed = new Map([folder, ...parents].map((node) => [node, new Set<TreeNode>()]));
  const place = (node: TreeNode, parent: TreeNode): void => {
    if (node.id === undefined || untouched.has(node)) placed.get(parent)?.add(node);
  };
  const declined: KnownNode[] = [];
  const bookmarks = tabs.map(({ url, title }, n) => {
    if (parents[n] !== folder) place(parents[n], folder);
    const gone = found[n] ? undefined : take(deleted, (one) => one.url === url);
    if (gone) return void declined.push(gone);
    const node = found[n] ?? { title, url };
    place(node, parents[n]);
    return node;
  });

  // Only the nodes that stay where they are tell of another order, so a repeated write sees it too.
  const order = descendantsOf(folder).flatMap(({ node, parent }) =>
    placed.get(parent)?.has(node) ? placeOf(node) : [],
  );
  const wasReordered = order.some((at, n) => at < order[n - 1]);
  const moving = new Set([...placed.values()].flatMap((own) => [...own]));
  const obsolete: string[] = [];
  const arranged = new Map<TreeNode, TreeNode>();
  const arrange = (parent: TreeNode): TreeNode[] => {
    const own = [...(placed.get(parent) ?? [])];
    const present = (parent.children ?? []).filter((one) => own.includes(one) || !moving.has(one));
    const ordered =
      known.length === 0 || wasReordered
        ? [...new Set([...present, ...own])]
        : interleave(present, own);
    return ordered.flatMap((node) => {
      const next = node.children ? { ...node, children: arrange(node) } : node;
      const isEmpty = next.children?.length === 0;
      const isUnused = !moving.has(node) && (isEmpty || !node.children);
      if (isUnused && untouched.has(node)) obsolete.push(node.id ?? "");
      else if (node.id !== undefined || !isEmpty) arranged.set(node, next);
      return arranged.get(node) ?? [];
    });
  };
  const children = arrange(folder);
  for (const [number, node] of subfolders) subfolders.set(number, arranged.get(node) ?? node);
  const edited = new Set(all.filter((node) => !untouched.has(node)).map(({ id }) => id));
  const knownAfter = (own: readonly KnownNode[]): KnownNode[] => {
    const next = own.map((one) => (edited.has(one.id) && knownById.get(one.id)) || one);
    if (wasReordered) next.sort((a, b) => placeOf(a) - placeOf(b));
    return [...new Set([...next, ...declined])];
  };
  return { children, bookmarks, subfolders, declined, obsolete, knownAfter };
}
