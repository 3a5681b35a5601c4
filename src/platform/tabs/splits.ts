/**
 * Split views, which Chromium dissolves when one of their tabs is moved. Firefox moves both tabs.
 */

import { browser, type Tabs } from "../browser";

/** Returns the id of the tab's split view, if the tab is in one. */
export function splitOf({
  splitViewId = -1,
}: Tabs.Tab & { splitViewId?: number }): number | undefined {
  return splitViewId < 0 ? undefined : splitViewId;
}

/** Returns the tab ids of each split view that contains one of `tabIds`. */
export function splitsOf(tabs: readonly Tabs.Tab[], tabIds: readonly number[]): number[][] {
  return [...Map.groupBy(tabs, splitOf)]
    .filter(([splitId]) => splitId !== undefined)
    .map(([, members]) => members.map(({ id = -1 }) => id))
    .filter((ids) => ids.some((id) => tabIds.includes(id)));
}

/**
 * Recreates each of the split views whose two tabs are still side by side, in browsers that have
 * `tabs.createSplit`.
 */
export async function rejoinSplits(splits: readonly (readonly number[])[]): Promise<void> {
  for (const ids of splits) {
    const tabs = await browser.tabs.query({});
    const [left, right] = ids.map((tabId) => tabs.find(({ id }) => id === tabId));
    if (!left || !right || (splitOf(left) ?? splitOf(right)) !== undefined) continue;
    const isAlike = (["windowId", "pinned", "groupId"] as const).every(
      (key) => left[key] === right[key],
    );
    if (isAlike && Math.abs(left.index - right.index) === 1) await browser.tabs.createSplit?.(ids);
  }
}
