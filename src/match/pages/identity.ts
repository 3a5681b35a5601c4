/**
 * Decides which URLs lead to the same page. Such URLs are called spellings of the page: they may
 * differ in scheme, `www.`, final slash, tracking parameters or anchor, or be wrapped by a tab
 * suspender or Reader View.
 */

import { type PageKey, pageKey } from "../page-key";

const WEB = /^https?:\/\/(?:www\.)?/i;
/** Query parameters that say how a visitor came, and nothing about the page. */
const TRACKING =
  /^(?:utm_\w+|(?:fb|g|d|y|ms|tw|tt)cl[ik]+d|[gw]braid|gclsrc|gad_\w+|srsltid|_ga|_gl|mc_[ce]id|igsh(?:id)?|_hs(?:enc|mi)|mkt_tok|li_fat_id|oly_(?:anon|enc)_id|vero_(?:id|conv)|(?:pk|mtm)_(?:campaign|source|medium|kwd|keyword|content)|ref_(?:src|url))(?:=|$)/i;
/**
 * The tracking parameters that some pages read. `mkt_tok` identifies the reader on a newsletter's
 * pages, and `ref_url` may be the address to return to. A value with `;` or `?` may hold further
 * parameters.
 */
const MAYBE_NEEDED = /^(?:mkt_tok|ref_url)(?:=|$)|[;?]/i;
/** A parameter that signs the address, which then stops working if any other is removed. */
const SIGNATURE = /^(?:[\w-]*signature|sig|hmac)=/i;
const READER = /^(?:about:reader\?|chrome-distiller:|read:)/;
const SUSPENDER =
  /^[a-z-]+-extension:\/\/[^/]+\/(?:[^?#]*[/_-])?(?:suspend|park|discard|dormant|sleep|snooze)[^/?#]*[?#]/i;
/** Matches the parameters that tab suspenders append after a URL that they did not encode. */
const SUSPENDER_PARAMETERS = /&(?:title|ttl|favicon(?:url)?|icon|tabId|sessionId)=.*/is;
/**
 * An unread count or a bullet, as in "(3) Inbox", "Inbox [12]" or "• Chat". Four digits alone are a
 * year.
 */
const COUNTER = /[([](?:\d{1,3}(?:[,.]\d{3})*)\+?[)\]]|^\s*[•●*]\s/g;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // A stray percent sign: the text was not encoded after all.
  }
}

export function isSuspended(url: string): boolean {
  return SUSPENDER.test(url) && innerUrl(url) !== url;
}

function addressIn(wrapper: string): string {
  // The Great Suspender and its forks put `uri` last, and do not encode it.
  const [, last] = /[?#&]uri=(\w+:\/\/.*)/s.exec(wrapper) ?? [];
  if (last) return last;
  const [, value = ""] = /[?#&](?:uri|url|href)=(.*)/s.exec(wrapper) ?? [];
  if (/^\w+:\/\//.test(value)) return value.replace(SUSPENDER_PARAMETERS, "");
  const inner = decoded(value.split(/[&#]/)[0]);
  // Reader View keeps the place in the page in its own fragment.
  const fragment = READER.test(wrapper) && /#.*/s.exec(value)?.[0];
  return fragment ? inner.split("#")[0] + fragment : inner;
}

/** The page inside a tab suspender's or Reader View's URL. Any other URL is returned as it is. */
export function innerUrl(url: string): string {
  if (url.startsWith("http") || !(READER.test(url) || SUSPENDER.test(url))) return url;
  const inner = addressIn(url);
  if (READER.test(inner)) return innerUrl(inner);
  return /^(?:https?|file):\/\//i.test(inner) ? inner : url;
}

/** Whether a query's parameter, such as `utm_source=mail`, says only how a visitor came. */
export function isTracking(parameter: string): boolean {
  return TRACKING.test(parameter);
}

/**
 * Removes the tracking parameters from a web address, for passing it on. Every other character
 * stays as it is, which `URLSearchParams` would not ensure.
 */
export function withoutTracking(url: string): string {
  const [, page, query, fragment] = /^(https?:[^?#]*)\?([^#]*)(.*)/is.exec(url) ?? [];
  const parameters = query?.split("&");
  if (!parameters || parameters.some((one) => SIGNATURE.test(one))) return url;
  const kept = parameters.filter((one) => !TRACKING.test(one) || MAYBE_NEEDED.test(one));
  return kept.length > 0 ? `${page}?${kept.join("&")}${fragment}` : page + fragment;
}

export interface PageParts {
  /** The URL without web scheme, `www.`, final slash, tracking parameters and anchor. */
  readonly base: string;
  /**
   * The fragment with its `#`. Empty if there is none, or if the fragment is an application's
   * route, such as `#/inbox`, which is part of `base`.
   */
  readonly anchor: string;
}

export function splitUrl(spelling: string): PageParts {
  const url = innerUrl(spelling);
  const start = WEB.exec(url)?.[0].length;
  // Other schemes, such as `data:`, have rules of their own.
  if (start === undefined && !url.startsWith("file:")) return { base: url, anchor: "" };
  const hash = url.indexOf("#");
  const end = hash < 0 ? url.length : hash;
  const mark = url.indexOf("?");
  const pathEnd = mark < 0 || mark > end ? end : mark;
  const path = url.slice(start, url[pathEnd - 1] === "/" ? pathEnd - 1 : pathEnd);
  const kept =
    pathEnd === end
      ? []
      : url
          .slice(pathEnd + 1, end)
          .split("&")
          .filter((one) => one && !TRACKING.test(one));
  const base = kept.length > 0 ? `${path}?${kept.join("&")}` : path;
  // What follows `:~:` only tells the browser which text to highlight.
  const fragment =
    hash < 0
      ? ""
      : url
          .slice(hash)
          .replace(/:~:.*/s, "")
          .replace(/^#!?\/?$/, "");
  const isRoute = /^#!|\//.test(fragment);
  return isRoute ? { base: base + fragment, anchor: "" } : { base, anchor: fragment };
}

/**
 * Returns a hash that is equal for all spellings of a page. The disk caches hold these keys, so a
 * change to `splitUrl` needs a new cache version.
 */
export function baseKey(url: string): PageKey {
  return pageKey(splitUrl(url).base);
}

/** Whether two URLs lead to the same place in the same page, whatever their titles. */
export function isSamePlace(a: string, b: string): boolean {
  return a === b || canonicalUrl(a) === canonicalUrl(b);
}

export function canonicalUrl(url: string): string {
  const { base, anchor } = splitUrl(url);
  return base + anchor;
}

/** Removes unread counts and bullets from a title, so that titles can be compared. */
export function steadyTitle(title: string): string {
  return title.replace(COUNTER, " ").replace(/\s\s+/g, " ").trim();
}

/**
 * Whether two rows with the same `baseKey` are one page. With different anchors, the titles must
 * agree.
 */
export function isSamePage(
  a: { url?: string; title: string },
  b: { url?: string; title: string },
): boolean {
  return isSamePlace(a.url ?? "", b.url ?? "") || steadyTitle(a.title) === steadyTitle(b.title);
}
