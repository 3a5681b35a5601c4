/** Lists lines, headings or passages of kept text on a page that lasts, as Emacs's `occur` does. */

import { goToTab, openInBackground } from "../../actions/navigation";
import type { Candidate } from "../../completion/candidate";
import type { ActionWith } from "../../completion/category";
import type { Context } from "../../completion/context";
import { DONE, type Outcome, refuse } from "../../completion/outcome";
import { browser, isFirefox } from "../../platform/browser";
import { servePages } from "../../platform/served-pages";
import { isHiddenPage } from "../../platform/settings";
import { asOpenTab } from "../../platform/tabs/open-tabs";
import { currentTabId } from "../../platform/tabs/tab-ids";
import type { Feature } from "../feature";
import { listTabs } from "../tabs";
import { goToMatch } from "./go";
import { type Arrival, type Found, matchListOf, type WebPage } from "./matches";
import { listings } from "./store";

const PAGE_URL = browser.runtime.getURL("src/features/occur/page/index.html");

/** A line or a heading, which is in a tab, or a page that was found by its kept text. */
interface MatchCandidate extends Candidate {
  readonly tabId?: number;
  readonly number?: number;
  readonly level?: number;
  readonly quote?: string;
}

/** Gives each row its page. The rows of a tab that has closed are left out. */
async function withPages(rows: readonly MatchCandidate[], context: Context): Promise<Found[]> {
  const tabs = await listTabs(context);
  const pages = new Map<number | undefined, WebPage>();
  for (const knownId of new Set(rows.flatMap(({ tabId }) => tabId ?? []))) {
    const tabId = await currentTabId(knownId);
    const tab = tabs.find((one) => one.tabId === tabId);
    if (tab && !isHiddenPage(tab.url))
      pages.set(knownId, {
        url: tab.url,
        title: tab.title,
        tabId,
        container: tab.container ?? null,
      });
  }
  return rows.flatMap(({ tabId, title, url, passage, quote, highlights, number, level }) => {
    if (url && passage) return { ...passage.line, quote, page: { url, title } };
    const page = pages.get(tabId);
    return page ? { text: title, highlights, number, level, page } : [];
  });
}

async function openListing(rows: readonly MatchCandidate[], context: Context): Promise<Outcome> {
  if (context.origin.incognito && !isFirefox)
    return refuse("This browser cannot show a page of matches in a private window.");
  const listing = matchListOf(await withPages(rows, context), rows[0].query ?? "", Date.now());
  if (listing.groups.length === 0) return refuse("The page is hidden, or its tab has been closed.");
  // Each page has an address of its own, so that no two count as duplicates.
  const url = `${PAGE_URL}?${listing.time}`;
  await goToTab(await listings.add(listing, () => openInBackground({ url }, context)));
  return DONE;
}

async function go(tabId: number, matchId: number, evenIfMissing: boolean): Promise<Arrival> {
  const { windowId, url, title = "", incognito } = asOpenTab(await browser.tabs.get(tabId));
  const context: Context = { surface: "tab", origin: { tabId, windowId, url, title, incognito } };
  for (const { matches, ...page } of (await listings.of(tabId))?.groups ?? []) {
    const match = matches.find(({ id }) => id === matchId);
    if (match) return goToMatch(page, match, context, evenIfMissing);
  }
  throw new Error("That match is no longer kept.");
}

/** The page's title has the query. Chromium keeps a page out of history if its status is 404. */
async function outsideHistory(): Promise<Response> {
  const { body, headers } = await fetch(PAGE_URL);
  return new Response(body, { status: 404, headers });
}

const occur: ActionWith<"harmless", MatchCandidate> = {
  name: "occur",
  title: "As a page of matches",
  description: "A lasting list, in which each goes to its place",
  phrases: "export/keep/list matches/results",
  icon: "list",
  group: "Open",
  effect: "harmless",
  isExport: true,
  run: openListing,
};

/** Lines and headings can be exported in no other way, so the key needs no menu for them. */
const occurAtOnce: typeof occur = { ...occur, intent: "export" };

export const feature: Feature = {
  actions: { line: [occurAtOnce], heading: [occurAtOnce], "page-text": [occur] },
  data: { forget: listings.forget },
  hooks: {
    start() {
      listings.follow();
      servePages((url) => (url.startsWith(PAGE_URL) ? outsideHistory() : undefined));
    },
  },
  calls: { "occur.read": listings.of, "occur.go": go },
};
