/** What the worker knows about the archive without starting the database's engine. */

import * as v from "valibot";
import type { ArchiveSize } from "../../database/archive";
import { Stored } from "../../platform/stored";

/** The archive's size, which is null while there is no archive. */
export const summary = new Stored<ArchiveSize | null>({
  area: "local",
  key: "archive-size",
  version: 1,
  schema: v.nullable(
    v.object({ pages: v.number(), bytes: v.number(), oldest: v.optional(v.number()) }),
  ),
  empty: null,
});

const STATE = v.object({
  /** Every visit before this time has been taken in. It is absent until all of history has been. */
  watermark: v.optional(v.number()),
  /** The newest visit that history was seen to have. */
  latest: v.optional(v.number()),
  /** The spans that the user deleted from the archive alone, which must not be taken in again. */
  deletedSpans: v.optional(v.array(v.tuple([v.number(), v.number()])), []),
  /**
   * When history was found emptied, and its newest visit until then. The archive is hidden
   * meanwhile.
   */
  withheld: v.optional(v.object({ since: v.number(), latest: v.number() })),
  /** The `lost` of `ArchiveUsage`. */
  lost: v.optional(v.number()),
});

type ArchiveState = v.InferOutput<typeof STATE>;

export const state = new Stored<ArchiveState>({
  area: "local",
  key: "archive",
  version: 1,
  schema: STATE,
  empty: { deletedSpans: [] },
});

/** Returns `known` itself if nothing changes, so that nothing is written. */
function amended<T extends object>(known: T, changes: Partial<T>): T {
  const isSame = Object.entries(changes).every(([name, value]) => known[name as keyof T] === value);
  return isSame ? known : { ...known, ...changes };
}

export function amendState(changes: Partial<ArchiveState>): Promise<void> {
  return state.update((known) => amended(known, changes));
}

interface ArchiveStatus {
  /**
   * Whether the whole archive awaits a comparison with history, which a stopped worker must resume.
   */
  readonly isCheckDue?: true;
  /** Whether this session has checked for a clearing of history before its start. */
  readonly isClearingChecked?: true;
  readonly progress?: number;
  readonly problem?: string;
}

/** The status is in session storage, which is in memory, because the problem may be a full disk. */
export const status = new Stored<ArchiveStatus>({
  area: "session",
  key: "archive-status",
  empty: {},
});

export function amendStatus(changes: ArchiveStatus): Promise<void> {
  return status.update((known) => amended(known, changes));
}
