/** Days, weeks, months and years in local time, and the words for them, such as `tuesday`. */

import { flatten } from "./flatten";

/**
 * A time range that includes `from` and excludes `to`. A period still going on ends at `Infinity`.
 */
export interface Period {
  readonly from: number;
  readonly to: number;
}

export const UNITS = ["day", "week", "month", "year"] as const;
export type CalendarUnit = (typeof UNITS)[number];

export interface DateWord {
  /** The name as it follows `@`, such as `lastweek`. */
  readonly word: string;
  /** Whether the name comes round again, as that of a weekday or a month does. */
  readonly recurs?: boolean;
  periodAt(now: number): Period;
}

/**
 * Returns the midnight `days` days after the start of the day of `time`. It counts calendar days,
 * because a day is not 24 hours long when the clocks change.
 */
export function startOfDay(time: Date | number, days = 0): number {
  const date = new Date(time);
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + days).getTime();
}

/**
 * Returns the day, week, month or year that contains `time`, moved by `offset` units. Weeks start
 * on Monday.
 */
export function calendarPeriod(unit: CalendarUnit, time: number, offset = 0): Period {
  const date = new Date(time);
  const startOf = (n: number): number => {
    if (unit === "day") return startOfDay(date, n);
    if (unit === "week") return startOfDay(date, 7 * n - ((date.getDay() + 6) % 7));
    if (unit === "month") return new Date(date.getFullYear(), date.getMonth() + n).getTime();
    return new Date(date.getFullYear() + n, 0).getTime();
  };
  return { from: startOf(offset), to: startOf(offset + 1) };
}

/** The same time of day, `count` units earlier. A month before 31 March is the end of February. */
function before(time: number, count: number, unit: CalendarUnit): number {
  const date = new Date(time);
  const day = date.getDate();
  if (unit === "day" || unit === "week")
    return date.setDate(day - count * (unit === "week" ? 7 : 1));
  date.setMonth(date.getMonth() - count * (unit === "year" ? 12 : 1));
  return date.getDate() === day ? date.getTime() : date.setDate(0);
}

/**
 * Returns the period of the last `count` units. Its start is rounded down to a minute, so that the
 * rows cached for the period stay valid from one keystroke to the next.
 */
export function recentPeriod(count: number, unit: CalendarUnit, now: number): Period {
  return { from: before(now - (now % 60_000), count, unit), to: Infinity };
}

/** Extends a period to `Infinity` if it contains `now`. */
export function openIfCurrent({ from, to }: Period, now: number): Period {
  return { from, to: from <= now && to > now ? Infinity : to };
}

function wordsIn(locale: string | undefined): DateWord[] {
  const relatives = new Intl.RelativeTimeFormat(locale, { numeric: "auto" });
  const weekdays = new Intl.DateTimeFormat(locale, { weekday: "long" });
  const months = new Intl.DateTimeFormat(locale, { month: "long", calendar: "gregory" });
  const fields = new Intl.DisplayNames(locale, { type: "dateTimeField" });
  const named = (name: string, periodAt: DateWord["periodAt"]): DateWord => ({
    word: name.toLowerCase().replace(/\s+/g, ""),
    periodAt,
  });
  const relative = (unit: CalendarUnit, offset: number): DateWord =>
    named(relatives.format(offset, unit), (now) => calendarPeriod(unit, now, offset));
  const recent = (unit: CalendarUnit): DateWord =>
    named(fields.of(unit === "week" ? "weekOfYear" : unit) ?? unit, (now) =>
      recentPeriod(1, unit, now),
    );
  // 1 January 2024 was a Monday. The name of today's weekday means that day of last week.
  const weekday = (n: number): DateWord =>
    named(weekdays.format(new Date(2024, 0, n + 1, 12)), (now) =>
      calendarPeriod("day", now, -((new Date(now).getDay() + 6 - n) % 7 || 7)),
    );
  const month = (n: number): DateWord =>
    named(months.format(new Date(2024, n, 15)), (now) =>
      calendarPeriod("month", now, -((new Date(now).getMonth() + 12 - n) % 12)),
    );
  const longUnits = UNITS.slice(1);
  return [
    relative("day", 0),
    relative("day", -1),
    ...longUnits.flatMap((unit) => [recent(unit), relative(unit, -1)]),
    ...[
      ...Array.from({ length: 7 }, (_, n) => weekday(n)),
      ...Array.from({ length: 12 }, (_, n) => month(n)),
    ].map((word) => ({ ...word, recurs: true })),
    ...longUnits.map((unit) => relative(unit, 0)),
  ];
}

/** Normalizes a date word for lookup, ignoring case, accents, spaces, hyphens and apostrophes. */
function keyOf(word: string): string {
  return flatten(word)
    .toLowerCase()
    .replace(/(?<=.)[\s'-]/g, "");
}

const wordsByLocale = new Map<string | undefined, ReadonlyMap<string, DateWord>>();

/** The words of `locale`, by default the browser's, and then the English ones. */
function dateWords(locale?: string): ReadonlyMap<string, DateWord> {
  const words =
    wordsByLocale.get(locale) ??
    new Map([...wordsIn(locale), ...wordsIn("en")].map((one) => [keyOf(one.word), one]));
  wordsByLocale.set(locale, words);
  return words;
}

export function dateWord(word: string, locale?: string): DateWord | undefined {
  return dateWords(locale).get(keyOf(word));
}

/**
 * Returns the date words that begin with `start`, or none if `start` is a whole date word already.
 */
export function dateWordsStarting(start: string, locale?: string): DateWord[] {
  const wanted = keyOf(start);
  const words = dateWords(locale);
  if (words.has(wanted)) return [];
  return [...words].filter(([key]) => key.startsWith(wanted)).map(([, word]) => word);
}
