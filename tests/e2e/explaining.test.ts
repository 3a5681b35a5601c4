import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { THEMES } from "../../src/settings/themes";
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
    await rig.bookmark("Kiwi", "http://kiwi.test/");
    await new Prompt(frame).settled();
    await page.keyboard.type("kiw");
    await expect.poll(() => new Prompt(frame).titles()).toEqual(["Kiwi"]);
    const keys = () => page.$$eval("dd", (all) => all.map((one) => one.textContent));
    expect(await keys()).toEqual(["Alt+X", "Alt+Z", "Alt+S", "Alt+Shift+K"]);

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

test("help leads to a prefix, a command and a setting", async ({ rig }) => {
  const prompt = await rig.promptInTab();
  const follow = async (query) => {
    await prompt.press("F1");
    await (await (await prompt.asks(/Help/)).type(query)).press("Enter");
  };
  await follow("n bookmarks");
  await expect.poll(() => prompt.text(".chip")).toBe("Bookmarks×");
  await follow("describe key");
  await (await prompt.asks(/Describe key/)).press("Alt+W");
  await expect.poll(() => prompt.titles()).toEqual(["Copy the URL"]);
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
    Category: "bookmark",
    Matched: "kiw: “Kiw” in the title · a.test: “a.test” in the URL",
    Annotation: "bookmark, rich",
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
  await prompt.command("Search the page");
  expect(await (await prompt.asks(/Line/)).text(".note.failure")).toMatch(/does not let/);
  await prompt.press("Escape");
  await expect.poll(() => prompt.label()).toBeUndefined();
  await prompt.command("Describe sources");
  await prompt.asks(/Sources/);
  expect(await details(prompt)).toMatchObject({
    Tabs: "No error",
    Lines: expect.stringMatching(/^Last error: The browser/),
  });
  expect((await prompt.rows())[0].annotation).toMatch(/^1 tab · \d+ ms \| t$/);
});

test("axe finds nothing on any page in any theme, nor at 200% zoom in forced colours", async ({
  rig,
}) => {
  const axe = readFileSync("node_modules/axe-core/axe.min.js", "utf8");
  const ids = await rig.startWith(["One two three four", "One two three four too"]);
  await rig.chrome(
    async (tabIds) =>
      chrome.tabGroups.update(await chrome.tabs.group({ tabIds }), { title: "Work" }),
    ids,
  );
  const prompt = await rig.promptInTab();
  await (await prompt.type("one two thre fuor")).press("Ctrl+Space");
  const settings = await SettingsPage.open(rig);
  await settings.ask("change", {
    exclusions: ["x.test"],
    keys: { last: ["F1"] },
    categoryStyles: { tab: ["orderless", "typo"] },
  });
  const welcome = await rig.browser.newPage();
  await welcome.goto(rig.url(WELCOME_PATH));

  const faults = [];
  for (const page of [prompt.page, settings.page, welcome]) {
    await page.bringToFront();
    await page.evaluate(axe);
    const session = await page.createCDPSession();
    const check = async (theme, features, options = {}) => {
      await session.send("Emulation.setEmulatedMedia", {
        features: Object.entries(features).map(([name, value]) => ({ name, value })),
      });
      const { violations } = await page.evaluate(
        (name, own) => {
          document.documentElement.dataset.theme = name;
          return axe.run({ iframes: false, resultTypes: ["violations"], ...own });
        },
        theme,
        options,
      );
      faults.push(
        ...violations.map(
          ({ id, nodes }) => `${theme}: ${id} at ${nodes[0].target}: ${nodes[0].any[0]?.message}`,
        ),
      );
    };
    await check("system", {});
    // A theme changes only colours.
    for (const theme of Object.keys(THEMES)) {
      for (const scheme of theme === "contrast" ? ["light", "dark"] : ["dark"])
        await check(
          theme,
          { "prefers-color-scheme": scheme },
          { runOnly: ["cat.color"], rules: { "color-contrast-enhanced": { enabled: false } } },
        );
    }
    await page.setViewport({ width: 520, height: 400, deviceScaleFactor: 2 });
    // Forced colours are the system's, and axe misreads them.
    await check(
      "system",
      { "forced-colors": "active", "prefers-reduced-motion": "reduce" },
      { rules: { "color-contrast": { enabled: false } } },
    );
    expect(
      await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
    ).toBeLessThanOrEqual(0);
  }
  expect(faults).toEqual([]);
});
