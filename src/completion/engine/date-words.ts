/**
 * The source that completes an `@` at the end of the input, and says what is wrong with an invalid
 * date.
 */

import { dateWordsStarting } from "../../match/calendar";
import { type DateComponent, readDates, spellTime } from "../../match/dates";
import { tableOf } from "../../match/table";
import type { Candidate } from "../candidate";
import type { Source } from "../source";

const UNFINISHED_DATE = /(?:^|\s)!?@(\S*)$/;
/**
 * After a bare `@`, the examples of the other forms come after this many words, within the first
 * screen.
 */
const WORDS_BEFORE_EXAMPLES = 5;

/** Whether the input ends in an `@` that nothing follows yet. */
export function endsInBareAt(input: string): boolean {
  return UNFINISHED_DATE.exec(input)?.[1] === "";
}

/** Examples of the dates that are not words, each with its meaning. */
function examples(now: number): [form: string, detail: string][] {
  const today = spellTime(now).slice(0, 10);
  return [
    ["2w", "The last two weeks. Also 3d, 6m or 1y"],
    [today, "Any day, by its date"],
    [today.slice(0, 7), `Any month, or a year as ${today.slice(0, 4)}`],
    [`${today.slice(0, 7)}-01..${today}`, "From one date to another. An end may be left out"],
  ];
}

/** The words that start with `start`, each with the days that it means. */
function words(start: string, now: number): [form: string, detail: string][] {
  const found = dateWordsStarting(start);
  if (found.length === 0) return [];
  const format = new Intl.DateTimeFormat("en", { dateStyle: "medium" });
  return found.map(({ word, periodAt }) => {
    const { from, to } = periodAt(now);
    return [word, format.formatRange(from, Math.min(to - 1, now))];
  });
}

/** Each row's id is the whole input with the date completed. */
function dateCompletions(input: string): Candidate[] {
  const unfinished = UNFINISHED_DATE.exec(input)?.[1];
  if (unfinished === undefined) return [];
  const now = Date.now();
  // In a range, the date after the dots is completed.
  const [, rangeStart = "", start = ""] = /^(.+\.\.(?=.))?(.*)$/.exec(unfinished) ?? [];
  const forms = words(start, now);
  if (unfinished === "") forms.splice(WORDS_BEFORE_EXAMPLES, 0, ...examples(now));
  return forms.map(([form, detail]) => {
    const id = `${input.slice(0, input.length - start.length)}${form} `;
    return {
      id,
      title: `@${rangeStart}${form}`,
      detail,
      completion: id,
      icon: { glyph: "search" },
    };
  });
}

/**
 * Whether `dateWordSource` has anything to show: a date to complete, or a problem with one of
 * `dates`.
 */
export function hasDateHelp(input: string, dates: readonly DateComponent[]): boolean {
  return dates.some(({ problem }) => problem) || dateCompletions(input).length > 0;
}

export const dateWordSource: Source = {
  name: "dates",
  title: "Dates",
  tier: "secondary",
  async *async(input) {
    const note = readDates(input).dates.find(({ problem }) => problem)?.problem;
    yield { tables: [tableOf(dateCompletions(input))], note };
  },
  action: ({ id }) => ({ kind: "edit", input: id }),
};
