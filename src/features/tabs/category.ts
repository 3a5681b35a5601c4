/** The annotations and actions of an open tab. */

import type { Action, ActionWith, Category, Cell } from "../../completion/category";
import { TABS, timeCell } from "../../completion/format";
import type { Reversible } from "../../completion/outcome";
import { browser } from "../../platform/browser";
import { tabPreview } from "../../preview/tab-preview";
import { isBookmarked } from "../bookmarks";
import { closeTabs } from "./close";
import { duplicate, editTabs, putToSleep, setMuted } from "./edit";
import { moveToWindow, rearrange } from "./move";
import type { TabCandidate } from "./sources";
import { switchAction } from "./switch-action";
import { closingWarning, editedWarning, emptiedGroupWarning, sleepWarning } from "./warnings";

function flagsCell(tab: TabCandidate): Cell {
  const { pinned, playing, muted, asleep, hidden, incognito } = tab;
  const bookmarked = isBookmarked(tab.url);
  const flags = Object.entries({
    edited: tab.edited,
    duplicate: tab.duplicate,
    private: incognito,
    hidden,
    pinned,
    playing,
    muted,
    asleep,
    bookmarked,
  });
  return { kind: "flags", text: flags.flatMap(([name, holds]) => (holds ? name : [])).join(" · ") };
}

/**
 * A narrow list hides cells of the kind "label". So a window's name gets the kind "path" and stays
 * visible, while a mere number, as in “window 2”, may be hidden.
 */
function windowCell({ window: text, labels }: TabCandidate): Cell[] {
  return text === undefined ? [] : [{ kind: labels?.includes(text) ? "path" : "label", text }];
}

function usedCell({ current, lastUsed }: TabCandidate): Cell {
  return current ? { kind: "time", text: "current" } : timeCell(lastUsed);
}

function setPinned(tabs: readonly TabCandidate[], pinned: boolean): Promise<Reversible> {
  const [verb, done] = pinned ? ["pinning", "Pinned"] : ["unpinning", "Unpinned"];
  return rearrange(
    { verb, tabs },
    (some) => `${done} ${some}.`,
    (tabId) => browser.tabs.update(tabId, { pinned }),
  );
}

/**
 * The phrases that find pinning and muting. The tab actions and the commands on the current tab
 * share them.
 */
export const STATE_PHRASES = {
  pinned: { on: "pin site?, make pinned, stick tab", off: "unpin, remove pin, unstick tab" },
  muted: {
    on: "mute site/sound/audio?, ~silence, silence/quiet tab/site/page, turn/switch? sound/audio off, turn/switch off sound/audio, stop/disable sound/audio",
    off: "unmute site/sound/audio?, turn/switch? sound/audio back? on, turn/switch on sound/audio, enable/restore sound/audio",
  },
} as const;

/**
 * Makes an action that turns a state on or off. The "off" action is offered if every target has the
 * state, and the "on" action otherwise.
 */
function stateAction(
  state: "pinned" | "muted",
  isOn: boolean,
  title: string,
  icon: Action["icon"],
): ActionWith<"undoable", TabCandidate> {
  return {
    name: title.toLowerCase(),
    title,
    phrases: STATE_PHRASES[state][isOn ? "on" : "off"],
    icon,
    group: "Most used",
    effect: "undoable",
    hasTabCommand: false,
    applies: (tabs) => tabs.every((one) => one[state]) !== isOn,
    run: (tabs) => (state === "pinned" ? setPinned : setMuted)(tabs, isOn),
  };
}

async function reload(tabId: number): Promise<void> {
  await tabPreview.vacate([tabId]);
  await browser.tabs.reload(tabId);
}

export const tabCategory: Category<TabCandidate> = {
  name: "tab",
  noun: TABS,
  annotate: (one) => [
    flagsCell(one),
    { kind: "container", text: one.container?.name ?? "", color: one.container?.color },
    { kind: "group", text: one.context ?? "", color: one.groupColor },
    ...windowCell(one),
    usedCell(one),
  ],
  actions: [
    switchAction("switch", ({ tabId }) => tabId),
    {
      name: "close",
      title: "Close",
      description: "Can be undone",
      phrases: "~close, kill/remove/delete/shut/exit/quit/dismiss tab, get rid tab, close out tab",
      hint: "Close tab",
      icon: "cross",
      group: "Most used",
      intent: "remove",
      effect: "undoable",
      isMild: true,
      warning: closingWarning,
      run: closeTabs,
    },
    {
      ...stateAction("pinned", true, "Pin", "pin"),
      // Pinning a tab takes the tab out of its group.
      warning: (tabs) => emptiedGroupWarning(tabs, "Pin"),
    },
    stateAction("pinned", false, "Unpin", "pin-off"),
    stateAction("muted", true, "Mute", "speaker-off"),
    stateAction("muted", false, "Unmute", "speaker"),
    {
      name: "reload",
      title: "Reload",
      phrases: "refresh, reload/refresh site, ~hard/force reload/refresh",
      icon: "reload",
      group: "Most used",
      effect: "harmless",
      warning: (tabs) => editedWarning(tabs, "Reload"),
      run: (tabs) => editTabs(tabs, (some) => `Reloaded ${some}.`, reload),
    },
    {
      name: "duplicate",
      title: "Duplicate",
      description: "With its back and forward history",
      phrases: "~duplicate, ~clone, ~dupe/dup, copy/fork tab, make copy tab, open tab again",
      icon: "copy-plus",
      group: "Open",
      effect: "undoable",
      run: duplicate,
    },
    moveToWindow,
    {
      name: "sleep",
      title: "Put to sleep",
      hasTabCommand: false,
      description: "Frees its memory. Unsaved work may be lost",
      phrases: "suspend/discard/unload/hibernate/freeze/snooze, free memory",
      icon: "moon",
      group: "Organize",
      effect: "undoable",
      warning: sleepWarning,
      run: putToSleep,
    },
  ],
  parent: "page",
};
