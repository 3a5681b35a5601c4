/**
 * Reopens stored tabs with their pins, groups and containers. The tab that was active opens first.
 * The other tabs follow in the background, and are put to sleep.
 */

import { attemptEach, outcomeOf } from "../../actions/batch";
import { goToTab, jumpToTab, windowsOfPages } from "../../actions/navigation";
import { newWindow } from "../../actions/new-window";
import type { ChangeKind } from "../../actions/undo";
import type { Warning } from "../../completion/category";
import type { Context } from "../../completion/context";
import { count, TABS } from "../../completion/format";
import { DONE, type Outcome } from "../../completion/outcome";
import { browser, isFirefox, type Tabs } from "../../platform/browser";
import { inContainer } from "../../platform/containers";
import { OFF_SCREEN } from "../../platform/expected-errors";
import { report } from "../../platform/problems";
import { LAST_INDEX, retryTabEdit } from "../../platform/tabs/edits";
import { checkOpenable } from "../../platform/urls";
import { focusAndWait } from "../../platform/windows";
import { tabPreview } from "../../preview/tab-preview";
import type { StoredBounds } from "../../settings/stored-tab";
import { startFilling, stopFilling } from "./filling";
import { keepAddress, type TabToOpen, unusedTabsOf } from "./kept-addresses";
import { closeIfUnused } from "./opened";

/**
 * Opening more stored tabs than this asks first. The limit is far higher than for other pages,
 * because sleeping tabs cost little.
 */
const MANY_SLEEPING_TABS = 100;

export interface OpenOptions {
  /**
   * The window to add the tabs to. If this is absent, the tabs get a new window, at `bounds` if the
   * browser accepts those.
   */
  readonly windowId?: number;
  readonly bounds?: StoredBounds;
  /** What to add to the message if some tabs cannot be opened. The default suits saved tabs. */
  readonly advice?: string;
  /** Runs after the first tab has been created, and before the other tabs are added. */
  onShown?(windowId: number, tabId: number): Promise<unknown>;
}

/**
 * The undo record of an opening, whose data is the opening's id. Undo closes the opening's tabs,
 * except those that the user has used since.
 */
export const OPENED_STORED_TABS: ChangeKind<number> = {
  name: "stored-tabs-opened",
  async undo({ data: openingId }) {
    await stopFilling(openingId);
    // The active tab closes last. Otherwise the browser would activate, and so wake, each of the
    // other tabs in turn.
    const tabs = (await unusedTabsOf(openingId)).map(({ tab }) => tab);
    for (const { id, url } of tabs.sort((a, b) => Number(a.active) - Number(b.active)))
      await closeIfUnused({ tabId: id, url });
    return undefined;
  },
};

export function tooManyTabs(size: number): Warning | undefined {
  if (size <= MANY_SLEEPING_TABS) return undefined;
  return {
    question: `Open ${count(size, TABS)}`,
    consequence: "They end up asleep, but so many take a while to arrive.",
  };
}

/** Throws if the browser would refuse a stored tab's address, or if the tab's container is gone. */
export async function checkReopenable(
  { url, container }: TabToOpen,
  incognito = false,
): Promise<void> {
  await checkOpenable(url);
  await inContainer(container, incognito);
}

async function createWindow(
  page: Pick<Tabs.CreateCreatePropertiesType, "url" | "cookieStoreId">,
  incognito: boolean,
  bounds: StoredBounds | undefined,
  focused: boolean,
): Promise<Tabs.Tab> {
  const { isMaximized, ...place } = bounds ?? {};
  const plain = { ...page, incognito, focused };
  // Chromium refuses bounds that are mostly off the screen, such as bounds saved on another
  // monitor.
  const made = await newWindow({ ...plain, ...place }).catch((error: unknown) => {
    report("Could not place the window.", OFF_SCREEN)(error);
    return newWindow(plain);
  });
  const [tab] = made?.tabs ?? [];
  if (!tab) throw new Error("The browser opened no window that the extension may use.");
  windowsOfPages.add(made.id ?? -1);
  if (isMaximized) await browser.windows.update(made.id ?? -1, { state: "maximized" });
  return tab;
}

/** Creates a window behind the prompt, which keeps the keyboard. */
function createWindowBehind(
  page: Pick<Tabs.CreateCreatePropertiesType, "url" | "cookieStoreId">,
  incognito: boolean,
  bounds: StoredBounds | undefined,
): Promise<Tabs.Tab> {
  return tabPreview.keepingFocus(async () => {
    const tab = await createWindow(page, incognito, bounds, false);
    // Firefox focuses every new window, and the prompt can take the focus back only after that.
    if (isFirefox) await focusAndWait(tab.windowId ?? -1);
    return tab;
  });
}

/**
 * Opens the tabs, and goes to the tab that was active as soon as that tab exists. If some tabs
 * cannot be opened, the prompt stays open to name them, and the user goes to the active tab when
 * the prompt closes. Throws if no tab can be opened.
 */
export async function openStoredTabs(
  all: readonly TabToOpen[],
  context: Context,
  { windowId: homeId, bounds, onShown, advice = "Those stay saved." }: OpenOptions = {},
): Promise<Outcome> {
  const { incognito } = context.origin;
  const batch = await attemptEach(all, (tab) => checkReopenable(tab, incognito));
  const { done: tabs, failures } = batch;
  const shown = tabs.find(({ active }) => active) ?? tabs.find(({ pinned }) => !pinned) ?? tabs[0];
  if (!shown) throw new Error(failures[0]?.reason ?? "There are no tabs to open.");
  const page = { url: shown.url, ...(await inContainer(shown.container, incognito)) };
  const inNewWindow = (): Promise<Tabs.Tab> =>
    failures.length > 0
      ? createWindowBehind(page, incognito, bounds)
      : createWindow(page, incognito, bounds, true);
  const { id: shownTabId = -1, windowId = -1 } = await (homeId === undefined
    ? inNewWindow()
    : retryTabEdit(() =>
        browser.tabs.create({ ...page, windowId: homeId, index: LAST_INDEX, active: false }),
      ));
  if (!incognito) await keepAddress(shownTabId, shown, shownTabId);
  if (shown.pinned) await browser.tabs.update(shownTabId, { pinned: true });
  const opening = { windowId, incognito, tabs, shownIndex: tabs.indexOf(shown), shownTabId };
  await startFilling(opening, () => onShown?.(windowId, shownTabId));
  if (failures.length > 0) {
    await tabPreview.setLandingTab(shownTabId);
    const success = (n: number): string => `Opened ${count(n, TABS)}.`;
    return outcomeOf(batch, { success, advice });
  }
  // `jumpToTab` closes the origin if that is a New Tab page. In the window being filled, this would
  // shift the tabs that are still being placed.
  await (homeId === undefined ? jumpToTab(shownTabId, context) : goToTab(shownTabId));
  return DONE;
}
