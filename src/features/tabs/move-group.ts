/** Moving a group as a whole. Only so does it stay the same group, and keep Chromium's saved copy. */

import { browser, isFirefox, type Windows } from "../../platform/browser";
import { closeOwnTab, retryTabEdit } from "../../platform/tabs/edits";

export async function moveGroup(groupId: number, windowId: number, index = -1): Promise<void> {
  await retryTabEdit(() => browser.tabGroups.move(groupId, { windowId, index }));
}

/** Resolves to the window's id. No window can start with a group, so it has a blank tab at first. */
export async function moveGroupToNewWindow(
  groupId: number,
  options: Pick<Windows.CreateCreateDataType, "incognito" | "focused">,
): Promise<number> {
  // Chromium leaves its new tab page out of the recently closed. Firefox would load the home page.
  const url = isFirefox ? "about:blank" : undefined;
  const { id = -1, tabs = [] } = await browser.windows.create({ ...options, url });
  try {
    await moveGroup(groupId, id);
  } finally {
    for (const tab of tabs) await closeOwnTab(tab.id ?? -1);
  }
  return id;
}
