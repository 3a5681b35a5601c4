/** The annotations and actions of a saved set, a bookmark folder and a saved tab. */

import { isSingle } from "../../actions/batch";
import { goToPage } from "../../actions/navigation";
import { goToPageAction, tooManyPagesWarning } from "../../actions/page";
import { perform } from "../../actions/perform";
import { renamePrompt } from "../../actions/rename-prompt";
import type { Action, Category } from "../../completion/category";
import { count, type Noun, PAGES, quoted, TABS, timeCell } from "../../completion/format";
import { DONE } from "../../completion/outcome";
import type { Prompt } from "../../completion/prompt";
import type { Source } from "../../completion/source";
import { isHiddenPage } from "../../platform/settings";
import { URL_PREVIEW } from "../../preview/source-previews";
import {
  allBookmarks,
  type Bookmark,
  bookmarkCategory,
  deleteAction,
  duplicateCells,
  moveAction,
  movePrompt,
  rowsIn,
  trashAction,
} from "../bookmarks";
import { askToExport } from "../export";
import { tooManyTabs } from "../tabs";
import { bringBack, bringHere } from "./bring-back";
import { deleteSetsAction, SAVED_SETS } from "./delete";
import { readSaved } from "./details";
import { type FolderRef, folderRefOf, isSameFolder, ROOT_TITLE, savedSets } from "./folders";
import { rename, saveWindow } from "./name-window";
import { putAwayPrompt } from "./put-away";
import type { SavedTab } from "./saved-tab";
import { type FolderCandidate, savedTabs } from "./sources";

const SAVED_TABS: Noun = ["saved tab", "saved tabs"];

const removeTabs = deleteAction(SAVED_TABS);

/** Looks up the container that a saved tab was in. */
async function containerOf({ id }: Bookmark): Promise<SavedTab["container"]> {
  const row = (await allBookmarks.get()).table.rowOfId(id);
  const name = (await savedSets()).find(({ from, to }) => from <= row && row < to);
  const tabs = name ? (await readSaved(folderRefOf(name))).tabs : [];
  return tabs.find(({ node }) => node.id === id)?.container;
}

export const savedTabCategory: Category<Bookmark> = {
  name: "saved-tab",
  noun: SAVED_TABS,
  // The path's first folder is left out, because it is the same for every saved tab.
  annotate: (tab) => [
    ...duplicateCells(tab),
    { kind: "path", text: (tab.context ?? "").replace(/^[^/]*\//, "") },
    timeCell(tab.time),
  ],
  actions: [
    {
      ...goToPageAction,
      run: async ([tab], context) =>
        goToPage({ url: tab.url, container: await containerOf(tab) }, context).then(() => DONE),
    },
    removeTabs,
  ],
  parent: "page",
};

/** Lists the tabs of one folder, in their order. */
function tabsPrompt(folder: FolderRef, category: string): Prompt {
  const source: Source<Bookmark> = {
    name: "saved",
    title: folder.title,
    watch: [allBookmarks],
    async items() {
      const all = await allBookmarks.get();
      const listed = all.folders.find((one) => isSameFolder(folderRefOf(one), folder));
      const table = category === bookmarkCategory.name ? all.ordinary.table : await savedTabs(all);
      return (listed ? rowsIn(listed) : []).map((row) => ({ ...table.item(row), prior: 0 }));
    },
    preview: URL_PREVIEW,
    category,
  };
  return {
    label: quoted(folder),
    placeholder: "By title or address",
    match: "required",
    sources: [source],
  };
}

/**
 * The actions that a saved set shares with any bookmark folder. `category` is the category of the
 * folder's pages.
 */
function folderActions(category: string): Action<FolderCandidate>[] {
  return [
    {
      name: "bring-into-window",
      title: "Bring into this window",
      icon: "arrow-in",
      group: "Open",
      effect: "harmless",
      applies: isSingle,
      warning: ([{ size }]) => tooManyPagesWarning({ length: size }),
      run: ([{ folder }], context) => bringHere(folder, context),
    },
    {
      name: "list-tabs",
      title: "List its tabs",
      icon: "list",
      group: "Open",
      effect: "harmless",
      applies: isSingle,
      prompt: ([{ folder }]) => tabsPrompt(folder, category),
    },
    {
      name: "rename-folder",
      title: "Rename",
      phrases: "edit/change name/title?",
      icon: "pencil",
      group: "Organize",
      effect: "undoable",
      applies: isSingle,
      prompt: ([{ folder }]) => renamePrompt(folder.title, (title) => rename(folder, title)),
    },
    {
      name: "export-folder-pages",
      title: "Export",
      description: "As Markdown, a bookmark folder or a window",
      phrases: "share, copy links/urls",
      icon: "share",
      group: "Organize",
      effect: "harmless",
      intent: "export",
      async run(targets) {
        const all = await Promise.all(targets.map(({ folder }) => readSaved(folder)));
        return askToExport(
          all.map(({ folder, tabs }) => ({
            name: folder.title,
            tabs: tabs.filter(({ url }) => !isHiddenPage(url)),
          })),
          targets,
        );
      },
    },
  ];
}

function hasWindow(targets: readonly FolderCandidate[]): boolean {
  return isSingle(targets) && targets[0].windowId !== undefined;
}

export const savedCategory: Category<FolderCandidate> = {
  name: "saved",
  noun: SAVED_SETS,
  annotate: ({ size, time, windowId, version = "" }) => [
    { kind: "flags", text: version },
    { kind: "label", text: count(size, TABS) },
    windowId === undefined ? timeCell(time) : { kind: "time", text: "open" },
  ],
  actions: [
    {
      name: "bring-back",
      title: "Bring back",
      description: "In a window of its own, or go to that window",
      phrases: "restore/reopen/load/open/unstash session/workspace?",
      icon: "window-out",
      group: "Most used",
      effect: "harmless",
      intent: "accept",
      applies: isSingle,
      warning: ([{ size, windowId }]) => (windowId === undefined ? tooManyTabs(size) : undefined),
      run: ([{ folder }], context) => bringBack(folder, context, true),
    },
    {
      name: "save-saved",
      title: "Save",
      description: "Its window, as it is now",
      phrases: "update/overwrite session/workspace?",
      icon: "bookmark",
      group: "Organize",
      effect: "undoable",
      applies: hasWindow,
      run: ([{ windowId = -1 }]) => saveWindow(windowId),
    },
    {
      name: "put-away-saved",
      title: "Put away",
      description: "Close its window",
      phrases: "stash/shelve/park/archive",
      icon: "archive",
      group: "Organize",
      effect: "undoable",
      applies: hasWindow,
      prompt: ([{ windowId = -1 }]) => putAwayPrompt({ windowIds: [windowId] }),
    },
    ...folderActions(savedTabCategory.name),
    {
      name: "remove-saved-tabs",
      title: "Remove tabs from it",
      icon: "list-cross",
      group: "Organize",
      effect: "undoable",
      applies: isSingle,
      prompt: ([{ folder }], context) => ({
        ...tabsPrompt(folder, savedTabCategory.name),
        label: `Remove from ${quoted(folder)}`,
        verb: "Remove",
        acceptMarked: (targets) => perform(removeTabs as Action, targets, context),
      }),
    },
    {
      ...moveAction,
      name: "move-saved",
      description: "To a bookmark folder",
      group: "Organize",
      prompt: async (sets) => ({
        ...(await movePrompt(sets)),
        notice: `Outside “${ROOT_TITLE}” it is an ordinary folder, and names no window. Its pins, colours and containers are kept.`,
      }),
    },
    deleteSetsAction,
  ],
};

export const bookmarkFolderCategory: Category<FolderCandidate> = {
  name: "bookmark-folder",
  noun: ["bookmark folder", "bookmark folders"],
  annotate: ({ context = "", size }) => [
    { kind: "path", text: context },
    { kind: "time", text: count(size, PAGES) },
  ],
  actions: [
    {
      name: "open-folder",
      title: "Open all",
      description: "In a new window, with subfolders as groups",
      phrases: "open bookmarks/tabs/everything",
      icon: "window-out",
      group: "Most used",
      effect: "harmless",
      intent: "accept",
      applies: isSingle,
      warning: ([{ size }]) => tooManyPagesWarning({ length: size }),
      run: ([{ folder }], context) => bringBack(folder, context, false),
    },
    ...folderActions(bookmarkCategory.name),
    moveAction,
    trashAction,
  ],
};
