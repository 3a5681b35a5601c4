/** Ties closed tabs to their entries among the browser's recently closed, which hold their Back lists. */

import type { UndoRecord } from "../../actions/undo-log";
import { optional } from "../../platform/async";
import { browser, isFirefox } from "../../platform/browser";
import { sessionTime } from "../../platform/sessions";
import { type ClosedEntry, entriesOf } from "./pairing";
import { type LoggedTab, tabLog } from "./tab-log";

/** Chromium gives the time of a closing in whole seconds. */
const CLOCK_STEP_MS = isFirefox ? 0 : 1000;

const recentlyClosed = optional(() => browser.sessions.getRecentlyClosed());

/** The recently closed tabs, newest first. A window's last tab may be listed as that window. */
export async function closedEntries(): Promise<ClosedEntry[]> {
  return ((await recentlyClosed()) ?? []).flatMap((session) => {
    const { tab, window } = session;
    const [only, ...others] = tab ? [tab] : (window?.tabs ?? []);
    const sessionId = (tab ?? window)?.sessionId;
    if (!only || others.length > 0 || only.incognito || sessionId === undefined) return [];
    const closedBy = sessionTime(session) + CLOCK_STEP_MS;
    return { sessionId, url: only.url, index: tab?.index ?? 0, closedBy };
  });
}

/**
 * Notes the entries of those of a step's tabs that have none yet, and returns the step's records.
 * An entry can come late: Firefox lists a closed window's tabs only once that window is back.
 */
export async function noteEntries(time: number): Promise<UndoRecord<LoggedTab>[]> {
  const [all, entries] = await Promise.all([tabLog.all(), closedEntries()]);
  const taken = new Set(all.map(({ item }) => item.sessionId));
  const found = entriesOf(
    all.filter((record) => record.time === time && record.item.sessionId === undefined),
    entries.filter(({ sessionId }) => !taken.has(sessionId)),
  );
  if (found.size > 0)
    await tabLog.amend(({ id, item }) => ({
      ...item,
      sessionId: found.get(id)?.sessionId ?? item.sessionId,
    }));
  return (await tabLog.all()).filter((record) => record.time === time);
}
