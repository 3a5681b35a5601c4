import { outcomeOf } from "../../actions/batch";
import { goToTab, jumpToTab } from "../../actions/navigation";
import type { Context } from "../../completion/context";
import { count, TABS } from "../../completion/format";
import { DONE, type Outcome } from "../../completion/outcome";
import { report } from "../../platform/problems";
import { tabPreview } from "../../preview/tab-preview";
import type { StoredTab } from "../../settings/stored-tab";
import type { Opening } from "./open-stored";

const ADVICE = "Those stay saved.";

/**
 * Goes to tabs that are being opened. If some were skipped, the prompt stays to name them, and the
 * user lands there when it closes.
 */
export async function goToOpened<T extends StoredTab>(
  tabs: readonly T[],
  { windowId, shownTabId, skipped, finished }: Opening<T>,
  context: Context,
): Promise<Outcome> {
  const words = { success: (n: number) => `Opened ${count(n, TABS)}.`, advice: ADVICE };
  finished
    .then(({ failures }) => {
      const outcome = outcomeOf({ done: [], failures }, words);
      if (outcome.kind === "refused") throw new Error(outcome.message);
    })
    .catch(report("Could not open every tab."));
  if (skipped.length === 0) {
    // A jump closes a New Tab page, which in this same window would shift the tabs still being placed.
    const isHere = windowId === context.origin.windowId;
    await (isHere ? goToTab(shownTabId) : jumpToTab(shownTabId, context));
    return DONE;
  }
  await tabPreview.setLandingTab(shownTabId);
  const done = tabs.filter((tab) => !skipped.some(({ item }) => item === tab));
  return outcomeOf({ done, failures: skipped }, words);
}
