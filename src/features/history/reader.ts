/** Reads pages from the browser's history API. */

import type { Visited } from "../../match/pages/columns";
import { browser, isOwnUrl } from "../../platform/browser";

/** The first batch is small, so that there is something to search at once. */
const FIRST_BATCH = 1000;
const BATCH = 8000;
/** `history.search` has no way to say "all". */
const NO_LIMIT = 2 ** 31 - 1;

async function between(
  startTime: number,
  endTime: number | undefined,
  maxResults: number,
): Promise<Visited[]> {
  const found = await browser.history.search({ text: "", startTime, endTime, maxResults });
  return found.map(({ url, title, visitCount, typedCount, lastVisitTime }) => ({
    url: url ?? "",
    title: title ?? "",
    visits: visitCount ?? 1,
    typed: typedCount,
    lastVisit: lastVisitTime ?? 0,
  }));
}

function isListed({ url }: Visited): boolean {
  return url !== "" && !isOwnUrl(url);
}

export async function visitedSince(time: number): Promise<Visited[]> {
  return (await between(Math.max(time, 0), undefined, NO_LIMIT)).filter(isListed);
}

/** The pages with any visit from `from` up to `to`. Firefox would count a visit at `to` itself. */
export async function visitedBetween(from: number, to: number): Promise<Visited[]> {
  return to > 0 ? between(Math.max(from, 0), to - 1, NO_LIMIT) : [];
}

export async function visitTimesOf(url: string): Promise<number[]> {
  return (await browser.history.getVisits({ url })).map(({ visitTime = 0 }) => visitTime);
}

export async function newestVisit(): Promise<number | undefined> {
  return (await between(0, undefined, 1)).at(0)?.lastVisit;
}

export async function hasVisitBefore(time: number): Promise<boolean> {
  return (await between(0, time, 1)).length > 0;
}

/**
 * All of history in batches, newest first. A page may come more than once.
 *
 * A page is listed if any of its visits is in the range, but carries only the time of its last
 * visit. The next batch therefore ends at the oldest such time, which repeats some pages but skips
 * none. If that makes no progress, as when thousands of visits have the same time, the batch size
 * grows.
 */
export async function* allVisited(batchSize = BATCH): AsyncGenerator<Visited[]> {
  let end: number | undefined;
  let size = FIRST_BATCH;
  for (;;) {
    const batch = await between(0, end, size);
    yield batch.filter(isListed);
    if (batch.length < size) return;
    const oldest = batch.reduce((time, { lastVisit }) => Math.min(time, lastVisit), Infinity);
    const next = Math.floor(oldest) + 1;
    size = end === undefined || next < end ? batchSize : size * 4;
    end = Math.min(next, end ?? Infinity);
  }
}
