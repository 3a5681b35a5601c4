import type { Ref } from "./candidate";
import type { PromptInfo } from "./prompt";
import type { Mark } from "./view";

/** The state of one prompt in the popup. It is plain JSON, so that it can move between surfaces. */
export interface Frame {
  readonly info: PromptInfo;
  readonly input: string;
  readonly narrow?: string;
  /** See these two in `Question`. */
  readonly keyWasTyped?: boolean;
  readonly shownStep?: number;
  readonly position: number;
  /** The rows whose look-alikes are listed. */
  readonly opened?: readonly Ref[];
  /** Set once the user has moved: the selection then follows this row. Its ref may be on its way. */
  readonly chosen?: { readonly ref?: Ref };
  /** Some of the input was not typed: it is a guess or a completion, and may be a page's text. */
  readonly autofilled?: boolean;
  /** The marked rows, keyed by `identityOf`. */
  readonly marks: Readonly<Record<string, Mark>>;
  /** How far into the input history the user is (guesses are negative), and what they had typed. */
  readonly recall?: { readonly depth: number; readonly draft: string };
}

export function frameOf(info: PromptInfo, input = "", narrow?: string): Frame {
  return { info, input, narrow, position: 0, marks: {} };
}
