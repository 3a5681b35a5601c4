/**
 * The patterns that “Label it” writes, and the addresses that patterns stand for. A written pattern
 * keeps the scheme and `www.`. Matching ignores those, but they let the page be opened again after
 * history has lost it.
 */

import { isBookmarklet } from "../../match/address";
import { MAX_FIELD_LENGTH } from "../../match/fields";
import type { Table } from "../../match/table";
import { typedAddress } from "../../match/typed-address";
import { escaped, globOfPage, unescaped, urlGlob } from "../../match/url-glob";

/** Returns a pattern for just this page, or undefined if the URL cannot be written as one. */
export function patternOfPage(url: string): string | undefined {
  if (url.length > MAX_FIELD_LENGTH || isBookmarklet(url)) return undefined;
  return [escaped(url), globOfPage(url)].find((pattern) => urlGlob(pattern)?.test(url));
}

/** Returns a pattern for a web page's host and its subdomains. */
export function patternOfSite(url: string): string | undefined {
  if (!/^https?:/i.test(url) || !URL.canParse(url)) return undefined;
  const pattern = escaped(new URL(url).origin);
  return urlGlob(pattern)?.test(url) ? pattern : undefined;
}

/**
 * Returns the URL that a pattern spells out: a page, a site's front page, or the start of the path
 * in `example.com/inbox/*`. A pattern such as `*.pdf` has none. `tables` tell which scheme a host
 * uses.
 */
export function urlOfPattern(pattern: string, tables: readonly Table[] = []): string | undefined {
  const fixed = pattern.replace(/^(?:\*:\/\/)?(?:\*\.(?=[^/]+\.))?|(?<!\\)\*+$/g, "");
  if (/[*[{]/.test(fixed.replace(/\\./gs, ""))) return undefined;
  const text = unescaped(fixed);
  const url = (typedAddress(text, tables) ?? typedAddress(`${text}/`, tables))?.url;
  return url && urlGlob(pattern)?.test(url) ? url : undefined;
}
