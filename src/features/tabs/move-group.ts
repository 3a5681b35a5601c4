/**
 * Moves a group as a whole. Moving its tabs one by one would dissolve the group, and make Chromium
 * delete the group's saved copy.
 */

import { newWindow } from "../../actions/new-window";
import { browser, isFirefox, type Windows } from "../../platform/browser";
import { closeOwnTab, retryTabEdit } from "../../platform/tabs/edits";

export async function moveGroup(groupId: number, windowId: number, index = -1): Promise<void> {
  await retryTabEdit(() => browser.tabGroups.move(groupId, { windowId, index }));
}

/**
 * Resolves to the new window's id. A window cannot be created from a group, so the window starts
 * with a blank tab, which is closed after the move.
 */
export async function moveGroupToNewWindow(
  groupId: number,
  options: Pick<Windows.CreateCreateDataType, "incognito" | "focused">,
): Promise<number> {
  // In Chromium the default New Tab page is best, because it stays out of the recently closed list.
  // In Firefox the default would load the home page.
  const url = isFirefox ? "about:blank" : undefined;
  const { id = -1, tabs = [] } = await newWindow({ ...options, url });
  try {
    await moveGroup(groupId, id);
  } finally {
    for (const tab of tabs) await closeOwnTab(tab.id ?? -1);
  }
  return id;
}
