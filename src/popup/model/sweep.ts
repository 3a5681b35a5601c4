/** Marking and moving with one key, as in a list of files. */

import { identityOf, type Ref } from "../../completion/candidate";
import type { Level, Sweep } from "../../completion/level";
import { isCandidate, TYPED, type View } from "../../completion/view";
import { withMarks, withSelection } from "./level-edits";

export function isMarkable<R extends Ref>(row: R | undefined): row is R {
  return row !== undefined && isCandidate(row) && row.source !== TYPED;
}

/** Whether a position has a match. The groups tell, since the view may not have the row yet. */
function hasMatch({ groups }: View, position: number): boolean {
  return groups.some(
    ({ start, listed, offerAt = Infinity }) =>
      position >= start &&
      position !== offerAt &&
      position - Number(position > offerAt) < start + listed,
  );
}

/** The next position that can be marked, or the same one at the end of the list. */
function neighbour(view: View, position: number, step: Sweep["step"]): number {
  for (let at = position + step; at >= 0 && at < view.length; at += step)
    if (hasMatch(view, at)) return at;
  return position;
}

/**
 * Marks the selected row and moves on. Against the direction of a sweep it takes back that
 * sweep's last step instead, which leaves a mark that the row had before.
 */
export function markAndMove(
  level: Level,
  view: View,
  row: Ref | undefined,
  step: Sweep["step"],
): Level {
  const { marks, selection } = level;
  const { position, sweep } = selection;
  const swept = (marked: Level, to: number, next: Sweep): Level => {
    const moved = withSelection(marked, view, to);
    return { ...moved, selection: { ...moved.selection, sweep: next } };
  };
  // An action or another key may have cleared marks since.
  const trail = sweep?.trail.filter(({ identity }) => identity in marks) ?? [];
  const last = trail.at(-1);
  // At the end of the list the selection stays on the row that it has marked.
  const isOnLast = row !== undefined && identityOf(row) === last?.identity;
  const onward = neighbour(view, position, step);
  if (sweep && last && sweep.step !== step) {
    const { [last.identity]: _, ...others } = marks;
    const unmarked = last.wasMarked ? level : { ...level, marks: others };
    return swept(unmarked, isOnLast ? position : onward, { ...sweep, trail: trail.slice(0, -1) });
  }
  if (!isMarkable(row) || isOnLast) return swept(level, onward, { step, trail });
  const identity = identityOf(row);
  const wasMarked = identity in marks;
  const marked = wasMarked ? level : withMarks(level, [row]);
  return swept(marked, onward, { step, trail: [...trail, { identity, wasMarked }] });
}
