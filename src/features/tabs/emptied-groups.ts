/** The browser removes a group that loses its last tab, and Chromium deletes its saved copy too. */

import type { Warning } from "../../completion/category";
import { count, quoted, TABS } from "../../completion/format";
import { isFirefox, type TabGroups } from "../../platform/browser";
import { openTabs } from "../../platform/tabs/open-tabs";
import { currentTabId } from "../../platform/tabs/tab-ids";

/** Returns the groups whose tabs are all in `leaving`. */
export async function groupsEmptiedBy(
  leaving: readonly { readonly tabId: number }[],
): Promise<TabGroups.TabGroup[]> {
  const ids = new Set(await Promise.all(leaving.map(({ tabId }) => currentTabId(tabId))));
  const { tabs, groups } = await openTabs.get();
  return [...groups.values()].filter((group) => {
    const members = tabs.filter(({ groupId }) => groupId === group.id);
    return members.length > 0 && members.every(({ id }) => ids.has(id));
  });
}

/** Warns if an action would empty a group. `ask` words the question from the tabs and the groups. */
export async function emptiedGroupWarning(
  leaving: readonly { readonly tabId: number }[],
  ask: (tabs: string, groups: string) => string,
): Promise<Warning | undefined> {
  const groups = isFirefox ? [] : await groupsEmptiedBy(leaving);
  if (groups.length === 0) return undefined;
  const names = new Intl.ListFormat("en").format(
    groups.map(({ title }) => quoted({ title: title || "Unnamed group" })),
  );
  return {
    question: ask(
      count(leaving.length, TABS),
      groups.length === 1 ? "the group" : `${groups.length} groups`,
    ),
    consequence: `No tab would be left in ${names}. The browser then deletes its saved copy of the group too, on all your devices.`,
  };
}
