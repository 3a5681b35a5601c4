/** Reads a folder as tabs, with the details that are kept beside it. Nothing here asks the browser. */

import * as v from "valibot";
import { pageKey } from "../../match/page-key";
import { STORED_GROUP, STORED_TAB, type StoredTab } from "../../settings/stored-tab";
import { descendantsOf, type TreeNode, take, UNNAMED_GROUP } from "./reconcile";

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

/** Gives each node its entry: that of its id, or else, if it was made anew, a spare one that is alike. */
function pairWith<Entry extends { readonly id: string }>(
  nodes: readonly TreeNode[],
  entries: readonly Entry[],
  isAlike: (node: TreeNode, entry: Entry) => boolean,
  idSuffices: boolean,
): Map<TreeNode, Entry> {
  const free = [...entries];
  const pairs = new Map<TreeNode, Entry>();
  for (const byId of [true, false])
    for (const node of nodes.filter((one) => !pairs.has(one))) {
      const entry = take(free, (one) =>
        byId ? one.id === node.id && (idSuffices || isAlike(node, one)) : isAlike(node, one),
      );
      if (entry) pairs.set(node, entry);
    }
  return pairs;
}

export interface SavedTab extends StoredTab {
  readonly node: TreeNode;
  /** The subfolder that stands for the tab's group. */
  readonly subfolder?: TreeNode;
}

/** Lists a folder's bookmarks as tabs. A subfolder is a group, of all the bookmarks below it. */
export function tabsIn(folder: TreeNode, details: NodeDetails): SavedTab[] {
  const { children = [] } = folder;
  const below = (parent: TreeNode): TreeNode[] =>
    descendantsOf(parent).flatMap(({ node }) => (node.url === undefined ? [] : node));
  const pages = new Map(below(folder).map((node) => [node, pageKey(node.url ?? "")]));
  const groupTitle = ({ title }: TreeNode): string => (title === UNNAMED_GROUP ? "" : title);
  const tabs = pairWith(
    [...pages.keys()],
    details.tabs,
    (node, { page }) => pages.get(node) === page,
    false,
  );
  const groups = pairWith(
    children.filter((node) => node.children),
    details.groups,
    (node, { title }) => groupTitle(node) === title,
    true,
  );
  const tabOf = (node: TreeNode): SavedTab => {
    const { pinned = false, active, container } = tabs.get(node) ?? {};
    return { node, url: node.url ?? "", title: node.title, pinned, active, container };
  };
  return children.flatMap((child, number) => {
    if (child.url !== undefined) return tabOf(child);
    const { color, collapsed } = groups.get(child) ?? {};
    const group = { number, title: groupTitle(child), color, collapsed };
    return below(child).map((node) => ({ ...tabOf(node), pinned: false, group, subfolder: child }));
  });
}

/** The details of tabs whose nodes have the ids that `idOf` gives. Of several for one node, the first counts. */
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
