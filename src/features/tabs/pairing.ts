/** Tells which of several tabs with one URL is which. Nothing here asks the browser. */

import type { UndoRecord } from "../../actions/undo-log";
import type { LoggedTab } from "./tab-log";

type Closing = UndoRecord<LoggedTab>;

/** A tab among the browser's recently closed. */
export interface ClosedEntry {
  readonly sessionId: string;
  readonly url?: string;
  readonly index: number;
  /** The latest time at which it can have been closed. */
  readonly closedBy: number;
}

/** An open tab, by its first id. */
export interface PossibleCopy {
  readonly id: number;
  readonly url: string;
  readonly windowId: number;
  readonly index: number;
  readonly container?: { readonly id: string };
}

/**
 * Pairs each closing with the first free offer that fits. Each test is tried for all closings
 * before the next.
 */
function pairUp<Offer>(
  closings: readonly Closing[],
  offers: readonly Offer[],
  tests: readonly ((closing: Closing, offer: Offer) => boolean)[],
): Map<string, Offer> {
  const free = [...offers];
  const pairs = new Map<string, Offer>();
  for (const fits of tests)
    for (const closing of closings.filter(({ id }) => !pairs.has(id))) {
      const at = free.findIndex((offer) => fits(closing, offer));
      if (at >= 0) pairs.set(closing.id, free.splice(at, 1)[0]);
    }
  return pairs;
}

/**
 * Finds the entries of closed tabs, by record id. `closings` are in the order of closing, and
 * `entries` newest first. The browser drops the oldest entries, so the two line up at the newest.
 */
export function entriesOf(
  closings: readonly Closing[],
  entries: readonly ClosedEntry[],
): Map<string, ClosedEntry> {
  return pairUp(closings.toReversed(), entries, [
    ({ item, time }, { url, index, closedBy }) =>
      url === item.url && index === item.place.index && closedBy >= time,
  ]);
}

/**
 * Finds the open tabs that are closed ones brought back by other means, by record id: by the
 * browser, which uses up the tab's entry, or by a worker that then stopped.
 */
export function copiesOf(
  closings: readonly Closing[],
  entries: readonly ClosedEntry[],
  open: readonly PossibleCopy[],
): Map<string, PossibleCopy> {
  const unlisted = closings.filter(
    ({ item, restoring }) =>
      restoring || !entries.some(({ sessionId }) => sessionId === item.sessionId),
  );
  const isAlike = ({ item }: Closing, { id, url, container }: PossibleCopy): boolean =>
    id > item.lastTabId && url === item.url && container?.id === item.container?.id;
  const isInPlace = (closing: Closing, tab: PossibleCopy): boolean =>
    isAlike(closing, tab) && tab.index === closing.item.place.index;
  return pairUp(unlisted, open, [
    (closing, tab) => isInPlace(closing, tab) && tab.windowId === closing.item.place.windowId,
    isInPlace,
    // A tab that never had an entry, such as a New Tab page, is not back just because another is open.
    (closing, tab) =>
      isAlike(closing, tab) && (closing.restoring === true || closing.item.sessionId !== undefined),
  ]);
}
