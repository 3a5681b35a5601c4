/** The rules for how final a list is, and for when keys may act on the list. */

import type { Row, View } from "./view";

/** With fewer letters, a title that starts with the input may well do so by chance. */
const LETTERS_OF_A_NAME = 5;

/** How far a search has come. */
export interface SearchFacts {
  /** Whether the search has read all the rows that the matched sources have so far. */
  readonly isDone: boolean;
  readonly hasExactRows: boolean;
  /** Whether the matched sources have more rows to come. */
  readonly isLoading: boolean;
  /** Whether a plain reading, or a source that picks its own rows, has more rows to come. */
  readonly awaitsMore: boolean;
  /** Whether any row that `awaitsMore` refers to may become the first row. */
  readonly moreMayLead: boolean;
  /** Whether a `secondary` source still lists the rows that it found for an earlier input. */
  readonly hasOutdatedRows: boolean;
}

export function progressOf(facts: SearchFacts): Pick<View, "progress" | "isFirstRowFinal"> {
  const { isDone, hasExactRows, isLoading, awaitsMore, moreMayLead, hasOutdatedRows } = facts;
  const isFirstRowFinal = isDone && !isLoading && awaitsMore && hasExactRows && !moreMayLead;
  // Keys wait for `searching` without a timeout, so they never act on the rows of an earlier input.
  if (!isDone || (hasOutdatedRows && !hasExactRows))
    return { progress: "searching", isFirstRowFinal };
  return { progress: isLoading || awaitsMore ? "loading" : "final", isFirstRowFinal };
}

/**
 * Whether the listed matches will stay. Close matches may still be replaced by exact ones from a
 * source that is loading.
 */
export function isSettled(progress: View["progress"], hasExactRows: boolean): boolean {
  return progress === "final" || (progress === "loading" && hasExactRows);
}

/**
 * Whether keys may act on a view of `input`. Keys do not wait for a loading source in three cases:
 * the wait has `timedOut`, the input is empty so that new rows can only come last, or the selected
 * row's title starts with the input.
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
