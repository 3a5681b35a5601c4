/** The worker's half of one open prompt. Its loop is `answer`: request, scan, publish. */

import { field } from "../../match/fields";
import { MAX_INPUT_LENGTH } from "../../match/query";
import { locate } from "../../match/table";
import type { Candidate, Ref, Target } from "../candidate";
import { reasonOf } from "../outcome";
import type { Prompt } from "../prompt";
import { type Offer, type Source, showsPlaces, targetOf } from "../source";
import { isPartialAt, type ListedFor, type Question, type View } from "../view";
import { PromptSources } from "./prompt-sources";
import { failureOf, onlyOffers, type Result } from "./result";
import { Scan, searchInFull } from "./scan";
import type { Search } from "./search";
import type { LoaderOptions } from "./source-loader";
import { ViewGate, viewOf } from "./views";

/** How long the first screenful is given to paint before the other sources are read. */
const FIRST_PAINT_DELAY_MS = 120;

const TOO_LONG = `That is too long to search for: the limit is ${MAX_INPUT_LENGTH.toLocaleString("en")} characters.`;

export interface CompletionOptions
  extends Pick<LoaderOptions, "context" | "promptSettings" | "failed"> {
  show(view: View): void;
}

function hasSameInput(a: ListedFor, b: ListedFor | undefined): boolean {
  return a.input === b?.input && a.narrow === b.narrow;
}

/** Answers the popup's latest question, and answers it again whenever a source changes. */
export class Completion {
  question?: Question;
  /** The result that was last published for `question`. */
  result?: Result;
  readonly sources: PromptSources;
  private readonly lifetime = new AbortController();
  /** Aborts when the prompt closes. */
  readonly signal = this.lifetime.signal;
  private scan?: Scan;
  private running?: AbortController;
  private settled: Promise<void> = Promise.resolve();
  /** Whether a source has changed since the running answer read the sources. */
  private isStale = false;
  private readonly gate: ViewGate;
  /** Whether the row that the user chose was a partial match when it was last listed. */
  private isPartialChosen = false;

  /** `prompt.sources` must all be enabled. */
  constructor(
    readonly prompt: Prompt,
    private readonly options: CompletionOptions,
  ) {
    const { signal } = this;
    this.gate = new ViewGate(
      options.promptSettings,
      (view) => options.show(view),
      () => this.show(),
    );
    const changed = (): void => this.refresh();
    this.sources = new PromptSources(prompt, { ...options, signal, changed });
  }

  /**
   * A question with the same serial as the last one only scrolls or selects, and needs no search.
   */
  ask(question: Question): void {
    const previous = this.question;
    this.question = question;
    if (question.serial === previous?.serial) {
      this.show();
      return;
    }
    const shownStep = hasSameInput(question, previous) ? this.scan?.shownStep : question.shownStep;
    this.scan = new Scan(this.options.promptSettings, shownStep, this.scan?.partial);
    this.result = undefined;
    this.start(question, this.scan);
  }

  /** Stops answering until the next question. The prompt's sources stay current. */
  suspend(): void {
    this.running?.abort();
    this.gate.drop();
    this.running = undefined;
    this.question = undefined;
    this.scan = undefined;
  }

  close(): void {
    this.suspend();
    this.lifetime.abort();
  }

  /** Reads the sources again, so that the next answer shows what an action did to them. */
  async reload(): Promise<void> {
    for (const loader of this.sources.loaders) loader.reload();
    await Promise.all(
      this.sources.loaders
        .filter(({ source, hasAnswered }) => hasAnswered && !source.async)
        .map((loader) => loader.loaded),
    );
  }

  /** The result for the current question, once nothing more can be found without new data. */
  async current(): Promise<Result | undefined> {
    while (this.running) await this.settled;
    return this.result;
  }

  /** Sends the current result's view again, unless the view has a page that has left history. */
  show(): void {
    const { question, result, prompt, options } = this;
    if (!question || !result) return;
    const position = question.chosen?.ref ? result.layout.positionOf(question.chosen.ref) : -1;
    if (position >= 0) this.isPartialChosen = isPartialAt(result.layout.groups, position);
    const { isPartialChosen } = this;
    const made = viewOf({ ...question, isPartialChosen }, result, prompt, options.promptSettings);
    const { from, rows, length, progress } = made.view;
    const isAtEnd = progress === "final" && from + rows.length >= length;
    if (isAtEnd && result.search?.request.isTimeline && this.sources.reachEnd()) this.refresh();
    else this.gate.pass(made);
  }

  /**
   * The candidate that `ref` names, whether or not it matches now; undefined if it no longer
   * exists.
   */
  async resolve(ref: Ref): Promise<{ source: Source; target: Target } | undefined> {
    const loader = this.sources.loaders.find(({ source }) => source.name === ref.source);
    if (!loader) return undefined;
    this.sources.start(loader, this.question);
    loader.release();
    await loader.loaded;
    for (;;) {
      const { tables, loading } = loader.result;
      const found = locate([...tables, ...loader.earlierTables], (table) => table.rowOfId(ref.id));
      if (found)
        return {
          source: loader.source,
          target: this.targetOf(loader.source, this.withTimeThen(ref, found.table.item(found.row))),
        };
      if (!loading || this.lifetime.signal.aborted) return undefined;
      await loader.nextChange();
    }
  }

  /**
   * The offers for an input. For the input on screen, they are the offers that the user has seen.
   */
  async offersFor(question: ListedFor): Promise<readonly Offer[]> {
    const isOnScreen =
      hasSameInput(question, this.question) &&
      Boolean(question.keyWasTyped) === Boolean(this.question?.keyWasTyped);
    if (isOnScreen && this.result) return this.result.offers;
    return this.prompt.takeInput?.(question.input)?.offers ?? this.sources.offersFor(question);
  }

  /**
   * Every match of the current question, listed or not, in order. Commands are left out, since no
   * action applies to several commands.
   */
  async matches(): Promise<{ source: Source; target: Target }[]> {
    const listed = (await this.current())?.layout.everyMatch() ?? [];
    const matches = listed.filter(({ source }) => source.tier !== "command");
    const kept = await this.withoutDeleted(matches, ({ candidate }) => candidate.visitedUrls ?? []);
    return kept.map(({ source, candidate }) => ({ source, target: targetOf(source, candidate) }));
  }

  /** Repeats the search of an earlier question, without changing the list on screen. */
  async searchFor(question: ListedFor): Promise<Search> {
    return searchInFull(await this.sources.requestFor(question), this.options.promptSettings);
  }

  /** Leaves out the items with a URL that has left history unnoticed. */
  async withoutDeleted<T>(
    items: readonly T[],
    urlsOf: (item: T) => readonly string[],
  ): Promise<T[]> {
    const deleted = new Set(await this.options.promptSettings.findDeleted?.(items.flatMap(urlsOf)));
    return items.filter((item) => !urlsOf(item).some((url) => deleted.has(url)));
  }

  /** Gives a candidate the time that its row shows under the dates of the current query. */
  private withTimeThen({ source, id }: Ref, candidate: Candidate): Candidate {
    const group = this.result?.search?.request.groups.find((one) => one.source.name === source);
    const listed = locate(group?.listed ?? [], (table) => table.rowOfId(id));
    const timeThen = listed?.table.item(listed.row).timeThen;
    return timeThen === undefined ? candidate : { ...candidate, timeThen };
  }

  /**
   * A place in a page also gets the highlights of its title, which its preview shows in the page.
   */
  private targetOf(source: Source, candidate: Candidate): Target {
    const matches =
      showsPlaces(source) && this.result?.search?.matches.find((one) => one.source === source);
    const highlights = matches
      ? matches.matcher.highlights([field("title", candidate.title)]).title
      : undefined;
    return targetOf(source, highlights ? { ...candidate, highlights } : candidate);
  }

  private refresh(): void {
    if (this.running) this.isStale = true;
    else if (this.question && this.scan) this.start(this.question, this.scan);
  }

  private start(question: Question, scan: Scan): void {
    // Without a reason, `abort` would make an exception with a stack trace at every key.
    this.running?.abort("overtaken");
    const running = new AbortController();
    const { signal } = running;
    this.running = running;
    this.settled = this.answer(question, scan, signal)
      .catch((error: unknown) =>
        this.fail(question, `The search failed: ${reasonOf(error)}`, signal),
      )
      .then(() => {
        if (signal.aborted) return;
        this.running = undefined;
        if (this.isStale) this.refresh();
      });
  }

  private async answer(question: Question, scan: Scan, signal: AbortSignal): Promise<void> {
    this.isStale = false;
    const taken = this.prompt.takeInput?.(question.input);
    if (taken) return this.publish(onlyOffers(taken));
    if (question.input.length > MAX_INPUT_LENGTH) return this.fail(question, TOO_LONG, signal);

    const request = await this.sources.requestFor(question, () => {
      if (!signal.aborted) this.isStale = false;
    });
    signal.throwIfAborted();
    await scan.run(request, signal, (result) => this.publish(result));

    if (!request.isOpening) return;
    // Only the first source was read. The next answer reads the others.
    this.isStale = true;
    if ((this.result?.layout.total ?? 0) > (question.shown ?? Infinity))
      await new Promise((resolve) => setTimeout(resolve, FIRST_PAINT_DELAY_MS));
  }

  private publish(result: Result): void {
    this.result = result;
    this.show();
    if (result.search && result.progress === "final")
      this.prompt.onMatches?.([...result.search.candidates()]);
  }

  private async fail(question: Question, problem: string, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const offers = await this.sources.offersFor(question, { readsRows: false });
    if (!signal.aborted) this.publish(failureOf(problem, offers));
  }
}
