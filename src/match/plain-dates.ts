/**
 * Reads a time given in plain words, as in `soup from last week`. Such a time raises rows and hides
 * none. People misremember times, so the period is wider than that of `@lastweek`.
 */

import {
  type CalendarUnit,
  calendarPeriod,
  dateWord,
  openIfCurrent,
  type Period,
  recentPeriod,
  startOfDay,
  UNITS,
} from "./calendar";
import type { Visits } from "./dates";
import { flatten } from "./flatten";
import { keywordsOf } from "./keywords";
import { parseQuery, TOKEN } from "./query";

export interface PlainDate extends Period {
  /**
   * The words that name the time. A title may contain the same words, as “Last Week Tonight” does.
   */
  readonly text: string;
  /** The visits in the period. Undefined until the browser has returned them. */
  readonly visited?: Visits;
}

/** The longest phrase is “a couple of weeks ago”. */
const MAX_WORDS = 5;
const DAYS_IN: Readonly<Record<CalendarUnit, number>> = { day: 1, week: 7, month: 30, year: 365 };
const NUMBERS = "one two three four five six seven eight nine ten eleven twelve".split(" ");

const COUNT = `([1-9]\\d?|a|${NUMBERS.join("|")}|(?:a )?(?:few|couple(?: of)?)|several)`;
const UNIT = "(day|week|month|year)s?";
const AGO = new RegExp(`^${COUNT} ${UNIT} (?:ago|back)$`);
const RECENT = new RegExp(`^(?:the |this )?(?:past (?:${COUNT} )?|last ${COUNT} )${UNIT}$`);
/**
 * A weekday or month counts as a time only after one of these words. Alone it is too often part of
 * a title, as in “Black Friday”.
 */
const NAMED = /^(?:last|on|in|from) (\S+)$/;
/**
 * Matches the words that lead up to a time and are removed with it, such as `that I read` and
 * `from`.
 */
const LEAD_IN =
  /(?:^|\s)(?:(?:that )?i (?:saw|read|visited|opened|viewed|found|watched) )?(?:(?:from|in|during|earlier) )?(?:the )?$/i;

/** The days from `first` to `last` days ago. */
function daysAgo(first: number, last: number, now: number): Period {
  return { from: startOfDay(now, -first), to: startOfDay(now, 1 - last) };
}

/** Returns the range of numbers that a count may mean: “a few” is 2 to 6. */
function boundsOf(count = "a"): [least: number, most: number] {
  if (/few|several/.test(count)) return [2, 6];
  if (count.includes("couple")) return [2, 3];
  const exact = count === "a" ? 1 : Number(count) || NUMBERS.indexOf(count) + 1;
  return [exact, exact];
}

/**
 * Returns a generous period for “N units ago”. “Two weeks ago” covers everything from a week and a
 * half to three weeks ago.
 */
function unitsAgo([least, most]: [number, number], unit: CalendarUnit, now: number): Period {
  const days = DAYS_IN[unit];
  return daysAgo((most + 1) * days - 1, Math.ceil((least - 0.5) * days), now);
}

function idiomPeriod(phrase: string, now: number): Period | undefined {
  if (/^this (?:morning|afternoon|evening)$/.test(phrase)) return daysAgo(0, 0, now);
  if (/^(?:last night|yesterday (?:morning|afternoon|evening))$/.test(phrase))
    return daysAgo(1, 1, now);
  if (phrase === "day before yesterday") return daysAgo(2, 2, now);
  if (phrase === "the other day") return daysAgo(7, 1, now);
  if (phrase !== "last weekend") return undefined;
  const monday = calendarPeriod("week", now).from;
  return { from: startOfDay(monday, -2), to: monday };
}

/** A time that is counted from the present: “last week” is -1 week. */
interface Relative {
  readonly unit: CalendarUnit;
  readonly offset: number;
}

const relativesByLocale = new Map<string | undefined, ReadonlyMap<string, Relative>>();

function relativesIn(locale: string | undefined): [phrase: string, Relative][] {
  const format = new Intl.RelativeTimeFormat(locale, { numeric: "auto" });
  return UNITS.flatMap((unit) =>
    [0, -1].map((offset): [string, Relative] => [
      flatten(format.format(offset, unit)).toLowerCase(),
      { unit, offset },
    ]),
  );
}

/**
 * Reads “yesterday”, “this month”, “last week” and the like, in English and the browser's language.
 *
 * Every input of two or more words reaches this function. It therefore avoids `dateWord`, whose
 * table of names is slow to build in a worker that has just woken.
 */
function relativePeriod(phrase: string, now: number, locale?: string): Period | undefined {
  const relatives =
    relativesByLocale.get(locale) ?? new Map([...relativesIn(locale), ...relativesIn("en")]);
  relativesByLocale.set(locale, relatives);
  const relative = relatives.get(flatten(phrase));
  if (!relative) return undefined;
  const exact = calendarPeriod(relative.unit, now, relative.offset);
  if (relative.offset === 0) return exact;
  const loose = unitsAgo([1, 1], relative.unit, now);
  return { from: Math.min(exact.from, loose.from), to: Math.max(exact.to, loose.to) };
}

function periodOf(phrase: string, now: number, locale?: string): Period | undefined {
  const ago = AGO.exec(phrase);
  if (ago) return unitsAgo(boundsOf(ago[1]), ago[2] as CalendarUnit, now);
  const recent = RECENT.exec(phrase);
  if (recent)
    return recentPeriod(boundsOf(recent[1] ?? recent[2])[1], recent[3] as CalendarUnit, now);
  const name = NAMED.exec(phrase)?.[1];
  const named = name === undefined ? undefined : dateWord(name, locale);
  if (!named?.recurs) return idiomPeriod(phrase, now) ?? relativePeriod(phrase, now, locale);
  const period = named.periodAt(now);
  // In December, “last December” means the December of the previous year.
  return phrase.startsWith("last") && period.to > now ? named.periodAt(period.from - 1) : period;
}

/**
 * Removes the first time in plain words from the input, and returns the time and the remaining
 * input. If no keyword would remain, the input is left unchanged: `yesterday` alone is more likely
 * a title.
 */
export function readPlainDate(
  input: string,
  now: number = Date.now(),
  locale?: string,
): { rest: string; plainDate?: PlainDate } {
  const tokens = input.match(TOKEN) ?? [];
  for (let first = 0; tokens.length > 1 && first < tokens.length; first++) {
    for (let end = Math.min(first + MAX_WORDS, tokens.length); end > first; end--) {
      const words = tokens.slice(first, end).join(" ").toLowerCase();
      const text = words.replace(/(?:['’]s)?[,.?]?$/, "");
      const period = periodOf(text, now, locale);
      if (!period) continue;
      const head = [...tokens.slice(0, first), ""].join(" ").replace(LEAD_IN, " ");
      // `head` keeps its trailing space, which marks the word before the time as finished.
      const tail = tokens.slice(end).join(" ") + (/\s$/.test(input) ? " " : "");
      const rest = (head + tail).trimStart();
      if (keywordsOf(parseQuery(rest)).length === 0) return { rest: input };
      return { rest, plainDate: { ...openIfCurrent(period, now), text } };
    }
  }
  return { rest: input };
}
