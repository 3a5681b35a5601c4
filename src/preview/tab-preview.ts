/**
 * Controls which tab the browser shows behind the floating prompt or the overlay.
 *
 * `want` only sets a target, and `settle` shows the latest target. Going from one preview to the
 * next, or accepting the previewed tab, therefore never flashes the original tab.
 */

import type { PreviewTarget } from "../completion/source";
import { createQueue } from "../platform/async";
import { browser } from "../platform/browser";
import { CLOSED } from "../platform/expected-errors";
import { findTab } from "../platform/find";
import { report } from "../platform/problems";
import { Stored } from "../platform/stored";
import { closeOwnTab, LAST_INDEX, retryTabEdit } from "../platform/tabs/edits";
import { checkOpenable } from "../platform/urls";
import {
  focusAndWait,
  type OriginWindow,
  raiseUnder,
  windowForTabs,
  windowStates,
} from "../platform/windows";
import { type Extent, extentOfWindow, pagePreview, TOOLBAR_EXTENT } from "./page-preview";
import { type Journal, TabSwitcher } from "./tab-switcher";

/** How long after a window is raised the prompt may still get the resulting blur event. */
const FOCUS_ECHO_MS = 400;

/**
 * A prompt that is inside a tab (the overlay), and so has to move to each tab that is previewed.
 */
export interface Follower {
  /** The tab that the prompt is in. */
  readonly tabId: number;
  /** Shows `target` with `switcher` if the prompt can move there. Otherwise nothing changes. */
  follow(target: PreviewTarget | undefined, switcher: TabSwitcher): Promise<void>;
  readonly extent: Extent;
}

const journal = new Stored<Journal | null>({
  area: "session",
  key: "stage",
  isPreloaded: true,
  empty: null,
});
const enqueue = createQueue();
let wanted: PreviewTarget | undefined;
let follower: Follower | undefined;
let dirty = false;
/** Resolves when the latest `keepingFocus` call has given the focus back to the prompt. */
let focusReturned: Promise<void> | undefined;
let raisedAt = -Infinity;

const switcher = new TabSwitcher(journal, {
  getTab: findTab,
  activeTabIn: async (windowId) =>
    (await browser.tabs.query({ windowId, active: true }))[0].id ?? -1,
  activate: (tabId) => retryTabEdit(() => browser.tabs.update(tabId, { active: true })),
  isCollapsed: async (groupId) => (await browser.tabGroups.get(groupId)).collapsed,
  collapse: (groupId) => browser.tabGroups.update(groupId, { collapsed: true }),
  isMinimized: async (windowId) => (await browser.windows.get(windowId)).state === "minimized",
  minimize: (windowId) => browser.windows.update(windowId, { state: "minimized" }),
  async raise(windowId, promptWindowId) {
    raisedAt = performance.now();
    await (promptWindowId === undefined
      ? focusAndWait(windowId)
      : raiseUnder(windowId, promptWindowId));
    raisedAt = performance.now();
  },
  async openTab(url, origin) {
    await checkOpenable(url);
    const windowId = (await windowForTabs(origin)) ?? origin.windowId;
    // Anywhere but at the end of the tab strip, the tab could join a group.
    return (
      (await browser.tabs.create({ windowId, url, index: LAST_INDEX, active: false })).id ?? -1
    );
  },
  navigate: (tabId, url) => checkOpenable(url).then(() => browser.tabs.update(tabId, { url })),
  closeTab: closeOwnTab,
});

export const tabPreview = {
  /** Starts previewing behind the prompt. Until this is called, no tab is previewed. */
  open(promptWindowId: number | undefined, origin: OriginWindow): Promise<void> {
    wanted = undefined;
    windowStates.invalidate();
    return enqueue(() => switcher.open(promptWindowId, origin));
  },

  get originWindowId(): number {
    return journal.now?.origin.windowId ?? -1;
  },

  setFollower(next: Follower | undefined): void {
    follower = next;
  },

  async isOpen(): Promise<boolean> {
    return (await journal.read()) !== null;
  },

  want(target: PreviewTarget | undefined): void {
    wanted = target;
    dirty = true;
  },

  settle(): Promise<void> {
    return enqueue(async () => {
      const current = await journal.read();
      if (current && dirty) {
        dirty = false;
        await (follower ? follower.follow(wanted, switcher) : switcher.show(wanted));
      }
      const windowId = current?.promptWindowId;
      await pagePreview.settle(
        follower?.extent ?? (windowId === undefined ? TOOLBAR_EXTENT : extentOfWindow(windowId)),
      );
    });
  },

  /** Tries again to show the current target. */
  retry(): Promise<void> {
    dirty = true;
    pagePreview.retry();
    return tabPreview.settle();
  },

  /**
   * Takes the overlay out of a tab that is about to be closed, moved or reloaded, if it can leave.
   */
  async vacate(tabIds: readonly number[]): Promise<void> {
    if (!follower || !tabIds.includes(follower.tabId)) return;
    tabPreview.want(undefined);
    await tabPreview.settle();
  },

  /** Undoes all previews, except that `keptIds` stay active and their groups and windows open. */
  close(keptIds: readonly number[]): Promise<void> {
    return enqueue(() => switcher.close(keptIds));
  },

  async temporary(): Promise<Journal["temporary"]> {
    return (await journal.read())?.temporary;
  },

  /**
   * Returns the tab that a window would show without any preview. The temporary tab is returned
   * only if the window has no other.
   */
  ownTabIn(windowId: number): Promise<number | undefined> {
    return enqueue(async () => {
      const [current, all] = await Promise.all([journal.read(), browser.tabs.query({ windowId })]);
      const tabs = all.filter(({ id }) => id !== current?.temporary?.tabId);
      const activeId = all.find(({ active }) => active)?.id;
      const swap = current?.swaps[windowId];
      const ownId = swap && swap.shown === activeId ? swap.was : activeId;
      return (tabs.find(({ id }) => id === ownId) ?? tabs.at(-1))?.id ?? activeId;
    });
  },

  /** Turns the temporary tab, in which URLs are previewed, into an ordinary tab that stays open. */
  adoptTemporary(): Promise<void> {
    return switcher.record(() => ({ temporary: undefined }));
  },

  /**
   * Ends the preview of a tab, if there is one, so that an action can change the tab while it is
   * hidden.
   */
  endFor(tabId: number): Promise<void> {
    if (wanted && "tabId" in wanted && wanted.tabId === tabId) tabPreview.want(undefined);
    return tabPreview.settle();
  },

  /** Stops the preview from collapsing a group again, because the user is setting its state. */
  async releaseGroup(groupId: number): Promise<void> {
    tabPreview.want(undefined);
    await tabPreview.settle();
    await switcher.record(({ collapsedGroups }) => ({
      collapsedGroups: collapsedGroups.filter((id) => id !== groupId),
    }));
  },

  /** Returns the groups that the user had collapsed and a preview has expanded. */
  async groupsHeldOpen(): Promise<readonly number[]> {
    return (await journal.read())?.collapsedGroups ?? [];
  },

  /** Records the tab that an action took the user to, which stays active when the prompt closes. */
  setLandingTab(tabId: number | undefined): Promise<void> {
    return switcher.record(() => ({ landingTabId: tabId }));
  },

  async position(): Promise<Partial<Pick<Journal, "frontWindowId" | "landingTabId">>> {
    return (await journal.read()) ?? {};
  },

  /**
   * Gives the focus back to the prompt. A long action calls this early, so that Escape can cancel
   * the action.
   */
  async returnFocus(): Promise<void> {
    const current = await journal.read();
    const windowId = follower ? current?.frontWindowId : current?.promptWindowId;
    if (follower)
      await browser.tabs
        .update(follower.tabId, { active: true })
        .catch(report("Could not go back to the prompt.", CLOSED));
    if (windowId !== undefined)
      await browser.windows
        .update(windowId, { focused: true })
        .catch(report("Could not go back to the prompt.", CLOSED));
  },

  /** Runs work that may take the focus from the prompt, then gives the focus back. */
  async keepingFocus<T>(work: () => Promise<T>): Promise<T> {
    const { promise, resolve } = Promise.withResolvers<void>();
    focusReturned = promise;
    raisedAt = Infinity;
    try {
      return await work();
    } finally {
      await tabPreview.returnFocus();
      raisedAt = performance.now();
      resolve();
    }
  },

  /** Resolves once no preview or action is about to give the prompt the focus back. */
  async idle(): Promise<void> {
    await Promise.all([focusReturned, enqueue(() => undefined)]);
  },

  replaced(oldId: number, newId: number): Promise<void> {
    return switcher.replaced(oldId, newId);
  },

  /** Whether a preview or an action may have caused a blur event that arrives now. */
  hasJustTakenFocus(): Promise<boolean> {
    return enqueue(() => performance.now() < raisedAt + FOCUS_ECHO_MS);
  },
};
