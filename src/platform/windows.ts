/** The browser's windows: choosing one for new tabs, and moving the focus between them. */

import type { Origin } from "../completion/context";
import { sleep } from "./async";
import { browser, isFirefox } from "./browser";
import { CachedQuery } from "./cached-query";
import { CLOSED } from "./expected-errors";
import { SYSTEM } from "./keys";
import { report } from "./problems";

/** The window that a prompt was opened from. It may have closed since. */
export type OriginWindow = Pick<Origin, "windowId" | "incognito">;

/**
 * Resolves to the window for new tabs: the origin's window if that is a normal window, or else
 * another normal window that is private only if the origin's is.
 */
export async function windowForTabs(origin: OriginWindow): Promise<number | undefined> {
  const windows = await browser.windows.getAll({ windowTypes: ["normal"] });
  const alike = windows.filter(({ incognito }) => incognito === origin.incognito);
  return (alike.find(({ id }) => id === origin.windowId) ?? alike.at(-1))?.id;
}

/**
 * The browser's windows, for telling which are full screen. Only macOS needs that, so on other
 * systems the list is empty.
 */
export const windowStates = new CachedQuery(
  async () => (SYSTEM === "mac" ? browser.windows.getAll() : []),
  () => [],
);

/** Window managers report a change of focus some time after the change is requested. */
const FOCUS_CHECK_MS = 15;
const FOCUS_CHECKS = 30;

export async function focusedWindow(): Promise<number | undefined> {
  return (await browser.windows.getAll()).find(({ focused }) => focused)?.id;
}

/** Focuses a window, and waits up to half a second for the browser to confirm the focus. */
export async function focusAndWait(windowId: number): Promise<void> {
  const window = await browser.windows
    .update(windowId, { focused: true })
    .catch(report("Could not focus the window.", CLOSED));
  if (!window) return;
  for (let n = 0; n < FOCUS_CHECKS && (await focusedWindow()) !== windowId; n++)
    await sleep(FOCUS_CHECK_MS);
}

/** Brings a window up to just under `topWindowId`, which keeps the keyboard. */
export async function raiseUnder(windowId: number, topWindowId: number): Promise<void> {
  // Firefox ignores a call to focus a window that it believes still has the focus.
  if (isFirefox) return focusAndWait(windowId).then(() => focusAndWait(topWindowId));
  // Both calls are sent together, since a key typed between the two would go to the page.
  await Promise.all(
    [windowId, topWindowId].map((id) => browser.windows.update(id, { focused: true })),
  );
}
