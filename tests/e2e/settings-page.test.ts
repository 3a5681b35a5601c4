/** The settings page is short, leads to every setting, and keeps what is typed into it. */

import { expect } from "vitest";
import { DEFAULTS } from "../../src/settings/schema";
import { noteOf } from "../../src/settings/topics";
import { callWorker } from "../rig/call-worker";
import { test } from "../rig/fixtures";
import { OPTIONS_PATH, WELCOME_PATH } from "../rig/rig";
import { SettingsPage } from "../rig/settings-page";

const CONTROLS = ":is(a, button, input, select, summary)";

/** Counts the controls in sight and the folded ones. */
const controlsIn = (page, selector) =>
  page.$$eval(`${selector} ${CONTROLS}`, (all) => {
    const shown = all.filter((one) => one.checkVisibility()).length;
    return { shown, folded: all.length - shown };
  });

test("at most 70 controls show at first, and a fragment unfolds each setting", async ({ rig }) => {
  const sites = (length) => Array.from({ length }, (_, n) => `site-${n}.test`);
  await rig.configure({ exclusions: sites(40), textExclusions: sites(5), keepHistory: true });
  const settings = await SettingsPage.open(rig);
  const { page } = settings;
  expect((await controlsIn(page, "body")).shown).toBeLessThanOrEqual(70);
  const { categories } = await settings.ask("overview");
  const titles = await settings.texts("#annotations fieldset label > span");
  expect(new Set(titles).size).toBe(categories.length);
  expect(titles).toContain("Deleted bookmarks");

  for (const id of new Set(Object.keys(DEFAULTS).map((field) => noteOf(field)[0]))) {
    await page.evaluate((hash) => location.assign(hash), `#${id}`);
    await expect.poll(() => controlsIn(page, `#${id}`), id).toMatchObject({ folded: 0 });
  }

  await page.goto(rig.url(`${OPTIONS_PATH}#styles`));
  await page.reload();
  await page.waitForSelector("#styles [open]");
  expect(await (await page.$("#styles input")).isIntersectingViewport()).toBe(true);
  // Help would otherwise switch to this tab, and find the fold closed.
  await page.click("#styles summary");
  await expect.poll(() => page.evaluate(() => location.hash)).toBe("");
});

test("a pasted address hides its site once, and stored patterns keep their meaning", async ({
  rig,
}) => {
  await rig.bookmark("Kiwi", "https://www.fruit.test/kiwi");
  await rig.configure({ exclusions: ["https://front.test/"] });
  const settings = await SettingsPage.open(rig);
  const stored = async () => (await settings.ask("backup")).settings.exclusions;
  await settings.enter("exclusions", { Pattern: "https://www.fruit.test/" });
  await expect.poll(() => settings.texts("#exclusions li .count")).toContain("hides 1 page");
  await settings.fill("exclusions", "Pattern", "Fruit.test\n");
  await expect
    .poll(() => settings.texts("#exclusions [role=status]"))
    .toEqual(["“fruit.test” is already in the list."]);
  await settings.toggle("exclusions", "Remove pattern 1");
  await settings.toggle("exclusions", "Undo");
  expect(await stored()).toEqual(["https://front.test/", "fruit.test"]);
  await settings.toggle("exclusions", "Make it all of front.test");
  expect(await stored()).toEqual(["front.test", "fruit.test"]);
});

test("Ctrl+W keeps what was typed, but never a smaller limit for text", async ({ real }) => {
  await real.configure({ rememberText: true });
  const [id] = await real.openTabs([real.url("/manifest.json")]);
  const page = await real.pageOf(id);
  const closeAfterTyping = async (...fields) => {
    const settings = await SettingsPage.open(real);
    await real.focusOn("Settings");
    await real.stopWorker();
    for (const field of fields) await settings.fill(...field);
    // Nothing but the typing has started the worker again.
    await expect
      .poll(() => real.browser.targets().map((one) => one.type()))
      .toContain("service_worker");
    await settings.ask("overview");
    await real.desktop.key("ctrl+w");
    await expect.poll(() => settings.page.isClosed()).toBe(true);
  };
  const stored = () => expect.poll(async () => (await callWorker(page, "backup")).settings);
  await closeAfterTyping(["exclusions", "Pattern", "bank.test"], ["text", "Limit in MB", "10"]);
  await stored().toMatchObject({ exclusions: ["bank.test"] });
  await closeAfterTyping(["window", "Height", "333"]);
  await stored().toMatchObject({
    window: { height: 333 },
    exclusions: ["bank.test"],
    textLimit: 500,
  });
});

test("the shortcut that searches a page works on the welcome page", async ({ real }) => {
  const [id] = await real.openTabs([real.url(WELCOME_PATH)]);
  const page = await real.pageOf(id);
  await page.waitForSelector(".yours");
  await real.focusOn("Welcome");
  const prompt = await real.floating(real.linesKey);
  await real.desktop.type("no network");
  await expect.poll(() => prompt.titles()).toEqual(["Minibuffer makes no network request."]);
  await real.desktop.key("Return");
  await real.closed();
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
});
