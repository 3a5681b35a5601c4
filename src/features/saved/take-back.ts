/** Undoes a putting away: the tabs reopen, and then the bookmarks that were made for them go. */

import { MAX_UNDO_STEPS } from "../../actions/undo";
import { UndoLog, type UndoRecord } from "../../actions/undo-log";
import type { Context } from "../../completion/context";
import type { Outcome } from "../../completion/outcome";
import { browser, type Tabs } from "../../platform/browser";
import { ignoreMissing } from "../../platform/problems";
import { Stored } from "../../platform/stored";
import { closeOwnTab } from "../../platform/tabs/edits";
import { asOpenTab } from "../../platform/tabs/open-tabs";
import { currentTabId } from "../../platform/tabs/tab-ids";
import { isBlank } from "../../platform/urls";
import { allBookmarks } from "../bookmarks";
import { dropClosings, reopenClosed } from "../tabs";
import type { FolderRef } from "./folders";
import { whenSettled } from "./follow";
import { type Tie, tieOf, tieWindow } from "./ties";

interface PutAway {
  readonly folder: FolderRef;
  /** Each closed tab by its first id, with the bookmark that was made for it. */
  readonly tabs: readonly { readonly tabId: number; readonly bookmarkId?: string }[];
  /** The folders that were made, the innermost first. */
  readonly madeFolders: readonly string[];
  /** The New Tab pages that were opened to keep a window open. */
  readonly fillers: readonly number[];
  /** The tie that the window had. */
  readonly tie?: Tie;
}

export const putAwayLog = new UndoLog<PutAway>(
  new Stored<readonly UndoRecord<PutAway>[]>({ area: "session", key: "put-away", empty: [] }),
  { maxSteps: MAX_UNDO_STEPS },
);

async function openTab(firstId: number): Promise<Tabs.Tab | undefined> {
  return browser.tabs.get(await currentTabId(firstId)).catch(ignoreMissing);
}

async function undo(
  { tabs, madeFolders, fillers, tie }: PutAway,
  context: Context,
): Promise<Outcome> {
  const outcome = await reopenClosed(
    tabs.map(({ tabId }) => tabId),
    context,
  );
  const reopened = await Promise.all(tabs.map(({ tabId }) => openTab(tabId)));
  const { windowId } = reopened.find(Boolean) ?? {};
  if (windowId === undefined) return outcome;
  // Only a tab that is open again loses its bookmark, and only an empty folder can be removed.
  const bookmarkIds = tabs.flatMap(({ bookmarkId }, n) => (reopened[n] && bookmarkId) || []);
  for (const id of [...bookmarkIds, ...madeFolders])
    await browser.bookmarks.remove(id).catch(ignoreMissing);
  allBookmarks.invalidate();
  for (const tabId of fillers.filter((id) => id !== context.origin.tabId)) {
    const tab = await openTab(tabId);
    if (tab && isBlank(asOpenTab(tab).url)) await closeOwnTab(tabId);
  }
  const isWhole = reopened.every((tab) => tab?.windowId === windowId);
  if (tie && isWhole && !(await tieOf(windowId))) await tieWindow(windowId, tie);
  return outcome;
}

export async function takeBack(
  records: readonly UndoRecord<PutAway>[],
  context: Context,
): Promise<Outcome> {
  const outcome = await whenSettled(() => undo(records[0].item, context));
  await putAwayLog.drop(records);
  return outcome;
}

/** Once tabs have been brought back by their name, undo must neither double them nor unsave them. */
export async function forgetPutAway(isFolder: (folder: FolderRef) => boolean): Promise<void> {
  const records = (await putAwayLog.all()).filter(({ item }) => isFolder(item.folder));
  await dropClosings(records.flatMap(({ item }) => item.tabs.map(({ tabId }) => tabId)));
  await putAwayLog.drop(records);
}
