import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { POPUP_PATH } from "../rig/rig";
import { folderNamed, savedAs, saveWindow, stripWith } from "../rig/saved";
import { recorded, records, windowNames } from "../rig/saved-ties";
import { openStrips } from "../rig/tab-strips";

const DOCS = { title: "Docs", color: "green", collapsed: true };
const BUGS = { title: "Bugs", color: "red", collapsed: false };

/** Opens a window with a pin and two groups, and with its fourth tab on show. */
async function openProject(rig) {
  const tabs = [
    { title: "Inbox", pinned: true },
    { title: "Ledger guide", group: DOCS },
    { title: "Ledger schema", group: DOCS },
    { title: "Ledger rounding", group: BUGS },
    { title: "Lighthouse" },
  ].map((tab) => ({ ...tab, url: rig.site.page(tab.title) }));
  const [ids] = await openStrips(rig, [tabs]);
  await rig.chrome((id) => chrome.tabs.update(id, { active: true }), ids[3]);
  const urls = tabs.map(({ url }) => url);
  return { ids, urls, strip: await stripWith(rig, urls[0]) };
}

const PROJECT = [
  "Inbox",
  { Docs: ["Ledger guide", "Ledger schema"] },
  { Bugs: ["Ledger rounding"] },
  "Lighthouse",
];

async function putProjectAway(rig) {
  const project = await openProject(rig);
  const prompt = await rig.promptInTab();
  await saveWindow(prompt, "put-away", "rounding", "Billing");
  await prompt.says(/Put away 5 tabs as “Billing”/);
  return { ...project, prompt };
}

async function promptIn(rig, windowId) {
  const [id] = await rig.openTabs([rig.url(`${POPUP_PATH}?${windowId}`)], { windowId });
  return rig.watch(await rig.pageOf(id)).settled();
}

async function enter(rig, input) {
  await (await (await rig.promptInTab()).type(input)).press("Enter");
}

test("a window is put away, found by name and by its tabs, and comes back as it was, asleep", async ({
  rig,
}) => {
  await rig.startWith(["Home"]);
  const { ids, urls, strip } = await openProject(rig);
  const bounds = { left: 30, top: 20, width: 640, height: 480 };
  const { windowId } = await rig.chrome((id) => chrome.tabs.get(id), ids[0]);
  await rig.chrome((id, place) => chrome.windows.update(id, place), windowId, bounds);
  let prompt = await rig.promptInTab();
  await prompt.command("windows");
  await (await prompt.asks(/window/i)).search("rounding");
  await prompt.act("put-away");
  expect(await (await prompt.asks(/Put away 5 tabs as/)).titles()).toEqual(["Ledger"]);
  await (await prompt.type("Billing")).press("Enter");
  await prompt.says(/Put away 5 tabs as “Billing”/);
  expect(await rig.titles()).toEqual(["Home"]);
  expect(await savedAs(rig, "Saved tabs")).toEqual([{ Billing: PROJECT }]);

  prompt = await rig.promptInTab();
  expect((await (await prompt.type("billing")).rows())[0]).toMatchObject({
    title: "Billing",
    source: "saved",
    annotation: expect.stringMatching(/^5 tabs \| .*now/),
  });
  await prompt.type(" !127.0");
  expect(await prompt.text(".pane")).toMatch(/Inbox.*Ledger guide.*Lighthouse/);
  const rows = await (await prompt.search("lighthouse")).rows();
  expect(rows.filter(({ url }) => url === urls[4])).toMatchObject([
    { source: "saved", annotation: expect.stringContaining("Billing") },
  ]);
  expect(
    await (await prompt.search("b")).type(" lighthouse").then(() => prompt.titles("bookmarks")),
  ).toEqual([]);
  prompt = await rig.promptInTab();
  await (await prompt.search("billing")).press("Enter");

  await expect.poll(() => stripWith(rig, urls[3])).toEqual(strip);
  const back = () => rig.tabs({ url: urls });
  await expect
    .poll(async () => (await back()).map(({ title, discarded }) => [title, discarded]))
    .toEqual([
      ["Inbox", true],
      ["Ledger guide", true],
      ["Ledger schema", true],
      ["Ledger rounding", false],
      ["Lighthouse", true],
    ]);
  const [{ windowId: newId }] = await back();
  expect(await rig.chrome((id) => chrome.windows.get(id), newId)).toMatchObject(bounds);

  // A second Enter goes to the window, and the sleeping tabs outlast an update.
  await recorded(
    rig,
    "Billing",
    (await back()).map(({ title }) => title),
  );
  await rig.reinstall();
  const [home] = await rig.tabs({ title: "Home" });
  await rig.chrome((id) => chrome.windows.update(id, { focused: true }), home.windowId);
  prompt = await promptIn(rig, home.windowId);
  await expect
    .poll(async () => (await (await prompt.search("billing")).rows())[0].annotation)
    .toMatch(/open/);
  await prompt.press("Enter");
  await expect
    .poll(() => rig.chrome(async () => (await chrome.windows.getLastFocused()).id))
    .toBe(newId);
  expect(await stripWith(rig, urls[3])).toEqual(strip);
  expect(await back()).toHaveLength(5);
});

test("undo takes a putting away back, and marked tabs and a group are added to a name", async ({
  rig,
}) => {
  await rig.startWith(["Home"]);
  const { prompt: first, urls, strip } = await putProjectAway(rig);
  await first.press("Alt+U");
  await first.says(/Undid putting away “Billing”/);
  const withoutActive = (tabs) => tabs.map(({ active: _, ...tab }) => tab);
  await expect
    .poll(async () => withoutActive(await stripWith(rig, urls[0])))
    .toEqual(withoutActive(strip));
  expect(await savedAs(rig, "Saved tabs")).toEqual([]);

  // The user may rename the folder of all saved tabs.
  const { id } = await folderNamed(rig, "Saved tabs");
  await rig.chrome((root) => chrome.bookmarks.update(root, { title: "Shelf" }), id);
  const prompt = await rig.promptInTab();
  await prompt.mark("lighthouse", "rounding");
  await prompt.act("put-away");
  await (await (await prompt.asks(/Put away 2 tabs/)).type("Later")).press("Enter");
  await prompt.says(/Put away 2 tabs/);
  await (await prompt.search("g")).type(" docs");
  await prompt.act("put-away");
  await (await prompt.asks(/Put away 2 tabs/)).type("lat");
  expect(await prompt.titles()).toEqual(["lat", "Later"]);
  await prompt.press("Down", "Enter");
  await prompt.says(/Put away 2 tabs as “Later”/);
  const earlier = [{ Bugs: ["Ledger rounding"] }, "Lighthouse"];
  expect(await savedAs(rig, "Shelf")).toEqual([{ Later: [...earlier, PROJECT[1]] }]);
  await prompt.press("Alt+U");
  await prompt.says(/Undid putting away “Later”/);
  expect(await savedAs(rig, "Later")).toEqual(earlier);
  await expect.poll(() => rig.titles()).toEqual(["Home", "Inbox", "Ledger guide", "Ledger schema"]);
});

test("adding to a name keeps its pins and colours, and is undone though the name was deleted and restored", async ({
  rig,
}) => {
  await rig.startWith(["Home"]);
  const { urls, strip } = await putProjectAway(rig);
  const group = { title: "Docs", color: "red", collapsed: false };
  const added = [{ url: urls[0] }, { url: rig.site.page("Ledger notes"), group }];
  const addToName = async () => {
    const prompt = await rig.promptInTab();
    await saveWindow(prompt, "put-away", "notes", "Billing");
    await prompt.says(/Put away 2 tabs/);
    return rig.promptInTab();
  };
  await openStrips(rig, [added]);
  const prompt = await addToName();
  await (await prompt.search("billing")).press("Alt+K");
  await prompt.says(/Deleted 1 saved set/);
  await prompt.press("Alt+U");
  await prompt.says(/Undid deleting/);
  await prompt.press("Alt+U");
  await prompt.says(/Undid putting away/);
  expect(await savedAs(rig, "Billing")).toEqual(PROJECT);

  await (await (await addToName()).search("billing")).press("Enter");
  await expect
    .poll(() => stripWith(rig, urls[0]))
    .toEqual(strip.toSpliced(3, 0, { ...strip[2], url: added[1].url }));
});

test("a large name asks before it opens or is deleted, and a stopped worker finishes bringing one back", async ({
  rig,
}) => {
  await rig.startWith(["Home"]);
  const { id: rootId } = await rig.bookmark("Saved tabs");
  const save = (name, urls) =>
    rig.chrome(
      async (parentId, title, all) => {
        const { id } = await chrome.bookmarks.create({ parentId, title });
        for (const url of all) await chrome.bookmarks.create({ parentId: id, title: "Page", url });
      },
      rootId,
      name,
      urls,
    );
  await save(
    "Huge",
    Array.from({ length: 101 }, () => rig.site.page("Page")),
  );
  // The server holds back all pages but the first, so that only a few tabs are made at first.
  let release: () => void;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const respond = (_request, response) =>
    released.then(() => response.setHeader("content-type", "text/html").end("<title>Page</title>"));
  const urls = Array.from({ length: 8 }, (_, n) => rig.site.page("Page", n > 0 ? { respond } : {}));
  await save("Slow", urls);

  for (const [key, question] of [
    ["Enter", /^Open 101 tabs/],
    ["Alt+K", /^Delete “Huge” with 101 tabs/],
  ]) {
    const prompt = await rig.promptInTab();
    await (await prompt.type("s ^huge")).press(key);
    await prompt.asks(question);
  }

  await enter(rig, "s ^slow");
  const opened = async () =>
    (await rig.tabs())
      .map(({ url, pendingUrl }) => url || pendingUrl)
      .filter((url) => urls.includes(url));
  await expect.poll(opened).toHaveLength(4);
  await rig.stopWorker();
  release();
  await expect.poll(opened).toEqual(urls);
  await recorded(rig, "Slow", Array(8).fill("Page"));
});

test("a name is listed, trimmed, renamed, exported, deleted, restored and brought into a window", async ({
  rig,
}) => {
  await rig.startWith(["Home"]);
  const { urls } = await putProjectAway(rig);
  let prompt = await rig.promptInTab();
  const act = async (name) => {
    await (await prompt.asks(/^(?!Remove|“|Export|Rename)/)).search("bill");
    await prompt.act(name);
  };
  await act("list-tabs");
  // The list of actions has the same label as the list of tabs, and another placeholder.
  await prompt.page.waitForSelector('input[placeholder="By title or address"]');
  expect(await (await prompt.asks(/“Billing”/)).titles()).toEqual([
    "Inbox",
    "Ledger guide",
    "Ledger schema",
    "Ledger rounding",
    "Lighthouse",
  ]);
  prompt = await rig.promptInTab();
  await act("remove-saved-tabs");
  await (await prompt.asks(/Remove from/)).mark("schema", "lighthouse");
  await prompt.press("Enter");
  await prompt.says(/Deleted 2 saved tabs/);
  const trimmed = ["Inbox", { Docs: ["Ledger guide"] }, PROJECT[2]];
  expect(await savedAs(rig, "Billing")).toEqual(trimmed);

  prompt = await rig.promptInTab();
  await act("rename-folder");
  await (await (await prompt.asks(/Rename/)).search("Bills")).press("Enter");
  await prompt.says(/Renamed “Billing” to “Bills”/);
  await act("export-folder-pages");
  await (await prompt.asks(/Export 3 pages/)).press("Enter");
  await prompt.says(/Copied/);
  expect(await prompt.clipboard()).toContain(`[Ledger guide](${urls[1]})`);
  await (await prompt.search("bills")).press("Alt+K");
  await prompt.says(/Deleted 1 saved set/);
  expect(await savedAs(rig, "Saved tabs")).toEqual([]);
  await prompt.press("Alt+U");
  await prompt.says(/Undid deleting “Bills”/);
  expect(await savedAs(rig, "Bills")).toEqual(trimmed);

  await act("bring-into-window");
  await expect
    .poll(async () => (await stripWith(rig, urls[3]))?.map(({ pinned, group }) => group ?? pinned))
    .toEqual([true, false, DOCS, BUGS]);
  await expect
    .poll(() => rig.titles())
    .toEqual(["Inbox", "Home", "Ledger guide", "Ledger rounding"]);
});

test("a folder from elsewhere comes back as tabs and groups, and what cannot be opened stays saved", async ({
  rig,
}) => {
  await rig.startWith(["Home"]);
  const folder = async (title, parentId) => (await rig.bookmark(title, undefined, parentId)).id;
  const page = async (title, parentId) =>
    (await rig.bookmark(title, rig.site.page(title), parentId)).url;
  const trip = await folder("Trip", await folder("Saved tabs"));
  const ferry = await page("Ferry", trip);
  await rig.bookmark("Resize", "javascript:void 0", trip);
  await page("Hostel", await folder("Beds", trip));
  const recipes = await folder("Recipes");
  const soup = await page("Soup", recipes);
  await page("Tart", await folder("Sweet", recipes));
  const groupsWith = async (url) => (await stripWith(rig, url))?.map(({ group }) => group?.title);

  const prompt = await rig.promptInTab();
  await (await prompt.type("s trip")).press("Enter");
  await prompt.says(/Opened 2 tabs.*“Resize”.*stay saved/s);
  await expect.poll(() => groupsWith(ferry)).toEqual([undefined, "Beds"]);
  const [{ windowId }] = await rig.tabs({ url: ferry });
  await rig.closeWindow(windowId);

  await enter(rig, "b recipes");
  await expect.poll(() => groupsWith(soup)).toEqual([undefined, "Sweet"]);
  await enter(rig, "hostel");
  await expect.poll(() => rig.showing()).toContain("Hostel");
  expect(await rig.titles()).not.toContain("Ferry");
  expect(await savedAs(rig, "Trip")).toEqual(["Ferry", "Resize", { Beds: ["Hostel"] }]);
});

test("the last window is put away with real keys, and a private one is refused", {
  tags: "fresh",
}, async ({ real }) => {
  const { desktop } = real;
  await real.allowInPrivate();
  await real.startWith(["Apple pie", "Apple tart"]);
  await real.floating();
  await desktop.type("> put-away\nFruit\n");
  await real.closed();
  await expect.poll(() => real.titles()).toEqual(["New Tab"]);
  await real.focusOn("New Tab");
  await real.floating();
  await desktop.type("fruit\n");
  await real.focusOn("Apple tart");
  await real.closed();
  await expect.poll(() => real.titles()).toEqual(["Apple pie", "Apple tart"]);

  // The window stays to keep the browser open, but its name goes with its tabs.
  await recorded(real, "Fruit", ["Apple pie", "Apple tart"]);
  await real.floating();
  await desktop.type("> put-away\n\n");
  await real.closed();
  await real.focusOn("New Tab");
  expect(await windowNames(real)).toEqual({});
  await expect.poll(async () => (await records(real)).map(({ name }) => name)).toEqual([undefined]);
  const again = await real.floating();
  await desktop.key("alt+u");
  await again.says(/^Undid putting away/);
  expect(Object.values(await windowNames(real))).toEqual(["Fruit"]);
  await desktop.key("Escape");
  await real.closed();

  await real.openWindow(["Secret"], { incognito: true });
  const refusing = await real.floating();
  await desktop.type("> put-away\n");
  await refusing.says(/Private tabs cannot be saved, because/);
  expect(await savedAs(real, "Saved tabs")).toEqual([{ Fruit: ["Apple pie", "Apple tart"] }]);
});

test("a window register keeps its groups", async ({ rig }) => {
  await rig.startWith(["Home"]);
  const { urls, strip, ids } = await openProject(rig);
  const { windowId } = await rig.chrome((id) => chrome.tabs.get(id), ids[0]);
  const prompt = await promptIn(rig, windowId);
  await prompt.command("store-window");
  await (await (await prompt.asks(/Store/)).type("w")).press("Enter");
  await prompt.says(/Stored 5 tabs/);
  await rig.closeWindow(windowId);
  const next = await rig.promptInTab();
  await next.command("registers");
  await (await (await next.asks(/Register/)).type("w")).press("Enter");
  const placeOf = ({ url, pinned, group }) => [url, pinned, group?.title, group?.color];
  await expect
    .poll(async () => (await stripWith(rig, urls[0]))?.map(placeOf))
    .toEqual(strip.map(placeOf));
});
