/**
 * Previews within pages. Like the stage, it is told what is wanted, gets there on `settle`, and
 * keeps a journal from which any worker can put things back.
 */

import type { Band, Spot } from "../page/contract";
import { askPage } from "../platform/agent";
import { browser, type Tabs } from "../platform/browser";
import { briefly, takingTurns } from "../platform/in-turn";
import { gone } from "../platform/problems";
import { Stored, trusted } from "../platform/stored";

export interface PagePlace {
  readonly tabId: number;
  readonly spot: Spot;
}

/** A page that has hung must not hold up the prompt. It gets its calls, in order, if it recovers. */
const PATIENCE_MS = 1000;
const WHOLE: Band = { top: 0, bottom: 1 };
/** So wide that all that is on screen is well inside it. */
const ANYWHERE: Band = { top: -0.3, bottom: 1.1 };
/** The toolbar popup hangs this far into the page. */
const POPUP_HEIGHT = 490;
const MIN_BAND = 0.12;

/** The tabs that have a preview to take back. */
const touched = new Stored<readonly number[]>({
  area: "session",
  key: "spotlight",
  version: 1,
  schema: trusted(),
  empty: [],
});
const inTurn = takingTurns();
let wanted: PagePlace | undefined;
let dirty = false;

/** The larger part of the page, above the prompt or below it. */
async function freeBand(
  { windowId = -1, height = 1 }: Tabs.Tab,
  promptWindowId: number | undefined,
): Promise<Band> {
  let [from, to] = [0, POPUP_HEIGHT];
  if (promptWindowId !== undefined) {
    const [page, prompt] = await Promise.all(
      [windowId, promptWindowId].map((id) => browser.windows.get(id)),
    );
    from = (prompt.top ?? 0) - ((page.top ?? 0) + (page.height ?? 0) - height);
    to = from + (prompt.height ?? 0);
  }
  const above = { top: 0, bottom: Math.min(from / height, 1) };
  const below = { top: Math.max(to / height, 0), bottom: 1 };
  const band = above.bottom >= 1 - below.top ? above : below;
  return band.bottom - band.top >= MIN_BAND ? band : WHOLE;
}

function touch(tabId: number): Promise<void> {
  return touched.update((ids) => (ids.includes(tabId) ? ids : [...ids, tabId]));
}

async function release(
  method: "restore" | "keep",
  which: (tabId: number) => boolean,
): Promise<void> {
  const ids = (await touched.read()).filter(which);
  await Promise.all(ids.map((id) => briefly(askPage(id, method), PATIENCE_MS)));
  if (ids.length > 0) await touched.update((all) => all.filter((id) => !which(id)));
}

export const spotlight = {
  want(place: PagePlace | undefined): void {
    wanted = place;
    dirty = true;
  },

  settle(promptWindowId: number | undefined): Promise<void> {
    return inTurn(async () => {
      if (!dirty) return;
      dirty = false;
      const place = wanted;
      const tab = place && (await browser.tabs.get(place.tabId).catch(gone));
      if (place && tab?.active) {
        const [band] = await Promise.all([freeBand(tab, promptWindowId), touch(place.tabId)]);
        await briefly(askPage(place.tabId, "show", place.spot, band), PATIENCE_MS);
      }
      await release("restore", (id) => id !== place?.tabId);
    });
  },

  showOnlyBlocks(tabId: number, numbers: readonly number[], lasting: boolean): Promise<void> {
    return inTurn(async () => {
      await touch(tabId);
      await briefly(askPage(tabId, "showOnlyBlocks", numbers, lasting), PATIENCE_MS);
    });
  },

  /** Makes sure that a place is on show, without moving it if it is. Tells whether it is still there. */
  arrive({ tabId, spot }: PagePlace): Promise<boolean> {
    return inTurn(async () => {
      await touch(tabId);
      const found = await briefly(askPage(tabId, "show", spot, ANYWHERE), 2 * PATIENCE_MS);
      if (found === undefined) throw new Error("The page does not answer.");
      return found;
    });
  },

  /** What the previews did to these tabs stays, and all else is put back. */
  close(keptIds: readonly number[] = []): Promise<void> {
    wanted = undefined;
    return inTurn(async () => {
      await release("keep", (id) => keptIds.includes(id));
      await release("restore", () => true);
    });
  },
};
