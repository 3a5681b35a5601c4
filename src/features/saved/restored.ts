/** Gives a window that the browser has restored its tie back. Call it from the queue. */

import { windowsOfPages } from "../../actions/navigation";
import { browser } from "../../platform/browser";
import { windowNames } from "../../platform/tabs/window-names";
import { describeTabs } from "../tabs";
import { readFolder } from "./folders";
import { recognize, type SeenWindow } from "./recognize";
import { take } from "./reconcile";
import { type Tie, tabIdsOf, ties, tieWindow, untie, worthSaving } from "./ties";

/**
 * A restored window may lack some tabs still. It does not know their bookmarks, so those stay. So does
 * that of a lone page, since a window that merely opens that page looks just like the restored one.
 */
async function tieAgain(windowId: number, tie: Tie): Promise<void> {
  const described = worthSaving(await describeTabs(await tabIdsOf(windowId)), tie.detours);
  const tabs = described.map(({ stored }) => stored);
  const left = tie.tabs.length > 1 ? [...tabs] : [];
  const known = tie.known.filter(({ url }) => !url || take(left, (tab) => tab.url === url));
  const folder = await readFolder(tie.folder);
  if (!folder) return untie(tie.folder);
  const { id, added, title } = folder;
  await tieWindow(windowId, { ...tie, tabs, known, folder: { id, added, title } });
}

/**
 * Ties the windows that the browser has restored. `arrivals` has the first URL of each tab that has just
 * been made. At a start, every tab counts as that.
 */
export async function recognizeWindows(
  arrivals: ReadonlyMap<number, string>,
  isStart: boolean,
): Promise<void> {
  const hasArrived = (tabId: number): boolean => isStart || arrivals.has(tabId);
  // Any window that is opened on a lone page looks like the restored window of that page.
  const closed = (await ties.read()).filter(
    ({ isClosed, tabs }) => isClosed && (isStart || tabs.length > 1),
  );
  if (closed.length === 0) return;
  const [windows, names] = await Promise.all([
    browser.windows.getAll({ windowTypes: ["normal"], populate: true }),
    windowNames.read(),
  ]);
  const urlsOf = ({ tabs }: Tie): string[] => tabs.map(({ url }) => url);
  const seen: SeenWindow[] = [];
  for (const { id: windowId = -1, incognito, tabs = [] } of windows) {
    if (incognito || names[windowId] || !tabs.some(({ id = -1 }) => hasArrived(id))) continue;
    const detours = closed.flatMap((tie) => tie.detours);
    const pages = worthSaving(await describeTabs(await tabIdsOf(windowId)), detours);
    // A restored page may have led elsewhere by now, as to a sign-in page.
    const arrived = pages
      .filter(({ tab }) => hasArrived(tab.id))
      .map(({ tab, stored }) => {
        const first = arrivals.get(tab.id) ?? "";
        return closed.some((tie) => urlsOf(tie).includes(first)) ? first : stored.url;
      });
    seen.push({ windowId, size: pages.length, arrived });
  }
  // A copy that the prompt has opened would be taken for the original at the next start too.
  for (const { windowId, record } of recognize(seen, closed, urlsOf))
    await (windowsOfPages.has(windowId) ? untie(record.folder) : tieAgain(windowId, record));
}
