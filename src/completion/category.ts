import { upperFirst } from "es-toolkit";
import type { Period } from "../match/calendar";
import type { Visits } from "../match/dates";
import type { ReadingsLoader } from "../match/spellings/readings";
import type { StyleName } from "../match/syntax";
import type { Tag } from "../match/tags";
import type { ActionIcon } from "./action-icons";
import type { Candidate, Target } from "./candidate";
import type { Context } from "./context";
import type { Intent } from "./keymap";
import type { Outcome, Reversible } from "./outcome";
import type { Phrases } from "./phrases";
import type { Prompt } from "./prompt";
import type { Awaitable } from "./source";

/** One column of an annotation. Cells of a kind are drawn alike, so that they line up. */
export interface Cell {
  readonly kind:
    | "tag"
    | "flags"
    | "group"
    | "container"
    | "path"
    | "trail"
    | "visits"
    | "label"
    | "time"
    | "key";
  readonly text: string;
  /** One of the browser's tab group colours. */
  readonly color?: string;
}

export const DETAIL_LEVELS = ["rich", "brief", "none"] as const;
export type Detail = (typeof DETAIL_LEVELS)[number];

/** What the user is asked before an action that may do harm. */
export interface Warning {
  /** What is about to be done, with the count and without a question mark. */
  readonly question: string;
  /**
   * The consequence, in whole sentences. By default the user is told that this cannot be undone.
   */
  readonly consequence?: string;
}

/** The headers of a list of actions, in order. */
export const ACTION_GROUPS = ["Most used", "Copy", "Organize", "Open", "Find", "Forget"] as const;

/**
 * Something to do to candidates. An action has `run`, or a `prompt` that asks for more first. Its
 * `effect` says how the user is kept from harm: an action that changes anything can either be
 * undone or asks first.
 */
export type Action<C extends Candidate = Candidate> = ActionBase<C> &
  (HarmlessAction<C> | UndoableAction<C> | PermanentAction<C>);

/** An action with a known effect, from which others can be made by spreading it. */
export type ActionWith<Effect extends Action["effect"], C extends Candidate> = Extract<
  Action<C>,
  { effect: Effect }
>;

/** Changes nothing that the user keeps: it goes somewhere, opens, shows or copies something. */
interface HarmlessAction<C extends Candidate> {
  readonly effect: "harmless";
  run?(targets: readonly Target<C>[], context: Context): Awaitable<Outcome>;
}

/** Makes its changes in `asOneStep`. */
interface UndoableAction<C extends Candidate> {
  readonly effect: "undoable";
  run?(targets: readonly Target<C>[], context: Context): Awaitable<Reversible>;
}

/** Cannot be undone, and so always asks. */
interface PermanentAction<C extends Candidate> {
  readonly effect: "permanent";
  warning(targets: readonly Target<C>[]): Awaitable<Warning>;
  run(targets: readonly Target<C>[], context: Context): Awaitable<Outcome>;
}

interface ActionBase<C extends Candidate> {
  readonly name: string;
  readonly title: string;
  /** A consequence that the title does not tell. */
  readonly description?: string;
  readonly phrases?: Phrases;
  /**
   * The action's name in the footer. The name includes the object, since “Close” alone would mean
   * the prompt.
   */
  readonly hint?: string;
  readonly icon: ActionIcon;
  readonly group: (typeof ACTION_GROUPS)[number];
  /** The intent whose keys run the action straight from the list. */
  readonly intent?: Intent;
  /**
   * For a removal: whether the Remove key may run the action on the marked rows that it fits,
   * without asking which removal is meant.
   */
  readonly isMild?: boolean;
  /** Whether the Export key offers the action too, for the marked rows or every match. */
  readonly isExport?: boolean;
  /**
   * Whether an action on tabs is also a command for the current tab, as it is by default. Turn this
   * off if that makes no sense, or if the action has a command of its own.
   */
  readonly hasTabCommand?: boolean;
  applies?(targets: readonly Target<C>[], context: Context): boolean;
  /**
   * Whether running the action twice equals running it once, so a new worker may finish what an old
   * one began.
   */
  readonly idempotent?: boolean;
  warning?(targets: readonly Target<C>[]): Awaitable<Warning | undefined>;
  prompt?(targets: readonly Target<C>[], context: Context): Awaitable<Prompt>;
}

/** A kind of candidate: how it is annotated, matched, sorted and acted on, in whichever source. */
export interface Category<C extends Candidate = Candidate> {
  readonly name: string;
  /** The singular and plural for counts, as in "3 tabs". */
  readonly noun: readonly [one: string, many: string];
  /** What the settings call these rows, where the plural noun would not tell them from others. */
  readonly title?: string;
  /** A category, such as `page`, whose actions added by features also apply to this one's rows. */
  readonly parent?: string;
  /**
   * A row's annotation. The brief annotation is the last cell alone, or nothing if that cell is a
   * label.
   */
  annotate?(candidate: Target<C>): readonly Cell[];
  /**
   * Every word that `annotate` can write, apart from numbers. A category of very many rows gives
   * them, so that a search for `&asleep` need not annotate any of its rows.
   */
  annotationWords?(): string;
  readonly actions: readonly Action<C>[];
  /** The matching styles to try, in order, in place of the user's. */
  readonly styles?: readonly StyleName[];
  /** `given` keeps the source's order however well each row matches. */
  readonly sort?: "score" | "given";
}

export function titleOfCategory({ title, noun }: Pick<Category, "title" | "noun">): string {
  return title ?? upperFirst(noun[1]);
}

/** What the engine needs to know of the categories and the user's settings. */
export interface PromptSettings {
  category(name: string): Category | undefined;
  detail(name: string): Detail;
  /** The matching styles for categories that have none of their own. */
  readonly styles?: readonly StyleName[];
  readonly affixesAtEnd?: boolean;
  /** The patterns of the pages that the user has hidden. */
  readonly exclusions?: readonly string[];
  /** The names that the user has given to pages, which join the annotations of their rows. */
  readonly tags?: readonly Tag[];
  /** Whether to draw no headers and rank the matches of all sources together. */
  readonly ungrouped?: boolean;
  /** Without this, Chinese titles are not found by pinyin. */
  readonly loadReadings?: ReadingsLoader;
  /** Tells which pages were visited when in a period, if any source knows. */
  visitedIn?(period: Period, signal: AbortSignal): Promise<Visits> | undefined;
  /**
   * Tells which of these URLs have left the browser's history unnoticed. The sources that list one
   * then report a change. It answers without a promise if it need not ask the browser.
   */
  findDeleted?(urls: readonly string[]): Awaitable<readonly string[]>;
}
