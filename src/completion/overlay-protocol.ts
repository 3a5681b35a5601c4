/**
 * The calls and messages that move the prompt between the overlay's frames. They share the prompt's
 * port.
 */

import type { Ref } from "./candidate";
import type { Stroke } from "./keymap";
import type { Level } from "./level";

/** The name of a frame's port is this prefix followed by the frame's token. */
export const OVERLAY_PORT_PREFIX = "overlay:";

/**
 * The calls that the worker makes to a frame. The worker passes a `Snapshot` on without reading it.
 */
export interface FrameCalls<Snapshot = unknown> {
  /**
   * Returns the prompt's state, or null while an input method is composing. With `isFinal` there is
   * always a snapshot, and the frame stops handling keys.
   */
  snapshot(isFinal: boolean): Snapshot | null;
  /**
   * Shows another frame's snapshot, and returns true. The frame queues its keys until a call with
   * `isFinal`. That call lacks a snapshot if the other frame has gone, and the earlier one stays.
   */
  restore(snapshot: Snapshot | null, isFinal: boolean): true;
  /** Resolves to whether the frame has the keyboard focus, or gets it within a moment. */
  hasFocus(): Promise<boolean>;
  /** Takes the keyboard focus from the key catcher, and then sends `painted`. */
  takeKeyboard(): void;
}

/** The messages that a frame sends in addition to those of every prompt. */
export type FromFrame =
  /** The rows that are likely to be previewed next, the likeliest first. */
  | { readonly type: "expect"; readonly rows: readonly Ref[] }
  /**
   * The prompt's levels and queued keys, from which the worker restarts it if the page removes the
   * frame.
   */
  | {
      readonly type: "changed";
      readonly levels: readonly Level[];
      readonly strokes: readonly Stroke[];
    }
  /**
   * The page has drawn something over the frame. `times` counts the consecutive checks that saw
   * this.
   */
  | { readonly type: "covered"; readonly times: number }
  /** The user clicked the frame's transparent margin, which looks like a click on the page. */
  | { readonly type: "clicked-beside" }
  /** A preview that could not be shown before may work now. */
  | { readonly type: "retry-preview" }
  /** Opens the permissions in the settings, because Firefox does not let a frame ask for one. */
  | { readonly type: "open-permissions" };
