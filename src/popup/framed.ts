/** What works differently in a frame of a web page than in a window of the extension's own. */

import { withTimeout } from "../platform/async";

/** The browser focuses a tab as it activates the tab, so the wait can be short. */
const FOCUS_TIMEOUT_MS = 50;
/** On a busy machine, a page gets its `visibilitychange` event late. */
const VISIBLE_TIMEOUT_MS = 500;
/** How often a covered frame reports that it is still covered. */
const COVERED_INTERVAL_MS = 300;
/** The shortest interval that Chromium allows between two checks of visibility. */
const VISIBILITY_DELAY_MS = 100;

/**
 * Resolves to whether the frame has the focus, after waiting briefly for its tab to become visible
 * and focused.
 */
export async function hasFocusSoon(): Promise<boolean> {
  const next = (type: string): Promise<unknown> =>
    new Promise((resolve) => addEventListener(type, resolve, { once: true }));
  if (document.hidden) await withTimeout(next("visibilitychange"), VISIBLE_TIMEOUT_MS);
  if (!document.hasFocus()) await withTimeout(next("focus"), FOCUS_TIMEOUT_MS);
  return document.hasFocus();
}

/**
 * Calls `covered` repeatedly while the frame has the focus and the page draws over the frame.
 * `times` counts the calls since the frame was covered. Only Chromium can detect a cover.
 */
export function watchForCover(covered: (times: number) => void): void {
  let isVisible = true;
  let timer: ReturnType<typeof setInterval> | undefined;
  const check = (): void => {
    let times = 0;
    clearInterval(timer);
    if (!isVisible)
      timer = setInterval(() => document.hasFocus() && covered(++times), COVERED_INTERVAL_MS);
  };
  const options = { trackVisibility: true, delay: VISIBILITY_DELAY_MS };
  new IntersectionObserver((entries) => {
    isVisible = (entries.at(-1) as { isVisible?: boolean }).isVisible !== false;
    check();
  }, options as IntersectionObserverInit).observe(document.body);
}
