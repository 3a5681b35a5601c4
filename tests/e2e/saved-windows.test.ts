import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { POPUP_PATH } from "../rig/rig";
import { folderNamed, savedAs, saveWindow, stripWith } from "../rig/saved";
import { recorded, records, windowNames } from "../rig/saved-ties";

/** Opens a window of these pages and names it. */
async function namedWindow(rig, prompt, name, pages) {
  const window = await rig.openWindow(pages, { focused: Boolean(rig.desktop) });
  await saveWindow(prompt, "name-window", pages[0], name);
  await prompt.says(new RegExp(`Saved \\d tabs? as “${name}”`));
  return window;
}

const closeTab = (rig, id) => rig.chrome((one) => chrome.tabs.remove(one), id);
const editTab = (rig, id, change) =>
  rig.chrome((one, all) => chrome.tabs.update(one, all), id, change);

/** Presses Enter on a name. */
async function enter(prompt, name) {
  await prompt.command("saved");
  await (await prompt.asks(/saved/i)).search(name);
  expect(await prompt.selected()).toBe(name);
  await prompt.press("Enter");
}

/** A prompt in a tab of this window, which it takes for the one that it was opened from. */
async function promptIn(rig, windowId) {
  const url = rig.url(`${POPUP_PATH}?${crypto.randomUUID()}`);
  const [id] = await rig.openTabs([url], { windowId });
  return rig.watch(await rig.pageOf(id)).settled();
}

/** Waits until the window of a name has all of its tabs, and gives its id. */
async function filled(rig, name, titles) {
  await expect.poll(async () => Object.values(await windowNames(rig))).toContain(name);
  await recorded(rig, name, titles);
  return Number(Object.entries(await windowNames(rig)).find(([, one]) => one === name)[0]);
}

// Chromium would go on waking the worker for this test's listeners, so the browser is not shared.
test("a named window goes by its name, and comes back as it was left or as it was saved", {
  tags: "fresh",
}, async ({ rig }) => {
  await rig.startWith(["Home"]);
  const prompt = await rig.promptInTab();
  await rig.openWindow(["Oak", "Elm"], { focused: false });
  const window = await namedWindow(rig, prompt, "Voyage", ["Ferry", "Hostel", "Museum", "Tickets"]);
  const [ferry, hostel, museum, tickets] = window.tabIds;
  expect(await savedAs(rig, "Voyage")).toEqual(["Ferry", "Hostel", "Museum", "Tickets"]);
  expect(await rig.titles({ windowId: window.id })).toHaveLength(4);

  const main = await rig.promptInTab();
  const annotation = async (title) =>
    (await (await main.search(title)).rows()).find((row) => row.source === "tabs").annotation;
  expect(await annotation("Elm")).toContain("window 2");
  expect(await annotation("Ferry")).toContain("Voyage");
  expect(await annotation("Ferry")).not.toMatch(/window|bookmarked/);
  const found = await (await main.search("voyage")).titles("tabs");
  expect(found.sort()).toEqual(["Ferry", "Hostel", "Museum", "Tickets"]);
  await (await main.search("Home")).act("move-to-window");
  expect((await (await main.asks(/^Move/)).titles("windows")).sort()).toEqual(["Elm", "Voyage"]);
  expect(await (await main.search("oak")).titles("windows")).toEqual(["Elm"]);

  await recorded(rig, "Voyage", ["Ferry", "Hostel", "Museum", "Tickets"]);
  await rig.chrome(async (asleep) => {
    await chrome.tabs.discard(asleep);
    globalThis.writes = [];
    chrome.storage.local.onChanged.addListener((changes) =>
      writes.push(...Object.keys(changes).filter((key) => /^(saved|earlier)-/.test(key))),
    );
    for (const name of ["onCreated", "onChanged", "onMoved", "onRemoved"])
      chrome.bookmarks[name].addListener(() => writes.push(name));
  }, hostel);
  for (const { id } of await rig.tabs({ windowId: window.id })) {
    await editTab(rig, id, { active: true });
    await rig.loaded(id);
  }
  // The pin's one write comes after any that the switches have caused.
  await editTab(rig, tickets, { pinned: true });
  await recorded(rig, "Voyage", ["Tickets", "Ferry", "Hostel", "Museum"]);
  await expect.poll(() => rig.chrome(() => writes)).toEqual(["saved-windows"]);

  await closeTab(rig, museum);
  await recorded(rig, "Voyage", ["Tickets", "Ferry", "Hostel"]);
  const train = rig.site.page("Train");
  await editTab(rig, ferry, { url: train });
  await recorded(rig, "Voyage", ["Tickets", "Train", "Hostel"]);
  const [lunch, dinner] = await rig.openTabs(["Lunch", "Dinner"], { windowId: window.id });
  await recorded(rig, "Voyage", ["Tickets", "Train", "Hostel", "Lunch", "Dinner"]);
  await rig.chrome(
    async (tabIds, windowId) => {
      const id = await chrome.tabs.group({ tabIds, createProperties: { windowId } });
      await chrome.tabGroups.update(id, { title: "Food", color: "pink" });
    },
    [lunch, dinner],
    window.id,
  );
  await rig.chrome((id) => chrome.tabs.move(id, { index: -1 }), ferry);
  await recorded(rig, "Voyage", ["Tickets", "Hostel", "Lunch", "Dinner", "Train"]);
  await editTab(rig, lunch, { active: true });
  expect(new Set(await rig.chrome(() => writes))).toEqual(new Set(["saved-windows"]));

  const strip = await stripWith(rig, train);
  await rig.closeWindow(window.id);
  const last = await rig.promptInTab();
  await last.search("voyage");
  await expect
    .poll(async () => (await last.rows()).slice(0, 2).map(({ annotation }) => annotation))
    .toEqual([
      expect.stringMatching(/^as you left it \| 5 tabs/),
      expect.stringMatching(/^as saved \| 4 tabs/),
    ]);
  await last.press("Enter");
  await expect.poll(() => stripWith(rig, train)).toEqual(strip);
  const windowId = await filled(rig, "Voyage", ["Tickets", "Hostel", "Lunch", "Dinner", "Train"]);
  expect((await rig.chrome(() => writes)).filter((name) => name.startsWith("on"))).toEqual([]);

  const saving = await promptIn(rig, windowId);
  await saving.command("save-window");
  await saving.says(/^Saved 5 tabs as “Voyage”. “Ferry” and “Museum” left it for the trash/);
  const saved = ["Tickets", "Hostel", { Food: ["Lunch", "Dinner"] }, "Train"];
  expect(await savedAs(rig, "Voyage")).toEqual(saved);
  await saving.press("Alt+U");
  await saving.says(/^Undid saving “Voyage”/);
  expect(await savedAs(rig, "Voyage")).toEqual(["Ferry", "Hostel", "Museum", "Tickets"]);
  await saving.command("put-away");
  await saving.asks(/^Put away 5 tabs/);
  expect(await saving.text("[aria-selected=true]")).toMatch(
    /Voyage.*dropping “Ferry” and “Museum”/,
  );
  await saving.press("Enter");
  await saving.says(/^Put away 5 tabs as “Voyage”. “Ferry” and “Museum” left it/);
  expect(await savedAs(rig, "Voyage")).toEqual(saved);
  const listing = await rig.promptInTab();
  expect(await (await listing.type("s ^voyage")).titles()).toEqual(["Voyage"]);
  await saving.command("deleted-bookmarks");
  expect((await (await saving.asks(/Deleted/)).titles()).sort()).toEqual(["Ferry", "Museum"]);
});

test("an expired sign-in changes no saved page, not in a folder of the user's own either", async ({
  rig,
}) => {
  await rig.startWith(["Home"]);
  const login = rig.site.page("Sign in");
  const respond = (_request, response) => response.writeHead(302, { location: login }).end();
  const root = await rig.bookmark("Saved tabs");
  const { id } = await rig.bookmark("Recipes", undefined, root.id);
  const titles = ["Soup", "Tart", "Stew"];
  for (const title of titles) await rig.bookmark(title, rig.site.page(title, { respond }), id);
  await rig.bookmark("Resize", "javascript:void 0", id);
  const before = await folderNamed(rig, "Recipes");

  await enter(await rig.promptInTab(), "Recipes");
  let windowId = await filled(rig, "Recipes", titles);
  await expect
    .poll(async () => (await rig.tabs({ windowId })).map(({ url }) => url))
    .toEqual([login, login, login]);
  await rig.closeWindow(windowId);
  await expect.poll(() => records(rig, "earlier-windows")).toEqual([{ name: "Recipes", titles }]);
  expect(await folderNamed(rig, "Recipes")).toEqual(before);

  // The window closed with no changes, so a later change of its folder gives the name no second row.
  await rig.bookmark("Flan", rig.site.page("Flan"), id);
  const adding = await rig.promptInTab();
  expect(await (await adding.type("s ^recipes")).titles()).toEqual(["Recipes"]);
  const flan = (await folderNamed(rig, "Recipes")).children.at(-1);
  await rig.chrome((one) => chrome.bookmarks.remove(one), flan.id);

  // The addresses outlast the waking of a tab and an update, and end when the user goes on from there.
  const prompt = await rig.promptInTab();
  expect(await (await prompt.type("s ^recipes")).titles()).toEqual(["Recipes"]);
  await prompt.press("Enter");
  windowId = await filled(rig, "Recipes", titles);
  await rig.reinstall();
  await filled(rig, "Recipes", titles);
  const [soup, tart] = await rig.tabs({ windowId });
  await editTab(rig, tart.id, { active: true });
  // A window without the focus does not wake its tab by itself.
  await rig.chrome((tabId) => chrome.tabs.reload(tabId), tart.id);
  await expect
    .poll(() => rig.tabs({ windowId, active: true }))
    .toMatchObject([{ discarded: false }]);
  await rig.loaded(tart.id);
  // The user has left for another tab by the time that the followed link arrives.
  await editTab(rig, soup.id, { active: true });
  await editTab(rig, tart.id, { url: rig.site.page("Pie") });
  await recorded(rig, "Recipes", ["Soup", "Pie", "Stew"]);
  const saving = await promptIn(rig, windowId);
  await saving.command("save-window");
  await saving.says(/“Tart” left it/);
  expect(await savedAs(rig, "Recipes")).toEqual(["Soup", "Pie", "Stew", "Resize"]);
  expect((await folderNamed(rig, "Recipes")).children[0]).toEqual(before.children[0]);
});

test("a tab that came back blank is saved with the page that the user opened in it", async ({
  rig,
}) => {
  const root = await rig.bookmark("Saved tabs");
  const { id } = await rig.bookmark("Notes", undefined, root.id);
  await rig.bookmark("Blank", "about:blank", id);
  await rig.bookmark("Plan", rig.site.page("Plan"), id);
  await enter(await rig.promptInTab(), "Notes");
  const windowId = await filled(rig, "Notes", ["Plan"]);
  const [blank] = await rig.tabs({ windowId });
  await editTab(rig, blank.id, { url: rig.site.page("Draft") });
  await expect.poll(() => rig.tabs({ title: "Draft", status: "complete" })).toHaveLength(1);

  const prompt = await rig.promptInTab();
  await saveWindow(prompt, "put-away", "Notes", "Notes");
  await prompt.says(/Put away \d tabs as “Notes”/);
  expect(await savedAs(rig, "Notes")).toContain("Draft");
});

test("a window's name follows its folder, and no two names have one title", async ({ rig }) => {
  const prompt = await rig.promptInTab();
  const names = async () => Object.values(await windowNames(rig));
  await namedWindow(rig, prompt, "Draft", ["First", "Second"]);
  const { id } = await folderNamed(rig, "Draft");
  await rig.chrome((one) => chrome.bookmarks.update(one, { title: "Final" }), id);
  await expect.poll(names).toEqual(["Final"]);

  const other = await rig.promptInTab();
  await namedWindow(rig, other, "Attic", ["Keepsake", "Locket"]);
  const main = await rig.promptInTab();
  await (await main.type("s ^Attic")).act("rename-folder");
  await (await (await main.asks(/Rename/)).search("final")).press("Enter");
  await main.says(/already named “Final”/);

  const deleting = await rig.promptInTab();
  await (await deleting.type("s ^Attic")).press("Alt+K");
  await deleting.says(/Open tabs stay/);
  expect(await names()).toEqual(["Final"]);
  await deleting.press("Alt+U");
  await expect.poll(names).toEqual(["Final", "Attic"]);

  const { id: shelf } = await rig.bookmark("Shelf");
  await rig.chrome((one, parentId) => chrome.bookmarks.move(one, { parentId }), id, shelf);
  await expect.poll(names).toEqual(["Attic"]);
});

test("Switch to it puts this window away and brings the name here, as one step", async ({
  real: rig,
}) => {
  const { desktop } = rig;
  await rig.startWith(["Apple", "Banana"]);
  const [{ windowId }] = await rig.tabs();
  const { id } = await rig.bookmark("Trip", undefined, (await rig.bookmark("Saved tabs")).id);
  for (const title of ["Ferry", "Hostel"]) await rig.bookmark(title, rig.site.page(title), id);
  const switchTo = async (name) => {
    const prompt = await rig.floating();
    await (await prompt.search(name)).act("switch-to-saved");
    return prompt;
  };
  await (await switchTo("trip")).asks(/^Put away 2 tabs as/);
  await desktop.type("Fruit\n");
  await rig.closed();
  expect(await filled(rig, "Trip", ["Ferry", "Hostel"])).toBe(windowId);
  expect(await savedAs(rig, "Fruit")).toEqual(["Apple", "Banana"]);

  await closeTab(rig, (await rig.tabs({ title: "Hostel" }))[0].id);
  await rig.focusOn("Ferry");
  const asking = await (await switchTo("fruit")).asks(/^Switch to “Fruit”/);
  expect(await asking.text(".notice")).toMatch(/drops “Hostel”/);
  await desktop.type("y\n");
  await rig.closed();
  expect(await filled(rig, "Fruit", ["Apple", "Banana"])).toBe(windowId);
  expect(await savedAs(rig, "Trip")).toEqual(["Ferry"]);

  await rig.focusOn("Banana");
  const undoing = await rig.floating();
  await desktop.key("alt+u");
  await undoing.says(/^Undid switching to “Fruit”/);
  expect(await filled(rig, "Trip", ["Ferry"])).toBe(windowId);
  expect(await savedAs(rig, "Saved tabs")).toEqual([
    { Trip: ["Ferry", "Hostel"] },
    { Fruit: ["Apple", "Banana"] },
  ]);
});

test("a window keeps its name through a stop, its reopening and a restart", {
  tags: "fresh",
}, async ({ real: rig }) => {
  const prompt = await rig.promptInTab();
  const window = await namedWindow(rig, prompt, "Voyage", ["Ferry", "Hostel", "Museum"]);
  const museum = await rig.pageOf(window.tabIds[2]);
  await prompt.page.close();
  await rig.stopWorker();
  const gallery = rig.site.page("Gallery", { headers: { "cache-control": "no-store" } });
  await museum.goto(gallery);
  await recorded(rig, "Voyage", ["Ferry", "Hostel", "Gallery"]);

  const windowsWith = async (title) => (await rig.tabs({ title })).map(({ windowId }) => windowId);
  /** Enter on the name must go to the one window that has its tabs. */
  const expectNamed = async () => {
    await expect.poll(() => windowsWith("Ferry")).toHaveLength(1);
    const [id] = await windowsWith("Ferry");
    await expect.poll(() => windowNames(rig)).toEqual({ [id]: "Voyage" });
    const focused = () => rig.chrome(async () => (await chrome.windows.getLastFocused()).id);
    await rig.openWindow(["Elsewhere"]);
    await expect.poll(focused).not.toBe(id);
    await enter(await rig.promptInTab(), "Voyage");
    await expect.poll(focused).toBe(id);
    expect(await windowsWith("Ferry")).toEqual([id]);
    return id;
  };

  await rig.closeWindow(window.id);
  await expect.poll(() => windowNames(rig)).toEqual({});
  // The page that was on show now leads to a sign-in page, whose server is slow.
  const signIn = rig.site.page("Sign in", {
    respond: (_request, response) =>
      setTimeout(
        () => response.setHeader("content-type", "text/html").end("<title>Sign in</title>"),
        2000,
      ),
  });
  rig.site.page("Gallery", {
    path: new URL(gallery).pathname,
    body: `<script>location.replace("${signIn}")</script>`,
  });
  await rig.chrome(() => chrome.sessions.restore());
  const reopened = await expectNamed();

  await rig.openTabs(["Train"], { windowId: reopened });
  await recorded(rig, "Voyage", ["Ferry", "Hostel", "Gallery", "Train"]);
  await rig.browser.close();
  await rig.launch(["--restore-last-session"]);
  await expectNamed();
  await closeTab(rig, (await rig.tabs({ title: "Hostel" }))[0].id);
  await recorded(rig, "Voyage", ["Ferry", "Gallery", "Train"]);
  expect(await savedAs(rig, "Voyage")).toEqual(["Ferry", "Hostel", "Museum"]);
});
