/**
 * Works out which windows and groups would close if some tabs left them. This module calls no
 * browser API.
 */

interface TabLocation {
  readonly id: number;
  readonly windowId: number;
  readonly groupId?: number;
  readonly hidden?: boolean;
}

/**
 * Returns the windows or groups, as `containerOf` gives them, all of whose tabs are in `leaving`.
 */
function emptied(
  tabs: readonly TabLocation[],
  leaving: readonly number[],
  containerOf: (tab: TabLocation) => number,
): number[] {
  const ids = new Set(leaving);
  return [...Map.groupBy(tabs, containerOf)]
    .filter(([container, members]) => container >= 0 && members.every(({ id }) => ids.has(id)))
    .map(([container]) => container);
}

/** Returns the ids of the groups that would have no tab left. */
export function emptiedGroups(tabs: readonly TabLocation[], leaving: readonly number[]): number[] {
  return emptied(tabs, leaving, ({ groupId = -1 }) => groupId);
}

/** Returns the ids of the windows that would have no tab left, and have no hidden tab. */
export function emptiedWindows(tabs: readonly TabLocation[], leaving: readonly number[]): number[] {
  const kept = windowsAtRisk(tabs, leaving);
  return emptied(tabs, leaving, ({ windowId }) => windowId).filter((id) => !kept.includes(id));
}

/**
 * Returns the ids of the windows that have hidden tabs and would lose their last visible tab.
 * Firefox closes such a window, with its hidden tabs.
 */
export function windowsAtRisk(tabs: readonly TabLocation[], leaving: readonly number[]): number[] {
  const visible = tabs.filter(({ hidden }) => !hidden);
  return emptied(visible, leaving, ({ windowId }) => windowId).filter((id) =>
    tabs.some(({ windowId, hidden }) => hidden && windowId === id),
  );
}
