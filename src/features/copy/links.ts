/** Links to pages as plain and as rich text, for the clipboard or a field of a page. */

import type { Clip } from "../../completion/outcome";
import { addressOf } from "../../match/address";
import { withoutTracking } from "../../match/pages/identity";
import type { Link } from "../../settings/list-text";

/** The schemes of addresses that hold code, which would run when the link is followed. */
const SCRIPT_SCHEMES = ["javascript:", "vbscript:", "data:"];

/**
 * Returns a link without its tracking parameters. The browser titles an untitled page with its
 * address, so such a title is dropped, because it would still contain the parameters.
 */
export function cleanLink({ title, url }: Link): Link {
  const clean = withoutTracking(url);
  const isUntitled = clean !== url && title.includes(url.slice(url.indexOf("?")).split("#")[0]);
  return { title: isUntitled ? "" : title, url: clean };
}

/**
 * A link's text, on one line. A link without a title would be invisible, so its address stands in.
 */
export function linkTextOf({ title, url }: Link): string {
  return (title.trim() || addressOf(url)).replace(/\s+/g, " ");
}

export function isSafeToLink(url: string): boolean {
  return URL.canParse(url) && !SCRIPT_SCHEMES.includes(new URL(url).protocol);
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

function htmlOf(link: Link): string {
  const url = escaped(link.url);
  return isSafeToLink(link.url) ? `<a href="${url}">${escaped(linkTextOf(link))}</a>` : url;
}

/**
 * Writes one link on each line: its address in the plain text, and its title in the rich text. An
 * address that holds code is text in both.
 */
export function linksTo(links: readonly Link[]): Required<Clip> {
  return { text: links.map(({ url }) => url).join("\n"), html: links.map(htmlOf).join("<br>") };
}
