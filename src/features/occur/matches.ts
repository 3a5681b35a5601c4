/**
 * What a page of matches lists, and how a match is found again in a web page that may have changed.
 */

import type { HighlightedText } from "../../completion/view";
import type { Highlight } from "../../match/matcher";
import { once } from "../../match/work";

export const MAX_MATCHES = 5000;
/** A listing may take this much of session storage, whose 10 MB the undo list needs too. */
export const MAX_BYTES = 1_500_000;

/** A longer line is cut down to the part around its first highlight. */
const EXCERPT = { before: 80, length: 320 };
const QUOTE_LENGTH = 96;

export interface PageMatch extends HighlightedText {
  /** Unique within a listing. */
  readonly id: number;
  /** The index among the web page's lines or headings. A passage of kept text has none. */
  readonly number?: number;
  /** Only a heading has a level. */
  readonly level?: number;
  /** The part of the line to look for, if `text` is only an excerpt. */
  readonly quote?: string;
}

export interface WebPage {
  readonly url: string;
  readonly title: string;
  /** The tab in which the page was searched. Kept text has none. */
  readonly tabId?: number;
  readonly container?: { readonly id: string; readonly name: string } | null;
}

export interface MatchGroup extends WebPage {
  readonly matches: readonly PageMatch[];
}

export interface MatchList {
  readonly query: string;
  readonly time: number;
  readonly groups: readonly MatchGroup[];
  /** How many matches were over the limits. */
  readonly omitted: number;
}

/** A match as the prompt found it, with the whole of its line. */
export interface Found extends Omit<PageMatch, "id"> {
  readonly page: WebPage;
}

/** What came of going to a match. */
export type Arrival =
  | "shown"
  /** The page is on show, and the browser was asked to scroll to the text. */
  | "opened"
  /** The text is gone from an open tab, so the user stays on the page of matches. */
  | "missing"
  /** In the remaining cases the page is on show, but not at the match. */
  | "missing-after-opening"
  | "unreadable"
  | "needs-access";

const words = once(() => new Intl.Segmenter(undefined, { granularity: "word" }));

export function bytesOf(text: string): number {
  return new TextEncoder().encode(text).length;
}

function shifted(highlights: readonly Highlight[], by: number, length: number): Highlight[] {
  return highlights
    .map(([start, end, n]): Highlight => [Math.max(start + by, 0), Math.min(end + by, length), n])
    .filter(([start, end]) => start < end);
}

function excerptOf(text: string, highlights: readonly Highlight[] = []): Omit<PageMatch, "id"> {
  if (text.length <= EXCERPT.length) return { text, highlights };
  const segments = words().segment(text);
  // Cuts fall between words, unless the word is as long as a hash or an address.
  const cutAt = (at: number): number => {
    const { index = text.length } = segments.containing(Math.max(at, 0)) ?? {};
    return at - index < EXCERPT.before ? index : at - Number(/[\udc00-\udfff]/.test(text[at]));
  };
  const first = highlights.length > 0 ? Math.min(...highlights.map(([start]) => start)) : 0;
  const from = cutAt(first - EXCERPT.before);
  const to = cutAt(Math.min(from + EXCERPT.length, text.length));
  const start = (from > 0 ? "…" : "") + text.slice(from, to);
  return {
    text: to < text.length ? `${start}…` : start,
    highlights: shifted(highlights, Number(from > 0) - from, start.length),
    quote: text
      .slice(cutAt(first), Math.min(cutAt(first) + QUOTE_LENGTH, to))
      .replace(/\p{Cs}$/u, ""),
  };
}

/**
 * Groups the first of `all` that are within the limits by page, and puts each page's matches in the
 * page's order. Matches of one page must share one `page` object.
 */
export function matchListOf(all: readonly Found[], query: string, time: number): MatchList {
  const byPage = new Map<WebPage, PageMatch[]>();
  let [id, bytes] = [0, 0];
  for (const { page, ...found } of all.slice(0, MAX_MATCHES)) {
    const excerpt = found.quote === undefined && excerptOf(found.text, found.highlights);
    const match = { ...found, ...excerpt, id };
    bytes += bytesOf(JSON.stringify(byPage.has(page) ? match : { ...page, matches: [match] })) + 1;
    if (bytes > MAX_BYTES) break;
    if (!byPage.get(page)?.push(match)) byPage.set(page, [match]);
    id++;
  }
  const groups = Array.from(byPage, ([page, matches]) => ({
    ...page,
    matches: matches.sort((a, b) => (a.number ?? 0) - (b.number ?? 0)),
  }));
  return { query, time, groups, omitted: all.length - id };
}

/**
 * Finds a match among the lines or headings that its page has now. Of several with the match's
 * text, the one nearest to the match's old position is taken.
 */
export function locate(
  { text, highlights = [], quote, number = 0 }: Omit<PageMatch, "id">,
  lines: readonly string[],
): { number: number; text: string; spans: [start: number, end: number][] } | undefined {
  let best: number | undefined;
  for (const [n, line] of lines.entries()) {
    const isNearer = best === undefined || Math.abs(n - number) < Math.abs(best - number);
    if (isNearer && (quote === undefined ? line === text : line.includes(quote))) best = n;
  }
  if (best === undefined) return undefined;
  const line = lines[best];
  const by = line.indexOf(quote ?? "") - text.indexOf(quote ?? "");
  const spans = highlights
    .filter(
      ([start, end]) => start + by >= 0 && line.startsWith(text.slice(start, end), start + by),
    )
    .map(([start, end]): [number, number] => [start + by, end + by]);
  return { number: best, text: line, spans };
}
