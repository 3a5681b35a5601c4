import fc from "fast-check";
import { expect, test } from "vitest";
import { TabSwitcher } from "../../src/preview/tab-switcher";
import { slotOf } from "./slot";

/** Tabs 10 to 12 are in window 1, and 20 to 22 in window 2, which is minimized. Tab 12 is in a collapsed group. */
async function setUp() {
  const desk = {
    tabs: [10, 11, 12, 20, 21, 22],
    active: { 1: 10, 2: 20 },
    collapsed: true,
    minimized: true,
  };
  const activated = [];
  const windowOf = (id) => Math.floor(id / 10);
  const effects = {
    getTab: async (id) =>
      desk.tabs.includes(id)
        ? {
            windowId: windowOf(id),
            groupId: id === 12 ? 7 : -1,
            active: desk.active[windowOf(id)] === id,
            hidden: id === 22,
          }
        : undefined,
    activeTabIn: async (windowId) => desk.active[windowId],
    async activate(id) {
      activated.push(id);
      desk.active[windowOf(id)] = id;
      desk.collapsed &&= id !== 12;
    },
    isCollapsed: async () => desk.collapsed,
    collapse: async () => Object.assign(desk, { collapsed: true }),
    isMinimized: async (windowId) => windowId === 2 && desk.minimized,
    minimize: async () => Object.assign(desk, { minimized: true }),
    raise: async (windowId) => Object.assign(desk, { minimized: desk.minimized && windowId !== 2 }),
    openTab: async () => desk.tabs[desk.tabs.push(19) - 1],
    navigate: async () => undefined,
    closeTab: async (id) => desk.tabs.splice(desk.tabs.indexOf(id), 1),
  };
  const journal = slotOf(null);
  // Each call gets a new switcher, as if the worker had stopped in between.
  const switcher = () => new TabSwitcher(journal, effects);
  await switcher().open(9, { windowId: 1, incognito: false });
  return { desk, activated, switcher, effects };
}

test("whatever was previewed, closing puts all of it back", async () => {
  const target = fc.constantFrom(
    undefined,
    { url: "a:" },
    { url: "b:" },
    ...[10, 11, 12, 20, 21, 22, 99].map((tabId) => ({ tabId })),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(target), async (targets) => {
      const { desk, activated, switcher } = await setUp();
      const before = structuredClone(desk);
      for (const one of targets) await switcher().show(one);
      await switcher().close([]);
      expect([desk, activated.includes(22)]).toEqual([before, false]);
    }),
  );
});

test("a kept tab stays on show with its group, and is reached without passing the original", async () => {
  const { desk, activated, switcher } = await setUp();
  for (const tabId of [11, 21, 12]) await switcher().show({ tabId });
  await switcher().close([12]);
  expect(desk).toMatchObject({ active: { 1: 12, 2: 20 }, collapsed: false, minimized: true });
  expect(activated).toEqual([11, 21, 12, 20]);
});

test("a tab that the user chose meanwhile stays on show", async () => {
  const { desk, switcher } = await setUp();
  await switcher().show({ tabId: 11 });
  desk.active[1] = 12;
  await switcher().close([]);
  expect(desk.active[1]).toBe(12);
});

test("the original tab is restored under its new id", async () => {
  const { desk, switcher } = await setUp();
  await switcher().show({ tabId: 11 });
  desk.tabs[0] = 15;
  await switcher().replaced(10, 15);
  await switcher().close([]);
  expect(desk.active[1]).toBe(15);
});

test("a tab that turns out not to be wanted is not shown, and leaves nothing to put back", async () => {
  const { desk, activated, switcher } = await setUp();
  await switcher().show({ tabId: 11 });
  for (const tabId of [12, 21]) await switcher().show({ tabId }, Promise.resolve(false));
  expect([activated, desk.minimized]).toEqual([[11], true]);
  await switcher().close([]);
  expect(activated).toEqual([11, 10]);
});

test("a tab that goes just as it is to be shown is no failure, and the last preview is still undone", async () => {
  const { desk, switcher, effects } = await setUp();
  await switcher().show({ tabId: 11 });
  const { activate } = effects;
  effects.activate = async (id) => {
    if (id !== 12) return activate(id);
    desk.tabs = desk.tabs.filter((one) => one !== id);
    throw new Error("No tab with id: 12.");
  };
  await switcher().show({ tabId: 12 });
  await switcher().close([]);
  expect(desk.active[1]).toBe(10);
});
