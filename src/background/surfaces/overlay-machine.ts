/**
 * The life cycle of one overlay, as a pure state machine. overlay-prompt.ts carries out the
 * effects, and reports the result of each effect that can fail as an event.
 *
 * The overlay is an iframe, which cannot move between tabs. To preview another tab, the overlay
 * therefore "moves": that tab gets a frame of its own, which shows a snapshot of the prompt and
 * takes its page's focus, and only then is the tab activated. The old frame stays in charge (it
 * handles keys and gets the worker's messages) until the new frame has the keyboard, so a move can
 * always be undone.
 *
 * Loading a frame is the slowest part of a move, so spare frames are loaded ahead in the tabs that
 * are likely to be previewed next.
 */

import type { ToPopup } from "../../completion/protocol";
import type { Ending } from "./ending";

/** If the page still covers a frame after this many raises, the prompt moves to another surface. */
const MAX_RAISES = 3;

export type FrameId = number;

export interface FrameState {
  readonly id: FrameId;
  readonly tabId: number;
  readonly status: "loading" | "running" | "lost";
}

type Phase =
  /**
   * The frame in charge has not drawn its prompt yet. `again` is true if this frame replaces one
   * that the page removed.
   */
  | { readonly name: "opening"; readonly again: boolean }
  | { readonly name: "open" | "closed" }
  /** The phases of a move to the frame `next`. */
  | {
      readonly name: "loading" | "showing" | "handing over" | "going back";
      readonly next: FrameId;
    };

export interface OverlayState {
  readonly phase: Phase;
  readonly frames: readonly FrameState[];
  readonly inCharge: FrameId;
  readonly lastId: FrameId;
  /** The target tab of a move that was requested while the phase was not `open`. */
  readonly pendingTabId?: number;
  /** The tabs that are likely to be previewed next, the likeliest first. */
  readonly expected: readonly number[];
  /**
   * The tabs in which a frame failed to get the keyboard. Trying such a tab again would only
   * flicker.
   */
  readonly unfocusableTabs: readonly number[];
  /** Messages for the prompt that arrive while neither frame is in charge. */
  readonly queuedMessages: readonly ToPopup[];
  /**
   * Whether a frame may have lost the keyboard during a move, so that the focus must be checked
   * afterwards.
   */
  readonly needsFocusCheck: boolean;
}

/**
 * Where the keyboard focus is. `focused`: in the frame. `catching`: the page took the focus, and
 * the key catcher took it back. `beaten`: the page keeps hiding, removing or unfocusing the
 * overlay. `left`: the user went elsewhere. `gone`: the page was closed or replaced.
 */
export type FocusState = "focused" | "catching" | "beaten" | "left" | "gone";

export type OverlayEvent =
  | { readonly type: "mounted"; readonly frame: FrameId; readonly isUp: boolean }
  | { readonly type: "painted" | "overdue" | "blurred" | "lost"; readonly frame: FrameId }
  | { readonly type: "covered"; readonly frame: FrameId; readonly times: number }
  | { readonly type: "inspected"; readonly frame: FrameId; readonly focusState: FocusState }
  | { readonly type: "expect"; readonly tabIds: readonly number[] }
  | { readonly type: "move"; readonly tabId: number }
  /**
   * Without a `focusState`, the new frame could not show the snapshot, and its tab was not
   * activated.
   */
  | { readonly type: "shown"; readonly focusState?: FocusState }
  | { readonly type: "handed over" | "went back" }
  | { readonly type: "post"; readonly message: ToPopup }
  | { readonly type: "close"; readonly how: Ending };

/**
 * `failed`: the prompt never appeared. `driven out`: the page interferes, so the prompt must
 * continue on another surface.
 */
export type OverlayEnding = Ending | "failed" | "driven out";

export type OverlayEffect =
  /**
   * Adds a frame to a tab. A frame that `opens` starts a new prompt, one that `follows` is the
   * target of a move, and a `spare` is loaded ahead in a hidden tab.
   */
  | {
      readonly type: "mount";
      readonly frame: FrameId;
      readonly tabId: number;
      readonly role: "opens" | "follows" | "spare";
    }
  /**
   * `inspect` finds the `FocusState`. `refocus` has the frame take the focus back. `reveal` gives
   * the frame the keys that it missed. `raise` puts it above the page's content. `save` records it
   * for a later worker.
   */
  | {
      readonly type: "remove" | "inspect" | "refocus" | "reveal" | "raise" | "save";
      readonly frame: FrameId;
    }
  | { readonly type: "show" | "hand over"; readonly from: FrameId; readonly to: FrameId }
  | { readonly type: "go back"; readonly tabId: number }
  | { readonly type: "post"; readonly frame: FrameId; readonly message: ToPopup }
  /** Answers a `move`, whether or not the overlay has moved. */
  | { readonly type: "moved" }
  | { readonly type: "end"; readonly frame: FrameId; readonly how: OverlayEnding };

export interface OverlayTransition {
  readonly state: OverlayState;
  readonly effects: readonly OverlayEffect[];
}

const OPEN: Phase = { name: "open" };
const MOVED: OverlayEffect = { type: "moved" };

/** Makes a transition to `state` with these effects. */
function transition(state: OverlayState, ...effects: OverlayEffect[]): OverlayTransition {
  return { state, effects };
}

/** Chains two transitions, keeping the effects of both in order. */
function andThen(
  { state, effects }: OverlayTransition,
  next: (state: OverlayState) => OverlayTransition,
): OverlayTransition {
  const later = next(state);
  return { state: later.state, effects: [...effects, ...later.effects] };
}

function frameOf({ frames }: OverlayState, id: FrameId): FrameState | undefined {
  return frames.find((one) => one.id === id);
}

export function tabOf(state: OverlayState, id = state.inCharge): number {
  return frameOf(state, id)?.tabId ?? -1;
}

function nextOf({ phase }: OverlayState): FrameId | undefined {
  return "next" in phase ? phase.next : undefined;
}

function withStatus(state: OverlayState, id: FrameId, status: FrameState["status"]): OverlayState {
  return {
    ...state,
    frames: state.frames.map((one) => (one.id === id ? { ...one, status } : one)),
  };
}

function mount(
  state: OverlayState,
  tabId: number,
  role: "opens" | "follows" | "spare",
): OverlayTransition {
  const id = state.lastId + 1;
  const others = state.frames.filter((one) => one.tabId !== tabId);
  const frames = [...others, { id, tabId, status: "loading" } as const];
  return transition({ ...state, frames, lastId: id }, { type: "mount", frame: id, tabId, role });
}

function remove(state: OverlayState, unwanted: (frame: FrameState) => boolean): OverlayTransition {
  const removed = state.frames.filter(unwanted);
  return {
    state: { ...state, frames: state.frames.filter((one) => !removed.includes(one)) },
    effects: removed.map(({ id }) => ({ type: "remove", frame: id })),
  };
}

/** Removes the frames that nothing needs, and loads one spare at a time in the expected tabs. */
function updateSpares(state: OverlayState): OverlayTransition {
  const inUse = [state.inCharge, nextOf(state)];
  const wanted = state.expected.filter((tabId) => !state.unfocusableTabs.includes(tabId));
  const isNeeded = ({ id, tabId, status }: FrameState): boolean =>
    inUse.includes(id) || (wanted.includes(tabId) && status !== "lost");
  return andThen(
    remove(state, (one) => !isNeeded(one)),
    (tidy) => {
      const tabId = wanted.find((id) => !tidy.frames.some((one) => one.tabId === id));
      const isBusy = tidy.phase !== OPEN || tidy.frames.some((one) => one.status === "loading");
      return tabId === undefined || isBusy ? transition(tidy) : mount(tidy, tabId, "spare");
    },
  );
}

function close(state: OverlayState, how: OverlayEnding): OverlayTransition {
  const { inCharge, pendingTabId, phase } = state;
  const isMovePending = pendingTabId !== undefined || phase.name === "loading";
  const closed = {
    ...state,
    phase: { name: "closed" },
    pendingTabId: undefined,
    queuedMessages: [],
  } as const;
  return andThen(
    transition(closed, { type: "end", frame: inCharge, how }, ...(isMovePending ? [MOVED] : [])),
    (ended) => remove(ended, ({ id }) => id !== inCharge),
  );
}

function show(state: OverlayState, next: FrameId): OverlayTransition {
  const effect = { type: "show", from: state.inCharge, to: next } as const;
  return transition({ ...state, phase: { name: "showing", next } }, effect);
}

function move(state: OverlayState, tabId: number): OverlayTransition {
  if (tabId === tabOf(state) || state.unfocusableTabs.includes(tabId))
    return transition(state, MOVED);
  const spare = state.frames.find((one) => one.tabId === tabId && one.status !== "lost");
  if (spare?.status === "running") return show(state, spare.id);
  return andThen(spare ? transition(state) : mount(state, tabId, "follows"), (loading) =>
    transition({ ...loading, phase: { name: "loading", next: spare?.id ?? loading.lastId } }),
  );
}

/** Returns to the `open` phase, and starts the focus check or the move that was waiting for it. */
function settle(state: OverlayState, ...effects: OverlayEffect[]): OverlayTransition {
  const { pendingTabId, needsFocusCheck, inCharge } = state;
  const open = { ...state, phase: OPEN, pendingTabId: undefined, needsFocusCheck: false };
  const inspection = needsFocusCheck ? [{ type: "inspect", frame: inCharge } as const] : [];
  return andThen(transition(open, ...effects, ...inspection), (settled) =>
    pendingTabId === undefined ? transition(settled) : move(settled, pendingTabId),
  );
}

function onFocusState(state: OverlayState, focusState: FocusState): OverlayTransition {
  const { inCharge } = state;
  if (focusState === "beaten") return close(state, "driven out");
  if (focusState === "left" || focusState === "gone")
    return close(state, focusState === "left" ? "left" : "cancelled");
  if (frameOf(state, inCharge)?.status !== "lost")
    return transition(state, {
      type: focusState === "catching" ? "refocus" : "reveal",
      frame: inCharge,
    });
  return andThen(mount(state, tabOf(state), "opens"), (mounting) =>
    transition({ ...mounting, inCharge: mounting.lastId, phase: { name: "opening", again: true } }),
  );
}

/** Handles a frame that failed to load (`isFailure`) or has disconnected. */
function onLoss(before: OverlayState, frame: FrameId, isFailure: boolean): OverlayTransition {
  const { phase, inCharge, expected } = before;
  const lostTab = tabOf(before, frame);
  const state = {
    ...withStatus(before, frame, "lost"),
    expected: expected.filter((id) => id !== lostTab),
  };
  if (frame === inCharge && phase.name === "opening" && isFailure)
    return close(state, phase.again ? "driven out" : "failed");
  if (frame === nextOf(state) && phase.name === "loading")
    return settle({ ...state, needsFocusCheck: true }, MOVED);
  return onBlur(state, frame);
}

function onBlur(state: OverlayState, frame: FrameId): OverlayTransition {
  if (frame !== state.inCharge && frame !== nextOf(state)) return transition(state);
  const isLost = frameOf(state, frame)?.status === "lost";
  // An opening frame is about to take the keyboard in any case.
  if (state.phase.name === "opening" && !isLost) return transition(state);
  if (nextOf(state) === undefined) return transition(state, { type: "inspect", frame });
  // The old frame is meant to lose the keyboard in a move, which matters only if the move fails.
  return transition({
    ...state,
    needsFocusCheck: state.needsFocusCheck || frame !== state.inCharge,
  });
}

function onShown(
  state: OverlayState,
  next: FrameId,
  focusState: FocusState | undefined,
): OverlayTransition {
  const { inCharge, unfocusableTabs, needsFocusCheck } = state;
  if (focusState === "focused" || focusState === "catching") {
    const phase = { name: "handing over", next } as const;
    return transition(
      { ...state, phase, needsFocusCheck: needsFocusCheck || focusState === "catching" },
      { type: "hand over", from: inCharge, to: next },
    );
  }
  if (!focusState) return settle({ ...state, needsFocusCheck: true }, MOVED);
  return transition(
    {
      ...state,
      phase: { name: "going back", next },
      unfocusableTabs: [...unfocusableTabs, tabOf(state, next)],
    },
    { type: "go back", tabId: tabOf(state) },
  );
}

function onEvent(state: OverlayState, event: OverlayEvent): OverlayTransition {
  const { phase, inCharge } = state;
  const isInCharge = "frame" in event && event.frame === inCharge;
  const next = nextOf(state) ?? inCharge;
  switch (event.type) {
    case "mounted": {
      if (frameOf(state, event.frame)?.status !== "loading") return transition(state);
      if (!event.isUp) return onLoss(state, event.frame, true);
      const running = withStatus(state, event.frame, "running");
      return phase.name === "loading" && event.frame === next
        ? show(running, next)
        : transition(running);
    }
    case "painted": {
      if (!isInCharge) return transition(state);
      const reveal = { type: "reveal", frame: inCharge } as const;
      return phase.name === "opening"
        ? settle(state, reveal, { type: "save", frame: inCharge })
        : transition(state, reveal);
    }
    case "overdue":
      return isInCharge && phase.name === "opening"
        ? onLoss(state, inCharge, true)
        : transition(state);
    case "lost":
      return onLoss(state, event.frame, false);
    case "blurred":
      return onBlur(state, event.frame);
    case "covered":
      if (!isInCharge || phase !== OPEN) return transition(state);
      return event.times > MAX_RAISES
        ? close(state, "driven out")
        : transition(state, { type: "raise", frame: inCharge });
    case "inspected":
      if (!isInCharge) return transition(state);
      return next === inCharge ? onFocusState(state, event.focusState) : transition(state);
    case "expect":
      return transition({ ...state, expected: event.tabIds });
    case "move":
      return phase === OPEN
        ? move(state, event.tabId)
        : transition({ ...state, pendingTabId: event.tabId });
    case "shown":
      return onShown(state, next, event.focusState);
    case "went back":
      return settle({ ...state, needsFocusCheck: true }, MOVED);
    case "handed over": {
      const posts = state.queuedMessages.map(
        (message) => ({ type: "post", frame: next, message }) as const,
      );
      const moved = { ...state, inCharge: next, queuedMessages: [] };
      return settle(moved, ...posts, { type: "save", frame: next }, MOVED);
    }
    case "post":
      return phase.name === "handing over"
        ? transition({ ...state, queuedMessages: [...state.queuedMessages, event.message] })
        : transition(state, { type: "post", frame: inCharge, message: event.message });
    case "close":
      return close(state, event.how);
  }
}

/**
 * Handles an event after closing. A move that was activating its tab is answered only when that
 * step ends.
 */
function afterClosing(state: OverlayState, event: OverlayEvent): OverlayTransition {
  const endsMove = ["move", "shown", "handed over", "went back"].includes(event.type);
  return endsMove ? transition(state, MOVED) : transition(state);
}

export function step(state: OverlayState, event: OverlayEvent): OverlayTransition {
  if (state.phase.name === "closed") return afterClosing(state, event);
  return andThen(onEvent(state, event), (next) =>
    next.phase.name === "closed" ? transition(next) : updateSpares(next),
  );
}

const INITIAL: OverlayState = {
  phase: { name: "opening", again: false },
  frames: [],
  inCharge: 1,
  lastId: 0,
  expected: [],
  unfocusableTabs: [],
  queuedMessages: [],
  needsFocusCheck: false,
};

/** Returns the first transition of a new overlay. */
export function opening(tabId: number): OverlayTransition {
  return mount(INITIAL, tabId, "opens");
}

/** The state of an overlay that was open when the last worker stopped. */
export function resumed(tabId: number): OverlayState {
  return { ...INITIAL, phase: OPEN, frames: [{ id: 1, tabId, status: "running" }], lastId: 1 };
}
