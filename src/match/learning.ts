/** A page that was chosen for an input comes first for that input and its prefixes, for a while. */

import { lowerCase } from "./chars";
import { fold } from "./fold";
import type { PageKey } from "./page-key";
import { LEARNED, LEARNED_BEYOND_INPUT, LEARNED_HALF_LIFE } from "./weights";

export interface Choice {
  readonly input: string;
  readonly page: PageKey;
  readonly time: number;
}

export const MAX_CHOICES = 1000;
/** Longer input names its page well enough without help. */
const MAX_INPUT_KEPT = 64;
/** By now less than a point is left. */
const FORGOTTEN_AFTER = 9 * LEARNED_HALF_LIFE;
const MAX_RAISED = 8;

function normal(input: string): string {
  return lowerCase(fold(input)).trim().replace(/\s+/g, " ").slice(0, MAX_INPUT_KEPT);
}

/** Choices are kept newest first. */
export function withChoice(
  choices: readonly Choice[],
  { input: typed, page, time }: Choice,
): readonly Choice[] {
  const input = normal(typed);
  if (input === "") return choices;
  const others = choices.filter(
    (one) => (one.input !== input || one.page !== page) && time - one.time < FORGOTTEN_AFTER,
  );
  return [{ input, page, time }, ...others].slice(0, MAX_CHOICES);
}

/** A choice made for this very input leads; then those for longer inputs, the newest first. */
export function learnedPoints(
  choices: readonly Choice[],
  typed: string,
  now: number,
): Map<PageKey, number> {
  const input = normal(typed);
  const points = new Map<PageKey, number>();
  const raise = (weight: number, applies: (chosenFor: string) => boolean): void => {
    for (const choice of input === "" ? [] : choices) {
      if (points.size >= MAX_RAISED || points.has(choice.page) || !applies(choice.input)) continue;
      const fade = 0.5 ** (Math.max(now - choice.time, 0) / LEARNED_HALF_LIFE);
      points.set(choice.page, (weight * fade) / (points.size + 1));
    }
  };
  raise(LEARNED, (chosenFor) => chosenFor === input);
  raise(LEARNED, (chosenFor) => chosenFor.startsWith(input));
  raise(LEARNED * LEARNED_BEYOND_INPUT, (chosenFor) => input.startsWith(chosenFor));
  return points;
}
