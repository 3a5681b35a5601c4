import { useEffect, useState } from "preact/hooks";
import { reasonOf } from "../completion/outcome";
import { grants } from "../platform/permissions";

export interface Attempts {
  /** Why the last attempt failed, if it did. */
  readonly problem?: string;
  /** Resolves to whether the work succeeded. */
  attempt(work: Promise<unknown>): Promise<boolean>;
}

export function useAttempt(describe: (reason: string) => string): Attempts {
  // Each failure is a new object, so that a repeated one also draws the controls as they are saved.
  const [failure, setFailure] = useState<{ problem: string }>();
  const attempt = async (work: Promise<unknown>): Promise<boolean> => {
    try {
      setFailure(undefined);
      await work;
      return true;
    } catch (error) {
      setFailure({ problem: describe(reasonOf(error)) });
      return false;
    }
  };
  return { ...failure, attempt };
}

/** Draws a component again when the permissions change, and attempts to change them. */
export function useGrants(): Attempts {
  const [, setGranted] = useState<unknown>();
  const attempts = useAttempt((reason) => `The permission is unchanged: ${reason}`);
  useEffect(() => {
    const lifetime = new AbortController();
    const read = (): unknown => attempts.attempt(grants.get().then(setGranted));
    grants.watch(read, lifetime.signal);
    read();
    return () => lifetime.abort();
  }, []);
  return attempts;
}
