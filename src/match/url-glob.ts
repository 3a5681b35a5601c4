/** Globs that must match all of an address, for exclusions and the user's own sources. */

import { addressOf, hostLength, withoutPort } from "./address";
import { clip } from "./fields";
import { needleOf, needsOf, type RequiredWord } from "./finders/finder";
import { expandBraces, piecesOf } from "./finders/glob";
import { splitUrl } from "./pages/identity";

/**
 * A predicate on URLs. Every URL that passes contains the words in `needs`, so a word index can
 * rule out most rows before `test` runs.
 */
export interface UrlTest {
  readonly needs: readonly RequiredWord[];
  test(url: string): boolean;
}

function normalize(url: string): string {
  return needleOf(addressOf(url), false);
}

/**
 * Compiles a glob that must match a whole text. The pieces between stars have fixed lengths, so
 * taking the leftmost match of each piece never requires backtracking.
 */
function wholeMatcher(pattern: string): (text: string) => boolean {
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

/**
 * Lists a host and its parent domains, with and without the port: `a.b.com:80`, `a.b.com`,
 * `b.com:80` and so on.
 */
function hostsOf(address: string): string[] {
  const labels = address.slice(0, hostLength(address)).split(".");
  return labels.flatMap((_, n) => [
    labels.slice(n).join("."),
    withoutPort(labels.slice(n).join(".")),
  ]);
}

function testOf(pattern: string): (address: string) => boolean {
  const ending = /^\*\.[^./]+$/.test(pattern);
  // As in the browser's own patterns, `*.example.com` matches `example.com`.
  const matches = wholeMatcher(ending ? pattern : pattern.replace(/^\*\./, ""));
  const open = wholeMatcher(pattern);
  if (pattern.includes("/") && !/(?<!\\)\*/.test(pattern)) return open;
  return (address) => {
    const path = address.slice(hostLength(address));
    const paths = [
      path,
      path.replace(/[?#].*/s, ""),
      ...(ending || pattern.includes("/") ? [] : [""]),
    ];
    return (
      open(address) || hostsOf(address).some((host) => paths.some((rest) => matches(host + rest)))
    );
  };
}

function withPath(address: string): string {
  return /^[^/?#]*\//.test(address) ? address : addSlash(address);
}

function addSlash(address: string): string {
  return address.replace(/(?=[?#])|$/, "/");
}

/**
 * Returns the forms of a URL that a glob is tested against: the URL itself, and the URL without
 * tracking parameters, with and without its final slash and its anchor.
 */
function addressesOf(url: string): string[] {
  const { base, anchor } = splitUrl(url);
  const forms = [withPath(base), addSlash(base)];
  return [...new Set([url, ...forms.flatMap((form) => [form, form + anchor])])].map(normalize);
}

/**
 * Removes tracking parameters from a pattern without wildcards, so that it matches the page itself.
 * Normalizing can make a wildcard, as of the full-width `？`.
 */
function withoutTracking(pattern: string): string {
  if (!pattern.includes("\\?") || /(?<!\\)[*?[{]/.test(normalize(pattern))) return pattern;
  const { base, anchor } = splitUrl(`https://${unescaped(pattern).replace(/^https?:\/\//i, "")}`);
  return escaped(withPath(base) + anchor);
}

/**
 * Escapes the characters that have a meaning in a glob, and their percent-escapes, since a glob is
 * decoded.
 */
export function escaped(text: string): string {
  return text.replace(/[*?[\]{}\\]|%(?:2a|3f|5[b-d]|7[bd])/gi, "\\$&");
}

export function unescaped(pattern: string): string {
  return pattern.replace(/\\(.)/gs, "$1");
}

/**
 * Returns a glob in the form in which it is compiled: like an address, decoded and in lower case.
 */
export function normalizedGlob(text: string): string {
  return normalize(withoutTracking(text.replace(/^\*:\/\//, "")));
}

/**
 * Matches a URL that may read differently as an address: one with escapes, Punycode or other than
 * ASCII.
 */
const ENCODED = /[^ -$&-~]|xn--/;

/** A quick test that rules out most URLs, since listing the addresses of a URL is slow. */
function lacksAny(url: string, needs: readonly RequiredWord[]): boolean {
  const lower = url.toLowerCase();
  return needs.some(({ text }) => !lower.includes(text)) && !ENCODED.test(lower);
}

/**
 * Compiles a URL glob, or returns undefined if it is invalid. A glob that names a host or has a
 * star also matches subdomains, ports and queries.
 */
export function urlGlob(text: string): UrlTest | undefined {
  const pattern = normalizedGlob(text);
  try {
    const tests = expandBraces(pattern).map(testOf);
    const plain = pattern.split(/[{[].*[}\]]|\\\w?|[*?]/).filter(Boolean);
    const needs = plain.flatMap((part) => needsOf(needleOf(part, false)));
    const matches = (address: string): boolean => tests.some((test) => test(address));
    return {
      needs,
      test(whole) {
        const url = clip(whole);
        return !lacksAny(url, needs) && addressesOf(url).some(matches);
      },
    };
  } catch {
    return undefined;
  }
}

/** Returns a glob with no wildcards for the URL, in decoded form where that still matches. */
export function globOfPage(url: string): string {
  const [readable, encoded] = [addressOf(clip(url)), clip(url)].map((text) => escaped(text).trim());
  return urlGlob(readable)?.test(url) ? readable : encoded;
}

/**
 * Returns one glob for several URLs of the same page. The glob keeps the anchor only if all the
 * URLs with the first one's base have that anchor.
 */
export function globOfSpellings(urls: readonly string[]): string {
  const [{ base, anchor }, ...others] = urls.map(splitUrl);
  const anchors = others.filter((other) => other.base === base).map((other) => other.anchor);
  // Without a slash, the pattern would name the whole site.
  const address = withPath(base);
  const pattern = globOfPage(address + (anchors.every((other) => other === anchor) ? anchor : ""));
  return urlGlob(pattern)?.test(urls[0]) ? pattern : globOfPage(urls[0]);
}
