/**
 * Shortens a row's address to its host, the parts that matched, and the parts that tell the row
 * from its twins: `forge.test/acme/billing/pull/4811?tab=files` becomes `forge.test/…/4811`.
 */

import type { Highlight } from "../match/matcher";
import { isTracking } from "../match/pages/identity";
import { edgeFrom, joined } from "./pieces";
import type { CharRange, HighlightedText } from "./view";

export interface ShortAddress {
  /**
   * The host, with any scheme but `http` and `https`. A long host loses its start, and an
   * extension's id is left out.
   */
  readonly host: HighlightedText;
  /** What is shown of the path and the query. An ellipsis stands for each stretch left out. */
  readonly parts: HighlightedText;
  /** The path that follows `parts`, for the selected row. */
  readonly rest: string;
  /** Whether `parts` ends in the middle of a folder's name or a parameter. */
  readonly isCut: boolean;
}

/**
 * Rows of one host whose titles share this many first characters are twins: they may look the same
 * once their titles are cut.
 */
const TWIN_LENGTH = 32;
const MAX_DISTINCT_PARTS = 2;
/** A longer part, such as a document's id, is shown only around the place where it differs. */
const MAX_PART = 24;
const DIFFERENCE_LENGTH = 8;
/** No row has room for more characters of a host or of a path. */
const MAX_HOST = 80;
const MAX_REST = 200;

/** A `data:` address has no host, and its text could be made to end like one. */
const HOST = /^(?:data:|(?:(?:[a-z][\w+.-]*:)+\/\/)?[^/?#]*)/i;
/** The host that follows this scheme is an extension's id, which tells the reader nothing. */
const EXTENSION_SCHEME = /^(?:chrome|moz)-extension:\/\//;
/** A part is a folder, a file, a parameter with its value, or a fragment. */
const PART = /[^/?&#]+/g;
/** A parameter's name is needed for `page=2`, but not for `env=staging`. */
const NEEDLESS_NAME = /^[^=]*=(?=\p{L}{2})/u;
const PART_EDGE = /[/?&#]/;
const WORD_EDGE = /[/?&#=+_.,\s-]/;

function hostEndOf(address: string): number {
  return HOST.exec(address)?.[0].length ?? 0;
}

/** Rows with the same key are twins, so their addresses must show how they differ. */
export function twinKey(title: string, address: string): string {
  return `${address.slice(0, hostEndOf(address))} ${title.slice(0, TWIN_LENGTH)}`;
}

/** Widens a range to the edges of its part, or failing that to the edges of its word. */
function widened(text: string, [start, end]: CharRange): CharRange {
  const reach = (at: number, step: 1 | -1): number => {
    const edge = edgeFrom(text, at, step, PART_EDGE);
    return edge === at ? edgeFrom(text, at, step, WORD_EDGE) : edge;
  };
  return [reach(start, -1), reach(end, 1)];
}

function commonLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/**
 * The first part of an address that is not among a twin's parts. Tracking parameters do not count.
 */
function differenceFrom(
  address: string,
  parts: readonly RegExpExecArray[],
  theirs: ReadonlySet<string>,
): CharRange | undefined {
  const found = parts.find(([part]) => !theirs.has(part) && !isTracking(part));
  if (!found) return undefined;
  const { 0: part, index } = found;
  const name = NEEDLESS_NAME.exec(part)?.[0].length ?? 0;
  if (part.length - name <= MAX_PART) return [index + name, index + part.length];
  const common = Math.max(0, ...Array.from(theirs, (other) => commonLength(part, other)));
  const start = index + Math.min(common, part.length - DIFFERENCE_LENGTH);
  return widened(address, [start, start + DIFFERENCE_LENGTH]);
}

/** For each of the addresses of some twins, finds the ranges that tell it from the others. */
export function distinctParts(twins: readonly string[]): CharRange[][] {
  const parts = twins.map((address) => [...address.matchAll(PART)]);
  const sets = parts.map((own) => new Set(own.map(([part]) => part)));
  return twins.map((address, n) => {
    const ranges = sets.map((theirs) => differenceFrom(address, parts[n], theirs));
    const found = ranges.filter((range) => range !== undefined).sort((a, b) => a[0] - b[0]);
    return found.filter(([start], at) => start !== found[at - 1]?.[0]).slice(0, MAX_DISTINCT_PARTS);
  });
}

/** Appends a range of `whole`, with its highlights, to `start`. */
function extended(
  start: HighlightedText,
  { text, highlights = [] }: HighlightedText,
  [from, to]: CharRange,
): HighlightedText {
  const moved = (at: number): number => Math.min(Math.max(at, from), to) - from + start.text.length;
  const within = highlights
    .filter(([first, last]) => first < to && last > from)
    .map(([first, last, component]): Highlight => [moved(first), moved(last), component]);
  return {
    text: start.text + text.slice(from, to).toWellFormed(),
    highlights: [...(start.highlights ?? []), ...within],
  };
}

/**
 * An ellipsis for a stretch that is left out, between the slashes that the stretch has at its ends.
 */
function ellipsisFor(stretch: string): string {
  return stretch && `${stretch.startsWith("/") ? "/" : ""}…${stretch.endsWith("/") ? "/" : ""}`;
}

function shortHost(address: HighlightedText, end: number): HighlightedText {
  const [scheme] = EXTENSION_SCHEME.exec(address.text) ?? [];
  if (scheme && !address.highlights?.some(([first, last]) => first < end && last > scheme.length))
    return { ...extended({ text: "" }, address, [0, scheme.length]), text: `${scheme}…` };
  const start = Math.max(0, end - MAX_HOST);
  return extended({ text: start > 0 ? "…" : "" }, address, [start, end]);
}

/** Shortens an address. `distinct` are the ranges that `distinctParts` found for this address. */
export function shortAddress(
  address: HighlightedText,
  distinct: readonly CharRange[] = [],
): ShortAddress {
  const { text, highlights = [] } = address;
  const hostEnd = hostEndOf(text);
  const matches = highlights.map(([start, end]) => widened(text, [start, end]));
  // A local file has no host, so the file's name is shown in place of one.
  const name: CharRange[] = text.startsWith("file:")
    ? [[text.lastIndexOf("/", text.length - 2) + 1, text.length]]
    : [];
  let parts: HighlightedText = { text: "" };
  let at = hostEnd;
  for (const [start, end] of joined([[0, hostEnd], ...matches, ...distinct, ...name])) {
    const before = { ...parts, text: parts.text + ellipsisFor(text.slice(at, start)) };
    parts = extended(before, address, [Math.max(start, at), end]);
    at = end;
  }
  const [rest] = text.slice(at, at + MAX_REST).split(text.lastIndexOf("?", at) < 0 ? "?" : /[?&#]/);
  return {
    host: shortHost(address, hostEnd),
    parts,
    rest: rest.replace(/\/$/, "").toWellFormed(),
    isCut: at > hostEnd && at < text.length && !PART_EDGE.test(text.slice(at - 1, at + 1)),
  };
}
