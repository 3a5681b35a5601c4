/**
 * Keeps each listing, in memory only, for as long as the tab of its page is open. A listing belongs
 * to that one tab, so a listing that was made in a private window cannot be read outside it.
 */

import { createQueue } from "../../platform/async";
import { browser } from "../../platform/browser";
import { report } from "../../platform/problems";
import { isHiddenPage, settings } from "../../platform/settings";
import { Stored } from "../../platform/stored";
import { closeOwnTab } from "../../platform/tabs/edits";
import type { Deletion } from "../deletion";
import { bytesOf, MAX_BYTES, type MatchGroup, type MatchList } from "./matches";

interface StoredList {
  readonly tabId: number;
  /** The listing. As objects, its matches would count several times as much against the quota. */
  readonly json: string;
}

/** Beyond this total, the oldest listings make room. Two of the largest fit. */
const MAX_TOTAL_BYTES = 2.1 * MAX_BYTES;

const stored = new Stored<readonly StoredList[]>({ area: "session", key: "occur", empty: [] });
/** A page may ask for its listing, or close, while the listing is still being added. */
const enqueue = createQueue();

/** Stores the entries that `change` returns. An entry that it returns unchanged causes no write. */
function changeEach(change: (entry: StoredList) => Promise<StoredList | undefined>): Promise<void> {
  return enqueue(async () => {
    const before = await stored.read();
    const after = await Promise.all(before.map(change));
    if (after.some((entry, n) => entry !== before[n]))
      await stored.set(after.filter((entry) => entry !== undefined));
  });
}

/** A listing that loses all its pages goes too, since its query is a part of their text. */
function removePages(test: (group: MatchGroup, time: number) => Promise<boolean>): Promise<void> {
  return changeEach(async (entry) => {
    const listing = JSON.parse(entry.json) as MatchList;
    const verdicts = await Promise.all(listing.groups.map((group) => test(group, listing.time)));
    const groups = listing.groups.filter((_, n) => !verdicts[n]);
    if (groups.length === listing.groups.length) return entry;
    return groups.length > 0
      ? { ...entry, json: JSON.stringify({ ...listing, groups }) }
      : undefined;
  });
}

function newestThatFit(entries: readonly StoredList[]): StoredList[] {
  let bytes = 0;
  return entries.filter(({ json }) => {
    bytes += bytesOf(json);
    return bytes <= MAX_TOTAL_BYTES;
  });
}

export const listings = {
  /** Stores a listing for the tab that `openTab` opens. If that fails, the tab is closed again. */
  add: (listing: MatchList, openTab: () => Promise<number>): Promise<number> =>
    enqueue(async () => {
      const entry = { tabId: await openTab(), json: JSON.stringify(listing) };
      try {
        await stored.update((entries) => newestThatFit([entry, ...entries]));
      } catch (error) {
        await closeOwnTab(entry.tabId);
        throw error;
      }
      return entry.tabId;
    }),

  of: (tabId: number): Promise<MatchList | undefined> =>
    enqueue(async () => {
      const entry = (await stored.read()).find((one) => one.tabId === tabId);
      return entry && (JSON.parse(entry.json) as MatchList);
    }),

  forget: (deletion: Deletion): Promise<void> =>
    removePages(({ url }, time) => deletion.check({ url, time })),

  /**
   * Follows the closing and sleeping of tabs and the hiding of pages. Call this as the worker
   * starts.
   */
  follow(): void {
    const failed = report("Could not update the pages of matches.");
    browser.tabs.onRemoved.addListener((tabId) => {
      changeEach(async (entry) => (entry.tabId === tabId ? undefined : entry)).catch(failed);
    });
    browser.tabs.onReplaced.addListener((tabId, oldId) => {
      changeEach(async (entry) => (entry.tabId === oldId ? { ...entry, tabId } : entry)).catch(
        failed,
      );
    });
    settings.watch(
      () => void removePages(async ({ url }) => isHiddenPage(url)).catch(failed),
      new AbortController().signal,
    );
  },
};
