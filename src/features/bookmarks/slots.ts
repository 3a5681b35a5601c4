/**
 * Where deleted bookmarks belong. A slot is a position in a folder that also counts the folder's
 * deleted bookmarks, so it stays true in whatever order they are deleted and restored.
 * `gaps` are the slots of those deleted bookmarks.
 */

/** The slot of the bookmark that is now at `index`. */
export function slotAt(index: number, gaps: readonly number[]): number {
  return gaps.toSorted((a, b) => a - b).reduce((slot, gap) => slot + Number(gap <= slot), index);
}

/** The index that a slot has once the gaps are closed. */
export function withoutGaps(slot: number, gaps: readonly number[]): number {
  return Math.max(0, slot - gaps.filter((gap) => gap < slot).length);
}
