/** Failures of work that no request is waiting for. An open prompt shows them. */

import { reasonOf } from "../completion/outcome";

const listeners = new Set<(message: string) => void>();

export function onProblem(listener: (message: string) => void, signal: AbortSignal): void {
  listeners.add(listener);
  signal.addEventListener("abort", () => listeners.delete(listener));
}

/** Returns a `catch` handler that reports the error. `failure` is the sentence to put before its reason. */
export function report(failure: string): (error: unknown) => void {
  return (error) => {
    const message = `${failure} ${reasonOf(error)}`;
    console.warn(message);
    for (const listener of listeners) listener(message);
  };
}

/** A `catch` handler for calls that fail only because their tab, window or bookmark is gone. */
export function ignoreMissing(): undefined {
  return undefined;
}
