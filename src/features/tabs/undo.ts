/** Takes back one step of the log: a closing or a move. */

import { outcomeOfUndo } from "../../actions/undo";
import type { UndoRecord } from "../../actions/undo-log";
import type { Context } from "../../completion/context";
import { count, TABS } from "../../completion/format";
import { type Outcome, stay } from "../../completion/outcome";
import { openTabs } from "../../platform/tabs/open-tabs";
import { currentTabId } from "../../platform/tabs/tab-ids";
import { tabPreview } from "../../preview/tab-preview";
import { placesOf, type TabPlace, TabPlacer } from "./places";
import { reopen } from "./reopen";
import { inPlaceOrder, type LoggedTab, tabLog } from "./tab-log";

type Step = readonly UndoRecord<LoggedTab>[];

/** Runs `work`, and then tells the earlier steps of the windows and groups that it made anew. */
function placing<T>(work: (placer: TabPlacer) => Promise<T>): Promise<T> {
  return TabPlacer.run(async (placer) => {
    const result = await work(placer);
    await tabLog.amend(({ item }) => ({ ...item, place: placer.updated(item.place) }));
    return result;
  });
}

async function undoMove(step: Step): Promise<Outcome> {
  const tabIds = await Promise.all(step.map(({ item }) => currentTabId(item.tabId)));
  const open = new Set((await placesOf(tabIds)).map(({ tab }) => tab.id));
  const { closed = [], movable = [] } = Object.groupBy(step, (_, n) =>
    open.has(tabIds[n]) ? "movable" : "closed",
  );
  await tabLog.drop(closed);
  if (movable.length === 0) return stay("What was moved has been closed since.");
  await tabPreview.vacate(tabIds);
  const { tabs } = await openTabs.get();
  const wasMovedWhole = ({ group }: TabPlace): boolean =>
    tabs.every(({ id, groupId }) => groupId !== group?.id || open.has(id));
  const restored = await placing((placer) =>
    tabLog.restore(inPlaceOrder(movable), {
      isRestored: () => false,
      restore: async ({ item }) =>
        placer.put(await currentTabId(item.tabId), item.place, wasMovedWhole(item.place)),
    }),
  );
  return outcomeOfUndo(restored, { success: (n) => `Moved back ${count(n, TABS)}.` });
}

export async function undoStep(step: Step, context: Context): Promise<Outcome> {
  if (step[0].item.change === "moved") return undoMove(step);
  const restored = await placing((placer) => reopen(step, placer, context));
  return outcomeOfUndo(restored, { success: (n) => `Reopened ${count(n, TABS)}.` });
}

/** Reopens those of these tabs, named by their first ids, that the log has as closed. */
export async function reopenClosed(tabIds: readonly number[], context: Context): Promise<Outcome> {
  const records = (await tabLog.all()).filter(
    ({ item }) => item.change === "closed" && tabIds.includes(item.tabId),
  );
  const step = records.filter(({ time }) => time === records[0].time);
  return step.length > 0 ? undoStep(step, context) : stay("Those tabs can no longer be reopened.");
}

/** Takes closed tabs, named by their first ids, out of the log, as they are back in another way. */
export function dropClosings(tabIds: readonly number[]): Promise<void> {
  return tabLog.keepOnly(({ item }) => !tabIds.includes(item.tabId));
}
