/**
 * Builds the `Deletion` for each way in which pages leave history, and tells expiry from deletion.
 */

import { addressOf } from "../../match/address";
import { type PageKey, pageKey } from "../../match/page-key";
import { baseKey, innerUrl } from "../../match/pages/identity";
import { urlsIn } from "../../match/typed-url";
import { DAY } from "../../match/weights";
import { once } from "../../match/work";
import { browser, isFirefox } from "../../platform/browser";
import { siteOf } from "../../platform/urls";
import type { DatedTrace, Deletion, Trace } from "../deletion";
import { hasVisitBefore } from "./reader";

/** Chromium deletes visits at this age by itself, and reports that like a deletion by the user. */
const EXPIRY_AGE = 90 * DAY;
/** Firefox never trims the last week. The shortest retention in Brave and Vivaldi is a day. */
const LEAST_AGE = isFirefox ? 7 * DAY : DAY;
/**
 * Firefox expires old visits to URLs longer than this out of turn, whatever the size of history.
 */
const LONG_URL = 255;
const LONG_URL_AGE = 60 * DAY;
/** Visits this close together, as in a chain of redirects, may expire in any order. */
const SAME_MOMENT_MS = 1000;

/**
 * Whether the browser is known to expire visits at `EXPIRY_AGE`. Firefox trims history by size. In
 * Brave and Vivaldi the age is a setting, which extensions cannot read. Vivaldi can be recognized
 * only by a field of its windows.
 */
const hasFixedRetention = once(
  async () =>
    !isFirefox &&
    !("brave" in navigator) &&
    !(await browser.windows.getAll()).some((window) => "vivExtData" in window),
);

let isKnownNotVivaldi = false;

/** Like `hasFixedRetention`, but false until a window has shown that the browser is not Vivaldi. */
async function isRetentionCertain(): Promise<boolean> {
  if (isKnownNotVivaldi) return true;
  if (!(await hasFixedRetention())) return false;
  const windows = await browser.windows.getAll();
  isKnownNotVivaldi = windows.length > 0 && !windows.some((window) => "vivExtData" in window);
  return isKnownNotVivaldi;
}

/**
 * The time before which a visit that is gone counts as expired. Where the age is unknown, none
 * does.
 */
export async function expiryHorizon(): Promise<number> {
  return (await hasFixedRetention()) ? Date.now() - EXPIRY_AGE : -Infinity;
}

/**
 * Whether a visit is too young for the browser to have expired it. Unlike `expiryHorizon`, this
 * takes the shortest retention that the browser may have.
 */
export async function isTooYoungToExpire(time: number): Promise<boolean> {
  return time >= Date.now() - ((await hasFixedRetention()) ? EXPIRY_AGE : LEAST_AGE);
}

/**
 * Whether there is evidence that the user, and not expiry, removed a visit that is gone. Expiry
 * takes the oldest end of history, so a visit was deleted if an older one remains. Ask only after
 * the visit was found to be gone, since expiry may move on at any moment.
 */
export async function cannotHaveExpired(url: string, time: number): Promise<boolean> {
  if (await isRetentionCertain()) return time >= Date.now() - EXPIRY_AGE;
  if (time >= Date.now() - LEAST_AGE) return true;
  if (isFirefox && url.length > LONG_URL && time < Date.now() - LONG_URL_AGE) return false;
  return hasVisitBefore(Math.floor(time) - SAME_MOMENT_MS);
}

export async function hasVisits(url: string): Promise<boolean> {
  return (await browser.history.getVisits({ url })).length > 0;
}

/**
 * Whether the user deleted a page: history lacks it, although its last visit cannot have expired.
 */
export async function wasDeleted(url: string, lastVisit = Date.now()): Promise<boolean> {
  return lastVisit >= (await expiryHorizon()) && !(await hasVisits(url));
}

function keyOf({ url, page }: Trace): PageKey | undefined {
  return url === undefined ? page : pageKey(url);
}

/** A URL reduced to what a user would type: no scheme, `www.`, capitals or final slash. */
function typedForm(url: string): string {
  return addressOf(url).toLowerCase().replace(/\/$/, "");
}

/** Makes a test of whether a trace refers to one of the URLs, or to any page of `site`. */
function refersTo(urls: readonly string[], site?: string): (trace: Trace) => boolean {
  const keys = new Set(urls.map(pageKey));
  const addresses = new Set(urls.map(typedForm));
  const searches = urls
    .filter((url) => url.includes("?"))
    .map((url) => addressOf(url.replaceAll("+", " ")))
    .join("\n");
  const isOnSite = (url: string): boolean => site !== undefined && siteOf(innerUrl(url)) === site;
  return (trace) => {
    const { url, text } = trace;
    const key = keyOf(trace);
    if (key !== undefined && keys.has(key)) return true;
    if (url !== undefined && (isOnSite(url) || keys.has(pageKey(innerUrl(url))))) return true;
    if (text === undefined) return false;
    if (urlsIn(text).some((typed) => isOnSite(typed) || addresses.has(typedForm(typed))))
      return true;
    // Text that became a web search is known only by the address of the results.
    return key === undefined && searches.includes(`=${text.trim()}`);
  };
}

/**
 * Makes the `check` of a deletion that names its URLs. A record may keep another spelling of a
 * named URL, such as one with an anchor, so the browser is asked whether that spelling has gone
 * too.
 */
function checkWithSpellings(
  urls: readonly string[],
  isCertain: (trace: Trace) => boolean,
): Deletion["check"] {
  const bases = new Set(urls.map(baseKey));
  return async (trace) => {
    const { url, lastVisit } = trace;
    if (isCertain(trace)) return true;
    return url !== undefined && bases.has(baseKey(url)) && wasDeleted(url, lastVisit);
  };
}

/**
 * The user deleted these URLs. If `site` is given, the user also deleted every other page of it.
 */
export function deletionOf(urls: readonly string[], site?: string): Deletion {
  const isNamed = refersTo(urls, site);
  const includes = (trace: Trace): boolean => trace.isFromUnknownPage === true || isNamed(trace);
  const limitedTo = site === undefined ? urls : undefined;
  return {
    isEverything: false,
    urls,
    site,
    limitedTo,
    includes,
    check: checkWithSpellings(urls, includes),
  };
}

/**
 * The deletion for URLs that left history at an unknown age, or old enough to have expired. A
 * record that names such a URL is removed, unless the record itself shows that the page may have
 * expired.
 */
export function removalOf(urls: readonly string[]): Deletion {
  const isNamed = refersTo(urls);
  const includes = (trace: Trace): boolean => !trace.mayLackVisits && isNamed(trace);
  const isCertain = (trace: DatedTrace): boolean =>
    trace.lastVisit === undefined && includes(trace);
  const check = checkWithSpellings(urls, isCertain);
  return { isEverything: false, urls: [], limitedTo: urls, includes, check };
}

/** The user has just cleared all of history. */
export const CLEARING: Deletion = {
  isEverything: true,
  urls: [],
  includes: () => true,
  check: async () => true,
};

/** The user cleared all of history at some time before `before`, while the extension was off. */
export function clearingBefore(before: number): Deletion {
  const check: Deletion["check"] = async ({ time = before }) => time < before;
  return { ...CLEARING, isInferred: true, includes: () => false, check };
}

/**
 * Any page may have been deleted before `before` without being named. A page that the index lists
 * was not. For other pages the browser is asked, since it does not list a URL that redirects.
 * `knownUrls` serve to find the URL of a record that has only a key. A key with no known URL counts
 * as deleted.
 */
export function unnamedDeletion(
  before: number,
  isListed: (page: PageKey) => boolean,
  knownUrls: readonly string[],
): Deletion {
  const urlsByKey = once(() => new Map(knownUrls.map((url) => [pageKey(url), url])));
  const check = async (trace: DatedTrace): Promise<boolean> => {
    const { time = before, text = "", lastVisit } = trace;
    const key = keyOf(trace);
    if (time >= before || key === undefined || isListed(key)) return false;
    if (trace.url !== undefined) return wasDeleted(trace.url, lastVisit);
    const url = urlsIn(text).find((typed) => pageKey(typed) === key) ?? urlsByKey().get(key);
    if (url === undefined) return true;
    // History never has bookmarklets or the browser's own pages.
    return /^(?:https?|file):/.test(url) && wasDeleted(url);
  };
  return { isEverything: false, urls: [], includes: () => false, check };
}
