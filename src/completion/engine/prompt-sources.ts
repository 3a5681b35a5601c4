/**
 * A prompt's sources. For each question, sorts them into tiers, starts them, and gathers their rows
 * into a request.
 */

import { readDates } from "../../match/dates";
import type { Matcher } from "../../match/matcher";
import type { PageKey } from "../../match/page-key";
import { readPlainDate } from "../../match/plain-dates";
import { MAX_INPUT_LENGTH } from "../../match/query";
import { type TypedNarrowing, verbatimMatcher } from "../../match/verbatim";
import { asOneLine } from "../pasted-text";
import type { Prompt, Split } from "../prompt";
import { type Offer, picksOwnRows, type Source, type SourceResult } from "../source";
import type { ListedFor, Question, View } from "../view";
import { type Screen, screenOf } from "./allot-rows";
import { DateFilter, type Times } from "./date-filter";
import { dateWordSource, endsInBareAt, hasDateHelp } from "./date-words";
import { loadPinyin } from "./load-pinyin";
import { type GroupInput, MergeCache } from "./merge";
import { collectOffers } from "./offers";
import { type LoaderOptions, SourceLoader } from "./source-loader";

/** How long the first source, and the `first` tier, may keep the others from showing. */
const FIRST_SOURCE_TIMEOUT_MS = 250;

/**
 * Partial matches fill at least this many rows, since a prompt may shrink to the size of its list.
 */
const LEAST_SCREENFUL = 10;
/** The web search takes a row of the screen, and so does the header of the partial matches. */
const ROWS_BESIDE_MATCHES = 2;

/**
 * Input that looks like syntax, such as `t shirt` or `!important`, read as the text of a title
 * instead.
 */
export interface PlainReading {
  readonly matcher: Matcher;
  readonly groups: readonly GroupInput[];
  /**
   * Whether this reading's rows go before those that the syntax finds. False after a narrowing key.
   */
  readonly leads: boolean;
}

/** Everything that one scan reads. */
export interface ScanRequest extends ListedFor, Pick<Times, "plainDate"> {
  /** The part of the input that rows must match: the input without its dates. */
  readonly query: string;
  /** Points for the pages that the user chose for this input before. */
  readonly learned?: ReadonlyMap<PageKey, number>;

  /** The sources whose rows the engine matches, and those rows after the merge. */
  readonly matching: readonly SourceLoader[];
  readonly groups: readonly GroupInput[];
  readonly plainReading?: PlainReading;
  /**
   * The sources that pick their own rows. The scan reads their latest rows, and waits only briefly
   * for them.
   */
  readonly selfPicking: readonly SourceLoader[];
  readonly offers: readonly Offer[];
  /** Two requests for one question have the same `groups` if they have the same revision. */
  readonly revision: number;

  /** Whether only the first source was read, to fill the screen of a prompt that is opening. */
  readonly isOpening: boolean;
  /** Whether more rows are coming for `groups`. */
  readonly isLoading: boolean;
  /** Whether more rows are coming for `plainReading`. */
  readonly awaitsPlain: boolean;
  /**
   * Whether more rows are coming soon. A loading source that shows a note is expected to take long.
   */
  readonly isArriving: boolean;
  /** Whether the browser has yet to list the visits of a date, which may add or drop any row. */
  readonly awaitsVisits: boolean;
  readonly status?: View["status"];

  /** Whether the scores are the times of last visits. */
  readonly isTimeline: boolean;
  /** Whether rows are listed under a header for each day. */
  readonly isByDay: boolean;
  readonly ungrouped?: boolean;
  readonly alwaysOffer?: boolean;
  readonly screen: Screen;
  /** How many matches, partial ones included, fill the first screen. */
  readonly screenful: number;
}

/** The sources that take part in a list, by who picks their rows. */
type ActiveSources = Pick<ScanRequest, "matching" | "selfPicking">;

/**
 * Tells how the user typed the narrowing, if that text could as well be part of the query: as a key
 * that is also a word (the `t` of `t shirt`), or as the start of the input (the `#` of `#4832`).
 * `narrow` is the narrowing in force, which the prompt may have taken from the input.
 */
function typedNarrowingOf(
  { narrow: key, keyWasTyped }: ListedFor,
  narrow: string | undefined,
): TypedNarrowing | undefined {
  if (key && keyWasTyped && /^[\p{L}\p{N}]+$/u.test(key)) return { key };
  return narrow === key ? undefined : "first word";
}

function isListedUnder(narrow: string | undefined, source: Source): boolean {
  if (narrow) return source.narrow?.key === narrow;
  return !source.narrow?.hidden && (source.items ?? source.async) !== undefined;
}

/** The input, after its narrowing key if the key may have been meant as a word: `t shirt`. */
function fullInputOf(input: string, narrowing: TypedNarrowing | undefined): string {
  return typeof narrowing === "object" ? `${narrowing.key} ${input}` : input;
}

export class PromptSources {
  /** A loader for every source that has rows of its own. */
  readonly loaders: readonly SourceLoader[];
  private readonly dateWords: SourceLoader;
  private readonly dateFilter: DateFilter;
  private readonly merged = { wide: new MergeCache(), narrowed: new MergeCache() };
  /**
   * Counts the changes that may alter the engine's matches. Sources that pick their own rows do not
   * count.
   */
  private revision = 0;
  /**
   * Whether the end of a timeline has been in view. The sources that continue it start only then.
   */
  private hasReachedEnd = false;

  constructor(
    private readonly prompt: Prompt,
    private readonly options: Omit<LoaderOptions, "prompt">,
  ) {
    const revise = (): void => {
      this.revision++;
      options.changed();
    };
    const loaderOf = (source: Source): SourceLoader => {
      const changed = picksOwnRows(source) ? options.changed : revise;
      return new SourceLoader(source, { ...options, prompt, changed });
    };
    this.dateWords = loaderOf(dateWordSource);
    const withRows = prompt.sources.filter(({ tier }) => tier !== "offer");
    this.loaders = [...withRows.map(loaderOf), this.dateWords];
    this.dateFilter = new DateFilter({ ...options, changed: revise });
  }

  split({ input: lines = "", narrow }: Partial<ListedFor> = {}): Split {
    const input = asOneLine(lines);
    return { narrow, ...(this.prompt.split?.(input, narrow) ?? { search: input, filter: input }) };
  }

  /**
   * Starts a source if the question gives it anything to search for. Returns whether it was
   * started.
   */
  start(loader: SourceLoader, question: ListedFor = { input: "" }): boolean {
    const search =
      loader.source.tier === "first"
        ? this.searchOfFirst(loader.source, question)
        : this.split(question).search;
    if (search !== undefined) loader.start(search);
    return search !== undefined;
  }

  /**
   * Returns the text that a source of the `first` tier searches for. A narrowing leaves the source
   * out, unless the narrowing key may have been meant as part of the query.
   */
  private searchOfFirst(source: Source, question: ListedFor): string | undefined {
    const { narrow } = this.split(question);
    const input = asOneLine(question.input);
    const isInList = isListedUnder(narrow, source);
    const typedNarrowing = isInList ? undefined : typedNarrowingOf(question, narrow);
    if (!isInList && (!narrow || !typedNarrowing || input.trim() === "")) return undefined;
    const search = fullInputOf(input, typedNarrowing);
    return source.answers?.(search) === false ? undefined : search;
  }

  /**
   * Starts the sources that a question needs, and resolves once the first of them has rows or has
   * timed out. `onRead` is called just before their rows are read: a later change is not in the
   * request.
   */
  async requestFor(
    question: ListedFor & Pick<Question, "shown">,
    onRead?: () => void,
  ): Promise<ScanRequest> {
    const { promptSettings, context } = this.options;
    const { input, opened, shown } = question;
    const { search, filter, query: typed = filter, narrow } = this.split(question);
    const { active, query, times } = this.withDates(typed, this.activeSources(narrow));

    // Reading the other sources would hold up the browser while it paints the first source's rows.
    const isOpening =
      input === "" &&
      active.matching.length > 1 &&
      Object.values(this.merged).every(({ isEmpty }) => isEmpty);
    const matching = isOpening ? active.matching.slice(0, 1) : active.matching;
    const isTimeline =
      active.matching.length === 1 && matching[0].source.isTimeline === true && !query.trim();
    const hasTimes = times.dates.length > 0 || times.plainDate !== undefined;
    const isAtEnd = isTimeline && this.hasReachedEnd;
    const picksRows = matching.length === 0 || input.trim() !== "";
    const below = active.selfPicking.filter(({ source }) => {
      if (source.tier === "hint") return hasTimes || isAtEnd;
      return picksRows || (isAtEnd && source.tier === "reserve");
    });
    const first = this.loaders.filter(
      (loader) => picksRows && loader.source.tier === "first" && this.start(loader, question),
    );
    const selfPicking = [...first, ...below];

    // If the narrowing may have been meant as text, the plain reading searches the wide list.
    const typedNarrowing = typedNarrowingOf(question, narrow);
    const plainMatcher = verbatimMatcher(
      typedNarrowing ? input : query,
      promptSettings.affixesAtEnd ?? false,
      typedNarrowing,
    );
    const wide = plainMatcher && typedNarrowing ? this.activeSources(undefined).matching : [];

    for (const loader of [...matching, ...below, ...wide]) loader.start(search);
    // Without these sources, the rows of the others would lead for a moment and then be pushed
    // down.
    const leading = [...first, ...matching.slice(0, 1)];
    await Promise.all(leading.map((loader) => loader.firstResult(FIRST_SOURCE_TIMEOUT_MS)));
    onRead?.();

    const dated =
      isTimeline || hasTimes ? this.dateFilter.of(matching, times, isTimeline) : undefined;
    const awaitsVisits = dated?.awaitsVisits ?? false;
    const results = [...matching, ...wide].map(({ result }) => result);
    const loadingState = {
      revision: this.revision,
      isOpening,
      isLoading: isOpening || matching.some(({ result }) => result.loading),
      awaitsPlain: wide.some(({ result }) => result.loading),
      isArriving: awaitsVisits || results.some(({ loading, note }) => loading && !note),
      awaitsVisits,
    };
    const tables = results.flatMap((result) => result.tables);
    const [groups, wideGroups, pinyinFailure, offers] = await Promise.all([
      this.merged[narrow ? "narrowed" : "wide"].of(dated ? await dated.loaded : matching),
      wide.length > 0 ? this.merged.wide.of(wide) : [],
      loadPinyin(query, tables, promptSettings),
      this.offersFor(question),
    ]);
    const plainReading = plainMatcher && {
      matcher: plainMatcher,
      groups: typedNarrowing
        ? wideGroups.filter(({ source }) => source.narrow?.key !== narrow)
        : groups,
      leads: typeof typedNarrowing !== "object",
    };
    return {
      ...loadingState,
      input,
      narrow,
      opened,
      query,
      plainDate: times.plainDate,
      learned: this.prompt.learned?.(input),
      matching,
      groups,
      plainReading,
      selfPicking,
      offers,
      status: results.find((result) => result.status)?.status ?? pinyinFailure,
      isTimeline,
      isByDay: isTimeline && !hasTimes && !promptSettings.ungrouped,
      ungrouped: promptSettings.ungrouped,
      alwaysOffer: this.prompt.alwaysOffer,
      screen: screenOf(context, shown),
      screenful: Math.max((shown ?? 0) - ROWS_BESIDE_MATCHES, LEAST_SCREENFUL),
    };
  }

  /** Notes that the end of a timeline is in view. Returns whether the list must be made again. */
  reachEnd(): boolean {
    const isNew = !this.hasReachedEnd;
    this.hasReachedEnd = true;
    return isNew && this.prompt.sources.some(({ tier }) => tier === "reserve" || tier === "hint");
  }

  /**
   * Asks the sources of the `offer` tier. With `readsRows` false, they cannot read the other
   * sources' rows.
   */
  async offersFor(question: ListedFor, { readsRows = true } = {}): Promise<readonly Offer[]> {
    const input = asOneLine(question.input);
    if (this.prompt.match === "required" || input.trim() === "") return [];
    const { narrow, search } = this.split(question);
    // An empty search means that the input is still too short for its source. It is then too early
    // to treat the narrowing key as part of the query.
    const typedNarrowing = search === "" ? undefined : typedNarrowingOf(question, narrow);
    const hasTables = readsRows && !narrow && input.length <= MAX_INPUT_LENGTH;
    const request = {
      input,
      fullInput: fullInputOf(input, typedNarrowing),
      context: this.options.context,
      tablesOf: hasTables ? this.tablesOf : undefined,
    };
    return collectOffers(this.prompt.sources, request, narrow, typedNarrowing !== undefined);
  }

  private readonly tablesOf = (name?: string): SourceResult["tables"] =>
    this.loaders
      .filter(({ source }) => (name ? source.name === name : source.pages))
      .flatMap(({ result }) => result.tables);

  /** Lists the sources for a narrowing, except those of the `first` tier: see `searchOfFirst`. */
  private activeSources(narrow: string | undefined): ActiveSources {
    const all = this.loaders.filter((loader) => loader !== this.dateWords);
    const listed = all.filter(
      ({ source }) => source.tier !== "first" && isListedUnder(narrow, source),
    );
    const hiddenCommands = all.filter(
      ({ source }) => !narrow && source.tier === "command" && source.narrow?.hidden,
    );
    return {
      matching: listed.filter(({ source }) => !picksOwnRows(source)),
      selfPicking: [...hiddenCommands, ...listed.filter(({ source }) => picksOwnRows(source))],
    };
  }

  /**
   * If any source has rows with times, takes the dates out of the query, and adds the source that
   * completes them.
   */
  private withDates(
    typed: string,
    sources: ActiveSources,
  ): { active: ActiveSources; query: string; times: Times } {
    const { matching, selfPicking } = sources;
    const undated = { active: sources, query: typed, times: { dates: [] } };
    if (![...matching, ...selfPicking].some(({ source }) => source.dated)) return undated;
    if (endsInBareAt(typed))
      return { ...undated, active: { matching: [], selfPicking: [this.dateWords] } };
    const { rest, dates } = readDates(typed);
    const active = hasDateHelp(typed, dates)
      ? { matching, selfPicking: [...selfPicking, this.dateWords] }
      : sources;
    // If Enter acts on every match, taking date words out of the query would act on unintended
    // rows.
    if (dates.length > 0 || this.prompt.acceptAll) return { active, query: rest, times: { dates } };
    const { rest: query, plainDate } = readPlainDate(typed);
    return { active, query, times: { dates, plainDate } };
  }
}
