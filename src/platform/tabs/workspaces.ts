/**
 * Vivaldi and Opera list the tabs of all workspaces as tabs of one window, and do not mark the tabs
 * of the inactive workspaces as hidden. This module marks them, and calls no browser API.
 */

interface WorkspaceTab {
  readonly windowId?: number;
  readonly active: boolean;
  readonly hidden?: boolean;
  /** Opera's workspace. */
  readonly workspaceId?: string | number;
  /**
   * Vivaldi's own data as JSON, with a `workspaceId` unless the tab is in the default workspace.
   */
  readonly vivExtData?: string;
}

/**
 * Vivaldi writes one id both as an integer and in exponent form, so ids are compared as numbers.
 */
const VIVALDI_ID = /"workspaceId"\s*:\s*"?([\d.e+]+)/i;

function workspaceOf({ workspaceId, vivExtData = "" }: WorkspaceTab): string | number {
  return workspaceId ?? Number(VIVALDI_ID.exec(vivExtData)?.[1] ?? 0);
}

/** Marks as hidden each tab that is in another workspace than the active tab of its window. */
export function hideOtherWorkspaces<T extends WorkspaceTab>(tabs: readonly T[]): T[] {
  const shown = new Map(
    tabs.filter(({ active }) => active).map((tab) => [tab.windowId, workspaceOf(tab)]),
  );
  return tabs.map((tab) => {
    const isElsewhere = shown.has(tab.windowId) && shown.get(tab.windowId) !== workspaceOf(tab);
    return isElsewhere ? { ...tab, hidden: true } : tab;
  });
}
