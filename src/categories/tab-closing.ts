import type { Outcome } from "../completion/outcome";
import { count, TABS } from "../completion/wording";
import { browser } from "../platform/browser";
import { pause } from "../platform/in-turn";
import { editingTabs } from "../platform/tab-edits";
import { presentId } from "../stores/tab-ids";
import { openTabs } from "../stores/tabs";
import { type ClosedTab, losses } from "../stores/undo";
import { attemptEach, outcomeOf } from "./batch";

export interface Closable {
  readonly tabId: number;
  readonly title: string;
  readonly incognito: boolean;
}

/** A page with unsaved work asks before it closes, and `tabs.remove` waits for the answer. */
const PATIENCE_MS = 3000;

/** Nothing about a private tab is stored, so closing one cannot be undone. */
export function closingWarning(tabs: readonly Pick<Closable, "incognito">[]): string | undefined {
  const { length } = tabs.filter(({ incognito }) => incognito);
  return length > 0
    ? `Close ${count(length, ["private tab", "private tabs"])} for good`
    : undefined;
}

export async function closeTabs(listed: readonly Closable[]): Promise<Outcome> {
  const targets: Closable[] = await Promise.all(
    listed.map(async (one) => ({ ...one, tabId: await presentId(one.tabId) })),
  );
  openTabs.invalidate();
  const { tabs, groups } = await openTabs.get();
  const records = new Map<number, ClosedTab>();
  for (const { id, url, title = "", windowId, index, pinned, groupId = -1, incognito } of tabs) {
    if (!incognito)
      records.set(id, { url, title, windowId, index, pinned, group: groups.get(groupId) });
  }
  const recordsOf = (some: readonly Closable[]): ClosedTab[] =>
    some.flatMap(({ tabId }) => records.get(tabId) ?? []);
  await losses.push({ kind: "tabs", items: recordsOf(targets) });

  const asking = new Set<Closable>();
  const batch = await attemptEach(targets, async (target) => {
    const closing = editingTabs(() => browser.tabs.remove(target.tabId)).then(() => true);
    if (await Promise.race([closing, pause(PATIENCE_MS)])) return;
    asking.add(target);
    throw new Error("the page is asking whether to leave.");
  });
  const lost = recordsOf([...batch.done, ...asking]);
  await losses.amend({ kind: "tabs", items: lost });
  openTabs.invalidate();
  return outcomeOf(batch, { verb: "Closed", noun: TABS, undoable: lost.length > 0 });
}
