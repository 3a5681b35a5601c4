/** Turns the browser's events into the records of tied windows, and writes those that close. */

import { browser, isPromptUrl } from "../../platform/browser";
import { report } from "../../platform/problems";
import { windowNames } from "../../platform/tabs/window-names";
import { closings } from "./closings";
import { isSameFolder, refOf, savedNames } from "./folders";
import { forgetRemoved } from "./journal";
import { recoverWrites } from "./recover";
import { recognizeWindows } from "./restored";
import { keepTie, recordWindow, tiedWindows, tieOf, ties, untie, writeTie } from "./ties";
import { enqueue } from "./write";

/** Changes come in bursts, so a window is recorded this long after the first. */
const RECORD_MS = 50;
/** Restored tabs are looked at once none has arrived for this long. */
const RESTORE_MS = 1000;
/** How much longer a restored tab that is on show may take to load. */
const LOADING_MS = 10_000;
/** A title counts only this soon after its URL. Some pages change theirs every second. */
const TITLE_MS = 5000;

const failed = report("Could not keep the saved copy of a window up to date.");

const recording = new Set<number>();
const navigatedAt = new Map<number, number>();
/** The tabs that have just been made, with their first URLs. They may be those of a restored window. */
const arrivals = { urls: new Map<number, string>(), areAll: false };
let arrivalTimer: ReturnType<typeof setTimeout> | undefined;

/**
 * Writes the windows that have closed to their folders. It finishes whatever a stopped worker, an
 * update or a crash left undone. Call it from the queue.
 */
async function writeClosed(): Promise<void> {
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
  if (orphans.some(({ key }) => !named.some(({ tie }) => tie.key === key))) noteArrival();
}

/** As `writeClosed`, and then ties the windows that the browser has restored. */
async function settle(): Promise<void> {
  await writeClosed();
  const { urls, areAll } = arrivals;
  if (areAll || urls.size > 0) await recognizeWindows(urls, areAll);
}

/** Runs a change of saved tabs, after all that is outstanding. */
export function whenSettled<T>(change: () => Promise<T>): Promise<T> {
  return enqueue(() => settle().catch(failed).then(change));
}

/** Whether a tab that has just arrived is on show and still loading, and so may yet lead elsewhere. */
async function isArriving(): Promise<boolean> {
  if (arrivals.urls.size === 0) return false;
  const loading = await browser.tabs.query({ active: true, status: "loading" });
  return loading.some(({ id = -1 }) => arrivals.urls.has(id));
}

/** Settles once tabs have stopped arriving, and those on show have loaded or had their time. */
function settleSoon(deadline = Date.now() + LOADING_MS): void {
  clearTimeout(arrivalTimer);
  const timer = setTimeout(async () => {
    const waits = Date.now() < deadline && (await isArriving().catch(failed));
    if (arrivalTimer !== timer) return;
    if (waits) return settleSoon(deadline);
    await enqueue(settle).catch(failed);
    if (arrivalTimer === timer) Object.assign(arrivals, { urls: new Map(), areAll: false });
  }, RESTORE_MS);
  arrivalTimer = timer;
}

function noteArrival(tabId?: number, url = ""): void {
  if (tabId === undefined) arrivals.areAll = true;
  else arrivals.urls.set(tabId, url);
  settleSoon();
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
    await writeClosed();
  });
}

/** Gives the tied windows the names that their folders have now, and unties those whose folders are no saved names now. */
export async function followNames(): Promise<void> {
  for (const { windowId, tie } of await tiedWindows()) {
    const { title } =
      (await savedNames()).map(refOf).find((one) => isSameFolder(one, tie.folder)) ?? {};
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
  settleSoon();
}
