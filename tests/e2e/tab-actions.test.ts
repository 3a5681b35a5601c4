import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { POPUP_PATH } from "../rig/rig";
import { openStrips, readStrips } from "../rig/tab-strips";
import { LONG_TIMEOUT, withLongTimeout } from "../rig/until";

test("pin, mute, reload, duplicate and sleep keep the prompt, its input and its place", async ({
  rig,
}) => {
  await rig.startWith(["Fruit apple", "Fruit banana"]);
  const prompt = await rig.promptInTab();
  const apples = () => rig.tabs({ title: "Fruit apple" });
  await prompt.type("t fruit");
  await prompt.press("Down", "Ctrl+.");
  await prompt.asks(/Fruit apple/);
  expect((await prompt.rows())[1]).toMatchObject({ title: "Close", annotation: "Alt+K" });
  expect((await prompt.headers()).slice(0, 2)).toEqual(["Most used", "Copy"]);
  await prompt.press("Escape");

  for (const [action, message, state] of [
    ["Pin", /Pinned 1 tab/, { pinned: true }],
    ["Unpin", /Unpinned/, { pinned: false }],
    ["Mute", /Muted/, { mutedInfo: { muted: true } }],
    ["Unmute", /Unmuted/, { mutedInfo: { muted: false } }],
  ]) {
    await prompt.act(action);
    await prompt.says(message);
    expect(await apples()).toMatchObject([state]);
    expect([await prompt.input(), await prompt.selected()]).toEqual(["fruit", "Fruit apple"]);
  }
  await prompt.act("Reload");
  await expect.poll(() => rig.site.requests.filter((path) => path === "/0")).toHaveLength(2);
  await prompt.act("Duplicate");
  await prompt.says(/Duplicated/);
  await expect.poll(apples).toMatchObject([{ active: false }, { active: false }]);
  await prompt.search("banana");
  await prompt.act("Put to sleep");
  await prompt.says(/Put to sleep 1 tab/);
  expect(await rig.titles({ discarded: true })).toEqual(["Fruit banana"]);
});

test("tabs move to a window and join a group; a group is renamed, collapsed, closed and brought back", async ({
  rig,
}) => {
  await rig.startWith(["Apple", "Banana", "Cherry"]);
  const prompt = await rig.promptInTab();
  const { id: windowId } = await rig.openWindow(["Far"], { focused: false });
  const groups = () => rig.chrome(() => chrome.tabGroups.query({}));
  await prompt.mark("apple", "banana");
  await prompt.act("Move to a window");
  await prompt.asks(/Move 2 tabs/);
  await (await prompt.type("far")).press("Enter");
  await prompt.says(/Moved 2 tabs/);
  expect(await rig.titles({ windowId })).toEqual(["Far", "Apple", "Banana"]);

  for (const [tab, name] of [
    ["apple", "Fruit"],
    ["banana", "fru"],
  ]) {
    await prompt.search(tab);
    await prompt.act("Add to a group");
    await (await (await prompt.asks(/Add 1 tab/)).type(name)).press("Enter");
    await prompt.says(/Grouped 1 tab/);
  }
  expect(await groups()).toMatchObject([{ title: "Fruit" }]);
  expect(await rig.titles({ groupId: (await groups())[0].id })).toEqual(["Apple", "Banana"]);

  await prompt.command("Switch to a tab group");
  await prompt.asks(/Tab groups/);
  await prompt.act("Rename");
  expect(await (await prompt.asks(/Rename/)).input()).toBe("Fruit");
  await (await prompt.type("s")).press("Enter");
  await prompt.says(/Renamed/);
  for (const [action, collapsed] of [
    ["Collapse", true],
    ["Expand", false],
  ]) {
    await prompt.act(action);
    await expect.poll(groups).toMatchObject([{ title: "Fruits", collapsed }]);
  }
  await prompt.press("Alt+K");
  await (await prompt.asks(/Close 2 tabs and delete the group/)).press("y", "Enter");
  await prompt.says(/Closed 2 tabs/);
  expect([await groups(), await rig.titles({ windowId })]).toEqual([[], ["Far"]]);
  await prompt.press("Alt+U");
  await prompt.says(/Reopened 2 tabs/);
  const [back] = await groups();
  await expect.poll(() => rig.titles({ groupId: back.id })).toEqual(["Apple", "Banana"]);
  expect(back.title).toBe("Fruits");
  await prompt.press("Enter");
  await expect
    .poll(() => rig.titles({ active: true, windowId }))
    .toEqual([expect.stringMatching(/Apple|Banana/)]);

  const again = await rig.promptInTab();
  await again.type("t cherry");
  await again.act("Move to a window");
  await (await (await again.asks(/Move 1 tab/)).type("new window")).press("Enter");
  await expect
    .poll(async () => rig.titles({ windowId: (await rig.tabs({ title: "Cherry" }))[0].windowId }))
    .toEqual(["Cherry"]);
  expect(await rig.chrome(() => chrome.windows.getAll())).toHaveLength(3);
});

test("tabs are listed by window and by site; groups are exported, and move whole and back", async ({
  rig,
}) => {
  await rig.startWith(["Home"]);
  const tab = (title, group = undefined) => ({ url: rig.site.page(title), group });
  const pair = { title: "Pair", color: "red", collapsed: true };
  const lone = { title: "Lone", color: "blue", collapsed: false };
  const solo = { title: "Solo", color: "green", collapsed: false };
  await openStrips(rig, [
    [tab("Ash"), tab("Elm", pair), tab("Fir", pair), tab("Oak", lone), { url: "about:blank" }],
    [tab("Yew", solo)],
  ]);
  // Chromium keeps the saved copy of a group for as long as the group keeps its id.
  const state = async () => ({
    groups: (await rig.chrome(() => chrome.tabGroups.query({}))).map(({ id }) => id).sort(),
    strips: await readStrips(rig),
  });
  const [{ windowId }] = await rig.tabs({ title: "Home" });
  const promptAtHome = async (n) => {
    const [id] = await rig.openTabs([rig.url(`${POPUP_PATH}?${n}`)], { windowId });
    return rig.watch(await rig.pageOf(id)).settled();
  };
  const prompt = await promptAtHome(1);
  const before = await state();

  await (await prompt.type("g pair")).act("Export");
  await (await prompt.asks(/Export 2 pages/)).press("Enter");
  await expect.poll(() => prompt.clipboard()).toMatch(/^- \[Elm.*\n- \[Fir.*\n$/);
  await (await prompt.search("o")).press("Backspace", "Alt+E");
  await (await prompt.asks(/Export 4 pages/)).press("Escape", "Alt+A");
  await prompt.act("Move to a window");
  await (await (await prompt.asks(/Move 3 groups/)).type("home")).press("Enter");
  await prompt.says(/^Moved 3 groups\. Alt\+U/);
  const moved = await state();
  expect(moved.groups).toEqual(before.groups);
  expect(moved.strips[0].map(({ group }) => group)).toEqual([undefined, pair, pair, lone, solo]);
  await prompt.press("Alt+U");
  await prompt.says(/^Moved back 4 tabs\.$/);
  expect(await state()).toEqual(before);

  await prompt.search("lone");
  await prompt.act("Move to a window");
  await (await (await prompt.asks(/Move 1 group/)).type("new window")).press("Enter");
  await expect.poll(async () => (await state()).strips[3]).toMatchObject([{ group: lone }]);
  expect((await state()).groups).toEqual(before.groups);

  const byWindow = await promptAtHome(2);
  await byWindow.command("List tabs by window");
  expect(await (await byWindow.asks(/by window/)).titles()).toEqual(
    "Home Ash Elm Fir about:blank Yew Oak".split(" "),
  );
  expect(await byWindow.headers()).toEqual(["This window", "Window 2", "Window 3", "Window 4"]);
  const bySite = await promptAtHome(3);
  await bySite.command("List tabs by site");
  const { hostname } = new URL(before.strips[0][0].url);
  expect(await (await bySite.asks(/by site/)).headers()).toEqual([hostname, "Other pages"]);
});

test("sixty closed tabs all come back, in their places, after the worker has stopped", async ({
  crowded: rig,
}) => {
  await rig.startWith(["Keeper"]);
  const urls = Array.from({ length: 62 }, (_, n) =>
    rig.site.page(`Page ${n}`, { path: n % 31 === 30 ? `/stay-${n}` : `/doomed-${n}` }),
  );
  await rig.chrome(async (all) => {
    for (const url of all)
      await chrome.tabs.create({ url, active: false, pinned: url.endsWith("-7") });
  }, urls);
  const layout = async () => (await rig.tabs()).map(({ url, pinned }) => [url, pinned]);
  await expect
    .poll(async () => (await layout()).every(([url]) => url), { timeout: LONG_TIMEOUT })
    .toBe(true);
  const before = await layout();
  const prompt = await withLongTimeout(() => rig.promptInTab());
  await prompt.type("t doomed");
  await prompt.press("Alt+A");
  await expect.poll(() => prompt.text(".marks")).toBe("60 marked");
  await withLongTimeout(async () => {
    await prompt.press("Alt+K");
    await prompt.says(/Closed 60 tabs/);
  });
  expect(await rig.titles()).toEqual(["Keeper", "Page 30", "Page 61"]);
  await rig.stopWorker();
  await withLongTimeout(async () => {
    await prompt.press("Alt+U");
    await prompt.says(/Reopened 60 tabs/);
  });
  await expect.poll(layout, { timeout: LONG_TIMEOUT }).toEqual(before);
  await prompt.press("Alt+U");
  await prompt.says(/nothing to undo/);
});

test("in the floating window, closing the previewed tab and undoing keep the keyboard and the tab's history", async ({
  real,
  desktop,
}) => {
  await real.startWith(["Apple", "Banana", "Cherry"]);
  const [page] = await real.browser.pages();
  await page.goto(real.site.page("Apricot"));
  const prompt = await real.floating();
  await desktop.key("Down");
  await expect.poll(() => real.showing()).toEqual(["Apricot"]);
  await desktop.key("alt+k");
  await prompt.says(/Closed 1 tab/);
  await desktop.key("alt+u");
  await prompt.says(/Reopened 1 tab/);
  await real.focusOn("Minibuffer");
  await desktop.key("Escape");
  await real.closed();
  await expect.poll(() => real.titles()).toEqual(["Apricot", "Banana", "Cherry"]);
  expect(await real.showing()).toEqual(["Cherry"]);
  await real.chrome((id) => chrome.tabs.goBack(id), (await real.tabs())[0].id);
  await expect.poll(async () => (await real.titles())[0]).toBe("Apple");
});

test("a batch that partly fails says which", async ({ rig }) => {
  await rig.startWith(["Apple"]);
  const prompt = await rig.promptInTab();
  await rig.openWindow(["On show"], { focused: false });
  await prompt.mark("apple", "on show");
  await prompt.act("Put to sleep");
  await prompt.says(/Put to sleep 1 tab\. Failed for “On show”: A window’s active tab/);
  expect(await rig.titles({ discarded: true })).toEqual(["Apple"]);
});

test("a tab that falls asleep under the prompt keeps its mark, and an open menu still reaches it", async ({
  rig,
}) => {
  const [apple, banana, cherry] = await rig.startWith(["Apple", "Banana", "Cherry", "Damson"]);
  const sleep = (id) => rig.chrome((tabId) => chrome.tabs.discard(tabId), id);
  const prompt = await rig.promptInTab();
  await prompt.mark("apple", "damson");
  await sleep(apple);
  await rig.stopWorker();
  await prompt.press("Alt+K");
  await prompt.says(/^Closed 2 tabs/);

  await prompt.search("banana");
  await prompt.act("Add to a group");
  await prompt.asks(/Add 1 tab/);
  await sleep(banana);
  await prompt.type("Yellow");
  await prompt.press("Enter");
  await prompt.says(/^Grouped 1 tab\.$/);

  await prompt.search("cherry");
  await prompt.press("Ctrl+.");
  await prompt.asks(/Cherry/);
  await sleep(cherry);
  await prompt.press("Enter");
  await expect.poll(() => rig.showing()).toEqual(["Cherry"]);
});

test("keeping only some tabs spares a marked one that no longer matches", async ({ rig }) => {
  await rig.startWith(["Apple", "Banana", "Cherry"]);
  const prompt = await rig.promptInTab();
  await prompt.command("Keep only");
  await (await prompt.asks(/Keep only/)).mark("apple");
  await (await prompt.search("cherry")).press("Enter");
  await prompt.says(/^Closed/);
  expect(await rig.titles()).toEqual(["Apple", "Cherry"]);
});
