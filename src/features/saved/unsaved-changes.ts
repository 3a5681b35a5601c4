/** Detects that a named window was closed with tabs that differ from its saved set. */

import { whyUnopenable } from "../../platform/urls";
import type { StoredTab } from "../../settings/stored-tab";
import { markChanges, type WindowRecord } from "../earlier-windows";
import { detailsOf, readSaved } from "./details";
import { type FolderRef, folderRefOf, savedSets } from "./folders";
import { replayJournal } from "./journal";
import { folderNamed } from "./names";
import { tabListsDiffer } from "./plan";

function differsFrom(saved: readonly StoredTab[], { tabs }: WindowRecord): boolean {
  const openable = (all: readonly StoredTab[]): StoredTab[] =>
    all.filter(({ url }) => !whyUnopenable(url));
  return tabListsDiffer(openable(tabs), openable(saved));
}

/**
 * Marks each named window that has just closed as changed or unchanged from its saved set. The
 * comparison cannot wait, because a later edit of the folder or deletion of history would look like
 * a change in the window. Call this on the undo queue (`enqueueUndoWork`).
 */
export async function compareClosedWindows(): Promise<void> {
  await replayJournal();
  await markChanges(async (record) => {
    const folder = record.name && folderNamed(record.name, (await savedSets()).map(folderRefOf));
    return !folder || differsFrom((await readSaved(folder)).tabs, record);
  });
}

/**
 * Returns the record for a set's “as you left it” row: the latest of `records` that closed after
 * the set was saved and has different tabs.
 */
export async function recordWithUnsavedChanges(
  folder: FolderRef,
  records: readonly WindowRecord[],
): Promise<WindowRecord | undefined> {
  const { savedAt = 0 } = await detailsOf(folder);
  const later = records.filter(({ time }) => time > savedAt);
  if (later.length === 0) return undefined;
  const { tabs } = await readSaved(folder);
  return later.find((record) => differsFrom(tabs, record));
}
