/** Reopens closed tabs for undo. The user stays on the current tab. */

import { attemptEach, type Batch } from "../../actions/batch";
import { newWindow } from "../../actions/new-window";
import type { Change } from "../../actions/undo";
import type { Context } from "../../completion/context";
import { innerUrl } from "../../match/pages/identity";
import { sleep } from "../../platform/async";
import { browser, isFirefox, type Tabs } from "../../platform/browser";
import { inContainer } from "../../platform/containers";
import { CLOSED, CLOSED_ENTRY_GONE, ignore } from "../../platform/expected-errors";
import { report } from "../../platform/problems";
import { closeOwnTab, retryTabEdit } from "../../platform/tabs/edits";
import { asOpenTab, type OpenTab, openTabs } from "../../platform/tabs/open-tabs";
import { currentTabId, firstTabIds, noteReplacedTab } from "../../platform/tabs/tab-ids";
import { checkOpenable, isBlank } from "../../platform/urls";
import { tabPreview } from "../../preview/tab-preview";
import { closedEntries, linkToEntries } from "./closed-entries";
import { copiesOf } from "./pairing";
import type { TabPlacer } from "./places";
import { inPlaceOrder, type LoggedTab } from "./tab-log";

const SITE_MUTE_CHECKS = 20;
const SITE_MUTE_CHECK_MS = 50;

/**
 * Returns the first ids of the `closed` tabs that need no reopening, because they never closed or
 * are already open again.
 */
async function findOpen(
  closed: readonly LoggedTab[],
  placer: TabPlacer,
  wasInterrupted: boolean,
): Promise<Set<number>> {
  openTabs.invalidate();
  const [{ tabs }, firstId, temporary, entries] = await Promise.all([
    openTabs.get(),
    firstTabIds(),
    tabPreview.temporary(),
    closedEntries(),
  ]);
  const open = tabs
    .filter(({ id, incognito }) => id !== temporary?.tabId && !incognito)
    .map((tab) => ({ ...tab, id: firstId(tab.id) }));
  const isOpen = ({ tabId }: LoggedTab): boolean => open.some(({ id }) => id === tabId);
  const copies = copiesOf(
    closed.filter((tab) => !isOpen(tab)),
    entries,
    open.filter(({ id }) => !closed.some(({ tabId }) => tabId === id)),
    wasInterrupted,
  );
  const found = closed.filter((tab) => isOpen(tab) || copies.has(tab.tabId));
  for (const { tabId, place } of found) {
    const currentId = await currentTabId(copies.get(tabId)?.id ?? tabId);
    if (copies.has(tabId)) await noteReplacedTab(tabId, currentId);
    await placer.learnFrom(currentId, place).catch(ignore(CLOSED));
  }
  return new Set(found.map(({ tabId }) => tabId));
}

/** Restores a tab with its Back list and form data, if the browser still has them. */
async function fromEntry(sessionId: string | undefined): Promise<Tabs.Tab | undefined> {
  if (sessionId === undefined) return undefined;
  const session = await browser.sessions
    .restore(sessionId)
    .catch(report("Could not restore the tab with its Back list.", CLOSED_ENTRY_GONE));
  // Restoring takes the focus from the prompt, which must still receive Escape during a long undo.
  if (session) await tabPreview.returnFocus();
  return session?.tab ?? session?.window?.tabs?.[0];
}

/**
 * Restores the tabs of windows that were closed as a whole, and returns the tabs by their first
 * ids.
 *
 * When the first tab of a group is restored, Chromium also opens the group's saved copy, whose tabs
 * have no Back lists. Those stand-ins are closed once the real tabs are in the group. Restoring the
 * whole window in one call would keep only the stand-ins.
 */
async function fromWindowEntries(closed: readonly LoggedTab[]): Promise<Map<number, Tabs.Tab>> {
  const restored = new Map<number, Tabs.Tab>();
  const standIns: OpenTab[] = [];
  const knownIds = new Set((await browser.tabs.query({})).map(({ id }) => id));
  // A tab that fails here is left out of the result, and the caller tries it again.
  await attemptEach(closed, async ({ tabId, sessionId, place }) => {
    const tab = await fromEntry(sessionId);
    if (!tab) return;
    restored.set(tabId, tab);
    knownIds.add(tab.id);
    const { groupId = -1 } = place.group ? await browser.tabs.get(tab.id ?? -1) : {};
    for (const member of groupId < 0 ? [] : await browser.tabs.query({ groupId })) {
      if (!knownIds.has(member.id)) standIns.push(asOpenTab(member));
      knownIds.add(member.id);
    }
  });
  // A tab that another device added to the saved group duplicates no restored tab, so it stays
  // open.
  const urls = new Set(closed.filter(({ tabId }) => restored.has(tabId)).map(({ url }) => url));
  for (const { id, url } of standIns) if (urls.has(url) || isBlank(url)) await closeOwnTab(id);
  return restored;
}

async function fromUrl(closed: LoggedTab, placer: TabPlacer): Promise<Tabs.Tab | undefined> {
  // An extension may open neither Reader View nor, in Firefox, another extension's page.
  const url = innerUrl(closed.url);
  await checkOpenable(url);
  const page = { url, ...(await inContainer(closed.container)) };
  const windowId = await placer.windowOf(closed.place);
  if (windowId === undefined) return (await newWindow({ ...page, focused: false })).tabs?.[0];
  const { index, pinned } = closed.place;
  return retryTabEdit(() =>
    browser.tabs.create({ ...page, windowId, index, pinned, active: false }),
  );
}

/**
 * Mutes a reopened tab, after waiting `checksLeft` times for Chromium to do so. Chromium mutes the
 * tab of a muted site while the page loads. If an extension mutes the tab first, “Unmute site” no
 * longer works on that tab.
 */
async function mute(tabId: number, checksLeft: number): Promise<void> {
  const { mutedInfo, status } = await browser.tabs.get(tabId);
  if (mutedInfo?.muted) return;
  if (checksLeft > 0 && status !== "complete")
    return sleep(SITE_MUTE_CHECK_MS).then(() => mute(tabId, checksLeft - 1));
  await browser.tabs.update(tabId, { muted: true });
}

async function arrange(tabId: number, closed: LoggedTab, placer: TabPlacer): Promise<void> {
  const { place, mutedInfo } = closed;
  await noteReplacedTab(closed.tabId, tabId);
  // A group that was restored with its saved copy keeps that copy only if the group moves as a
  // whole.
  await placer.put(tabId, place, closed.closedWithWindow);
  if (mutedInfo?.muted)
    await mute(tabId, mutedInfo.reason === "user" && !isFirefox ? SITE_MUTE_CHECKS : 0);
}

/**
 * Reopens the tabs of a closing, except those that are already open. `others` are the tabs of all
 * closings on the undo list.
 */
export async function reopen(
  closing: Change<readonly LoggedTab[]>,
  others: readonly LoggedTab[],
  placer: TabPlacer,
  { surface }: Context,
): Promise<Batch<LoggedTab>> {
  let data = await linkToEntries(closing, others);
  const sessionIdOf = async ({ tabId, sessionId }: LoggedTab): Promise<string | undefined> => {
    if (sessionId === undefined) data = await linkToEntries({ ...closing, data }, others);
    return data.find((tab) => tab.tabId === tabId)?.sessionId;
  };
  const open = await findOpen(inPlaceOrder(data), placer, closing.wasInterrupted);
  const missing = inPlaceOrder(data).filter(({ tabId }) => !open.has(tabId));
  // `sessions.restore` activates the tab, which would close the toolbar popup. On that surface,
  // tabs are reopened by their URLs.
  const usesEntries = surface !== "toolbar";
  const withWindows = await fromWindowEntries(
    missing.filter((tab) => usesEntries && tab.closedWithWindow),
  );
  return attemptEach(missing, async (tab) => {
    const restored =
      withWindows.get(tab.tabId) ??
      (usesEntries ? await fromEntry(await sessionIdOf(tab)) : undefined);
    const { id = -1 } = restored ?? (await fromUrl(tab, placer)) ?? {};
    // The tab is open now. An error from here on is only reported: counting the tab as failed would
    // make the next undo open it a second time.
    await arrange(id, tab, placer).catch(report("Could not put the tab back in its place."));
  });
}
