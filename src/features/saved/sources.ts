/** The rows of saved names, of the tabs in them, and of the other bookmark folders. */

import { type Candidate, type Icon, withContents } from "../../completion/candidate";
import { withRows } from "../../completion/engine/filter-rows";
import { type Narrow, PRECEDENCE, type Source } from "../../completion/source";
import { type Table, tableOf } from "../../match/table";
import { SOURCE_POINTS } from "../../match/weights";
import { settings } from "../../platform/settings";
import { openTabs } from "../../platform/tabs/open-tabs";
import { windowNames } from "../../platform/tabs/window-names";
import { URL_PREVIEW } from "../../preview/source-previews";
import { DECLARED } from "../../settings/declaration";
import {
  type AllBookmarks,
  allBookmarks,
  type Bookmark,
  bookmarkSource,
  type ListedFolder,
} from "../bookmarks";
import { type FolderRef, isSameFolder, namesIn, refOf, rootsIn, storedRoot } from "./folders";
import { tiedWindows } from "./ties";

export const SAVED_ICON: Icon = {
  glyph: { path: "M2.5 3h11v3h-11zM3.5 6v6.5h9V6M6.5 8.5h3" },
};

export interface FolderCandidate extends Candidate {
  readonly folder: FolderRef;
  readonly size: number;
  /** The window that is tied to the folder, if it is open. */
  readonly windowId?: number;
}

function rowOf(
  listed: ListedFolder,
  pages: readonly Pick<Bookmark, "title" | "url">[],
): FolderCandidate {
  const folder = refOf(listed);
  const row = {
    id: folder.id,
    title: folder.title,
    time: listed.changed,
    folder,
    size: pages.length,
  };
  return withContents(row, { pages, as: "detail" });
}

export function bookmarksIn(
  { table }: AllBookmarks,
  { from, to }: ListedFolder,
): readonly Bookmark[] {
  return table.items?.slice(from, to) ?? [];
}

/**
 * The saved tabs are rows of the table of all bookmarks, and so share its index and its cache. The
 * engine then leaves them out of the source of bookmarks.
 */
function tableOfTabs({ table }: AllBookmarks, names: readonly ListedFolder[]): Table<Bookmark> {
  return withRows(
    table,
    names.flatMap(({ from, to }) => Array.from({ length: to - from }, (_, n) => from + n)),
  );
}

/** A key that the user had given to something else stays that thing's alone. */
function freeKey(): Narrow {
  const taken = [
    ...Object.values(settings.now.sources).map(({ narrow }) => narrow),
    ...DECLARED.flatMap(({ narrowingKeys }) => narrowingKeys?.(settings.now) ?? []).map(
      ({ key }) => key,
    ),
  ];
  return { key: taken.includes("s") ? "saved" : "s" };
}

export const savedSource: Source = {
  name: "saved",
  title: "Saved tabs",
  get narrow() {
    return freeKey();
  },
  category: "saved-tab",
  dated: "by visits",
  pages: { precedence: PRECEDENCE.saved, duplicates: true },
  watch: [allBookmarks, windowNames],
  async items() {
    const [all, root, tied] = await Promise.all([
      allBookmarks.get(),
      storedRoot.read(),
      tiedWindows(),
    ]);
    const names = namesIn(all.folders, root);
    if (names.length === 0) return [];
    const { tabs } = await openTabs.get();
    const rows = names.map((listed): FolderCandidate => {
      const { windowId } = tied.find(({ tie }) => isSameFolder(tie.folder, refOf(listed))) ?? {};
      const open = tabs
        .filter((tab) => tab.windowId === windowId && !tab.hidden)
        .map(({ title = "", url }) => ({ title, url }));
      return {
        ...rowOf(listed, windowId === undefined ? bookmarksIn(all, listed) : open),
        category: "saved",
        icon: SAVED_ICON,
        prior: SOURCE_POINTS.savedName,
        windowId,
      };
    });
    return { tables: [tableOf<Candidate>(rows), tableOfTabs(all, names)] };
  },
  preview: { ...URL_PREVIEW, key: ({ url }) => (url ? "manual" : "none") },
};

/** Lists the folders that hold bookmarks, except the browser's top folders and those of saved tabs. */
export const folderSource: Source<FolderCandidate> = {
  name: "bookmark-folders",
  title: "Bookmark folders",
  family: { name: bookmarkSource.name, title: bookmarkSource.title },
  narrow: bookmarkSource.narrow,
  category: "bookmark-folder",
  watch: [allBookmarks],
  async items() {
    const [all, root] = await Promise.all([allBookmarks.get(), storedRoot.read()]);
    const saved = new Set<string | undefined>(rootsIn(all.folders, root).map(({ id }) => id));
    for (const { id, parentId } of all.folders) if (saved.has(parentId)) saved.add(id);
    return all.folders
      .filter(({ id, path, from, to }) => path.length > 1 && to > from && !saved.has(id))
      .map((listed) => ({
        ...rowOf(listed, bookmarksIn(all, listed)),
        context: listed.path.slice(1, -1).join("/"),
        icon: { glyph: "folder" },
        prior: SOURCE_POINTS.folder,
      }));
  },
};
