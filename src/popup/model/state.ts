/** The popup's whole state as one plain JSON value, and the selectors that read it. */

import type { Permission } from "../../completion/candidate";
import type { Context, Surface } from "../../completion/context";
import { type Hold, INITIAL_HOLD } from "../../completion/hold";
import type { Intent, Stroke } from "../../completion/keymap";
import { type Caret, type Level, NO_ROW } from "../../completion/level";
import type { Clip } from "../../completion/outcome";
import type { IntentRequest, Reply, ToWorker } from "../../completion/protocol";
import { mayActOn } from "../../completion/readiness";
import { FIRST_SERIAL, type Question, type Row, rowAt, type View } from "../../completion/view";

export type Timer = "slow source" | "accept on release" | "preview";

export type Effect =
  | { readonly type: "send"; readonly message: ToWorker }
  /** Restarts the timer, or stops it if `ms` is undefined. */
  | { readonly type: "timer"; readonly timer: Timer; readonly ms?: number }
  /** `reply` takes effect once the text is on the clipboard. */
  | { readonly type: "copy"; readonly clip: Clip; readonly reply: Reply }
  | { readonly type: "permit"; readonly permission: Permission }
  /** `leftover` holds the keys that were typed after the key that ended the prompt. */
  | { readonly type: "close"; readonly leftover: readonly Stroke[] };

/** The impure values that the reducer needs. The store reads them afresh for each event. */
export interface Environment {
  readonly now: number;
  /** How many rows the list has room for. */
  readonly pageRows: number;
  /** A random id, used if this update sends a request. */
  readonly id: string;
  readonly field?: FieldText;
}

/**
 * What the text field holds. Between updates the user moves its caret without telling the reducer.
 */
export interface FieldText {
  readonly input: string;
  readonly caret: Caret;
}

export interface PreviewState {
  /** The last preview message sent to the worker. It is sent again if the worker restarts. */
  readonly sent?: Extract<ToWorker, { type: "preview" }>;
  /** The row that is being previewed. */
  readonly shown?: Row;
  /** The row that will be previewed when the timer fires, or `shown` if no preview is pending. */
  readonly wanted?: Row;
  /** When `wanted` last changed. */
  readonly changedAt?: number;
}

export interface State {
  readonly surface: Surface;
  /**
   * What this prompt does with keys. `in charge` runs them. `standing by` mirrors the prompt of
   * another overlay frame, and queues them. `handed over` has closed or moved to another surface,
   * and forwards them to the worker.
   */
  readonly role: "in charge" | "standing by" | "handed over";
  readonly context?: Context;
  /**
   * The stack of nested prompts, with the active one last. It is empty until the worker sends
   * `welcome`.
   */
  readonly levels: readonly Level[];
  /** Goes up with each new search. A view with another serial answers an outdated question. */
  readonly serial: number;
  /** The last question sent to the worker. */
  readonly asked?: Question;
  /**
   * The latest view. It may answer an older question, because old rows stay on screen until new
   * ones arrive.
   */
  readonly view?: View;
  /**
   * Whether `WAIT_FOR_SOURCES` has expired, so that keys no longer wait for a source that is
   * loading.
   */
  readonly timedOut?: boolean;
  /** The request that the worker has yet to answer. */
  readonly pending?: IntentRequest;
  /**
   * Whether the worker has reported progress on the pending request, which means that it may take
   * long.
   */
  readonly isLongRequest?: boolean;
  /** Set while `message` asks for confirmation. Pressing this intent's key again confirms. */
  readonly confirming?: Intent;
  /** The queue of keys that cannot run yet. See typeahead.ts. */
  readonly keys: readonly Stroke[];
  /**
   * Whether the worker has yet to deliver keys that were typed before the prompt had the focus.
   * Those keys must run before any that are typed here.
   */
  readonly expectsKeys: boolean;
  /** Whether the shortcut's modifier is held, and how often the shortcut has been pressed. */
  readonly hold: Hold;
  /** Whether the user has pressed a key or clicked. Nothing is previewed before that. */
  readonly touched?: boolean;
  readonly preview: PreviewState;
  readonly message?: { readonly text: string; readonly tone: "plain" | "question" | "failure" };
  /** Whether the overlay lacks the access to all sites that it needs to preview live. */
  readonly lacksAccess?: boolean;
  readonly picture?: { readonly url: string; readonly picture?: string };
  /** The environment that was passed to the latest update. */
  readonly environment: Environment;
  /** The side effects of the latest update, which the store carries out. */
  readonly effects: readonly Effect[];
}

export function blankState(surface: Surface): State {
  return {
    surface,
    role: "in charge",
    levels: [],
    serial: FIRST_SERIAL - 1,
    keys: [],
    expectsKeys: true,
    hold: INITIAL_HOLD,
    preview: {},
    environment: { now: 0, pageRows: 0, id: "" },
    effects: [],
  };
}

export function withEffects(state: State, ...effects: Effect[]): State {
  return { ...state, effects: [...state.effects, ...effects] };
}

export function sendToWorker(state: State, ...messages: (ToWorker | undefined)[]): State {
  return withEffects(
    state,
    ...messages.flatMap((message): Effect[] => (message ? [{ type: "send", message }] : [])),
  );
}

/** Replaces the active level. */
export function withTop(state: State, level: Level): State {
  return { ...state, levels: state.levels.with(-1, level) };
}

export function selectedRow({ view, levels }: State): Row | undefined {
  const { position = 0 } = levels.at(-1)?.selection ?? {};
  return (
    rowAt(view, position) ?? (view?.anchor.position === position ? view.anchor.row : undefined)
  );
}

export function isBusy({ view, serial, keys }: State): boolean {
  return keys.length > 0 || view?.serial !== serial || view.progress !== "final";
}

/** Whether the rows answer the current input well enough for a key such as Enter to act on them. */
export function isReady(state: State): boolean {
  const { view, serial, levels, timedOut } = state;
  if (view?.serial !== serial) return false;
  const { input = "", selection } = levels.at(-1) ?? {};
  if (selection?.position === NO_ROW) return view.progress === "final" || timedOut === true;
  return mayActOn(view, selectedRow(state), input, timedOut);
}

/**
 * Whether new keys must be queued. While this is true, typed text must be dispatched as strokes
 * instead of going into the text field, so that it keeps its order among the queued keys.
 */
export function isWaiting({ role, expectsKeys, keys, pending }: State): boolean {
  return role !== "in charge" || expectsKeys || keys.length > 0 || pending !== undefined;
}
