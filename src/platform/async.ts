import pLimit, { type LimitFunction } from "p-limit";
import { report } from "./problems";

/**
 * Returns a function that runs tasks one after another. A task that fails rejects only its own
 * promise.
 */
export function createQueue(): LimitFunction {
  return pLimit(1);
}

export function sleep(ms: number): Promise<undefined> {
  return new Promise((resolve) => setTimeout(() => resolve(undefined), ms));
}

/** Settles as `call` does, or resolves to undefined once `call` has taken `timeout` ms. */
export function withTimeout<T>(call: Promise<T>, timeout: number): Promise<T | undefined> {
  return Promise.race([call, sleep(timeout)]);
}

/** How long an optional call may take before it is given up. */
const OPTIONAL_MS = 1000;

/**
 * Wraps a browser call that the caller can do without. The wrapper resolves to undefined if the
 * browser does not answer in time, or if the call fails, which is reported with the sentence
 * `failure`. While one call is overdue, no other is made or waited for.
 */
export function optional<T>(
  failure: string,
  call: () => Promise<T> | undefined,
): () => Promise<T | undefined> {
  let isOverdue = false;
  return async () => {
    if (isOverdue) return undefined;
    let isAnswered = false;
    const answer = (async () => call())()
      .catch(report(failure))
      .finally(() => {
        isAnswered = true;
        isOverdue = false;
      });
    const value = await withTimeout(answer, OPTIONAL_MS);
    isOverdue = !isAnswered;
    return value;
  };
}
