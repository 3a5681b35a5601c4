/** What the worker knows about the kept text without starting the database's engine. */

import * as v from "valibot";
import { Stored } from "../../platform/stored";

const SUMMARY = v.object({
  pages: v.number(),
  bytes: v.number(),
  /** The limit in megabytes that release 0.3.0 applied. It is moved to the settings once. */
  limit: v.optional(v.number()),
  /** The `excluded` and `lost` of `TextUsage`. */
  excluded: v.optional(v.number()),
  lost: v.optional(v.number()),
  /** A hash of the patterns for which `excluded` was counted. */
  patterns: v.optional(v.number()),
});

export type Summary = v.InferOutput<typeof SUMMARY>;

/** The summary is null while there is no database. */
export const summary = new Stored<Summary | null>({
  area: "local",
  key: "page-text",
  version: 1,
  schema: v.nullable(SUMMARY),
  empty: null,
});

export function amendSummary(changes: Partial<Summary>): Promise<void> {
  return summary.update((known) => known && { ...known, ...changes });
}

type Task = "remove" | "keep" | "repair";

/**
 * The error from the last attempt at each task. The errors are in session storage, which is in
 * memory, because the cause may be a full disk.
 */
export const problems = new Stored<Readonly<Partial<Record<Task, string>>>>({
  area: "session",
  key: "page-text-problem",
  version: 2,

  empty: {},
});

export function setProblem(task: Task, problem: string | undefined): Promise<void> {
  return problems.update((known) =>
    known[task] === problem ? known : { ...known, [task]: problem },
  );
}
