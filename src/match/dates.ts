/** Reads the components that name a time, such as `@yesterday`. All times are local. */

import { flatten } from "./flatten";
import type { PageKey } from "./page-key";
import { TOKEN } from "./query";

/** From `from` up to, and without, `to`. A period that is still going on ends at `Infinity`. */
export interface Period {
  readonly from: number;
  readonly to: number;
}

export interface DateComponent extends Period {
  /** The component as it was typed, with its `@` and without its `!`. */
  readonly text: string;
  readonly negated: boolean;
  /** The pages with a visit in the period, once the browser has told. */
  readonly visited?: ReadonlySet<PageKey>;
}

export interface DateWord {
  readonly word: string;
  periodAt(now: Date): Period;
}

const MINUTE = 60_000;
/** A time of day stands for this long before and after it. */
const AROUND = 30 * MINUTE;
const COMPONENT = /^(!?)@(.+)$/;
const NUMERIC = /^(\d{4})-(\d\d)-(\d\d)(?:t([01]\d|2[0-3]):([0-5]\d))?$/i;

/** The start of the day that is `days` after that of `time`. Not every day has 24 hours. */
export function startOfDay(time: Date | number, days = 0): number {
  const date = new Date(time);
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + days).getTime();
}

function dayOf(date: Date, days = 0): Period {
  return { from: startOfDay(date, days), to: startOfDay(date, days + 1) };
}

/** The week starts on a whole minute, so that its rows need not be found again at every key. */
function lastWeek(now: Date): Period {
  const start = new Date(now);
  start.setDate(now.getDate() - 7);
  return { from: start.setSeconds(0, 0), to: Infinity };
}

function latestMonth(now: Date, month: number): Period {
  const year = now.getFullYear() - Number(month > now.getMonth());
  return { from: new Date(year, month).getTime(), to: new Date(year, month + 1).getTime() };
}

function wordsIn(locale: string | undefined): DateWord[] {
  const relative = new Intl.RelativeTimeFormat(locale, { numeric: "auto" });
  const weekdays = new Intl.DateTimeFormat(locale, { weekday: "long" });
  const months = new Intl.DateTimeFormat(locale, { month: "long", calendar: "gregory" });
  const week = new Intl.DisplayNames(locale, { type: "dateTimeField" }).of("weekOfYear");
  const named = (name: string, periodAt: DateWord["periodAt"]): DateWord => ({
    word: name.toLowerCase().replace(/\s+/g, "-"),
    periodAt,
  });
  return [
    ...[0, -1].map((days) => named(relative.format(days, "day"), (now) => dayOf(now, days))),
    named(week ?? "week", lastWeek),
    // The first of January 2024 was a Monday. Today's weekday means that of last week.
    ...Array.from({ length: 7 }, (_, n) =>
      named(weekdays.format(new Date(2024, 0, n + 1, 12)), (now) =>
        dayOf(now, -((now.getDay() + 6 - n) % 7 || 7)),
      ),
    ),
    ...Array.from({ length: 12 }, (_, n) =>
      named(months.format(new Date(2024, n, 15)), (now) => latestMonth(now, n)),
    ),
  ];
}

function keyOf(word: string): string {
  return flatten(word).toLowerCase();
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

export function dateWordsStarting(start: string, locale?: string): DateWord[] {
  const wanted = keyOf(start);
  const words = dateWords(locale);
  if (words.has(wanted)) return [];
  return [...words].filter(([key]) => key.startsWith(wanted)).map(([, word]) => word);
}

function numericPeriod(text: string): Period | undefined {
  const [, year, month, day, hour, minute] = (NUMERIC.exec(text) ?? []).map(Number);
  const date = new Date(year, month - 1, day, 12);
  if (date.getMonth() !== month - 1) return undefined;
  if (Number.isNaN(hour)) return dayOf(date);
  const time = date.setHours(hour, minute);
  return { from: time - AROUND, to: time + AROUND };
}

/** Spells a time as it follows `@`, such as `2026-03-14T15:30`. */
export function spellTime(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * MINUTE).toISOString().slice(0, 16);
}

function readDate(token: string, now: number, locale?: string): DateComponent | undefined {
  const [, negation, word] = COMPONENT.exec(token) ?? [];
  if (!word) return undefined;
  const period = numericPeriod(word) ?? dateWords(locale).get(keyOf(word))?.periodAt(new Date(now));
  if (!period) return undefined;
  const to = period.to > now && period.from <= now ? Infinity : period.to;
  return { from: period.from, to, text: `@${word}`, negated: negation !== "" };
}

/** Takes the dates out of the input. */
export function readDates(
  input: string,
  now: number = Date.now(),
  locale?: string,
): { rest: string; dates: DateComponent[] } {
  const dates: DateComponent[] = [];
  if (!input.includes("@")) return { rest: input, dates };
  const rest = input.replace(TOKEN, (token) => {
    const date = readDate(token, now, locale);
    if (date) dates.push(date);
    return date ? "" : token;
  });
  return { rest: dates.length > 0 ? rest.trim() : input, dates };
}

export function isWithin({ from, to }: Period, time: number | undefined): boolean {
  return time !== undefined && time >= from && time < to;
}
