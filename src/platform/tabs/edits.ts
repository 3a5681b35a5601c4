import { reasonOf } from "../../completion/outcome";
import { sleep } from "../async";
import { browser, isFirefox, type Tabs } from "../browser";
import { CLOSED, CLOSED_ENTRY_GONE, ignore } from "../expected-errors";
import { findTab } from "../find";
import { report } from "../problems";

/** The browser treats an index that is too large as the end of the tab strip. */
export const LAST_INDEX = 2 ** 30;

const RETRIES = 20;
const RETRY_MS = 50;

/**
 * Runs an edit of tabs, and retries it for a second while Chromium refuses because the user is
 * dragging a tab.
 */
export async function retryTabEdit<T>(edit: () => Promise<T>, retries = RETRIES): Promise<T> {
  try {
    return await edit();
  } catch (error) {
    if (retries === 0 || !reasonOf(error).includes("cannot be edited right now")) throw error;
    await sleep(RETRY_MS);
    return retryTabEdit(edit, retries - 1);
  }
}

/**
 * Moves a tab to the end of another window, or a pinned tab to the end of that window's pinned
 * tabs.
 */
export async function moveToEndOf(windowId: number, tabId: number): Promise<void> {
  const { pinned, windowId: from } = await browser.tabs.get(tabId);
  if (pinned && from === windowId) return;
  // Firefox skips, without an error, a pinned tab that is sent among the unpinned ones.
  const index = pinned ? (await browser.tabs.query({ windowId, pinned })).length : -1;
  await browser.tabs.move(tabId, { windowId, index });
  if ((await browser.tabs.get(tabId)).windowId !== windowId)
    throw new Error("The browser did not move it.");
  // Chromium unpins a tab that changes windows.
  if (pinned) await browser.tabs.update(tabId, { pinned });
}

/**
 * Closes a tab that the extension opened, and in Firefox removes the tab from the recently closed
 * list. In Chromium the tab stays listed: the only way to remove it is to delete history, which
 * would also delete the browser's last session.
 */
export async function closeOwnTab(tabId: number): Promise<void> {
  const tab = await findTab(tabId);
  if (!tab) return;
  const since = Date.now();
  await retryTabEdit(() => browser.tabs.remove(tabId)).catch(
    report("Could not close the tab.", CLOSED),
  );
  await forgetClosed(({ url }, time) => url === tab.url && time >= since);
}

/**
 * Removes from Firefox's recently closed list each tab that passes `test`, and each window whose
 * only tab passes. Does nothing in Chromium.
 */
export async function forgetClosed(test: (tab: Tabs.Tab, time: number) => boolean): Promise<void> {
  const sessions = isFirefox ? await browser.sessions.getRecentlyClosed() : [];
  for (const { tab, window, lastModified } of sessions) {
    if (tab && test(tab, lastModified))
      await browser.sessions
        .forgetClosedTab(tab.windowId ?? -1, tab.sessionId ?? "")
        .catch(ignore([...CLOSED_ENTRY_GONE, ...CLOSED]));
    if (window?.tabs?.length === 1 && test(window.tabs[0], lastModified))
      await browser.sessions
        .forgetClosedWindow(window.sessionId ?? "")
        .catch(ignore(CLOSED_ENTRY_GONE));
  }
}
