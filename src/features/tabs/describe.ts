/** Describes open tabs and windows in the form in which they are stored. */

import { innerUrl } from "../../match/pages/identity";
import { isFirefox, type Windows } from "../../platform/browser";
import type { OpenTab } from "../../platform/tabs/open-tabs";
import type { StoredBounds, StoredTab } from "../../settings/stored-tab";
import { placesOf } from "./places";

export interface DescribedTab {
  readonly tab: OpenTab;
  readonly stored: StoredTab;
}

/** Describes the open tabs among `tabIds`, in the order of their windows and tab strips. */
export async function describeTabs(tabIds: readonly number[]): Promise<DescribedTab[]> {
  const placed = await placesOf(tabIds);
  const groupIds = [...new Set(placed.flatMap(({ place }) => place.group?.id ?? []))];
  return placed.map(({ tab, place: { pinned, group } }) => {
    const { url, title = "", container } = tab;
    const stored: StoredTab = { url: innerUrl(url), title, pinned };
    if (isFirefox) stored.container = container ? { id: container.id, name: container.name } : null;
    if (group) {
      const { id, title: name = "", color, collapsed } = group;
      stored.group = { number: groupIds.indexOf(id), title: name, color, collapsed };
    }
    return { tab, stored };
  });
}

export function boundsOf({ left, top, width, height, state }: Windows.Window): StoredBounds {
  return { left, top, width, height, isMaximized: state === "maximized" || state === "fullscreen" };
}
