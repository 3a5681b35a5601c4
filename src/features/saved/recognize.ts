/** Tells whether a window that the browser has restored is one that was tied. Nothing here asks the browser. */

import { take } from "./reconcile";

/** The share of their pages that a window and a record must have in common. */
const MIN_SHARE = 0.75;

export interface SeenWindow {
  readonly windowId: number;
  readonly size: number;
  /** The URLs of the tabs that have just arrived. Pages that were opened one by one are no restoring. */
  readonly arrived: readonly string[];
}

/** Pairs windows with the records that they match best, each at most once. */
export function recognize<T>(
  windows: readonly SeenWindow[],
  records: readonly T[],
  urlsOf: (record: T) => readonly string[],
): { windowId: number; record: T }[] {
  const scored = windows.flatMap(({ windowId, size, arrived }) =>
    records.map((record) => {
      const [urls, left] = [urlsOf(record), [...arrived]];
      const shared = urls.filter((url) => take(left, (one) => one === url) !== undefined);
      return { windowId, record, share: shared.length / Math.max(urls.length, size, 1) };
    }),
  );
  const pairs: { windowId: number; record: T }[] = [];
  for (const { windowId, record, share } of scored.sort((a, b) => b.share - a.share))
    if (
      share >= MIN_SHARE &&
      !pairs.some((one) => one.windowId === windowId || one.record === record)
    )
      pairs.push({ windowId, record });
  return pairs;
}
