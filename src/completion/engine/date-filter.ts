/**
 * Time in the list. A date such as `@today` filters the sources' rows before they are merged. A
 * plain date, such as `last week` in ordinary words, only favours the rows of that time. A timeline
 * is grouped by day.
 */

import { type Period, startOfDay } from "../../match/calendar";
import {
  byDay,
  favourDated,
  newestFirst,
  onlyDated,
  predates,
  withTimesThen,
} from "../../match/dated-rows";
import { type DateComponent, isQuickToList, type Visits } from "../../match/dates";
import type { PlainDate } from "../../match/plain-dates";
import { inSlices, once } from "../../match/work";
import { reasonOf } from "../outcome";
import type { SourceResult } from "../source";
import type { Matches } from "./list-layout";
import type { Loaded } from "./merge";
import type { LoaderOptions } from "./source-loader";

/**
 * How long the list waits for the visits of a plain date. A small history answers within this time.
 */
const PLAIN_WAIT_MS = 30;
/**
 * After this long the user is reading the list, so the visits of a plain date reorder it only at
 * the next key.
 */
const PLAIN_REORDER_MS = 600;

/** The dates in a query. */
export interface Times {
  readonly dates: readonly DateComponent[];
  /** A time in plain words. It is read only in a query with no `dates`. */
  readonly plainDate?: PlainDate;
}

/**
 * The browser's answer about the visits in a period. Both fields are absent until it has answered.
 */
interface VisitsAnswer {
  visited?: Visits;
  failure?: string;
}

/** A question to the browser for the visits in a period. */
interface VisitsRequest {
  readonly answer: VisitsAnswer;
  /** Resolves with the answer, or once a plain date has waited long enough. */
  readonly briefWait: Promise<unknown>;
  readonly controller: AbortController;
  /** Whether a date filters by the answer, so that the list is not final without it. */
  isNeeded: boolean;
}

/** How many of a group's best rows `missesPlainDate` reads. Rows of that time rank high. */
const BEST_ROWS = 5;

/**
 * Whether the best matches are all older than the query's plain date. The date is then probably an
 * ordinary word: with last month's forecast in history, `weather today` is meant for the web.
 */
export function missesPlainDate(all: readonly Matches[], plainDate?: PlainDate): boolean {
  const best = plainDate ? all.flatMap(({ ranking }) => ranking.slice(0, BEST_ROWS)) : [];
  return best.length > 0 && best.every((found) => plainDate && predates(found, plainDate));
}

function keyOf({ from, to }: Period): string {
  return `${from}-${to}`;
}

/**
 * Applies a query's times to the sources' rows, and asks the browser for the visits that this
 * needs.
 */
export class DateFilter {
  private requests = new Map<string, VisitsRequest>();
  private readonly cache = new WeakMap<SourceResult, { key: string; loaded: Promise<Loaded> }>();

  constructor(private readonly options: Pick<LoaderOptions, "promptSettings" | "changed">) {}

  /**
   * Returns the rows after filtering or favouring by `times`, and with `isTimeline` ordered by
   * time. A row's last visit is known at once. `awaitsVisits` is true while a date's earlier visits
   * are not, so rows may be missing.
   */
  of(
    all: readonly Loaded[],
    times: Times,
    isTimeline: boolean,
  ): { loaded: Promise<Loaded[]>; awaitsVisits: boolean } {
    const { dates, plainDate } = times;
    const states = all.map(({ source, result, failed }) => ({ source, result, failed }));
    const needsVisits = all.some(({ source }) => source.dated === "by visits");
    const periods = plainDate ? [plainDate].filter(isQuickToList) : dates;
    // For a period that has not ended, a page's last visit tells whether it was visited in the
    // period.
    const ended = periods.filter(({ from, to }) => needsVisits && to !== Infinity && from < to);
    const requests = this.requestOnly(ended, !plainDate);
    const answers = requests.map(({ answer }) => answer);
    const isAwaited = answers.some(({ visited, failure }) => !visited && failure === undefined);
    const applyToAll = (): Promise<Loaded[]> => {
      const key = JSON.stringify([times, isTimeline, answers]);
      const loaded = states.map((state) => {
        const known = this.cache.get(state.result);
        if (known?.key === key) return known.loaded;
        const made = { key, loaded: this.apply(state, times, isTimeline) };
        this.cache.set(state.result, made);
        return made.loaded;
      });
      return Promise.all(loaded);
    };
    const loaded = plainDate && isAwaited ? requests[0].briefWait.then(applyToAll) : applyToAll();
    return { loaded, awaitsVisits: isAwaited && !plainDate };
  }

  /**
   * Requests the visits of each period that has no request yet, and cancels the requests for other
   * periods.
   */
  private requestOnly(periods: readonly Period[], isNeeded: boolean): VisitsRequest[] {
    const old = this.requests;
    this.requests = new Map(
      periods.map((period) => [keyOf(period), old.get(keyOf(period)) ?? this.request(period)]),
    );
    for (const [key, { controller }] of old) if (!this.requests.has(key)) controller.abort();
    for (const request of this.requests.values()) request.isNeeded ||= isNeeded;
    return [...this.requests.values()];
  }

  private request(period: Period): VisitsRequest {
    const controller = new AbortController();
    const asked = this.options.promptSettings.visitedIn?.(period, controller.signal);
    const askedAt = performance.now();
    const answer: VisitsAnswer = asked ? {} : { visited: new Map() };
    const answered = asked?.then(
      (visited) => Object.assign(answer, { visited }),
      (error: unknown) => Object.assign(answer, { failure: reasonOf(error) }),
    );
    const timeout = new Promise((resolve) => setTimeout(resolve, PLAIN_WAIT_MS));
    const briefWait = Promise.race([answered, timeout]);
    const request = { answer, briefWait, controller, isNeeded: false };
    void answered?.then(() => {
      if (request.isNeeded || performance.now() - askedAt < PLAIN_REORDER_MS)
        this.options.changed();
    });
    return request;
  }

  private async apply(
    { source, result, failed }: Loaded,
    times: Times,
    isTimeline: boolean,
  ): Promise<Loaded> {
    const answered = <P extends Period>(period: P): P & VisitsAnswer => ({
      ...period,
      ...(source.dated === "by visits" && this.requests.get(keyOf(period))?.answer),
    });
    const hasTimes = source.dated !== undefined;
    const dates = times.dates.map(answered);
    const plainDate = times.plainDate && answered(times.plainDate);
    let { tables } = result;
    for (const date of dates) tables = await inSlices(onlyDated(tables, date, hasTimes));
    if (plainDate) tables = await inSlices(favourDated(tables, plainDate, hasTimes));
    const shown = plainDate ?? dates.find(({ negated }) => !negated);
    if (shown && hasTimes) tables = withTimesThen(tables, shown);
    if (isTimeline) tables = newestFirst(tables);
    const failure = [...dates, plainDate].find((date) => date?.failure !== undefined)?.failure;
    const note = failure === undefined ? result.note : `Earlier visits are missing: ${failure}`;
    return { source, result: { ...result, tables, note }, failed: failed || failure !== undefined };
  }
}

/** The format of the headers in a list by day. */
const DAY = { weekday: "long", month: "long", day: "numeric" } as const;
const withoutYear = once(() => new Intl.DateTimeFormat("en", DAY));
const withYear = once(() => new Intl.DateTimeFormat("en", { ...DAY, year: "numeric" }));

function titleOf(day: number, now: number): string {
  if (day === startOfDay(now)) return "Today";
  if (day === startOfDay(now, -1)) return "Yesterday";
  const isThisYear = new Date(day).getFullYear() === new Date(now).getFullYear();
  return (isThisYear ? withoutYear : withYear)().format(day);
}

/** Splits a block into one block for each day. The block's scores must be times. */
export function dayGroups(matches: Matches): Matches[] {
  const now = Date.now();
  const days = byDay(matches.ranking).map(([day, ranking], n) => ({
    ...matches,
    ranking,
    section: { id: String(day), title: titleOf(day, now) },
    note: n === 0 ? matches.note : undefined,
  }));
  return days.length > 0 ? days : [matches];
}
