import { gone } from "./problems";

type InTurn = <T>(task: () => T | Promise<T>) => Promise<T>;

/** Runs tasks one after another. A task that fails rejects its own promise and no other. */
export function takingTurns(): InTurn {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = Promise.allSettled([result]);
    return result;
  };
}

export function pause(ms: number): Promise<undefined> {
  return new Promise((resolve) => setTimeout(() => resolve(undefined), ms));
}

/** For a call that may fail or never answer, such as one to a page. Undefined in either case. */
export function briefly<T>(call: Promise<T>, patience: number): Promise<T | undefined> {
  return Promise.race([call.catch(gone), pause(patience)]);
}
