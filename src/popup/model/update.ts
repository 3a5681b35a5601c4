/**
 * The popup's reducer. It is pure: side effects are listed in the returned state's `effects`, and
 * minibuffer.ts carries them out.
 */

import type { Intent, Stroke } from "../../completion/keymap";
import type { Reply, ToPopup } from "../../completion/protocol";
import { rowAt } from "../../completion/view";
import { caretOf } from "./caret";
import { withInfo, withInput, withNarrow, withTyped } from "./level-edits";
import { cancelPendingPreview, previewNow, previewSoon } from "./preview-debounce";
import {
  ask,
  carryOutReply,
  close,
  sendHello,
  startSearch,
  WAIT_FOR_SOURCES,
  withReply,
  withView,
} from "./requests";
import {
  type Environment,
  isReady,
  isWaiting,
  type State,
  selectedRow,
  sendToWorker,
  type Timer,
  withEffects,
  withTop,
} from "./state";
import {
  cancel,
  runIntent,
  searchWith,
  select,
  stopCycling,
  withHold,
  withStroke,
} from "./strokes";
import { isCancel, nextRunnableKey, skipsQueue, withCaughtKeys } from "./typeahead";

export type PromptEvent =
  | ToPopup
  /** A new port has opened. */
  | { readonly type: "connected" }
  | { readonly type: "press"; readonly stroke: Stroke }
  /**
   * The text field has changed. Text that an input method is still composing never triggers
   * narrowing.
   */
  | { readonly type: "edit"; readonly input: string; readonly isComposing?: boolean }
  | { readonly type: "narrow"; readonly key?: string }
  /**
   * A click is never queued. It acts on the row that the user saw, even if newer rows are about to
   * arrive.
   */
  | { readonly type: "click"; readonly position: number; readonly intent: Intent }
  /** The list has scrolled, and needs the rows around this position. */
  | { readonly type: "scroll"; readonly position: number }
  | { readonly type: "want picture"; readonly url: string }
  /** The clipboard has answered, and `reply` can take effect. */
  | { readonly type: "copied"; readonly reply: Reply }
  | { readonly type: "timeout"; readonly timer: Timer }
  /** The overlay has lost the focus, so some keys may go to the page's key catcher. */
  | { readonly type: "blur" }
  /** Another frame of the overlay has taken over this state, including its queued keys. */
  | { readonly type: "retire" }
  /**
   * Mirrors the `snapshot` of another frame, or keeps the current state if there is none, and
   * queues the keys typed here. `composed` is input that an input method is composing in this
   * frame.
   */
  | { readonly type: "stand by"; readonly snapshot?: State; readonly composed?: string }
  /**
   * Ends `stand by`, and puts this frame in charge. `strokes` run before the keys that were typed
   * here.
   */
  | { readonly type: "take over"; readonly strokes: readonly Stroke[] };

function press(state: State, stroke: Stroke): State {
  if (state.role === "handed over")
    return sendToWorker(state, { type: "strokes", strokes: [stroke] });
  if (!skipsQueue(state, stroke)) return { ...state, keys: [...state.keys, stroke] };
  const shortcuts = state.keys.filter(({ kind }) => kind === "shortcut");
  return cancel(
    sendToWorker(
      { ...state, keys: [] },
      ...shortcuts.map(() => ({ type: "shortcut-taken" }) as const),
    ),
  );
}

/** Shows a long request's progress. An Escape that was waiting for the reply takes effect now. */
function withProgress(before: State, text: string): State {
  if (!before.pending) return before;
  const state: State = { ...before, isLongRequest: true, message: { text, tone: "plain" } };
  const escapeKey = state.keys.find(isCancel);
  return escapeKey && skipsQueue(state, escapeKey) ? press(state, escapeKey) : state;
}

/**
 * Ends cycling when the shortcut's modifier is released, and goes to the selected page. Only a row
 * with a URL is accepted, so a release never runs a command or an action.
 */
function acceptOnRelease(state: State): State {
  if (state.role !== "in charge") return state;
  const { levels } = state;
  const accepts = selectedRow(state)?.url && levels.length === 1 && levels[0].info.cycles;
  return accepts
    ? press(stopCycling(state), { kind: "intent", intent: "accept" })
    : stopCycling(state);
}

function apply(state: State, event: PromptEvent): State {
  const { levels, view, keys, expectsKeys, environment, effects } = state;
  const top = levels.at(-1);
  switch (event.type) {
    case "connected":
      return sendHello(state);
    case "welcome":
      return startSearch(
        { ...state, context: event.context, expectsKeys: event.holding },
        event.levels,
      );
    case "rebuilt":
      return {
        ...startSearch(state, levels.with(0, withInfo(levels[0], event.info))),
        message: state.message,
      };
    case "view":
      return withView(state, event.view);
    case "progress":
      return withProgress(state, event.message);
    case "reply":
      return withReply(state, event.reply);
    case "strokes":
      return withCaughtKeys(state, event.strokes);
    case "access":
      return { ...state, lacksAccess: event.isMissing };
    case "picture":
      return { ...state, picture: event };
    case "copied":
      return carryOutReply(state, event.reply);
    case "problem":
      // An empty message withdraws the problem.
      return {
        ...state,
        message: event.message ? { text: event.message, tone: "failure" } : undefined,
      };
    case "preferences":
      return state;
    case "close":
      return close(state);
    case "press":
      return press(state, event.stroke);
    case "edit":
      if (!top || event.input === top.input) return state;
      return searchWith(
        stopCycling({ ...state, touched: true }),
        (event.isComposing ? withInput : withTyped)(top, event.input),
      );
    case "narrow":
      return top ? searchWith(state, withNarrow(top, event.key)) : state;
    case "click":
      if (!top || !view || !rowAt(view, event.position) || isWaiting(state)) return state;
      return runIntent(
        select({ ...state, touched: true }, top, view, event.position),
        event.intent,
      );
    case "scroll":
      return event.position === state.asked?.around ? state : ask(state, event.position);
    case "want picture":
      return sendToWorker(state, { type: "picture", url: event.url });
    case "timeout":
      if (event.timer === "preview") return previewNow(state, state.preview.wanted);
      return event.timer === "accept on release"
        ? acceptOnRelease(state)
        : { ...state, timedOut: true };
    case "blur":
      return { ...state, expectsKeys: true };
    case "retire":
      return cancelPendingPreview({ ...state, role: "handed over", keys: [] });
    case "stand by": {
      const shown = event.snapshot ?? state;
      // `performance.now()` has a different origin in each frame, so the snapshot's time is useless
      // here.
      const preview = { ...shown.preview, changedAt: environment.now };
      const next = cancelPendingPreview({
        ...shown,
        role: "standing by",
        keys,
        expectsKeys,
        preview,
        environment,
        effects,
      });
      const { composed: input } = event;
      return input === undefined ? next : apply(next, { type: "edit", input, isComposing: true });
    }
    case "take over": {
      const inCharge = withHold({ ...state, role: "in charge" }, state.hold);
      return withCaughtKeys(withEffects(inCharge, WAIT_FOR_SOURCES), event.strokes);
    }
  }
}

/** Copies the text field's caret to the active level, if the field shows that level's input. */
function withFieldCaret(state: State): State {
  const { field } = state.environment;
  const top = state.levels.at(-1);
  if (!top || field?.input !== top.input) return state;
  const { anchor, head } = caretOf(top);
  const { caret } = field;
  return caret.anchor === anchor && caret.head === head ? state : withTop(state, { ...top, caret });
}

/**
 * Applies an event, runs every queued key that can now run, and schedules a preview of the row that
 * ends up selected.
 */
export function update(before: State, event: PromptEvent, environment: Environment): State {
  let state = apply(withFieldCaret({ ...before, environment, effects: [] }), event);
  for (let key = nextRunnableKey(state); key; key = nextRunnableKey(state))
    state = withStroke({ ...state, keys: state.keys.slice(1) }, key);
  if (!state.touched || isWaiting(state) || !isReady(state)) return state;
  const cause = state.levels.at(-1)?.selection.lock ? "moving" : "typing";
  return previewSoon(state, selectedRow(state), cause);
}
