/**
 * A journal that protects saved tabs from lost writes. Chromium flushes its bookmarks to disk
 * seconds after a change, and reports no error if the disk is full. So each folder that a command
 * writes is also copied to extension storage. The next run of the browser compares the copy with
 * the bookmarks, recreates any that are missing, and drops the copy.
 */

import * as v from "valibot";
import { UNRECORDED } from "../../actions/undo";
import { browser, isFirefox } from "../../platform/browser";
import { Stored } from "../../platform/stored";
import { STORED_BOUNDS, STORED_TAB } from "../../settings/stored-tab";
import { detailsOf } from "./details";
import { FOLDER_REF, type FolderRef, isSameFolder, readFolder } from "./folders";
import { planWrite } from "./plan";
import { tabsIn } from "./saved-tab";
import { ensureSavedSet, writeTabs } from "./write";

const ENTRY = v.object({
  folder: FOLDER_REF,
  tabs: v.array(STORED_TAB),
  /**
   * The windows that were open at the write. If none of them is still open, the browser has
   * restarted. The converse may fail: Chromium repeats its ids if it could not save its counter, as
   * after an early crash or on a full disk.
   */
  windowIds: v.array(v.number()),
  bounds: v.optional(STORED_BOUNDS),
});

type JournalEntry = v.InferOutput<typeof ENTRY>;

/**
 * In version 1, the stored field `savesAll` is true for a save that the user asked for, and false
 * for an automatic write that kept a folder in step with its window. The migration drops the
 * automatic writes, because the window's own record holds the same tabs.
 */
const VERSION_1 = v.array(
  v.object({ ...v.omit(ENTRY, ["windowIds"]).entries, savesAll: v.boolean() }),
);

const journal = new Stored<readonly JournalEntry[]>({
  area: "local",
  key: "saved-journal",
  version: 2,
  migrations: {
    1: (data) =>
      v
        .parse(VERSION_1, data)
        .flatMap((write) => (write.savesAll ? { ...write, windowIds: [] } : [])),
  },
  schema: v.array(ENTRY),
  empty: [],
});

const isReplayed = new Stored<boolean>({ area: "session", key: "saved-journal", empty: false });

async function openWindowIds(): Promise<number[]> {
  return (await browser.windows.getAll()).flatMap(({ id, incognito }) => (!incognito && id) || []);
}

/**
 * Makes a journal entry from a folder's current contents. Resolves to undefined if the folder has
 * been deleted.
 */
async function entryOf(ref: FolderRef): Promise<JournalEntry | undefined> {
  const tree = await readFolder(ref);
  if (!tree) return undefined;
  const details = await detailsOf(tree);
  const entry = { ...details, tabs: tabsIn(tree, details), windowIds: await openWindowIds() };
  // Parsing strips the fields that do not belong to an entry, such as each tab's bookmark node.
  return v.parse(ENTRY, entry);
}

/**
 * Copies a folder to the journal. Call this after writing the folder and before closing any of its
 * tabs. Firefox needs no journal, because it does not lose writes.
 */
export async function addToJournal(folder: FolderRef): Promise<void> {
  const entry = isFirefox ? undefined : await entryOf(folder);
  if (entry)
    await journal.update((all) => [
      ...all.filter((one) => !isSameFolder(one.folder, folder)),
      entry,
    ]);
}

/**
 * Updates the journal after bookmarks were edited, so that a replay does not recreate what the user
 * deleted.
 */
export async function refreshJournal(): Promise<void> {
  await replayJournal();
  const before = await journal.read();
  const after = (await Promise.all(before.map(({ folder }) => entryOf(folder)))).flatMap(
    (entry) => entry ?? [],
  );
  const contentOf = (entries: readonly JournalEntry[]): string =>
    JSON.stringify(entries.map(({ folder, tabs }) => [folder, tabs]));
  if (contentOf(before) !== contentOf(after)) await journal.set(after);
}

/**
 * Recreates the bookmarks that the previous run of the browser lost. This works once per session.
 * Call it on the undo queue (`enqueueUndoWork`), before any other write.
 */
export async function replayJournal(): Promise<void> {
  if (await isReplayed.read()) return;
  const entries = await journal.read();
  const open = entries.length > 0 ? await openWindowIds() : [];
  for (const entry of entries) {
    const { folder: ref, tabs, bounds } = entry;
    const found = await readFolder(ref);
    const present = found ? tabsIn(found, await detailsOf(found)) : [];
    const { saved } = planWrite(found ?? ref, present, tabs, false);
    const isLost = saved.some(({ node }) => node.id === undefined);
    if (isLost) {
      const folder = found ?? (await ensureSavedSet(UNRECORDED, ref.title));
      await writeTabs(UNRECORDED, folder, { tabs, bounds });
      await addToJournal(folder);
    }
    // If only the extension has restarted, the browser still answers from memory. That does not
    // show that the write reached the disk, so the entry stays.
    const hasRestarted = !entry.windowIds.some((id) => open.includes(id));
    if (isLost || hasRestarted) await journal.update((all) => all.filter((one) => one !== entry));
  }
  await isReplayed.set(true);
}
