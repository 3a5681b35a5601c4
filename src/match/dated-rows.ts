/** Filters, favours and orders the rows of tables by their times. */

import { type Period, startOfDay } from "./calendar";
import { escapeRegExp } from "./chars";
import { type DateComponent, isWithin, type Visits } from "./dates";
import type { PlainDate } from "./plain-dates";
import { parseQuery } from "./query";
import { Ranking } from "./ranking";
import { search } from "./search";
import { attemptsAt } from "./styles";
import { ABSENT, type Item, type Table, type TableRow } from "./table";
import type { Work } from "./work";

/**
 * The bonus for a row that contains the text of a date, such as `@may`. Such a row outranks all
 * others.
 */
const DATE_TEXT_BONUS = 2000;

/**
 * The bonus for a row within a period given in plain words. It outweighs both the highest frecency
 * and the lead of an open tab.
 */
const IN_PERIOD_BONUS = 36;
/**
 * The bonus for a row that contains the words of a plain date, as “Last Week Tonight” does. The
 * user more likely typed those words as the title than as a time.
 */
const PLAIN_DATE_TEXT_BONUS = 2 * IN_PERIOD_BONUS;

/**
 * A prior this high shows that a row got a bonus from `favourDated`, or is a tab or bookmark that
 * took over the prior of such a row.
 */
const FAVOURED_PRIOR = 28;

/** Gives a row's time within a period, or undefined if it has none. */
type TimeFinder = (table: Table, row: number) => number | undefined;

/** The rows that have a date's text as whole words, as `social.example/@may` has. */
function* rowsWithText(table: Table, text: string): Work<Set<number>> {
  const ranking = new Ranking([table]);
  const words = text.toLowerCase().split(" ");
  const query = parseQuery(words.map((word) => `%${word}`).join(" "));
  yield* search(ranking, attemptsAt(query, ["orderless"], 0)[0].matcher);
  const whole = new RegExp(`${words.map(escapeRegExp).join("[\\s_-]+")}(?![\\p{L}\\p{N}_])`, "iu");
  const rows = Array.from(ranking.matches(), ({ row }) => row);
  return new Set(rows.filter((row) => table.fields(row).some(({ raw }) => whole.test(raw))));
}

/**
 * Makes a function that finds a row's time within the period. The row's own time is tried first,
 * then the visits to any URL of its page, and last the time at which the item was created.
 */
function timeFinder(tables: readonly Table[], date: Period & { visited?: Visits }): TimeFinder {
  const { visited } = date;
  const byPage = new Map<number, number>();
  for (const { groups, keys } of visited ? tables : [])
    groups?.pages.forEach((page, row) => {
      const time = page > 0 && visited?.get(keys[row]);
      if (time) byPage.set(page, Math.max(time, byPage.get(page) ?? time));
    });
  return (table, row) => {
    const own = table.lastVisit ? table.lastVisit(row) : table.item(row).time;
    if (isWithin(date, own)) return own;
    const visit =
      visited && (byPage.get(table.groups?.pages[row] ?? 0) ?? visited.get(table.keys[row]));
    if (visit !== undefined || table.lastVisit) return visit;
    const { firstTime } = table.item(row);
    return isWithin(date, firstTime) ? firstTime : undefined;
  };
}

/**
 * Copies a source's tables with only the rows that pass the date filter. In a source whose rows
 * have no times (`hasTimes` is false), only the date's text can match.
 */
export function* onlyDated<T extends Item>(
  tables: readonly Table<T>[],
  date: DateComponent,
  hasTimes: boolean,
): Work<Table<T>[]> {
  const { text, negated, problem } = date;
  const timeOf = timeFinder(tables, date);
  const kept: Table<T>[] = [];
  for (const table of tables) {
    const priors = new Float64Array(table.priors.length).fill(ABSENT);
    for (let row = 0; hasTimes && !problem && !table.onlyAsSites && row < priors.length; row++) {
      if (table.priors[row] !== ABSENT && (timeOf(table, row) === undefined) === negated)
        priors[row] = table.priors[row];
    }
    for (const row of yield* rowsWithText(table, text))
      priors[row] = negated ? ABSENT : table.priors[row] + DATE_TEXT_BONUS;
    kept.push({ ...table, priors });
  }
  return kept;
}

/**
 * Copies a source's tables with higher priors for the rows within the period, and for the rows that
 * contain the date's words.
 */
export function* favourDated<T extends Item>(
  tables: readonly Table<T>[],
  date: PlainDate,
  hasTimes: boolean,
): Work<Table<T>[]> {
  const timeOf = timeFinder(tables, date);
  const favoured: Table<T>[] = [];
  for (const table of tables) {
    const priors = table.priors.slice();
    for (let row = 0; hasTimes && row < priors.length; row++)
      if (priors[row] !== ABSENT && timeOf(table, row) !== undefined)
        priors[row] += IN_PERIOD_BONUS;
    for (const row of yield* rowsWithText(table, date.text)) priors[row] += PLAIN_DATE_TEXT_BONUS;
    favoured.push({ ...table, priors });
  }
  return favoured;
}

/**
 * Whether a row was last seen before the period, and does not contain the date's words either. The
 * row's table must come from `favourDated`.
 */
export function predates({ table, row }: TableRow, { from }: PlainDate): boolean {
  const latest = table.lastVisit?.(row) ?? table.item(row).time ?? 0;
  return latest < from && table.priors[row] < FAVOURED_PRIOR;
}

/**
 * Copies a source's tables so that each row reports its time within the period, both as the item's
 * `timeThen` and as the table's `lastVisit`.
 */
export function withTimesThen<T extends Item>(
  tables: readonly Table<T>[],
  date: DateComponent | PlainDate,
): Table<T>[] {
  const timeOf = timeFinder(tables, date);
  return tables.map((table) => {
    const { item, lastVisit } = table;
    return {
      ...table,
      item: (row) => ({ ...item(row), timeThen: timeOf(table, row) }),
      lastVisit: lastVisit && ((row) => timeOf(table, row) ?? lastVisit(row)),
    };
  });
}

/**
 * Copies tables of history with each page's last visit as its prior, so that the newest ranks
 * first.
 */
export function newestFirst<T extends Item>(tables: readonly Table<T>[]): Table<T>[] {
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
      // All URLs of a page share one last visit, so a fraction of a millisecond breaks the tie in
      // favour of the URL that had the best prior. The fraction is never zero: opening a fold
      // lowers scores slightly, which would otherwise move a visit made exactly at midnight into
      // the previous day.
      const fraction = priors[row] < best[groups?.pages[row] ?? 0] ? 0.25 : 0.5;
      if (priors[row] > DATE_TEXT_BONUS / 2) priors[row] += Date.now();
      else priors[row] = time + fraction;
    }
    return { ...table, priors };
  });
}

/**
 * Splits a ranking of tables from `newestFirst` into days, newest first. Each day comes with the
 * time of its midnight.
 */
export function byDay<T extends Item>(ranking: Ranking<T>): [start: number, Ranking<T>][] {
  // Midnight falls on a quarter of an hour in every time zone, so the start of the day can be
  // cached for each quarter of an hour.
  const quarter = 15 * 60_000;
  const starts = new Map<number, number>();
  const days = ranking.split((time) => {
    const key = Math.floor(time / quarter);
    if (!starts.has(key)) starts.set(key, startOfDay(time));
    return starts.get(key) as number;
  });
  return [...days].sort(([a], [b]) => b - a);
}
