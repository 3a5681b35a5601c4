/** The sources that list saved sets, the tabs in those sets, and all other bookmark folders. */

import { Archive } from "lucide";
import { narrowUnlessTaken } from "../../actions/source-settings";
import { type Candidate, type Icon, type PageInfo, withContents } from "../../completion/candidate";
import { withRows } from "../../completion/engine/filter-rows";
import { wholeNameRater } from "../../completion/engine/raising";
import { PRECEDENCE, type Source } from "../../completion/source";
import { type Table, tableOf } from "../../match/table";
import { SOURCE_POINTS } from "../../match/weights";
import { iconOfTab } from "../../platform/favicon";
import { openTabs } from "../../platform/tabs/open-tabs";
import { windowNames } from "../../platform/tabs/window-names";
import { URL_PREVIEW } from "../../preview/source-previews";
import {
  type AllBookmarks,
  allBookmarks,
  type Bookmark,
  bookmarkSource,
  type ListedFolder,
  rowsIn,
  withDuplicates,
} from "../bookmarks";
import { earlierCandidateOf, earlierChanges, earlierWindows } from "../earlier-windows";
import { spareTabsIn } from "./duplicates";
import { type FolderRef, folderRefOf, rootsIn, savedSetsIn, storedRoot } from "./folders";
import { folderNamed, namedWindows } from "./names";
import { recordWithUnsavedChanges } from "./unsaved-changes";

export const SAVED_ICON: Icon = { glyph: Archive };

export interface FolderCandidate extends Candidate {
  readonly folder: FolderRef;
  readonly size: number;
  /** The open window that has the folder's name. */
  readonly windowId?: number;
  /** Distinguishes the two rows of one set: “as saved” and “as you left it”. */
  readonly version?: string;
}

function rowOf(listed: ListedFolder, pages: readonly PageInfo[]): FolderCandidate {
  const folder = folderRefOf(listed);
  const row = {
    id: folder.id,
    title: folder.title,
    time: listed.changed,
    folder,
    size: pages.length,
  };
  return withContents(row, { pages, as: "detail" });
}

function bookmarksIn({ table }: AllBookmarks, { from, to }: ListedFolder): readonly Bookmark[] {
  return table.items?.slice(from, to) ?? [];
}

/** The saved tabs are a subset of the table of all bookmarks, so they share that table's index. */
export async function savedTabs(all: AllBookmarks): Promise<Table<Bookmark>> {
  const names = savedSetsIn(all.folders, await storedRoot.read());
  const table = withRows(all.table, names.flatMap(rowsIn));
  const spare = await spareTabsIn(table, names, all.folders);
  return withDuplicates(table, () => spare);
}

/**
 * A saved set has one row, or two if its window closed with unsaved changes. The row for the window
 * as it was left comes first.
 */
async function rowsOfSets(all: AllBookmarks, names: readonly ListedFolder[]): Promise<Candidate[]> {
  const folders = names.map(folderRefOf);
  const [open, { tabs }, records] = await Promise.all([
    namedWindows(),
    openTabs.get(),
    earlierWindows(({ name, hasChanges = true }) => name !== undefined && hasChanges),
  ]);
  const recordsByFolder = Map.groupBy(records, ({ name }) => name && folderNamed(name, folders));
  const rows = names.map(async (listed, n): Promise<Candidate[]> => {
    const folder = folders[n];
    const { windowId } = open.find((one) => one.folder?.id === folder.id) ?? {};
    const shared = { title: folder.title, icon: SAVED_ICON, prior: SOURCE_POINTS.savedName };
    const pages =
      windowId === undefined
        ? bookmarksIn(all, listed)
        : tabs
            .filter((tab) => tab.windowId === windowId && !tab.hidden)
            .map((tab) => ({ title: tab.title ?? "", url: tab.url, icon: iconOfTab(tab) }));
    const saved: FolderCandidate = {
      ...rowOf(listed, pages),
      ...shared,
      category: "saved",
      windowId,
    };
    const own = windowId === undefined && recordsByFolder.get(folder);
    const left = own && (await recordWithUnsavedChanges(folder, own));
    if (!left) return [saved];
    const versions = [
      { ...earlierCandidateOf(left, "detail"), ...shared, version: "as you left it" },
      { ...saved, version: "as saved" },
    ];
    return versions;
  });
  return (await Promise.all(rows)).flat();
}

export const savedSource: Source = {
  name: "saved",
  title: "Saved tabs",
  get narrow() {
    return narrowUnlessTaken("s", "saved");
  },
  category: "saved-tab",
  dated: "by visits",
  pages: { precedence: PRECEDENCE.saved, duplicates: true },
  watch: [allBookmarks, windowNames, earlierChanges],
  async items() {
    const [all, root] = await Promise.all([allBookmarks.get(), storedRoot.read()]);
    const names = savedSetsIn(all.folders, root);
    if (names.length === 0) return [];
    return { tables: [tableOf(await rowsOfSets(all, names)), await savedTabs(all)] };
  },
  rate(input) {
    const rateName = wholeNameRater(input);
    return ({ title, contents }) => (contents ? rateName(title) : 0);
  },
  preview: { ...URL_PREVIEW, key: ({ url }) => (url ? "manual" : "none") },
};

/**
 * Lists the folders that pass `isListed`, except the browser's top folders and those of saved tabs.
 */
async function folderRows(isListed: (folder: ListedFolder) => boolean): Promise<FolderCandidate[]> {
  const [all, root] = await Promise.all([allBookmarks.get(), storedRoot.read()]);
  const saved = new Set<string | undefined>(rootsIn(all.folders, root).map(({ id }) => id));
  for (const { id, parentId } of all.folders) if (saved.has(parentId)) saved.add(id);
  return all.folders
    .filter((listed) => listed.path.length > 1 && !saved.has(listed.id) && isListed(listed))
    .map((listed) => ({
      ...rowOf(listed, bookmarksIn(all, listed)),
      context: listed.path.slice(1, -1).join("/"),
      icon: { glyph: "folder" },
      prior: SOURCE_POINTS.folder,
    }));
}

export const folderSource: Source<FolderCandidate> = {
  name: "bookmark-folders",
  title: "Bookmark folders",
  family: { name: bookmarkSource.name, title: bookmarkSource.title },
  narrow: bookmarkSource.narrow,
  category: "bookmark-folder",
  watch: [allBookmarks],
  items: () => folderRows(({ from, to }) => to > from),
};

/**
 * A folder without bookmarks leads nowhere, so it is listed only among bookmarks, for tidying up.
 */
export const emptyFolderSource: Source<FolderCandidate> = {
  ...folderSource,
  name: "empty-folders",
  title: "Empty folders",
  narrow: bookmarkSource.narrow && { ...bookmarkSource.narrow, hidden: true },
  items: () => folderRows(({ from, to }) => to === from),
};
