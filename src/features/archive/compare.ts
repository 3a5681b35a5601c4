/**
 * Compares the archive with the browser's history: removes the visits that the user deleted, and
 * takes in those that the archive lacks. Only the archive's own visits are compared, never imported
 * ones.
 */

import { chunk, sortBy } from "es-toolkit";
import type { ArchivedPage } from "../../database/archive";
import { isSameTime, SAME_VISIT_MS } from "../../database/archive-times";
import { callDatabase } from "../../database/calls";
import type { Visited } from "../../match/pages/columns";
import { DAY } from "../../match/weights";
import { browser } from "../../platform/browser";
import { isHiddenPage } from "../../platform/settings";
import { cannotHaveExpired, expiryHorizon, hasVisitBefore } from "../history";
import { archive } from "./archive";
import { state } from "./state";

/** How many pages are asked about at once, so that other calls to history get their turn. */
const PAGES_AT_ONCE = 200;

/** The times of a page's visits. Chromium also records frames, and expires those early. */
async function visitsTo(url: string): Promise<number[]> {
  const visits = await browser.history.getVisits({ url });
  return visits.flatMap(({ visitTime, transition }) =>
    visitTime && transition !== "auto_subframe" ? [visitTime] : [],
  );
}

function isInDeletedSpan(time: number): boolean {
  return state.now.deletedSpans.some(([from, to]) => time >= from && time < to);
}

/** Archives pages of history with all their visits. */
export async function takeIn(
  pages: readonly Visited[],
  onProgress?: (share: number) => Promise<void>,
): Promise<void> {
  const shown = pages.filter(({ url }) => !isHiddenPage(url));
  // The archive stores pages in the order of their last visits, so it writes that order fastest.
  const batches = chunk(sortBy(shown, ["lastVisit"]), PAGES_AT_ONCE);
  for (const [n, batch] of batches.entries()) {
    await onProgress?.(n / batches.length);
    await archive.addOwn(() =>
      Promise.all(
        batch.map(async ({ url, title }) => {
          const visits = (await visitsTo(url)).filter((time) => !isInDeletedSpan(time));
          return { url, title, visits };
        }),
      ),
    );
  }
}

/**
 * Archives the expired pages whose text was kept. They count as imported, since history lacks them.
 */
export async function takeInKeptText(): Promise<void> {
  const horizon = await expiryHorizon();
  if (horizon === -Infinity || state.now.withheld) return;
  const pages = (await callDatabase("list"))
    .filter(({ time }) => time < horizon && !isInDeletedSpan(time))
    .map(({ url, title, time }) => ({ url, title, visits: [time] }));
  await archive.add(pages, "page-text");
}

/** A time before which every visit that is gone counts as expired. */
async function startOfHistory(): Promise<number> {
  const horizon = await expiryHorizon();
  if (horizon > -Infinity) return horizon;
  // The last week is always checked, since a visit that young may be deleted with none before it.
  let [from, to] = [0, Date.now() - 7 * DAY];
  while (to - from > DAY) {
    const middle = Math.floor((from + to) / 2);
    if (await hasVisitBefore(middle)) to = middle;
    else from = middle;
  }
  return from;
}

/**
 * Whether history's listing of a page shows by itself that history has just the archived visits.
 */
function isUnchanged({ visits }: ArchivedPage, listed: Visited): boolean {
  const last = visits.reduce((a, b) => Math.max(a, b), 0);
  return visits.length === listed.visits && isSameTime(last, listed.lastVisit);
}

/**
 * The archived visits of a page that the user has deleted, and whether history has lost the whole
 * page.
 */
async function lossOf(page: ArchivedPage): Promise<ArchivedPage & { isGone: boolean }> {
  const present = await visitsTo(page.url);
  const tickOf = (time: number): number => Math.floor(time / SAME_VISIT_MS);
  const ticks = new Set(present.map(tickOf));
  const missing = page.visits.filter(
    (time) => ![-1, 0, 1].some((n) => ticks.has(tickOf(time) + n)),
  );
  const isDeleted = await Promise.all(missing.map((time) => cannotHaveExpired(page.url, time)));
  return { ...page, visits: missing.filter((_, n) => isDeleted[n]), isGone: present.length === 0 };
}

/**
 * Removes what the user deleted of these pages. A page that history has lost altogether was deleted
 * as a page, so its older visits go too. A withheld archive keeps those, since history may only be
 * unreadable.
 */
async function removeLosses(pages: readonly ArchivedPage[]): Promise<void> {
  const losses = (await Promise.all(pages.map(lossOf))).filter(({ visits }) => visits.length > 0);
  const { gone = [], thinned = [] } = Object.groupBy(losses, ({ isGone }) =>
    isGone && !state.now.withheld ? "gone" : "thinned",
  );
  await archive.removePages(gone.map(({ url }) => url));
  await archive.removeVisits(thinned);
}

/** Lists the archived pages with just those of their own visits that history could still have. */
async function* ownPages(urls?: readonly string[]): AsyncGenerator<readonly ArchivedPage[]> {
  yield* archive.batches({ since: await startOfHistory(), isOwn: true, urls });
}

/** Checks pages that have left history, whether by expiry or by the user's hand. */
export async function checkPages(urls: readonly string[]): Promise<void> {
  if (urls.length > 0) for await (const pages of ownPages(urls)) await removeLosses(pages);
}

/**
 * Checks every own visit that cannot have expired, and resolves to the pages of history that the
 * archive may lack visits of. The browser is asked only about pages whose listing has changed.
 */
export async function checkAll(history: ReadonlyMap<string, Visited>): Promise<Visited[]> {
  const unsettled = new Map(history);
  for await (const pages of ownPages()) {
    const changed: ArchivedPage[] = [];
    for (const page of pages) {
      const listed = history.get(page.url);
      if (!listed || !isUnchanged(page, listed)) changed.push(page);
      else if (!listed.title || listed.title === page.title) unsettled.delete(page.url);
    }
    for (const batch of chunk(changed, PAGES_AT_ONCE)) await removeLosses(batch);
  }
  return [...unsettled.values()];
}
