/** Lists what can follow an `@` at the end of the input. */

import { dateWordsStarting, spellTime } from "../../match/dates";
import type { Candidate } from "../candidate";
import type { Source } from "../source";

const BEGUN = /(?:^|\s)!?@(\S*)$/;

/** Whether the input ends in an `@` that nothing follows yet. */
export function endsInBareAt(input: string): boolean {
  return BEGUN.exec(input)?.[1] === "";
}

/** Each row's id is the whole input with the date completed. */
export function dateCompletions(input: string): Candidate[] {
  const begun = BEGUN.exec(input)?.[1];
  if (begun === undefined) return [];
  const now = new Date();
  const words = dateWordsStarting(begun);
  const rowOf = (word: string, detail: string): Candidate => {
    const id = `${input.slice(0, input.length - begun.length)}${word} `;
    return { id, title: `@${word}`, detail, completion: id, icon: { glyph: "search" } };
  };
  const format = words.length > 0 && new Intl.DateTimeFormat("en", { dateStyle: "medium" });
  const rows = words.map(({ word, periodAt }) => {
    const { from, to } = periodAt(now);
    return rowOf(word, format ? format.formatRange(from, Math.min(to - 1, now.getTime())) : "");
  });
  const today = spellTime(now.getTime()).slice(0, 10);
  return begun === "" ? rows.toSpliced(3, 0, rowOf(today, "Any day, by its date")) : rows;
}

export const dateWordSource: Source = {
  name: "dates",
  title: "Dates",
  matchesItself: true,
  async *async(input) {
    yield dateCompletions(input);
  },
  action: ({ id }) => ({ kind: "edit", input: id }),
};
