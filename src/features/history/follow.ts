/** Keeps the index in step with the browser's history, and tells every feature of deletions. */

import { type PageKey, pageKey } from "../../match/page-key";
import { browser, type History, isOwnUrl } from "../../platform/browser";
import { report } from "../../platform/problems";
import { allBookmarks } from "../bookmarks";
import type { Deletion } from "../feature";
import type { HistoryAudit } from "./audit";
import { mayHaveExpired } from "./expiry";
import { historyIndex } from "./history-index";

/** Bookmarked pages are checked this long after the last deletion, since deletions come in bursts. */
const AUDIT_DELAY_MS = 200;

type Forget = (deletion: Deletion) => Promise<void>;

let bookmarkAudit: ReturnType<typeof setTimeout> | undefined;

async function forgetUrls(
  urls: readonly string[],
  forget: Forget,
  deletedByUser: readonly string[],
): Promise<void> {
  const deleted = new Set(urls.map(pageKey));
  await Promise.all([
    historyIndex.remove(urls),
    forget({ kind: "named", urls, deletedByUser, includes: (page) => deleted.has(page) }),
  ]);
}

/** When a span of time is cleared, Chromium does not name the bookmarked pages that go with it. */
async function auditBookmarks(forget: Forget): Promise<void> {
  const since = Date.now();
  const [find, { urls }] = await Promise.all([historyIndex.loadLookup(), allBookmarks.get()]);
  if (!find) return;
  const unvisited: string[] = [];
  const deletedByUser: string[] = [];
  const unknown = new Set<PageKey>();
  for (const url of urls) {
    const known = find(pageKey(url));
    if (!known) unknown.add(pageKey(url));
    else if ((await browser.history.getVisits({ url })).length === 0) {
      unvisited.push(url);
      if (!(await mayHaveExpired(known.lastVisit))) deletedByUser.push(url);
    }
  }
  if (unvisited.length > 0) await forgetUrls(unvisited, forget, deletedByUser);
  // A page whose visits came and went while the worker slept never reached the index.
  if (unknown.size > 0)
    await forget({
      kind: "unnamed",
      includes: (page, notedAt = 0) => notedAt < since && unknown.has(page),
    });
}

async function onRemoved(
  { allHistory, urls = [] }: History.OnVisitRemovedRemovedType,
  forget: Forget,
  audit: HistoryAudit,
): Promise<void> {
  if (allHistory) {
    await Promise.all([historyIndex.reset(), forget({ kind: "all", includes: () => true })]);
    return;
  }
  if (urls.length === 0) return audit.reread();
  const pages = urls.filter((url) => !isOwnUrl(url));
  if (pages.length === 0) return;
  // Only the index still knows when the pages were last visited.
  await historyIndex.loadCached();
  const areExpired = await Promise.all(
    pages
      .map((url) => historyIndex.peek(pageKey(url)))
      .map((known) => known && mayHaveExpired(known.lastVisit)),
  );
  const deletedByUser = pages.filter((url, n) =>
    areExpired[n] === undefined ? historyIndex.wasHidden(url) : !areExpired[n],
  );
  await forgetUrls(pages, forget, deletedByUser);
  if (areExpired.every(Boolean)) return;
  clearTimeout(bookmarkAudit);
  bookmarkAudit = setTimeout(
    () => auditBookmarks(forget).catch(report("Could not check the history.")),
    AUDIT_DELAY_MS,
  );
}

export function followHistory(forget: Forget, audit: HistoryAudit): void {
  browser.history.onVisited.addListener(({ url, lastVisitTime }) => {
    if (!isOwnUrl(url))
      historyIndex.visited(lastVisitTime).catch(report("Could not note a visit."));
  });
  browser.tabs.onUpdated.addListener((_, { title }, { url }) => {
    if (title && !isOwnUrl(url)) void historyIndex.visited();
  });
  browser.history.onVisitRemoved.addListener((removal) => {
    onRemoved(removal, forget, audit).catch(report("Could not forget deleted pages."));
  });
  audit.start();
}
