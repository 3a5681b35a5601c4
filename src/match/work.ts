/** Long computations are generators that yield wherever they may be paused or dropped. */
export type Work<T = void> = Generator<void, T, void>;

/** How long work may hold the thread before it lets a key through. */
const SLICE_MS = 6;

interface Scheduler {
  postTask(task: () => void, options: { priority: "background" }): Promise<void>;
}

/** Resolves once waiting messages have had their turn. Nested timers would be held back 4 ms. */
function nextTask(): Promise<void> {
  // The scheduler is preferred, since a message channel lets only one waiting message through per
  // slice.
  const { scheduler } = globalThis as { scheduler?: Scheduler };
  if (scheduler) return scheduler.postTask(() => undefined, { priority: "background" });
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Runs `work` in slices, the first at once. `between` is called after each and may throw to stop. */
export async function inSlices<T>(work: Work<T>, between?: () => void): Promise<T> {
  for (;;) {
    const deadline = performance.now() + SLICE_MS;
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (performance.now() < deadline);
    await nextTask();
    between?.();
  }
}

/** Returns a function that makes a value at its first call, and then gives that again. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
