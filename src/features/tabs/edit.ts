/** Edits tabs in batches. Muting, duplicating and putting to sleep are each one undo step. */

import { runBatch, titleOrCount } from "../../actions/batch";
import { asOneStep, type ChangeKind, type UndoStep } from "../../actions/undo";
import { count, TABS } from "../../completion/format";
import type { Outcome, Reversible } from "../../completion/outcome";
import { sleep } from "../../platform/async";
import { browser, isFirefox } from "../../platform/browser";
import { findTab } from "../../platform/find";
import { retryTabEdit } from "../../platform/tabs/edits";
import { asOpenTab, type OpenTab, openTabs } from "../../platform/tabs/open-tabs";
import { currentTabId, firstTabIds } from "../../platform/tabs/tab-ids";
import { tabPreview } from "../../preview/tab-preview";
import { noteOpened } from "./opened";
import type { TabCandidate } from "./sources";

/**
 * Runs `edit` on each tab, and reports the result. `success` builds the message from the number of
 * tabs that succeeded, which it receives as text such as “3 tabs”.
 */
export function editTabs(
  tabs: readonly TabCandidate[],
  success: (tabs: string) => string,
  edit: (tabId: number) => Promise<unknown>,
): Promise<Outcome> {
  return runBatch(tabs, { success: (n) => success(count(n, TABS)) }, ({ tabId }) =>
    retryTabEdit(() => currentTabId(tabId).then(edit)),
  ).finally(() => openTabs.invalidate());
}

/** The state that a tab had before a command changed it. */
interface EarlierTabState {
  /** The tab's first id. */
  readonly tabId: number;
  readonly muted?: boolean;
  readonly wasAwake?: true;
}

const WAKE_CHECKS = 20;
const WAKE_CHECK_MS = 50;

/**
 * Reloads a sleeping tab. While Chromium is still putting a tab to sleep, it reports the tab as
 * loading and ignores a reload, so this waits first.
 */
async function wake(tabId: number): Promise<void> {
  for (let n = 0; n < WAKE_CHECKS && (await browser.tabs.get(tabId)).status === "loading"; n++)
    await sleep(WAKE_CHECK_MS);
  await browser.tabs.reload(tabId);
}

export const TAB_STATES: ChangeKind<readonly EarlierTabState[]> = {
  name: "tab-states",
  async undo({ data }) {
    for (const { tabId, muted, wasAwake } of data) {
      const tab = await findTab(await currentTabId(tabId));
      if (tab && muted !== undefined) await browser.tabs.update(tab.id, { muted });
      if (tab?.discarded && wasAwake) await wake(tab.id ?? -1);
    }
    return undefined;
  },
};

/** Records a tab's earlier state in an undo step, unless the tab is private. */
async function noteState(
  step: UndoStep,
  { id, incognito }: OpenTab,
  state: Omit<EarlierTabState, "tabId">,
): Promise<void> {
  if (!incognito) step.note(TAB_STATES, { tabId: (await firstTabIds())(id), ...state });
}

/**
 * Edits each tab, as one undo step. `verb` names the step, as in “muting”, and `done` starts the
 * message, as in “Muted”.
 */
function editInOneStep(
  verb: string,
  done: string,
  tabs: readonly TabCandidate[],
  edit: (tab: OpenTab, step: UndoStep) => Promise<void>,
): Promise<Reversible> {
  return asOneStep(`${verb} ${titleOrCount(tabs, TABS)}`, (step) =>
    editTabs(
      tabs,
      (some) => `${done} ${some}.`,
      async (tabId) => edit(asOpenTab(await browser.tabs.get(tabId)), step),
    ),
  );
}

export function setMuted(tabs: readonly TabCandidate[], muted: boolean): Promise<Reversible> {
  const [verb, done] = muted ? ["muting", "Muted"] : ["unmuting", "Unmuted"];
  return editInOneStep(verb, done, tabs, async (tab, step) => {
    await browser.tabs.update(tab.id, { muted });
    await noteState(step, tab, { muted: tab.mutedInfo?.muted ?? false });
  });
}

export function duplicate(tabs: readonly TabCandidate[]): Promise<Reversible> {
  return tabPreview.keepingFocus(() =>
    editInOneStep("duplicating", "Duplicated", tabs, async ({ id, windowId, url }, step) => {
      const [active] = await browser.tabs.query({ windowId, active: true });
      // Chromium always activates the copy, so the previous tab is activated again afterwards.
      noteOpened(step, await browser.tabs.duplicate(id), { url });
      await browser.tabs.update(active.id, { active: true });
    }),
  );
}

export function putToSleep(tabs: readonly TabCandidate[]): Promise<Reversible> {
  return editInOneStep("putting to sleep", "Put to sleep", tabs, async (tab, step) => {
    await tabPreview.endFor(tab.id);
    const { active, discarded } = await browser.tabs.get(tab.id);
    if (active) throw new Error("A window’s active tab cannot sleep.");
    if (discarded) return;
    await browser.tabs.discard(tab.id);
    // Firefox does not discard a page with unsaved work, and reports no error.
    if (isFirefox && !(await browser.tabs.get(tab.id)).discarded)
      throw new Error("The page has unsaved work.");
    await noteState(step, tab, { wasAwake: true });
  });
}
