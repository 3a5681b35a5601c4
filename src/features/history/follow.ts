/**
 * Keeps the index in step with the browser's history. The browser reports its routine expiry like a
 * deletion by the user, so this is also where each removal is classified, once for all features.
 */

import { type PageKey, pageKey } from "../../match/page-key";
import { DAY } from "../../match/weights";
import { browser, type History, isOwnUrl } from "../../platform/browser";
import { report } from "../../platform/problems";
import { Stored } from "../../platform/stored";
import { allBookmarks } from "../bookmarks";
import type { Deletion } from "../deletion";
import type { Registry } from "../registry";
import type { HistoryAudit } from "./audit";
import {
  CLEARING,
  cannotHaveExpired,
  deletionOf,
  expiryHorizon,
  hasVisits,
  removalOf,
} from "./deletions";
import { historyIndex } from "./history-index";
import { hasVisitBefore } from "./reader";
import { lastVisitTo } from "./visits";

/** Deletions come in bursts, so the search for unnamed ones waits this long after the last. */
const DEBOUNCE_MS = 200;
const MAX_RECENT_VISITS = 1000;

/**
 * A history with no visit this close to the age of expiry has nothing for the browser to expire.
 */
const NEAR_EXPIRY = 30 * DAY;

interface RecentVisits {
  readonly pages: readonly PageKey[];
  /** A time before which none of these visits was made. */
  readonly since?: number;
  readonly latest?: { readonly url: string; readonly time: number };
}

/**
 * The pages last visited in this browser session. The index reads new visits only when a prompt
 * needs them, so without this list the deletion of a page visited a minute ago could pass for
 * expiry.
 */
const recentVisits = new Stored<RecentVisits>({
  area: "session",
  key: "recent-visits",
  empty: { pages: [] },
});

const failed = report("Could not forget deleted pages.");
let unnamedTimer: ReturnType<typeof setTimeout> | undefined;

/**
 * Sorts URLs by when they were last visited. Must be called before the URLs are removed from the
 * history index.
 */
async function byAge(
  urls: readonly string[],
): Promise<Partial<Record<"recent" | "old" | "unknown", string[]>>> {
  const [horizon, visited] = await Promise.all([expiryHorizon(), recentVisits.read()]);
  const recent = new Set(visited.pages);
  return Object.groupBy(urls, (url) => {
    const lastVisit = recent.has(pageKey(url))
      ? Date.now()
      : historyIndex.peek(pageKey(url))?.lastVisit;
    if (lastVisit === undefined) return "unknown";
    return lastVisit < horizon ? "old" : "recent";
  });
}

/** Removes pages that the user deleted from the index and from every feature's data. */
export async function forgetEverywhere(registry: Registry, deletion: Deletion): Promise<void> {
  const { urls } = deletion;
  const keys = new Set(urls.map(pageKey));
  // The index hides the pages at once. Rewriting its files can take seconds, so that is not
  // awaited.
  historyIndex.remove(urls).catch(failed);
  await Promise.all([
    recentVisits.update(({ pages, since }) => ({
      pages: pages.filter((page) => !keys.has(page)),
      since,
    })),
    registry.forget(deletion),
  ]);
}

/** The deletion of pages that count as deleted by the user. The index must still hold them. */
async function presumedDeletion(urls: readonly string[]): Promise<Deletion> {
  if ((await expiryHorizon()) > -Infinity) return deletionOf(urls);
  const [visited] = await Promise.all([recentVisits.read(), historyIndex.loadCached()]);
  const recent = new Set(visited.pages);
  const isCertain = await Promise.all(
    urls.map((url) => {
      const page = pageKey(url);
      const { lastVisit = 0 } = historyIndex.peek(page) ?? {};
      const time = Math.max(lastVisit, (recent.has(page) && visited.since) || 0);
      return time > 0 && cannotHaveExpired(url, time);
    }),
  );
  return { ...deletionOf(urls), mayHaveExpired: urls.filter((_, n) => !isCertain[n]) };
}

/**
 * The bookmarked pages that the user has deleted from history. Chromium's event never names these.
 */
async function deletedBookmarkedPages(): Promise<string[]> {
  const [{ urls }] = await Promise.all([allBookmarks.get(), historyIndex.load()]);
  const { recent = [] } = await byAge([...urls]);
  const isPresent = await Promise.all(recent.map(hasVisits));
  return recent.filter((_, n) => !isPresent[n]);
}

/**
 * Whether an event that names no page was the user's doing. Chromium sends such an event whenever
 * it removes only visits to pages that are bookmarked or have other visits, which its expiry does
 * all day.
 */
async function wasSpanCleared(): Promise<boolean> {
  if (!(await hasVisitBefore((await expiryHorizon()) + NEAR_EXPIRY))) return true;
  const { latest } = await recentVisits.read();
  if (latest && ((await lastVisitTo(latest.url)) ?? 0) < Math.floor(latest.time)) return true;
  return (await deletedBookmarkedPages()).length > 0;
}

/**
 * Forgets the pages that the user deleted, and then looks for those that the event did not name.
 */
async function onDeleted(
  pages: readonly string[],
  registry: Registry,
  audit: HistoryAudit,
): Promise<void> {
  const forgetUnnamed = async (): Promise<void> => {
    const bookmarked = await deletedBookmarkedPages();
    if (bookmarked.length > 0) await forgetEverywhere(registry, await presumedDeletion(bookmarked));
    // Only reading the history again shows which pages lost some of their visits.
    await audit.forgetUnnamed(async () => pages.length === 0 && historyIndex.reset());
    if (pages.length > 0) await historyIndex.recheckLastVisits();
  };
  await forgetEverywhere(registry, await presumedDeletion(pages));
  if (pages.length === 0) return forgetUnnamed();
  clearTimeout(unnamedTimer);
  unnamedTimer = setTimeout(() => forgetUnnamed().catch(failed), DEBOUNCE_MS);
}

async function onRemoved(
  { allHistory, urls = [] }: History.OnVisitRemovedRemovedType,
  registry: Registry,
  audit: HistoryAudit,
): Promise<void> {
  if (allHistory) {
    const emptied = recentVisits.set({ pages: [] });
    await Promise.all([historyIndex.reset(), emptied, registry.forget(CLEARING)]);
    return;
  }
  const pages = urls.filter((url) => !isOwnUrl(url));
  if (pages.length === 0 && urls.length > 0) return;
  if ((await expiryHorizon()) === -Infinity) return onDeleted(pages, registry, audit);
  await historyIndex.loadCached();
  const { recent, old = [], unknown = [] } = await byAge(pages);
  // All the pages of an event were removed for the same reason, and expiry never takes a recent
  // page. So if any page is recent, the user deleted all the pages.
  if (recent || (pages.length === 0 && (await wasSpanCleared())))
    return onDeleted(pages, registry, audit);
  await Promise.all([
    historyIndex.expire(old),
    // The user's deletion of one of a page's visits sends the same event as expiry.
    pages.length === 0 && historyIndex.recheckLastVisits(),
    old.length > 0 && registry.expire(removalOf(old)),
    // Pages that the index lacks are redirects and error pages, which expire every day, or the last
    // pages of the previous session. An index that is still loading may turn out to have them.
    unknown.length > 0 && registry.forget(removalOf(unknown)),
    unknown.length > 0 && !historyIndex.isReady && historyIndex.remove(unknown),
  ]);
}

async function onVisited({ url = "", lastVisitTime }: History.HistoryItem): Promise<void> {
  if (isOwnUrl(url)) return;
  const page = pageKey(url);
  await Promise.all([
    historyIndex.visited(lastVisitTime),
    recentVisits.update(({ pages, since = Infinity }) => ({
      since: Math.min(since, lastVisitTime ?? Date.now()),
      pages: pages.includes(page) ? pages : [page, ...pages].slice(0, MAX_RECENT_VISITS),
      latest: { url, time: lastVisitTime ?? 0 },
    })),
  ]);
}

export function followHistory(registry: Registry, audit: HistoryAudit): void {
  browser.history.onVisited.addListener((item) => {
    onVisited(item).catch(report("Could not note a visit."));
  });
  // Chromium reports a visit before the page has a title, and sends no history event for the title.
  browser.tabs.onUpdated.addListener((_, { title }, { url }) => {
    if (title && !isOwnUrl(url)) void historyIndex.visited();
  });
  browser.history.onVisitRemoved.addListener((removal) => {
    onRemoved(removal, registry, audit).catch(failed);
  });
  audit.start();
}
