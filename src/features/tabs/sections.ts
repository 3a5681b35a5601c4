/** Commands that list the open tabs in sections: by window, by site or by age. */

import { findCommand } from "../../actions/find-prompt";
import type { Command } from "../../completion/command";
import type { Context } from "../../completion/context";
import type { Phrases } from "../../completion/phrases";
import type { Section, Source } from "../../completion/source";
import { tableOf } from "../../match/table";
import { DAY } from "../../match/weights";
import { windowNames } from "../../platform/tabs/window-names";
import { siteOf } from "../../platform/urls";
import { listTabs, type TabCandidate, tabSource } from "./sources";

interface TabSection {
  readonly section: Section;
  readonly tabs: readonly TabCandidate[];
}

/**
 * The score for each position in a section. The score orders the rows, but is too small to outweigh
 * a better match.
 */
const POINTS_PER_PLACE = 0.001;

/** The current window comes first, and the other windows follow in the order of their numbers. */
async function byWindow(all: readonly TabCandidate[], { origin }: Context): Promise<TabSection[]> {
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

/**
 * Sites are sorted by name and not by their number of tabs, so that closing tabs never reorders the
 * list.
 */
function bySite(all: readonly TabCandidate[]): TabSection[] {
  return [...Map.groupBy(all, ({ url }) => (/^https?:/.test(url) && siteOf(url)) || "")]
    .sort(([a], [b]) => Number(a === "") - Number(b === "") || a.localeCompare(b))
    .map(([site, tabs]) => ({ section: { id: site, title: site || "Other pages" }, tabs }));
}

const AGES = [
  { title: "Not used for a month", days: 30 },
  { title: "Not used for a week", days: 7 },
  { title: "Not used for a day", days: 1 },
] as const;

/**
 * The oldest tabs come first. Pinned tabs and tabs playing sound count as in use and are left out,
 * however long ago they were shown.
 */
function byAge(all: readonly TabCandidate[], { origin }: Context): TabSection[] {
  const now = Date.now();
  const ageOf = ({ time = now }: TabCandidate): number => now - time;
  const idle = all
    .filter((tab) => tab.tabId !== origin.tabId && !tab.pinned && !tab.playing && !tab.hidden)
    .sort((a, b) => ageOf(b) - ageOf(a))
    .map((tab, place) => ({ ...tab, prior: -place * POINTS_PER_PLACE }));
  const byTitle = Map.groupBy(
    idle,
    (tab) => AGES.find(({ days }) => ageOf(tab) >= days * DAY)?.title,
  );
  const parts = [...byTitle].flatMap(([title, tabs]) =>
    title ? { section: { id: title, title }, tabs } : [],
  );
  const none = { id: "none", title: "Old tabs", note: "None has gone a day without use" };
  return parts.length > 0 ? parts : [{ section: none, tabs: [] }];
}

interface SectionedList {
  readonly name: string;
  /** The label of the prompt, such as “Old tabs”. */
  readonly label: string;
  readonly description: string;
  readonly phrases?: Phrases;
  divide(tabs: readonly TabCandidate[], context: Context): TabSection[] | Promise<TabSection[]>;
}

function sectionedListCommand({
  name,
  label,
  description,
  phrases,
  divide,
}: SectionedList): Command {
  const source: Source<TabCandidate> = {
    ...tabSource,
    title: label,
    async items(context) {
      const parts = await divide(await listTabs(context), context);
      return {
        tables: parts.map(({ tabs }) => tableOf(tabs)),
        sections: parts.map(({ section }) => section),
      };
    },
  };
  return { ...findCommand([source], `List ${label.toLowerCase()}`, description, phrases), name };
}

export const LISTING_COMMANDS: readonly Command[] = [
  sectionedListCommand({
    name: "tabs-by-window",
    label: "Tabs by window",
    description: "Each window’s tabs, from left to right",
    divide: byWindow,
  }),
  sectionedListCommand({
    name: "tabs-by-site",
    label: "Tabs by site",
    description: "Each site’s tabs, the latest first",
    phrases: "group? tabs domain/host/website/site",
    divide: bySite,
  }),
  sectionedListCommand({
    name: "old-tabs",
    label: "Old tabs",
    description: "Not used for a day or more, the oldest first",
    phrases:
      "close/remove/delete/clear? old/older/oldest/ancient/stale/unused/inactive/idle/forgotten tabs, clean/cleanup/prune/declutter up? old? tabs, tab cleanup/clean up?, least recently? used tabs?, tabs age",
    divide: byAge,
  }),
];
