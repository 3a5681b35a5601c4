/**
 * The event by which features learn that pages have left the browser's history. The history feature
 * decides whether the user or the browser's expiry removed them, so no other feature has to.
 */

import type { PageKey } from "../match/page-key";
import type { Stored } from "../platform/stored";

/** What one stored record knows about a page. A feature fills in the fields that it has. */
export interface Trace {
  readonly url?: string;
  /** The page's key, for a record that does not keep the URL. */
  readonly page?: PageKey;
  /** Text that the user typed. It may spell out an address, or have become a web search. */
  readonly text?: string;
  /**
   * The record comes from some page but does not know which, so any deletion by the user takes it.
   */
  readonly isFromUnknownPage?: boolean;
  /** History may never have had the page, so only a deletion that is certain takes the record. */
  readonly mayLackVisits?: boolean;
}

/**
 * The trace of a record on disk, which can outlive a deletion that the extension did not hear of.
 */
export interface DatedTrace extends Trace {
  /** When the record was made. A record made after a deletion is not affected by it. */
  readonly time?: number;
  /**
   * When the page was last visited. With this, a page that merely expired does not count as
   * deleted.
   */
  readonly lastVisit?: number;
}

export interface Deletion {
  /**
   * Whether the user cleared all of history. A feature may then drop its data without testing it.
   */
  readonly isEverything: boolean;
  /** Whether the clearing was not reported, but concluded from an empty history. */
  readonly isInferred?: boolean;
  /**
   * The URLs that the user is known to have deleted. The deletion may affect more pages than these.
   */
  readonly urls: readonly string[];
  /** The entries of `urls` that a browser with no fixed retention may have expired instead. */
  readonly mayHaveExpired?: readonly string[];
  /** The site whose every page the user deleted. */
  readonly site?: string;
  /**
   * If set, only spellings of these URLs are affected, so a large store need not test all its
   * pages.
   */
  readonly limitedTo?: readonly string[];
  /** Tests a record of this browser session against what is known to have been deleted just now. */
  includes(trace: Trace): boolean;
  /**
   * Tests a record on disk. Besides what `includes` finds, this finds pages that were deleted
   * without being named, as while the extension was off. It asks the browser where the index cannot
   * tell.
   */
  check(trace: DatedTrace): Promise<boolean>;
}

/**
 * Removes from a stored list the records that the deletion affects. Writes nothing if there are
 * none.
 */
export async function removeDeleted<T>(
  stored: Stored<readonly T[]>,
  deletion: Deletion,
  tracesOf: (record: T) => readonly DatedTrace[],
): Promise<void> {
  const deleted = new Set<T>();
  for (const record of await stored.read())
    for (const trace of tracesOf(record)) if (await deletion.check(trace)) deleted.add(record);
  if (deleted.size > 0) await stored.update((all) => all.filter((record) => !deleted.has(record)));
}
