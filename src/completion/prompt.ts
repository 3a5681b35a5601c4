import type { PageKey } from "../match/page-key";
import type { Candidate, Ref, Target } from "./candidate";
import type { Intent } from "./keymap";
import type { Outcome, PromptRef } from "./outcome";
import type { Narrow, Offer, Source } from "./source";

/** Describes one prompt. Its fields correspond to the arguments of Emacs's `completing-read`. */
export interface Prompt {
  readonly label?: string;
  readonly placeholder: string;
  /** What the prompt acts on. It is drawn under the input, in place of the label. */
  readonly subject?: Subject;
  /** A hint on what to type, shown in place of the list while there is no input and no row. */
  readonly wants?: string;
  /** A notice in whole sentences, shown under the input. */
  readonly notice?: string;
  /** A sentence to add to the message that says what Enter did. */
  readonly remark?: string;
  /** What Enter does, in a word. "Go" if not given. */
  readonly verb?: string;
  readonly sources: readonly Source[];
  /**
   * What happens to text that matches no candidate. `required` refuses the text. `free`, the
   * default, lists the offers of the `offer` tier. `confirm` lists them too, and asks for a second
   * Enter.
   */
  readonly match?: "required" | "confirm" | "free";
  /** Whether to offer the typed text below the matches too, not only when there are none. */
  readonly alwaysOffer?: boolean;
  readonly initialInput?: string;
  /** The id of the candidate that is selected while the input is empty. */
  readonly default?: string;
  /**
   * The name that the prompt's inputs are remembered under. Without one they are not remembered.
   */
  readonly history?: string;
  /**
   * The inputs kept under the name in `history`, newest first. The input-history feature fills this
   * in.
   */
  readonly earlierInputs?: readonly string[];
  /**
   * Guesses at what the user is about to type, such as the selected text. Emacs calls them future
   * history.
   */
  guesses?(): Promise<readonly string[]>;
  /**
   * If given, Enter passes every match to this function, not the selection. A marked row may no
   * longer be among the matches.
   */
  acceptAll?(matches: readonly Target[], marked: readonly Pick<Target, "id">[]): Promise<Outcome>;
  /** If given, Enter passes the marked rows, or else the selection, to this function. */
  acceptMarked?(targets: readonly Target[]): Promise<Outcome>;
  predicate?(target: Target): boolean;
  /**
   * Overrides a key that would act on the selection. Returning undefined lets the key act as usual.
   */
  onIntent?(intent: Intent): Promise<Outcome> | undefined;
  /** Called with every match, each time a search has finished. */
  onMatches?(matches: readonly Candidate[]): void;
  /**
   * Splits the input into a search and a filter. Returns undefined for input that has no such
   * parts.
   */
  split?(input: string, narrow: string | undefined): Split | undefined;
  /**
   * Takes input that is not a query, such as a pasted list of addresses. Such input may have any
   * length, and is neither searched for nor remembered. Returns undefined for a query.
   */
  takeInput?(input: string): TakenInput | undefined;
  /** On empty input, typing one of these characters accepts that candidate. */
  readonly hotkeys?: Readonly<Record<string, Ref>>;
  /**
   * Whether the prompt reads keys: the name of each pressed key, such as `Alt+K`, becomes the
   * input.
   */
  readonly readsKey?: boolean;
  /** Whether choices made in this prompt are learned, so that those pages rank higher next time. */
  readonly learns?: boolean;
  /**
   * Points for pages that were chosen for this input before. The learning feature fills this in.
   */
  learned?(input: string): ReadonlyMap<PageKey, number>;
}

/** The first of the rows that a prompt acts on, and how many rows there are. */
export interface Subject extends Pick<Candidate, "title" | "url" | "icon"> {
  readonly total: number;
}

/** What is shown for input that is not a query. */
export interface TakenInput {
  /** The list's only rows. */
  readonly offers: readonly Offer[];
  readonly problem?: string;
}

/** An input in two parts, as in `#search#filter`. */
export interface Split {
  /** The text that async sources search for. */
  readonly search: string;
  /**
   * The end of the input, which is matched against the async sources' candidates unless there is a
   * `query`.
   */
  readonly filter: string;
  /** What to match against the candidates in place of `filter`. */
  readonly query?: string;
  /** The narrowing key that the input implies, as `#word` implies `#`. */
  readonly narrow?: string;
}

export interface Narrowing extends Pick<Narrow, "minor"> {
  readonly key: string;
  readonly title: string;
}

/** What the popup knows of a prompt. */
export interface PromptInfo
  extends Pick<Prompt, "hotkeys" | "notice" | "readsKey" | "subject" | "wants"> {
  readonly ref: PromptRef;
  readonly label?: string;
  readonly placeholder: string;
  readonly narrowings: readonly Narrowing[];
  /** Earlier inputs, newest first. */
  readonly history: readonly string[];
  /** The guesses are absent until the user first asks for one, since guessing reads the page. */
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
