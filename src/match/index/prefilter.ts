/**
 * A prefilter tells which rows of a table may contain a word, so that a scan can skip the other
 * rows. It may report false positives, but never misses a match.
 *
 * A table with a word index uses that index as its prefilter. A small table without one, such as
 * the tabs, is prefiltered by a substring search through the joined text of all its rows.
 */

import type { Finder, RequiredWord } from "../finders/finder";
import type { Matcher, Term } from "../matcher";
import { lowerBound } from "../ranking";
import type { Table } from "../table";
import type { Work } from "../work";
import { rowsMeeting } from "./lookup";
import { rowsWithHits } from "./sparse";

export interface Prefilter {
  readonly rows: number;
  /** Returns an array that is non-zero for every row that meets `need`, and perhaps for others. */
  rowsMeeting(need: RequiredWord): Uint16Array;
}

/**
 * The sizes of table that get a text prefilter. A smaller table is as fast to scan as to prefilter,
 * and a larger table should have a word index.
 */
const [LEAST_ROWS, MOST_ROWS] = [32, 4000];
const ROWS_PER_STEP = 32;
/**
 * The size of the cache of results. Every style looks up the same words, as does the next
 * keystroke.
 */
const CACHED_WORDS = 64;

/** Caches each table's prefilter by the table's `fields` function, which all its copies share. */
const textPrefilters = new WeakMap<Table["fields"], Prefilter>();

/**
 * Marks each row whose text has the needle. `starts` says where each row's text starts in `all`.
 */
function markRows(all: string, starts: Uint32Array, needle: string, found: Uint16Array): void {
  for (let at = all.indexOf(needle); at >= 0 && at < all.length; ) {
    const next = lowerBound(starts, at + 1);
    found[next - 1] = 1;
    at = all.indexOf(needle, starts[next]);
  }
}

function* textPrefilterOf(table: Table): Work<Prefilter> {
  const rows = table.priors.length;
  const lines: string[] = [];
  const starts = new Uint32Array(rows + 1);
  const eastAsian = new Uint16Array(rows);
  for (let row = 0; row < rows; row++) {
    const fields = table.fields(row);
    const texts = fields.flatMap((field) => [field, ...field.respellings]);
    lines.push(`${texts.map(({ lower }) => lower).join(" ")}\n`);
    starts[row + 1] = starts[row] + lines[row].length;
    eastAsian[row] = Number(fields.some((field) => field.eastAsian));
    if (row % ROWS_PER_STEP === 0) yield;
  }
  const all = lines.join("");
  const known = new Map<string, Uint16Array>();
  return {
    rows,
    rowsMeeting({ text, or = [], typos, spelling }) {
      if (typos) return new Uint16Array(rows).fill(1);
      const needles = [text, ...or.map((form) => form.text)];
      const key = `${needles} ${spelling !== undefined}`;
      let found = known.get(key);
      if (found) return found;
      found = spelling ? eastAsian.slice() : new Uint16Array(rows);
      for (const needle of needles) markRows(all, starts, needle, found);
      if (known.size >= CACHED_WORDS) known.clear();
      known.set(key, found);
      return found;
    },
  };
}

/** Returns a table's prefilter, or undefined if all the table's rows must be scanned. */
export function* prefilterOf(table: Table): Work<Prefilter | undefined> {
  const index = table.words?.();
  if (index) return { rows: index.rows, rowsMeeting: (need) => rowsMeeting(index, need) };
  const rows = table.priors.length;
  if (rows < LEAST_ROWS || rows > MOST_ROWS) return undefined;
  const prefilter = textPrefilters.get(table.fields) ?? (yield* textPrefilterOf(table));
  textPrefilters.set(table.fields, prefilter);
  return prefilter;
}

const FEW_ROWS = 8;

/** Returns one set of rows for each word that the finder needs. A matching row is in every set. */
function setsFor(prefilter: Prefilter, { needs }: Finder): Uint16Array[] {
  return needs.map((need) => prefilter.rowsMeeting(need));
}

function isInAll(sets: readonly Uint16Array[], row: number): boolean {
  for (let n = 0; n < sets.length; n++) if (sets[n][row] === 0) return false;
  return true;
}

/**
 * Returns the slack that a row spends by lacking a term as typed. A required term costs `Infinity`.
 */
function costOf({ otherwise }: Term): number {
  return otherwise?.cost ?? Infinity;
}

/**
 * Returns a first set of candidates: the rows that may contain one of the longest terms as typed.
 * Long terms are used because they are likely to be rare. Terms are added until lacking all of them
 * would cost more than the slack, so no match is lost. Returns undefined if every row is a
 * candidate.
 */
function rowsWithLongTerms(
  prefilter: Prefilter,
  { wanted, slack }: Matcher,
): Uint32Array | undefined {
  const known = wanted
    .filter(({ finder }) => finder.needs.length > 0)
    .sort((a, b) => b.text.length - a.text.length);
  const required = known.find((term) => costOf(term) > slack);
  const lists: Uint32Array[] = [];
  let cost = 0;
  for (const term of required ? [required] : known) {
    lists.push(rowsWithHits(prefilter.rowsMeeting(term.finder.needs[0])).slice());
    cost += costOf(term);
    if (cost > slack) return union(lists, prefilter.rows);
  }
  return undefined;
}

function union(lists: readonly Uint32Array[], rows: number): Uint32Array {
  if (lists.length === 1) return lists[0];
  const marks = new Uint16Array(rows);
  for (const list of lists) for (let at = 0; at < list.length; at++) marks[list[at]] = 1;
  return rowsWithHits(marks).slice();
}

/** Drops the rows for which `isKept` is false, in place. */
function keep(rows: Uint32Array, isKept: (row: number) => boolean): Uint32Array {
  let count = 0;
  for (let at = 0; at < rows.length; at++) if (isKept(rows[at])) rows[count++] = rows[at];
  return rows.subarray(0, count);
}

/**
 * Returns the rows that may match, and so must be scanned. Filtering stops once few rows remain,
 * because scanning those is faster than another lookup.
 */
export function* rowsToRead(prefilter: Prefilter, matcher: Matcher): Work<Uint32Array> {
  let rows = rowsWithLongTerms(prefilter, matcher) ?? allRows(prefilter.rows);
  const spent = new Uint8Array(rows.length > FEW_ROWS ? prefilter.rows : 0);
  for (const term of matcher.wanted) {
    if (rows.length <= FEW_ROWS) break;
    const asTyped = setsFor(prefilter, term.finder);
    const cost = Math.min(costOf(term), matcher.slack + 1);
    rows = keep(rows, (row) => {
      if (!isInAll(asTyped, row)) spent[row] += cost;
      return spent[row] <= matcher.slack;
    });
    yield;
  }
  // The loose alternatives come last, because typos are slow to look up.
  for (const { finder, otherwise } of matcher.wanted) {
    if (!otherwise || rows.length <= FEW_ROWS) continue;
    const asTyped = setsFor(prefilter, finder);
    if (rows.every((row) => isInAll(asTyped, row))) continue;
    const loose = setsFor(prefilter, otherwise.finder);
    rows = keep(rows, (row) => isInAll(asTyped, row) || isInAll(loose, row));
    yield;
  }
  return rows;
}

function allRows(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}
