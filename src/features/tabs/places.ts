/** Records where tabs are (window, index, pin and group), and puts tabs back in those places. */

import { newWindow } from "../../actions/new-window";
import { optional } from "../../platform/async";
import { browser, type TabGroups, type Tabs } from "../../platform/browser";
import { CLOSED, ignore } from "../../platform/expected-errors";
import { findTab, findWindow } from "../../platform/find";
import { report } from "../../platform/problems";
import { moveToEndOf, retryTabEdit } from "../../platform/tabs/edits";
import { asOpenTab, type OpenTab, openTabs } from "../../platform/tabs/open-tabs";
import { type WindowName, windowNames } from "../../platform/tabs/window-names";
import { tabPreview } from "../../preview/tab-preview";
import { moveGroup, moveGroupToNewWindow } from "./move-group";

type GroupProperties = Pick<TabGroups.TabGroup, "id"> &
  Partial<Pick<TabGroups.TabGroup, "title" | "color" | "collapsed">>;

/**
 * A tab's place, as plain JSON. If the window or group no longer exists, `TabPlacer` creates one
 * replacement for all the places that refer to it.
 */
export interface TabPlace {
  readonly windowId: number;
  readonly windowName?: WindowName;
  readonly index: number;
  readonly pinned: boolean;
  readonly active: boolean;
  readonly group?: GroupProperties;
}

/**
 * The open tabs among `tabIds`, in the order of their windows and tab strips, with their places.
 */
export async function placesOf(
  tabIds: readonly number[],
): Promise<{ tab: OpenTab; place: TabPlace }[]> {
  openTabs.invalidate();
  const [{ tabs, groups }, heldOpen, names] = await Promise.all([
    openTabs.get(),
    tabPreview.groupsHeldOpen(),
    windowNames.read(),
  ]);
  const wanted = new Set(tabIds);
  return tabs
    .filter(({ id }) => wanted.has(id))
    .map((tab) => {
      const { windowId, index, pinned, active, groupId = -1 } = tab;
      const found = groups.get(groupId);
      const group = found && { ...found, collapsed: found.collapsed || heldOpen.includes(groupId) };
      return {
        tab,
        place: { windowId, windowName: names[windowId], index, pinned, active, group },
      };
    });
}

const tabOf = async (tabId: number): Promise<OpenTab> => asOpenTab(await browser.tabs.get(tabId));

function move(tabId: number, to: Tabs.MoveMovePropertiesType): Promise<unknown> {
  return retryTabEdit(() => browser.tabs.move(tabId, to));
}

/** Moves a tab to an index, but only if another tab of its group is there. */
async function moveWithinGroup(tabId: number, groupId: number, wanted: number): Promise<void> {
  const members = await browser.tabs.query({ groupId });
  if (members.some(({ id, index }) => index === wanted && id !== tabId))
    await move(tabId, { index: wanted });
}

async function groupOf(id = -1): Promise<TabGroups.TabGroup | undefined> {
  return id < 0 ? undefined : browser.tabGroups.get(id).catch(ignore(CLOSED));
}

function isLike(found: TabGroups.TabGroup | undefined, { group }: TabPlace): boolean {
  return found !== undefined && found.title === group?.title && found.color === group?.color;
}

/**
 * The first index from `wanted` on that is neither among the pinned tabs nor inside a group. If
 * there is none, the result is -1, which means the end of the window.
 */
async function freeIndex(windowId: number, wanted: number): Promise<number> {
  return (await browser.tabs.query({ windowId })).findIndex(
    ({ index, pinned, groupId = -1 }, _, all) =>
      index >= wanted && !pinned && (groupId < 0 || groupId !== all[index - 1]?.groupId),
  );
}

/**
 * Gives a replacement window the name of the original window, unless an open window has that name.
 */
async function restoreName(windowId: number, name: WindowName): Promise<void> {
  const names = await windowNames.read();
  if (names[windowId]) return;
  const windows = await browser.windows.getAll();
  if (!windows.some(({ id = -1 }) => names[id]?.name === name.name))
    await windowNames.set(windowId, name);
}

const collapsedGroups = optional("Could not read the tab groups.", () =>
  browser.tabGroups?.query({ collapsed: true }),
);

/**
 * Puts tabs in recorded places. The places of each window must be given in the order of their
 * indexes. Each existing window keeps its active tab.
 */
export class TabPlacer {
  /** The ids of replacement windows and groups, by the ids of the originals. */
  private readonly windows = new Map<number, number>();
  private readonly groups = new Map<number, number>();
  /** The groups that were moved back as a whole. */
  private readonly brought = new Set<number>();

  private constructor(
    /** The tab to activate in each window, and the groups to collapse, once all tabs are placed. */
    private readonly shown: Map<number, number>,
    private readonly collapsed: Set<number>,
  ) {}

  /** Runs `work` with a placer, and keeps the focus with the prompt. */
  static run<T>(work: (placer: TabPlacer) => Promise<T>): Promise<T> {
    return tabPreview.keepingFocus(async () => {
      const active = (await browser.tabs.query({ active: true })).map(asOpenTab);
      const placer = new TabPlacer(
        new Map(active.map(({ windowId, id }) => [windowId, id])),
        new Set((await collapsedGroups())?.map(({ id }) => id)),
      );
      try {
        return await work(placer);
      } finally {
        await placer.finish();
        openTabs.invalidate();
      }
    });
  }

  /** Returns the place with the ids of any replacement window and group. */
  updated(place: TabPlace): TabPlace {
    const { windowId, group } = place;
    return {
      ...place,
      windowId: this.windows.get(windowId) ?? windowId,
      group: group && { ...group, id: this.groups.get(group.id) ?? group.id },
    };
  }

  /**
   * The current id of a place's window, or undefined if that window is closed and has no
   * replacement.
   */
  async windowOf(place: TabPlace): Promise<number | undefined> {
    return (await findWindow(this.updated(place).windowId))?.id;
  }

  /**
   * Takes a reopened tab's window and group as the replacements for those of its place, if the
   * originals no longer exist.
   */
  async learnFrom(tabId: number, place: TabPlace): Promise<void> {
    const { windowId, groupId } = await tabOf(tabId);
    if ((await this.windowOf(place)) === undefined) this.windows.set(place.windowId, windowId);
    await this.learnGroup(groupId, place);
  }

  /**
   * Puts a tab in a place. If the place's group is now in another window or further right, the
   * whole group moves to the place when `movesGroup` is set. Otherwise the tab joins the group
   * where the group is.
   */
  async put(tabId: number, place: TabPlace, movesGroup = false): Promise<void> {
    await this.adoptWindow(tabId, place);
    await this.learnGroup((await tabOf(tabId)).groupId, place);
    if (movesGroup) await this.bringGroup(tabId, place);
    // A tab whose group was moved as a whole moves only within the group. Another move could take
    // it out of the group, which would dissolve a group of one tab.
    const { groupId = -1 } = await tabOf(tabId);
    if (this.brought.has(groupId) && groupId === this.updated(place).group?.id)
      await moveWithinGroup(tabId, groupId, place.index);
    else await this.putAlone(tabId, place);
    const windowId = this.windows.get(place.windowId);
    if (windowId === undefined) return;
    if (place.active) this.shown.set(windowId, tabId);
    if (place.windowName) await restoreName(windowId, place.windowName);
  }

  /**
   * Unpins or ungroups a tab that has been pinned or grouped since `place` was recorded, and moves
   * the tab to the end of its window. Call this for all tabs before any `put`, because a tab that
   * waits to the left of its place would shift the tabs already placed.
   */
  async setAside(tabId: number, place: TabPlace): Promise<void> {
    const { windowId, pinned, groupId = -1 } = await tabOf(tabId);
    const isPinnedSince = pinned && !place.pinned;
    const isGroupedSince = groupId >= 0 && groupId !== place.group?.id;
    if (!isPinnedSince && !isGroupedSince) return;
    // In another window, the tab's group may be the place's own group under a new id.
    if (windowId !== place.windowId && isLike(await groupOf(groupId), place)) return;
    if (isPinnedSince) await browser.tabs.update(tabId, { pinned: false });
    else await browser.tabs.ungroup(tabId);
    await move(tabId, { index: -1 });
  }

  /**
   * If the browser has just opened a window for a restored tab, takes that window as the
   * replacement for the place's window.
   */
  private async adoptWindow(tabId: number, place: TabPlace): Promise<void> {
    const { windowId } = await tabOf(tabId);
    const isNew = !this.shown.has(windowId) && ![...this.windows.values()].includes(windowId);
    if (isNew && (await this.windowOf(place)) === undefined)
      this.windows.set(place.windowId, windowId);
  }

  private async putAlone(tabId: number, place: TabPlace): Promise<void> {
    const { index, pinned, group } = place;
    await this.bringToWindow(tabId, place);
    if ((await tabOf(tabId)).pinned !== pinned) await browser.tabs.update(tabId, { pinned });
    if ((await tabOf(tabId)).index !== index) await move(tabId, { index });
    if (group) await this.bringToGroup(tabId, place, group);
    // A tab that had no group may have joined one that now spans its index.
    else if (((await tabOf(tabId)).groupId ?? -1) >= 0) await browser.tabs.ungroup(tabId);
  }

  private async bringGroup(tabId: number, place: TabPlace): Promise<void> {
    const [group, home] = await Promise.all([
      groupOf(this.updated(place).group?.id),
      this.windowOf(place),
    ]);
    if (!group) return;
    if (group.windowId === home) {
      const members = await browser.tabs.query({ groupId: group.id });
      const index = await freeIndex(home, place.index);
      if (index >= 0 && members.every((member) => member.index > index))
        await moveGroup(group.id, home, index);
      return;
    }
    if (home === undefined) {
      const { incognito } = await tabOf(tabId);
      const windowId = await moveGroupToNewWindow(group.id, { incognito, focused: false });
      this.windows.set(place.windowId, windowId);
    } else await moveGroup(group.id, home, await freeIndex(home, place.index));
    this.brought.add(group.id);
    if (place.group?.collapsed) this.collapsed.add(group.id);
  }

  /**
   * Takes a restored tab's group as the replacement for the place's group, if the original is gone
   * and the title and colour agree.
   */
  private async learnGroup(groupId: number | undefined, place: TabPlace): Promise<void> {
    const { group } = place;
    if (!group || (await groupOf(this.updated(place).group?.id))) return;
    const found = await groupOf(groupId);
    const isTaken = found && [...this.groups.values()].includes(found.id);
    if (found && !isTaken && isLike(found, place)) this.groups.set(group.id, found.id);
  }

  private async bringToWindow(tabId: number, place: TabPlace): Promise<void> {
    const [{ windowId }, home] = await Promise.all([tabOf(tabId), this.windowOf(place)]);
    if (home !== undefined) {
      // Chromium refuses an index inside a group to a tab from another window.
      if (home !== windowId) await retryTabEdit(() => moveToEndOf(home, tabId));
      return;
    }
    const { id = -1 } = await newWindow({ tabId, focused: false });
    this.windows.set(place.windowId, id);
  }

  private async bringToGroup(
    tabId: number,
    place: TabPlace,
    group: GroupProperties,
  ): Promise<void> {
    const { windowId, groupId: current } = await tabOf(tabId);
    const existing = (await groupOf(this.updated(place).group?.id))?.id;
    const where =
      existing === undefined ? { createProperties: { windowId } } : { groupId: existing };
    const groupId =
      existing !== undefined && existing === current
        ? existing
        : await retryTabEdit(() => browser.tabs.group({ tabIds: [tabId], ...where }));
    this.groups.set(group.id, groupId);
    if (existing === undefined)
      await browser.tabGroups.update(groupId, { title: group.title, color: group.color });
    if (group.collapsed) this.collapsed.add(groupId);
    // Grouping may have moved the tab to the end of the group, so it is moved back.
    await moveWithinGroup(tabId, groupId, place.index);
  }

  /**
   * Restores each window's active tab and collapsed groups. Restoring a closed tab activates the
   * tab and expands its group.
   */
  private async finish(): Promise<void> {
    for (const [windowId, tabId] of this.shown) {
      const tab = await findTab(tabId);
      if (tab?.windowId === windowId && !tab.active)
        await browser.tabs
          .update(tabId, { active: true })
          .catch(report("Could not show the earlier tab.", CLOSED));
    }
    // Collapsing the active tab's group would make the browser activate, or even open, another tab.
    for (const { groupId = -1 } of await browser.tabs.query({ active: true }))
      this.collapsed.delete(groupId);
    for (const groupId of this.collapsed)
      await browser.tabGroups
        .update(groupId, { collapsed: true })
        .catch(report("Could not collapse the group.", CLOSED));
  }
}
