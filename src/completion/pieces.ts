/**
 * Says which parts of a row's text must stay in sight. The browser's layout then cuts the other parts,
 * and only as far as it must, so nothing here guesses at widths.
 */

import { hostLength } from "../match/address";
import type { Highlight } from "../match/matcher";
import type { HighlightedText } from "./view";

export interface Piece extends HighlightedText {
  readonly isKept: boolean;
}

type Span = readonly [start: number, end: number];

/** No row is wider than this many characters, and laying out more would only cost time. */
const MAX_LENGTH = 300;
/** An ellipsis in place of fewer characters than this would save no room. */
const MIN_CUT = 4;
/** How far a match is widened to reach the edge of its word. */
const WORD_REACH = 12;
/** How much of a title's start is kept beside a late match. */
const TITLE_START = 8;
/** How much text is kept on each side of a match in a passage. */
const CONTEXT = 10;
/** Titles that agree this far may be cut before they differ. */
const TWIN_LENGTH = 32;
const MAX_TELLING_PARTS = 2;

const WORD_EDGE = /\s/;
const PART_EDGE = /[/?&#=]/;
const PART = /[^/?&#=]+/g;

/** Walks from `at` in the direction of `step` to the nearest edge. Where none is near, it stays. */
function edgeFrom(text: string, at: number, step: 1 | -1, edge: RegExp): number {
  for (let n = at; Math.abs(n - at) <= WORD_REACH; n += step) {
    const next = text[step > 0 ? n : n - 1];
    if (next === undefined || edge.test(next)) return Math.max(0, Math.min(n, text.length));
  }
  return /[\udc00-\udfff]/.test(text[at]) ? at + step : at;
}

function widened({ text, highlights = [] }: HighlightedText, edge: RegExp, by = 0): Span[] {
  return highlights.map(([start, end]) => [
    edgeFrom(text, start - by, -1, edge),
    edgeFrom(text, end + by, 1, edge),
  ]);
}

function joined(spans: readonly Span[]): Span[] {
  const all: Span[] = [];
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
    const [from, to] = all.at(-1) ?? [0, 0];
    if (start - to >= MIN_CUT) all.push([start, end]);
    else all.splice(-1, 1, [from, Math.max(to, end)]);
  }
  return all;
}

function piecesAround({ text, highlights = [] }: HighlightedText, kept: readonly Span[]): Piece[] {
  const piece = (from: number, to: number, isKept: boolean): Piece => ({
    isKept,
    text: text.slice(from, Math.min(to, from + MAX_LENGTH)).toWellFormed(),
    highlights: highlights
      .filter(([start, end]) => start >= from && end <= to)
      .map(([start, end, component]): Highlight => [start - from, end - from, component]),
  });
  const spans = kept.length > 0 ? joined([...kept, [text.length, text.length]]) : [];
  return [
    ...spans.flatMap(([start, end], n) => [
      piece(spans[n - 1]?.[1] ?? 0, start, false),
      piece(start, end, true),
    ]),
    piece(spans.at(-1)?.[1] ?? 0, text.length, false),
  ].filter((one) => one.text !== "");
}

/** A title keeps its start, and the words that matched. */
export function titlePieces(title: HighlightedText): Piece[] {
  const matches = widened(title, WORD_EDGE);
  const start: Span = [0, edgeFrom(title.text, TITLE_START, 1, WORD_EDGE)];
  return piecesAround(title, matches.length > 0 ? [start, ...matches] : []);
}

/** A passage keeps its matches, and a word or two on each side of them. */
export function passagePieces(passage: HighlightedText): Piece[] {
  return piecesAround(passage, widened(passage, WORD_EDGE, CONTEXT));
}

/** For each twin, the first part of the address that the twin lacks. */
function tellingParts(address: string, twins: readonly string[]): Span[] {
  const parts = Array.from(
    address.matchAll(PART),
    ({ 0: part, index }): Span => [index, index + part.length],
  );
  const telling = twins.map((twin) => {
    const theirs = new Set(twin.match(PART));
    return parts.find((span) => !theirs.has(address.slice(...span)));
  });
  return parts.filter((span) => telling.includes(span)).slice(0, MAX_TELLING_PARTS);
}

/** An address keeps its host, what matched, and what tells it from the addresses of its `twins`. */
export function addressPieces(address: HighlightedText, twins: readonly string[]): Piece[] {
  const { text } = address;
  const host: Span = [0, hostLength(text)];
  return piecesAround(address, [
    host,
    ...widened(address, PART_EDGE),
    ...tellingParts(text, twins),
  ]);
}

/** Rows with the same key look alike, unless their addresses show how they differ. */
export function twinKey(title: string, address: string): string {
  return `${address.slice(0, hostLength(address))} ${title.slice(0, TWIN_LENGTH)}`;
}
