/**
 * What the list shows, from the best evidence to the worst. A step is tried only if those before it
 * found nothing, so a weak match is never listed as if it were a strong one.
 *
 * 1. `exact`: every word matches, as typed or in an equal spelling.
 * 2. The same in a source that matches by itself, whose rows are listed below the others.
 * 3. `close`: every word is close, by a typo, another keyboard layout or an abbreviation.
 * 4. The web search, which offers.ts places.
 * 5. `near miss`: all words but one match. A few such rows stand below the web search.
 */

import type { Query } from "../../match/query";
import { type Attempt, attemptsAt, type Chain } from "../../match/styles";

export type Strength = "exact" | "close" | "near miss";

export interface Step {
  /** Its place among the steps of one query. */
  readonly number: number;
  readonly strength: Strength;
  /** The attempt for each chain of styles. A chain with no style left has no entry. */
  readonly attempts: ReadonlyMap<Chain, Attempt>;
}

/** What is known when a step comes up. */
export interface Evidence {
  /** Whether an earlier step has rows, in any source. */
  readonly hasRows: boolean;
  /** Whether a source that is about to arrive may still match as typed. */
  readonly isLoading: boolean;
  /** Whether a web search would stand first, so that Enter takes no near miss. */
  readonly hasWebSearch: boolean;
  /** The step whose rows this input has already shown. If they go, nothing looser takes their place. */
  readonly shownStep?: number;
}

const LOOSE_STYLES = ["typo", "flex"];

/** Each chain's first style, then its second, and so on. Most queries need only the first step. */
export function* stepsOf(query: Query, chains: readonly Chain[]): Generator<Step> {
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
  // Near misses are loose matches too, so they are off where the user has turned off the loose
  // styles.
  if (chains.flat().some((style) => LOOSE_STYLES.includes(style)))
    yield { number, strength: "near miss", attempts: new Map() };
}

export function mayTry({ number, strength }: Step, evidence: Evidence): boolean {
  const { hasRows, isLoading, hasWebSearch, shownStep = Infinity } = evidence;
  if (number === 0) return true;
  if (hasRows || isLoading || number > shownStep) return false;
  return strength !== "near miss" || hasWebSearch;
}
