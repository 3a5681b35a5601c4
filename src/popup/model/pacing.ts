/** Decides when the selection has rested long enough to be previewed. */

import { refOf } from "../../completion/candidate";
import type { Row } from "../../completion/view";
import { causing, type State, sending } from "./state";

/** A move after this much quiet previews at once. Sooner, a key is being held or typed. */
const QUIET_MS = 160;
/**
 * A window that is raised has the keyboard for a few milliseconds, and would get a key pressed just
 * then. So while text is typed, `raising` waits out the pauses between the letters of a word.
 */
const WAIT_MS = { moving: 70, typing: 140, raising: 400, delayed: 500 } as const;

/** Two selections with the same key have the same preview. */
function keyOf(row: Row | undefined): string {
  return row?.preview
    ? JSON.stringify([row.source, row.id, row.inPage && row.title.highlights])
    : "";
}

/** Drops a preview that has not started. */
export function dropPreview(state: State): State {
  const pacing = { ...state.pacing, wanted: state.pacing.shown };
  return causing({ ...state, pacing }, { type: "timer", timer: "preview" });
}

export function previewNow(state: State, row: Row | undefined, manual = false): State {
  const sent = { type: "preview", ref: row?.preview && refOf(row), manual } as const;
  return sending(dropPreview({ ...state, pacing: { ...state.pacing, shown: row, sent } }), sent);
}

export function previewSoon(state: State, row: Row | undefined, cause: "moving" | "typing"): State {
  const { shown, wanted, changedAt = -Infinity } = state.pacing;
  if (keyOf(row) === keyOf(wanted)) return state;
  const { now } = state.moment;
  const raises = cause === "typing" && (row?.inOtherWindow || shown?.inOtherWindow);
  const reason = row?.preview === "delayed" ? "delayed" : raises ? "raising" : cause;
  const next = { ...state, pacing: { ...state.pacing, wanted: row, changedAt: now } };
  return reason === "moving" && now - changedAt > QUIET_MS
    ? previewNow(next, row)
    : causing(next, { type: "timer", timer: "preview", ms: WAIT_MS[reason] });
}
