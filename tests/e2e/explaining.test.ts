import { expect } from "vitest";
import { KEYMAP } from "../../src/completion/keymap";
import { auditOf } from "../rig/audit";
import { test, withRig } from "../rig/fixtures";
import { Prompt } from "../rig/prompt";
import { WELCOME_PATH } from "../rig/rig";
import { SettingsPage } from "../rig/settings-page";

const details = (prompt) =>
  prompt.page.$$eval("[role=option]", (rows) =>
    Object.fromEntries(
      rows.map((row) => [".title", ".subtitle"].map((part) => row.querySelector(part).textContent)),
    ),
  );

test("installing opens a welcome page with a live prompt and the real shortcuts, once", () =>
  withRig({ welcome: true }, async (rig) => {
    const page = await (
      await rig.browser.waitForTarget((target) => target.url().endsWith(WELCOME_PATH))
    ).page();
    const frame = await page.waitForFrame((one) => one.url().includes("popup"));
    await page.setViewport({ width: 1280, height: 800 });
    await rig.bookmark("Kiwi", "http://kiwi.test/");
    await new Prompt(frame).settled();
    await page.keyboard.type("kiw");
    await expect.poll(() => new Prompt(frame).titles()).toEqual(["Kiwi"]);
    expect(await frame.$eval("main", (main) => innerWidth - main.offsetWidth)).toBe(0);
    const keys = () => page.$$eval("dd", (all) => all.map((one) => one.textContent));
    expect(await keys()).toEqual(["Alt+X", "Alt+Z", "Alt+S", "Alt+Shift+K"]);

    const invitation = () => page.$eval(".invitation", (one) => one.textContent);
    await expect.poll(invitation).toBe("Press Alt+X on any page to open the floating window.");

    const live = new Prompt(frame);
    for (const [lesson, label] of [
      ["Act on it", /^“/],
      ["Run commands", /^Commands/],
      ["Search inside", /tabs|Grep/i],
      ["Save tabs", /^Name/],
    ]) {
      await page.click(`button ::-p-text(${lesson})`);
      await live.asks(label);
    }
    await page.click("button ::-p-text(Find anything)");
    await expect.poll(() => live.label()).toBeUndefined();
    await page.keyboard.type("kiw");
    await expect.poll(() => live.titles()).toEqual(["Kiwi"]);
    await page.select(".surfaces select", "toolbar");
    await expect.poll(invitation).toMatch(/the toolbar popup/);

    await page.click(".link");
    const browserPage = await (
      await rig.browser.waitForTarget((target) => target.url() === "chrome://extensions/shortcuts")
    ).page();
    await browserPage.evaluate(
      (extensionId) =>
        chrome.developerPrivate.updateExtensionCommand({
          extensionId,
          commandName: "lines",
          keybinding: "",
        }),
      rig.extensionId,
    );
    await page.reload();
    await expect.poll(async () => (await keys())[2]).toBe("Not set: choose a key");

    await rig.browser.close();
    await rig.launch();
    await rig.promptInTab();
    expect(await rig.titles()).toEqual(["about:blank"]);
  }));

test("help finds every shortcut and action, and leads to a prefix, a command and a setting", async ({
  rig,
}) => {
  await rig.visit(["Visited"]);
  await rig.startWith(["Apple"]);
  await rig.bookmark("Kiwi", "http://kiwi.test/");
  const prompt = await rig.promptInTab();
  // Tall enough for every list to be drawn whole.
  await prompt.page.setViewport({ width: 500, height: 3000 });
  const offered = new Set();
  for (const title of ["Apple", "Kiwi", "Visited"]) {
    await (await prompt.search(title)).press("Ctrl+.");
    for (const action of await (await prompt.asks(new RegExp(title))).titles()) offered.add(action);
    await prompt.press("Escape");
    await expect.poll(() => prompt.label()).toBeUndefined();
  }
  await prompt.press("Ctrl+A", "Backspace", "F1");
  await (await prompt.asks(/Help/)).type("a ");
  expect(offered.size).toBeGreaterThan(20);
  expect(await prompt.titles()).toEqual(expect.arrayContaining([...offered]));
  expect((await details(prompt))["Forget the site"]).toMatch(
    /^On closed tabs and pages in History/,
  );
  await prompt.page.setViewport({ width: 500, height: 600 });
  await prompt.press("Backspace");

  const found = async (query) => (await prompt.search(query)).titles();
  const bound = (await rig.chrome(() => chrome.commands.getAll())).filter((one) => one.shortcut);
  expect(bound).toHaveLength(4);
  for (const { shortcut, description } of bound)
    expect(await found(shortcut)).toEqual([description || "Open the toolbar popup"]);
  expect(await found("alt x")).toEqual(["Find anything"]);
  expect(await found("ctrl+.")).toEqual([KEYMAP.actions.description]);
  for (const [query, title] of Object.entries({
    forget: /^Forget/,
    rename: /^Rename/,
    delete: /^Close/,
    pin: /^Pin/,
    "save session": /^Put away/,
    "select multiple": /^Mark or unmark/,
    backup: /^Import, export/,
    "block site": /^Hidden pages/,
    "alt+k": /^Delete/,
  }))
    expect(await found(query), query).toContainEqual(expect.stringMatching(title));
  await prompt.press("Escape");
  await expect.poll(() => prompt.label()).toBeUndefined();

  const follow = async (query) => {
    await prompt.press("F1");
    await (await (await prompt.asks(/Help/)).type(query)).press("Enter");
  };
  await follow("n bookmarks");
  await expect.poll(() => prompt.text(".chip")).toBe("Bookmarks×");
  await follow("describe key");
  await (await prompt.asks(/Describe key/)).press("Alt+W");
  await expect.poll(() => prompt.titles()).toEqual(["Copy the URL"]);
  expect(await details(prompt)).toEqual({ "Copy the URL": "In the prompt" });
  await prompt.press("F9");
  await expect.poll(() => prompt.titles()).toEqual([expect.stringMatching(/^Nothing/)]);
  await prompt.press("Escape");
  await expect.poll(() => prompt.label()).toBeUndefined();
  await follow("exclusion");
  await expect.poll(async () => (await rig.tabs({ active: true }))[0]?.url).toMatch(/#exclusions$/);
});

test("a row tells why it is there, and one key hides its page, site or source", async ({ rig }) => {
  for (const path of ["a.test/1", "a.test/2", "b.test/3", "c.test/4"])
    await rig.bookmark(`Kiwi ${path.at(-1)}`, `http://${path}`);
  const prompt = await rig.promptInTab();
  const describe = async (query) => {
    await (await prompt.search(query)).press("Alt+I");
    return prompt.asks(/Kiwi/);
  };
  const hide = async (query, key) => {
    await (await describe(query)).press(key);
    await prompt.says(/hidden/i);
    return (await prompt.search("kiwi")).titles("bookmarks");
  };
  const facts = await details(await describe("kiw a.test"));
  expect(facts).toMatchObject({
    Source: "Bookmarks; “b” narrows to it",
    Category: "Bookmarks",
    Matched: "kiw: “Kiw” in the title · a.test: “a.test” in the URL",
    Annotation: "Rich",
  });
  const [total, ...parts] = facts.Score.match(/-?[\d.]+/g).map(Number);
  expect(parts.reduce((a, b) => a + b)).toBeCloseTo(total, 0);
  await prompt.press("Escape");
  expect((await hide("kiwi 3", "1")).sort()).toEqual(["Kiwi 1", "Kiwi 2", "Kiwi 4"]);
  expect(await hide("kiwi 4", "2")).toHaveLength(2);
  // Undo takes back its own pattern, and not one that was added since.
  const settings = new SettingsPage(prompt.page, rig);
  const patterns = async () => (await settings.ask("overview")).settings.exclusions;
  await settings.ask("change", { exclusions: [...(await patterns()), "later.test"] });
  await prompt.press("Alt+U");
  await expect.poll(() => prompt.titles()).toHaveLength(3);
  expect(await patterns()).toEqual(["b.test/3", "later.test"]);
  expect(await hide("kiwi 1", "2")).toEqual(["Kiwi 4"]);
  expect(await hide("kiwi 4", "3")).toEqual([]);

  await prompt.press("Ctrl+A", "Backspace");
  await prompt.type(" ");
  expect((await hide("kiwi 3", "1")).length).toBe(0);
  expect((await prompt.titles()).sort()).toEqual(["Kiwi 1", "Kiwi 2"]);
});

test("each source is described with its count, its time and its last error", async ({ rig }) => {
  await rig.startWith(["Apple"]);
  // A prompt in a tab has been given no page to read.
  const prompt = await rig.promptInTab();
  await prompt.command("lines");
  expect(await (await prompt.asks(/Line/)).text(".note.failure")).toMatch(/does not let/);
  await prompt.press("Escape");
  await expect.poll(() => prompt.label()).toBeUndefined();
  await prompt.command("describe-sources");
  await prompt.asks(/Sources/);
  expect((await details(prompt)).Tabs).toBe("No error");
  expect((await prompt.rows())[0].annotation).toMatch(/^1 tab · \d+ ms \| t$/);
  expect((await details(await prompt.search("^Lines"))).Lines).toMatch(/^Last error: The browser/);
});

test("axe finds nothing in any state or theme, nor at 200% zoom in forced colours", async ({
  rig,
}) => {
  const ids = await rig.startWith(["One two three four", "One two three four too"]);
  await rig.chrome(
    async (tabIds) =>
      chrome.tabGroups.update(await chrome.tabs.group({ tabIds }), { title: "Work" }),
    ids,
  );
  await rig.openWindow(["Flights", "Hotels"]);
  const faults = [];

  const prompt = await rig.promptInTab();
  await prompt.page.setViewport({ width: 1000, height: 500 });
  const audit = await auditOf(prompt.page, faults);
  const leave = async () => {
    await prompt.press("Escape");
    await expect.poll(() => prompt.label()).toBeUndefined();
    await prompt.settled();
  };
  await (await prompt.search("one two thre fuor")).press("Ctrl+Space");
  await audit.whole("marks");
  await audit.themes("marks");
  await prompt.press("Ctrl+.");
  await prompt.asks(/One two/);
  await audit.whole("actions");
  await leave();
  await prompt.press("Alt+A", "F1");
  await prompt.asks(/Help/);
  await audit.whole("help");
  await leave();
  await prompt.command("tabs-by-window");
  await prompt.asks(/window/i);
  await audit.whole("tabs by window");
  await leave();
  await prompt.command("windows");
  await (await prompt.asks(/window/i)).search("One two");
  await prompt.act("put-away");
  await prompt.asks(/^Put away/);
  await audit.whole("a name to put away under");
  await (await prompt.search("Trip")).press("Enter");
  await prompt.says(/Trip/);
  await leave();
  await prompt.search("Trip !127.0");
  await prompt.page.waitForSelector(".pane ::-p-text(One two three four too)");
  await audit.whole("saved tabs");
  await audit.zoomed("saved tabs");

  const settings = await SettingsPage.open(rig);
  await settings.ask("change", {
    exclusions: ["x.test"],
    keys: { last: ["F1"] },
    categoryStyles: { tab: ["orderless", "typo"] },
  });
  await settings.page.waitForSelector(".warning ::-p-text(F1)");
  await settings.page.$$eval("details", (folds) => {
    for (const fold of folds) fold.open = true;
  });
  const ofSettings = await auditOf(settings.page, faults);
  await ofSettings.whole("settings");
  // The welcome page has its other colours, in far fewer elements.
  await ofSettings.themes("settings", "nav, .warning, .danger, .count");
  await ofSettings.zoomed("settings");

  await settings.page.goto(rig.url(WELCOME_PATH));
  await settings.page.waitForSelector(".yours");
  const ofWelcome = await auditOf(settings.page, faults);
  await ofWelcome.whole("welcome");
  await ofWelcome.themes("welcome");
  await ofWelcome.zoomed("welcome");
  expect(faults).toEqual([]);
});
