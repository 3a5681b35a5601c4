/** What each key does once its turn has come. `top` is the active level. */

import { ALL_SITES, refOf } from "../../completion/candidate";
import { previewsLive } from "../../completion/context";
import { type Hold, holdAfter, landingDelay } from "../../completion/hold";
import type { Intent, Shortcut, Stroke } from "../../completion/keymap";
import type { Level } from "../../completion/level";
import { MORE, type View } from "../../completion/view";
import { ask, close, query, request } from "./asking";
import * as edit from "./level-edits";
import { previewNow } from "./pacing";
import { causing, type State, selectedRow, sending, withTop } from "./state";
import { isMarkable, markAndMove } from "./sweep";

/** Replaces the active level, and asks for its list anew. */
export function requery(state: State, level: Level): State {
  return query(state, state.levels.with(-1, level));
}

/** Replaces the active level by one whose selection has moved, and asks for the rows around that. */
function moveTo(state: State, level: Level): State {
  const cleared = { ...state, confirming: undefined, message: undefined };
  return ask(withTop(cleared, level), level.selection.position);
}

export function select(state: State, top: Level, view: View, position: number): State {
  return moveTo(state, edit.withSelection(top, view, position));
}

export function withHold(state: State, hold: Hold): State {
  // Chromium tells the toolbar popup of no key going up after a shortcut.
  const isDeaf = state.surface === "toolbar" && hold.modifier === "down";
  const ms = landingDelay(isDeaf ? { ...hold, modifier: "unknown" } : hold);
  return causing({ ...state, hold }, { type: "timer", timer: "landing", ms });
}

/** Typing or cancelling ends a walk through the rows, even if its release was never heard. */
export function stopCycling(state: State): State {
  return withHold(state, { ...state.hold, presses: 0 });
}

export function cancel(before: State): State {
  const state = stopCycling(before);
  const depth = state.levels.length - 1;
  if (depth < 1 || state.pending) return close(state);
  return query(sending(state, { type: "back", depth }), state.levels.slice(0, depth));
}

/** On a surface that cannot preview live, the prompt moves to one that can. */
function preview(state: State, top: Level): State {
  const row = selectedRow(state);
  if (!previewsLive(state.surface)) {
    const selection = { ...top.selection, lock: row && { ref: refOf(row) } };
    return sending(
      { ...state, role: "handed over", keys: [] },
      { type: "hand-over", levels: state.levels.with(-1, { ...top, selection }) },
      { type: "strokes", strokes: state.keys },
    );
  }
  const needsAccess = state.lacksAccess && !row?.inPage;
  const next = needsAccess ? causing(state, { type: "permit", permission: ALL_SITES }) : state;
  return row?.preview ? previewNow(next, row, true) : next;
}

export function runIntent(state: State, intent: Intent): State {
  const { view, levels, moment } = state;
  const top = levels[levels.length - 1];
  const row = selectedRow(state);
  const position = view && edit.destination(intent, view, top.selection.position, moment.pageRows);
  if (view && position !== undefined) return select(state, top, view, position);
  if (intent === "cancel") return cancel(state);
  if (intent === "preview") return preview(state, top);
  if (intent === "earlier-input") return requery(state, edit.withRecall(top, 1));
  if (intent === "later-input" && !edit.lacksGuesses(top))
    return requery(state, edit.withRecall(top, -1));
  if (intent === "unfold") return requery(state, row?.fold ? edit.toggleFold(top, row) : top);
  if (intent === "mark") return isMarkable(row) ? withTop(state, edit.toggleMark(top, row)) : state;
  if (intent === "mark-down" || intent === "mark-up")
    return view ? moveTo(state, markAndMove(top, view, row, intent === "mark-up" ? -1 : 1)) : state;
  if (intent === "mark-all" && edit.markCount(top) > 0)
    return withTop(state, { ...top, marks: {} });
  if (intent === "accept" && row?.permission)
    return causing(state, { type: "permit", permission: row.permission });
  if (row?.source === MORE && (intent === "accept" || intent === "complete"))
    return requery(
      state,
      edit.withNarrow(top, view?.groups.find(({ source }) => source === row.id)?.narrow),
    );
  return request(state, top, intent);
}

function takeShortcut(state: State, top: Level, { command, movesDown, cycles }: Shortcut): State {
  const taken = sending(state, { type: "shortcut-taken" });
  const next = movesDown ? runIntent(taken, "next") : request(taken, top, "become", { command });
  return cycles ? withHold(next, holdAfter(next.hold, "cycle")) : next;
}

function type(state: State, top: Level, text: string): State {
  if (!edit.isHotkey(top, text)) return requery(state, edit.withTyped(top, top.input + text));
  if (text === "?") return runIntent(state, "help");
  return request(state, top, "accept", { selected: top.info.hotkeys?.[text] });
}

export function withStroke(before: State, stroke: Stroke): State {
  if (stroke.kind === "hold") return withHold(before, holdAfter(before.hold, stroke.step));
  const state = { ...before, touched: true };
  const top = state.levels[state.levels.length - 1];
  if (stroke.kind === "intent") return runIntent(state, stroke.intent);
  if (stroke.kind === "shortcut") return takeShortcut(state, top, stroke);
  if (stroke.kind === "text") return type(stopCycling(state), top, stroke.text);
  return requery(stopCycling(state), edit.withBackspace(top, stroke.word));
}
