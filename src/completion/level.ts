import type { Ref } from "./candidate";
import type { PromptInfo } from "./prompt";
import type { Mark } from "./view";

/** The position of a selection that is on no row. Down leads from there to the first row. */
export const NO_ROW = -1;

export interface Selection {
  readonly position: number;
  /**
   * Set from an action on a listed row until the next move or edit. If that row goes, the selection
   * is on `NO_ROW` rather than on an offer, so that a reflex Enter does not search the web.
   */
  readonly avoidsOffers?: boolean;
  /**
   * Set once the user has moved the selection, which then follows this row when the list changes.
   * `ref` is absent until the worker has sent the row.
   */
  readonly lock?: { readonly ref?: Ref };
  /** Set while the selection has moved only by marking. */
  readonly sweep?: Sweep;
}

/**
 * A run of Shift+Down or Shift+Up presses, each of which marks a row and moves. A press in the
 * other direction undoes the last one.
 */
export interface Sweep {
  readonly step: 1 | -1;
  /** The rows that the sweep has passed, by `identityOf`, and whether each was marked before. */
  readonly trail: readonly { readonly identity: string; readonly wasMarked: boolean }[];
}

/**
 * The selected text, as offsets into the input. `head` is the end that Shift with an arrow moves.
 */
export interface Caret {
  readonly anchor: number;
  readonly head: number;
}

/**
 * The popup's state for one of its nested prompts. A level is plain JSON, so that it can move
 * between surfaces.
 */
export interface Level {
  readonly info: PromptInfo;
  readonly input: string;
  /** Where queued keys edit the input. The default is the end of the input. */
  readonly caret?: Caret;
  readonly narrow?: string;
  /** See `Question.keyWasTyped` and `View.shownStep`. */
  readonly keyWasTyped?: boolean;
  readonly shownStep?: number;
  readonly selection: Selection;
  /** The rows whose look-alikes are listed. */
  readonly opened?: readonly Ref[];
  /** Some of the input was not typed: it is a guess or a completion, and may be a page's text. */
  readonly autofilled?: boolean;
  /** While Tab steps through completions: all of them, starting with the one in the input. */
  readonly completions?: readonly string[];
  /** The marked rows, keyed by `identityOf`. */
  readonly marks: Readonly<Record<string, Mark>>;
  /** How far into the input history the user is (guesses are negative), and what they had typed. */
  readonly recall?: { readonly depth: number; readonly draft: string };
}

export function levelOf(info: PromptInfo, input = "", narrow?: string): Level {
  return { info, input, narrow, selection: { position: 0 }, marks: {} };
}
