/**
 * Switching to a saved set: the current window's tabs are put away, and the set's tabs replace them
 * in the same window.
 */

import { isSingle, namesOfFailed, sentences } from "../../actions/batch";
import { confirmation } from "../../actions/confirmation";
import { goToTab } from "../../actions/navigation";
import { asOneStep, type UndoStep } from "../../actions/undo";
import type { Candidate } from "../../completion/candidate";
import type { Action, Warning } from "../../completion/category";
import { type Command, openNested } from "../../completion/command";
import type { Context } from "../../completion/context";
import { count, quoted, TABS } from "../../completion/format";
import { type Outcome, type Reversible, refuse } from "../../completion/outcome";
import { earlierWindow } from "../earlier-windows";
import {
  closeEach,
  editedWarning,
  emptiedGroupWarning,
  OPENED_STORED_TABS,
  openStoredTabs,
  type TabToOpen,
  tooManyTabs,
} from "../tabs";
import { dropUndoOfSaves, tabsToOpen } from "./bring-back";
import { type FolderRef, folderRefOf, savedSets } from "./folders";
import { namePrompt } from "./name-prompt";
import { folderNamed, setName, windowNameOf, windowOfFolder } from "./names";
import { asTabsToClose, safeToClose } from "./put-away";
import {
  type ChosenName,
  save,
  type TabsInScope,
  tabsInScope,
  tabsToDrop,
  titlesOrCount,
} from "./save";

/**
 * What to switch to: a saved set, which has a `folder`, or an earlier window, whose key is `id`.
 */
interface SwitchTarget extends Pick<Candidate, "id" | "title"> {
  readonly folder?: FolderRef;
  readonly windowId?: number;
}

/** A switch, with the answers that the user has given so far. */
interface SwitchRequest {
  readonly to: SwitchTarget;
  /** The name under which to put the current window away, if that window has no name yet. */
  readonly name?: ChosenName;
  /** Set once the user has been shown this warning. */
  readonly warning?: Warning;
}

async function read({
  id,
  folder,
}: SwitchTarget): Promise<{ tabs: TabToOpen[]; folder?: FolderRef }> {
  if (folder) return { tabs: await tabsToOpen(folder), folder };
  const record = await earlierWindow(id);
  const folders = (await savedSets()).map(folderRefOf);
  return { tabs: record.tabs, folder: record.name && folderNamed(record.name, folders) };
}

/**
 * Collects every warning into one confirmation, because the prompt closes after a switch and can
 * report nothing then.
 */
async function warningOf(
  to: SwitchTarget,
  selection: TabsInScope,
  size: number,
): Promise<Warning | undefined> {
  const [closing, leaving] = [asTabsToClose(selection), await tabsToDrop(selection)];
  const consequence = sentences(
    leaving.length > 0 && `Saving this window drops ${titlesOrCount(leaving)} from its saved tabs.`,
    (await editedWarning(closing, "Put away"))?.consequence,
    (await emptiedGroupWarning(closing, "Put away"))?.consequence,
    tooManyTabs(size) && `It opens ${count(size, TABS)}.`,
  );
  return consequence ? { question: `Switch to ${quoted(to)}`, consequence } : undefined;
}

async function replaceTabs(
  step: UndoStep,
  request: SwitchRequest,
  context: Context,
): Promise<Outcome> {
  const { windowId, incognito } = context.origin;
  if (incognito) return refuse("A private window cannot be put away.");
  const { tabs, folder } = await read(request.to);
  const selection = await tabsInScope({ windowIds: [windowId] });
  const { pages, ownFolder } = selection;
  if (folder && (await windowOfFolder(folder)) !== undefined)
    return refuse(`${quoted(folder)} is already open.`);
  const name = request.name ?? (ownFolder && { title: ownFolder.title, folder: ownFolder });
  if (folder && name?.folder?.id === folder.id)
    return refuse(`This window needs another name than ${quoted(folder)}.`);
  if (pages.length > 0 && !name) return openNested(askToSwitch, request);
  const warning = !request.warning && (await warningOf(request.to, selection, tabs.length));
  if (warning) return openNested(askToSwitch, { ...request, warning });

  const saved = name && pages.length > 0 ? await save(step, selection, name) : undefined;
  const { closing, spared } = await safeToClose(selection, saved ?? { done: [], failures: [] });
  if (spared.length > 0)
    return refuse(
      `Nothing was closed, as ${namesOfFailed(spared)} could not be saved: ${spared[0].reason}`,
    );
  return openStoredTabs(tabs, context, {
    windowId,
    async onShown(_, shownTabId) {
      await step.record(OPENED_STORED_TABS, shownTabId);
      // The new tab is activated first. Closing the active tab would make the browser activate, and
      // so wake, each of the old tabs in turn.
      await goToTab(shownTabId);
      await closeEach(step, closing);
      await setName(step, windowId, folder && windowNameOf(folder));
      if (folder && folder.id !== saved?.folder.id) await dropUndoOfSaves(folder);
    },
  });
}

function switchTo(request: SwitchRequest, context: Context): Promise<Reversible> {
  return asOneStep(`switching to ${quoted(request.to)}`, (step) =>
    replaceTabs(step, request, context),
  );
}

/**
 * Asks for confirmation if the request has a warning, and otherwise for the current window's name.
 */
export const askToSwitch: Command<SwitchRequest> = {
  name: "switch-window",
  async prompt(context, request) {
    if (request.warning) return confirmation(request.warning, () => switchTo(request, context));
    const selection = await tabsInScope({ windowIds: [context.origin.windowId] });
    return namePrompt(
      { label: `Put away ${count(selection.all.length, TABS)} as`, verb: "Switch" },
      selection,
      (name) => switchTo({ ...request, name }, context),
    );
  },
};

export const switchToSavedAction: Action<SwitchTarget> = {
  name: "switch-to-saved",
  title: "Switch to it",
  description: "Put this window away, and bring these tabs here",
  phrases: "swap/change/switch session/workspace?",
  icon: "arrow",
  group: "Most used",
  effect: "undoable",
  applies: (targets, { origin }) =>
    isSingle(targets) && targets[0].windowId === undefined && !origin.incognito,
  run: ([{ id, title, folder }], context) => switchTo({ to: { id, title, folder } }, context),
};
