/** The scan: runs the steps of a search over a request's rows, and reports the list as it grows. */

import { inSlices, type Work } from "../../match/work";
import type { PromptSettings } from "../category";
import { NAMING } from "../phrases";
import { isSettled } from "../readiness";
import type { SourceResult } from "../source";
import { type PickedRow, pickRows } from "./blocks";
import type { PartialMatches } from "./partial-matches";
import type { ScanRequest } from "./prompt-sources";
import { type ReserveSearch, searchReserve } from "./reserve";
import { joinBlocks, type Result } from "./result";
import { Search } from "./search";
import type { SourceLoader } from "./source-loader";
import type { StepConditions } from "./steps";

/**
 * A search that outlasts the first delay publishes its matches so far, and again at each interval.
 */
const FIRST_PROGRESS_MS = 30;
const NEXT_PROGRESS_MS = 120;

/**
 * How long close matches wait for the sources that pick their own rows, whose rows would replace
 * them.
 */
const PICKED_ROWS_TIMEOUT_MS = 150;

/**
 * How long the popup is given to paint the matches, before a reserve's search competes for the CPU.
 */
const PAINT_MS = 40;

function hasWebSearch({ offers }: ScanRequest): boolean {
  return offers.some(({ isWebSearch }) => isWebSearch);
}

/** The scans for one question. A question is scanned again whenever a source changes. */
export class Scan {
  /** The last whole search, and the conditions under which it chose its step. */
  private finished?: { readonly search: Search; readonly conditions: StepConditions };
  private reserves: readonly ReserveSearch[] = [];
  private readonly picked = new WeakMap<SourceResult, readonly PickedRow[]>();
  private hasPublished = false;

  /**
   * @param shownStep See `View.shownStep`.
   * @param partial The partial matches on screen. They stay until this question's partial matches
   * are found, because the list would otherwise flicker at every key.
   */
  constructor(
    private readonly promptSettings: PromptSettings,
    public shownStep?: number,
    public partial?: PartialMatches,
  ) {}

  /** Calls `publish` with the list when the scan is done, and before that if the scan is slow. */
  async run(
    request: ScanRequest,
    signal: AbortSignal,
    publish: (result: Result) => void,
  ): Promise<void> {
    if (this.finished?.search.request.revision === request.revision)
      await inSlices(this.searchReserves(request, this.finished.search));
    signal.throwIfAborted();
    const reused = this.reusableSearch(request);
    const search = reused ?? new Search(request, this.promptSettings);
    const report = (isDone: boolean): void => publish(this.resultOf(request, search, isDone));
    const runWork = this.workRunner(signal, () => report(false));

    if (!reused) {
      await runWork(search.findExact(this.conditionsIn(request)));
      if (search.total === 0) for (const loader of request.selfPicking) loader.release();
      if (search.total === 0 && !this.hasPublished)
        await Promise.all(
          request.selfPicking.map((loader) => loader.firstResult(PICKED_ROWS_TIMEOUT_MS)),
        );
      await runWork(this.searchReserves(request, search));
      const conditions = this.conditionsIn(request);
      await runWork(search.finish(conditions));
      this.finished = { search, conditions };
    }
    if (!search.partial && this.hasRoomForPartial(request, search))
      await runWork(search.findPartial(), search.total > 0);
    report(true);
    for (const loader of request.selfPicking) loader.release(PAINT_MS);
  }

  private *searchReserves({ selfPicking }: ScanRequest, main: Search): Work {
    const reserves: ReserveSearch[] = [];
    for (const loader of selfPicking.filter(({ source }) => source.tier === "reserve"))
      reserves.push(yield* searchReserve(loader, main, this.promptSettings, this.shownStep));
    this.reserves = reserves;
    main.reserves = reserves.map(({ search }) => search);
  }

  /**
   * Returns the last search if a new one would find the same. So when a source that picks its own
   * rows answers, its block joins the list and the other sources are not searched again. The
   * exception is a search that went past its first step, since picked rows rule out the later
   * steps.
   */
  private reusableSearch(request: ScanRequest): Search | undefined {
    if (!this.finished) return undefined;
    const { search, conditions: then } = this.finished;
    if (search.request.isOpening || search.request.revision !== request.revision) return undefined;
    const now = this.conditionsIn(request);
    const isSameStep = now.hasRows ? !search.step?.number : !then.hasRows;
    const isSameStrength = search.hasExactRows || now.hasReserveRows === then.hasReserveRows;
    return isSameStep && isSameStrength ? search : undefined;
  }

  private pickedBy({ source, result }: SourceLoader, input: string): readonly PickedRow[] {
    const rows = this.picked.get(result) ?? pickRows(source, result, input);
    this.picked.set(result, rows);
    return rows;
  }

  private conditionsIn(request: ScanRequest): StepConditions {
    const hasRows = request.selfPicking.some(
      (loader) =>
        !loader.isOutdated &&
        this.pickedBy(loader, request.input).some(({ rating }) => rating >= NAMING.named),
    );
    const { shownStep } = this;
    return {
      hasRows,
      hasReserveRows: this.reserves.some(({ search }) => search.hasExactRows),
      isLoading: request.isArriving,
      hasWebSearch: hasWebSearch(request),
      shownStep,
    };
  }

  private hasRoomForPartial(request: ScanRequest, search: Search): boolean {
    return search.total < request.screenful && search.allowsPartial(this.conditionsIn(request));
  }

  private resultOf(request: ScanRequest, search: Search, isDone: boolean): Result {
    if (!this.hasRoomForPartial(request, search)) this.partial = undefined;
    else if (isDone) this.partial = search.partial;
    const pickedBy = (loader: SourceLoader): readonly PickedRow[] =>
      this.pickedBy(loader, request.input);
    const { partial, reserves } = this;
    const result = joinBlocks(request, { search, isDone, partial, reserves, pickedBy });
    const hasRows = (result.leading?.total ?? 0) > 0 || this.conditionsIn(request).hasRows;
    if (hasRows && isSettled(result.progress, search.hasExactRows))
      this.shownStep = this.lastStepOf(search);
    this.hasPublished = true;
    return { ...result, shownStep: this.shownStep };
  }

  /** A reserve's exact matches may come from a later step than the others, as by ignoring case. */
  private lastStepOf(main: Search): number | undefined {
    const exact = this.reserves.map(({ search }) => search).filter((one) => one.hasExactRows);
    const steps = [main, ...exact].flatMap(({ step }) => step?.number ?? []);
    return steps.length > 0 ? Math.max(...steps) : undefined;
  }

  /**
   * Returns a function that runs work in slices until `signal` aborts, and calls `showProgress` if
   * the work is slow. With `holdsRowsBack`, work that needs more than one slice is slow.
   */
  private workRunner(
    signal: AbortSignal,
    showProgress: () => void,
  ): (work: Work, holdsRowsBack?: boolean) => Promise<void> {
    // An unfinished list is better than none, but must not replace a list for the same question.
    let due = this.hasPublished ? Infinity : performance.now() + FIRST_PROGRESS_MS;
    return async (work, holdsRowsBack) => {
      if (holdsRowsBack && !this.hasPublished) due = 0;
      await inSlices(work, () => {
        signal.throwIfAborted();
        if (performance.now() < due) return;
        showProgress();
        due = performance.now() + NEXT_PROGRESS_MS;
      });
      signal.throwIfAborted();
    };
  }
}

/**
 * Runs every step of a search and publishes nothing. It does not wait for a source that is loading.
 */
export async function searchInFull(
  request: ScanRequest,
  promptSettings: PromptSettings,
): Promise<Search> {
  const search = new Search(request, promptSettings);
  const conditions = { hasRows: false, isLoading: false, hasWebSearch: hasWebSearch(request) };
  await inSlices(search.findExact(conditions));
  await inSlices(search.finish(conditions));
  if (search.allowsPartial(conditions)) await inSlices(search.findPartial());
  return search;
}
