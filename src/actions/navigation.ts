/**
 * Opens tabs and pages. Each function fails with a message that can be shown to the user. Those
 * that resolve to a number resolve to the id of the tab that shows the page.
 */

import type { Context } from "../completion/context";
import { DONE, type Outcome } from "../completion/outcome";
import { innerUrl, isSamePlace } from "../match/pages/identity";
import type { Scroll } from "../page/contract";
import { scrollBackTo } from "../page/injected";
import { sleep } from "../platform/async";
import { browser, isFirefox, OPTIONS_URL } from "../platform/browser";
import { type Container, inContainer } from "../platform/containers";
import { findTab } from "../platform/find";
import { tryInPage } from "../platform/inject";
import { report } from "../platform/problems";
import { closeOwnTab, retryTabEdit } from "../platform/tabs/edits";
import { allowedTabs } from "../platform/tabs/open-tabs";
import { recency } from "../platform/tabs/recency";
import { currentTabId } from "../platform/tabs/tab-ids";
import { checkOpenable, isBlank, isNewTabPage } from "../platform/urls";
import { windowForTabs } from "../platform/windows";
import { tabPreview } from "../preview/tab-preview";
import { newWindow } from "./new-window";

const LOAD_CHECKS = 200;
const LOAD_CHECK_MS = 100;

/**
 * A page to open. If `container` is null, the page must be in no container. If `container` is
 * undefined, an open tab in any container is accepted.
 */
interface PageToOpen {
  readonly url: string;
  readonly container?: Container | null;
  /** Whether an open tab must have exactly this URL, and not just another spelling of it. */
  readonly exactly?: boolean;
  /** What to load in place of `url` if the page is not open. */
  readonly openAs?: string;
}

/**
 * Activates a tab and focuses its window. Resolves to the tab's current id, which differs from
 * `knownId` if the browser has replaced the tab.
 */
export async function goToTab(knownId: number): Promise<number> {
  const tabId = await currentTabId(knownId);
  const tab = await findTab(tabId);
  if (tab?.windowId === undefined) throw new Error("That tab has been closed.");
  await retryTabEdit(() => browser.tabs.update(tabId, { active: true }));
  await tabPreview.setLandingTab(tabId);
  await browser.windows.update(tab.windowId, { focused: true });
  return tabId;
}

/**
 * Returns the id of the window in which new tabs should open, and creates a window if there is
 * none.
 */
async function windowIdForNewTabs({ origin }: Context): Promise<number> {
  const { incognito } = origin;
  return (await windowForTabs(origin)) ?? (await newWindow({ incognito })).id ?? -1;
}

async function tabPropertiesOf(
  { url, container }: PageToOpen,
  incognito: boolean,
): Promise<{ url: string; cookieStoreId?: string }> {
  await checkOpenable(url);
  return { url, ...(await inContainer(container, incognito)) };
}

export async function openInBackground(page: PageToOpen, context: Context): Promise<number> {
  const properties = await tabPropertiesOf(page, context.origin.incognito);
  const windowId = await windowIdForNewTabs(context);
  const tab = await retryTabEdit(() =>
    browser.tabs.create({ ...properties, windowId, active: false }),
  );
  return tab.id ?? -1;
}

export async function openHere(url: string, context: Context): Promise<number> {
  await checkOpenable(url);
  const tab = await findTab(await currentTabId(context.origin.tabId));
  if (tab?.id === undefined) return goToTab(await openInBackground({ url }, context));
  await browser.tabs.update(tab.id, { url });
  return goToTab(tab.id);
}

/**
 * The ids of the windows that this worker has created to open pages. The recorder of earlier
 * windows uses this to avoid mistaking one for a window that the browser restored.
 */
export const windowsOfPages = new Set<number>();

export async function openInWindow(
  pages: readonly PageToOpen[],
  incognito: boolean,
): Promise<void> {
  const all = await Promise.all(pages.map((page) => tabPropertiesOf(page, incognito)));
  // `windows.create` takes one container for all its tabs. From the first page that is in a
  // different container, the tabs are added one by one afterwards.
  const end = all.findIndex(({ cookieStoreId }) => cookieStoreId !== all[0].cookieStoreId);
  const added = end < 0 ? [] : all.splice(end);
  const url = all.map((one) => one.url);
  const opened = await newWindow({ ...all[0], url, incognito, focused: true });
  windowsOfPages.add(opened?.id ?? -1);
  // `windows.create` returns nothing for a private window that the extension may not access.
  await tabPreview.setLandingTab(opened?.tabs?.[0]?.id);
  for (const properties of added)
    await browser.tabs.create({ ...properties, windowId: opened.id, active: false });
}

/**
 * Whether a page should load in the origin tab instead of a new tab. It should if the origin tab is
 * blank, or if the address bar asked for the current tab, but never if the tab is pinned.
 */
async function replacesOrigin({ origin, surface, inPlace }: Context): Promise<boolean> {
  const tab = surface === "tab" ? undefined : await findTab(origin.tabId);
  if (!tab || tab.pinned) return false;
  return inPlace || isBlank(tab.pendingUrl ?? tab.url ?? "");
}

/** Switches to the page if it is open, and otherwise opens it. */
export async function goToPage(page: PageToOpen, context: Context): Promise<number> {
  const { url, container, openAs = url } = page;
  const { incognito, tabId: originId } = context.origin;
  const { cookieStoreId } = await inContainer(container, incognito);
  const temporary = await tabPreview.temporary();
  const allowed = (await allowedTabs(incognito)).filter(
    (tab) => container === undefined || tab.container?.id === cookieStoreId,
  );
  const [recent] = await recency.sort(
    allowed.filter(
      (tab) =>
        (page.exactly ? innerUrl(tab.url) === url : isSamePlace(tab.url, url)) &&
        tab.incognito === incognito &&
        tab.id !== temporary?.tabId,
    ),
  );
  if (recent) return jumpToTab(recent.tab.id, context);
  if (temporary?.url === url && !cookieStoreId) {
    await tabPreview.adoptTemporary();
    return goToTab(temporary.tabId);
  }
  const originIsSuitable = container === undefined || allowed.some(({ id }) => id === originId);
  const isInPlace = originIsSuitable && (await replacesOrigin(context));
  // Chromium scrolls to a text fragment in a new tab, but not in a tab that an extension navigates.
  // So a URL with a text fragment always gets a new tab there.
  if (isInPlace && (isFirefox || !openAs.includes(":~:text="))) return openHere(openAs, context);
  const tabId = await goToTab(await openInBackground({ url: openAs, container }, context));
  if (isInPlace) await closeIf(originId, isBlank);
  return tabId;
}

/**
 * Closes a tab that the user has just left, if `isUnused` accepts its URL. A pinned or grouped tab
 * stays, because the user put it there on purpose.
 */
async function closeIf(tabId: number, isUnused: (url: string) => boolean): Promise<void> {
  const tab = await findTab(tabId);
  if (tab && !tab.pinned && (tab.groupId ?? -1) < 0 && isUnused(tab.pendingUrl ?? tab.url ?? ""))
    await closeOwnTab(tabId);
}

/**
 * Switches to an open tab. If the user came from a New Tab page, that page is closed, as the
 * address bar does.
 */
export async function jumpToTab(knownId: number, { origin, surface }: Context): Promise<number> {
  const tabId = await goToTab(knownId);
  if (surface !== "tab" && tabId !== origin.tabId && isNewTabPage(origin.url))
    await closeIf(origin.tabId, isNewTabPage);
  return tabId;
}

export async function openNewTab(context: Context): Promise<number> {
  const windowId = await windowIdForNewTabs(context);
  const { id = -1 } = await retryTabEdit(() => browser.tabs.create({ windowId }));
  return goToTab(id);
}

async function scrollOnceLoaded(tabId: number, scroll: Scroll): Promise<void> {
  for (let n = 0; n < LOAD_CHECKS && (await browser.tabs.get(tabId)).status !== "complete"; n++)
    await sleep(LOAD_CHECK_MS);
  await tryInPage(tabId, scrollBackTo, scroll);
}

/** Goes to a page and, if the extension has access to it, restores its scroll position. */
export async function goToPlace(page: PageToOpen, scroll: Scroll, context: Context): Promise<void> {
  scrollOnceLoaded(await goToPage(page, context), scroll).catch(
    report("Could not restore the scroll position."),
  );
}

/**
 * Searches the web for `text`. `engine` names a search engine other than the default, which only
 * Firefox supports.
 */
export async function searchWeb(text: string, context: Context, engine?: string): Promise<void> {
  const here = await replacesOrigin(context);
  const tabId = here
    ? context.origin.tabId
    : await openInBackground({ url: "about:blank" }, context);
  try {
    if (engine) await browser.search.search({ query: text, engine, tabId });
    else await browser.search.query({ text, tabId });
  } catch (error) {
    if (!here) await browser.tabs.remove(tabId);
    throw error;
  }
  await goToTab(tabId);
}

/**
 * Opens one of the extension's pages. From a private window it opens in a normal window, because
 * extension pages cannot load in a private one. So the page must show nothing private.
 */
export async function openOwnPage(url: string, context: Context): Promise<Outcome> {
  const origin = context.origin.incognito
    ? { ...context.origin, incognito: false, tabId: -1 }
    : context.origin;
  await goToPage({ url }, { ...context, origin });
  return DONE;
}

export function openSettings(topic: string | undefined, context: Context): Promise<Outcome> {
  return openOwnPage(OPTIONS_URL + (topic ? `#${topic}` : ""), context);
}
