/** Puts the watcher into pages while text is to be remembered, and decides on what it reports. */

import { ALL_SITES } from "../../completion/candidate";
import { clip } from "../../match/fields";
import { baseKey, splitUrl } from "../../match/pages/identity";
import { createQueue } from "../../platform/async";
import { browser, type Runtime } from "../../platform/browser";
import { type ContentScript, setContentScript } from "../../platform/content-scripts";
import { grants, isGranted } from "../../platform/permissions";
import { report } from "../../platform/problems";
import { onSessionStart } from "../../platform/session-start";
import { settings } from "../../platform/settings";
import { Stored } from "../../platform/stored";
import { isExcluded, keptText } from "./kept-text";
import type { PageReport, PageVerdict } from "./protocol";
import watcherFile from "./watcher?worker&url";

const SCRIPT: ContentScript = {
  id: "page-text",
  file: watcherFile,
  entersOpenTab: ({ incognito }) => !incognito,
};

const enqueue = createQueue();

/** When the user last forgot each page's text, by page key. */
export const forgotten = new Stored<Readonly<Record<number, number>>>({
  area: "session",
  key: "forgotten-text",
  empty: {},
});

/**
 * Removes the pages' text. One that is still open would otherwise be kept again at its next change.
 */
export async function forgetUntilRevisited(urls: readonly string[]): Promise<void> {
  const times = Object.fromEntries(urls.map((url) => [baseKey(url), Date.now()]));
  await forgotten.update((known) => ({ ...known, ...times }));
  await keptText.remove(urls);
}

export async function isRemembering(): Promise<boolean> {
  return (await settings.read()).rememberText && isGranted(ALL_SITES);
}

/** Undefined if the URL is not in history. */
export async function lastVisitOf(url: string): Promise<number | undefined> {
  const times = (await browser.history.getVisits({ url })).map(({ visitTime = 0 }) => visitTime);
  return times.sort((a, b) => b - a)[0];
}

async function judge(
  page: PageReport,
  { tab, frameId }: Runtime.MessageSender,
): Promise<PageVerdict> {
  if (!tab || tab.incognito || frameId !== 0 || !(await isRemembering())) return "off";
  const { url = "" } = tab;
  // A page that the user has just deleted from history may still be open.
  const isWanted = async (): Promise<boolean> =>
    ((await lastVisitOf(url)) ?? 0) > ((await forgotten.read())[baseKey(url)] ?? 0) &&
    (await isRemembering()) &&
    !isExcluded(url, settings.now);
  if (splitUrl(url).base !== splitUrl(page.url).base) return "unwanted";
  if (page.isSensitive) await keptText.remove([url]);
  else if (page.markup === undefined) return (await isWanted()) ? "wanted" : "unwanted";
  else
    await keptText.keep(
      { url, title: clip(page.title), time: (await lastVisitOf(url)) ?? 0 },
      { markup: page.markup, isSameVisit: page.isSameVisit },
      isWanted,
    );
  return "wanted";
}

/**
 * Releases 0.2.0 and 0.3.0 synced `rememberText`, so it could be on where the user never gave
 * access to all sites. Such a device must not start to keep text when that access is later given
 * for another use.
 */
async function turnOffIfNeverAllowed(): Promise<void> {
  const isInherited = (await settings.read()).rememberText && settings.isMigrated("rememberText");
  if (!isInherited || (await isGranted(ALL_SITES))) return;
  await settings.change(() => ({ rememberText: false }));
}

export function startCapturing(): void {
  const update = (): void => {
    enqueue(async () => setContentScript(SCRIPT, await isRemembering())).catch(
      report("Could not remember the text of pages."),
    );
    keptText.followSettings().catch(report("Could not check the text of pages."));
  };
  const { runtime, permissions } = browser;
  for (const event of [permissions.onAdded, permissions.onRemoved])
    event.addListener(() => {
      grants.invalidate();
      update();
    });
  onSessionStart(update);
  onSessionStart(() => void turnOffIfNeverAllowed().catch(report("Could not turn page text off.")));
  onSessionStart(
    () => void keptText.catchUp().catch(report("Could not update the index of page text.")),
  );
  settings.watch(update, new AbortController().signal);
  runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) =>
    (message as Partial<PageReport>).type === "page-text"
      ? judge(message as PageReport, sender)
      : undefined,
  );
}
