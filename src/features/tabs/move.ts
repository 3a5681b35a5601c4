/** Moving tabs: within a window, between groups, or to another window. */

import { titleOrCount } from "../../actions/batch";
import { goToTab } from "../../actions/navigation";
import { newWindow } from "../../actions/new-window";
import { asOneStep, type UndoStep } from "../../actions/undo";
import type { Action } from "../../completion/category";
import { count, TABS } from "../../completion/format";
import { DONE, type Outcome, type Reversible, reasonOf, refuse } from "../../completion/outcome";
import type { Prompt } from "../../completion/prompt";
import type { Source } from "../../completion/source";
import { browser, isFirefox } from "../../platform/browser";
import { moveToEndOf } from "../../platform/tabs/edits";
import { queryNormalTabs } from "../../platform/tabs/open-tabs";
import { rejoinSplits, splitsOf } from "../../platform/tabs/splits";
import { currentTabId, currentTabIds } from "../../platform/tabs/tab-ids";
import { tabPreview } from "../../preview/tab-preview";
import { editTabs } from "./edit";
import { protectHiddenTabs } from "./opened";
import type { TabCandidate } from "./sources";
import { logTabs } from "./tab-log";
import { MOVED_TABS } from "./undo";
import { emptiedGroupWarning } from "./warnings";
import { type WindowCandidate, windowSource } from "./window-source";

/** Sorts tabs into tab strip order, since rows can be marked in any order. */
export function inStripOrder(tabs: readonly TabCandidate[]): TabCandidate[] {
  return tabs.toSorted((a, b) => a.windowId - b.windowId || a.index - b.index);
}

export interface TabMove {
  /** The verb in the undo step's name, such as “sorting”. */
  readonly verb: string;
  readonly tabs: readonly TabCandidate[];
  /** The destination window. If this is absent, each tab stays in its own window. */
  readonly to?: number | "new window";
}

/**
 * Runs `move` as part of an undo step, whose undo restores the tabs' positions, pins and groups.
 * Hidden tabs are kept from closing with an emptied window, and a split view is rejoined if both of
 * its tabs moved. `destinationOf` gives the window that a tab goes to, if that may be another.
 */
export async function recordMove(
  step: UndoStep,
  tabIds: readonly number[],
  destinationOf: (tabId: number) => TabMove["to"],
  move: () => Promise<Outcome>,
): Promise<Outcome> {
  const open = await queryNormalTabs();
  const splits = splitsOf(open, tabIds);
  // Firefox moves both tabs of a split view when either is moved.
  const moving = isFirefox ? [...tabIds, ...splits.flat()] : tabIds;
  const leaving = open
    .filter(
      ({ id, windowId }) => moving.includes(id) && windowId !== (destinationOf(id) ?? windowId),
    )
    .map(({ id }) => id);
  await tabPreview.vacate(tabIds);
  await protectHiddenTabs(step, leaving);
  const change = await step.record(MOVED_TABS, await logTabs(tabIds));
  const outcome = await move().catch((error: unknown) => refuse(reasonOf(error)));
  if (outcome.kind === "refused") await change.amend(() => undefined);
  await rejoinSplits(splits);
  return outcome;
}

/** Runs `move` as one undo step. */
export function asOneMove(
  { verb, tabs, to }: TabMove,
  move: () => Promise<Outcome>,
): Promise<Reversible> {
  return asOneStep(`${verb} ${titleOrCount(tabs, TABS)}`, async (step) =>
    recordMove(step, await currentTabIds(tabs), () => to, move),
  );
}

/** Runs `moveOne` on each tab in turn, as one undo step. */
export function rearrange(
  move: TabMove,
  success: (tabs: string) => string,
  moveOne: (tabId: number) => Promise<unknown>,
): Promise<Reversible> {
  return asOneMove(move, () => editTabs(move.tabs, success, moveOne));
}

async function moveToNewWindow(tabs: readonly TabCandidate[]): Promise<Outcome> {
  const [first] = tabs;
  const tabId = await currentTabId(first.tabId);
  const { id = -1 } = await newWindow({ tabId, incognito: first.incognito });
  if (first.pinned) await browser.tabs.update(tabId, { pinned: true });
  const moved = await editTabs(
    tabs,
    (some) => `Moved ${some}.`,
    (one) => moveToEndOf(id, one),
  );
  if (moved.kind !== "stay" || moved.failed) return moved;
  await goToTab(first.tabId);
  return DONE;
}

/**
 * Asks for a destination window, leaving out a window that already has all of `tabs`. If the user
 * chooses a new window, `move` is called without an id.
 */
export function windowPrompt(
  what: string,
  tabs: readonly TabCandidate[],
  move: (windowId?: number) => Promise<Outcome>,
): Prompt {
  const fresh: Source = {
    name: "new-window",
    title: "New",
    category: "text",
    items: () => [{ id: "new", title: "A new window", icon: { glyph: "add" } }],
    action: () => move(),
  };
  const existing: Source<WindowCandidate> = {
    ...windowSource,
    action: ({ windowId }) => move(windowId),
  };
  return {
    label: `Move ${what} to`,
    placeholder: "Window",
    verb: "Move",
    match: "required",
    sources: [existing, fresh],
    predicate: (target) => !tabs.every(({ windowId }) => String(windowId) === target.id),
  };
}

export const moveToWindow: Action<TabCandidate> = {
  name: "move-to-window",
  title: "Move to a window",
  phrases:
    "move/send/split tab? new/another/other/own window, move tab, ~detach, detach/undock tab, pop/tear/pull/break out/off tab, pop/tear/pull tab out/off",
  icon: "arrow-out",
  group: "Organize",
  effect: "undoable",
  warning: (tabs) => emptiedGroupWarning(tabs, "Move"),
  prompt(marked) {
    const tabs = inStripOrder(marked);
    return windowPrompt(count(tabs.length, TABS), tabs, (windowId) =>
      windowId === undefined
        ? asOneMove({ verb: "moving", tabs, to: "new window" }, () => moveToNewWindow(tabs))
        : rearrange(
            { verb: "moving", tabs, to: windowId },
            (some) => `Moved ${some}.`,
            (tabId) => moveToEndOf(windowId, tabId),
          ),
    );
  },
};
