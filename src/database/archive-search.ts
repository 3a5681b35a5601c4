/**
 * Finds the archived pages that may match a query. Ids rise with the last visit, so every statement
 * reads the newest pages of a range and stops early, however large the archive is.
 */

import type { Database, PreparedStatement } from "@sqlite.org/sqlite-wasm";
import type { Period } from "../match/calendar";
import { siteTest, withSiteAsPrefix } from "../match/finders/site";
import type { Visited } from "../match/pages/columns";
import type { Query } from "../match/query";
import { type Tag, tagsNamedBy, tagsOn } from "../match/tags";
import {
  type ArchiveVocabulary,
  exactExpressions,
  limitedToTags,
  looseExpressions,
} from "./archive-terms";
import { MAX_TIME } from "./archive-times";

export interface ArchiveQuery {
  readonly query: Query;
  /** The tags that the query's `&` components may name. */
  readonly tags?: readonly Tag[];
  /** A page must have a visit in each period, and none in a negated one. */
  readonly dates?: readonly (Period & { readonly negated: boolean })[];
  /**
   * The time at which the browser's own history starts. Older pages are looked up separately, so
   * that the pages that the browser still has cannot crowd them out.
   */
  readonly horizon?: number;
  /** How many pages to take from each range of time. */
  readonly limit: number;
  /** Whether to look for close and partial matches too, if there are few exact ones. */
  readonly isLoose?: boolean;
}

export interface ArchiveMatch extends Visited {
  /** The last visit in the first period of `dates` that is not negated. */
  readonly timeThen?: number;
}

export interface ArchiveMatches {
  readonly pages: readonly ArchiveMatch[];
  /** Whether `limit` cut the list short, so that older pages may match too. */
  readonly isCut: boolean;
}

/** The ids from `from` up to `to`. */
interface IdRange extends Period {
  /** Keeps only the pages with several visits, the first of them before this time. */
  readonly firstBefore?: number;
  /**
   * Whether the range is after the horizon, where the browser's history has the same pages, except
   * for imported ones.
   */
  readonly isInBrowser?: boolean;
}

/** With this many matches of whole words, the first screen has no room for others. */
const SCREENFUL = 10;
/** How many pages to take for each expression of close or partial matches. */
const LOOSE_LIMIT = 20;
/** How many of the pages that the browser may have are read to find the imported ones. */
const MAX_READ_FOR_IMPORTS = 1000;
/** Counting a word's pages stops here, so all words on more pages count as equally common. */
const MAX_COUNTED = 2000;
/** Pages that share a second get the next free ids, so an id may be this far ahead of its visit. */
const ID_DRIFT_MS = 3_600_000;

const clampTime = (time: number): number => Math.floor(Math.max(0, Math.min(time, MAX_TIME)));
const idAt = (time: number): number => Math.floor(clampTime(time) / 1000);

function visitsIn({ from, to }: Period): string {
  return `from json_each(visits) where value >= ${clampTime(from)} and value < ${clampTime(to)}`;
}

/**
 * The SQL conditions for the parts of a query that the index cannot answer: dates, sites and tags.
 */
function conditionsOf(
  database: Database,
  { query, dates = [], tags = [] }: ArchiveQuery,
): string[] {
  const conditions = dates.map(
    (date) => `${date.negated ? "not " : ""}exists (select 1 ${visitsIn(date)})`,
  );
  const filters = (withSiteAsPrefix(query) ?? query.components).flatMap((component) => {
    const { sites, negated } = component;
    if (sites) return { test: siteTest(sites), negated };
    const named = tagsNamedBy(component, tags);
    return named.length > 0
      ? { test: (url: string) => tagsOn(url, named).length > 0, negated }
      : [];
  });
  if (filters.length === 0) return conditions;
  database.createFunction("passes_filters", (_, url) =>
    Number(filters.every(({ test, negated }) => test(String(url)) !== negated)),
  );
  return [...conditions, "passes_filters(url)"];
}

/**
 * The ranges to look in. Pages that were last visited in the query's period are split at the
 * horizon. A last range has the pages that were visited again after the period.
 */
function rangesOf({ dates = [], horizon = Infinity }: ArchiveQuery): IdRange[] {
  const wanted = dates.filter(({ negated }) => !negated);
  const end = clampTime(Math.min(...wanted.map(({ to }) => to)));
  const [from, to] = [idAt(Math.max(...wanted.map((date) => date.from))), idAt(end + ID_DRIFT_MS)];
  const split = Math.max(from, Math.min(idAt(horizon), to));
  const ranges: IdRange[] = [
    { from, to: split },
    { from: split, to, isInBrowser: true },
    { from: Math.max(from, to), to: idAt(Infinity), firstBefore: end },
  ];
  return ranges.filter((range) => range.from < range.to);
}

function idsIn(
  database: Database,
  expression: string,
  { from, to, firstBefore, isInBrowser }: IdRange,
  conditions: readonly string[],
  limit: number,
): number[] {
  const isRevisited = firstBefore !== undefined;
  const [rows, id] = expression
    ? ["archive_words(?) as found cross join archive on id = found.rowid", "found.rowid"]
    : [`archive ${isRevisited ? "indexed by archive_revisited" : ""}`, "id"];
  const where = [`${id} >= ${from}`, `${id} < ${to}`, ...conditions];
  if (isRevisited) where.unshift(`first < last and first < ${firstBefore}`);
  const newest = `select id, imports is null as is_own from ${rows}
    where ${where.join(" and ")}
    order by ${id} desc limit ${isInBrowser ? Math.max(MAX_READ_FOR_IMPORTS, limit) : limit}`;
  const sql = `select json_group_array(id)
    from (select id from (${newest}) order by is_own, id desc limit ${limit})`;
  return JSON.parse(database.selectValue(sql, expression ? [expression] : undefined) as string);
}

function pagesAt(database: Database, ids: Iterable<number>, period?: Period): ArchiveMatch[] {
  const timeThen = period ? `, 'timeThen', (select max(value) ${visitsIn(period)})` : "";
  const sql = `select json_group_array(json_object('url', url, 'title', title,
      'visits', json_array_length(visits), 'lastVisit', last ${timeThen}))
    from (select * from archive where id in (${[...ids].join()}) order by id desc)`;
  return JSON.parse(database.selectValue(sql) as string);
}

/** Runs `read` with the index's vocabulary. */
function withVocabulary<T>(database: Database, read: (vocabulary: ArchiveVocabulary) => T): T {
  const [counter, nextWord] = [
    `select count(*) from (select 1 from archive_words(?) limit ${MAX_COUNTED})`,
    // An `fts5vocab` table with a row for each word would count each word's pages. This table has a
    // row for each occurrence, so the statement only seeks.
    "select term from archive_occurrences where term >= ? limit 1",
  ].map((sql) => database.prepare(sql));
  const answer = (statement: PreparedStatement, text: string): unknown =>
    statement.reset().bind([text]).step() ? statement.get(0) : undefined;
  const wordsStarting = (start: string, limit: number): string[] => {
    const words: string[] = [];
    while (words.length < limit) {
      // A space sorts before every character of a word.
      const word = answer(nextWord, words.length > 0 ? `${words.at(-1)} ` : start);
      if (typeof word !== "string" || !word.startsWith(start)) break;
      words.push(word);
    }
    return words;
  };
  try {
    return read({ wordsStarting, countPages: (expression) => Number(answer(counter, expression)) });
  } finally {
    counter.finalize();
    nextWord.finalize();
  }
}

export function searchArchive(database: Database, request: ArchiveQuery): ArchiveMatches {
  const { query, dates, tags = [], limit, isLoose } = request;
  const [ranges, conditions] = [rangesOf(request), conditionsOf(database, request)];
  const expressions = (translate: typeof exactExpressions): string[] =>
    withVocabulary(database, (words) => translate(query, words)).map((expression) =>
      limitedToTags(expression, query, tags),
    );
  const exact = expressions(exactExpressions);
  const ids = new Set<number>();
  let isCut = false;
  let wholeMatches = 0;
  for (const range of ranges)
    for (const expression of exact) {
      const found = idsIn(database, expression, range, conditions, limit);
      for (const id of found) ids.add(id);
      if (expression === exact[0]) wholeMatches += found.length;
      if (found.length < limit) continue;
      isCut ||= !range.isInBrowser;
      break;
    }
  if (isLoose && wholeMatches < SCREENFUL && ids.size < limit)
    for (const expression of expressions(looseExpressions))
      for (const range of ranges)
        for (const id of idsIn(database, expression, range, conditions, LOOSE_LIMIT)) ids.add(id);
  const period = dates?.find(({ negated }) => !negated);
  return { pages: pagesAt(database, ids, period), isCut };
}
