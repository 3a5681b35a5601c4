import { ABSENT, type Table } from "../../match/table";
import type { Candidate } from "../candidate";
import type { PromptSettings } from "../category";
import type { Context } from "../context";
import { reasonOf } from "../outcome";
import type { Prompt } from "../prompt";
import {
  picksOwnRows,
  type Source,
  type SourceItems,
  type SourceResult,
  targetOf,
} from "../source";
import { onlyVisible, visibilityOf } from "./visibility";

/** Reloads wait this long, since changes come in bursts: a page load, a bookmark import. */
const COALESCE_MS = 30;

/**
 * The gap between the priors of rows that keep their given order. The gap exceeds any difference in
 * score.
 */
const GIVEN_ORDER_STEP = 10_000;

/** A source with nothing to show after this long counts as failed, until it does answer. */
const SILENCE_MS = 8000;

/** A reserve starts its search after this long, even if no scan has released it. */
const LONGEST_HOLD_MS = 250;

const NOTHING_YET: SourceResult = { tables: [], loading: true };

const SILENT: SourceResult = { tables: [], note: "The browser does not answer." };

function isBlank({ loading = false, tables }: SourceResult): boolean {
  return loading && tables.every(({ priors }) => priors.length === 0);
}

export interface LoaderOptions {
  readonly prompt: Prompt;
  readonly context: Context;
  readonly promptSettings: PromptSettings;
  readonly signal: AbortSignal;
  changed(): void;
  failed?(source: Source, reason: string): void;
}

/** Loads one source's candidates when they are first needed, and keeps them current. */
export class SourceLoader {
  result: SourceResult = NOTHING_YET;
  failed = false;
  /** Whether the source has ever given a result or an error. */
  hasAnswered = false;
  /** Resolves with the first result for the current search, or with its failure. */
  loaded: Promise<void> = Promise.resolve();
  /**
   * For a source that picks its own rows: the rows of earlier searches, since the user may have
   * marked some.
   */
  earlierTables: readonly Table<Candidate>[] = [];
  /** Whether `result` still has the rows of an earlier search. */
  isOutdated = false;
  private search?: string;
  private running?: AbortController;
  /**
   * Holds a reserve's search back until `release`. A search that is overtaken meanwhile never
   * starts.
   */
  private hold?: Promise<void>;
  private endHold?: () => void;
  private readonly waiting: (() => void)[] = [];
  private silence?: ReturnType<typeof setTimeout>;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly source: Source,
    private readonly options: LoaderOptions,
  ) {
    options.signal.addEventListener("abort", () => {
      this.running?.abort();
      clearTimeout(this.silence);
      this.wake();
    });
  }

  get keepsOrder(): boolean {
    return this.options.promptSettings.category(this.source.category ?? "")?.sort === "given";
  }

  /**
   * A source below the matches keeps its old rows while it loads, or they would flicker at every
   * key.
   */
  private get keepsOldRows(): boolean {
    return this.source.tier === "secondary" || this.source.tier === "reserve";
  }

  /** Whether a source that keeps its old rows has yet to answer the current search. */
  private get isAwaited(): boolean {
    return this.keepsOldRows && (this.isOutdated || isBlank(this.result));
  }

  /** Starts loading, or restarts an async source if `search` is new. */
  start(search: string): void {
    const first = this.search === undefined;
    if (!first && (!this.source.async || search === this.search)) return;
    this.search = search;
    if (picksOwnRows(this.source))
      this.earlierTables = [...new Set([...this.result.tables, ...this.earlierTables])];
    this.result = this.keepsOldRows && !first ? { ...this.result, loading: true } : NOTHING_YET;
    this.isOutdated = !isBlank(this.result);
    for (const watched of first ? (this.source.watch ?? []) : []) {
      const changed = watched.onlyAnnotates ? this.options.changed : (): void => this.reloadSoon();
      watched.watch(changed, this.options.signal);
    }
    if (this.source.tier === "reserve") {
      this.hold = new Promise((resolve) => {
        this.endHold = resolve;
      });
      this.release(LONGEST_HOLD_MS);
    }
    this.reload();
  }

  /** Lets a reserve start the current search, at the latest after `delay` ms. */
  release(delay = 0): void {
    if (!this.endHold) return;
    if (delay > 0) setTimeout(this.endHold, delay);
    else this.endHold();
  }

  /** Reads a started source again. Its old candidates stand until the new ones arrive. */
  reload(): void {
    if (this.search === undefined || this.options.signal.aborted) return;
    this.running?.abort();
    this.running = new AbortController();
    const { signal } = this.running;
    const { search } = this;
    this.loaded = new Promise((onLoaded) => void this.load(search, signal, onLoaded));
  }

  /** Resolves once the source has candidates to show, or after `timeout` ms. */
  async firstResult(timeout: number): Promise<void> {
    if (this.result !== NOTHING_YET && !this.isAwaited) return;
    await Promise.race([this.loaded, new Promise((resolve) => setTimeout(resolve, timeout))]);
  }

  nextChange(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  /**
   * Starts the timeout if the source has nothing to show, and cancels it otherwise. A source that
   * has timed out can time out again.
   */
  private watchForSilence(): void {
    if (this.source.async || !isBlank(this.result)) {
      clearTimeout(this.silence);
      this.silence = undefined;
      return;
    }
    this.silence ??= setTimeout(() => {
      [this.result, this.failed] = [SILENT, true];
      this.wake();
      this.options.changed();
    }, SILENCE_MS);
  }

  private wake(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private reloadSoon(): void {
    this.timer ??= setTimeout(async () => {
      // Starting over at each change would starve a source that changes faster than it loads.
      await this.loaded;
      this.timer = undefined;
      this.reload();
    }, COALESCE_MS);
  }

  private async load(search: string, signal: AbortSignal, onLoaded: () => void): Promise<void> {
    const { source, options } = this;
    const publish = (result: SourceResult, failed = false): void => {
      if (signal.aborted) return;
      if (this.result !== SILENT || !isBlank(result)) [this.result, this.failed] = [result, failed];
      this.hasAnswered = true;
      this.isOutdated = false;
      this.watchForSilence();
      onLoaded();
      this.wake();
      options.changed();
    };
    this.watchForSilence();
    signal.addEventListener("abort", () => queueMicrotask(() => this.awaitNewerLoad(onLoaded)));
    if (this.hold) await this.hold;
    if (signal.aborted) return;
    try {
      if (!source.async)
        return publish(await this.prepare((await source.items?.(options.context)) ?? []));
      let latest: SourceResult = { tables: [] };
      for await (const items of source.async(search, options.context, signal)) {
        if (signal.aborted) return;
        latest = await this.prepare(items);
        publish({ ...latest, loading: true });
      }
      publish(latest);
    } catch (error) {
      const note = reasonOf(error);
      if (!signal.aborted) options.failed?.(source, note);
      publish({ tables: [], note, status: source.async && { state: "failed", text: "" } }, true);
    }
  }

  /** Makes the callers who waited for a cancelled load wait for the load that replaced it. */
  private awaitNewerLoad(onLoaded: () => void): void {
    if (this.options.signal.aborted) onLoaded();
    else void this.loaded.then(onLoaded);
  }

  /**
   * Removes the rows that may not be shown or that fail the prompt's predicate, and fixes a given
   * order.
   */
  private async prepare(items: SourceItems): Promise<SourceResult> {
    const { prompt, context, promptSettings } = this.options;
    const result = await onlyVisible(
      items,
      visibilityOf(this.source, context, promptSettings.exclusions),
    );
    if (!prompt.predicate && !this.keepsOrder) return result;
    let position = 0;
    const adjust = (table: Table<Candidate>): Table<Candidate> => ({
      ...table,
      priors: table.priors.map((prior, row) => {
        if (prior === ABSENT) return ABSENT;
        if (prompt.predicate?.(targetOf(this.source, table.item(row))) === false) return ABSENT;
        return this.keepsOrder ? -GIVEN_ORDER_STEP * position++ : prior;
      }),
    });
    return { ...result, tables: result.tables.map(adjust) };
  }
}
