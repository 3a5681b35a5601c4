/** Lists of URL globs, compiled once and tested against single URLs or whole tables. */

import { rowsMeeting } from "./index/lookup";
import { ABSENT, type Table } from "./table";
import { type UrlTest, urlGlob } from "./url-glob";
import type { Work } from "./work";

interface Compiled {
  readonly tests: readonly UrlTest[];
  /** Matching rows, cached by the table's `keys` array, which all copies of a table share. */
  readonly rows: WeakMap<Float64Array, ReadonlySet<number>>;
}

const compiled = new WeakMap<readonly string[], Compiled>();

function compile(globs: readonly string[]): Compiled {
  const known = compiled.get(globs) ?? {
    tests: globs.map((glob) => urlGlob(glob) ?? { needs: [], test: () => false }),
    rows: new WeakMap(),
  };
  compiled.set(globs, known);
  return known;
}

/** Returns the rows whose URL matches any of the globs. The result is cached for each table. */
export function* rowsMatching(table: Table, globs: readonly string[]): Work<ReadonlySet<number>> {
  const { tests, rows: known } = compile(globs);
  const earlier = known.get(table.keys);
  if (earlier) return earlier;
  const rows = new Set<number>();
  for (const test of tests) for (const row of yield* rowsPassing(table, test)) rows.add(row);
  known.set(table.keys, rows);
  return rows;
}

export function globsMatching(url: string, globs: readonly string[]): string[] {
  const { tests } = compile(globs);
  return globs.filter((_, n) => tests[n].test(url));
}

/** The rows that may pass a test, as far as the table's word index can tell. */
function likelyRows(table: Table, { needs }: UrlTest): number[] {
  const words = table.words?.();
  const filters = words ? needs.map((need) => rowsMeeting(words, need)) : [];
  const rows: number[] = [];
  next: for (let row = 0; row < table.priors.length; row++) {
    for (let n = 0; n < filters.length; n++) if (filters[n][row] === 0) continue next;
    rows.push(row);
  }
  return rows;
}

function passes(table: Table, row: number, { test }: UrlTest): boolean {
  const { url } = table.item(row);
  return url ? test(url) : false;
}

export function* rowsPassing(table: Table, urlTest: UrlTest): Work<number[]> {
  const rows: number[] = [];
  for (const row of likelyRows(table, urlTest)) {
    if (passes(table, row, urlTest)) rows.push(row);
    yield;
  }
  return rows;
}

/**
 * Returns the row with the highest prior of those that pass, or -1. Only a row that could win is
 * read.
 */
export function* bestRowPassing(table: Table, urlTest: UrlTest): Work<number> {
  let [best, highest] = [-1, ABSENT];
  for (const row of likelyRows(table, urlTest)) {
    if (table.priors[row] <= highest) continue;
    if (passes(table, row, urlTest)) [best, highest] = [row, table.priors[row]];
    yield;
  }
  return best;
}
