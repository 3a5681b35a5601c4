import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { folderNamed, savedAs, saveWindow, stripWith } from "../rig/saved";
import { recorded, windowNames } from "../rig/saved-ties";

/** Opens a window of these pages and names it. */
async function namedWindow(rig, prompt, name, pages) {
  const window = await rig.openWindow(pages, { focused: Boolean(rig.desktop) });
  await saveWindow(prompt, "Name", pages[0], name);
  await prompt.says(new RegExp(`Saved \\d tabs? as “${name}”`));
  return window;
}

const closeWindow = (rig, { id }) => rig.chrome((one) => chrome.windows.remove(one), id);
const closeTab = (rig, id) => rig.chrome((one) => chrome.tabs.remove(one), id);
const editTab = (rig, id, change) =>
  rig.chrome((one, all) => chrome.tabs.update(one, all), id, change);

/** Presses Enter on a name. */
async function enter(prompt, name) {
  await prompt.command("Bring back saved tabs");
  await (await prompt.asks(/saved/i)).search(name);
  expect(await prompt.selected()).toBe(name);
  await prompt.press("Enter");
}

test("a named window goes by its name, and its saved copy follows it", async ({ crowded: rig }) => {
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
  await (await main.search("Home")).act("Move to a window");
  expect((await (await main.asks(/^Move/)).titles("windows")).sort()).toEqual(["Elm", "Voyage"]);
  expect(await (await main.search("oak")).titles("windows")).toEqual(["Elm"]);

  await rig.chrome(async (asleep) => {
    await chrome.tabs.discard(asleep);
    globalThis.writes = [];
    // The journal drops the naming on a timer of its own.
    chrome.storage.onChanged.addListener((changes) =>
      writes.push(...Object.keys(changes).filter((key) => /^saved-(?!journal)/.test(key))),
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
  await closeWindow(rig, window);
  await expect
    .poll(() => savedAs(rig, "Voyage"))
    .toEqual(["Tickets", "Hostel", { Food: ["Lunch", "Dinner"] }, "Train"]);
  await enter(await rig.promptInTab(), "Voyage");
  await expect.poll(() => stripWith(rig, train)).toEqual(strip);
  expect(Object.values(await windowNames(rig))).toEqual(["Voyage"]);

  // What left the folder can be restored, though no command removed it for undo to take back.
  const last = await rig.promptInTab();
  await last.press("Alt+U");
  await last.says(/nothing to undo/);
  await last.command("Restore a deleted bookmark");
  expect((await (await last.asks(/Deleted/)).titles()).sort()).toEqual(["Ferry", "Museum"]);
});

test("what is changed in a folder while its window is open stays so", async ({ crowded: rig }) => {
  const prompt = await rig.promptInTab();
  const pages = ["Renamed", "Deleted", "First", "Second", "Closed"];
  const window = await namedWindow(rig, prompt, "Draft", pages);
  const [added] = await rig.openTabs(["Added"], { windowId: window.id });
  const { url } = await rig.chrome((id) => chrome.tabs.get(id), added);
  const folder = await folderNamed(rig, "Draft");
  await rig.bookmark("Added", url, folder.id);
  await rig.chrome(async ({ id, children: [renamed, deleted, , second] }) => {
    await chrome.bookmarks.update(renamed.id, { title: "My title" });
    await chrome.bookmarks.remove(deleted.id);
    await chrome.bookmarks.move(second.id, { index: 0 });
    await chrome.bookmarks.update(id, { title: "Final" });
  }, folder);
  await expect.poll(() => windowNames(rig)).toEqual({ [window.id]: "Final" });

  // The folder is written twice: as an update starts, and as the window closes.
  await closeTab(rig, window.tabIds[4]);
  await recorded(rig, "Final", ["Renamed", "Deleted", "First", "Second", "Added"]);
  await rig.reinstall();
  await expect.poll(() => windowNames(rig)).toEqual({ [window.id]: "Final" });
  expect(await savedAs(rig, "Final")).toEqual(["Second", "My title", "First", "Added"]);
  for (const id of [window.tabIds[0], added]) await closeTab(rig, id);
  await rig.openTabs(["Opened"], { windowId: window.id });
  await recorded(rig, "Final", ["Deleted", "First", "Second", "Opened"]);
  await closeWindow(rig, window);
  await expect
    .poll(() => savedAs(rig, "Final"))
    .toEqual(["Second", "My title", "First", "Added", "Opened"]);

  // A tab that is put away under its own window's name is no closed tab of that window.
  await rig.openTabs(["Kept", "Parked"]);
  const own = await rig.promptInTab();
  await own.command("Name this");
  await (await own.asks(/^Name the window/)).search("Later");
  await own.press("Enter");
  await own.says(/^Saved 2 tabs/);
  const main = await rig.promptInTab();
  await (await main.search("Parked")).act("Put away");
  await (await main.asks(/^Put away/)).search("Later");
  await main.press("Enter");
  await recorded(rig, "Later", ["Kept"]);
  const parked = await rig.promptInTab();
  await (await parked.type("s ^Later")).act("Bring into");
  await recorded(rig, "Later", ["Kept", "Parked"]);

  // A copy of a name is not its window, and a folder that is moved out is an ordinary one.
  await closeWindow(
    rig,
    await namedWindow(rig, await rig.promptInTab(), "Attic", ["Keepsake", "Locket"]),
  );
  const copying = await rig.promptInTab();
  await (await copying.type("s ^Attic")).act("Export");
  await (await (await copying.asks(/^Export/)).type("window")).press("Enter");
  const tied = () =>
    rig.chrome(async () =>
      (await chrome.storage.local.get())["saved-windows"].data.map(({ folder }) => folder.title),
    );
  await expect.poll(tied).not.toContain("Attic");
  await enter(await rig.promptInTab(), "Attic");
  await expect.poll(tied).toContain("Attic");
  const { id: shelf } = await rig.bookmark("Shelf");
  const { id: attic } = await folderNamed(rig, "Attic");
  await rig.chrome((id, parentId) => chrome.bookmarks.move(id, { parentId }), attic, shelf);
  await expect.poll(tied).not.toContain("Attic");

  const doomed = await namedWindow(rig, await rig.promptInTab(), "Doomed", ["Lone"]);
  await rig.chrome((id) => chrome.bookmarks.removeTree(id), (await folderNamed(rig, "Doomed")).id);
  const names = async () => Object.values(await windowNames(rig));
  await expect.poll(names).toEqual(["Later"]);
  await closeWindow(rig, doomed);
  // After an update the latest writes are repeated, and only then are windows named again.
  await rig.reinstall();
  await expect.poll(names).toEqual(["Later"]);
  expect(await savedAs(rig, "Saved tabs")).toEqual([
    { Final: ["Second", "My title", "First", "Added", "Opened"] },
    { Later: ["Kept", "Parked"] },
  ]);
});

test("a window keeps its name through a stop, its reopening and a restart", async ({
  real: rig,
}) => {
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
  const expectTied = async () => {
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

  await closeWindow(rig, window);
  await expect.poll(() => savedAs(rig, "Voyage")).toEqual(["Ferry", "Hostel", "Gallery"]);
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
  const reopened = await expectTied();

  await rig.openTabs(["Train"], { windowId: reopened });
  await recorded(rig, "Voyage", ["Ferry", "Hostel", "Sign in", "Train"]);
  await rig.browser.close();
  await rig.launch(["--restore-last-session"]);
  const restored = await expectTied();
  await closeTab(rig, (await rig.tabs({ title: "Hostel" }))[0].id);
  await recorded(rig, "Voyage", ["Ferry", "Sign in", "Train"]);
  await closeWindow(rig, { id: restored });
  await expect.poll(() => savedAs(rig, "Voyage")).toEqual(["Ferry", "Gallery", "Sign in", "Train"]);
});
