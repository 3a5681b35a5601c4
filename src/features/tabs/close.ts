/** Closes tabs, and records them for undo first. */

import { attemptEach, type Batch, outcomeOf, titleOrCount } from "../../actions/batch";
import { asOneStep, type UndoStep } from "../../actions/undo";
import { count, TABS } from "../../completion/format";
import type { Reversible } from "../../completion/outcome";
import { sleep } from "../../platform/async";
import { browser, isFirefox } from "../../platform/browser";
import { findWindow } from "../../platform/find";
import { retryTabEdit } from "../../platform/tabs/edits";
import { emptiedGroups, emptiedWindows } from "../../platform/tabs/leaving";
import { openTabs, queryNormalTabs } from "../../platform/tabs/open-tabs";
import { currentTabIds, firstTabIds } from "../../platform/tabs/tab-ids";
import { tabPreview } from "../../preview/tab-preview";
import { linkToEntries } from "./closed-entries";
import { lastingTabs, noteOpened, openFiller, protectHiddenTabs } from "./opened";
import type { TabCandidate } from "./sources";
import { logTabs } from "./tab-log";
import { allClosedTabs, CLOSED_TABS } from "./undo";

export type TabToClose = Pick<TabCandidate, "tabId" | "title" | "incognito">;

/** Tabs that close in one call to the browser. */
interface CloseCall {
  readonly tabIds: readonly number[];
  /** Set if `tabIds` are all the tabs of this window. The window is then closed as a whole. */
  readonly windowId?: number;
}

/**
 * How long to wait for a tab to close. A page with unsaved work shows a “Leave site?” dialog, and
 * stays open until the user answers.
 */
const TIMEOUT_MS = 3000;
const POLL_MS = 20;

/**
 * Divides tabs into the calls that close them. Chromium keeps the saved copies of a window's groups
 * only if the window closes as a whole. Firefox saves a group only if the group's tabs close in one
 * call. All other tabs close one at a time from right to left, so that the browser records each tab
 * with its original index.
 */
async function planClosings(tabIds: readonly number[]): Promise<CloseCall[]> {
  const tabs = await queryNormalTabs();
  const windowIds = isFirefox ? [] : emptiedWindows(tabs, tabIds);
  const groupIds = isFirefox ? emptiedGroups(tabs, tabIds) : [];
  const byId = new Map(tabs.map((tab) => [tab.id, tab]));
  const indexOf = (tabId: number): number => byId.get(tabId)?.index ?? 0;
  const keyOf = (tabId: number): string => {
    const { windowId = -1, groupId = -1 } = byId.get(tabId) ?? {};
    if (windowIds.includes(windowId)) return `window ${windowId}`;
    return groupIds.includes(groupId) ? `group ${groupId}` : `tab ${tabId}`;
  };
  const rightToLeft = tabIds.toSorted((a, b) => indexOf(b) - indexOf(a));
  return Array.from(Map.groupBy(rightToLeft, keyOf).values(), (ids) => ({
    tabIds: ids,
    windowId: windowIds.find((id) => id === byId.get(ids[0])?.windowId),
  }));
}

/** Resolves to whether the tabs closed within `TIMEOUT_MS`. */
async function close({ tabIds, windowId }: CloseCall): Promise<boolean> {
  if (windowId === undefined) {
    const removal = retryTabEdit(() => browser.tabs.remove([...tabIds]));
    return (await Promise.race([removal.then(() => true), sleep(TIMEOUT_MS)])) ?? false;
  }
  // Unlike `tabs.remove`, `windows.remove` resolves before any page has shown its dialog, so the
  // window is polled until it has gone.
  await retryTabEdit(() => browser.windows.remove(windowId));
  for (let waited = 0; waited < TIMEOUT_MS; waited += POLL_MS) {
    if (!(await findWindow(windowId))) return true;
    await sleep(POLL_MS);
  }
  return false;
}

/**
 * Opens a filler tab if closing these tabs would leave no non-private window, which would quit the
 * browser.
 */
async function keepBrowserOpen(step: UndoStep, tabIds: readonly number[]): Promise<void> {
  const tabs = (await lastingTabs()).filter(({ incognito }) => !incognito);
  if (tabs.length === 0 || !tabs.every(({ id }) => tabIds.includes(id))) return;
  const [{ windowId }] = tabs;
  const hasGroup = tabs.some((tab) => tab.windowId === windowId && (tab.groupId ?? -1) >= 0);
  if (isFirefox || !hasGroup) return openFiller(step, windowId);
  // The window must close as a whole to keep its saved groups, so the filler gets a new window with
  // the same bounds.
  const { left, top, width, height, state } = await browser.windows.get(windowId);
  const bounds = state === "normal" ? { left, top, width, height } : { state };
  const created = await tabPreview.keepingFocus(() => browser.windows.create(bounds));
  for (const filler of created.tabs ?? []) noteOpened(step, filler);
}

/**
 * Closes tabs as part of an undo step. With `keepsBrowserOpen`, a filler tab keeps the browser
 * running if these are its last tabs.
 */
export async function closeEach(
  step: UndoStep,
  listed: readonly TabToClose[],
  { keepsBrowserOpen = false } = {},
): Promise<Batch<TabToClose>> {
  const tabIds = await currentTabIds(listed);
  await tabPreview.vacate(tabIds);
  await protectHiddenTabs(step, tabIds);
  if (keepsBrowserOpen) await keepBrowserOpen(step, tabIds);

  const [closings, firstId] = await Promise.all([planClosings(tabIds), firstTabIds()]);
  const inWindows = closings.flatMap((one) => (one.windowId === undefined ? [] : one.tabIds));
  const withWindow = new Set(inWindows.map(firstId));
  const logged = await logTabs(closings.flatMap((one) => one.tabIds));
  const change = await step.record(
    CLOSED_TABS,
    logged.map((tab) => ({ ...tab, closedWithWindow: withWindow.has(tab.tabId) })),
  );

  // Tabs that the browser refused to close are removed from the undo step. A tab that shows a
  // “Leave site?” dialog stays in the step, because the user may still let the tab close.
  const refused = new Set<number>();
  const { done, failures } = await attemptEach(closings, async (closing) => {
    const ids = closing.tabIds.map(firstId);
    const isClosed = await close(closing).catch((error: unknown) => {
      for (const id of ids) refused.add(id);
      throw error;
    });
    if (!isClosed) throw new Error("The page is asking whether to leave.");
  });
  if (refused.size > 0)
    await change.amend((tabs) => tabs.filter(({ tabId }) => !refused.has(tabId)));
  await linkToEntries(change, await allClosedTabs());
  openTabs.invalidate();

  const tabsOf = (closing: CloseCall): TabToClose[] =>
    closing.tabIds.map((tabId) => ({ ...listed[tabIds.indexOf(tabId)], tabId }));
  return {
    done: done.flatMap(tabsOf),
    failures: failures.flatMap(({ item, reason }) =>
      tabsOf(item).map((tab) => ({ item: tab, reason })),
    ),
  };
}

export function closeTabs(listed: readonly TabToClose[]): Promise<Reversible> {
  return asOneStep(`closing ${titleOrCount(listed, TABS)}`, async (step) =>
    outcomeOf(await closeEach(step, listed), { success: (n) => `Closed ${count(n, TABS)}.` }),
  );
}
