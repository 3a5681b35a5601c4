import { MAX_INPUT_LENGTH } from "../match/query";
import { locate } from "../match/table";
import { inSlices } from "../match/work";
import { Answer, type Shelf } from "./answer";
import { classify, type Ref, type Target } from "./candidate";
import type { Catalogue } from "./category";
import type { Context } from "./context";
import { Feed, targetOf } from "./feed";
import { Listing } from "./listing";
import { type Merged, merge } from "./merge";
import { reasonOf } from "./outcome";
import type { Prompt } from "./prompt";
import { rowOf } from "./rows";
import type { Offer, Source, Supply } from "./source";
import { type Question, TYPED, type View } from "./view";

/** A search that ends sooner than this shows once. A longer one shows what it has, again and again. */
const FIRST_PROGRESS_MS = 30;
const NEXT_PROGRESS_MS = 120;

/** How long the first source may keep the others from showing. */
const LEAD_PATIENCE_MS = 250;

/** Only a screenful and a little more, to either side of the selection, crosses the port. */
const USUAL_SCREENFUL = 14;
const SPARE_ROWS = 6;

export interface Result {
  readonly answer: Answer;
  readonly listing: Listing;
  readonly progress: View["progress"];
  readonly problem?: string;
}

export interface CompletionOptions {
  readonly context: Context;
  readonly catalogue: Catalogue;
  show(view: View): void;
}

/** One open prompt: answers the latest question, and again whenever a source changes. */
export class Completion {
  /** The latest shown for the current question. */
  result?: Result;
  private readonly lifetime = new AbortController();
  private readonly feeds: readonly Feed[];
  private question?: Question;
  private running?: AbortController;
  private settled: Promise<void> = Promise.resolve();
  private stale = false;
  private shelved?: { supplies: readonly Supply[]; merged: Promise<Merged[]> };

  /** `prompt.sources` must all be enabled. */
  constructor(
    readonly prompt: Prompt,
    private readonly options: CompletionOptions,
  ) {
    const { signal } = this.lifetime;
    const changed = (): void => this.refresh();
    this.feeds = prompt.sources.map(
      (source) => new Feed(source, { ...options, prompt, signal, changed }),
    );
  }

  ask(question: Question): void {
    const repeated = question.serial === this.question?.serial;
    this.question = question;
    if (repeated) this.show();
    else {
      this.result = undefined;
      this.start(question);
    }
  }

  /** Stops answering until the next question. Its sources stay current. */
  suspend(): void {
    this.running?.abort();
    this.running = undefined;
    this.question = undefined;
  }

  close(): void {
    this.suspend();
    this.lifetime.abort();
  }

  /** Reads the sources again, so that the next answer shows what an action did to them. */
  async reload(): Promise<void> {
    for (const feed of this.feeds) feed.reload();
    await Promise.all(this.feeds.filter(({ source }) => !source.async).map((feed) => feed.arrival));
  }

  /** The result for the current question, once nothing more can be found without new data. */
  async current(): Promise<Result | undefined> {
    while (this.running) await this.settled;
    return this.result;
  }

  /** Draws the current result again. */
  show(): void {
    if (this.question && this.result) this.options.show(this.viewOf(this.question, this.result));
  }

  offers(input: string, narrow: string | undefined): Offer[] {
    if (this.prompt.match === "required" || input.trim() === "") return [];
    const offering = this.active(narrow).find(({ source }) => source.new)?.source;
    const source = offering ?? this.prompt.sources.find((one) => one.new);
    return [...(source?.new?.(input, this.options.context) ?? [])];
  }

  /** The candidate that `ref` names, whether or not it matches now; undefined once it is gone. */
  async resolve(ref: Ref): Promise<{ source: Source; target: Target } | undefined> {
    const feed = this.feeds.find(({ source }) => source.name === ref.source);
    if (!feed) return undefined;
    feed.demand(this.split(this.question?.input ?? "").search);
    await feed.arrival;
    for (;;) {
      const { tables, loading } = feed.supply;
      const place = locate(tables, (table) => table.rowOfId(ref.id));
      if (place)
        return { source: feed.source, target: targetOf(feed.source, place.table.item(place.row)) };
      if (!loading || this.lifetime.signal.aborted) return undefined;
      await feed.nextChange();
    }
  }

  /** Every match of the current question, listed or not, in order. */
  async matches(): Promise<{ source: Source; target: Target }[]> {
    const { groups = [], matches = [] } = (await this.current())?.listing ?? {};
    return groups.flatMap((group) => {
      const { source, ranking } = matches.find((one) => one.source.name === group.source) ?? {};
      if (!source || !ranking) return [];
      return ranking
        .slice(0, ranking.size)
        .map(({ table, row }) => ({ source, target: targetOf(source, table.item(row)) }));
    });
  }

  split(input: string): { search: string; filter: string } {
    return this.prompt.split?.(input) ?? { search: input, filter: input };
  }

  private active(narrow: string | undefined): Feed[] {
    return this.feeds.filter(({ source }) => (narrow ? source.narrow === narrow : !source.hidden));
  }

  private refresh(): void {
    if (this.running) this.stale = true;
    else if (this.question) this.start(this.question);
  }

  private start(question: Question): void {
    this.running?.abort();
    const running = new AbortController();
    this.running = running;
    this.settled = this.answer(question, running.signal)
      .catch((error: unknown) => {
        if (!running.signal.aborted) this.fail(`The search failed: ${reasonOf(error)}`);
      })
      .then(() => {
        if (running.signal.aborted) return;
        this.running = undefined;
        if (this.stale) this.refresh();
      });
  }

  private async answer({ input, narrow }: Question, signal: AbortSignal): Promise<void> {
    this.stale = false;
    if (input.length > MAX_INPUT_LENGTH) {
      return this.fail(
        `That is too long to search for: the limit is ${MAX_INPUT_LENGTH.toLocaleString("en")} characters.`,
      );
    }
    const { search, filter } = this.split(input);
    const feeds = this.active(narrow);
    for (const feed of feeds) feed.demand(search);
    // Rows from later sources would stand first for a moment, and then be pushed down.
    await feeds[0]?.firstSupply(LEAD_PATIENCE_MS);
    signal.throwIfAborted();
    // On opening, the first source fills the screen: it need not wait for the others to be merged.
    const opening = !this.shelved && input === "" && feeds.length > 1 && !feeds[0].failed;
    this.stale = opening;
    const loading = opening || feeds.some(({ supply }) => supply.loading);
    const answer = new Answer(
      await this.shelve(opening ? feeds.slice(0, 1) : feeds),
      this.options.catalogue,
    );
    signal.throwIfAborted();

    // Part of an answer is better than none, but must not replace a whole one.
    let due = this.result ? Infinity : performance.now() + FIRST_PROGRESS_MS;
    await inSlices(answer.find(filter, this.prompt.learned?.(input)), () => {
      signal.throwIfAborted();
      if (performance.now() < due) return;
      this.publish(answer, feeds, "searching");
      due = performance.now() + NEXT_PROGRESS_MS;
    });
    signal.throwIfAborted();
    this.publish(answer, feeds, loading ? "loading" : "final");
  }

  /** Merging is done once for each state of the sources, and no keystroke interrupts it. */
  private async shelve(feeds: readonly Feed[]): Promise<Shelf[]> {
    const supplies = feeds.map(({ supply }) => supply);
    const labels = feeds.map(({ source, supply, failed }) => ({
      source,
      note: supply.note,
      failed,
    }));
    const known = this.shelved?.supplies;
    if (
      !this.shelved ||
      known?.length !== supplies.length ||
      known.some((one, n) => one !== supplies[n])
    ) {
      const stocks = feeds.map(({ source, supply }) => ({
        pages: source.pages,
        tables: supply.tables,
      }));
      this.shelved = { supplies, merged: inSlices(merge(stocks)) };
    }
    return (await this.shelved.merged).map((merged, n) => ({ ...merged, ...labels[n] }));
  }

  private publish(answer: Answer, feeds: readonly Feed[], progress: View["progress"]): void {
    const { input = "", narrow } = this.question ?? {};
    const typed = !answer.matcher.matchesAll;
    const unmatched = answer.total === 0 && progress === "final";
    const all = this.offers(input, narrow);
    // A URL that only a fallback style matches is more likely meant as it stands.
    const urls =
      answer.fallback && progress === "final"
        ? all.filter((offer) => classify(offer) === "page")
        : [];
    const listing = new Listing(answer.matches, {
      byScore: typed && !feeds.some((feed) => feed.keepsOrder),
      abridged: typed && !narrow && feeds.length > 1,
      offers: unmatched || this.prompt.alwaysOffer ? all : urls,
      offersFirst: !this.prompt.alwaysOffer || (answer.fallback !== undefined && answer.total > 0),
    });
    this.result = { answer, listing, progress };
    this.show();
  }

  private fail(problem: string): void {
    const answer = new Answer([], this.options.catalogue);
    const listing = new Listing([], {
      byScore: false,
      abridged: false,
      offers: [],
      offersFirst: false,
    });
    this.result = { answer, listing, progress: "final", problem };
    this.show();
  }

  private selectionIn(listing: Listing, { input, chosen }: Question): number {
    if (chosen) {
      const position = chosen.ref ? listing.positionOf(chosen.ref) : -1;
      return position >= 0 ? position : Math.max(0, Math.min(chosen.position, listing.length - 1));
    }
    if (input !== "") return 0;
    const starts = listing.groups.map(({ source, start, length }) => {
      if (this.prompt.default !== undefined)
        return listing.positionOf({ source, id: this.prompt.default });
      const preferred = this.prompt.sources.some((one) => one.name === source && one.default);
      return preferred && length > 0 && source !== TYPED ? start : -1;
    });
    return starts.find((position) => position >= 0) ?? 0;
  }

  private viewOf(question: Question, { answer, listing, progress, problem }: Result): View {
    const { groups, length, total } = listing;
    const selection = this.selectionIn(listing, question);
    const centre = question.around ?? selection;
    const reach = Math.max(question.shown ?? 0, USUAL_SCREENFUL) + SPARE_ROWS;
    const from = Math.max(0, Math.min(centre, length - 1) - reach);
    const rows = listing
      .entries(from, centre + reach)
      .map((entry) => rowOf(entry, answer.matcher, this.options.catalogue));
    const fallback = total > 0 ? answer.fallback : undefined;
    const { serial, chosen } = question;
    return {
      serial,
      groups,
      length,
      total,
      rows,
      from,
      selection,
      chosen: chosen?.ref,
      fallback,
      progress,
      problem,
    };
  }
}
