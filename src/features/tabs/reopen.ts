/** Brings closed tabs back, without going to any. */

import type { Restored, UndoRecord } from "../../actions/undo-log";
import type { Context } from "../../completion/context";
import { innerUrl } from "../../match/pages/identity";
import { sleep } from "../../platform/async";
import { browser, isFirefox, type Tabs } from "../../platform/browser";
import { inContainer } from "../../platform/containers";
import { ignoreMissing, report } from "../../platform/problems";
import { retryTabEdit } from "../../platform/tabs/edits";
import { openTabs } from "../../platform/tabs/open-tabs";
import { currentTabId, firstTabIds, noteReplacedTab } from "../../platform/tabs/tab-ids";
import { checkOpenable } from "../../platform/urls";
import { tabPreview } from "../../preview/tab-preview";
import { closedEntries, noteEntries } from "./closed-entries";
import { copiesOf } from "./pairing";
import type { TabPlacer } from "./places";
import { inPlaceOrder, type LoggedTab, tabLog } from "./tab-log";

type Closing = UndoRecord<LoggedTab>;

const SITE_MUTE_CHECKS = 20;
const SITE_MUTE_CHECK_MS = 50;

/** The ids of the records whose tabs are open: they were never closed, or are back already. */
async function findOpen(records: readonly Closing[], placer: TabPlacer): Promise<Set<string>> {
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
  const isOpen = ({ item }: Closing): boolean => open.some(({ id }) => id === item.tabId);
  const copies = copiesOf(
    records.filter((record) => !isOpen(record)),
    entries,
    open.filter(({ id }) => !records.some(({ item }) => item.tabId === id)),
  );
  const found = records.filter((record) => isOpen(record) || copies.has(record.id));
  for (const { id, item } of found) {
    const tabId = await currentTabId(copies.get(id)?.id ?? item.tabId);
    if (copies.has(id)) await noteReplacedTab(item.tabId, tabId);
    await placer.learnFrom(tabId, item.place).catch(ignoreMissing);
  }
  return new Set(found.map(({ id }) => id));
}

/** Restores a tab with its Back list and form data, if the browser still has them. */
async function fromEntry({ id, time, item }: Closing): Promise<Tabs.Tab | undefined> {
  const sessionId =
    item.sessionId ?? (await noteEntries(time)).find((one) => one.id === id)?.item.sessionId;
  if (sessionId === undefined) return undefined;
  const session = await browser.sessions.restore(sessionId).catch(ignoreMissing);
  return session?.tab ?? session?.window?.tabs?.[0];
}

async function fromUrl(closed: LoggedTab, placer: TabPlacer): Promise<Tabs.Tab | undefined> {
  // An extension may open neither Reader View nor, in Firefox, another extension's page.
  const url = innerUrl(closed.url);
  await checkOpenable(url);
  const page = { url, ...(await inContainer(closed.container)) };
  const windowId = await placer.windowOf(closed.place);
  if (windowId === undefined)
    return (await browser.windows.create({ ...page, focused: false })).tabs?.[0];
  const { index, pinned } = closed.place;
  return retryTabEdit(() =>
    browser.tabs.create({ ...page, windowId, index, pinned, active: false }),
  );
}

/**
 * Chromium mutes the tab of a muted site by itself as the page loads. Had an extension muted it
 * first, “Unmute site” would no longer work on it.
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
  await placer.put(tabId, place);
  if (mutedInfo?.muted)
    await mute(tabId, mutedInfo.reason === "user" && !isFirefox ? SITE_MUTE_CHECKS : 0);
}

/** Reopens the tabs of one step of the log. */
export async function reopen(
  step: readonly Closing[],
  placer: TabPlacer,
  { surface }: Context,
): Promise<Restored<LoggedTab>> {
  const noted = await noteEntries(step[0].time);
  const records = inPlaceOrder(noted.filter(({ id }) => step.some((one) => one.id === id)));
  const open = await findOpen(records, placer);
  return tabLog.restore(records, {
    isRestored: ({ id }) => open.has(id),
    async restore(record) {
      // The browser's own restoring activates the tab, and the toolbar popup would close.
      const restored = surface === "toolbar" ? undefined : await fromEntry(record);
      const { id = -1 } = restored ?? (await fromUrl(record.item, placer)) ?? {};
      // The tab is back by now. A failure from here on must not have it opened a second time.
      await arrange(id, record.item, placer).catch(
        report("Could not put the tab back in its place."),
      );
    },
  });
}
