/** The record of a window, and the rules for a list of records. Nothing here asks the browser. */

import * as v from "valibot";
import { DAY } from "../../match/weights";
import { STORED_BOUNDS, STORED_TAB, WINDOW_NAME } from "../../settings/stored-tab";
import { DAYS_KEPT } from "./settings";

const MAX_KEPT = 300;

const RECORDED_TAB = v.object({
  ...STORED_TAB.entries,
  /** The address that the tab showed, if loading `url` led elsewhere, as to a sign-in page. */
  redirectedTo: v.optional(v.string()),
  /** Whether history may lack the page although nobody deleted it. See `withoutPages`. */
  mayLackVisits: v.optional(v.boolean()),
});

export const WINDOW_RECORD = v.object({
  key: v.string(),
  /** The window's id, while the window is open. */
  windowId: v.optional(v.number()),
  name: v.optional(WINDOW_NAME),
  /**
   * Whether the window closed with other tabs than its name had saved. Unset until they are
   * compared.
   */
  hasChanges: v.optional(v.boolean()),
  tabs: v.array(RECORDED_TAB),
  bounds: v.optional(STORED_BOUNDS),
  /** When the window was first recorded, and when it last changed or closed. */
  firstTime: v.number(),
  time: v.number(),
});

export type RecordedTab = v.InferOutput<typeof RECORDED_TAB>;
export type WindowRecord = v.InferOutput<typeof WINDOW_RECORD>;

function contentOf({ name, tabs }: WindowRecord): string {
  return JSON.stringify([name?.name, tabs.map(({ url }) => url)]);
}

/**
 * Adds closed windows to the list of earlier windows, which has the latest first. A window replaces
 * a record of the same day with the same name and pages. A record's age is counted from the
 * previous closing rather than from now, so a single closing under a wrong clock drops no record.
 */
export function withClosed(
  earlier: readonly WindowRecord[],
  closed: readonly WindowRecord[],
): WindowRecord[] {
  const oldest =
    Math.min(earlier[0]?.time ?? 0, ...closed.map(({ time }) => time)) - DAYS_KEPT * DAY;
  const identityOf = (record: WindowRecord): string =>
    `${new Date(record.time).toDateString()} ${contentOf(record)}`;
  const replaced = new Set(closed.flatMap((record) => [record.key, identityOf(record)]));
  const others = earlier.filter(
    (record) =>
      record.time >= oldest && !replaced.has(record.key) && !replaced.has(identityOf(record)),
  );
  const latest = closed.toSorted((a, b) => b.time - a.time);
  return [...latest.map(({ windowId: _, ...record }) => record), ...others].slice(0, MAX_KEPT);
}

/**
 * Takes deleted pages out of a record, and returns undefined if no page is left. If the deletion is
 * only `inferred` from the pages' absence from history, tabs marked `mayLackVisits` are spared. But
 * if every other page of the record has gone, history was probably cleared, and the whole record
 * goes.
 */
export function withoutPages(
  record: WindowRecord,
  isDeleted: (url: string) => boolean,
  inferred: boolean,
): WindowRecord | undefined {
  const isSpared = ({ mayLackVisits }: RecordedTab): boolean => inferred && mayLackVisits === true;
  const kept = record.tabs.filter((tab) => isSpared(tab) || !isDeleted(tab.url));
  const hasDeletedRedirect = ({ redirectedTo }: RecordedTab): boolean =>
    redirectedTo !== undefined && isDeleted(redirectedTo);
  if (kept.length === record.tabs.length && !kept.some(hasDeletedRedirect)) return record;
  if (kept.length < record.tabs.length && kept.every(({ url }) => isDeleted(url))) return undefined;
  const tabs = kept.map((tab) =>
    hasDeletedRedirect(tab) ? { ...tab, redirectedTo: undefined } : tab,
  );
  return { ...record, tabs };
}
