/**
 * Saves open tabs in a set. Putting tabs away, naming a window and saving a window all use this
 * file.
 */

import { type Batch, listOf } from "../../actions/batch";
import type { UndoStep } from "../../actions/undo";
import { count, TABS } from "../../completion/format";
import { browser } from "../../platform/browser";
import { isHiddenPage } from "../../platform/settings";
import { openTabs } from "../../platform/tabs/open-tabs";
import { currentTabId } from "../../platform/tabs/tab-ids";
import { isBlank } from "../../platform/urls";
import { boundsOf, checkReopenable, type DescribedTab, describeWindows, isFilling } from "../tabs";
import { readSaved } from "./details";
import { type FolderRef, folderRefOf, savedSets } from "./folders";
import { addToJournal, replayJournal } from "./journal";
import { folderOfWindow } from "./names";
import { planWrite } from "./plan";
import type { SavedTab } from "./saved-tab";
import { suggestName } from "./suggest-name";
import { ensureSavedSet, type WriteRequest, writeTabs } from "./write";

/**
 * Which tabs to save, as plain JSON: the tabs in `tabIds`, and the visible tabs of the windows in
 * `windowIds`.
 */
export interface SaveScope {
  readonly tabIds?: readonly number[];
  readonly windowIds?: readonly number[];
}

/** The name that the user chose. `folder` is set if a saved set already has that name. */
export interface ChosenName {
  readonly title: string;
  readonly folder?: FolderRef;
}

/** The tabs of a scope, as they are now. */
export interface TabsInScope {
  readonly all: readonly DescribedTab[];
  /** The tabs that are not blank. Only these are saved. */
  readonly pages: readonly DescribedTab[];
  /** Set if the scope is exactly the visible tabs of this window. */
  readonly windowId?: number;
  /** The folder of that window's saved set, if the window has a name. */
  readonly ownFolder?: FolderRef;
  /** Set if saving in `ownFolder` replaces the folder's tabs instead of adding to them. */
  readonly mayDrop?: WriteRequest["mayDrop"];
}

/** The bookmark ids of the tabs that bringing a folder back would open. */
async function reopenableIn(folder: FolderRef): Promise<Set<string | undefined>> {
  const { tabs } = await readSaved(folder);
  const checks = await Promise.allSettled(tabs.map((tab) => checkReopenable(tab)));
  return new Set(
    tabs.filter((_, n) => checks[n].status === "fulfilled").map(({ node }) => node.id),
  );
}

export async function tabsInScope({
  tabIds = [],
  windowIds = [],
}: SaveScope): Promise<TabsInScope> {
  const ids = new Set(await Promise.all(tabIds.map(currentTabId)));
  openTabs.invalidate();
  const windows = await describeWindows();
  const all = [...windows.values()]
    .flat()
    .filter(({ tab }) => ids.has(tab.id) || (windowIds.includes(tab.windowId) && !tab.hidden));
  if (all.some(({ tab }) => tab.incognito))
    throw new Error(
      "Private tabs cannot be saved, because their bookmarks would outlast the private window.",
    );
  const pages = all.filter(({ stored }) => !isBlank(stored.url));
  const windowId = all[0]?.tab.windowId ?? -1;
  const others = windows.get(windowId)?.filter((one) => !all.includes(one)) ?? [];
  const isWhole =
    all.every(({ tab }) => tab.windowId === windowId) && others.every(({ tab }) => tab.hidden);
  if (!isWhole) return { all, pages };
  const ownFolder = await folderOfWindow(windowId);
  // Saving drops a bookmark only if the user closed its tab. So nothing is dropped while the window
  // is still being filled, and `mayDrop` spares pages that cannot be opened or are in hidden tabs.
  if (!ownFolder || (await isFilling(windowId))) return { all, pages, windowId, ownFolder };
  const reopenable = await reopenableIn(ownFolder);
  const mayDrop = ({ node, url }: SavedTab): boolean =>
    reopenable.has(node.id) && !others.some(({ stored }) => stored.url === url);
  return { all, pages, windowId, ownFolder, mayDrop };
}

export function requirePages({ pages }: TabsInScope): void {
  if (pages.length === 0) throw new Error("There is no page here to save.");
}

export async function suggestionFor({ pages, ownFolder }: TabsInScope): Promise<string> {
  const taken = (await savedSets()).map((folder) => folderRefOf(folder).title);
  const tabs = pages.map(({ stored }) => stored).filter(({ url }) => !isHiddenPage(url));
  return ownFolder?.title ?? suggestName(tabs, taken);
}

/**
 * The saved tabs that would be dropped from the window's own set if the selection were saved there.
 */
export async function tabsToDrop({ pages, ownFolder, mayDrop }: TabsInScope): Promise<SavedTab[]> {
  if (!ownFolder || !mayDrop) return [];
  const { folder, tabs } = await readSaved(ownFolder);
  const open = pages.map(({ stored }) => stored);
  return planWrite(folder, tabs, open, true).unmatched.filter(mayDrop);
}

/**
 * Lists the tabs' titles for a message. If any tab is a hidden page, this gives only the number of
 * tabs.
 */
export function titlesOrCount(tabs: readonly SavedTab[]): string {
  return tabs.some(({ url }) => isHiddenPage(url)) ? count(tabs.length, TABS) : listOf(tabs);
}

export interface SaveResult extends Batch<DescribedTab & { readonly title: string }> {
  readonly folder: FolderRef;
  /** A sentence that names the tabs that were dropped from the folder, if any were. */
  readonly remark?: string;
}

/** Writes the tabs as bookmarks and verifies them by reading them back, as part of an undo step. */
export async function save(
  step: UndoStep,
  selection: TabsInScope,
  name: ChosenName,
): Promise<SaveResult> {
  const { pages, windowId, ownFolder, mayDrop } = selection;
  requirePages(selection);
  await replayJournal();
  const folder = name.folder ?? (await ensureSavedSet(step, name.title));
  const tabs = pages.map(({ tab, stored }) => (tab.active ? { ...stored, active: true } : stored));
  const { failures, removed } = await writeTabs(step, folder, {
    tabs,
    bounds: windowId === undefined ? undefined : boundsOf(await browser.windows.get(windowId)),
    mayDrop: folder.id === ownFolder?.id ? mayDrop : undefined,
  });
  await addToJournal(folder);
  const reasons = new Map(failures.map(({ item, reason }) => [item, reason]));
  const results = pages.map((page, n) => ({
    item: { ...page, title: page.stored.title },
    reason: reasons.get(tabs[n]),
  }));
  return {
    folder,
    done: results.flatMap(({ item, reason }) => (reason === undefined ? item : [])),
    failures: results.flatMap(({ item, reason }) => (reason === undefined ? [] : { item, reason })),
    remark: removed.length > 0 ? `${titlesOrCount(removed)} left it for the trash.` : undefined,
  };
}
