/**
 * Takes deleted pages off the list of recently closed tabs. The browser goes on listing some of
 * them: Chromium those that were never in history, such as error pages, and Firefox those in a
 * closed window. A tombstone hides each of these from the prompt.
 */

import * as v from "valibot";
import { type PageKey, pageKey } from "../../match/page-key";
import { browser, type Sessions, type Tabs } from "../../platform/browser";
import { Stored } from "../../platform/stored";
import { forgetClosed } from "../../platform/tabs/edits";

export const tombstones = new Stored<readonly PageKey[]>({
  area: "local",
  key: "forgotten-closed",
  isPreloaded: true,
  version: 1,
  schema: v.array(v.number()),
  empty: [],
});

/** Identifies a closed tab by its URL and closing time, since session ids change at a restart. */
function tombstoneOf({ lastModified }: Sessions.Session, { url }: Tabs.Tab): PageKey {
  return pageKey(`${lastModified} ${url}`);
}

export function tabsOf({ tab, window }: Sessions.Session): Tabs.Tab[] {
  return tab ? [tab] : (window?.tabs ?? []);
}

/** The tabs of a closed tab or window that have no tombstone. */
export function rememberedTabs(
  session: Sessions.Session,
  forgotten: readonly PageKey[],
): Tabs.Tab[] {
  return tabsOf(session).filter((tab) => !forgotten.includes(tombstoneOf(session, tab)));
}

/**
 * Adds tombstones for the closed tabs that pass `test`, and drops those of tabs no longer listed.
 */
export async function hideClosedTabs(
  test: (tab: Tabs.Tab, session: Sessions.Session) => boolean,
): Promise<void> {
  const sessions = await browser.sessions.getRecentlyClosed();
  await tombstones.update((known) => {
    const needed = sessions.flatMap((session) =>
      tabsOf(session).flatMap((tab) => {
        const key = tombstoneOf(session, tab);
        return !tab.incognito && (known.includes(key) || test(tab, session)) ? key : [];
      }),
    );
    return needed.join() === known.join() ? known : needed;
  });
}

/**
 * Removes the matching closed tabs from the browser's list where it allows that, and hides the
 * rest.
 */
export async function forgetClosedTabs(test: (tab: Tabs.Tab) => boolean): Promise<void> {
  await forgetClosed(test);
  await hideClosedTabs(test);
}
