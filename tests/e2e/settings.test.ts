import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { SettingsPage } from "../rig/settings-page";

/** A prompt that stays open while the settings change under it. */
async function setUp(rig) {
  await rig.bookmark("Kiwi mark", "http://marks.test/kiwi");
  await rig.visit([rig.site.page("Kiwi visited", { host: "old.test" })]);
  await rig.startWith(["Apple", "Juice of kiwifruit"]);
  const prompt = await rig.promptInTab();
  const settings = await SettingsPage.open(rig);
  const search = async (text) => {
    await prompt.page.bringToFront();
    return (await prompt.search(text)).titles();
  };
  return { prompt, settings, search };
}

test("sources are turned off, hidden, reordered and given other keys, at once", async ({ rig }) => {
  const { prompt, settings, search } = await setUp(rig);
  await rig.chrome(
    (ids) => chrome.tabs.remove(ids),
    await rig.openTabs(["Plum"], { active: false }),
  );
  await expect
    .poll(() => prompt.headers())
    .toEqual(["Tabs", "Recently closed", "Bookmarks", "History"]);
  await settings.toggle("sources", "Recently closed");
  await settings.toggle("sources", "Show History only when narrowed");
  await expect.poll(() => prompt.headers()).toEqual(["Tabs", "Bookmarks"]);
  for (let n = 0; n < 3; n++) await settings.toggle("sources", "Move Bookmarks up");
  await expect.poll(() => prompt.headers()).toEqual(["Bookmarks", "Tabs"]);
  await settings.toggle("sources", "Tabs");
  await expect.poll(() => prompt.headers()).toEqual(["Bookmarks"]);
  await settings.enter("sources", { "Key of History": "b" });
  await expect
    .poll(() => settings.texts("#sources .warning"))
    .toContain("“b” also narrows to History");
  await settings.enter("sources", { "Key of History": "v" });
  await search("v");
  expect(await (await prompt.type(" ")).titles()).toContain("Kiwi visited");
});

test("exclusions count as they are typed, hide in every source, and are listed by Space", async ({
  rig,
}) => {
  const { prompt, settings, search } = await setUp(rig);
  await settings.fill("exclusions", "Pattern", "*.test/*");
  await expect.poll(() => settings.texts("#exclusions .count")).toEqual(["hides 2 pages"]);
  await settings.toggle("exclusions", "Add pattern");
  await expect.poll(() => search("kiwi")).toEqual(["Juice of kiwifruit"]);
  await prompt.press("Ctrl+A", "Backspace");
  expect(await (await prompt.type(" ")).titles()).toEqual(["Kiwi mark", "Kiwi visited"]);
  await settings.toggle("exclusions", "Remove pattern 1");
  await expect.poll(() => search("kiwi")).toHaveLength(3);
});

test("styles, their chain for a category, affixes at the end, annotations and grouping", async ({
  rig,
}) => {
  const { prompt, settings, search } = await setUp(rig);
  expect(await search("kiwl")).toHaveLength(3);
  await settings.choose("styles", "Match one kind of row in its own way", "history");
  await settings.toggle("styles", "The letters in order");
  await settings.toggle("styles", "One typo in each word");
  await expect
    .poll(async () => (await search("kiwl")).sort())
    .toEqual(["Juice of kiwifruit", "Kiwi mark"]);
  await settings.toggle("styles", "Match “History” like the other rows");
  await expect.poll(() => search("kwfrt")).toEqual(["Juice of kiwifruit"]);
  await settings.toggle("styles", "The letters in order");
  await expect.poll(() => search("kwfrt")).toEqual(["Search the web for “kwfrt”"]);

  await settings.toggle(
    "styles",
    "Signs such as ! and ~ also count at the end of a word, as in draft! or mnbf~",
  );
  await expect.poll(() => search("kiwi mark! vstd~")).toEqual(["Kiwi visited"]);

  await settings.choose("annotations", "History", "none");
  await expect.poll(() => prompt.rows()).toMatchObject([{ annotation: "" }]);
  await settings.toggle("annotations", "Group rows by source");
  await expect
    .poll(async () => [(await search("kiwi")).length, await prompt.headers()])
    .toEqual([3, []]);
  await prompt.press("Alt+>", "Enter");
  await expect.poll(async () => (await rig.tabs({ active: true }))[0]?.url).toMatch(/\.test/);
});

test("a key is rebound, with its conflict shown, and one that types is refused", async ({
  rig,
}) => {
  const { prompt, settings, search } = await setUp(rig);
  const { keyboard } = settings.page;
  await settings.click("keys", "Add a key for “Close or remove”");
  await keyboard.press("Escape");
  await settings.click("keys", "Add a key for “Select the last row”");
  await keyboard.press("j");
  await expect
    .poll(() => settings.texts("#keys .problem"))
    .toEqual([expect.stringMatching(/not one that types/)]);
  await settings.click("keys", "Add a key for “Select the last row”");
  await settings.saving(() => keyboard.press("F1"));
  await expect
    .poll(() => settings.texts("#keys .warning"))
    .toEqual([
      expect.stringMatching(/^F1 is taken from “Help/),
      "F1 goes to “Select the last row” instead",
    ]);
  await search("kiwi");
  await prompt.press("F1");
  await expect.poll(() => prompt.counter()).toBe("3/3");
  await settings.toggle("keys", "Reset the keys for “Select the last row”");
  await search("kiwi");
  await prompt.press("F1");
  await prompt.asks(/Help/);
});

test("a theme is previewed by the command, kept by Enter, and there from the first paint", async ({
  rig,
}) => {
  const { prompt, settings, search } = await setUp(rig);
  const theme = (page = prompt.page) => page.evaluate(() => document.documentElement.dataset.theme);
  await settings.toggle("theme", "Paper");
  await search("x");
  await prompt.command("theme");
  expect(await (await prompt.asks(/Theme/)).selected()).toBe("Paper");
  await prompt.press("Down");
  await expect.poll(() => theme()).toBe("fjord");
  await prompt.press("Escape");
  await expect
    .poll(async () => [await theme(), await prompt.label()])
    .toEqual(["paper", undefined]);
  await prompt.command("theme");
  await (await (await prompt.asks(/Theme/)).type("ember")).press("Enter");
  await expect.poll(() => theme(settings.page)).toBe("ember");

  const page = await rig.browser.newPage();
  await page.evaluateOnNewDocument(() =>
    requestAnimationFrame(() =>
      Object.assign(window, { first: document.documentElement.dataset.theme }),
    ),
  );
  await page.goto(prompt.page.url());
  await expect.poll(() => page.evaluate(() => window.first)).toBe("ember");
});

test("a source and a site search of one's own work in all three ways in", async ({
  wholeBar: real,
}) => {
  const on = (title, path) => real.site.page(title, { host: "forge.test", path });
  await real.visit([
    on("Fix the docs", "/pull/1"),
    on("Fix the old draft", "/pull/2"),
    on("Fix the wiki", "/wiki"),
  ]);
  await real.startWith([on("Add caching", "/pull/3"), "Apple"]);
  const settings = await SettingsPage.open(real);
  await settings.enter("ownSources", {
    Name: "Pull requests",
    Key: "pr",
    "URL patterns": "*/pull/*",
    Query: "!draft",
  });
  await expect.poll(() => settings.texts("#ownSources .count")).toEqual(["finds 2 pages"]);
  await settings.enter("siteSearches", {
    Name: "Forge",
    Key: "f",
    "URL, with %s for the search": on("Found", "/find?q=a%26b").replace("a%26b", "%s"),
  });
  await real.desktop.click(500, 110);
  for (const open of [() => real.floating(), () => real.toolbar()]) {
    const prompt = await open();
    expect(await (await prompt.type("pr ")).titles()).toEqual(["Add caching", "Fix the docs"]);
    await real.desktop.key("Escape");
    await expect.poll(() => real.promptTargets("")).toEqual([]);
    await real.closed();
  }
  await expect.poll(() => settings.page.evaluate(() => document.hasFocus())).toBe(true);
  for (const [input, title] of [
    ["pr fix", "Fix the docs"],
    ["f a&b", "Found"],
  ]) {
    await real.omnibox(`${input}\n`);
    await expect
      .poll(async () =>
        (await real.tabs({ active: true })).map(({ title, url }) => `${title} ${url}`),
      )
      .toEqual([expect.stringContaining(title)]);
  }
});

test("the preview of a source, the window's place and size, and the surface", async ({ real }) => {
  const { desktop } = real;
  await real.bookmark("Kiwi mark", real.site.page("Kiwi"));
  const [apple] = await real.startWith(["Apple", "Banana"]);
  const settings = await SettingsPage.open(real);
  const here = ["Settings · Minibuffer"];
  const cancel = () => desktop.key("Escape").then(() => real.closed());
  await settings.choose("sources", "Preview of Bookmarks", "delayed");
  await settings.choose("window", "Position", "top");
  await settings.enter("window", { Height: "300" });
  await settings.enter("window", { "Greatest width": "700" });
  // The commands are enough rows to bring the window to its full height.
  await (await real.floating()).type("> ");
  await expect
    .poll(async () => (await real.chrome(() => chrome.windows.getAll()))[1].height)
    .toBe(300);
  await cancel();
  for (const [how, shown] of [
    ["off", here],
    ["manual", ["Apple"]],
  ]) {
    await settings.choose("sources", "Preview of Tabs", how);
    const prompt = await real.floating();
    const [parent, docked] = await real.chrome(() => chrome.windows.getAll());
    expect([docked.width, Math.abs(docked.top - parent.top) < 40]).toEqual([700, true]);
    await real.chrome(() => {
      globalThis.activations = [];
      globalThis.counting ??=
        chrome.tabs.onActivated.addListener(({ tabId }) => globalThis.activations.push(tabId)) ??
        true;
    });
    // Previews happen in order, so once the bookmark's has, any of a tab would have too.
    await desktop.key("Down", "alt+greater");
    await expect.poll(() => prompt.selected()).toBe("Kiwi mark");
    await expect.poll(() => real.showing()).toEqual(["Kiwi"]);
    expect(await real.chrome(() => globalThis.activations)).toHaveLength(1);
    await desktop.key("Down", "Down", "alt+period");
    await expect.poll(() => real.showing()).toEqual(shown);
    await desktop.key("alt+greater");
    await expect.poll(() => real.showing()).toEqual(["Kiwi"]);
    expect((await real.chrome(() => globalThis.activations)).includes(apple)).toBe(
      how === "manual",
    );
    await cancel();
  }

  await settings.choose("window", "The shortcut opens", "toolbar");
  await desktop.key("alt+x");
  const prompt = await real.promptShown("");
  await desktop.key("alt+x");
  await expect.poll(() => prompt.counter()).toMatch(/^2\//);
  expect(real.promptTargets("?floating")).toEqual([]);
});

test("an optional permission is granted and revoked", { tags: "fresh" }, async ({ real }) => {
  const settings = await SettingsPage.open(real);
  const downloads = { permissions: ["downloads"] };
  await real.grant(settings.page, downloads, () =>
    settings.click("permissions", "Grant Downloads"),
  );
  await settings.click("permissions", "Revoke Downloads");
  await settings.control("permissions", "Grant Downloads");
  expect(await real.chrome((wanted) => chrome.permissions.contains(wanted), downloads)).toBe(false);
});
