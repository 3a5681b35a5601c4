/** Globs that must match all of an address, for exclusions and the user's own sources. */

import { addressOf, hostLength } from "./address";
import { clip } from "./fields";
import { type Need, needleOf } from "./finders/finder";
import { expandBraces, piecesOf } from "./finders/glob";
import { literal } from "./finders/literal";

/** A test of URLs. Every URL that passes holds the `needs`, so a word index can spare most the test. */
export interface UrlTest {
  readonly needs: readonly Need[];
  test(url: string): boolean;
}

function normal(url: string): string {
  return needleOf(addressOf(url), false);
}

/** Pieces have a fixed length, so the leftmost match of each is always good enough. */
function whole(pattern: string): (text: string) => boolean {
  const pieces = piecesOf(pattern);
  const closed = !/(?<!\\)\*$/.test(pattern);
  const sought = pieces.map(({ source }, n) => {
    const start = n === 0 && !pattern.startsWith("*") ? "^" : "";
    return new RegExp(`${start}(?:${source})${closed && n === pieces.length - 1 ? "$" : ""}`, "g");
  });
  return (text) => {
    let from = 0;
    return sought.every((piece) => {
      piece.lastIndex = from;
      const found = piece.test(text);
      from = piece.lastIndex;
      return found;
    });
  };
}

function testOf(pattern: string): (address: string) => boolean {
  const matches = whole(pattern);
  // As in the browser's own patterns, `*.example.com` takes in `example.com`.
  const bare = pattern.startsWith("*.") ? whole(pattern.slice(2)) : () => false;
  if (pattern.includes("/")) return (address) => matches(address) || bare(address);
  const subdomain = whole(`*.${pattern}`);
  return (address) => {
    const host = address.slice(0, hostLength(address));
    const named = (name: string): boolean => matches(name) || bare(name) || subdomain(name);
    return matches(address) || named(host) || named(host.replace(/:\d+$/, ""));
  };
}

/** With no slash it may also match a host, and then takes in its subdomains. Undefined if it is no glob. */
export function urlGlob(text: string): UrlTest | undefined {
  const pattern = normal(text.replace(/^\*:\/\//, ""));
  try {
    const tests = expandBraces(pattern).map(testOf);
    const plain = pattern.split(/\{.*\}|\[.*\]|[*?\\]/).filter(Boolean);
    return {
      needs: plain.flatMap((part) => literal(part, false).needs),
      test: (url) => tests.some((test) => test(normal(clip(url)))),
    };
  } catch {
    return undefined;
  }
}

/** The pattern for one page and no other. */
export function globOfPage(url: string): string {
  const address = addressOf(clip(url)) || url;
  return address.replace(/[*?[\]{}\\]/g, "\\$&");
}
