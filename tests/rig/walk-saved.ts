/** The steps of a random walk that put tabs away, take that back, and bring them back by name. */

import { expect } from "vitest";
import { until } from "./until";
import { SKIPPED, type WalkSteps } from "./walk-steps";
import { groupingOf, type World } from "./world";
import { MAX_WINDOWS, MIN_TABS } from "./world-changes";
import { urlsOf } from "./world-saved";

/** Few, so that tabs are often added to a name that exists. */
const NAMES = ["Work", "Trip", "Taxes"];

export class WalkSaved {
  constructor(
    private readonly rig,
    private readonly world: World,
    private readonly steps: WalkSteps,
    private readonly count,
  ) {}

  async putAwayTabs() {
    const { prompt } = this.steps;
    if (this.world.tabs.length - 2 < MIN_TABS) return SKIPPED;
    await this.steps.erase();
    await prompt.type("t ");
    for (let n = this.world.pick([0, 1, 2]); n > 0; n--) await this.steps.key("Down");
    await this.steps.key("Ctrl+Space");
    await this.steps.key("Down");
    await this.steps.key("Ctrl+Space");
    const marked = (await prompt.rows()).filter((row) => row.marked);
    await prompt.act("Put away");
    return this.putAway(marked);
  }

  /** The window that the prompt was opened from. */
  async putAwayWindow() {
    const { id } = this.steps.before.shown.find(({ focused }) => focused) ?? {};
    const tabs = (await this.world.ownTabs()).filter(({ windowId }) => windowId === id);
    if (tabs.length === 0 || this.world.tabs.length - tabs.length < MIN_TABS) return SKIPPED;
    await this.steps.erase();
    await this.steps.prompt.command("Put this window away");
    return this.putAway(tabs);
  }

  /** Answers the question for a name. Only the browser can tell which of the tabs with one URL have closed. */
  private async putAway(wanted) {
    const { steps, world } = this;
    const name = world.pick(NAMES);
    const isNew = !world.saved.names.has(name);
    await steps.prompt.asks(new RegExp(`^Put away ${wanted.length} tab`));
    const before = await world.ownTabs();
    await (await steps.prompt.search(name)).press("Enter");
    await steps.prompt.says(new RegExp(`^Put away ${wanted.length} tabs? as “${name}”`));
    const open = (await this.rig.tabs()).map(({ id }) => id);
    const closed = before.filter(({ id }) => !open.includes(id));
    expect(urlsOf(closed).sort(), "closed").toEqual(urlsOf(wanted).sort());
    if (isNew) expect(groupingOf(await world.saved.tabsOf(name))).toEqual(groupingOf(closed));
    else this.count("put away under a name that exists");
    for (const tab of closed) world.removeTab(tab);
    const unsave = world.saved.add(name, closed);
    steps.order = undefined;
    steps.losses.push({
      name,
      urls: urlsOf(closed),
      undo: async () => {
        await steps.reopen(closed, before);
        unsave();
        this.count("undo putting away");
      },
    });
    await steps.erase();
    return `${urlsOf(closed)} as ${name}`;
  }

  async bringBack() {
    const { steps, world } = this;
    const windowIds = async () => (await world.look()).shown.map(({ id }) => id);
    const before = await windowIds();
    if (world.saved.names.size === 0 || before.length > MAX_WINDOWS) return SKIPPED;
    const name = world.pick([...world.saved.names.keys()]);
    await steps.erase();
    await steps.prompt.type(`s ^${name}`);
    expect(await steps.prompt.selected()).toBe(name);
    await steps.prompt.press("Enter");
    await steps.ended();
    steps.order = undefined;
    const windowId = (await windowIds()).find((id) => !before.includes(id));
    if (windowId === undefined) {
      expect(world.saved.names.get(name).isFollowed, `${name} had a window`).toBe(true);
      this.count("go to the window of a name");
      return name;
    }
    const tabs = await world.saved.tabsOf(name);
    // A tab's id changes as it goes to sleep, so no other step may begin sooner.
    const opened = await until("the tabs to be back and asleep", async () => {
      const all = await this.rig.tabs({ windowId });
      const isSettled = ({ active, status, discarded }) =>
        active ? status === "complete" : discarded;
      return all.length >= tabs.length && all.every(isSettled) && all;
    });
    expect(urlsOf(opened).sort(), "brought back").toEqual(urlsOf(tabs).sort());
    await expect
      .poll(async () => (await world.look()).shown.find(({ focused }) => focused)?.id)
      .toBe(windowId);
    for (const tab of tabs) world.addTab(tab);
    world.saved.broughtBack(name);
    steps.losses = steps.losses.filter((loss) => loss.name !== name);
    return name;
  }
}
