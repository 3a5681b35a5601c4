/** Pure functions that change a frame: its input, narrowing, selection and marks. */

import { identityOf, type Ref, refOf, sameRef } from "../../completion/candidate";
import type { Frame } from "../../completion/frame";
import type { Intent } from "../../completion/keymap";
import type { PromptInfo } from "../../completion/prompt";
import { type Row, rowAt, type View } from "../../completion/view";

export function withInput(frame: Frame, input: string, autofilled = frame.autofilled): Frame {
  return {
    ...frame,
    input,
    autofilled: autofilled && input !== "",
    chosen: undefined,
    shownStep: undefined,
    recall: undefined,
    opened: undefined,
  };
}

export function withNarrow(frame: Frame, narrow: string | undefined, keyWasTyped?: true): Frame {
  return { ...frame, narrow, keyWasTyped, chosen: undefined, shownStep: undefined };
}

/** A narrowing that no longer exists is dropped. */
export function withInfo(frame: Frame, info: PromptInfo): Frame {
  return { ...frame, info, narrow: info.narrowings.find(({ key }) => key === frame.narrow)?.key };
}

/** On empty input, a few characters are keys and not text. */
export function isHotkey({ input, info }: Frame, text: string): boolean {
  return input === "" && (text === "?" || Object.hasOwn(info.hotkeys ?? {}, text));
}

/** As `withInput`, for text that was typed: a narrowing key and a space become a narrowing. */
export function withTyped(frame: Frame, input: string): Frame {
  const key = input.slice(0, -1) || " ";
  const narrows =
    input === `${frame.input} ` && frame.info.narrowings.some((one) => one.key === key);
  return narrows ? withNarrow(withInput(frame, ""), key, true) : withInput(frame, input);
}

/** Deletes the last character or word. On empty input, removes the narrowing instead. */
export function withBackspace(frame: Frame, word = false): Frame {
  if (frame.input === "") return withNarrow(frame, undefined);
  if (word) return withInput(frame, frame.input.replace(/\S*\s*$/, ""));
  const last = new Intl.Segmenter().segment(frame.input).containing(frame.input.length - 1);
  return withInput(frame, frame.input.slice(0, last?.index));
}

export function withRecall(frame: Frame, step: 1 | -1): Frame {
  const { history, guesses = [] } = frame.info;
  const { depth: from, draft } = frame.recall ?? { depth: 0, draft: frame.input };
  const depth = from + step;
  const input = depth === 0 ? draft : depth > 0 ? history[depth - 1] : guesses[-depth - 1];
  return input === undefined
    ? frame
    : { ...withInput(frame, input, depth < 0), recall: { depth, draft } };
}

/** Whether a step towards later inputs would need guesses that have not been made. */
export function lacksGuesses({ info, recall }: Frame): boolean {
  return !info.guesses && (recall?.depth ?? 0) <= 0;
}

export function withGuesses(frame: Frame, guesses: readonly string[]): Frame {
  return withRecall({ ...frame, info: { ...frame.info, guesses } }, -1);
}

export function withSelection(frame: Frame, view: View, position: number): Frame {
  const row = rowAt(view, position);
  return { ...frame, position, chosen: { ref: row && refOf(row) } };
}

/** Keeps the selection on its row in a new view. */
export function withSelectionKept(frame: Frame, view: View): Frame {
  if (!frame.chosen) return { ...frame, position: view.selection };
  const { ref } = frame.chosen;
  const at = ref ? view.rows.findIndex((row) => sameRef(row, ref)) : -1;
  if (at >= 0) return { ...frame, position: view.from + at };
  if (ref && sameRef(ref, view.pinned)) return { ...frame, position: view.length - 1 };
  const position =
    ref && sameRef(ref, view.chosen)
      ? view.selection
      : Math.max(0, Math.min(frame.position, view.length - 1));
  // A chosen row that scrolled out of the window stays chosen. If it left the list, the row now at
  // its position is chosen.
  return rowAt(view, position) ? withSelection(frame, view, position) : { ...frame, position };
}

export function withMarks(frame: Frame, refs: readonly Ref[]): Frame {
  const { input, narrow, keyWasTyped, opened } = frame;
  const listedFor = { input, narrow, keyWasTyped, opened };
  const added = Object.fromEntries(
    refs.map((ref) => [identityOf(ref), { ...refOf(ref), listedFor }]),
  );
  return { ...frame, marks: { ...frame.marks, ...added } };
}

/** Lists the look-alikes of a row or folds them again, and keeps the selection on that row. */
export function toggleFold(frame: Frame, row: Row): Frame {
  const { opened = [] } = frame;
  const others = opened.filter((ref) => !sameRef(ref, row));
  // Another row has come to lead the fold since it was opened, so its ref is not among these.
  const closed = others.length < opened.length ? others : [];
  return {
    ...frame,
    opened: row.fold?.isOpen ? closed : [...others, refOf(row)],
    chosen: { ref: refOf(row) },
  };
}

export function markCount({ marks }: Frame): number {
  return Object.keys(marks).length;
}

export function toggleMark(frame: Frame, ref: Ref): Frame {
  const { [identityOf(ref)]: was, ...others } = frame.marks;
  return was ? { ...frame, marks: others } : withMarks(frame, [ref]);
}

/** Where a movement leads; undefined for an intent that is none. Single steps and groups wrap. */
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
