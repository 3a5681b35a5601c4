/** Links open windows to saved sets. A named window carries the name of one set. */

import type { ChangeKind, UndoStep } from "../../actions/undo";
import { browser } from "../../platform/browser";
import { type WindowName, windowNames } from "../../platform/tabs/window-names";
import { type FolderRef, findFolder, folderRefOf, savedSets } from "./folders";

export function windowNameOf({ id, added, title }: FolderRef): WindowName {
  return { name: title, id, added };
}

/** Finds the folder that a window's name refers to. */
export function folderNamed(
  { name, id, added }: WindowName,
  folders: readonly FolderRef[],
): FolderRef | undefined {
  return findFolder(folders, { id, added, title: name }, (folder) => folder);
}

/** The open windows that have a name, with their folders. */
export async function namedWindows(): Promise<{ windowId: number; folder?: FolderRef }[]> {
  const names = Object.entries(await windowNames.read());
  const folders = names.length > 0 ? (await savedSets()).map(folderRefOf) : [];
  return names.map(([id, name]) => ({ windowId: Number(id), folder: folderNamed(name, folders) }));
}

export async function folderOfWindow(windowId: number): Promise<FolderRef | undefined> {
  return (await namedWindows()).find((one) => one.windowId === windowId)?.folder;
}

export async function windowOfFolder({ id }: FolderRef): Promise<number | undefined> {
  return (await namedWindows()).find(({ folder }) => folder?.id === id)?.windowId;
}

/**
 * Renames the windows whose folders were renamed. Removes the name of a window that has closed, or
 * whose folder has been deleted.
 */
export async function refreshNames(): Promise<void> {
  const named = await namedWindows();
  const open = named.length > 0 ? await browser.windows.getAll() : [];
  for (const { windowId, folder } of named) {
    const isOpen = open.some(({ id }) => id === windowId);
    await windowNames.set(windowId, isOpen && folder ? windowNameOf(folder) : undefined);
  }
}

/** The undo record of naming a window. Its data is the window's previous name. */
export const WINDOW_NAMED: ChangeKind<{ readonly windowId: number; readonly name?: WindowName }> = {
  name: "window-named",
  undo: ({ data }) => windowNames.set(data.windowId, data.name).then(() => undefined),
};

/** Sets or removes a window's name, as part of an undo step. */
export async function setName(step: UndoStep, windowId: number, name?: WindowName): Promise<void> {
  await step.record(WINDOW_NAMED, { windowId, name: (await windowNames.read())[windowId] });
  await windowNames.set(windowId, name);
}
