import type { PageKey } from "../match/page-key";
import type { Target } from "./candidate";
import type { Outcome, PromptRef } from "./outcome";
import type { Source } from "./source";

/** The arguments of `completing-read`. */
export interface Prompt {
  readonly label?: string;
  readonly placeholder: string;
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
  readonly initialNarrow?: string;
  /** The id of the candidate that is selected while the input is empty. */
  readonly default?: string;
  /** The name that its inputs are remembered under. Without one they are not. */
  readonly history?: string;
  /** Future history: inputs that the user may be about to type. */
  guesses?(): Promise<readonly string[]>;
  /** Enter takes every match, not the selection. */
  acceptAll?(matches: readonly Target[]): Promise<Outcome>;
  predicate?(target: Target): boolean;
  /** Two-level input: async sources are given `search`, and `filter`, its tail, is matched. */
  split?(input: string): { readonly search: string; readonly filter: string };
  /** Points for pages that were chosen for this input before. */
  learned?(input: string): ReadonlyMap<PageKey, number>;
}

export interface Narrowing {
  readonly key: string;
  readonly title: string;
}

/** What the popup knows of a prompt. */
export interface PromptInfo {
  readonly ref: PromptRef;
  readonly label?: string;
  readonly placeholder: string;
  readonly narrowings: readonly Narrowing[];
  /** Earlier inputs, newest first. */
  readonly history: readonly string[];
  /** Asked for when first wanted, since guessing reads the page. */
  readonly guesses?: readonly string[];
  /** What Enter does, in a word, for the footer. */
  readonly verb: string;
}

export function narrowingsOf(sources: readonly Source[]): Narrowing[] {
  const titles = new Map<string, string>();
  for (const { narrow, narrowTitle, title } of sources) {
    if (narrow && !titles.has(narrow)) titles.set(narrow, narrowTitle ?? title);
  }
  return Array.from(titles, ([key, title]) => ({ key, title }));
}
