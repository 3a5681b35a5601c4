/**
 * Keeps the archive in step with history. Visits are read back from history in batches, from a
 * watermark on, so browsing does not keep the database's engine running and a stopped worker loses
 * nothing.
 */

import { reasonOf } from "../../completion/outcome";
import type { Visited } from "../../match/pages/columns";
import { createQueue } from "../../platform/async";
import { browser, isFirefox, isOwnUrl } from "../../platform/browser";
import { report } from "../../platform/problems";
import { onSessionStart } from "../../platform/session-start";
import { settings } from "../../platform/settings";
import type { Deletion } from "../deletion";
import {
  allVisited,
  hasVisitBefore,
  isTooYoungToExpire,
  newestVisit,
  visitedSince,
} from "../history";
import { archive, WITHHELD_MS } from "./archive";
import { checkAll, checkPages, takeIn, takeInKeptText } from "./compare";
import { amendState, amendStatus, state, status } from "./state";

const ALARM = "archive";
const BATCH_MINUTES = 5;
/**
 * A long comparison sets the alarm this far ahead, in case the worker is stopped before it ends.
 */
const RESUME_MINUTES = 0.5;
/**
 * The visits just before the watermark are read again, since a page gets its title after its visit.
 */
const OVERLAP_MS = 60_000;

const enqueue = createQueue();

/** Runs a task after the earlier ones. A failure is shown in the settings. */
function attempt(task: () => Promise<void>): Promise<void> {
  return enqueue(task).catch(async (error: unknown) => {
    report("Could not update the archive.")(error);
    const problem = `The archive could not be updated, and this will be tried again: ${reasonOf(error)}`;
    await amendStatus({ problem, progress: undefined, isCheckDue: true });
    await browser.alarms.create(ALARM, { delayInMinutes: BATCH_MINUTES });
  });
}

/**
 * Compares the archive with all of history. This is also how history is first taken in, and
 * resumed.
 */
async function compareAll(): Promise<void> {
  const startedAt = Date.now();
  const isFirst = settings.now.keepHistory && state.now.watermark === undefined;
  await browser.alarms.create(ALARM, { periodInMinutes: RESUME_MINUTES });
  if (isFirst) await amendStatus({ progress: 0 });
  const history = new Map<string, Visited>();
  for await (const pages of allVisited()) for (const page of pages) history.set(page.url, page);
  const unsettled = await checkAll(history);
  archive.markChecked();
  if (settings.now.keepHistory)
    await takeIn(unsettled, isFirst ? (progress) => amendStatus({ progress }) : undefined);
  if (isFirst && settings.now.keepHistory) await takeInKeptText();
  if (settings.now.keepHistory) await amendState({ watermark: startedAt });
  // A visit during this run scheduled no batch, because the alarm was already set. One more batch
  // takes in such visits.
  await browser.alarms.create(ALARM, { delayInMinutes: BATCH_MINUTES });
}

async function takeNewVisits(watermark: number): Promise<void> {
  const startedAt = Date.now();
  await takeIn(await visitedSince(Math.min(watermark, startedAt) - OVERLAP_MS));
  if (settings.now.keepHistory) await amendState({ watermark: startedAt });
}

let checksAsked = 0;

async function update(): Promise<void> {
  const [{ keepHistory }, { watermark }, { isCheckDue }] = await Promise.all([
    settings.read(),
    state.read(),
    status.read(),
  ]);
  const asked = checksAsked;
  const isInUse = await archive.isInUse();
  if (isInUse) await noteLatestVisit();
  if (!isInUse) await browser.alarms.clear(ALARM);
  else if (isCheckDue || (keepHistory && watermark === undefined)) await compareAll();
  else if (keepHistory && watermark !== undefined) await takeNewVisits(watermark);
  await amendStatus({
    isCheckDue: asked < checksAsked || undefined,
    progress: undefined,
    problem: undefined,
  });
}

/** Brings the archive up to date now. */
export function catchUp(): Promise<void> {
  return attempt(update);
}

/**
 * Has the whole archive compared with history. Requests that wait together lead to one comparison.
 */
async function askForCheck(): Promise<void> {
  checksAsked++;
  await amendStatus({ isCheckDue: true });
}

/**
 * Withholds the archive if history has lost every visit while the extension was off, although its
 * newest cannot have expired. That is how clearing all history looks, but so does clearing the last
 * hour of a short history, or a history file that the browser cannot read. So the archive is hidden
 * at once, and deleted only if history does not come back and the user does not object in time.
 */
async function checkForClearing(): Promise<void> {
  const { latest, withheld } = await state.read();
  const hasLost = async (time: number): Promise<boolean> =>
    !(await hasVisitBefore(Math.floor(time) + 1));
  if (withheld) {
    if (!(await hasLost(withheld.latest))) return archive.release();
    if (Date.now() < withheld.since + WITHHELD_MS) return;
    await archive.removeSpan(0, withheld.since);
    return archive.release();
  }
  if (latest === undefined || !(await archive.exists()) || !(await hasLost(latest))) return;
  // Firefox only trims history, and never empties it.
  if (isFirefox || (await isTooYoungToExpire(latest)))
    await amendState({ withheld: { since: Date.now(), latest } });
}

/** Notes history's newest visit, but first judges the one that the previous session noted. */
async function noteLatestVisit(): Promise<void> {
  if (!(await status.read()).isClearingChecked) {
    await checkForClearing();
    await amendStatus({ isClearingChecked: true });
  }
  await amendState({ latest: await newestVisit() });
}

async function checkAtStart(): Promise<void> {
  if (!(await archive.isInUse())) return;
  await askForCheck();
  await archive.searchableAfter(catchUp());
}

async function remove(deletion: Deletion): Promise<void> {
  const { isEverything, isInferred, urls, mayHaveExpired = [], site, limitedTo } = deletion;
  // `checkForClearing` judges an unreported clearing more cautiously.
  if (isInferred || !(await archive.isInUse())) return;
  if (isEverything) return archive.clear();
  const doubtful = new Set(urls.length > 0 ? mayHaveExpired : limitedTo);
  await archive.removePages(urls.filter((url) => !doubtful.has(url)));
  if (site !== undefined) await archive.removeSite(site);
  if (doubtful.size > 0) void attempt(() => checkPages([...doubtful]));
  if (limitedTo && urls.length === 0) return;
  // A deletion that was heard of may have emptied history, and must not pass for a clearing later.
  void attempt(noteLatestVisit);
  await askForCheck();
  if (limitedTo) await planBatch();
  else void catchUp();
}

/**
 * Applies a deletion. Only what the user certainly deleted goes at once, and the rest is checked.
 */
export async function forget(deletion: Deletion): Promise<void> {
  await remove(deletion).catch(async (error: unknown) => {
    await amendStatus({ problem: `Some pages could not be deleted: ${reasonOf(error)}` });
    throw error;
  });
}

async function planBatch(): Promise<void> {
  if (!(await browser.alarms.get(ALARM)))
    await browser.alarms.create(ALARM, { delayInMinutes: BATCH_MINUTES });
}

async function onVisited(url: string | undefined, time = Date.now()): Promise<void> {
  if (isOwnUrl(url) || !(await settings.read()).keepHistory) return;
  // A visit that arrives late, as by sync, is older than the watermark.
  const { watermark = 0 } = await state.read();
  if (time < watermark - OVERLAP_MS) await askForCheck();
  await planBatch();
}

/**
 * Takes history in when the setting is turned on. Turning it off lets the next time start afresh.
 */
async function followSetting(): Promise<void> {
  const [{ keepHistory }, { watermark }] = await Promise.all([settings.read(), state.read()]);
  if (keepHistory && watermark === undefined) await catchUp();
  if (!keepHistory && watermark !== undefined)
    await amendState({ watermark: undefined, deletedSpans: [] });
}

export function startFollowing(): void {
  const failed = report("Could not update the archive.");
  browser.history.onVisited.addListener(({ url, lastVisitTime }) => {
    onVisited(url, lastVisitTime).catch(failed);
  });
  browser.alarms?.onAlarm.addListener(({ name }) => name === ALARM && void catchUp());
  settings.watch(() => void followSetting().catch(failed), new AbortController().signal);
  onSessionStart(checkAtStart);
}
