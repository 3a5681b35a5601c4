/**
 * Tells when the extension starts: with the browser, or on being installed, updated or turned on.
 */

import { browser } from "./browser";
import { report } from "./problems";
import { Stored } from "./stored";

/**
 * Whether a worker has run in this session. The browser empties session storage at each start of
 * the extension.
 */
const started = new Stored<boolean>({ area: "session", key: "started", empty: false });

let isFirstWorker: Promise<boolean> | undefined;

async function markStarted(): Promise<boolean> {
  if (await started.read()) return false;
  await started.set(true);
  return true;
}

/**
 * Calls `listener` in the first worker after the extension starts. Call this as the worker starts.
 * Use it in place of `onStartup` and `onInstalled`: Chromium fires neither when it starts and finds
 * that an unpacked extension has been rebuilt.
 */
export function onSessionStart(listener: () => unknown): void {
  // The browser starts the worker at its own start only if the worker listens for `onStartup`.
  if (!isFirstWorker) browser.runtime.onStartup.addListener(() => undefined);
  isFirstWorker ??= markStarted();
  isFirstWorker.then((isFirst) => isFirst && listener()).catch(report("Could not start up."));
}
