import { resolve } from "node:path";
import { expect } from "vitest";
import { callWorker } from "../rig/call-worker";
import { sweepPrompts } from "../rig/every-prompt";
import { test } from "../rig/fixtures";
import { filler, lit, litAbovePrompt } from "../rig/in-page";
import { OPTIONS_PATH, WELCOME_PATH } from "../rig/rig";
import { folderNamed, savedAs } from "../rig/saved";

test("the shortcut previews live, in another window too; Escape restores and Enter commits", async ({
  fox,
}) => {
  const { desktop } = fox;
  await fox.startWith(["Apple", "Banana"]);
  await fox.openWindow(["Cherry", "Damson"]);
  let prompt = await fox.floating();
  const before = await prompt.titles("tabs");
  expect(before).toEqual(["Cherry", "Banana", "Apple", "Damson"]);
  await desktop.key("Down", "Down");
  await expect.poll(() => fox.showing()).toEqual(["Apple", "Damson"]);
  await expect
    .poll(() => desktop.stacking())
    .toEqual([/^Damson/, /^Apple/, /Minibuffer/].map((title) => expect.stringMatching(title)));
  await desktop.key("Escape");
  await fox.closed();
  await fox.focusOn("Damson");
  expect(await fox.showing()).toEqual(["Banana", "Damson"]);

  prompt = await fox.floating();
  expect(await prompt.titles("tabs")).toEqual(before);
  await desktop.type("appl\n", 0);
  await fox.closed();
  await fox.focusOn("Apple");
  await desktop.key("alt+z");
  await fox.focusOn("Damson");
  const traces = async () =>
    JSON.stringify(
      await fox.chrome(async () => [
        await chrome.sessions.getRecentlyClosed(),
        await chrome.history.search({ text: "" }),
      ]),
    );
  // Closing a prompt by its title bar does put it among the recently closed, for a moment.
  await fox.floating();
  await desktop.key("alt+F4");
  await fox.closed();
  await expect.poll(traces).not.toContain("floating");
});

test("bookmarks, history and closed tabs are found, previewed on demand and opened", async ({
  fox,
}) => {
  const { desktop } = fox;
  const [shut] = await fox.startWith(["Kiwi closed", "Apple"]);
  await fox.chrome((id) => chrome.tabs.remove(id), shut);
  await fox.chrome(
    (url) => chrome.history.addUrl({ url, title: "Kiwi visited" }),
    fox.site.page("Visited"),
  );
  await fox.chrome(() => chrome.bookmarks.create({ type: "separator" }));
  await fox.bookmark("Kiwi marked", fox.site.page("Marked"));
  await fox.bookmark("Refused", "about:config");
  const prompt = await fox.floating();
  await desktop.type("kiwi");
  await expect
    .poll(async () => (await prompt.rows()).map(({ source }) => source).sort())
    .toEqual(["bookmarks", "closed", "history"]);
  await desktop.type(" mark");
  await desktop.key("alt+period");
  await expect.poll(() => fox.showing()).toEqual(["Marked"]);
  await desktop.key("Escape");
  await fox.closed();
  expect(await fox.titles()).toEqual(["Apple"]);

  const again = await fox.floating();
  await desktop.type("refused\n");
  await again.says(/Firefox does not let/);
  await desktop.key("ctrl+a");
  // This pattern needs the regular-expression engine, which is a script of its own.
  await desktop.type("(ki+)+wi closed\n");
  await fox.closed();
  await expect.poll(() => fox.showing()).toEqual(["Kiwi closed"]);
});

test("a window that the floating prompt opens has the size of the window that it came from", async ({
  fox,
}) => {
  await fox.startWith(["Apple"]);
  await fox.bookmark("Quince", fox.site.page("Quince"));
  const sizes = () =>
    fox.chrome(async () =>
      (await chrome.windows.getAll()).map(({ width, height, state }) => [width, height, state]),
    );
  const [size] = await sizes();
  await fox.floating();
  await fox.desktop.type("b quince");
  await fox.desktop.key("shift+Return");
  await fox.closed();
  await fox.focusOn("Quince");
  await expect.poll(sizes).toEqual([size, size]);
  await fox.chrome((id) => chrome.tabs.remove(id), (await fox.tabs({ title: "Quince" }))[0].id);
  await fox.focusOn("Apple");
});

test("the toolbar popup goes to a tab and hands over", async ({ fox }) => {
  const { desktop } = fox;
  await fox.startWith(["Apple", "Banana", "Cherry"]);
  await desktop.key("alt+shift+k");
  await expect.poll(() => fox.inToolbar()).toBe("Banana");
  await desktop.type("apple\n");
  await fox.focusOn("Apple");
  await expect
    .poll(() => fox.chrome(() => chrome.extension.getViews({ type: "popup" }).length))
    .toBe(0);

  await desktop.key("alt+shift+k");
  await expect.poll(() => fox.inToolbar()).toBe("Cherry");
  await desktop.type("banan");
  await desktop.key("alt+period");
  expect(await (await fox.promptShown()).input()).toBe("banan");
  await expect.poll(() => fox.showing()).toEqual(["Banana"]);
  await desktop.key("Escape");
  await fox.closed();
  expect(await fox.showing()).toEqual(["Apple"]);
});

test("in the address bar, Enter goes to the best match", async ({ fox }) => {
  await fox.startWith(["R&D <plans>", "Other"]);
  await fox.omnibox("r&d <pl\n");
  await expect.poll(() => fox.showing()).toEqual(["R&D <plans>"]);
  expect(await fox.tabs()).toHaveLength(2);
});

test("actions pin, group and close tabs, and undo brings them back", async ({ fox }) => {
  const { desktop } = fox;
  await fox.startWith(["Fig one", "Fig two", "Plum", "Apple"]);
  const prompt = await fox.floating();
  const act = async (title) => {
    await desktop.key("alt+o");
    await desktop.type(`${title}\n`);
  };
  await desktop.type("t plum");
  await act("pin");
  await prompt.says(/Pinned 1 tab/);
  await desktop.key("ctrl+a");
  await desktop.type("fig");
  await desktop.key("alt+a");
  await act("group");
  await desktop.type("Figs\n");
  await prompt.says(/Grouped 2 tabs/);
  await desktop.key("alt+a", "alt+k");
  await prompt.says(/Closed 2 tabs/);
  expect(await fox.titles()).toEqual(["Plum", "Apple"]);
  await desktop.key("alt+u");
  await prompt.says(/Undid closing 2 tabs/);
  await desktop.key("ctrl+a", "BackSpace");
  await desktop.type("g figs");
  await act("move");
  await desktop.type("new window\n");
  await fox.closed();
  const windows = async () => new Set((await fox.tabs()).map(({ windowId }) => windowId)).size;
  await expect.poll(windows).toBe(2);
  expect(await fox.titles()).toHaveLength(4);
  const again = await fox.floating();
  await desktop.key("alt+u");
  await again.says(/Undid moving 2 tabs/);
  await desktop.key("Escape");
  await fox.closed();
  expect(await windows()).toBe(1);
  const [{ id: groupId }] = await fox.chrome(() => chrome.tabGroups.query({ title: "Figs" }));
  await expect.poll(() => fox.titles({ groupId })).toEqual(["Fig one", "Fig two"]);
  expect(await fox.titles({ pinned: true })).toEqual(["Plum"]);
});

test("line search previews above the prompt, and is cancelled or kept", async ({ fox }) => {
  const body = `${filler("text", 200)}<details><summary>More</summary>
    <div hidden="until-found"><p>a wal<b>rus</b> at the end</p></div></details>`;
  const [tabId] = await fox.startWith([fox.site.page("Long", { body })]);
  const page = await fox.pageOf(tabId);
  for (const [key, scrolled] of [
    ["Escape", false],
    ["Return", true],
  ]) {
    const prompt = await fox.floating("alt+l");
    await fox.desktop.type("walrus");
    await expect.poll(async () => (await lit(page))?.match).toEqual(["walrus"]);
    await expect.poll(() => litAbovePrompt(page, prompt)).toBe(true);
    await fox.desktop.key(key);
    await fox.closed();
    expect(await page.evaluate(() => scrollY > 0)).toBe(scrolled);
    expect(await page.$$eval("[open], details div:not([hidden])", (all) => all.length)).toBe(
      scrolled ? 2 : 0,
    );
  }
});

const WORK = "firefox-container-2";
const containers = async (fox, title) =>
  (await fox.tabs({ title })).map(({ cookieStoreId }) => cookieStoreId);

test("a container is shown, searched, and kept by closing duplicates, undo, duplicating and registers", async ({
  fox,
}) => {
  const { desktop } = fox;
  const mail = fox.site.page("Mail");
  await fox.startWith([mail]);
  await fox.openTabs([mail], { cookieStoreId: WORK });
  let prompt = await fox.floating();
  const run = async (command) => {
    await desktop.key("ctrl+a", "BackSpace", "BackSpace");
    await desktop.type(`> ${command}\n`);
  };
  const act = (title) => desktop.key("alt+o").then(() => desktop.type(`${title}\n`));
  await run("close-duplicates");
  await prompt.says(/No page is open twice/);
  await run("store-page");
  await desktop.type("m\n");
  await prompt.says(/Stored this page/);
  await desktop.key("Escape");
  await fox.closed();

  prompt = await fox.floating();
  await desktop.type("t mail work");
  await expect.poll(() => prompt.rows()).toMatchObject([{ highlights: ["Mail", "Work"] }]);
  expect(await prompt.page.$eval(".cell.container", (cell) => cell.dataset.color)).toBe("orange");
  await act("duplicate");
  await prompt.says(/Duplicated/);
  await desktop.key("alt+a", "alt+k");
  await prompt.says(/Closed 2 tabs/);
  // Undo must also do without the browser's own record.
  await fox.chrome(async () => {
    const [{ tab }] = await chrome.sessions.getRecentlyClosed();
    await chrome.sessions.forgetClosedTab(tab.windowId, tab.sessionId);
  });
  await desktop.key("alt+u");
  await prompt.says(/Undid closing 2 tabs/);
  await expect.poll(() => containers(fox, "Mail")).toEqual(["firefox-default", WORK, WORK]);

  await desktop.key("alt+a", "alt+k");
  await prompt.says(/Closed 2 tabs/);
  await run("jump register");
  await desktop.type("m\n");
  await fox.closed();
  await expect.poll(() => containers(fox, "Mail")).toEqual(["firefox-default", WORK]);

  await fox.floating();
  await act("open container");
  await desktop.type("personal\n");
  await fox.closed();
  await expect.poll(() => containers(fox, "Mail")).toContain("firefox-container-1");
});

test("a window is put away, and comes back asleep with its pin, group and container", async ({
  fox,
}) => {
  await fox.startWith(["Elsewhere"]);
  const { id: windowId, tabIds } = await fox.openWindow(["Rota", "Payroll", "Leave"]);
  await fox.openTabs(["Intranet"], { windowId, cookieStoreId: WORK });
  await fox.chrome(
    async ([rota, payroll, leave], id) => {
      await chrome.tabs.update(rota, { pinned: true });
      const groupId = await chrome.tabs.group({
        tabIds: [payroll, leave],
        createProperties: { windowId: id },
      });
      await chrome.tabGroups.update(groupId, { title: "Staff", color: "green" });
      await chrome.tabs.update(payroll, { active: true });
    },
    tabIds,
    windowId,
  );
  await fox.focusOn("Payroll");
  await fox.floating();
  await fox.desktop.type("> put-away\nOffice\n");
  await fox.signs(/^Put away 4 tabs as “Office”.* In the prompt, \S+ undoes it\.$/);
  expect(await fox.titles()).toEqual(["Elsewhere"]);
  expect(await savedAs(fox, "Office")).toEqual([
    "Rota",
    { Staff: ["Payroll", "Leave"] },
    "Intranet",
  ]);
  await fox.focusOn("Elsewhere");
  await fox.floating();
  await fox.desktop.type("s office\n");
  await fox.focusOn("Payroll");
  await fox.closed();
  const others = async () => (await fox.tabs()).filter(({ title }) => title !== "Elsewhere");
  await expect.poll(others).toMatchObject([
    { title: "Rota", pinned: true, discarded: true },
    { title: "Payroll", active: true },
    { title: "Leave", discarded: true },
    { title: "Intranet", discarded: true, cookieStoreId: WORK, groupId: -1 },
  ]);
  const [, payroll, leave] = await others();
  expect(leave.groupId).toBe(payroll.groupId);
  const group = await fox.chrome((id) => chrome.tabGroups.get(id), leave.groupId);
  expect(group).toMatchObject({ title: "Staff", color: "green" });
  const { id } = await folderNamed(fox, "Saved tabs");
  await fox.chrome((root) => chrome.bookmarks.removeTree(root), id);
});

test("a saved tab whose container was removed stays saved when its window is saved again", async ({
  fox,
}) => {
  const { desktop } = fox;
  await fox.startWith(["Elsewhere"]);
  const { cookieStoreId } = await fox.chrome(() =>
    chrome.contextualIdentities.create({ name: "Client", color: "red", icon: "circle" }),
  );
  const { id: windowId } = await fox.openWindow(["Brief"]);
  await fox.openTabs(["Portal"], { windowId, cookieStoreId, active: false });
  await fox.focusOn("Brief");
  await fox.floating();
  await desktop.type("> put-away\nJob\n");
  await fox.closed();
  await fox.chrome((id) => chrome.contextualIdentities.remove(id), cookieStoreId);
  await fox.focusOn("Elsewhere");
  let prompt = await fox.floating();
  await desktop.type("s job\n");
  await prompt.says(/Those stay saved/);
  await expect.poll(() => desktop.focusedTitle()).toMatch(/Minibuffer/);
  await desktop.key("Escape");
  await fox.closed();
  await fox.focusOn("Brief");

  prompt = await fox.floating();
  await desktop.type("> save-window\n");
  await prompt.says(/Saved 1 tab as “Job”/);
  expect(await savedAs(fox, "Job")).toEqual(["Brief", "Portal"]);
  await desktop.key("Escape");
  await fox.closed();
  const { id } = await folderNamed(fox, "Saved tabs");
  await fox.chrome((root) => chrome.bookmarks.removeTree(root), id);
});

test("a hidden tab is listed, takes no number, is spared, and shows only when it is chosen", async ({
  fox,
}) => {
  const { desktop } = fox;
  await fox.installOther(resolve("tests/rig/workspaces"));
  await fox.startWith(["Apple"]);
  await fox.openTabs(["Away"], { active: false });
  await expect.poll(() => fox.titles({ hidden: true })).toEqual(["Away"]);
  await fox.openTabs(["Banana", "Cherry"]);
  let prompt = await fox.floating();
  await desktop.type("t away");
  await expect
    .poll(() => prompt.rows())
    .toMatchObject([{ annotation: expect.stringMatching(/^hidden/) }]);
  await desktop.key("alt+period", "ctrl+a", "BackSpace", "BackSpace");
  await desktop.type("> tab-number\n");
  // The first tab of the window is the rig's own.
  expect(await (await prompt.asks(/Tab number/)).titles()).toEqual([
    "2: Apple",
    "3: Banana",
    "4: Cherry",
  ]);
  await desktop.key("Escape");
  await fox.closed();

  prompt = await fox.floating();
  await desktop.type("> keep-tabs\ncherry\n");
  await prompt.says(/Closed 2 tabs/);
  await desktop.key("Escape");
  await fox.closed();
  expect(await fox.titles({ hidden: true })).toEqual(["Away"]);
  await fox.floating();
  await desktop.type("away\n");
  await fox.closed();
  expect(await fox.titles({ active: true, hidden: false })).toEqual(["Away"]);
});

test("a closed private tab shows in no prompt outside private windows", async ({ fox }) => {
  await fox.startWith(["Plain"]);
  const { id, tabIds } = await fox.openWindow(["Secret open", "Secret closed"], {
    incognito: true,
  });
  await fox.chrome((tabId) => chrome.tabs.remove(tabId), tabIds[1]);
  await expect
    .poll(() => fox.chrome(async () => (await chrome.sessions.getRecentlyClosed())[0].tab?.title))
    .toBe("Secret closed");
  const listsWith = await sweepPrompts(await fox.worker(), ["", "sec"]);
  expect([listsWith(/secret/i), listsWith(/Plain/)]).toEqual([
    [],
    expect.arrayContaining(["open"]),
  ]);
  await fox.closeWindow(id);
});

test("the spellings of a page are one row, and a site's name means its front page", async ({
  fox,
}) => {
  await fox.startWith(["Apple"]);
  const pages = [
    ["Welcome", "https://quill.test/"],
    ["Quill pens", "http://quill.test/pens/"],
    ...Array(3).fill(["Quill pens", "https://www.quill.test/pens"]),
  ];
  for (const [title, url] of pages)
    await fox.chrome((page) => chrome.history.addUrl(page), { title, url });
  const prompt = await fox.floating();
  await fox.desktop.type("quill");
  await expect
    .poll(() => prompt.rows())
    .toMatchObject([
      { url: "https://quill.test/" },
      { url: "https://www.quill.test/pens", annotation: expect.stringMatching(/^4 visits/) },
    ]);
  await fox.desktop.key("Escape");
  await fox.closed();
});

test("one of the browser's search engines is offered by its name", async ({ fox }) => {
  await fox.startWith(["Apple"]);
  const engines = await fox.chrome(() => chrome.search.get());
  const { name } = engines.find((engine) => /^\w+$/.test(engine.name));
  const prompt = await fox.floating();
  await fox.desktop.type(`${name.toLowerCase()} sweet peas`);
  await expect.poll(() => prompt.selected()).toBe(`Search ${name} for “sweet peas”`);
  await fox.desktop.key("Escape");
  await fox.closed();
});

test("Ctrl+W keeps a typed setting, and the welcome page can be searched", async ({ fox }) => {
  const { desktop } = fox;
  const [, id] = await fox.startWith([fox.url(WELCOME_PATH), fox.url(OPTIONS_PATH)]);
  const page = await fox.pageOf(id);
  const field = await page.waitForSelector("#exclusions form input");
  await field.focus();
  await expect.poll(() => page.evaluate(() => document.hasFocus())).toBe(true);
  await desktop.type("https://bank.test/");
  await expect.poll(() => field.evaluate(({ value }) => value)).toBe("https://bank.test/");
  await desktop.key("ctrl+w");
  await expect
    .poll(async () => (await callWorker(await fox.worker(), "backup")).settings.exclusions)
    .toEqual(["bank.test"]);
  await fox.configure({ exclusions: [] });

  await fox.focusOn("Welcome");
  const prompt = await fox.floating(fox.linesKey);
  await desktop.type("no network");
  await expect.poll(() => prompt.titles()).toEqual(["Minibuffer makes no network request."]);
  await desktop.key("Escape");
  await fox.closed();
});
