/**
 * Decides which address typed text stands for, and whether the user more likely means that address
 * than a search. The evidence is the form of the text and the hosts of the user's own pages.
 */

import { parse } from "tldts";
import { asciiHostOf } from "./address";
import { pageKey } from "./page-key";
import { ABSENT, type Table } from "./table";
import { type TypedUrl, typedUrl } from "./typed-url";

export interface TypedAddress extends TypedUrl {
  /** Whether the text is more likely this address than a search. */
  readonly isLikely: boolean;
}

/** Matches an address with port 80 or 443. Either port implies the scheme. */
const SCHEME_PORT = /^[^/]*:(?:80|443)(?:[/?#]|$)/;

/**
 * At most this many rows of one host are read from a table. That is enough to learn the scheme,
 * because a host seldom uses both.
 */
const MAX_ROWS = 200;

function urlsOn(host: string, { columns, priors, item }: Table): string[] {
  const hash = pageKey(host) >>> 0;
  const urls: string[] = [];
  for (let row = 0; row < priors.length && urls.length < MAX_ROWS; row++) {
    if (priors[row] === ABSENT || (columns && columns.hosts[row] !== hash)) continue;
    const { url = "" } = item(row);
    if (url.includes(host) && asciiHostOf(url) === host) urls.push(url);
  }
  return urls;
}

/**
 * Returns `url` with the scheme that the user's pages on its host have, http or https. The URL
 * keeps its own scheme if any page has that scheme. Returns undefined if no page is on the host.
 */
function withKnownScheme(url: string, tables: readonly Table[]): string | undefined {
  const [own, other] = url.startsWith("https:") ? ["https:", "http:"] : ["http:", "https:"];
  const host = asciiHostOf(url);
  let isKnown = false;
  for (const table of tables) {
    const urls = urlsOn(host, table);
    if (urls.some((known) => known.startsWith(own))) return url;
    isKnown ||= urls.length > 0;
  }
  return isKnown ? other + url.slice(own.length) : undefined;
}

/**
 * Matches text whose space is probably part of a path, because a slash or a file extension follows.
 */
const SPACED_PATH = /\s.*(?:\/|\.[a-z][a-z\d]{1,3}$)/i;

/**
 * Whether text that matches nothing is more likely this URL than a search: `example.org`, but not
 * `notes.txt`, `tcp/ip` or `example.org/a reviews`. `isKnown` says that the user has pages on its
 * host.
 */
function isLikelyUrl(text: string, { url, form }: TypedUrl, isKnown: boolean): boolean {
  if (form === "scheme" || form === "path") return true;
  const isReal = isKnown || url.startsWith("http:") || parse(url).isIcann === true;
  if (/\s/.test(text)) return isReal && SPACED_PATH.test(text);
  if (form === "short") return isKnown || text.endsWith("/");
  return isReal || text.includes("/");
}

export function typedAddress(text: string, tables: readonly Table[]): TypedAddress | undefined {
  const typed = typedUrl(text);
  if (!typed) return undefined;
  const { url, form } = typed;
  const lacksScheme = (form === "host" || form === "short") && !SCHEME_PORT.test(text);
  const known = lacksScheme ? withKnownScheme(url, tables) : undefined;
  // `tcp/ip basics` is not an address, unless the user has pages on a host named `tcp`.
  if (form === "short" && /\s/.test(text) && !known) return undefined;
  return { url: known ?? url, form, isLikely: isLikelyUrl(text, typed, known !== undefined) };
}
