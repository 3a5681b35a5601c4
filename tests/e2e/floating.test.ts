import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { saveWindow } from "../rig/saved";
import { recorded } from "../rig/saved-ties";

const order = async (rig) => {
  const prompt = await rig.floating();
  const titles = await prompt.titles("tabs");
  await rig.desktop.key("Escape");
  await rig.closed();
  return titles;
};

/**
 * Waits until the window that shows `title` lies just under the prompt, and the prompt has the
 * keyboard again. A preview activates the tab first and raises its window afterwards, and a key that
 * is pressed during the raising goes to that window.
 */
async function raised(rig, title) {
  await expect
    .poll(() => rig.desktop.stacking())
    .toEqual([expect.anything(), expect.stringMatching(`^${title}`), "Minibuffer"]);
  await rig.focusOn("Minibuffer");
}

test("the shortcut opens the prompt docked to the window, and Enter goes to the previous tab", async ({
  real,
}) => {
  await real.startWith(["Apple", "Banana", "Cherry"]);
  const prompt = await real.floating();
  expect(await prompt.titles()).toEqual(["Banana", "Apple", "Cherry"]);
  expect(await prompt.counter()).toBe("1/3");
  expect(await real.showing()).toEqual(["Cherry"]);
  const [parent, docked] = await real.chrome(() => chrome.windows.getAll());
  expect(Math.abs(docked.top + 400 - parent.top - parent.height)).toBeLessThan(40);

  await real.desktop.key("Return");
  await real.closed();
  await real.focusOn("Banana");
  expect(await order(real)).toEqual(["Cherry", "Apple", "Banana"]);
});

test("it is as tall as its rows, keeps its top and every key, and keeps a size that the user gave it", async ({
  real,
}) => {
  const { desktop } = real;
  await real.startWith(["Apple", "Banana"]);
  const prompt = await real.floating();
  const bounds = async () => (await real.chrome(() => chrome.windows.getAll()))[1];
  const heightIs = (height) => expect.poll(bounds).toMatchObject({ height, top, left, width: 860 });
  await expect.poll(async () => (await bounds()).height).toBeLessThan(200);
  const { id, top, left, height: low } = await bounds();

  await desktop.type("> e");
  await heightIs(400);
  await desktop.type("xport settings file", 0);
  await expect.poll(() => prompt.input()).toBe("export settings file");
  await desktop.key("ctrl+a", "BackSpace", "BackSpace");
  await heightIs(low);
  await real.stopWorker();
  await desktop.type("> ");
  await heightIs(400);

  await real.chrome((windowId) => chrome.windows.update(windowId, { height: 370 }), id);
  await heightIs(370);
  await desktop.key("BackSpace");
  const needed = () =>
    prompt.page.$eval(".body", ({ style }) => style.getPropertyValue("--needed"));
  await expect.poll(needed).toBe("92px");
  // Its answer to this key shows that the worker has had the request to shrink.
  await prompt.type("a");
  await heightIs(370);
});

test("it opens on a chrome:// page", async ({ real }) => {
  await real.startWith(["Apple", "chrome://version/"]);
  await real.floating();
  await real.desktop.type("apple\n");
  await real.closed();
  expect(await real.showing()).toEqual(["Apple"]);
});

test("moving previews the real tab, in another window too, and Escape restores everything", async ({
  real,
}) => {
  const { desktop } = real;
  const [apple] = await real.startWith(["Apple", "Banana"]);
  const groupId = await real.chrome((id) => chrome.tabs.group({ tabIds: [id] }), apple);
  await real.chrome((id) => chrome.tabGroups.update(id, { collapsed: true }), groupId);
  await real.openWindow(["Cherry", "Damson", "Elder"]);
  const before = await order(real);
  expect(before).toEqual(["Damson", "Cherry", "Banana", "Apple", "Elder"]);

  const prompt = await real.floating();
  await desktop.key("Down");
  await expect.poll(() => real.showing()).toEqual(["Banana", "Cherry"]);
  await desktop.key("Down", "Down");
  await expect.poll(async () => (await real.showing())[0]).toBe("Apple");
  await raised(real, "Apple");
  await desktop.key("Up");
  await expect.poll(() => prompt.selected()).toBe("Banana");
  await desktop.key("Down", "Escape");
  await real.closed();

  expect(await real.showing()).toEqual(["Banana", "Elder"]);
  await real.focusOn("Elder");
  expect((await real.chrome((id) => chrome.tabGroups.get(id), groupId)).collapsed).toBe(true);
  expect(await order(real)).toEqual(before);
});

test("accepting a preview never passes through the original tab, and puts other windows back", async ({
  real,
}) => {
  await real.startWith(["Apple", "Banana"]);
  const { tabIds } = await real.openWindow(["Cherry", "Damson", "Elder"]);
  const prompt = await real.floating();
  await real.desktop.type("apple");
  await expect.poll(() => real.showing()).toEqual(["Apple", "Elder"]);
  await raised(real, "Apple");
  await prompt.search("cherry");
  await expect.poll(async () => (await real.showing())[1]).toBe("Cherry");
  await raised(real, "Cherry");
  await real.chrome(() => {
    globalThis.activated = [];
    chrome.tabs.onActivated.addListener(({ tabId }) => globalThis.activated.push(tabId));
  });
  await real.desktop.key("Return");
  await real.closed();
  expect(await real.showing()).toEqual(["Banana", "Cherry"]);
  expect(await real.chrome(() => globalThis.activated)).not.toContain(tabIds[2]);
  expect(await order(real)).toEqual(["Elder", "Damson", "Banana", "Apple", "Cherry"]);
});

test("a page is previewed on demand in one temporary tab, which Escape removes and Enter keeps", async ({
  real,
}) => {
  const { desktop } = real;
  await real.bookmark("Mark one", real.site.page("One"));
  await real.bookmark("Mark two", real.site.page("Two"));
  await real.startWith(["Apple"]);
  let prompt = await real.floating();
  await prompt.type("b mark");
  const [first, second] = (await prompt.titles()).map((title) =>
    title === "Mark one" ? "One" : "Two",
  );
  expect(await real.titles()).toEqual(["Apple"]);
  await desktop.key("alt+period");
  await expect.poll(() => real.showing()).toEqual([first]);
  await desktop.key("Down", "alt+period");
  await expect.poll(() => real.titles()).toEqual(["Apple", second]);
  await desktop.key("Escape");
  await real.closed();
  expect(await real.titles()).toEqual(["Apple"]);

  prompt = await real.floating();
  await prompt.type("b mark one");
  await desktop.key("alt+period");
  await expect.poll(() => real.showing()).toEqual(["One"]);
  const [shown] = await real.tabs({ active: true });
  await desktop.key("Return");
  await real.closed();
  expect((await real.tabs()).slice(1)).toMatchObject([{ id: shown.id, active: true }]);
});

test("a sleeping tab stays asleep until it is asked for", async ({ real }) => {
  const { desktop } = real;
  const [, banana] = await real.startWith(["Apple", "Banana", "Cherry", "Damson"]);
  await real.chrome((id) => chrome.tabs.discard(id), banana);
  const prompt = await real.floating();
  expect((await prompt.rows())[1]).toMatchObject({
    title: "Banana",
    annotation: expect.stringContaining("asleep"),
  });
  await desktop.key("Down");
  await expect.poll(() => prompt.selected()).toBe("Banana");
  await desktop.key("Down");
  await expect.poll(() => real.showing()).toEqual(["Apple"]);
  expect(await real.titles({ discarded: true })).toEqual(["Banana"]);
  await desktop.key("Up", "alt+period");
  await expect.poll(() => real.showing()).toEqual(["Banana"]);
});

test("clicking outside closes it and keeps the tab on show", async ({ real }) => {
  await real.startWith(["Apple", "Banana", "Cherry"]);
  await real.floating();
  await real.desktop.key("Down");
  await expect.poll(() => real.showing()).toEqual(["Apple"]);
  await real.desktop.click(500, 300);
  await real.closed();
  expect(await order(real)).toEqual(["Cherry", "Banana", "Apple"]);
});

test("a window that an action opens is no click outside, so the preview is undone", async ({
  real,
}) => {
  const { desktop } = real;
  await real.bookmark("Mark", real.site.page("Marked"));
  await real.chrome(async (url) => {
    const root = await chrome.bookmarks.create({ title: "Saved tabs" });
    const name = await chrome.bookmarks.create({ parentId: root.id, title: "Trip" });
    await chrome.bookmarks.create({ parentId: name.id, title: "Ferry", url });
  }, real.site.page("Ferry"));
  await real.startWith(["Apple"]);
  const prompt = await real.floating();
  await prompt.type("mark");
  await desktop.key("alt+period");
  await expect.poll(() => real.showing()).toEqual(["Marked"]);
  await desktop.key("ctrl+a");
  await desktop.type("trip\n", 0);
  await real.closed();
  await real.focusOn("Ferry");
  expect(await real.titles()).toEqual(["Apple", "Ferry"]);
});

test("going to a window shows its own tab, and not one that was just previewed there", async ({
  real,
}) => {
  const { desktop } = real;
  await real.bookmark("Mark", real.site.page("Marked"));
  await real.startWith(["Apple", "Banana"]);
  await saveWindow(await real.floating(), "name-window", "Apple", "Trip");
  await recorded(real, "Trip", ["Apple", "Banana"]);
  await desktop.key("Escape");
  await real.closed();
  for (const [typed, previewed] of [
    ["mark", "Marked"],
    ["apple", "Apple"],
  ]) {
    await (await real.floating()).type(typed);
    await desktop.key("alt+period");
    await expect.poll(() => real.showing()).toEqual([previewed]);
    await desktop.key("ctrl+a");
    await desktop.type("s trip\n", 0);
    await real.closed();
    expect([await real.showing(), await real.titles()]).toEqual([["Banana"], ["Apple", "Banana"]]);
  }
});

test("however it is closed, it is not in history, and only the window manager leaves it among the recently closed", async ({
  real,
}) => {
  await real.startWith(["Apple", "Banana", "Cherry"]);
  for (const key of ["Escape", "Return", "alt+F4"]) {
    await real.floating();
    const before = await real.showing();
    await real.desktop.key("Down");
    await expect.poll(() => real.showing()).not.toEqual(before);
    const previewed = await real.showing();
    await real.desktop.key(key);
    await real.closed();
    expect(await real.showing()).toEqual(key === "Return" ? previewed : before);
    const visited = await real.chrome(() => chrome.history.search({ text: "" }));
    expect(visited.map(({ title }) => title).sort()).toEqual(["Apple", "Banana", "Cherry"]);
    if (key !== "alt+F4")
      expect(await real.chrome(() => chrome.sessions.getRecentlyClosed())).toEqual([]);
  }
});

test("a worker stopped in the middle of a preview loses nothing", async ({ real }) => {
  const { desktop } = real;
  await real.startWith(["Fruit apple", "Fruit banana", "Fruit cherry", "Damson"]);
  const before = await order(real);
  const prompt = await real.floating();
  await prompt.type("t fruit");
  await desktop.key("Down");
  await expect.poll(() => real.showing()).toEqual(["Fruit banana"]);
  await real.stopWorker();
  await desktop.key("Down");
  await expect.poll(() => real.showing()).toEqual(["Fruit apple"]);
  expect([await prompt.input(), await prompt.counter()]).toEqual(["fruit", "3/3"]);
  await real.stopWorker();
  await desktop.key("Escape");
  await real.closed();
  expect(await real.showing()).toEqual(["Damson"]);
  expect(await order(real)).toEqual(before);
});

test("Alt+Z flips between the last two tabs across windows, also after the worker slept", async ({
  real,
}) => {
  await real.startWith(["Apple", "Banana"]);
  await real.openWindow(["Cherry"]);
  await real.desktop.key("alt+z");
  await real.focusOn("Banana");
  await real.stopWorker();
  await real.desktop.key("alt+z");
  await real.focusOn("Cherry");
  expect(await order(real)).toEqual(["Banana", "Apple", "Cherry"]);
});

test("closing the window it came from during a preview does no harm", async ({ real }) => {
  await real.startWith(["Apple", "Banana"]);
  const { id } = await real.openWindow(["Cherry"]);
  const prompt = await real.floating();
  await real.desktop.key("Down");
  await expect.poll(() => real.showing()).toEqual(["Apple", "Cherry"]);
  await raised(real, "Apple");
  await real.closeWindow(id);
  await expect.poll(() => prompt.titles("tabs")).toEqual(["Banana", "Apple"]);
  await real.desktop.key("Escape");
  await real.closed();
  expect(await real.showing()).toEqual(["Banana"]);
});

test("a page is previewed in another window once the one it came from has closed", async ({
  real,
}) => {
  await real.bookmark("Mark", real.site.page("Marked"));
  await real.startWith(["Apple"]);
  const { id } = await real.openWindow(["Cherry"]);
  const prompt = await real.floating();
  await real.closeWindow(id);
  await prompt.type("mark");
  await real.desktop.key("alt+period");
  await expect.poll(() => real.showing()).toEqual(["Marked"]);
  await real.focusOn("Minibuffer");
  await real.desktop.key("Escape");
  await real.closed();
  expect(await real.titles()).toEqual(["Apple"]);
});

test("Escape puts back what it can when tabs change windows or close during a preview", async ({
  real,
}) => {
  const [, , cherry] = await real.startWith(["Apple", "Banana", "Cherry"]);
  const {
    tabIds: [damson, elder, , grape],
  } = await real.openWindow(["Damson", "Elder", "Fig", "Grape"]);
  const [{ windowId }] = await real.tabs();
  const move = (id) =>
    real.chrome((tabId, to) => chrome.tabs.move(tabId, { windowId: to, index: 0 }), id, windowId);
  const during = async (title, disturb) => {
    const prompt = await real.floating();
    await prompt.search(title);
    await expect.poll(() => real.showing()).toContain(title);
    await disturb(prompt);
    await real.desktop.key("Escape");
    await real.closed();
    return real.showing();
  };
  expect(await during("Damson", () => move(damson))).toEqual(["Cherry", "Grape"]);
  // The tab to go back to has left, and must not take over the window that it went to.
  expect(await during("Elder", () => move(grape))).toEqual(["Cherry", "Elder"]);

  await real.chrome((id) => chrome.tabs.update(id, { active: true }), elder);
  let heir = "";
  const shown = await during("Apple", async (prompt) => {
    await raised(real, "Apple");
    await prompt.search("no such tab");
    await expect.poll(() => real.showing()).toContain("Cherry");
    await raised(real, "Elder");
    await real.chrome((id) => chrome.tabs.remove(id), cherry);
    [heir] = await real.showing();
    await prompt.search("Damson");
    await expect.poll(() => real.showing()).toContain("Damson");
    await raised(real, "Damson");
  });
  expect(shown).toEqual([heir, "Elder"]);
});

test("another prompt, in a tab, has no say in the floating one's preview", async ({ real }) => {
  const { desktop } = real;
  await real.startWith(["Apple", "Banana", "Cherry"]);
  const other = await real.promptInTab();
  await other.press("Down", "Down", "Up");
  await real.openTabs(["Damson"]);
  const prompt = await real.floating();
  await desktop.key("Down", "Down");
  await expect.poll(() => real.showing()).toEqual(["Apple"]);
  await real.stopWorker();
  await other.search("cherry");
  await other.page.close();
  await desktop.key("ctrl+period");
  await prompt.asks(/Apple/);
  expect(await real.showing()).toEqual(["Apple"]);
  // The keys that the list of actions shows work in it.
  await desktop.key("alt+w");
  await real.signs("Copied 1 URL.");
  expect(await real.showing()).toEqual(["Damson"]);
});
