/**
 * The steps of a search, from the best evidence to the worst. Step 3 is tried only if the steps
 * before it found nothing, so a weak match is never listed as if it were a strong one.
 *
 * 1. `exact`: every word matches, as typed or in an equivalent spelling.
 * 2. The same in a reserve, such as the archive, and the rows of the sources that pick their own,
 *    such as page text: see `Tier`.
 * 3. `close`: every word that matters is close: another form, a typo, another keyboard layout or an
 *    abbreviation.
 * 4. The web search, which offers.ts places.
 * 5. The best partial matches, which fill the first screen and are not counted: see
 *    partial-matches.ts.
 */

import type { Query } from "../../match/query";
import { type Attempt, attemptsAt } from "../../match/styles";
import type { Chain } from "../../match/syntax";

export type Strength = "exact" | "close";

export interface SearchStep {
  /** The position of the step among the steps of one query, from 0. */
  readonly number: number;
  readonly strength: Strength;
  /** The attempt for each chain of styles. A chain with no style left has no entry. */
  readonly attempts: ReadonlyMap<Chain, Attempt>;
}

/** What decides whether a step may be tried. */
export interface StepConditions {
  /** Whether a source that picks its own rows has any for the input. */
  readonly hasRows: boolean;
  /** Whether a reserve has exact matches. */
  readonly hasReserveRows?: boolean;
  /** Whether a source is about to deliver rows, which may match as typed. */
  readonly isLoading: boolean;
  /**
   * Whether the web search is offered. It stands above the partial matches, so Enter takes none by
   * accident.
   */
  readonly hasWebSearch: boolean;
  /** See `View.shownStep`. */
  readonly shownStep?: number;
}

const LOOSE_STYLES = ["typo", "flex"];

/**
 * Yields the attempts of each chain's first style, then of its second, and so on. Most queries need
 * only the first step.
 */
export function* stepsOf(query: Query, chains: readonly Chain[]): Generator<SearchStep> {
  let number = 0;
  for (let position = 0; chains.some((chain) => position < chain.length); position++) {
    const all = chains.map((chain) => attemptsAt(query, chain, position));
    for (let n = 0; all.some((some) => n < some.length); n++) {
      const attempts = new Map(
        chains.flatMap((chain, at) => (all[at][n] ? [[chain, all[at][n]]] : [])),
      );
      const isLoose = [...attempts.values()].some((attempt) => attempt.isLoose);
      yield { number: number++, strength: isLoose ? "close" : "exact", attempts };
    }
  }
}

export function mayTry({ number, strength }: SearchStep, conditions: StepConditions): boolean {
  const { hasRows, hasReserveRows, isLoading, shownStep = Infinity } = conditions;
  if (strength === "close" && hasReserveRows) return false;
  return number === 0 || (!hasRows && !isLoading && number <= shownStep);
}

/**
 * Partial matches are loose matches, so they are off if the user has turned off every loose style.
 * They also never replace matches that were shown for this input and have since gone.
 */
export function mayListPartial(
  chains: readonly Chain[],
  conditions: StepConditions,
  hasMatches: boolean,
): boolean {
  const { hasRows, isLoading, hasWebSearch, shownStep } = conditions;
  const haveMatchesGone = shownStep !== undefined && !hasMatches && !hasRows;
  const isLoose = chains.flat().some((style) => LOOSE_STYLES.includes(style));
  return isLoose && hasWebSearch && !isLoading && !haveMatchesGone;
}
