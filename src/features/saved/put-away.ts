/** Putting tabs away: saving them as bookmarks, and closing only those that were saved. */

import { type Batch, type Named, namesOfFailed, outcomeOf, sentences } from "../../actions/batch";
import { confirmation } from "../../actions/confirmation";
import { asOneStep, type UndoStep } from "../../actions/undo";
import type { Warning } from "../../completion/category";
import { type Command, openNested } from "../../completion/command";
import { count, quoted, TABS } from "../../completion/format";
import { finished, type Outcome, type Reversible } from "../../completion/outcome";
import type { Prompt } from "../../completion/prompt";
import { findTab, findWindow } from "../../platform/find";
import { currentTabId } from "../../platform/tabs/tab-ids";
import { isBlank } from "../../platform/urls";
import { closeEach, editedWarning, groupsDeletedBy, type TabToClose } from "../tabs";
import { namePrompt } from "./name-prompt";
import { setName } from "./names";
import {
  type ChosenName,
  type SaveResult,
  type SaveScope,
  save,
  type TabsInScope,
  tabsInScope,
} from "./save";

const GROUP_NOTICE =
  "Groups are saved with their tabs. The browser deletes its own saved copy of a group that this empties, on all your devices.";

export function asTabsToClose({ all }: TabsInScope): TabToClose[] {
  return all.map(({ tab }) => ({ tabId: tab.id, title: tab.title ?? "", incognito: false }));
}

interface ClosingPlan {
  readonly closing: readonly TabToClose[];
  /** The tabs that stay open because their current pages were not saved. */
  readonly spared: Batch<Named>["failures"];
}

/**
 * Picks the tabs that are safe to close: those that are still blank, and those that still show the
 * page that was saved.
 */
export async function safeToClose(
  { all }: TabsInScope,
  { done, failures }: Pick<SaveResult, "done" | "failures">,
): Promise<ClosingPlan> {
  const closing: TabToClose[] = [];
  const spared: Batch<Named>["failures"][number][] = [...failures];
  for (const { tab, stored } of all) {
    const now = await findTab(await currentTabId(tab.id));
    if (!now || !(isBlank(stored.url) || done.some((one) => one.tab === tab))) continue;
    const { url, pendingUrl = url, status } = now;
    // Firefox reports a loading tab as blank until its page starts to arrive.
    const isArriving = url === "about:blank" && status === "loading" && isBlank(stored.url);
    const isLeaving = pendingUrl !== tab.url && !isBlank(pendingUrl ?? "");
    if ((url || pendingUrl) === tab.url && !isLeaving && !isArriving)
      closing.push({ tabId: tab.id, title: stored.title, incognito: false });
    else spared.push({ item: stored, reason: "It has gone on to another page." });
  }
  return { closing, spared };
}

async function saveAndClose(
  step: UndoStep,
  selection: TabsInScope,
  name: ChosenName,
  isWindow: boolean,
): Promise<Outcome> {
  const saved = await save(step, selection, name);
  const { closing, spared } = await safeToClose(selection, saved);
  const { done, failures } = await closeEach(step, closing, { keepsBrowserOpen: true });
  const { windowId, ownFolder } = selection;
  const isEmptied = windowId !== undefined && spared.length + failures.length === 0;
  // An emptied window may stay open, to keep the browser running or to hold hidden tabs. That
  // window loses its name, because it no longer has the set's tabs.
  if (ownFolder && isEmptied && (await findWindow(windowId)))
    await setName(step, windowId, undefined);
  const words = {
    success: (n: number): string =>
      sentences(`Put away ${count(n, TABS)} as ${quoted(saved.folder)}.`, saved.remark),
    advice: "Those stay open.",
  };
  // Putting marked tabs or a group away is one step of tidying up, so the prompt stays open for the
  // next step. The prompt also stays open to name the bookmarks that went to the trash.
  if (isWindow && spared.length + failures.length === 0 && !saved.remark)
    return finished(words.success(done.length));
  if (failures.length === 0) return outcomeOf({ done, failures: spared }, words);
  const others = outcomeOf({ done: [], failures: spared }, words);
  const message = sentences(
    `Saved ${count(closing.length, TABS)} as ${quoted(saved.folder)}, but ${namesOfFailed(failures)} did not close: ${failures[0].reason}`,
    saved.remark,
    others.kind === "refused" && others.message,
  );
  return { kind: "stay", message, failed: true };
}

/** Reads the scope's tabs again, because they may have changed while the user typed the name. */
function putAway(scope: SaveScope, name: ChosenName, isConfirmed: boolean): Promise<Reversible> {
  return asOneStep(`putting away ${quoted(name)}`, async (step) => {
    const selection = await tabsInScope(scope);
    const warning = !isConfirmed && (await editedWarning(asTabsToClose(selection), "Put away"));
    if (warning) return openNested(confirmPutAway, { scope, name, warning });
    return saveAndClose(step, selection, name, scope.windowIds !== undefined);
  });
}

export const confirmPutAway: Command<{ scope: SaveScope; name: ChosenName; warning: Warning }> = {
  name: "confirm-put-away",
  prompt: (_, { scope, name, warning }) => confirmation(warning, () => putAway(scope, name, true)),
};

export async function putAwayPrompt(scope: SaveScope): Promise<Prompt> {
  const selection = await tabsInScope(scope);
  const deletesGroups = (await groupsDeletedBy(asTabsToClose(selection))).length > 0;
  return namePrompt(
    {
      label: `Put away ${count(selection.all.length, TABS)} as`,
      verb: "Put away",
      notice: deletesGroups ? GROUP_NOTICE : undefined,
    },
    selection,
    (name) => putAway(scope, name, false),
  );
}
