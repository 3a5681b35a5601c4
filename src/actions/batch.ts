/**
 * Runs an operation on many items, tracks its progress, and words the message that tells the user
 * what worked and what failed.
 */

import { count, type Noun, quoted } from "../completion/format";
import { keptOpen, type Outcome, reasonOf, refuse } from "../completion/outcome";

interface Progress {
  done: number;
  readonly total: number;
}

const running = new Set<Progress>();

/** Tracks the progress of `work`, which counts `progress.done` up to `total`. */
export async function withProgress<T>(
  total: number,
  work: (progress: Progress) => Promise<T>,
): Promise<T> {
  const progress = { done: 0, total };
  running.add(progress);
  try {
    return await work(progress);
  } finally {
    running.delete(progress);
  }
}

/** Runs `work` on each item in turn, and tracks the progress. */
export function eachWithProgress<T>(
  items: readonly T[],
  work: (item: T) => Promise<unknown>,
): Promise<void> {
  return withProgress(items.length, async (progress) => {
    for (const item of items) {
      await work(item);
      progress.done++;
    }
  });
}

/** The progress of the largest running batch, unless no running batch has more than one item. */
export function currentProgress(): Progress | undefined {
  const [largest] = [...running].sort((a, b) => b.total - a.total);
  return largest?.total > 1 ? largest : undefined;
}

export function progressMessage(): string | undefined {
  const progress = currentProgress();
  return progress && `Working: ${progress.done} of ${progress.total}…`;
}

export interface Named {
  readonly title: string;
  readonly url?: string;
}

export interface Batch<T> {
  readonly done: readonly T[];
  readonly failures: readonly { readonly item: T; readonly reason: string }[];
}

const MAX_NAMED = 3;

/**
 * Runs `work` on each item in turn, and collects the failures instead of stopping at the first. If
 * this takes long, the prompt shows the progress.
 */
export async function attemptEach<T>(
  items: readonly T[],
  work: (item: T) => Promise<unknown>,
): Promise<Batch<T>> {
  const done: T[] = [];
  const failures: { item: T; reason: string }[] = [];
  await eachWithProgress(items, (item) =>
    work(item).then(
      () => done.push(item),
      (error: unknown) => failures.push({ item, reason: reasonOf(error) }),
    ),
  );
  return { done, failures };
}

export interface BatchWords {
  /** Returns the sentence that reports success for this many items, such as “Closed 3 tabs.” */
  success(count: number): string;
  /** A sentence to add after a failure. */
  readonly advice?: string;
}

/** Joins whole sentences into one message, leaving out those that are absent. */
export function sentences(...all: readonly (string | false | undefined)[]): string {
  return all.filter(Boolean).join(" ");
}

/** Lists the titles of the first few items and counts the rest: “A”, “B”, “C”, and 2 more. */
export function listOf(items: readonly Named[]): string {
  const named = items.slice(0, MAX_NAMED).map(quoted);
  if (items.length > MAX_NAMED) named.push(`${items.length - MAX_NAMED} more`);
  return new Intl.ListFormat("en").format(named);
}

export function namesOfFailed(failures: Batch<Named>["failures"]): string {
  return listOf(failures.map(({ item }) => item));
}

function failureOf(failures: Batch<Named>["failures"]): string {
  return `Failed for ${namesOfFailed(failures)}: ${failures[0].reason}`;
}

export function throwIfFailed(failures: Batch<Named>["failures"]): void {
  if (failures.length > 0) throw new Error(failureOf(failures));
}

/** Names one item by its title, and counts several: “Recipes”, or 3 tabs. */
export function titleOrCount(items: readonly Named[], noun: Noun): string {
  return items.length === 1 ? quoted(items[0]) : count(items.length, noun);
}

/**
 * Turns a batch's result into the message for the user. If every item failed, the outcome is a
 * refusal.
 */
export function outcomeOf(
  { done, failures }: Batch<Named>,
  { success, advice }: BatchWords,
): Outcome {
  const worked = success(done.length);
  if (failures.length === 0) return { kind: "stay", message: worked };
  const failure = sentences(failureOf(failures), advice);
  return done.length === 0
    ? refuse(failure)
    : { kind: "stay", message: sentences(worked, failure), failed: true };
}

export async function runBatch<T extends Named>(
  items: readonly T[],
  words: BatchWords,
  work: (item: T) => Promise<unknown>,
): Promise<Outcome> {
  return outcomeOf(await attemptEach(items, work), words);
}

export function isSingle(targets: readonly unknown[]): boolean {
  return targets.length === 1;
}

/**
 * Inserts `remark` after the first sentence of an outcome's message. The first sentence says what
 * was done, and later ones give advice, such as how to undo. A remark keeps the prompt open.
 */
export function withRemark(plain: Outcome, remark: string | undefined): Outcome {
  const outcome = keptOpen(plain);
  if (outcome.kind !== "stay" || !remark) return plain;
  const { message = "" } = outcome;
  // Find the end of the first sentence, ignoring full stops inside a quoted title.
  const [first = message] = /^(?:“[^”]*”|[^“])*?\.(?= |$)/.exec(message) ?? [];
  return { ...outcome, message: `${first} ${remark}${message.slice(first.length)}`.trim() };
}
