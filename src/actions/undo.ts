import type { Context } from "../completion/context";
import { type Outcome, stay } from "../completion/outcome";
import { createQueue } from "../platform/async";
import { keyOf } from "../platform/keys";
import { type BatchWords, type Named, outcomeOf } from "./batch";
import type { Restored, UndoLog, UndoRecord } from "./undo-log";

/** Sorts each step's records by index, the order in which every item regains its old place. */
export function inIndexOrder<T extends { readonly index: number }>(
  records: readonly UndoRecord<T>[],
): UndoRecord<T>[] {
  return records.toSorted((a, b) => b.time - a.time || a.item.index - b.item.index);
}

export function outcomeOfUndo(restored: Restored<Named>, words: BatchWords): Outcome {
  const { done, failures, postponed } = restored;
  if (done.length + failures.length === 0) return stay("That is already back.");
  const advice = postponed
    ? `It is still kept, and ${keyOf("undo")} goes on to earlier steps first.`
    : `It is still kept, and ${keyOf("undo")} tries again.`;
  return outcomeOf(restored, { ...words, advice });
}

/** A kind of removal that the undo command can take back. */
export interface Undoable<Item = unknown> {
  readonly log: Pick<UndoLog<Item>, "nextStep">;
  undo(records: readonly UndoRecord<Item>[], context: Context): Promise<Outcome>;
}

/** How many steps a log in memory keeps. */
export const MAX_UNDO_STEPS = 50;

/** All restoring goes through this queue, so that two prompts never restore the same records. */
export const enqueueUndo = createQueue();
