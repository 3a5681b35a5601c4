/**
 * Previews a place within a page, by scrolling to it and highlighting it. As in `tabPreview`,
 * `want` sets a target and `settle` shows the latest target. The changed tabs are recorded in a
 * journal, so that a later worker can restore their pages.
 */

import type { Place } from "../completion/source";
import type { Band } from "../page/contract";
import { callPage, tryPageCall } from "../platform/agent";
import { createQueue } from "../platform/async";
import { browser, type Tabs } from "../platform/browser";
import { findTab } from "../platform/find";
import { Stored } from "../platform/stored";

export interface PlaceInTab {
  readonly tabId: number;
  readonly place: Place;
}

/**
 * How long the prompt waits for a page. A page that hangs still runs its calls, in order, if it
 * recovers.
 */
const TIMEOUT_MS = 1000;
const WHOLE: Band = { top: 0, bottom: 1 };
/** A band taller than the viewport, so that a place that is visible at all needs no scrolling. */
const ANYWHERE: Band = { top: -0.3, bottom: 1.1 };
/** How many pixels of the page's top the toolbar popup covers. */
const POPUP_HEIGHT = 490;
/** An uncovered band smaller than this fraction of the viewport is too small to show a place in. */
const MIN_BAND = 0.12;

/** The ids of the tabs whose pages have a preview to undo. */
const journal = new Stored<readonly number[]>({ area: "session", key: "spotlight", empty: [] });
const enqueue = createQueue();
let wanted: PlaceInTab | undefined;
let dirty = false;

/**
 * Returns the vertical range of a tab's page that the prompt covers, in pixels from the top of the
 * viewport.
 */
export type Extent = (tab: Tabs.Tab) => Promise<readonly [from: number, to: number]>;

export const TOOLBAR_EXTENT: Extent = async () => [0, POPUP_HEIGHT];

export function extentOfWindow(promptWindowId: number): Extent {
  return async ({ windowId = -1, height = 1 }) => {
    const [page, prompt] = await Promise.all(
      [windowId, promptWindowId].map((id) => browser.windows.get(id)),
    );
    const from = (prompt.top ?? 0) - ((page.top ?? 0) + (page.height ?? 0) - height);
    return [from, from + (prompt.height ?? 0)];
  };
}

/** Returns the larger uncovered part of the page, above or below the prompt. */
async function freeBand(tab: Tabs.Tab, extent: Extent): Promise<Band> {
  const { height = 1 } = tab;
  const [from, to] = await extent(tab);
  const above = { top: 0, bottom: Math.min(from / height, 1) };
  const below = { top: Math.max(to / height, 0), bottom: 1 };
  const band = above.bottom >= 1 - below.top ? above : below;
  return band.bottom - band.top >= MIN_BAND ? band : WHOLE;
}

function addToJournal(tabId: number): Promise<void> {
  return journal.update((ids) => (ids.includes(tabId) ? ids : [...ids, tabId]));
}

/**
 * Ends the previews in the tabs that `which` selects, by restoring each page or keeping it as it
 * is.
 */
async function release(
  method: "restore" | "keep",
  which: (tabId: number) => boolean,
): Promise<void> {
  const ids = (await journal.read()).filter(which);
  await Promise.all(ids.map((id) => tryPageCall(callPage(id, method), TIMEOUT_MS)));
  if (ids.length > 0) await journal.update((all) => all.filter((id) => !which(id)));
}

export const pagePreview = {
  want(place: PlaceInTab | undefined): void {
    dirty ||= place !== undefined || wanted !== undefined;
    wanted = place;
  },

  retry(): void {
    dirty = true;
  },

  settle(extent: Extent): Promise<void> {
    return enqueue(async () => {
      if (!dirty) return;
      dirty = false;
      const place = wanted;
      const tab = place && (await findTab(place.tabId));
      if (place && tab?.active) {
        const [band] = await Promise.all([freeBand(tab, extent), addToJournal(place.tabId)]);
        await tryPageCall(callPage(place.tabId, "show", place.place, band), TIMEOUT_MS);
      }
      await release("restore", (id) => id !== place?.tabId);
    });
  },

  /**
   * Hides all of a page's blocks except `numbers`. With `lasting`, they stay hidden after the
   * prompt closes.
   */
  showOnlyBlocks(tabId: number, numbers: readonly number[], lasting: boolean): Promise<void> {
    return enqueue(async () => {
      await addToJournal(tabId);
      await tryPageCall(callPage(tabId, "showOnlyBlocks", numbers, lasting), TIMEOUT_MS);
    });
  },

  /** Scrolls a place into view unless it is visible. Resolves to whether the place still exists. */
  arrive({ tabId, place }: PlaceInTab): Promise<boolean> {
    return enqueue(async () => {
      await addToJournal(tabId);
      const found = await tryPageCall(callPage(tabId, "show", place, ANYWHERE), 2 * TIMEOUT_MS);
      if (found === undefined) throw new Error("The page does not answer.");
      return found;
    });
  },

  /** Ends all previews, restoring every page except those in `keptIds`. */
  close(keptIds: readonly number[] = []): Promise<void> {
    wanted = undefined;
    return enqueue(async () => {
      await release("keep", (id) => keptIds.includes(id));
      await release("restore", () => true);
    });
  },
};
