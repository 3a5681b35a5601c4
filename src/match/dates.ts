/** Reads the components that name a time, such as `@yesterday`. All times are local. */

import {
  calendarPeriod,
  dateWord,
  dateWordsStarting,
  openIfCurrent,
  type Period,
  recentPeriod,
  UNITS,
} from "./calendar";
import type { PageKey } from "./page-key";
import { TOKEN } from "./query";

/** The pages that were visited in a period, each with the time of its last visit in it. */
export type Visits = ReadonlyMap<PageKey, number>;

export interface DateComponent extends Period {
  /** The component as it was typed, with its `@` and without its `!`. */
  readonly text: string;
  readonly negated: boolean;
  /** The error message for an invalid date. An invalid date matches no rows, even when negated. */
  readonly problem?: string;
  /** The visits in the period. Undefined until the browser has returned them. */
  readonly visited?: Visits;
}

/** A single date, alone or at one end of a range. */
interface ParsedDate extends Period {
  /**
   * The instant to use when the date is an end of a range: in `@..2w`, `2w` means two weeks ago.
   * Without a `moment`, the range includes the date's whole period.
   */
  readonly moment?: number;
}

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
/** A time of day matches visits up to this long before or after it. */
const AROUND = 30 * MINUTE;
const ALL_TIME: Period = { from: -Infinity, to: Infinity };
const NO_TIME: Period = { from: 0, to: 0 };

const COMPONENT = /^(!?)@(.+)$/;
const RANGE = /^(.*?)\.\.@?(.*)$/;
const NUMERIC = /^((?:19|20)\d\d)(?:-(\d\d?)(?:-(\d\d?)(?:t([01]?\d|2[0-3]):([0-5]\d))?)?)?$/i;
/** A count and a unit, or the start of the unit's name: `2w`, `6mo`, `3days`. */
const RECENT = /^([1-9]\d{0,2})([a-z]+)$/i;
/** Digits that can only be meant as a date, unlike the version in `react @18.2.0`. */
const MEANT_AS_DATE =
  /^(?:(?:19|20)\d\d[-/.][-/.:t\d]*|\d{4}-\d\d-\d\d|\d\d?[-/.]\d\d?[-/.]\d{4})$/i;
/**
 * The last part of a date in digits while it is being typed: `2026-`, `2026-0`, `2026-03-14T15:`.
 */
const UNFINISHED_PART = /(?<=\d)(?:-0?|t\d{0,2}(?::\d?)?)$|(?<=[^.])\.$/i;

/** Formats a time in the syntax that follows `@`, such as `2026-03-14T15:30`. */
export function spellTime(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * MINUTE).toISOString().slice(0, 16);
}

function readNumeric(text: string): ParsedDate | undefined {
  const parts = NUMERIC.exec(text)?.slice(1).filter(Boolean).map(Number);
  if (!parts) return undefined;
  const [year, month = 1, day = 1, hour, minute] = parts;
  const date = new Date(year, month - 1, day, 12);
  if (date.getMonth() !== month - 1) return undefined;
  if (parts.length <= 3)
    return calendarPeriod((["year", "month", "day"] as const)[parts.length - 1], date.getTime());
  const moment = date.setHours(hour, minute);
  // When the clocks go back, a time of day comes twice.
  const last = spellTime(moment + HOUR) === spellTime(moment) ? moment + HOUR : moment;
  return { from: moment - AROUND, to: last + AROUND, moment };
}

function readRecent(text: string, now: number): Period | undefined {
  const [, count, start] = RECENT.exec(text.toLowerCase()) ?? [];
  const unit = UNITS.find((name) => start && `${name}s`.startsWith(start));
  return unit && recentPeriod(Number(count), unit, now);
}

function readSingle(text: string, now: number, locale?: string): ParsedDate | undefined {
  const parsed =
    readNumeric(text) ?? readRecent(text, now) ?? dateWord(text, locale)?.periodAt(now);
  return parsed?.to === Infinity ? { ...parsed, moment: parsed.from } : parsed;
}

/**
 * Reads a range, either end of which may be empty. In `monday..friday`, the Monday is the one
 * before that Friday.
 */
function readRange(first: string, last: string, now: number, locale?: string): Period | undefined {
  const [start, end] = [first, last].map((text): ParsedDate | undefined =>
    text === "" ? ALL_TIME : readSingle(text, now, locale),
  );
  if (!start || !end) return undefined;
  const [from, to] = [start.moment ?? start.from, end.moment ?? end.to];
  const word = dateWord(first, locale);
  return { from: from >= to && word?.recurs ? word.periodAt(to - 1).from : from, to };
}

/** Drops the unfinished end of a date, so that no error appears while the user is typing it. */
function finishedPart(text: string, locale?: string): string {
  const [, first, last] = RANGE.exec(text) ?? [];
  const isEndBegun = last && (/^\d{1,3}$/.test(last) || dateWordsStarting(last, locale).length > 0);
  return isEndBegun && first ? `${first}..` : text.replace(UNFINISHED_PART, "");
}

/**
 * Returns the period, an error message for an invalid date, or undefined for text that is no date.
 */
function readPeriod(text: string, now: number, locale?: string): Period | string | undefined {
  const ends = RANGE.exec(text)?.slice(1) ?? [text];
  if (!ends.some((end) => MEANT_AS_DATE.test(end) || readSingle(end, now, locale)))
    return undefined;
  const period =
    ends.length > 1 ? readRange(ends[0], ends[1], now, locale) : readSingle(text, now, locale);
  if (!period) return `is not a valid date. Dates look like @${spellTime(now).slice(0, 10)}.`;
  if (period.from >= period.to) return "is not a valid range of dates: it ends before it starts.";
  return period.from > now ? "is a date in the future." : openIfCurrent(period, now);
}

/** Removes the date components from the input, and returns them with the remaining input. */
export function readDates(
  input: string,
  now: number = Date.now(),
  locale?: string,
): { rest: string; dates: DateComponent[] } {
  const dates: DateComponent[] = [];
  if (!input.includes("@")) return { rest: input, dates };
  const rest = input.replace(TOKEN, (token, at: number) => {
    const [, negation, word] = COMPONENT.exec(token) ?? [];
    const isLast = at + token.length === input.length;
    const period = word && readPeriod(isLast ? finishedPart(word, locale) : word, now, locale);
    if (!period) return token;
    const typed = { text: `@${word}`, negated: negation !== "" };
    if (typeof period !== "string") dates.push({ ...period, ...typed });
    else {
      const problem = `“${typed.text}” ${period}`;
      dates.push({ ...(typed.negated ? ALL_TIME : NO_TIME), ...typed, problem });
    }
    return "";
  });
  return { rest: dates.length > 0 ? rest.trim() : input, dates };
}

export function isWithin({ from, to }: Period, time: number | undefined): boolean {
  return time !== undefined && time >= from && time < to;
}

/**
 * Whether a period is short enough for the browser to list its visits quickly. Listing a month's
 * visits can take seconds.
 */
export function isQuickToList({ from, to }: Period): boolean {
  return to - from <= 16 * 24 * HOUR;
}
