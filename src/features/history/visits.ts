/**
 * Asks the browser which pages were visited in a period and when, since the index has only last
 * visits.
 */

import type { Period } from "../../match/calendar";
import { isQuickToList, isWithin, type Visits } from "../../match/dates";
import { type PageKey, pageKey } from "../../match/page-key";
import { sleep, withTimeout } from "../../platform/async";
import { visitedBetween, visitTimesOf } from "./reader";

/**
 * An answer is cached while the user types the rest of the query, since listing a month takes
 * seconds.
 */
const KEPT_MS = 30_000;
const ANSWER_TIMEOUT_MS = 20_000;
/**
 * A long period is asked for only after this pause. `@2025` is typed on the way to `@2025-03-14`,
 * and the browser would list the whole year before it turned to the day.
 */
const DEBOUNCE_MS = 400;
/** How many pages' visits are asked for at once, so that other calls to history get their turn. */
const PAGES_AT_ONCE = 100;

const answers = new Map<string, Promise<Visits>>();

/** The time of a page's last visit, or of its last in `period`. */
export async function lastVisitTo(url: string, period?: Period): Promise<number | undefined> {
  const last = (await visitTimesOf(url))
    .filter((time) => !period || isWithin(period, time))
    .reduce((a, b) => Math.max(a, b), 0);
  return last || undefined;
}

async function visitsIn(period: Period): Promise<Visits> {
  const visits = new Map<PageKey, number>();
  // The browser gives only a page's latest visit, so a page visited again after the period needs
  // its own call.
  const revisited: string[] = [];
  for (const { url, lastVisit } of await visitedBetween(period.from, period.to)) {
    if (isWithin(period, lastVisit)) visits.set(pageKey(url), lastVisit);
    else revisited.push(url);
  }
  while (revisited.length > 0) {
    const urls = revisited.splice(0, PAGES_AT_ONCE);
    const times = await Promise.all(urls.map((url) => lastVisitTo(url, period)));
    for (const [n, time] of times.entries()) if (time) visits.set(pageKey(urls[n]), time);
  }
  return visits;
}

async function ask(period: Period): Promise<Visits> {
  const visits = await withTimeout(visitsIn(period), ANSWER_TIMEOUT_MS);
  if (!visits) throw new Error("The browser does not answer.");
  return visits;
}

/** Rejects if `signal` aborts before the browser is asked. */
export async function visitedIn(period: Period, signal?: AbortSignal): Promise<Visits> {
  const key = `${period.from}-${period.to}`;
  if (!answers.has(key) && !isQuickToList(period)) {
    await sleep(DEBOUNCE_MS);
    signal?.throwIfAborted();
  }
  const known = answers.get(key);
  if (known) return known;
  const answer = ask(period);
  answers.set(key, answer);
  const drop = (): boolean => answers.delete(key);
  void answer.then(() => setTimeout(drop, KEPT_MS), drop);
  return answer;
}
