/** Runs the key catcher and the overlay's page script in a tab. */

import { pageScript } from "../../page/overlay";
import { browser, WELCOME_URL } from "../../platform/browser";
import { NO_RECEIVER } from "../../platform/expected-errors";
import { tryInPage } from "../../platform/inject";
import { report } from "../../platform/problems";

type PageScript = typeof pageScript;

export interface TabPage {
  readonly tabId: number;
  readonly url?: string;
}

/** How long a page catches keys before it gets its keyboard back, if no prompt has appeared. */
const CATCH_MS = 5000;
/** How long a busy page may take to start catching keys. */
const START_MS = 1000;

/**
 * Runs a function of `pageScript` in a tab. Resolves to undefined if the tab cannot be scripted.
 * The browser injects nothing into the extension's own pages, so the welcome page gets a message
 * instead.
 */
export function runInTab<Name extends keyof PageScript>(
  { tabId, url }: TabPage,
  name: Name,
  ...args: Parameters<PageScript[Name]>
): Promise<Awaited<ReturnType<PageScript[Name]>> | undefined> {
  const result =
    url === WELCOME_URL
      ? browser.tabs
          .sendMessage(tabId, { name, args }, { frameId: 0 })
          .catch(report("Could not reach the welcome page.", NO_RECEIVER))
      : tryInPage(tabId, pageScript[name] as (...all: unknown[]) => unknown, ...args);
  return result as Promise<Awaited<ReturnType<PageScript[Name]>> | undefined>;
}

/** Resolves to whether the page has begun to catch keys. */
export async function catchKeysIn(page: TabPage, isForced: boolean): Promise<boolean> {
  const options = { deadline: Date.now() + START_MS, timeout: CATCH_MS, isForced };
  return (await runInTab(page, "catchKeys", options)) ?? false;
}
