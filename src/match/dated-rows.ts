/** Filters and orders the rows of tables by their times. */

import { type DateComponent, isWithin, startOfDay } from "./dates";
import { escapeRegExp } from "./finders/literal";
import { parseQuery } from "./query";
import { Ranking } from "./ranking";
import { search } from "./search";
import { attemptsAt } from "./styles";
import { ABSENT, type Item, type Table } from "./table";
import type { Work } from "./work";

/** A row that has the very text of a date gains so many points, which puts it before the rest. */
const HAS_THE_TEXT = 2000;

/** The rows that have the component as a whole word, as `social.example/@may` has. */
function* rowsWithText(table: Table, { text }: DateComponent): Work<Set<number>> {
  const ranking = new Ranking([table]);
  yield* search(
    ranking,
    attemptsAt(parseQuery(`%${text.toLowerCase()}`), ["orderless"], 0)[0].matcher,
  );
  const word = new RegExp(`${escapeRegExp(text)}(?![\\p{L}\\p{N}_])`, "iu");
  const rows = Array.from(ranking.matches(), ({ row }) => row);
  return new Set(rows.filter((row) => table.fields(row).some(({ raw }) => word.test(raw))));
}

function hasTimeIn(table: Table, row: number, date: DateComponent): boolean {
  if (table.lastVisit) return isWithin(date, table.lastVisit(row));
  const { time, firstTime } = table.item(row);
  return isWithin(date, time) || isWithin(date, firstTime);
}

/** The numbers of the pages of which some spelling was visited. */
function visitedPages(tables: readonly Table[], { visited }: DateComponent): Set<number> {
  const found = new Set<number>();
  for (const { groups, keys } of visited ? tables : [])
    groups?.pages.forEach((page, row) => {
      if (page > 0 && visited?.has(keys[row])) found.add(page);
    });
  return found;
}

/** Copies a source's tables with only the rows that the date keeps. Without `hasTimes`, it is text. */
export function* onlyDated<T extends Item>(
  tables: readonly Table<T>[],
  date: DateComponent,
  hasTimes: boolean,
): Work<Table<T>[]> {
  const { visited, negated } = date;
  const pages = visitedPages(tables, date);
  const kept: Table<T>[] = [];
  for (const table of tables) {
    const { keys, groups } = table;
    const priors = new Float64Array(keys.length).fill(ABSENT);
    for (let row = 0; hasTimes && !table.onlyAsSites && row < priors.length; row++) {
      if (table.priors[row] === ABSENT) continue;
      const isThen =
        hasTimeIn(table, row, date) ||
        (visited !== undefined && (visited.has(keys[row]) || pages.has(groups?.pages[row] ?? 0)));
      if (isThen !== negated) priors[row] = table.priors[row];
    }
    for (const row of yield* rowsWithText(table, date))
      priors[row] = negated ? ABSENT : table.priors[row] + HAS_THE_TEXT;
    kept.push({ ...table, priors });
  }
  return kept;
}

/**
 * Copies tables of history with each page's last visit as its prior. Pages that were visited again
 * after `end` come last, since only their later time is known.
 */
export function newestFirst<T extends Item>(tables: readonly Table<T>[], end: number): Table<T>[] {
  const best = new Float64Array((tables[0]?.groups?.pageCount ?? 0) + 1).fill(ABSENT);
  for (const { groups, priors } of tables)
    groups?.pages.forEach((page, row) => {
      if (page > 0) best[page] = Math.max(best[page], priors[row]);
    });
  return tables.map((table) => {
    const { lastVisit, groups } = table;
    if (!lastVisit) return table;
    const priors = table.priors.slice();
    for (let row = 0; row < priors.length; row++) {
      if (priors[row] === ABSENT) continue;
      const time = Math.floor(lastVisit(row));
      // The fraction lets a page's best spelling stand for it, and keeps an opened fold in its day.
      const fraction = priors[row] < best[groups?.pages[row] ?? 0] ? 0.25 : 0.5;
      if (priors[row] > HAS_THE_TEXT / 2) priors[row] += Date.now();
      else if (time < end) priors[row] = time + fraction;
    }
    return { ...table, priors };
  });
}

/** Cuts a ranking of tables from `newestFirst` into days, the newest first, each with its start. */
export function byDay<T extends Item>(ranking: Ranking<T>): [start: number, Ranking<T>][] {
  // Every time zone's midnight is on a quarter of an hour, so a quarter lies within one day.
  const quarter = 15 * 60_000;
  const starts = new Map<number, number>();
  const days = ranking.split((time) => {
    const key = Math.floor(time / quarter);
    if (!starts.has(key)) starts.set(key, startOfDay(time));
    return starts.get(key) as number;
  });
  return [...days].sort(([a], [b]) => b - a);
}
