import type { Period } from "../match/calendar";
import type { Visits } from "../match/dates";
import type { Sites } from "../match/pages/sites";
import { type Table, tableOf } from "../match/table";
import { type Candidate, classify, type PageInfo, type Target } from "./candidate";
import type { Cell } from "./category";
import type { Context } from "./context";
import type { Outcome } from "./outcome";

export type Awaitable<T> = T | Promise<T>;

/** Candidates in tables that are ready to search, for sources too large for an array. */
export interface SourceResult<C extends Candidate = Candidate> {
  readonly tables: readonly Table<C>[];
  /** More candidates are coming, and the source's `watch` will say when. */
  readonly loading?: boolean;
  /** A note to show in the group's header. */
  readonly note?: string;
  /** A note for when no other source is listed. Only a `secondary` source may have one. */
  readonly noteWhenAlone?: string;
  /** If given, each table is shown as its own group, under the section with the same index. */
  readonly sections?: readonly Section[];
  readonly status?: Status;
  /** The sites whose front pages come first when their names are typed. */
  readonly sites?: Sites;
}

/** The header of a group within a source. The `url` gives the header its favicon. */
export interface Section extends PageInfo {
  readonly id: string;
  readonly note?: string;
}

/** The progress of an async source, for the indicator in the prompt line. */
export interface Status {
  /**
   * The state is undefined until a search begins. `interrupted` means that new input cut the last
   * search short.
   */
  readonly state?: "running" | "done" | "interrupted" | "failed";
  readonly text: string;
}

/**
 * When a row previews: on selection (`any`), after a pause (`delayed`) or on the preview key
 * (`manual`).
 */
export type PreviewKey = "any" | "delayed" | "manual";

export type SourceItems<C extends Candidate = Candidate> = readonly C[] | SourceResult<C>;

export function toResult<C extends Candidate>(items: SourceItems<C> = []): SourceResult<C> {
  return "tables" in items ? items : { tables: [tableOf(items)] };
}

export interface Watchable {
  /** Whether a change touches only annotations, so that the candidates need not be read again. */
  readonly onlyAnnotates?: boolean;
  /** Calls `changed` after each change, until `signal` aborts. */
  watch(changed: () => void, signal: AbortSignal): void;
}

/** A position within a web page. */
export interface Place {
  /**
   * The list that `number` is an index into. A `mark` is a position that the user jumped from, and
   * has its id in `text`.
   */
  readonly list: "line" | "heading" | "control" | "mark";
  readonly number: number;
  readonly text: string;
  /** The ranges of `text` to highlight. */
  readonly spans?: readonly (readonly [start: number, end: number])[];
}

/** What a preview shows: an open tab, a place within an open tab's page, or a page to load. */
export type PreviewTarget =
  | { readonly tabId: number }
  | { readonly tabId: number; readonly place: Place }
  | { readonly url: string };

/** A row that stands for the typed text itself. */
export interface Offer extends Candidate {
  /**
   * Marks an offer to open `url`, which stays on screen beside the matches. If the text is
   * `certain` to be a URL, the offer is the first row.
   */
  readonly address?: "certain" | "possible";
  readonly isWebSearch?: boolean;
  /**
   * Marks an offer to search one site. A search that was `asked` for, by its key or a bang, is the
   * first row. A search whose site was `named` is first unless a page matches every word. A
   * `possible` search is never first.
   */
  readonly siteSearch?: "asked" | "named" | "possible";
  accept(): Awaitable<Outcome>;
}

/** How a source shows the selected candidate. */
export interface Preview<C extends Candidate = Candidate> {
  /**
   * `tab` activates an open tab, and `url` loads a page. `place` shows a match within a page, and
   * is therefore repeated when the input changes.
   */
  readonly shows: "tab" | "url" | "place";
  /** Says what triggers a candidate's preview, or `none` if it has none. The default is `any`. */
  key?(candidate: C): PreviewKey | "none";
  /** Returns what to show for a candidate. The worker shows it, and later puts everything back. */
  target(candidate: C): PreviewTarget | undefined;
}

export interface Narrow {
  /** Typing this key and a space narrows the list to the sources that have the key. */
  readonly key: string;
  /** The source is listed only when narrowed to. */
  readonly hidden?: boolean;
  /** Leaves the key out of the footer, which has room for only a few keys. */
  readonly minor?: boolean;
}

/** How a source's pages relate to those of other sources. */
export interface PageRules {
  /**
   * A page that several sources with a precedence have is listed only by the source with the
   * lowest.
   */
  readonly precedence?: number;
  /** The source may list one page in several rows, as the source of tabs does. */
  readonly duplicates?: boolean;
  /** The source lists the pages that the user has hidden, which all others leave out. */
  readonly onlyHidden?: boolean;
}

/** The values of `PageRules.precedence`. */
export const PRECEDENCE = { tab: 0, saved: 1, bookmark: 2, closed: 3, history: 4 } as const;

/**
 * Says who picks a source's rows, and where the rows stand. The list is the tiers' blocks in this
 * order. A page is listed only in the highest tier that has it.
 */
export type Tier =
  /**
   * The source picks its rows, and they lead the list whatever else matches. The matches wait
   * briefly for them. The source is given the input with any narrowing key that may have been meant
   * as a word.
   */
  | "first"
  /**
   * The default. The engine matches the rows against the query, and ranks all such sources
   * together.
   */
  | "match"
  /**
   * For commands, actions and help. The source lists the rows that its `rate` picks, and then the
   * rows whose text matches. A hidden source adds only its picked rows, below the matches.
   */
  | "command"
  /**
   * For a store too large for memory. `async` yields the candidates that may match the input, with
   * its dates applied, and the engine matches them in the usual steps. They stand below the other
   * matches, which never wait for them, and exact ones take the place of matches that are only
   * close. If there are other exact matches, the source is asked only after those have been sent.
   */
  | "reserve"
  /**
   * The source picks its rows, usually with a search engine of its own. They stand below the
   * matches, which never wait for them, and they take the place of matches that are only close.
   */
  | "secondary"
  /**
   * Advice for a list of dates or the end of a timeline, picked by `rate`. It stands below all
   * other rows, is not counted, and is selected only if the user moves to it.
   */
  | "hint"
  /**
   * The source has no candidates. It makes `offers` from the typed text, and engine/offers.ts
   * places them.
   */
  | "offer";

/** What a source of the `offer` tier is asked. */
export interface OfferRequest {
  /** Never blank. */
  readonly input: string;
  /** The input, after its narrowing key if the key may have been meant as a word: `t shirt`. */
  readonly fullInput: string;
  readonly context: Context;
  /**
   * Returns the visible rows of the named source, or else of every source with `pages`. It is
   * absent where those sources are not searched, as in a narrowed list.
   */
  tablesOf?(source?: string): readonly Table<Candidate>[];
}

/**
 * A group of candidates, as in `consult--multi`. Most need only `name`, `title`, `category` and
 * `items`.
 */
export interface Source<C extends Candidate = Candidate> {
  /** The source's name, unique within a prompt. Its rows carry it as `data-source`. */
  readonly name: string;
  readonly title: string;
  /** Gives the rows their annotations and actions. Without one, a row is a `page` or a `text`. */
  readonly category?: string;
  /** A family joins several sources that the user narrows to and configures as one. */
  readonly family?: { readonly name: string; readonly title?: string };
  /**
   * The name of a source that this one adds to. The two are configured as one, and the rows of a
   * `reserve` carry that name as `data-source`.
   */
  readonly supplements?: string;
  readonly narrow?: Narrow;
  readonly tier?: Tier;
  readonly pages?: PageRules;
  /**
   * Lets dates such as `@today` filter the rows: by their `time`, or also by any visit to their
   * pages.
   */
  readonly dated?: "by time" | "by visits";
  /**
   * When the source is listed alone and there are no words to match, its rows are ordered by last
   * visit, newest first.
   */
  readonly isTimeline?: boolean;
  enabled?(context: Context): Awaitable<boolean>;
  /**
   * For the `first` tier: whether the source may have rows for the input. If not, it is not
   * started.
   */
  answers?(input: string): boolean;

  items?(context: Context): Awaitable<SourceItems<C>>;
  /** Replaces `items` for candidates that depend on the input. Each yield replaces the last. */
  async?(search: string, context: Context, signal: AbortSignal): AsyncIterable<SourceItems<C>>;
  /**
   * Rates how plainly the input names each row, on the scale of `NAMING`. A source that picks its
   * own rows lists those rated `hinted` or better, or without `rate` all of its rows, in their
   * order. In any tier, a listed row that is rated `inFull` leads the pages that merely contain the
   * words.
   */
  rate?(input: string): (candidate: Candidate) => number;
  /**
   * For the `offer` tier: what the typed text itself could become. The list waits for the answer.
   */
  offers?(request: OfferRequest): Awaitable<readonly Offer[]>;
  /**
   * A lower bound for a row's prior that applies once something is typed. It leaves the order for
   * empty input unchanged.
   */
  searchPrior?(candidate: C): number | undefined;
  /** When one of these changes, the candidates are read again. */
  readonly watch?: readonly Watchable[];

  readonly preview?: Preview<C>;
  /** Annotates a row, overriding the category's annotator. */
  annotate?(candidate: Target<C>): readonly Cell[];
  /** What Enter does, in place of the category's action. */
  action?(candidate: C, context: Context): Awaitable<Outcome>;
  /** Starts loading what `items` will need, when the main prompt is about to open. */
  preload?(): Promise<void>;
  /** Tells which pages were visited when in a period that has ended. */
  visitedIn?(period: Period, signal: AbortSignal): Promise<Visits>;
  /** Tells which of these URLs were deleted from history without an event reaching the source. */
  findDeleted?(urls: readonly string[]): Awaitable<readonly string[]>;
}

export function familyOf({ family, supplements, name }: Source): string {
  return family?.name ?? supplements ?? name;
}

/** Whether the source's rows stay out of the search that ranks the sources together. */
export function picksOwnRows({ tier }: Source): boolean {
  return tier === "first" || tier === "reserve" || tier === "secondary" || tier === "hint";
}

export function isTabSource({ pages }: Source): boolean {
  return pages?.precedence === PRECEDENCE.tab;
}

export function showsPlaces({ preview }: Source): boolean {
  return preview?.shows === "place";
}

export function targetOf(source: Source, candidate: Candidate): Target {
  return { ...candidate, category: candidate.category ?? source.category ?? classify(candidate) };
}
