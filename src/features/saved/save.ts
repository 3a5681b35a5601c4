/** Saves open tabs under a name: what putting away and naming a window have in common. */

import type { Batch } from "../../actions/batch";
import { browser } from "../../platform/browser";
import { ignoreMissing } from "../../platform/problems";
import { isHiddenPage } from "../../platform/settings";
import { currentTabId } from "../../platform/tabs/tab-ids";
import { boundsOf, type DescribedTab, describeTabs } from "../tabs";
import { isSameFolder, refOf, savedNames } from "./folders";
import type { Name } from "./name-prompt";
import { suggestName } from "./suggest-name";
import {
  catchUp,
  keepTie,
  type Tie,
  tabIdsOf,
  tiedWindows,
  tieOf,
  ties,
  untie,
  worthSaving,
} from "./ties";
import { makeName, type Saved, writeTabs } from "./write";

/** The tabs to save, as they are now. */
export interface Selection {
  readonly all: readonly DescribedTab[];
  /** Those that are not blank. */
  readonly pages: readonly DescribedTab[];
  /** The window, if these are all of its tabs, and that window's tie. */
  readonly windowId?: number;
  readonly tie?: Tie;
}

/** Throws if the tabs cannot be saved. */
export async function select(tabIds: readonly number[]): Promise<Selection> {
  const all = await describeTabs(await Promise.all(tabIds.map(currentTabId)));
  if (all.some(({ tab }) => tab.incognito))
    throw new Error(
      "Private tabs cannot be saved, because their bookmarks would outlast the private window.",
    );
  const tied = (await tiedWindows()).filter(({ windowId }) =>
    all.some(({ tab }) => tab.windowId === windowId),
  );
  const pages = worthSaving(
    all,
    tied.flatMap(({ tie }) => tie.detours),
  );
  if (pages.length === 0) throw new Error("There is no page here to save.");
  const { windowId } = all[0].tab;
  const isWhole =
    all.every(({ tab }) => tab.windowId === windowId) &&
    (await tabIdsOf(windowId)).length === all.length;
  return isWhole ? { all, pages, windowId, tie: await tieOf(windowId) } : { all, pages };
}

export async function suggestionFor({ pages, tie }: Selection): Promise<string> {
  const taken = (await savedNames()).map((folder) => refOf(folder).title);
  const tabs = pages.map(({ stored }) => stored).filter(({ url }) => !isHiddenPage(url));
  return tie?.folder.title ?? suggestName(tabs, taken);
}

export interface SavedSelection extends Saved, Batch<DescribedTab> {
  readonly isNewFolder: boolean;
  /** Whether the tabs were the whole of the window that was tied to this folder. */
  readonly wasTied: boolean;
  /** The tie that the window has lost, as it would have to be restored. */
  readonly endedTie?: Tie;
}

/** Writes the tabs and reads them back. A whole window loses its tie. Call it from the queue. */
export async function save(
  { pages, windowId, tie }: Selection,
  name: Name,
): Promise<SavedSelection> {
  const folder = name.folder ?? (await makeName(name.title));
  const wasTied = tie !== undefined && isSameFolder(tie.folder, folder);
  if (tie && !wasTied) await catchUp(tie.folder);
  const window = await browser.windows.get(windowId ?? -1).catch(ignoreMissing);
  const saved = await writeTabs({
    folder,
    tabs: pages.map(({ tab, stored }) => (tab.active ? { ...stored, active: true } : stored)),
    known: wasTied ? tie.known : [],
    savesAll: true,
    bounds: window && boundsOf(window),
  });
  if (!saved) throw new Error(`“${folder.title}” has been deleted.`);
  const endedTie = wasTied ? { ...tie, known: saved.known } : await tieOf(windowId ?? -1);
  if (tie) await untie(tie.folder);
  // A window that stays tied to the folder must not take these bookmarks along when their tabs close.
  const ids = new Set(saved.results.map((result) => typeof result === "object" && result.id));
  const other = (await ties.read()).find((one) => isSameFolder(one.folder, folder));
  if (other) await keepTie({ ...other, known: other.known.filter(({ id }) => !ids.has(id)) });
  const failures = pages.flatMap((item, n) => {
    const reason = saved.results[n];
    return typeof reason === "string" ? { item, reason } : [];
  });
  const done = pages.filter((_, n) => typeof saved.results[n] !== "string");
  return { ...saved, done, failures, isNewFolder: !name.folder, wasTied, endedTie };
}
