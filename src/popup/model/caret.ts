/**
 * Edits a level's input at its caret, as the text field would have if the keys had not been queued.
 */

import type { Direction, EditingStroke, TextUnit } from "../../completion/editing-keys";
import type { Caret, Level } from "../../completion/level";
import { withInput, withNarrow, withTyped } from "./level-edits";

const collapsedAt = (offset: number): Caret => ({ anchor: offset, head: offset });

export function caretOf({ caret, input }: Level): Caret {
  return caret ?? collapsedAt(input.length);
}

export function rangeOf({ anchor, head }: Caret): [start: number, end: number] {
  return [Math.min(anchor, head), Math.max(anchor, head)];
}

/** Returns the offset that lies one unit away from `from`. A word ends at white space. */
function offsetBeside(input: string, from: number, direction: Direction, unit: TextUnit): number {
  const isForward = direction === "forward";
  if (unit === "line") return isForward ? input.length : 0;
  if (unit === "word")
    return isForward
      ? input.length - input.slice(from).replace(/^\s*\S*/, "").length
      : input.slice(0, from).replace(/\S*\s*$/, "").length;
  const character = new Intl.Segmenter().segment(input).containing(isForward ? from : from - 1);
  if (!character) return from;
  return character.index + (isForward ? character.segment.length : 0);
}

/** Types `text` in place of the selected text. */
export function withInserted(level: Level, text: string): Level {
  const [start, end] = rangeOf(caretOf(level));
  const typed = withTyped(level, level.input.slice(0, start) + text + level.input.slice(end));
  // Typing a narrowing key and a space empties the input.
  return { ...typed, caret: collapsedAt(Math.min(start + text.length, typed.input.length)) };
}

/** Deletes the selected text, or else one unit beside the caret. */
function withDeleted(level: Level, direction: Direction, unit: TextUnit): Level {
  const { input } = level;
  const { anchor, head } = caretOf(level);
  const other = anchor === head ? offsetBeside(input, head, direction, unit) : anchor;
  const [start, end] = rangeOf({ anchor: other, head });
  if (start === end) return level;
  const rest = input.slice(0, start) + input.slice(end);
  return { ...withInput(level, rest), caret: collapsedAt(start) };
}

/** Applies an editing key. Backspace on empty input removes the narrowing. */
export function withEditingKey(level: Level, stroke: EditingStroke): Level {
  const { input } = level;
  if (stroke.kind === "select-all") return { ...level, caret: { anchor: 0, head: input.length } };
  if (stroke.kind === "backspace" && input === "") return withNarrow(level, undefined);
  if (stroke.kind !== "move") {
    const direction = stroke.kind === "delete" ? "forward" : "backward";
    return withDeleted(level, direction, stroke.word ? "word" : "character");
  }
  const { direction, unit, selects } = stroke;
  const caret = caretOf(level);
  const head = offsetBeside(input, caret.head, direction, unit);
  if (selects) return { ...level, caret: { ...caret, head } };
  // A plain arrow key goes to the edge of the selected text, and no further.
  const [start, end] = rangeOf(caret);
  const edge = direction === "forward" ? end : start;
  return { ...level, caret: collapsedAt(start < end && unit === "character" ? edge : head) };
}
