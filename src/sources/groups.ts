import type { Candidate } from "../completion/candidate";
import type { Source } from "../completion/source";
import { SOURCE_POINTS } from "../match/weights";
import { browser } from "../platform/browser";
import { stage } from "../stores/stage";
import { openTabs } from "../stores/tabs";
import { staging } from "./previews";
import { listTabs, type TabCandidate } from "./tabs";

export interface GroupCandidate extends Candidate {
  readonly groupId: number;
  /** May be empty, unlike its title. */
  readonly name: string;
  readonly collapsed: boolean;
  /** The most recently used first. */
  readonly tabs: readonly TabCandidate[];
}

export const groups: Source<GroupCandidate> = {
  name: "groups",
  title: "Tab groups",
  narrow: "g",
  minor: true,
  category: "group",
  enabled: () => browser.tabGroups !== undefined,
  watch: [openTabs],
  async items(context) {
    const [all, open, heldOpen] = await Promise.all([
      listTabs(context),
      openTabs.get(),
      stage.groupsHeldOpen(),
    ]);
    return [...open.groups.values()].flatMap(({ id, title: name = "", color, collapsed }) => {
      const tabs = all.filter(({ groupId }) => groupId === id);
      if (tabs.length === 0) return [];
      return {
        id: String(id),
        title: name || "Unnamed group",
        detail: tabs.map(({ title }) => title).join(" · "),
        icon: { glyph: "group", color },
        prior: SOURCE_POINTS.command,
        distant: tabs[0].distant,
        groupId: id,
        name,
        collapsed: collapsed || heldOpen.includes(id),
        tabs,
      };
    });
  },
  previewKey: ({ tabs }) => (tabs[0].asleep ? "manual" : "any"),
  state: staging(({ tabs }) => ({ tabId: tabs[0].tabId })),
};
