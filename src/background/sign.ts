/**
 * The brief sign that a job has worked, for a prompt that closes when it is done. The sign is a
 * tick on the toolbar button, and the message at the foot of the page. Either may be missing: the
 * button may not be pinned, and the page may be closed to extensions.
 */

import type { Origin } from "../completion/context";
import { undoHint } from "../completion/format";
import { showSignInPage } from "../page/sign";
import { browser } from "../platform/browser";
import { CLOSED } from "../platform/expected-errors";
import { findTab } from "../platform/find";
import { tryInPage } from "../platform/inject";
import { keyOf } from "../platform/keys";
import { report } from "../platform/problems";
import { currentTabId } from "../platform/tabs/tab-ids";
import { frontTab } from "./origin";

/** A sign lasts long enough to notice, and then as long as its message takes to read. */
const NOTICE_MS = 1200;
const CHARACTER_MS = 40;
const BADGE_COLOR = "#146c2e";

/** For each tab with a tick, the timer that clears the tick. */
const timers = new Map<number, ReturnType<typeof setTimeout>>();

/** Sets the button's badge and tooltip in one tab, or without a message resets them. */
async function setBadge(tabId: number, message?: string): Promise<void> {
  await Promise.all([
    browser.action.setBadgeBackgroundColor({ tabId, color: BADGE_COLOR }),
    browser.action.setBadgeText({ tabId, text: message ? "✓" : "" }),
    browser.action.setTitle({ tabId, title: message ?? browser.runtime.getManifest().name }),
  ]).catch(report("Could not change the toolbar button.", CLOSED));
}

/**
 * Shows the sign in the tab that the prompt returns to, or in the front tab if that one has closed.
 */
export async function showSign(inPrompt: string, origin: Origin): Promise<void> {
  const tab = (await findTab(await currentTabId(origin.tabId))) ?? (await frontTab());
  const tabId = tab?.id;
  if (tabId === undefined || (origin.incognito && !tab?.incognito)) return;
  const key = keyOf("undo");
  const message = inPrompt.replace(undoHint(key), undoHint(`In the prompt, ${key}`));
  const duration = NOTICE_MS + CHARACTER_MS * message.length;
  clearTimeout(timers.get(tabId));
  const clear = (): void => {
    timers.delete(tabId);
    void setBadge(tabId);
  };
  timers.set(tabId, setTimeout(clear, duration));
  await Promise.all([
    setBadge(tabId, message),
    tryInPage(tabId, showSignInPage, message, duration, Date.now() + NOTICE_MS),
  ]);
}
