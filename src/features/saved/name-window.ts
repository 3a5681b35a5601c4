/** Naming and saving a window without closing it, and renaming a saved set. */

import { outcomeOf, sentences, throwIfFailed } from "../../actions/batch";
import { asOneStep, type UndoStep } from "../../actions/undo";
import { type Command, openNested } from "../../completion/command";
import { count, quoted, TABS } from "../../completion/format";
import { type Outcome, type Reversible, refuse, stay } from "../../completion/outcome";
import type { Prompt } from "../../completion/prompt";
import { isOwnUrl } from "../../platform/browser";
import { BookmarkEditor } from "../bookmarks";
import { detailsOf, storeDetails } from "./details";
import { type FolderRef, savedSets, savedSetTitled } from "./folders";
import { namePrompt } from "./name-prompt";
import { folderOfWindow, refreshNames, setName, windowNameOf, windowOfFolder } from "./names";
import { type ChosenName, save, type TabsInScope, tabsInScope } from "./save";

async function renameFolder(step: UndoStep, folder: FolderRef, title: string): Promise<FolderRef> {
  const isSavedSet = (await savedSets()).some(({ id }) => id === folder.id);
  const namesake = isSavedSet ? await savedSetTitled(title) : undefined;
  if (namesake && namesake.id !== folder.id)
    throw new Error(`Other saved tabs are already named ${quoted(namesake)}.`);
  throwIfFailed((await new BookmarkEditor(step).update([{ id: folder.id, title }])).failures);
  const renamed = { ...folder, title };
  // The details need the new title, because a folder restored from the trash finds them by title.
  if (isSavedSet) await storeDetails({ ...(await detailsOf(folder)), folder: renamed });
  await refreshNames();
  return renamed;
}

export function rename(folder: FolderRef, title: string): Promise<Reversible> {
  return asOneStep(`renaming ${quoted(folder)}`, async (step) =>
    stay(`Renamed ${quoted(folder)} to ${quoted(await renameFolder(step, folder, title))}.`),
  );
}

async function saveAs(
  step: UndoStep,
  windowId: number,
  selection: TabsInScope,
  name: ChosenName,
): Promise<Outcome> {
  const saved = await save(step, selection, name);
  await setName(step, windowId, windowNameOf(saved.folder));
  const success = (n: number): string =>
    sentences(`Saved ${count(n, TABS)} as ${quoted(saved.folder)}.`, saved.remark);
  return outcomeOf(saved, { success });
}

/**
 * Saves a window under a name. If the window already has a name and the chosen name is new, the
 * window's folder is renamed.
 */
function nameWindow(windowId: number, name: ChosenName): Promise<Reversible> {
  return asOneStep(`saving ${quoted(name)}`, async (step) => {
    const selection = await tabsInScope({ windowIds: [windowId] });
    const { ownFolder } = selection;
    if (((name.folder && (await windowOfFolder(name.folder))) ?? windowId) !== windowId)
      return refuse(`Another open window has the name ${quoted(name)}.`);
    const folder = name.folder ?? (ownFolder && (await renameFolder(step, ownFolder, name.title)));
    return saveAs(step, windowId, selection, { ...name, folder });
  });
}

/**
 * Changes a window's name as part of an undo step, and never writes over saved tabs. A named window
 * has its saved set renamed, and another window is saved as a new set. Without a `title`, the
 * window loses its name and the set stays.
 */
export async function renameWindow(
  step: UndoStep,
  windowId: number,
  title?: string,
): Promise<void> {
  if (title === undefined) return setName(step, windowId);
  const folder = await folderOfWindow(windowId);
  if (folder) return void (await renameFolder(step, folder, title));
  const namesake = await savedSetTitled(title);
  if (namesake) throw new Error(`Other saved tabs are already named ${quoted(namesake)}.`);
  const tabs = await tabsInScope({ windowIds: [windowId] });
  // The page on which the name was typed is often in that window.
  const pages = tabs.pages.filter(({ stored }) => !isOwnUrl(stored.url));
  const saved = await save(step, { ...tabs, pages }, { title });
  await setName(step, windowId, windowNameOf(saved.folder));
  throwIfFailed(saved.failures);
}

export async function nameWindowPrompt(windowId: number): Promise<Prompt> {
  return namePrompt(
    { label: "Name the window", verb: "Name" },
    await tabsInScope({ windowIds: [windowId] }),
    (name) => nameWindow(windowId, name),
  );
}

export const nameWindowCommand: Command<number | undefined> = {
  name: "name-window",
  title: "Name this window",
  description: "Save its tabs under a name, and keep them open",
  phrases:
    "rename/label/title window/session/workspace, name session/workspace, set/change/edit/give? window name/title, new/create session/workspace, bookmark all? open? tabs, bookmark window",
  isQuestion: true,
  prompt: ({ origin }, windowId) => nameWindowPrompt(windowId ?? origin.windowId),
};

/** Saves a window in its saved set. If the window has no name, this asks for one. */
export async function saveWindow(windowId: number): Promise<Reversible> {
  const title = (await folderOfWindow(windowId))?.title ?? "";
  return asOneStep(`saving ${quoted({ title })}`, async (step) => {
    const selection = await tabsInScope({ windowIds: [windowId] });
    const { ownFolder: folder } = selection;
    if (!folder) return openNested(nameWindowCommand, windowId);
    return saveAs(step, windowId, selection, { title: folder.title, folder });
  });
}
