/** Everything that crosses the port between a popup and the worker. */

import type { Ref } from "./candidate";
import type { Context, Surface } from "./context";
import type { Intent, Preferences, Stroke } from "./keymap";
import type { Level } from "./level";
import type { Clip, Outcome, PromptRef } from "./outcome";
import type { PromptInfo } from "./prompt";
import type { Mark, Question, View } from "./view";

export const PORT_NAME = "prompt";

/** An intent that the worker carries out. */
export interface IntentRequest
  extends Pick<Question, "input" | "narrow" | "keyWasTyped" | "autofilled"> {
  /** The id stays the same when the request is sent again to a new worker. */
  readonly id?: string;
  readonly intent: Intent;
  /** For `become`: the command to switch to, without asking which. */
  readonly command?: string;
  readonly selected?: Ref;
  readonly marked: readonly Mark[];
  /** Whether this repeats a request that was answered with `confirm`. */
  readonly confirmed: boolean;
}

export type Reply =
  | Exclude<Outcome, { kind: "prompt" }>
  | { readonly kind: "enter"; readonly level: Level; readonly nested: boolean }
  | { readonly kind: "mark"; readonly refs: readonly Ref[] }
  | { readonly kind: "guesses"; readonly guesses: readonly string[] }
  /** The inputs that Tab steps through, starting with the one to show now. */
  | { readonly kind: "completions"; readonly inputs: readonly string[] }
  /** Only a message: marks and nested prompts stay as they are. */
  | { readonly kind: "message"; readonly message: string };

/** Everything that a restarted worker needs in order to serve a prompt that is already open. */
export interface Resumption {
  readonly context: Context;
  readonly stack: readonly PromptRef[];
}

export type ToWorker =
  /**
   * If `shown` gives the number of rows that fit, the worker sends the first view without being
   * asked.
   */
  | {
      readonly type: "hello";
      readonly surface: Surface;
      readonly resume?: Resumption;
      readonly shown?: number;
    }
  | { readonly type: "painted" }
  /** How many CSS pixels of its full height the floating window does not need for its rows. */
  | { readonly type: "fit"; readonly spare: number }
  | { readonly type: "ask"; readonly question: Question }
  | { readonly type: "preview"; readonly ref?: Ref; readonly manual: boolean }
  | { readonly type: "picture"; readonly url: string }
  | { readonly type: "request"; readonly request: IntentRequest }
  /** Leaves nested prompts until `depth` are left. */
  | { readonly type: "back"; readonly depth: number }
  /**
   * Moves the prompt's state to another surface or tab. Keys typed after that, or after the prompt
   * ended, follow as `strokes`.
   */
  | { readonly type: "hand-over"; readonly levels: readonly Level[] }
  | { readonly type: "strokes"; readonly strokes: readonly Stroke[] }
  /**
   * The popup has copied the text of a `finished` reply, and closes. Later keys follow as
   * `strokes`.
   */
  | { readonly type: "copied"; readonly clip: Clip; readonly message: string }
  /** The prompt is over, and waits for the worker to take it off the screen. */
  | { readonly type: "closed" }
  | { readonly type: "shortcut-taken" }
  | { readonly type: "blurred" };

export type ToPopup =
  /**
   * With `holding`, the page has caught keys that were typed before the prompt opened. They will
   * follow as `strokes`, and go before any keys typed in the prompt.
   */
  | {
      readonly type: "welcome";
      readonly context: Context;
      readonly levels: readonly Level[];
      readonly holding: boolean;
    }
  | { readonly type: "strokes"; readonly strokes: readonly Stroke[] }
  | { readonly type: "preferences"; readonly preferences: Preferences }
  /** The settings have changed the outermost prompt. */
  | { readonly type: "rebuilt"; readonly info: PromptInfo }
  | { readonly type: "view"; readonly view: View }
  /** The progress of a request that is taking long. */
  | { readonly type: "progress"; readonly message: string }
  | { readonly type: "reply"; readonly reply: Reply }
  | { readonly type: "picture"; readonly url: string; readonly picture?: string }
  /** Whether the overlay lacks the access to all sites that live preview needs. */
  | { readonly type: "access"; readonly isMissing: boolean }
  | { readonly type: "problem"; readonly message: string }
  | { readonly type: "close" };

/**
 * The DOM event by which the welcome page presses keys in the prompt that it embeds. The event's
 * `detail` has the strokes.
 */
export const DEMONSTRATE = "minibuffer-demonstrate";
