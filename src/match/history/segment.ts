/**
 * A segment is a block of visited pages in columns, with its word index: compact, and storable as
 * it is.
 */

import { sumBy } from "es-toolkit";
import * as v from "valibot";
import { clip } from "../fields";
import { buildWordIndex, WORD_INDEX, type WordIndex } from "../index/word-index";
import { KEY_RANGE, type PageKey, pageKey } from "../page-key";
import { buildColumns, type Columns, type Visited } from "../pages/columns";
import type { Work } from "../work";
import { visitedFields } from "./history-tables";

/** Rows are sorted by key, so a page is found without reading any text. */
export interface Segment extends Columns {
  readonly keys: Float64Array;
  /** Each row's URL and title in UTF-8. Few rows are ever read, so a waking decodes none ahead. */
  readonly texts: Uint8Array;
  /** Where each row starts in `texts`. One extra entry marks the end. */
  readonly textStarts: Uint32Array;
  readonly urlLengths: Uint32Array;
  readonly words: WordIndex;
}

/** Checks that a segment that was read back has every column, each of the right length. */
export const SEGMENT: v.GenericSchema<unknown, Segment> = v.pipe(
  v.object({
    keys: v.instance(Float64Array),
    texts: v.instance(Uint8Array),
    textStarts: v.instance(Uint32Array),
    urlLengths: v.instance(Uint32Array),
    bases: v.instance(Float64Array),
    looks: v.instance(Float64Array),
    hosts: v.instance(Uint32Array),
    flags: v.instance(Uint8Array),
    typed: v.instance(Uint16Array),
    visits: v.instance(Uint32Array),
    lastVisits: v.instance(Float64Array),
    words: WORD_INDEX,
  }),
  v.check(
    ({ texts, textStarts, words: { rows }, ...perRow }) =>
      textStarts[rows] === texts.length &&
      Object.values(perRow).every(({ length }) => length === rows),
  ),
);

/** A UTF-16 code unit takes at most this many bytes in UTF-8. */
const MAX_BYTES_PER_UNIT = 3;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

function* encodeTexts(pages: readonly Visited[]): Work<Pick<Segment, "texts" | "textStarts">> {
  const encoder = new TextEncoder();
  const units = sumBy(pages, ({ url, title }) => url.length + clip(title).length);
  const bytes = new Uint8Array(units * MAX_BYTES_PER_UNIT);
  const textStarts = new Uint32Array(pages.length + 1);
  for (const [row, { url, title }] of pages.entries()) {
    const { written } = encoder.encodeInto(url + clip(title), bytes.subarray(textStarts[row]));
    textStarts[row + 1] = textStarts[row] + written;
    if (row % 256 === 0) yield;
  }
  return { texts: bytes.slice(0, textStarts[pages.length]), textStarts };
}

/** `pages` must have distinct URLs. */
export function* buildSegment(pages: readonly Visited[]): Work<Segment> {
  const byKey = new Map<number, Visited>();
  for (const page of pages) {
    if (byKey.set(pageKey(page.url), page).size % 256 === 0) yield;
  }
  const keys = Float64Array.from(byKey.keys()).sort();
  const rows = Array.from(keys).flatMap((key) => byKey.get(key) ?? []);
  yield;
  return {
    keys,
    ...(yield* encodeTexts(rows)),
    urlLengths: Uint32Array.from(rows, ({ url }) => url.length),
    ...(yield* buildColumns(rows)),
    words: yield* buildWordIndex(rows.length, (row) => visitedFields(rows[row])),
  };
}

/**
 * Returns the row of `key`, or -1. Keys are spread evenly, so a key's size nearly gives its row.
 */
export function rowOfKey({ keys }: Segment, key: PageKey): number {
  const last = keys.length - 1;
  let row = Math.floor((key / KEY_RANGE) * keys.length);
  const closer = row + Math.round(((key - keys[row]) / KEY_RANGE) * keys.length);
  row = Math.max(0, Math.min(closer, last));
  while (row < last && keys[row] < key) row++;
  while (row > 0 && keys[row] > key) row--;
  return keys[row] === key ? row : -1;
}

export function pageAt(segment: Segment, row: number): Visited {
  const { texts, textStarts, urlLengths, visits, typed, lastVisits } = segment;
  const text = decoder.decode(texts.subarray(textStarts[row], textStarts[row + 1]));
  return {
    url: text.slice(0, urlLengths[row]),
    title: text.slice(urlLengths[row]),
    visits: visits[row],
    typed: typed[row],
    lastVisit: lastVisits[row],
  };
}
