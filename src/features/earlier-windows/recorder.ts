/** Records every ordinary window as it changes, and archives the record when the window closes. */

import * as v from "valibot";
import { windowsOfPages } from "../../actions/navigation";
import { pageKey } from "../../match/page-key";
import { DAY } from "../../match/weights";
import { browser, isOwnUrl, isPromptUrl } from "../../platform/browser";
import { report } from "../../platform/problems";
import { onSessionStart } from "../../platform/session-start";
import { settings } from "../../platform/settings";
import { windowNames } from "../../platform/tabs/window-names";
import { isBlank } from "../../platform/urls";
import {
  boundsOf,
  type DescribedTab,
  describeWindows,
  isFilling,
  keepAddress,
  openingChanges,
} from "../tabs";
import { Closings } from "./closings";
import { pairTabs, recognize, type SeenUrls } from "./recognize";
import { type RecordedTab, WINDOW_RECORD, type WindowRecord } from "./record";
import {
  changeRecords,
  deleteAllRecords,
  keepAsEarlier,
  keptWindows,
  openRecords,
  session,
} from "./store";

/** Changes come in bursts, so the windows are recorded this long after the first change. */
const DEBOUNCE_MS = 100;
/**
 * A new title is recorded only this soon after a navigation, since some pages change theirs every
 * second.
 */
const TITLE_MS = 5000;
/** The tabs of a window that the browser restores arrive within this time. */
const RESTORING_MS = 10_000;
/**
 * The visits of a tab that has been unused this long may expire from history while its record is
 * kept.
 */
const OLD_TAB_MS = 60 * DAY;
/** A longer address, such as a `data:` URL of megabytes, would be written again at every change. */
const MAX_URL_LENGTH = 65_536;

const failed = report("Could not keep a record of the windows.");
const closings = new Closings<readonly RecordedTab[]>(Date.now);
const navigatedAt = new Map<number, number>();
/** The address that each new tab was created with, before any redirect. */
const firstUrls = new Map<number, string>();
let isScheduled = false;
/** Whether the setting was off when the windows were last due to be recorded. */
let wasOff = false;

function isWorthRecording({ stored: { url } }: DescribedTab): boolean {
  const isForgotten = session.now.forgotten.includes(pageKey(url));
  return !isBlank(url) && !isOwnUrl(url) && url.length <= MAX_URL_LENGTH && !isForgotten;
}

function recordedTab({ tab, stored, redirectedTo, mayLackVisits }: DescribedTab): RecordedTab {
  const isOld = (tab.lastAccessed ?? Infinity) < Date.now() - OLD_TAB_MS;
  const isWebPage = /^https?:/.test(stored.url);
  const wasCleared = session.now.cleared?.includes(pageKey(stored.url));
  return {
    ...stored,
    redirectedTo,
    mayLackVisits: mayLackVisits || isOld || !isWebPage || wasCleared || undefined,
  };
}

/**
 * The parts of a record whose change is worth a write. `mayLackVisits` is not among them, since a
 * mere tab switch can change it.
 */
function fingerprintOf(record: WindowRecord): string {
  // Parsing puts the fields in one order, which storage does not keep.
  const { name, tabs, bounds } = v.parse(WINDOW_RECORD, record);
  return JSON.stringify([name, bounds, tabs.map(({ mayLackVisits: _, ...tab }) => tab)]);
}

/**
 * If the browser has restored a named window, gives it its name back, and its tabs their saved
 * addresses.
 */
async function recognizeRestored(windowId: number, tabs: readonly DescribedTab[]): Promise<void> {
  const names = await windowNames.read();
  // A new window with one page looks like a restored window, so a window with one tab counts as
  // restored only just after the browser starts.
  const isRecognizable = tabs.length > 1 || Date.now() - session.now.startedAt < RESTORING_MS;
  if (names[windowId] || windowsOfPages.has(windowId) || !isRecognizable) return;
  const urls: SeenUrls[] = tabs.map(({ tab, stored }) => [
    stored.url,
    firstUrls.get(tab.id) ?? stored.url,
  ]);
  const named = (await keptWindows()).filter(({ name }) => name);
  const record = recognize(urls, named);
  const name = record?.name;
  if (!name || Object.values(names).some((one) => one.name === name.name)) return;
  for (const [seen, recorded] of pairTabs(urls, record))
    await keepAddress(tabs[urls.indexOf(seen)].tab.id, recorded);
  await windowNames.set(windowId, name);
}

/** Archives the records of the windows that have closed. */
async function archiveClosed(openIds: readonly (number | undefined)[]): Promise<void> {
  const closed = (await openRecords.read()).filter(({ windowId }) => !openIds.includes(windowId));
  await keepAsEarlier(
    closed.map((record) => ({
      ...record,
      tabs: [...(closings.windowClosed(record.windowId ?? -1) ?? record.tabs)],
      time: Date.now(),
    })),
  );
}

async function recordWindows(): Promise<void> {
  wasOff = !(await settings.read()).earlierWindows;
  if (wasOff) return deleteAllRecords();
  const described = await describeWindows();
  const windows = await browser.windows.getAll({ windowTypes: ["normal"] });
  await archiveClosed(windows.map(({ id }) => id));
  if (session.now.isPaused) return;
  const changed: WindowRecord[] = [];
  for (const window of windows.filter(({ incognito }) => !incognito)) {
    const { id: windowId = -1, state } = window;
    const tabs = described.get(windowId)?.filter(isWorthRecording);
    // A window that is closing or half filled keeps the record that it has.
    if (!tabs || closings.isClosing(windowId) || (await isFilling(windowId))) continue;
    const time = Date.now();
    const old = openRecords.now.find((record) => record.windowId === windowId);
    // A window that is left with no page keeps its recorded tabs.
    const recorded = tabs.length > 0 ? tabs.map(recordedTab) : old?.tabs;
    if (!recorded) continue;
    const { key = crypto.randomUUID(), firstTime = time } = old ?? {};
    if (time - firstTime < RESTORING_MS) await recognizeRestored(windowId, tabs);
    const name = (await windowNames.read())[windowId];
    const bounds = state === "minimized" ? old?.bounds : boundsOf(window);
    const record = { key, windowId, name, tabs: recorded, bounds, firstTime, time };
    if (!old || fingerprintOf(old) !== fingerprintOf(record)) changed.push(record);
  }
  if (changed.length === 0) return;
  await openRecords.update((all) => [
    ...changed,
    ...all.filter(({ key }) => !changed.some((record) => record.key === key)),
  ]);
}

function recordSoon(): void {
  if (isScheduled) return;
  isScheduled = true;
  const record = (): Promise<void> => {
    isScheduled = false;
    return recordWindows();
  };
  setTimeout(() => changeRecords(record).catch(failed), DEBOUNCE_MS);
}

async function noteTabLeft(windowId: number): Promise<void> {
  const record = (await openRecords.read()).find((one) => one.windowId === windowId);
  if (record) closings.tabLeft(windowId, record.tabs);
  recordSoon();
}

/**
 * A visit ends the pause after history was cleared, and lets a forgotten page be recorded again.
 */
async function noteVisit(url: string): Promise<void> {
  const page = pageKey(url);
  const { forgotten, isPaused } = await session.read();
  if (!isPaused && !forgotten.includes(page)) return;
  await session.update((state) => ({
    ...state,
    isPaused: false,
    forgotten: state.forgotten.filter((one) => one !== page),
  }));
  recordSoon();
}

/** Adds the listeners that record the open windows. Must be called as the worker starts. */
export function startRecording(): void {
  const { tabs, tabGroups, windows, history } = browser;
  /** The tabs of prompts, whose coming and going changes no window's record. */
  const promptIds = new Set<number | undefined>();
  tabs.onCreated.addListener(({ id = -1, url, pendingUrl }) => {
    if (isPromptUrl(pendingUrl || url)) return void promptIds.add(id);
    firstUrls.set(id, pendingUrl || url || "");
    recordSoon();
  });
  tabs.onUpdated.addListener((tabId, change, { url }) => {
    if (isPromptUrl(url)) return;
    if (change.url) navigatedAt.set(tabId, Date.now());
    const isFresh = Date.now() - (navigatedAt.get(tabId) ?? 0) < TITLE_MS;
    // A tab that falls asleep gets a new id, and a record that was being made just then lacks the
    // tab.
    const fields = ["url", "pinned", "groupId", "discarded", ...(isFresh ? ["title"] : [])];
    if (fields.some((field) => field in change)) recordSoon();
  });
  tabs.onRemoved.addListener((tabId, { windowId, isWindowClosing }) => {
    navigatedAt.delete(tabId);
    firstUrls.delete(tabId);
    if (promptIds.delete(tabId)) return;
    if (isWindowClosing) closings.tabClosedWithWindow(windowId);
    else noteTabLeft(windowId).catch(failed);
  });
  tabs.onDetached.addListener((_, { oldWindowId }) => noteTabLeft(oldWindowId).catch(failed));
  for (const event of [tabs.onMoved, tabs.onAttached, tabGroups?.onUpdated, windows.onRemoved])
    event?.addListener(recordSoon);
  windows.onBoundsChanged?.addListener(({ id }) => {
    // The floating prompt's window has no record.
    if (!openRecords.loaded || openRecords.now.some(({ windowId }) => windowId === id))
      recordSoon();
  });
  history?.onVisited.addListener(({ url = "" }) => noteVisit(url).catch(failed));
  const { signal } = new AbortController();
  for (const changes of [windowNames, openingChanges]) changes.watch(recordSoon, signal);
  // Clearing all data also changes the settings, and must not be followed by a new record.
  settings.watch(() => (wasOff || !settings.now.earlierWindows) && recordSoon(), signal);
  onSessionStart(recordSoon);
}
