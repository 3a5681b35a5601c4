/**
 * Pure functions that change a `Level`, which is the state of one nested prompt: its input,
 * narrowing, selection and marks.
 */

import { identityOf, type Ref, refOf, sameRef } from "../../completion/candidate";
import type { Intent } from "../../completion/keymap";
import { type Level, NO_ROW, type Selection } from "../../completion/level";
import type { PromptInfo } from "../../completion/prompt";
import { pinnedFrom, type Row, rowAt, TYPED, type View } from "../../completion/view";

export function withInput(level: Level, input: string, autofilled = level.autofilled): Level {
  return {
    ...level,
    input,
    caret: undefined,
    autofilled: autofilled && input !== "",
    selection: { position: level.selection.position },
    shownStep: undefined,
    recall: undefined,
    completions: undefined,
    opened: undefined,
  };
}

/**
 * Puts the first of `completions` in the input, and keeps the others for the next presses of Tab.
 */
export function withCompletions(level: Level, completions: readonly string[]): Level {
  return { ...withInput(level, completions[0], true), completions };
}

export function withNarrow(level: Level, narrow: string | undefined, keyWasTyped?: true): Level {
  const selection = { position: level.selection.position };
  return { ...level, narrow, keyWasTyped, selection, shownStep: undefined, completions: undefined };
}

/**
 * Replaces the level's prompt info, and drops the narrowing if the new info no longer offers it.
 */
export function withInfo(level: Level, info: PromptInfo): Level {
  return { ...level, info, narrow: info.narrowings.find(({ key }) => key === level.narrow)?.key };
}

/**
 * Whether `text` acts as a key instead of being inserted. On empty input, `?` and the prompt's own
 * hotkeys do.
 */
export function isHotkey({ input, info }: Level, text: string): boolean {
  return input === "" && (text === "?" || Object.hasOwn(info.hotkeys ?? {}, text));
}

/**
 * Like `withInput`, for text that the user typed. A narrowing key followed by a space, such as `t
 * `, narrows the list and clears the input.
 */
export function withTyped(level: Level, input: string): Level {
  const key = input.slice(0, -1) || " ";
  const narrows =
    input === `${level.input} ` && level.info.narrowings.some((one) => one.key === key);
  return narrows ? withNarrow(withInput(level, ""), key, true) : withInput(level, input);
}

/**
 * Replaces the input with an earlier one (`step` 1) or a later one (`step` -1). The guesses come
 * after the latest input.
 */
export function withRecall(level: Level, step: 1 | -1): Level {
  const { history, guesses = [] } = level.info;
  const { depth: from, draft } = level.recall ?? { depth: 0, draft: level.input };
  const depth = from + step;
  const input = depth === 0 ? draft : depth > 0 ? history[depth - 1] : guesses[-depth - 1];
  return input === undefined
    ? level
    : { ...withInput(level, input, depth < 0), recall: { depth, draft } };
}

/** Whether recalling a later input needs guesses that the worker has not been asked for yet. */
export function lacksGuesses({ info, recall }: Level): boolean {
  return !info.guesses && (recall?.depth ?? 0) <= 0;
}

export function withGuesses(level: Level, guesses: readonly string[]): Level {
  return withRecall({ ...level, info: { ...level.info, guesses } }, -1);
}

export function withSelection(level: Level, view: View, position: number): Level {
  const row = rowAt(view, position);
  return { ...level, selection: { position, lock: { ref: row && refOf(row) } } };
}

/**
 * Returns the position of the locked row in a new view. If the row is gone, returns the old
 * position, clamped to the list.
 */
function lockedPosition({ position, lock }: Selection, view: View): number {
  const isLocked = (row: Ref | undefined): boolean =>
    lock?.ref !== undefined && sameRef(row, lock.ref);
  const at = view.rows.findIndex(isLocked);
  if (at >= 0) return view.from + at;
  const pinnedAt = view.pinned?.findIndex(isLocked) ?? -1;
  if (pinnedAt >= 0) return pinnedFrom(view) + pinnedAt;
  return isLocked(view.anchor.ref)
    ? view.anchor.position
    : Math.max(0, Math.min(position, view.length - 1));
}

/**
 * Updates the selection for a new view. A locked selection follows its row, even when that row is
 * scrolled out of the view. If the row has left the list, the lock moves to the row that is now at
 * its position. An unlocked selection goes where the worker says.
 */
export function withSelectionKept(level: Level, view: View): Level {
  const { selection } = level;
  const { lock, avoidsOffers } = selection;
  const position = lock ? lockedPosition(selection, view) : view.anchor.position;
  const row = rowAt(view, position);
  if (avoidsOffers && row?.source === TYPED)
    return { ...level, selection: { ...selection, position: NO_ROW } };
  const kept = lock && row ? { ref: refOf(row) } : lock;
  return { ...level, selection: { ...selection, position, lock: kept } };
}

export function withMarks(level: Level, refs: readonly Ref[]): Level {
  const { input, narrow, keyWasTyped, opened } = level;
  const listedFor = { input, narrow, keyWasTyped, opened };
  const added = Object.fromEntries(
    refs.map((ref) => [identityOf(ref), { ...refOf(ref), listedFor }]),
  );
  return { ...level, marks: { ...level.marks, ...added } };
}

/** Lists the look-alikes of a row or folds them again, and keeps the selection on that row. */
export function toggleFold(level: Level, row: Row): Level {
  const { opened = [] } = level;
  const others = opened.filter((ref) => !sameRef(ref, row));
  // If this row is not in `opened`, the fold was opened while another row led it. That row is
  // unknown here, so close every fold.
  const closed = others.length < opened.length ? others : [];
  return {
    ...level,
    opened: row.fold?.isOpen ? closed : [...others, refOf(row)],
    selection: { ...level.selection, lock: { ref: refOf(row) } },
  };
}

export function markCount({ marks }: Level): number {
  return Object.keys(marks).length;
}

export function toggleMark(level: Level, ref: Ref): Level {
  const { [identityOf(ref)]: was, ...others } = level.marks;
  return was ? { ...level, marks: others } : withMarks(level, [ref]);
}

/**
 * Returns the position to which a movement intent leads, or undefined if the intent is not a
 * movement. Moving by one row or one group wraps around at the ends of the list.
 */
export function destination(
  intent: Intent,
  view: View,
  position: number,
  pageRows: number,
): number | undefined {
  const last = Math.max(view.length - 1, 0);
  const starts = view.groups.filter(({ length }) => length > 0).map(({ start }) => start);
  const moves: Partial<Record<Intent, number>> = {
    next: position < last ? position + 1 : 0,
    previous: position > 0 ? position - 1 : last,
    "next-page": Math.min(position + pageRows, last),
    "previous-page": Math.max(position - pageRows, 0),
    first: 0,
    last,
    "next-group": starts.find((start) => start > position) ?? 0,
    "previous-group": starts.filter((start) => start <= position).at(-2) ?? starts.at(-1) ?? 0,
  };
  return moves[intent];
}
