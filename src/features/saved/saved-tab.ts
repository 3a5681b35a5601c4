/**
 * Converts a bookmark folder and its stored details to a list of tabs, and tabs back to details.
 * This file makes no browser calls.
 */

import * as v from "valibot";
import { pageKey } from "../../match/page-key";
import { pairUp } from "../../match/pair-up";
import { STORED_GROUP, STORED_TAB, type StoredTab } from "../../settings/stored-tab";

const TAB_DETAILS = v.object({
  id: v.string(),
  page: v.number(),
  ...v.pick(STORED_TAB, ["pinned", "active", "container"]).entries,
});

const GROUP_DETAILS = v.object({ id: v.string(), ...v.omit(STORED_GROUP, ["number"]).entries });

export const NODE_DETAILS = v.object({
  tabs: v.array(TAB_DETAILS),
  groups: v.array(GROUP_DETAILS),
});

type NodeDetails = v.InferOutput<typeof NODE_DETAILS>;

/**
 * A bookmark has a `url`, a folder has `children`, and a separator has neither. A new node has no
 * `id`.
 */
export interface TreeNode {
  readonly id?: string;
  readonly title: string;
  readonly url?: string;
  readonly children?: readonly TreeNode[];
}

/** The subfolder title for a group that has no title. */
export const UNNAMED_GROUP = "Unnamed group";

/** Lists the bookmarks at any depth in a folder. */
export function bookmarksBelow({ children = [] }: TreeNode): TreeNode[] {
  return children.flatMap((node) => (node.url === undefined ? bookmarksBelow(node) : node));
}

export interface SavedTab extends StoredTab {
  readonly node: TreeNode;
  /** The subfolder that represents the tab's group. */
  readonly subfolder?: TreeNode;
}

/**
 * Lists a folder's bookmarks as tabs. Each direct subfolder becomes a group that holds all the
 * bookmarks below it, at any depth.
 */
export function tabsIn(folder: TreeNode, details: NodeDetails): SavedTab[] {
  const { children = [] } = folder;
  const pages = new Map(bookmarksBelow(folder).map((node) => [node, pageKey(node.url ?? "")]));
  const groupTitle = ({ title }: TreeNode): string => (title === UNNAMED_GROUP ? "" : title);
  // A node that was deleted and restored has a new id, so its details are matched by page or title.
  const tabs = pairUp([...pages.keys()], details.tabs, [
    (node, { id, page }) => node.id === id && pages.get(node) === page,
    (node, { page }) => pages.get(node) === page,
  ]);
  const groups = pairUp(
    children.filter((node) => node.children),
    details.groups,
    [(node, { id }) => node.id === id, (node, { title }) => groupTitle(node) === title],
  );
  const tabOf = (node: TreeNode): SavedTab => {
    const { pinned = false, active, container } = tabs.get(node) ?? {};
    return { node, url: node.url ?? "", title: node.title, pinned, active, container };
  };
  return children.flatMap((child, number) => {
    if (child.url !== undefined) return tabOf(child);
    const { color, collapsed } = groups.get(child) ?? {};
    const group = { number, title: groupTitle(child), color, collapsed };
    return bookmarksBelow(child).map((node) => ({
      ...tabOf(node),
      pinned: false,
      group,
      subfolder: child,
    }));
  });
}

/**
 * Extracts the details to store for tabs. `idOf` gives each node's bookmark id. If several tabs
 * have the same node, the first tab wins.
 */
export function detailsFrom(
  tabs: readonly SavedTab[],
  idOf: (node: TreeNode) => string | undefined,
): NodeDetails {
  const seen = new Set<string>();
  const newId = (node: TreeNode | undefined): string[] => {
    const id = node && idOf(node);
    return id === undefined || seen.size === seen.add(id).size ? [] : [id];
  };
  const shown = tabs.find(({ active }) => active);
  return {
    tabs: tabs.flatMap((tab) => {
      const { node, url, pinned, container } = tab;
      const active = tab === shown || undefined;
      return newId(node).map((id) => ({ id, page: pageKey(url), pinned, active, container }));
    }),
    groups: tabs.flatMap(({ subfolder, group: { title = "", color, collapsed } = {} }) =>
      newId(subfolder).map((id) => ({ id, title, color, collapsed })),
    ),
  };
}
