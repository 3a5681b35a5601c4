/** Goes to a match, whether its tab is still open, asleep, closed or on another page by now. */

import { goToTab, openInBackground } from "../../actions/navigation";
import { ALL_SITES } from "../../completion/candidate";
import type { Context } from "../../completion/context";
import { baseKey } from "../../match/pages/identity";
import { urlAt } from "../../match/text-fragment";
import { callPage, RestrictedPageError } from "../../platform/agent";
import { sleep } from "../../platform/async";
import { findTab } from "../../platform/find";
import { isGranted } from "../../platform/permissions";
import { currentTabId } from "../../platform/tabs/tab-ids";
import { pagePreview } from "../../preview/page-preview";
import { listTabs, type TabCandidate } from "../tabs";
import { type Arrival, locate, type PageMatch, type WebPage } from "./matches";

const CHECK_MS = 100;
/** A page that is still loading after this long is searched as it is. */
const LOAD_MS = 10_000;
/** The pauses before each search of a page that has loaded. Its scripts may add the text late. */
const PAUSES_MS = [0, 300, 700, 1500];

/** The tab that was searched if it still shows the page, or else another that does. */
async function tabShowing(page: WebPage, context: Context): Promise<TabCandidate | undefined> {
  const searchedId = await currentTabId(page.tabId ?? -1);
  const key = baseKey(page.url);
  const tabs = (await listTabs(context)).filter(({ url }) => baseKey(url) === key);
  const isAlike = ({ incognito, container }: TabCandidate): boolean =>
    incognito === context.origin.incognito &&
    (page.container === undefined || container?.id === page.container?.id);
  return tabs.find(({ tabId }) => tabId === searchedId) ?? tabs.find(isAlike);
}

async function isLoading(tabId: number): Promise<boolean> {
  const tab = await findTab(tabId);
  if (!tab) throw new Error("That tab has been closed.");
  // Firefox reports a sleeping tab, and a new one that is still blank, as complete.
  return tab.status !== "complete" || tab.discarded === true || tab.url === "about:blank";
}

/** Scrolls to a match and highlights it. */
async function reveal(tabId: number, match: PageMatch): Promise<Arrival> {
  // A page that matched only by its title has no place to show.
  if (match.quote === "") return "shown";
  const list = match.level === undefined ? "line" : "heading";
  try {
    const lines =
      list === "line"
        ? (await callPage(tabId, "lines")).text.split("\n")
        : (await callPage(tabId, "headings")).map(({ text }) => text);
    const found = locate(match, lines);
    if (!found) return "missing";
    const isShown = await pagePreview.arrive({ tabId, place: { list, ...found } });
    await pagePreview.close(isShown ? [tabId] : []);
    return isShown ? "shown" : "missing";
  } catch (error) {
    if (!(error instanceof RestrictedPageError)) throw error;
    return (await isGranted(ALL_SITES)) ? "unreadable" : "needs-access";
  }
}

async function revealOnceLoaded(tabId: number, match: PageMatch): Promise<Arrival> {
  const deadline = Date.now() + LOAD_MS;
  while (Date.now() < deadline && (await isLoading(tabId))) await sleep(CHECK_MS);
  for (const pause of PAUSES_MS) {
    await sleep(pause);
    const arrival = await reveal(tabId, match);
    if (arrival !== "missing") return arrival;
  }
  return "missing-after-opening";
}

/** With `evenIfMissing`, an open tab is shown although the match is no longer in it. */
export async function goToMatch(
  page: WebPage,
  match: PageMatch,
  context: Context,
  evenIfMissing: boolean,
): Promise<Arrival> {
  const tab = await tabShowing(page, context);
  if (!tab) {
    // Without access to the page, only the browser can scroll it, and does so for a text fragment.
    const hasAccess = await isGranted(ALL_SITES);
    const url = hasAccess ? page.url : urlAt(page.url, match.quote ?? match.text);
    const tabId = await goToTab(await openInBackground({ ...page, url }, context));
    return hasAccess ? revealOnceLoaded(tabId, match) : "opened";
  }
  if (tab.asleep || tab.frozen || (await isLoading(tab.tabId)))
    return revealOnceLoaded(await goToTab(tab.tabId), match);
  const arrival = await reveal(tab.tabId, match);
  if (arrival !== "missing" || evenIfMissing) await goToTab(tab.tabId);
  return arrival;
}
