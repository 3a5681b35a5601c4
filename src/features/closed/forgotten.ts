/**
 * Closed tabs that were forgotten, but that the browser goes on listing: in Chromium those of pages
 * that were never in history, and in Firefox those within a closed window.
 */

import * as v from "valibot";
import { type PageKey, pageKey } from "../../match/page-key";
import { browser, type Sessions, type Tabs } from "../../platform/browser";
import { Stored } from "../../platform/stored";

export const forgottenTabs = new Stored<readonly PageKey[]>({
  area: "local",
  key: "forgotten-closed",
  isPreloaded: true,
  version: 1,
  schema: v.array(v.number()),
  empty: [],
});

/** A session's id changes when the browser restarts, and its time does not. */
function keyOf({ lastModified }: Sessions.Session, { url }: Tabs.Tab): PageKey {
  return pageKey(`${lastModified} ${url}`);
}

function tabsOf({ tab, window }: Sessions.Session): Tabs.Tab[] {
  return tab ? [tab] : (window?.tabs ?? []);
}

/** The tabs of a closed tab or window, without those whose keys are in `forgotten`. */
export function rememberedTabs(
  session: Sessions.Session,
  forgotten: readonly PageKey[],
): Tabs.Tab[] {
  return tabsOf(session).filter((tab) => !forgotten.includes(keyOf(session, tab)));
}

/** Keeps the closed tabs that pass `test` off the list, and drops the keys that are no longer needed. */
export async function unlist(test: (tab: Tabs.Tab) => boolean): Promise<void> {
  const listed = (await browser.sessions.getRecentlyClosed()).flatMap((session) =>
    tabsOf(session).map((tab) => ({ tab, key: keyOf(session, tab) })),
  );
  await forgottenTabs.update((known) =>
    listed
      .filter(({ tab, key }) => !tab.incognito && (known.includes(key) || test(tab)))
      .map(({ key }) => key),
  );
}
