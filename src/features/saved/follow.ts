/** Turns the browser's events into the records of tied windows, and ties restored windows again. */

import { browser, isPromptUrl } from "../../platform/browser";
import { report } from "../../platform/problems";
import { windowNames } from "../../platform/tabs/window-names";
import { describeTabs } from "../tabs";
import { closings } from "./closings";
import { readFolder } from "./folders";
import { forgetRemoved } from "./journal";
import { recognize, type SeenWindow } from "./recognize";
import { take } from "./reconcile";
import { recoverWrites } from "./recover";
import {
  keepTie,
  recordWindow,
  type Tie,
  tabIdsOf,
  tiedWindows,
  tieOf,
  ties,
  tieWindow,
  untie,
  worthSaving,
  writeTie,
} from "./ties";
import { enqueue } from "./write";

/** Changes come in bursts, so a window is recorded this long after the first. */
const RECORD_MS = 50;
/** Restored tabs are looked at once none has arrived for this long. */
const RESTORE_MS = 1000;
/** A title counts only this soon after its URL. Some pages change theirs every second. */
const TITLE_MS = 5000;

const failed = report("Could not keep the saved copy of a window up to date.");

const recording = new Set<number>();
const navigatedAt = new Map<number, number>();
/** The tabs that have just been made, with their first URLs. They may be those of a restored window. */
const arrivals = { urls: new Map<number, string>(), areAll: false };
let arrivalTimer: ReturnType<typeof setTimeout> | undefined;

/**
 * A restored window may lack some tabs still. It does not know their bookmarks, so those stay. So does
 * that of a lone page, since a window that merely opens that page looks just like the restored one.
 */
async function tieAgain(windowId: number, tie: Tie): Promise<void> {
  const described = worthSaving(await describeTabs(await tabIdsOf(windowId)), tie.detours);
  const tabs = described.map(({ stored }) => stored);
  const left = tie.tabs.length > 1 ? [...tabs] : [];
  const known = tie.known.filter(({ url }) => !url || take(left, (tab) => tab.url === url));
  const folder = await readFolder(tie.folder);
  if (!folder) return untie(tie.folder);
  const { id, added, title } = folder;
  await tieWindow(windowId, { ...tie, tabs, known, folder: { id, added, title } });
}

async function recognizeWindows(hasArrived: (tabId: number) => boolean): Promise<void> {
  const closed = (await ties.read()).filter(({ isClosed }) => isClosed);
  if (closed.length === 0) return;
  const [windows, names] = await Promise.all([
    browser.windows.getAll({ windowTypes: ["normal"], populate: true }),
    windowNames.read(),
  ]);
  const urlsOf = ({ tabs }: Tie): string[] => tabs.map(({ url }) => url);
  const seen: SeenWindow[] = [];
  for (const { id: windowId = -1, incognito, tabs = [] } of windows) {
    if (incognito || names[windowId] || !tabs.some(({ id = -1 }) => hasArrived(id))) continue;
    const detours = closed.flatMap((tie) => tie.detours);
    const pages = worthSaving(await describeTabs(await tabIdsOf(windowId)), detours);
    // A restored page may have led elsewhere by now, as to a sign-in page.
    const arrived = pages
      .filter(({ tab }) => hasArrived(tab.id))
      .map(({ tab, stored }) => {
        const first = arrivals.urls.get(tab.id) ?? "";
        return closed.some((tie) => urlsOf(tie).includes(first)) ? first : stored.url;
      });
    seen.push({ windowId, size: pages.length, arrived });
  }
  for (const { windowId, record } of recognize(seen, closed, urlsOf))
    await tieAgain(windowId, record);
}

/**
 * Writes the windows that have closed to their folders, and ties those that the browser has restored.
 * It finishes whatever a stopped worker, an update or a crash left undone. Call it from the queue.
 */
export async function settle(): Promise<void> {
  await recoverWrites();
  if ((await ties.read()).length === 0) return;
  const open = new Set((await browser.windows.getAll()).map(({ id }) => id));
  const named = await tiedWindows();
  for (const { windowId } of named) if (!open.has(windowId)) await windowNames.set(windowId);
  const orphans = ties.now.filter(
    ({ key, isClosed }) =>
      !isClosed && !named.some(({ tie, windowId }) => tie.key === key && open.has(windowId)),
  );
  for (const tie of orphans) await writeTie(tie, true);
  // A tie that had no named window has outlived a session, in which any window may be its own.
  const isNewSession = orphans.some(({ key }) => !named.some(({ tie }) => tie.key === key));
  const { urls, areAll } = arrivals;
  if (isNewSession || areAll || urls.size > 0)
    await recognizeWindows((tabId) => isNewSession || areAll || urls.has(tabId));
}

/** Runs a change of saved tabs, after all that is outstanding. */
export function whenSettled<T>(change: () => Promise<T>): Promise<T> {
  return enqueue(() => settle().catch(failed).then(change));
}

function settleNow(): Promise<void> {
  return enqueue(settle).catch(failed);
}

function noteArrival(tabId?: number, url = ""): void {
  if (tabId === undefined) arrivals.areAll = true;
  else arrivals.urls.set(tabId, url);
  clearTimeout(arrivalTimer);
  const timer = setTimeout(async () => {
    await settleNow();
    if (arrivalTimer === timer) Object.assign(arrivals, { urls: new Map(), areAll: false });
  }, RESTORE_MS);
  arrivalTimer = timer;
}

async function recordSoon(windowId = -1): Promise<void> {
  if (!(await windowNames.read())[windowId] || recording.has(windowId)) return;
  recording.add(windowId);
  const record = (): Promise<void> => {
    recording.delete(windowId);
    return recordWindow(windowId);
  };
  setTimeout(() => enqueue(record).catch(failed), RECORD_MS);
}

async function noteLeaving(windowId: number): Promise<void> {
  const tie = await tieOf(windowId);
  if (tie) closings.tabLeft(windowId, tie.tabs);
  await recordSoon(windowId);
}

async function noteClosed(windowId: number): Promise<void> {
  const isTied = (await tieOf(windowId)) !== undefined;
  const tabs = closings.windowClosed(windowId);
  if (!isTied) return;
  await enqueue(async () => {
    const tie = await tieOf(windowId);
    // A window that was still being filled has more in its latest record than in that earlier one.
    if (tie && tabs && tabs.length >= tie.tabs.length) await keepTie({ ...tie, tabs: [...tabs] });
    await settle();
  });
}

/** Gives the tied windows the names that their folders have now, and unties those of deleted ones. */
export async function followNames(): Promise<void> {
  for (const { windowId, tie } of await tiedWindows()) {
    const { title } = (await readFolder(tie.folder)) ?? {};
    if (title === undefined) await untie(tie.folder);
    else if (title !== tie.folder.title) {
      await keepTie({ ...tie, folder: { ...tie.folder, title } });
      await windowNames.set(windowId, { key: tie.key, name: title });
    }
  }
}

export function followWindows(): void {
  const { tabs, tabGroups, windows, bookmarks, runtime } = browser;
  const changed = (windowId?: number): void => void recordSoon(windowId).catch(failed);
  const left = (windowId: number): void => void noteLeaving(windowId).catch(failed);
  tabs.onCreated.addListener(({ id, windowId, url, pendingUrl }) => {
    if (isPromptUrl(pendingUrl || url)) return;
    noteArrival(id ?? -1, pendingUrl || url);
    changed(windowId);
  });
  tabs.onUpdated.addListener((tabId, change, { windowId }) => {
    if (change.url) navigatedAt.set(tabId, Date.now());
    const isFresh = Date.now() - (navigatedAt.get(tabId) ?? 0) < TITLE_MS;
    // A tab that falls asleep gets a new id, and a record that was being made just then lacks it.
    const fields = ["url", "pinned", "groupId", "discarded", ...(isFresh ? ["title"] : [])];
    if (fields.some((field) => field in change)) changed(windowId);
  });
  tabs.onRemoved.addListener((tabId, { windowId, isWindowClosing }) => {
    navigatedAt.delete(tabId);
    if (isWindowClosing) closings.tabClosedWithWindow(windowId);
    else left(windowId);
  });
  tabs.onMoved.addListener((_, { windowId }) => changed(windowId));
  tabs.onAttached.addListener((_, { newWindowId }) => changed(newWindowId));
  tabs.onDetached.addListener((_, { oldWindowId }) => left(oldWindowId));
  tabGroups?.onUpdated.addListener(({ windowId }) => changed(windowId));
  windows.onBoundsChanged?.addListener(({ id }) => changed(id));
  windows.onRemoved.addListener((windowId) => void noteClosed(windowId).catch(failed));

  let isQueued = false;
  const edited = (): void => {
    if (isQueued) return;
    isQueued = true;
    enqueue(() => {
      isQueued = false;
      return forgetRemoved().then(followNames);
    }).catch(failed);
  };
  for (const event of [bookmarks?.onChanged, bookmarks?.onMoved, bookmarks?.onRemoved])
    event?.addListener(edited);
  for (const event of [runtime.onStartup, runtime.onInstalled])
    event.addListener(() => noteArrival());
  // No event tells that the extension was turned on again, so every worker looks once it has time.
  setTimeout(settleNow, RESTORE_MS);
}
