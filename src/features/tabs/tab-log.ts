/** The undo log of the tabs that were closed or moved through the prompt. */

import { MAX_UNDO_STEPS } from "../../actions/undo";
import { UndoLog, type UndoRecord } from "../../actions/undo-log";
import type { Tabs } from "../../platform/browser";
import type { Container } from "../../platform/containers";
import { Stored } from "../../platform/stored";
import { openTabs } from "../../platform/tabs/open-tabs";
import { firstTabIds } from "../../platform/tabs/tab-ids";
import { placesOf, type TabPlace } from "./places";

/** A tab as it was before it was closed or moved. */
export interface LoggedTab {
  readonly change: "closed" | "moved";
  /** The tab's first id, which it keeps through sleeping, and through closing and undo. */
  readonly tabId: number;
  readonly url: string;
  readonly title: string;
  readonly place: TabPlace;
  readonly mutedInfo?: Tabs.MutedInfo;
  readonly container?: Container;
  /** The highest id of any tab at the time. Tabs with higher ones were opened since. */
  readonly lastTabId: number;
  /** The tab's entry among the browser's recently closed, once that is known. */
  readonly sessionId?: string;
}

export const tabLog = new UndoLog<LoggedTab>(
  new Stored<readonly UndoRecord<LoggedTab>[]>({ area: "session", key: "closed-tabs", empty: [] }),
  { maxSteps: MAX_UNDO_STEPS },
);

/** Records tabs as one step of undo, in the order given. Nothing about a private tab is stored. */
export async function logTabs(
  change: LoggedTab["change"],
  tabIds: readonly number[],
): Promise<UndoRecord<LoggedTab>[]> {
  const [placed, firstId] = await Promise.all([placesOf(tabIds), firstTabIds()]);
  const lastTabId = (await openTabs.get()).tabs.reduce((last, { id }) => Math.max(last, id), 0);
  return tabLog.add(
    placed
      .filter(({ tab }) => !tab.incognito)
      .sort((a, b) => tabIds.indexOf(a.tab.id) - tabIds.indexOf(b.tab.id))
      .map(({ tab: { id, url, title = "", mutedInfo, container }, place }) => {
        return { change, tabId: firstId(id), url, title, place, mutedInfo, container, lastTabId };
      }),
  );
}

/** Sorts a step's records into the order in which a `TabPlacer` needs them. */
export function inPlaceOrder(step: readonly UndoRecord<LoggedTab>[]): UndoRecord<LoggedTab>[] {
  return step.toSorted((a, b) => a.item.place.index - b.item.place.index);
}
