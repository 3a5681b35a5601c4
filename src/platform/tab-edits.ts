import { reasonOf } from "../completion/outcome";
import { browser, isFirefox, POPUP_URL } from "./browser";
import { pause } from "./in-turn";
import { gone } from "./problems";

const RETRIES = 20;
const RETRY_MS = 50;

/** Chromium refuses to change tabs while the user drags one, which seldom lasts. */
export async function editingTabs<T>(edit: () => Promise<T>, retries = RETRIES): Promise<T> {
  try {
    return await edit();
  } catch (error) {
    if (retries === 0 || !reasonOf(error).includes("cannot be edited right now")) throw error;
    await pause(RETRY_MS);
    return editingTabs(edit, retries - 1);
  }
}

/** The popup's page, which draws nothing at this address. */
const VANISHING_URL = `${POPUP_URL}?vanishing`;
const LOAD_CHECK_MS = 10;
const LOAD_CHECKS = 100;

/**
 * Closes a tab and keeps it out of the recently closed. Chromium has no call for that, but drops a
 * closed tab whose page is deleted from history: so the tab first goes to a page of ours.
 */
export async function closeWithoutTrace(tabId: number): Promise<void> {
  let tab = await browser.tabs.update(tabId, { url: VANISHING_URL }).catch(gone);
  for (let n = 0; n < LOAD_CHECKS && tab && !tab.incognito && tab.url !== VANISHING_URL; n++) {
    await pause(LOAD_CHECK_MS);
    tab = await browser.tabs.get(tabId).catch(gone);
  }
  await editingTabs(() => browser.tabs.remove(tabId)).catch(gone);
  await forgetOwnPage(VANISHING_URL);
}

export async function forgetOwnPage(url: string): Promise<void> {
  await browser.history.deleteUrl({ url });
  for (const { tab, window } of isFirefox ? await browser.sessions.getRecentlyClosed() : []) {
    if (tab?.url === url)
      await browser.sessions.forgetClosedTab(tab.windowId ?? -1, tab.sessionId ?? "").catch(gone);
    if (window?.tabs?.[0]?.url === url)
      await browser.sessions.forgetClosedWindow(window.sessionId ?? "").catch(gone);
  }
}
