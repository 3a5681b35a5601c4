/**
 * Opens stored tabs again, with their pins, groups and containers. The tab that was on show comes
 * first, and the others follow in the background and end up asleep.
 */

import { attemptEach, type Batch } from "../../actions/batch";
import { windowsOfPages } from "../../actions/navigation";
import { reasonOf } from "../../completion/outcome";
import { browser, isFirefox, type Tabs } from "../../platform/browser";
import { inContainer } from "../../platform/containers";
import { ignoreMissing } from "../../platform/problems";
import { LAST_INDEX, retryTabEdit } from "../../platform/tabs/edits";
import { currentTabId } from "../../platform/tabs/tab-ids";
import { checkOpenable } from "../../platform/urls";
import type { StoredBounds, StoredTab } from "../../settings/stored-tab";
import { sleepOnceTitled, untilTitled } from "./loading";

/** How many pages Chromium loads at a time. */
const AT_ONCE = 3;

export type Destination =
  { readonly windowId: number } | { readonly incognito: boolean; readonly bounds?: StoredBounds };

export interface Opening<T> {
  readonly windowId: number;
  readonly shownTabId: number;
  /** The tabs that cannot be opened, with the reasons. If there are any, nothing has taken the focus. */
  readonly skipped: Batch<T>["failures"];
  /** Resolves once all tabs are there, each with the URL that it ended up at. */
  readonly finished: Promise<Batch<T> & { readonly landings: ReadonlyMap<T, string> }>;
}

async function createWindow(
  page: Pick<Tabs.CreateCreatePropertiesType, "url" | "cookieStoreId">,
  { incognito, bounds }: Exclude<Destination, { windowId: number }>,
  focused: boolean,
): Promise<Tabs.Tab> {
  const { isMaximized, ...place } = bounds ?? {};
  const plain = { ...page, incognito, focused };
  // Chromium refuses bounds that are mostly off the screen, as those from another monitor may be.
  const made = await browser.windows
    .create({ ...plain, ...place })
    .catch(() => browser.windows.create(plain));
  const [tab] = made?.tabs ?? [];
  if (!tab) throw new Error("The browser opened no window that the extension may use.");
  windowsOfPages.add(made.id ?? -1);
  if (isMaximized) await browser.windows.update(made.id ?? -1, { state: "maximized" });
  return tab;
}

/** Adds the other tabs on both sides of the one on show. */
class Filler<T extends StoredTab> {
  private readonly groupIds = new Map<number, number>();
  private readonly loading = new Set<Promise<unknown>>();
  private readonly landings = new Map<T, string>();
  private isPastShown = false;

  constructor(
    private readonly windowId: number,
    private readonly shown: { readonly tab: T; readonly tabId: number },
    private readonly incognito: boolean,
  ) {}

  async fill(tabs: readonly T[]): Promise<Awaited<Opening<T>["finished"]>> {
    const { tab: shown, tabId } = this.shown;
    const showing = untilTitled(tabId, shown.title).then((tab) => this.noteLanding(shown, tab));
    if (!isFirefox) await showing;
    const done: T[] = [];
    const failures: { item: T; reason: string }[] = [];
    for (const tab of tabs) {
      // The user has closed the window, and wants no more of it.
      if (!(await browser.windows.get(this.windowId).catch(ignoreMissing))) break;
      await this.add(tab).then(
        () => done.push(tab),
        (error: unknown) => failures.push({ item: tab, reason: reasonOf(error) }),
      );
      if (this.loading.size >= AT_ONCE) await Promise.race(this.loading);
    }
    await Promise.all([showing, ...this.loading]);
    await this.collapse(tabs);
    return { done, failures, landings: this.landings };
  }

  private noteLanding(tab: T, landed: Tabs.Tab | undefined): void {
    // Firefox lists a tab as blank until its server answers.
    if (landed && landed.url !== "about:blank") this.landings.set(tab, landed.url || tab.url);
  }

  private async add(tab: T): Promise<void> {
    const isShown = tab === this.shown.tab;
    this.isPastShown ||= isShown;
    const tabId = isShown ? await currentTabId(this.shown.tabId) : await this.create(tab);
    try {
      await this.group(tabId, tab);
    } finally {
      if (!isShown) this.putToSleep(tabId, tab);
    }
  }

  private async create(tab: T): Promise<number> {
    const { url, title, pinned, container } = tab;
    const shown =
      this.isPastShown || pinned !== this.shown.tab.pinned
        ? undefined
        : await browser.tabs.get(await currentTabId(this.shown.tabId)).catch(ignoreMissing);
    const properties = {
      url,
      windowId: this.windowId,
      index: shown?.windowId === this.windowId ? shown.index : LAST_INDEX,
      active: false,
      ...(await inContainer(container, this.incognito)),
      // Firefox makes a tab that is asleep from the start, but not a pinned or a blank one.
      ...(isFirefox ? !url.startsWith("about:") && { discarded: true, title } : { pinned }),
    };
    const { id = -1 } = await retryTabEdit(() => browser.tabs.create(properties));
    if (isFirefox && pinned) {
      await browser.tabs.update(id, { pinned });
      if (shown) await browser.tabs.move(id, { index: properties.index });
    }
    return id;
  }

  private async group(tabId: number, { group, pinned }: T): Promise<void> {
    if (!group || pinned || !browser.tabGroups) return;
    const { number, title, color } = group;
    const known = this.groupIds.get(number) ?? -1;
    // The user may have closed or dissolved the group meanwhile.
    const exists = known >= 0 && (await browser.tabGroups.get(known).catch(ignoreMissing));
    const where = exists ? { groupId: known } : { createProperties: { windowId: this.windowId } };
    const groupId = await retryTabEdit(() => browser.tabs.group({ tabIds: [tabId], ...where }));
    this.groupIds.set(number, groupId);
    if (!exists) await browser.tabGroups.update(groupId, { title, ...(color && { color }) });
  }

  private putToSleep(tabId: number, tab: T): void {
    if (isFirefox) return void this.landings.set(tab, tab.url);
    const work = sleepOnceTitled(tabId, tab.title)
      .then((landed) => this.noteLanding(tab, landed))
      .finally(() => this.loading.delete(work));
    this.loading.add(work);
  }

  /** Collapsing the group of the tab on show would make the browser show another, so that stays open. */
  private async collapse(tabs: readonly T[]): Promise<void> {
    const [active] = await browser.tabs.query({ windowId: this.windowId, active: true });
    for (const [number, groupId] of this.groupIds)
      if (
        groupId !== active?.groupId &&
        tabs.some(({ group }) => group?.number === number && group.collapsed)
      )
        await browser.tabGroups.update(groupId, { collapsed: true }).catch(ignoreMissing);
  }
}

/** Resolves as soon as the first tab is there. Throws if none of the tabs can be opened. */
export async function openStoredTabs<T extends StoredTab>(
  all: readonly T[],
  to: Destination,
): Promise<Opening<T>> {
  const incognito =
    "windowId" in to ? (await browser.windows.get(to.windowId)).incognito : to.incognito;
  const { done: tabs, failures: skipped } = await attemptEach(all, async ({ url, container }) => {
    await checkOpenable(url);
    await inContainer(container, incognito);
  });
  const shown = tabs.find(({ active }) => active) ?? tabs.find(({ pinned }) => !pinned) ?? tabs[0];
  if (!shown) throw new Error(skipped[0]?.reason ?? "There are no tabs to open.");
  const page = { url: shown.url, ...(await inContainer(shown.container, incognito)) };
  const { id: tabId = -1, windowId = -1 } = await ("windowId" in to
    ? retryTabEdit(() => browser.tabs.create({ ...page, ...to, index: LAST_INDEX, active: false }))
    : createWindow(page, to, skipped.length === 0));
  if (shown.pinned) await browser.tabs.update(tabId, { pinned: true });
  const finished = new Filler(windowId, { tab: shown, tabId }, incognito).fill(tabs);
  return { windowId, shownTabId: tabId, skipped, finished };
}
