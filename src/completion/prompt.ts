import type { PageKey } from "../match/page-key";
import type { Candidate, Ref, Target } from "./candidate";
import type { Intent } from "./keymap";
import type { Outcome, PromptRef } from "./outcome";
import type { Narrow, Source } from "./source";

/** The arguments of `completing-read`. */
export interface Prompt {
  readonly label?: string;
  readonly placeholder: string;
  /** What to type, shown in place of the list while there is no input and no row. */
  readonly wants?: string;
  /** A notice in whole sentences, shown under the input. */
  readonly notice?: string;
  /** A sentence to add to the message that says what Enter did. */
  readonly remark?: string;
  /** What Enter does, in a word. "Go" if not given. */
  readonly verb?: string;
  readonly sources: readonly Source[];
  /**
   * What becomes of text that is no candidate. `required` refuses it. With `free`, the default, the
   * sources' `new` offers it; `confirm` also asks for a second Enter.
   */
  readonly match?: "required" | "confirm" | "free";
  /** Offer the typed text below the matches too, not only when there are none. */
  readonly alwaysOffer?: boolean;
  readonly initialInput?: string;
  /** The id of the candidate that is selected while the input is empty. */
  readonly default?: string;
  /**
   * The name that the prompt's inputs are remembered under. Without one they are not remembered.
   */
  readonly history?: string;
  /** The inputs kept under that name, newest first. The input-history feature fills this in. */
  readonly earlierInputs?: readonly string[];
  /** Future history: inputs that the user may be about to type. */
  guesses?(): Promise<readonly string[]>;
  /** Enter takes every match, not the selection. A marked row may no longer be among the matches. */
  acceptAll?(matches: readonly Target[], marked: readonly Pick<Target, "id">[]): Promise<Outcome>;
  /** Enter takes the marked rows, or else the selection, as the key of an action does. */
  acceptMarked?(targets: readonly Target[]): Promise<Outcome>;
  predicate?(target: Target): boolean;
  /**
   * Overrides a key that would act on the selection. Returning undefined lets the key act as usual.
   */
  onIntent?(intent: Intent): Promise<Outcome> | undefined;
  /** Called with every match, each time they are all known. */
  onMatches?(matches: readonly Candidate[]): void;
  /**
   * Splits the input into a search and a filter. Returns undefined for input that has no such
   * parts.
   */
  split?(input: string, narrow: string | undefined): Split | undefined;
  /** On empty input, typing one of these characters accepts that candidate. */
  readonly hotkeys?: Readonly<Record<string, Ref>>;
  /** Each key that is pressed becomes the input, spelled out. */
  readonly readsKey?: boolean;
  /** Whether choices made in this prompt are learned, so that those pages rank higher next time. */
  readonly learns?: boolean;
  /** Points for pages that were chosen for this input before. The learning feature fills this in. */
  learned?(input: string): ReadonlyMap<PageKey, number>;
}

export interface Split {
  /** What async sources are given. */
  readonly search: string;
  /** The tail of the input. It is matched against their candidates, unless there is a `query`. */
  readonly filter: string;
  readonly query?: string;
  /** The narrowing that this input amounts to. */
  readonly narrow?: string;
}

export interface Narrowing extends Pick<Narrow, "minor"> {
  readonly key: string;
  readonly title: string;
}

/** What the popup knows of a prompt. */
export interface PromptInfo extends Pick<Prompt, "hotkeys" | "notice" | "readsKey" | "wants"> {
  readonly ref: PromptRef;
  readonly label?: string;
  readonly placeholder: string;
  readonly narrowings: readonly Narrowing[];
  /** Earlier inputs, newest first. */
  readonly history: readonly string[];
  /** The guesses are fetched when first wanted, since guessing reads the page. */
  readonly guesses?: readonly string[];
  /** Whether letting go of the shortcut, after pressing it again, goes to the selected row. */
  readonly cycles?: boolean;
  /** What Enter does, in a word, for the footer. */
  readonly verb: string;
}

/** Lists one narrowing for each key. If sources share a key, the first one describes it. */
export function narrowingsOf(sources: readonly Source[]): Narrowing[] {
  const byKey = new Map<string, Narrowing>();
  for (const { narrow, family, title } of sources) {
    if (narrow && !byKey.has(narrow.key))
      byKey.set(narrow.key, {
        key: narrow.key,
        title: family?.title ?? title,
        minor: narrow.minor,
      });
  }
  return [...byKey.values()];
}
