/** A page that was chosen for an input comes first for that input and its prefixes, for a while. */

import { lowerCase } from "./chars";
import { flatten } from "./flatten";
import type { PageKey } from "./page-key";
import { LEARNED, LEARNED_BEYOND_INPUT, LEARNED_FOR_PREFIX, LEARNED_HALF_LIFE } from "./weights";

export interface Choice {
  readonly input: string;
  readonly page: PageKey;
  readonly time: number;
}

export const MAX_CHOICES = 1000;
/**
 * A stored input is cut to this length. Longer input is specific enough to find its page anyway.
 */
const MAX_INPUT_KEPT = 64;
/** At this age a choice is worth less than a point. */
const FORGOTTEN_AFTER = 9 * LEARNED_HALF_LIFE;
const MAX_RAISED = 8;

function normalize(input: string): string {
  return lowerCase(flatten(input)).trim().replace(/\s+/g, " ").slice(0, MAX_INPUT_KEPT);
}

/** Caches each choice's normalized input, since every keystroke reads all the choices. */
const inputs = new WeakMap<Choice, string>();

/**
 * Normalizes a stored input again, since earlier releases left katakana and Arabic as they were
 * typed.
 */
function inputOf(choice: Choice): string {
  let input = inputs.get(choice);
  if (input === undefined) {
    input = lowerCase(flatten(choice.input));
    inputs.set(choice, input);
  }
  return input;
}

/**
 * Adds a choice at the front, and drops its duplicate and the choices that are too old to count.
 */
export function withChoice(
  choices: readonly Choice[],
  { input: typed, page, time }: Choice,
): readonly Choice[] {
  const input = normalize(typed);
  if (input === "") return choices;
  const others = choices.filter(
    (one) => (one.page !== page || inputOf(one) !== input) && time - one.time < FORGOTTEN_AFTER,
  );
  return [{ input, page, time }, ...others].slice(0, MAX_CHOICES);
}

function shareFor(input: string, chosenFor: string): number {
  if (chosenFor === input) return 1;
  if (chosenFor.startsWith(input)) return LEARNED_FOR_PREFIX;
  return input.startsWith(chosenFor) ? LEARNED_BEYOND_INPUT : 0;
}

/**
 * The ranking points that pages gain for an input. The second strongest page gets half of its
 * points, the third a third and so on, so that the strongest page stays ahead.
 */
export function learnedPoints(
  choices: readonly Choice[],
  typed: string,
  now: number,
): Map<PageKey, number> {
  const input = normalize(typed);
  const strengths = new Map<PageKey, number>();
  for (const choice of input === "" ? [] : choices) {
    const { page, time } = choice;
    const share = shareFor(input, inputOf(choice));
    const strength = share && share * 0.5 ** (Math.max(now - time, 0) / LEARNED_HALF_LIFE);
    if (strength > (strengths.get(page) ?? 0)) strengths.set(page, strength);
  }
  const strongest = [...strengths].sort((a, b) => b[1] - a[1]).slice(0, MAX_RAISED);
  return new Map(strongest.map(([page, strength], n) => [page, (LEARNED * strength) / (n + 1)]));
}
