/** Every rule on how final a list is, and on when keys may act on it. */

import type { Row, View } from "./view";

/** With fewer letters, a title that starts with the input may well do so by chance. */
const LETTERS_OF_A_NAME = 5;

/** How far a search has come. */
export interface SearchFacts {
  /** Whether it has read all the rows that its sources have so far. */
  readonly isDone: boolean;
  readonly hasExactRows: boolean;
  /** Whether those sources have more rows to come. */
  readonly isLoading: boolean;
  /** Whether rows are to come from elsewhere, and whether those may stand first. */
  readonly awaitsMore: boolean;
  readonly moreMayLead: boolean;
  /** Whether a source that matches by itself still lists what it found for an earlier input. */
  readonly hasOutdatedRows: boolean;
}

export function progressOf(facts: SearchFacts): Pick<View, "progress" | "isFirstRowFinal"> {
  const { isDone, hasExactRows, isLoading, awaitsMore, moreMayLead, hasOutdatedRows } = facts;
  const isFirstRowFinal = isDone && !isLoading && awaitsMore && hasExactRows && !moreMayLead;
  // Keys wait for a search however long it takes, and must not act on the rows of an earlier one.
  if (!isDone || (hasOutdatedRows && !hasExactRows))
    return { progress: "searching", isFirstRowFinal };
  return { progress: isLoading || awaitsMore ? "loading" : "final", isFirstRowFinal };
}

/** Whether the rows will keep their step. Loose ones may yet give way to those of a source that is loading. */
export function isSettled(progress: View["progress"], hasExactRows: boolean): boolean {
  return progress === "final" || (progress === "loading" && hasExactRows);
}

/**
 * Whether keys may act on a view of `input`. They need not wait for a slow source once the wait has
 * `timedOut`, with no input, where its rows can only come last, or if the input names the selected row.
 */
export function mayActOn(
  view: View,
  selected: Row | undefined,
  input: string,
  timedOut = false,
): boolean {
  if (view.progress === "searching") return false;
  if (view.progress === "final" || view.isFirstRowFinal)
    return selected !== undefined || view.length === 0;
  if (!selected || view.fallback) return false;
  const isNamed =
    selected.leadsByName === true &&
    input.length >= LETTERS_OF_A_NAME &&
    selected.title.text.toLowerCase().startsWith(input.toLowerCase());
  return timedOut || input === "" || isNamed;
}
