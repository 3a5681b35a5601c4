import { resolve } from "node:path";
import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { POPUP_PATH } from "../rig/rig";
import { openStrips, readStrips } from "../rig/tab-strips";
import { LONG_TIMEOUT, withLongTimeout } from "../rig/until";

/** Both browsers have access to all sites. */
function inBothBrowsers(name, run) {
  test(name, ({ allSites }) => run(allSites, false));
  test(`Firefox: ${name}`, ({ foxAllSites }) => run(foxAllSites, true));
}

async function undo(prompt, message) {
  await prompt.press("Alt+U");
  await prompt.says(message);
}

async function group(rig, tabIds, title) {
  await rig.chrome(
    async (ids, name) => {
      const { windowId } = await chrome.tabs.get(ids[0]);
      const id = await chrome.tabs.group({ tabIds: ids, createProperties: { windowId } });
      await chrome.tabGroups.update(id, { title: name });
    },
    tabIds,
    title,
  );
}

const pin = (rig, tabId) => rig.chrome((id) => chrome.tabs.update(id, { pinned: true }), tabId);

/** The open tabs in lists that agree on a property. */
async function tabsBy(rig, key) {
  const tabs = await rig.tabs();
  return [...new Set(tabs.map((tab) => tab[key]))].map((value) =>
    tabs.filter((tab) => tab[key] === value),
  );
}

/** Each window's titles, with a pin as “!” and a group's name in brackets. */
async function layout(rig) {
  const groups = await rig.chrome(() => chrome.tabGroups.query({}));
  const label = ({ title, pinned, groupId }) => {
    const name = groups.find(({ id }) => id === groupId)?.title;
    return `${pinned ? "!" : ""}${title}${name ? `[${name}]` : ""}`;
  };
  return (await tabsBy(rig, "windowId")).map((tabs) => tabs.map(label).join(" "));
}

inBothBrowsers(
  "pin, mute, reload, duplicate and sleep keep the prompt's input and place, and are undone",
  async (rig) => {
    await rig.startWith(["Fruit apple", "Fruit banana"]);
    const prompt = await rig.promptInTab();
    const apples = () => rig.tabs({ title: "Fruit apple" });
    await prompt.type("t fruit");
    await prompt.press("Down", "Alt+O");
    await prompt.asks(/Fruit apple/);
    expect((await prompt.rows())[1]).toMatchObject({ title: "Close", annotation: "Alt+K" });
    expect((await prompt.headers()).slice(0, 2)).toEqual(["Most used", "Copy"]);
    await prompt.press("Escape");

    for (const [action, message, state] of [
      ["pin", /Pinned 1 tab/, { pinned: true }],
      ["unpin", /Unpinned/, { pinned: false }],
      ["mute", /Muted/, { mutedInfo: { muted: true } }],
      ["unmute", /Unmuted/, { mutedInfo: { muted: false } }],
    ]) {
      await prompt.act(action);
      await prompt.says(message);
      expect(await apples()).toMatchObject([state]);
      expect([await prompt.input(), await prompt.selected()]).toEqual(["fruit", "Fruit apple"]);
    }
    const { pathname } = new URL((await apples())[0].url);
    await prompt.act("reload");
    await expect.poll(() => rig.site.requests.filter((path) => path === pathname)).toHaveLength(2);
    await prompt.act("duplicate");
    await prompt.says(/Duplicated/);
    await expect.poll(apples).toMatchObject([{ active: false }, { active: false }]);
    await prompt.search("banana");
    await prompt.act("sleep");
    await prompt.says(/Put to sleep 1 tab/);
    expect(await rig.titles({ discarded: true })).toEqual(["Fruit banana"]);

    await undo(prompt, /^Undid putting to sleep “Fruit banana”\.$/);
    await expect.poll(() => rig.titles({ discarded: true })).toEqual([]);
    for (const [verb, state] of [
      ["duplicating", { mutedInfo: { muted: false } }],
      ["unmuting", { mutedInfo: { muted: true } }],
      ["muting", { mutedInfo: { muted: false } }],
      ["unpinning", { pinned: true }],
      ["pinning", { pinned: false }],
    ]) {
      await undo(prompt, new RegExp(`^Undid ${verb} “Fruit apple”\\.$`));
      expect(await apples()).toMatchObject([state]);
    }
  },
);

inBothBrowsers(
  "tabs move to a window and join a group; a group is renamed, collapsed, closed and brought back",
  async (rig, isFirefox) => {
    await rig.startWith(["Apple", "Banana", "Cherry"]);
    const prompt = await rig.promptInTab();
    const { id: windowId } = await rig.openWindow(["Far"]);
    const groups = () => rig.chrome(() => chrome.tabGroups.query({}));
    await prompt.mark("apple", "banana");
    await prompt.act("move-to-window");
    await prompt.asks(/Move 2 tabs/);
    await (await prompt.type("far")).press("Enter");
    await prompt.says(/Moved 2 tabs/);
    expect(await rig.titles({ windowId })).toEqual(["Far", "Apple", "Banana"]);

    for (const [tab, name] of [
      ["apple", "Fruit"],
      ["banana", "fru"],
    ]) {
      await prompt.search(tab);
      await prompt.act("add-to-group");
      await (await (await prompt.asks(/Add 1 tab/)).type(name)).press("Enter");
      await prompt.says(/Grouped 1 tab/);
    }
    expect(await groups()).toMatchObject([{ title: "Fruit" }]);
    expect(await rig.titles({ groupId: (await groups())[0].id })).toEqual(["Apple", "Banana"]);

    await prompt.command("groups");
    await prompt.asks(/Tab groups/);
    await prompt.act("rename-group");
    expect(await (await prompt.asks(/Rename/)).input()).toBe("Fruit");
    await (await prompt.type("s")).press("Enter");
    await prompt.says(/Renamed/);
    for (const [action, collapsed] of [
      ["collapse-group", true],
      ["expand-group", false],
    ]) {
      await prompt.act(action);
      await expect.poll(groups).toMatchObject([{ title: "Fruits", collapsed }]);
    }
    await prompt.press("Alt+K");
    if (!isFirefox)
      await (await prompt.asks(/Close 2 tabs and delete the group/)).press("y", "Enter");
    await prompt.says(/Closed 2 tabs/);
    expect([await groups(), await rig.titles({ windowId })]).toEqual([[], ["Far"]]);
    await prompt.press("Alt+U");
    await prompt.says(/Undid closing 2 tabs/);
    const [back] = await groups();
    await expect.poll(() => rig.titles({ groupId: back.id })).toEqual(["Apple", "Banana"]);
    expect(back.title).toBe("Fruits");
    for (const [verb, state] of [
      ["expanding", { collapsed: true }],
      ["collapsing", { collapsed: false }],
      ["renaming", { title: "Fruit" }],
    ]) {
      await undo(prompt, new RegExp(`^Undid ${verb} “Fruits?”\\.$`));
      expect(await groups()).toMatchObject([state]);
    }
    await prompt.press("Enter");
    await expect
      .poll(() => rig.titles({ active: true, windowId }))
      .toEqual([expect.stringMatching(/Apple|Banana/)]);

    const again = await rig.promptInTab();
    await again.type("t cherry");
    await again.act("move-to-window");
    await (await (await again.asks(/Move 1 tab/)).type("new window")).press("Enter");
    await expect
      .poll(async () => rig.titles({ windowId: (await rig.tabs({ title: "Cherry" }))[0].windowId }))
      .toEqual(["Cherry"]);
    await expect.poll(() => rig.chrome(() => chrome.windows.getAll())).toHaveLength(3);
  },
);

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

  await (await prompt.type("g pair")).act("export-group");
  await (await prompt.asks(/Export 2 pages/)).press("Enter");
  await expect.poll(() => prompt.clipboard()).toMatch(/^## Pair <!--.*\n\n- \[Elm.*\n- \[Fir.*\n$/);
  await (await prompt.search("o")).press("Backspace", "Alt+E");
  await (await prompt.asks(/Export 4 pages/)).press("Escape", "Alt+A");
  await prompt.act("move-group");
  await (await (await prompt.asks(/Move 3 groups/)).type("home")).press("Enter");
  await prompt.says(/^Moved 3 groups\. Alt\+U/);
  const moved = await state();
  expect(moved.groups).toEqual(before.groups);
  expect(moved.strips[0].map(({ group }) => group)).toEqual([undefined, pair, pair, lone, solo]);
  await prompt.press("Alt+U");
  await prompt.says(/^Undid moving 4 tabs\.$/);
  expect(await state()).toEqual(before);

  await prompt.search("lone");
  await prompt.act("move-group");
  await (await (await prompt.asks(/Move 1 group/)).type("new window")).press("Enter");
  await expect.poll(async () => (await state()).strips[3]).toMatchObject([{ group: lone }]);
  expect((await state()).groups).toEqual(before.groups);

  const byWindow = await promptAtHome(2);
  await byWindow.command("tabs-by-window");
  expect(await (await byWindow.asks(/by window/)).titles()).toEqual(
    "Home Ash Elm Fir about:blank Yew Oak".split(" "),
  );
  expect(await byWindow.headers()).toEqual(["This window", "Window 2", "Window 3", "Window 4"]);
  const bySite = await promptAtHome(3);
  await bySite.command("tabs-by-site");
  const { hostname } = new URL(before.strips[0][0].url);
  expect(await (await bySite.asks(/by site/)).headers()).toEqual([hostname, "Other pages"]);
});

test("sixty closed tabs all come back, in their places, after the worker has stopped", async ({
  rig,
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
  await expect.poll(() => rig.titles({ status: "loading" }), { timeout: LONG_TIMEOUT }).toEqual([]);
  const before = await layout();
  const prompt = await withLongTimeout(async () => (await rig.promptInTab()).type("t doomed"));
  await prompt.press("Alt+A");
  await expect.poll(() => prompt.text(".marks")).toBe("60 marked");
  await withLongTimeout(async () => {
    await prompt.press("Alt+K");
    const question = await prompt.asks(/^Close 60 tabs\?$/);
    expect(await question.text(".notice")).toBe("“Page 7” is pinned.");
    await prompt.press("y", "Enter");
    await prompt.says(/Closed 60 tabs/);
  });
  expect(await rig.titles()).toEqual(["Keeper", "Page 30", "Page 61"]);
  await rig.stopWorker();
  await withLongTimeout(async () => {
    await prompt.press("Alt+U");
    await prompt.says(/Undid closing 60 tabs/);
  });
  await expect.poll(layout, { timeout: LONG_TIMEOUT }).toEqual(before);
  await prompt.press("Alt+U");
  await prompt.says(/nothing to undo/);
});

test("in the floating window, closing the previewed tab and undoing keep the keyboard and the tab's history", async ({
  real,
}) => {
  const { desktop } = real;
  await real.startWith(["Apple", "Banana", "Cherry"]);
  const [page] = await real.browser.pages();
  await page.goto(real.site.page("Apricot"));
  const prompt = await real.floating();
  await desktop.key("Down");
  await expect.poll(() => real.showing()).toEqual(["Apricot"]);
  await desktop.key("alt+k");
  await prompt.says(/Closed 1 tab/);
  await desktop.key("alt+u");
  await prompt.says(/Undid closing “Apricot”/);
  await real.focusOn("Minibuffer");
  await desktop.key("Escape");
  await real.closed();
  await expect.poll(() => real.titles()).toEqual(["Apricot", "Banana", "Cherry"]);
  expect(await real.showing()).toEqual(["Cherry"]);
  await real.chrome((id) => chrome.tabs.goBack(id), (await real.tabs())[0].id);
  await expect.poll(async () => (await real.titles())[0]).toBe("Apple");
});

test("without access to all sites sleeping asks, and a batch that partly fails says which", async ({
  rig,
}) => {
  await rig.startWith(["Apple"]);
  const prompt = await rig.promptInTab();
  await rig.openWindow(["On show"], { focused: false });
  await prompt.mark("apple", "on show");
  await prompt.act("sleep");
  await (await prompt.asks(/^Put 2 tabs to sleep\?$/)).press("y", "Enter");
  await prompt.says(/Put to sleep 1 tab\..* Failed for “On show”: A window’s active tab/);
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
  await prompt.act("add-to-group");
  await prompt.asks(/Add 1 tab/);
  await sleep(banana);
  await prompt.type("Yellow");
  await prompt.press("Enter");
  await prompt.says(/^Grouped 1 tab\. Alt/);

  await prompt.search("cherry");
  await prompt.press("Ctrl+.");
  await prompt.asks(/Cherry/);
  await sleep(cherry);
  await prompt.press("Enter");
  await expect.poll(() => rig.showing()).toEqual(["Cherry"]);
});

inBothBrowsers("keeping only some tabs spares a marked one that no longer matches", async (rig) => {
  await rig.startWith(["Apple", "Banana", "Cherry"]);
  const prompt = await rig.promptInTab();
  await prompt.command("keep-tabs");
  await (await prompt.asks(/Keep only/)).mark("apple");
  await (await prompt.search("cherry")).press("Enter");
  await prompt.says(/^Closed/);
  expect(await rig.titles()).toEqual(["Apple", "Cherry"]);
});

inBothBrowsers(
  "undo puts pinned, grouped and merged tabs back, and no window changes its tab",
  async (rig) => {
    await rig.startWith(["Ash", "Box", "Elm", "Fir"]);
    const prompt = await rig.promptInTab();
    const far = await rig.openWindow(["Oak", "Yew", "Bay"]);
    await pin(rig, far.tabIds[0]);
    await group(rig, far.tabIds.slice(1), "Far");
    const before = await layout(rig);
    const shown = async () =>
      (await rig.chrome(() => chrome.tabs.query({ active: true }))).map(({ id }) => id);

    await prompt.mark("elm", "fir");
    await prompt.act("pin");
    await prompt.says(/^Pinned 2 tabs/);
    await undo(prompt, /^Undid pinning 2 tabs\.$/);
    expect(await layout(rig)).toEqual(before);
    await prompt.mark("ash", "elm", "fir");
    await prompt.act("add-to-group");
    await (await (await prompt.asks(/Add 3 tabs/)).type("Near")).press("Enter");
    await prompt.says(/^Grouped 3 tabs/);
    await undo(prompt, /^Undid grouping 3 tabs\.$/);
    expect(await layout(rig)).toEqual(before);

    const shownBefore = await shown();
    await prompt.command("merge-windows");
    await prompt.says(/^Moved \d tabs to this window/);
    expect(await layout(rig)).toEqual(["!Oak Ash Box Elm Fir Yew[Far] Bay[Far]"]);
    expect(await shown()).toEqual([shownBefore[0]]);
    await undo(prompt, /^Undid merging/);
    expect([await layout(rig), await shown()]).toEqual([before, shownBefore]);
  },
);

test("sorting, merging and their undoing keep a split view", async ({ rig }) => {
  const [, ...pair] = await rig.startWith(["Elm", "Fir", "Ash"]);
  await rig.openTabs(["Box"]);
  const prompt = await rig.promptInTab();
  const far = await rig.openWindow(["Oak", "Yew"]);
  for (const ids of [pair, far.tabIds])
    await rig.chrome((tabIds) => chrome.tabs.createSplit(tabIds), ids);
  const splits = async () =>
    (await tabsBy(rig, "splitViewId"))
      .filter(([{ splitViewId }]) => splitViewId >= 0)
      .map((tabs) => tabs.map(({ title }) => title).join(" "))
      .sort();
  const before = await layout(rig);
  for (const [command, message] of [
    ["merge-windows", /^Moved/],
    ["sort-by-use", /^Sorted/],
  ]) {
    await prompt.command(command);
    await prompt.says(message);
    expect(await splits()).toEqual(["Fir Ash", "Oak Yew"]);
  }
  await undo(prompt, /^Undid sorting/);
  await undo(prompt, /^Undid merging/);
  expect([await layout(rig), await splits()]).toEqual([before, ["Fir Ash", "Oak Yew"]]);
});

test("all of a window's tabs close as that window, unasked since its saved groups stay, and come back", async ({
  rig,
}) => {
  await rig.startWith(["Home"]);
  const prompt = await rig.promptInTab();
  const far = await rig.openWindow(["Fig one", "Fig two", "Fig three"]);
  await group(rig, far.tabIds.slice(1), "Figs");
  const before = await layout(rig);
  await (await prompt.type("t fig")).press("Alt+A", "Alt+K");
  await prompt.says(/^Closed 3 tabs/);
  const closed = () => rig.chrome(() => chrome.sessions.getRecentlyClosed());
  expect(await closed()).toMatchObject([{ window: { tabs: { length: 3 } } }]);
  await undo(prompt, /^Undid closing 3 tabs\.$/);
  await expect.poll(() => layout(rig)).toEqual(before);
});

test("undoing a merge gives a window its name back", async ({ rig }) => {
  await rig.startWith(["Ash"]);
  await rig.openWindow(["Oak"]);
  const naming = await rig.promptInTab();
  await naming.command("name-window");
  await (await (await naming.asks(/Name/)).search("Wood")).press("Enter");
  await naming.says(/Wood/);
  await naming.page.close();
  const [{ windowId }] = await rig.tabs({ title: "Ash" });
  const [promptId] = await rig.openTabs([rig.url(`${POPUP_PATH}?merging`)], { windowId });
  const prompt = await rig.watch(await rig.pageOf(promptId)).settled();
  await prompt.command("merge-windows");
  await prompt.says(/^Moved 1 tab/);
  await undo(prompt, /^Undid merging/);
  await prompt.press("Ctrl+A", "Backspace", "Backspace");
  await prompt.type("t oak");
  await expect.poll(async () => (await prompt.rows())[0].annotation).toMatch(/Wood/);
});

inBothBrowsers(
  "a tab with typed text is flagged, listed, spared as a duplicate, and asked about",
  async (rig) => {
    const inner = rig.site.page("Inner", { body: "<p contenteditable></p>" });
    const url = rig.site.page("Form", { body: "<textarea></textarea><input type=search>" });
    const [typedId, writtenId, framedId] = await rig.startWith([
      url,
      rig.site.page("Written", { body: "<iframe></iframe>" }),
      rig.site.page("Framed", { body: `<iframe src="${inner}"></iframe>` }),
    ]);
    const show = (tabId) => rig.chrome((id) => chrome.tabs.update(id, { active: true }), tabId);
    const [form, framed] = [await rig.pageOf(typedId), await rig.pageOf(framedId)];
    await framed.mainFrame().childFrames()[0].type("p", "quince");
    // Some rich editors write themselves into a blank frame.
    await show(writtenId);
    const written = await rig.pageOf(writtenId);
    await written.$eval("iframe", ({ contentDocument: editor }) => {
      editor.write("<body contenteditable>");
      editor.close();
    });
    await written.click("iframe");
    await written.keyboard.type("quince");
    await show(typedId);
    await form.type("input", "medlar");
    await form.type("textarea", "quince");
    await rig.openTabs([url]);
    const prompt = await rig.promptInTab();
    await prompt.type("+ ");
    await expect.poll(() => prompt.titles()).toEqual(["Form", "Written", "Framed"]);
    expect((await prompt.rows())[0].annotation).toMatch(/^edited/);
    expect(JSON.stringify(await rig.chrome(() => chrome.storage.session.get()))).not.toContain(
      "quince",
    );

    await prompt.search("form");
    for (const [action, question] of [
      ["close", /^Close 1 tab\?$/],
      ["sleep", /^Put 1 tab to sleep\?$/],
      ["reload", /^Reload 1 tab\?$/],
    ]) {
      await prompt.act(action);
      expect(await (await prompt.asks(question)).text(".notice")).toMatch(
        /^“Form” has unsaved text/,
      );
      await prompt.press("Enter");
      await prompt.says(/Nothing was changed/);
    }
    const again = await rig.promptInTab();
    await again.command("close-duplicates");
    await again.says(/^Closed 1 tab/);
    expect(await rig.tabs({ title: "Form" })).toMatchObject([{ id: typedId }]);

    // The page empties its field, as after sending a message. The search box still has its query.
    await form.$eval("textarea", (field) => {
      field.value = "";
    });
    await written.$eval("iframe", (frame) => frame.remove());
    await again.command("edited");
    await again.asks(/Edited tabs/);
    await expect.poll(() => again.titles()).toEqual(["Framed"]);
    await rig.chrome((id) => chrome.tabs.update(id, { url: "about:blank" }), framedId);
    await expect.poll(() => again.titles()).toEqual([]);
  },
);

test("Firefox: hidden tabs outlast their window's last visible tab, and undo removes the filler", async ({
  foxAllSites: fox,
}) => {
  await fox.installOther(resolve("tests/rig/workspaces"));
  await fox.startWith(["Home"]);
  const { id: windowId, tabIds } = await fox.openWindow(["Last"]);
  await fox.openTabs(["Away"], { windowId, active: false });
  await expect.poll(() => fox.titles({ hidden: true })).toEqual(["Away"]);
  await group(fox, tabIds, "Lone");
  for (const leave of [
    (prompt) => prompt.command("merge-windows"),
    async (prompt) => (await prompt.type("t last")).act("bring-here"),
    async (prompt) => (await prompt.type("t last")).press("Alt+K"),
    async (prompt) => {
      await (await prompt.type("g lone")).act("move-group");
      await (await (await prompt.asks(/Move 1 group/)).type("home")).press("Enter");
    },
  ]) {
    await leave(await fox.promptInTab());
    await expect.poll(() => fox.titles({ windowId })).toEqual(["Away", "New Tab"]);
    await undo(await fox.promptInTab(), /^Undid [^.]+\.$/);
    await expect.poll(() => fox.titles({ windowId, hidden: false })).toEqual(["Last"]);
    expect(await fox.titles({ windowId, hidden: true })).toEqual(["Away"]);
  }
});
