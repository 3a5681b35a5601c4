/**
 * Reports the failures of background work, for which no request is waiting. Each failure is logged
 * to the console, and shown in any prompt that is open.
 */

import { reasonOf } from "../completion/outcome";
import { type Expected, isExpected } from "./expected-errors";

const listeners = new Set<(message: string) => void>();

export function onProblem(listener: (message: string) => void, signal: AbortSignal): void {
  listeners.add(listener);
  signal.addEventListener("abort", () => listeners.delete(listener));
}

/**
 * Returns a `catch` handler that reports the error, unless the error is an expected one, and lets
 * the caller go on. `failure` is the sentence to put before the error's reason.
 */
export function report(failure: string, expected: Expected = []): (error: unknown) => undefined {
  return (error) => {
    if (isExpected(error, expected)) return;
    const message = `${failure} ${reasonOf(error)}`;
    console.warn(message);
    for (const listener of listeners) listener(message);
  };
}
