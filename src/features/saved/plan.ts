/** Plans the changes that save tabs in a folder. This file makes no browser calls. */

import { pairUp } from "../../match/pair-up";
import type { StoredTab } from "../../settings/stored-tab";
import { type SavedTab, type TreeNode, UNNAMED_GROUP } from "./saved-tab";

export interface WritePlan {
  /**
   * The folder's planned children, to be created or put in order. Any other node of the folder
   * stays where it is.
   */
  readonly children: readonly TreeNode[];
  /**
   * The tabs, each with its bookmark and subfolder. A node that is still to be created has no id.
   */
  readonly saved: readonly SavedTab[];
  /** The folder's existing tabs that match none of the tabs being saved. */
  readonly unmatched: readonly SavedTab[];
}

/**
 * If a bookmark's details were lost, its container is unknown, and the bookmark matches its page in
 * any container.
 */
function isSamePage(tab: StoredTab, { url, container }: SavedTab): boolean {
  return tab.url === url && (container === undefined || container?.id === tab.container?.id);
}

/**
 * Plans saving `tabs` in a folder that now holds `present`. Each tab reuses an existing bookmark of
 * its page, so that the bookmark keeps its title and date. With `reorders`, the bookmarks are
 * rearranged to follow the order and groups of `tabs`. Without `reorders`, no existing bookmark
 * moves, and new bookmarks come last.
 */
export function planWrite(
  folder: TreeNode,
  present: readonly SavedTab[],
  tabs: readonly StoredTab[],
  reorders: boolean,
): WritePlan {
  const reused = pairUp(tabs, present, [
    (tab, saved) => isSamePage(tab, saved) && tab.group?.title === saved.group?.title,
    isSamePage,
  ]);
  const placing = tabs.filter((tab) => reorders || !reused.has(tab));
  const groups = new Map(placing.flatMap(({ group }) => (group ? [[group.number, group]] : [])));
  const titleOf = (number: number): string => groups.get(number)?.title || UNNAMED_GROUP;
  const oldSubfolders = pairUp([...groups.keys()], folder.children ?? [], [
    (number, node) => node.children !== undefined && node.title === titleOf(number),
  ]);

  const children = reorders ? [] : (folder.children ?? []).map(withoutChildren);
  const subfolders = new Map<number, TreeNode & { children: TreeNode[] }>();
  const subfolderOf = (number: number): TreeNode & { children: TreeNode[] } => {
    const known = subfolders.get(number);
    if (known) return known;
    const old = oldSubfolders.get(number);
    const own = reorders ? [] : (old?.children ?? []).map(withoutChildren);
    const subfolder = { id: old?.id, title: titleOf(number), children: own };
    const at = old ? children.findIndex(({ id }) => id === old.id) : -1;
    children[at < 0 ? children.length : at] = subfolder;
    subfolders.set(number, subfolder);
    return subfolder;
  };
  const saved = tabs.map((tab): SavedTab => {
    const old = reused.get(tab);
    if (old && !reorders) return old;
    const node = old?.node ?? { title: tab.title, url: tab.url };
    const subfolder = tab.group && subfolderOf(tab.group.number);
    // A bookmark that the user filed deeper within its group's subfolder stays there.
    const isFiledDeeper =
      old?.subfolder !== undefined &&
      old.subfolder.id === subfolder?.id &&
      !old.subfolder.children?.includes(node);
    if (!isFiledDeeper) (subfolder?.children ?? children).push(node);
    return { ...tab, node, subfolder };
  });
  const matched = new Set(reused.values());
  return { children, saved, unmatched: present.filter((tab) => !matched.has(tab)) };
}

/**
 * Copies a node without its children, which tells the writer to leave the node's contents alone.
 */
function withoutChildren({ id, title }: TreeNode): TreeNode {
  return { id, title };
}

/** Whether two lists of tabs differ in their pages, order, pins or groups. */
export function tabListsDiffer(a: readonly StoredTab[], b: readonly StoredTab[]): boolean {
  const [first, second] = [a, b].map((tabs) =>
    JSON.stringify(
      tabs
        .toSorted((x, y) => Number(y.pinned) - Number(x.pinned))
        .map(({ url, pinned, group }) => [url, pinned, group?.title]),
    ),
  );
  return first !== second;
}

export interface BookmarkMove {
  readonly id: string;
  readonly parentId: string;
  readonly index: number;
}

/**
 * Lists the moves that give a folder the planned order. All the planned nodes must already exist.
 * Within a folder, a node only ever moves towards the start, because the browsers disagree on what
 * the index means for a move towards the end.
 */
export function movesFor(
  folder: TreeNode,
  planned: readonly TreeNode[],
  idOf: (node: TreeNode) => string | undefined,
): BookmarkMove[] {
  const lists = new Map<string | undefined, (string | undefined)[]>();
  const homes = new Map<string | undefined, (string | undefined)[]>();
  const add = ({ id, children }: TreeNode): void => {
    const list = (children ?? []).map((child) => child.id);
    lists.set(id, list);
    for (const child of children ?? []) {
      homes.set(child.id, list);
      add(child);
    }
  };
  add(folder);
  const moves: BookmarkMove[] = [];
  const arrange = (parentId: string, nodes: readonly TreeNode[]): void => {
    const list = lists.get(parentId) ?? [];
    const wanted = new Set(nodes.map(idOf).filter((id) => homes.has(id)));
    let index = 0;
    for (const id of wanted as Set<string>) {
      while (index < list.length && !wanted.has(list[index])) index++;
      if (list[index] !== id) {
        homes.get(id)?.splice(homes.get(id)?.indexOf(id) ?? 0, 1);
        list.splice(index, 0, id);
        moves.push({ id, parentId, index });
      }
      index++;
    }
    for (const node of nodes) if (node.children) arrange(idOf(node) ?? "", node.children);
  };
  arrange(folder.id ?? "", planned);
  return moves;
}
