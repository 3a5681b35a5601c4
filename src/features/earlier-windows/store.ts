/** The records of the open windows and of the earlier ones, on disk. */

import * as v from "valibot";
import { type PageKey, pageKey } from "../../match/page-key";
import { DAY } from "../../match/weights";
import { createQueue } from "../../platform/async";
import { ChangeEmitter } from "../../platform/cached-query";
import { Stored } from "../../platform/stored";
import { recency } from "../../platform/tabs/recency";
import type { Deletion } from "../deletion";
import { hasVisits } from "../history";
import { fromTiedWindows } from "./migration";
import { WINDOW_RECORD, type WindowRecord, withClosed, withoutPages } from "./record";
import { DAYS_KEPT } from "./settings";

export const openRecords = new Stored<readonly WindowRecord[]>({
  area: "local",
  key: "saved-windows",
  version: 2,
  migrations: { 1: (data) => fromTiedWindows(data, Date.now()) },
  schema: v.array(WINDOW_RECORD),
  empty: [],
});

const earlierRecords = new Stored<readonly WindowRecord[]>({
  area: "local",
  key: "earlier-windows",
  version: 1,
  schema: v.array(WINDOW_RECORD),
  empty: [],
});

interface SessionState {
  /** When this session of the browser or the extension began to record windows. */
  readonly startedAt: number;
  /** The keys of earlier sessions' records, whose pages may have left history in between. */
  readonly unchecked: readonly string[];
  /**
   * The pages that were deleted from history while open. They are not recorded until their next
   * visit.
   */
  readonly forgotten: readonly PageKey[];
  /**
   * Set from a clearing of all history until the next visit to any page. Meanwhile no window is
   * recorded, so someone who clears history and quits leaves nothing behind.
   */
  readonly isPaused?: boolean;
  /**
   * The pages that were open when all history was cleared. History lacks them, though they are in
   * use.
   */
  readonly cleared?: readonly PageKey[];
}

export const session = new Stored<SessionState>({
  area: "session",
  key: "earlier-windows",
  empty: { startedAt: 0, unchecked: [], forgotten: [] },
});

export const earlierChanges = new ChangeEmitter();

const enqueue = createQueue();

/**
 * Marks the most recently used tab as active. Recording the active tab at each switch would cost a
 * write.
 */
async function withActiveTab(record: WindowRecord): Promise<WindowRecord> {
  const { tabs } = record;
  const latest = await recency.latestOf(tabs.map(({ url, redirectedTo = url }) => redirectedTo));
  return { ...record, tabs: tabs.map((tab, n) => (n === latest ? { ...tab, active: true } : tab)) };
}

/** Turns the records of windows that are no longer open into earlier windows. */
export async function keepAsEarlier(records: readonly WindowRecord[]): Promise<void> {
  if (records.length === 0) return;
  const closed = await Promise.all(records.map(withActiveTab));
  await earlierRecords.update((earlier) => withClosed(earlier, closed));
  await openRecords.update((all) =>
    all.filter(({ key }) => !closed.some((one) => one.key === key)),
  );
  earlierChanges.emit();
}

/**
 * Queues a change of the records. Before the first change in a browser session, the windows that
 * were open at the end of the previous session become earlier windows.
 */
export function changeRecords<T>(change: () => Promise<T>): Promise<T> {
  return enqueue(async () => {
    if ((await session.read()).startedAt === 0) {
      // The latest change in any window is the best guess at when that session ended.
      const left = await openRecords.read();
      const time = Math.max(...left.map((record) => record.time));
      await keepAsEarlier(left.map((record) => ({ ...record, time })));
      const unchecked = (await earlierRecords.read()).map(({ key }) => key);
      await session.set({ startedAt: Date.now(), unchecked, forgotten: [] });
    }
    return change();
  });
}

async function editRecords(
  stored: Stored<readonly WindowRecord[]>,
  edit: (record: WindowRecord) => WindowRecord | undefined,
): Promise<void> {
  const before = await stored.read();
  const after = before.flatMap((record) => edit(record) ?? []);
  if (before.every((record, n) => record === after[n])) return;
  await stored.set(after);
  earlierChanges.emit();
}

/** The URLs in the records, those of redirects included, that pass an asynchronous test. */
async function findUrls(
  records: readonly WindowRecord[],
  test: (url: string) => Promise<boolean>,
): Promise<Set<string>> {
  const urls = records.flatMap(({ tabs }) =>
    tabs.flatMap(({ url, redirectedTo = url }) => [url, redirectedTo]),
  );
  const distinct = [...new Set(urls)];
  const results = await Promise.all(distinct.map(test));
  return new Set(distinct.filter((_, n) => results[n]));
}

/**
 * Removes the pages that history lacks from the wanted records of earlier sessions. Such a record
 * may be shown before the audit of history has looked for deletions made while the extension was
 * off.
 */
async function checkAgainstHistory(isWanted: (record: WindowRecord) => boolean): Promise<void> {
  const due = (await earlierRecords.read()).filter(
    (record) => session.now.unchecked.includes(record.key) && isWanted(record),
  );
  if (due.length === 0) return;
  const absent = await findUrls(due, async (url) => !(await hasVisits(url)));
  await editRecords(earlierRecords, (record) =>
    due.includes(record) ? withoutPages(record, (url) => absent.has(url), true) : record,
  );
  await session.update((state) => ({
    ...state,
    unchecked: state.unchecked.filter((key) => !due.some((record) => record.key === key)),
  }));
}

/** The earlier windows of the last 30 days, the latest first. Call it within `changeRecords`. */
export async function keptWindows(): Promise<WindowRecord[]> {
  const oldest = Date.now() - DAYS_KEPT * DAY;
  return (await earlierRecords.read()).filter(({ time }) => time >= oldest);
}

/**
 * The earlier windows that pass `isWanted`, ready to be shown: without pages that have left
 * history.
 */
export function earlierWindows(
  isWanted: (record: WindowRecord) => boolean = () => true,
): Promise<WindowRecord[]> {
  return changeRecords(async () => {
    await checkAgainstHistory(isWanted);
    return (await keptWindows()).filter(isWanted);
  });
}

/** The earlier window with this key, for bringing it back. Throws if it has gone. */
export async function earlierWindow(key: string): Promise<WindowRecord> {
  const [record] = await earlierWindows((one) => one.key === key);
  if (!record) throw new Error("That window is no longer kept.");
  return record;
}

/** Sets `hasChanges` on each earlier window that has a name and has not been compared yet. */
export function markChanges(compare: (record: WindowRecord) => Promise<boolean>): Promise<void> {
  return changeRecords(async () => {
    const marked = new Map<WindowRecord, WindowRecord>();
    for (const record of await earlierRecords.read())
      if (record.name && record.hasChanges === undefined)
        marked.set(record, { ...record, hasChanges: await compare(record) });
    await editRecords(earlierRecords, (record) => marked.get(record) ?? record);
  });
}

export function deleteEarlierWindows(keys: readonly string[]): Promise<void> {
  return changeRecords(() =>
    editRecords(earlierRecords, (record) => (keys.includes(record.key) ? undefined : record)),
  );
}

export async function deleteAllRecords(): Promise<void> {
  for (const stored of [openRecords, earlierRecords]) await editRecords(stored, () => undefined);
}

/** Takes deleted pages out of every record. */
export function forgetPages(deletion: Deletion): Promise<void> {
  const isDeleted = (url: string): boolean => deletion.includes({ url, mayLackVisits: true });
  const removeFrom = async (
    stored: Stored<readonly WindowRecord[]>,
    time?: number,
  ): Promise<void> => {
    const absent = await findUrls(await stored.read(), (url) => deletion.check({ url, time }));
    await editRecords(stored, (record) => {
      const rest = withoutPages(record, isDeleted, false);
      return rest && withoutPages(rest, (url) => absent.has(url), true);
    });
  };
  const openPages = async (): Promise<PageKey[]> =>
    (await openRecords.read()).flatMap(({ tabs }) => tabs.map(({ url }) => pageKey(url)));
  return changeRecords(async () => {
    const before = await openPages();
    // The records of open windows were made in this session, so no missed deletion concerns them.
    await removeFrom(openRecords);
    await removeFrom(earlierRecords, 0);
    const after = new Set(await openPages());
    const gone = before.filter((page) => !after.has(page));
    if (gone.length === 0) return;
    await session.update((state) =>
      deletion.isEverything
        ? { ...state, isPaused: true, cleared: gone }
        : { ...state, forgotten: [...state.forgotten, ...gone] },
    );
  });
}
