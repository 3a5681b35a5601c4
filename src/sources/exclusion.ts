/** What the user's exclusion patterns hide, and the sources that list just that. */

import type { Candidate } from "../completion/candidate";
import type { Source } from "../completion/source";
import { ABSENT, type Table } from "../match/table";
import { type UrlTest, urlGlob } from "../match/url-glob";
import type { Work } from "../match/work";
import { settings } from "../stores/settings";
import { filtered, rowsPassing, withRows } from "./restriction";

const EXCLUDED_KEY = " ";

interface Compiled {
  readonly tests: readonly UrlTest[];
  /** By the table's keys, which all its copies share. */
  readonly rows: WeakMap<Float64Array, ReadonlySet<number>>;
}

const compiled = new WeakMap<readonly string[], Compiled>();

function compile(globs: readonly string[]): Compiled {
  const known = compiled.get(globs) ?? {
    tests: globs.flatMap((glob) => urlGlob(glob) ?? []),
    rows: new WeakMap(),
  };
  compiled.set(globs, known);
  return known;
}

/** The rows that any of the globs matches. They are worked out once for each table. */
export function* rowsMatching(table: Table, globs: readonly string[]): Work<ReadonlySet<number>> {
  const { tests, rows: known } = compile(globs);
  const earlier = known.get(table.keys);
  if (earlier) return earlier;
  const rows = new Set<number>();
  for (const test of tests) for (const row of yield* rowsPassing(table, test)) rows.add(row);
  known.set(table.keys, rows);
  return rows;
}

export function patternsHiding(url: string): string[] {
  const { exclusions } = settings.now;
  const { tests } = compile(exclusions);
  return exclusions.filter((_, n) => tests[n].test(url));
}

function* withoutExcluded(table: Table<Candidate>): Work<Table<Candidate>> {
  const priors = table.priors.slice();
  for (const row of yield* rowsMatching(table, settings.now.exclusions)) priors[row] = ABSENT;
  return { ...table, priors };
}

function* onlyExcluded(table: Table<Candidate>): Work<Table<Candidate>> {
  return withRows(table, yield* rowsMatching(table, settings.now.exclusions));
}

export function excluding(source: Source): Source {
  return settings.now.exclusions.length > 0 ? filtered(source, withoutExcluded) : source;
}

/** None while there are no patterns, so that a stray Space does not lead to an empty list. */
export function excludedOf(sources: readonly Source[]): Source[] {
  return (settings.now.exclusions.length > 0 ? sources : []).map((source) => ({
    ...filtered(source, onlyExcluded),
    name: `excluded-${source.name}`,
    family: "excluded",
    narrow: EXCLUDED_KEY,
    narrowTitle: "Hidden pages",
    minor: true,
    hidden: true,
  }));
}
