/** Cuts the sources' results down to the dates of a query, before they are merged. */

import { newestFirst, onlyDated } from "../../match/dated-rows";
import type { DateComponent } from "../../match/dates";
import type { PageKey } from "../../match/page-key";
import { inSlices } from "../../match/work";
import { reasonOf } from "../outcome";
import type { SourceResult } from "../source";
import type { Loaded } from "./merge-cache";
import type { LoaderOptions } from "./source-loader";

/** What the browser has said of the visits in a period. With neither field, it has yet to answer. */
interface Answer {
  visited?: ReadonlySet<PageKey>;
  failure?: string;
}

function keyOf({ from, to }: DateComponent): string {
  return `${from}-${to}`;
}

export class Dating {
  private answers = new Map<string, Answer>();
  private readonly kept = new WeakMap<SourceResult, { key: string; loaded: Promise<Loaded> }>();

  constructor(private readonly options: Pick<LoaderOptions, "promptSettings" | "changed">) {}

  /**
   * Gives the rows that the dates keep, and with `isTimeline` orders them by time. A row's own time
   * is known at once. Until its earlier visits are too, the rows are `isPartial`.
   */
  of(
    all: readonly Loaded[],
    dates: readonly DateComponent[],
    isTimeline: boolean,
  ): { loaded: Promise<Loaded[]>; isPartial: boolean } {
    const needsVisits = all.some(({ source }) => source.dated === "by visits");
    // In a period that is still going on, a page's last visit settles the matter.
    const ended = dates.filter(({ to }) => needsVisits && to !== Infinity);
    this.answers = new Map(ended.map((date) => [keyOf(date), this.answerFor(date)]));
    const answers = [...this.answers.values()];
    const isPartial = answers.some(({ visited, failure }) => !visited && failure === undefined);
    const key = JSON.stringify([dates, dates.map(keyOf), isTimeline, answers]);
    const loaded = all.map(({ source, result, failed }) => {
      const known = this.kept.get(result);
      if (known?.key === key) return known.loaded;
      const made = { key, loaded: this.cut({ source, result, failed }, dates, isTimeline) };
      this.kept.set(result, made);
      return made.loaded;
    });
    return { loaded: Promise.all(loaded), isPartial };
  }

  private answerFor(date: DateComponent): Answer {
    const known = this.answers.get(keyOf(date));
    if (known) return known;
    const asked = this.options.promptSettings.visitedIn?.(date);
    if (!asked) return { visited: new Set() };
    const answer: Answer = {};
    void asked
      .then(
        (visited) => Object.assign(answer, { visited }),
        (error: unknown) => Object.assign(answer, { failure: reasonOf(error) }),
      )
      .then(() => this.options.changed());
    return answer;
  }

  private async cut(
    { source, result, failed }: Loaded,
    dates: readonly DateComponent[],
    isTimeline: boolean,
  ): Promise<Loaded> {
    const answers = dates.map((date) => ({
      ...(source.dated === "by visits" && this.answers.get(keyOf(date))),
    }));
    let { tables } = result;
    for (const [n, date] of dates.entries()) {
      const { visited } = answers[n];
      tables = await inSlices(onlyDated(tables, { ...date, visited }, source.dated !== undefined));
    }
    const end = Math.min(...dates.filter(({ negated }) => !negated).map(({ to }) => to));
    if (isTimeline) tables = newestFirst(tables, end);
    const failure = answers.find((answer) => answer.failure !== undefined)?.failure;
    const note = failure === undefined ? result.note : `Earlier visits are missing: ${failure}`;
    return { source, result: { ...result, tables, note }, failed: failed || failure !== undefined };
  }
}
