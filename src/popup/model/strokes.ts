/**
 * The part of the reducer that runs one key after it leaves the queue. `top` is always the active
 * level.
 */

import { ALL_SITES, refOf } from "../../completion/candidate";
import { previewsLive } from "../../completion/context";
import { acceptDelay, type Hold, holdAfter } from "../../completion/hold";
import type { Intent, Shortcut, Stroke } from "../../completion/keymap";
import { type Level, NO_ROW } from "../../completion/level";
import { MORE, type View } from "../../completion/view";
import { withEditingKey, withInserted } from "./caret";
import * as edit from "./level-edits";
import { previewNow } from "./preview-debounce";
import { ask, close, request, startSearch } from "./requests";
import { type State, selectedRow, sendToWorker, withEffects, withTop } from "./state";
import { isMarkable, markAndMove } from "./sweep";

/** Replaces the active level, and starts a new search. */
export function searchWith(state: State, level: Level): State {
  return startSearch(state, state.levels.with(-1, level));
}

/**
 * Replaces the active level with one whose selection has moved, and asks for the rows around the
 * new selection.
 */
function moveTo(state: State, level: Level): State {
  const cleared = { ...state, confirming: undefined, message: undefined };
  return ask(withTop(cleared, level), level.selection.position);
}

export function select(state: State, top: Level, view: View, position: number): State {
  return moveTo(state, edit.withSelection(top, view, position));
}

export function withHold(state: State, hold: Hold): State {
  // After a shortcut, Chromium sends the toolbar popup no `keyup`, so the modifier may be up
  // already.
  const missesKeyUp = state.surface === "toolbar" && hold.modifier === "down";
  const ms = acceptDelay(missesKeyUp ? { ...hold, modifier: "unknown" } : hold);
  return withEffects({ ...state, hold }, { type: "timer", timer: "accept on release", ms });
}

/**
 * Ends cycling, which is holding the shortcut's modifier and pressing its key to move down the
 * list. Typing or cancelling calls this, because the modifier's release may never have been seen.
 */
export function stopCycling(state: State): State {
  return withHold(state, { ...state.hold, presses: 0 });
}

/**
 * Goes back to the outer prompt. Closes the prompt instead if it is not nested, or if a request is
 * pending.
 */
export function cancel(before: State): State {
  const state = stopCycling(before);
  const depth = state.levels.length - 1;
  if (depth < 1 || state.pending) return close(state);
  return startSearch(sendToWorker(state, { type: "back", depth }), state.levels.slice(0, depth));
}

/**
 * Previews the selected row now. If this surface cannot preview live, hands the prompt over to a
 * surface that can.
 */
function previewSelection(state: State, top: Level): State {
  const row = selectedRow(state);
  if (!previewsLive(state.surface)) {
    const selection = { ...top.selection, lock: row && { ref: refOf(row) } };
    return sendToWorker(
      { ...state, role: "handed over", keys: [] },
      { type: "hand-over", levels: state.levels.with(-1, { ...top, selection }) },
      { type: "strokes", strokes: state.keys },
    );
  }
  const needsAccess = state.lacksAccess && !row?.inPage;
  const next = needsAccess ? withEffects(state, { type: "permit", permission: ALL_SITES }) : state;
  return row?.preview ? previewNow(next, row, true) : next;
}

/**
 * Runs an intent in the popup if it can, and otherwise sends the intent to the worker as a request.
 */
export function runIntent(before: State, intent: Intent): State {
  const { view, levels, environment } = before;
  const { completions, ...top } = levels[levels.length - 1];
  if (completions && intent === "complete")
    return searchWith(before, edit.withCompletions(top, [...completions.slice(1), completions[0]]));
  // Any other key settles on the completion that is shown.
  const state = completions ? withTop(before, top) : before;
  const row = selectedRow(state);
  const position =
    view && edit.destination(intent, view, top.selection.position, environment.pageRows);
  if (view && position !== undefined) return select(state, top, view, position);
  if (intent === "cancel") return cancel(state);
  if (intent === "preview") return previewSelection(state, top);
  if (intent === "earlier-input") return searchWith(state, edit.withRecall(top, 1));
  if (intent === "later-input" && !edit.lacksGuesses(top))
    return searchWith(state, edit.withRecall(top, -1));
  if (intent === "unfold") return searchWith(state, row?.fold ? edit.toggleFold(top, row) : top);
  if (intent === "mark") return isMarkable(row) ? withTop(state, edit.toggleMark(top, row)) : state;
  if (intent === "mark-down" || intent === "mark-up")
    return view ? moveTo(state, markAndMove(top, view, row, intent === "mark-up" ? -1 : 1)) : state;
  if (intent === "mark-all" && edit.markCount(top) > 0)
    return withTop(state, { ...top, marks: {} });
  // A refusal would replace the message that says what emptied the list, and how to undo that.
  if (intent === "accept" && top.selection.position === NO_ROW) return state;
  if (intent === "accept" && row?.permission)
    return withEffects(state, { type: "permit", permission: row.permission });
  if (row?.source === MORE && (intent === "accept" || intent === "complete"))
    return searchWith(
      state,
      edit.withNarrow(top, view?.groups.find(({ source }) => source === row.id)?.narrow),
    );
  return request(state, top, intent);
}

function takeShortcut(state: State, top: Level, { command, movesDown, cycles }: Shortcut): State {
  const taken = sendToWorker(state, { type: "shortcut-taken" });
  const next = movesDown ? runIntent(taken, "next") : request(taken, top, "become", { command });
  return cycles ? withHold(next, holdAfter(next.hold, "cycle")) : next;
}

function typeText(state: State, top: Level, text: string): State {
  if (!edit.isHotkey(top, text)) return searchWith(state, withInserted(top, text));
  if (text === "?") return runIntent(state, "help");
  return request(state, top, "accept", { selected: top.info.hotkeys?.[text] });
}

export function withStroke(before: State, stroke: Stroke): State {
  if (stroke.kind === "hold") return withHold(before, holdAfter(before.hold, stroke.step));
  const state = { ...before, touched: true };
  const top = state.levels[state.levels.length - 1];
  if (stroke.kind === "intent") return runIntent(state, stroke.intent);
  if (stroke.kind === "shortcut") return takeShortcut(state, top, stroke);
  if (stroke.kind === "text") return typeText(stopCycling(state), top, stroke.text);
  const edited = withEditingKey(top, stroke);
  const deletes = stroke.kind === "backspace" || stroke.kind === "delete";
  return deletes ? searchWith(stopCycling(state), edited) : withTop(state, edited);
}
