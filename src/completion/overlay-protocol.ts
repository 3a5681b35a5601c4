/** What crosses an overlay's port besides the prompt's own messages: how the prompt moves between frames. */

import type { Ref } from "./candidate";
import type { Stroke } from "./keymap";
import type { Level } from "./level";

/** An overlay's port is named with this, followed by its token. */
export const OVERLAY_PORT_PREFIX = "overlay:";

export type FrameQuery =
  /** Answered with a snapshot, or with null during a composition. A `final` one retires the frame. */
  | { readonly type: "snapshot"; readonly final: boolean }
  /** Shows another frame's snapshot. The frame holds back its keys until it gets a `final` one. */
  | { readonly type: "restore"; readonly snapshot: unknown; readonly final: boolean }
  /** Answered with whether the frame has the keyboard, or gets it within a moment. */
  | { readonly type: "has-focus" }
  /** The frame takes the keyboard from the key catcher, and then says `painted`. */
  | { readonly type: "take-keyboard" };

/** A question of the worker's to a frame, which sends an `answer` with the same id. */
export type FrameQuestion = FrameQuery & { readonly id: number };

export type FromFrame =
  | { readonly type: "answer"; readonly id: number; readonly value: unknown }
  /** The rows that are likely to be previewed next, the likeliest first. */
  | { readonly type: "expect"; readonly rows: readonly Ref[] }
  /** The prompt as it stands, and its waiting keys, for when the page removes the frame. */
  | {
      readonly type: "changed";
      readonly levels: readonly Level[];
      readonly strokes: readonly Stroke[];
    }
  /** The page draws something over the frame, for the nth check in a row. */
  | { readonly type: "covered"; readonly times: number }
  /** The user has clicked where the frame is clear, and so on the page as far as they can see. */
  | { readonly type: "clicked-beside" }
  /** A preview that could not be shown before may work now. */
  | { readonly type: "retry-preview" }
  /** Firefox does not let a frame in a page ask for a permission. */
  | { readonly type: "open-permissions" };
