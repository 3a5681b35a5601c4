/** The open tabs under a header for each window, or for each site. */

import { findCommand } from "../../actions/find-prompt";
import type { Command } from "../../completion/command";
import type { Context } from "../../completion/context";
import type { Section, Source } from "../../completion/source";
import { tableOf } from "../../match/table";
import { windowNames } from "../../platform/tabs/window-names";
import { siteOf } from "../../platform/urls";
import { listTabs, type TabCandidate, tabSource } from "./sources";

interface Part {
  readonly section: Section;
  readonly tabs: readonly TabCandidate[];
}

/** A tab's place in its strip orders the rows, but is too small to outweigh a better match. */
const POINTS_PER_PLACE = 0.001;

/** This window comes first, and the others by their numbers. */
async function byWindow(all: readonly TabCandidate[], { origin }: Context): Promise<Part[]> {
  const names = await windowNames.read();
  const isHere = (windowId: number): number => Number(windowId === origin.windowId);
  return [...Map.groupBy(all, ({ windowId }) => windowId)]
    .sort(([a], [b]) => a - b)
    .map(([windowId, tabs], n) => ({ windowId, tabs, number: n + 1 }))
    .sort((a, b) => isHere(b.windowId) - isHere(a.windowId))
    .map(({ windowId, tabs, number }) => ({
      section: {
        id: String(windowId),
        title: names[windowId]?.name ?? (isHere(windowId) ? "This window" : `Window ${number}`),
      },
      tabs: tabs.map((tab) => ({
        ...tab,
        window: undefined,
        prior: -tab.index * POINTS_PER_PLACE,
      })),
    }));
}

/** Sites go by name and not by size, so that closing tabs never reorders the list. */
function bySite(all: readonly TabCandidate[]): Part[] {
  return [...Map.groupBy(all, ({ url }) => (/^https?:/.test(url) && siteOf(url)) || "")]
    .sort(([a], [b]) => Number(a === "") - Number(b === "") || a.localeCompare(b))
    .map(([site, tabs]) => ({ section: { id: site, title: site || "Other pages" }, tabs }));
}

function listing(
  by: string,
  description: string,
  divide: (tabs: readonly TabCandidate[], context: Context) => Part[] | Promise<Part[]>,
): Command {
  const source: Source<TabCandidate> = {
    ...tabSource,
    title: `Tabs by ${by}`,
    async items(context) {
      const parts = await divide(await listTabs(context), context);
      return {
        tables: parts.map(({ tabs }) => tableOf(tabs)),
        sections: parts.map(({ section }) => section),
      };
    },
  };
  return { ...findCommand([source], `List tabs by ${by}`, description), name: `tabs-by-${by}` };
}

export const LISTING_COMMANDS: readonly Command[] = [
  listing("window", "Each window’s tabs, from left to right", byWindow),
  listing("site", "Each site’s tabs, the latest first", bySite),
];
