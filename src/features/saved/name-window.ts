/** Naming a window: it is saved, stays open, and is tied to its folder from then on. */

import { outcomeOf } from "../../actions/batch";
import { count, quoted, TABS } from "../../completion/format";
import { type Outcome, refuse, stay } from "../../completion/outcome";
import type { Prompt } from "../../completion/prompt";
import { browser } from "../../platform/browser";
import { allBookmarks } from "../bookmarks";
import type { FolderRef } from "./folders";
import { followNames, whenSettled } from "./follow";
import { type Name, namePrompt } from "./name-prompt";
import { save, select, suggestionFor } from "./save";
import { recordWindow, tabIdsOf, tieWindow, windowOf } from "./ties";

/** Call it from the queue. */
export async function rename(folder: FolderRef, title: string): Promise<Outcome> {
  await browser.bookmarks.update(folder.id, { title });
  allBookmarks.invalidate();
  await followNames();
  return stay(`Renamed ${quoted(folder)} to ${quoted({ title })}.`);
}

async function nameWindow(windowId: number, name: Name): Promise<Outcome> {
  const selection = await select(await tabIdsOf(windowId));
  if (selection.tie && !name.folder) return rename(selection.tie.folder, name.title);
  if (((name.folder && (await windowOf(name.folder))) ?? windowId) !== windowId)
    return refuse(`Another open window has the name ${quoted(name)}.`);
  const { folder, known, done, failures } = await save(selection, name);
  const tabs = selection.pages.map(({ stored }) => stored);
  await tieWindow(windowId, { folder, known, tabs, detours: selection.tie?.detours ?? [] });
  await recordWindow(windowId);
  return outcomeOf(
    {
      done: done.map(({ stored }) => stored),
      failures: failures.map(({ item, reason }) => ({ item: item.stored, reason })),
    },
    {
      success: (n) =>
        `Saved ${count(n, TABS)} as ${quoted(folder)}. The saved copy follows the window from now on.`,
    },
  );
}

export async function nameWindowPrompt(windowId: number): Promise<Prompt> {
  const selection = await whenSettled(async () => select(await tabIdsOf(windowId)));
  return namePrompt(
    { label: "Name the window", verb: "Name" },
    await suggestionFor(selection),
    (name) => whenSettled(() => nameWindow(windowId, name)),
  );
}
