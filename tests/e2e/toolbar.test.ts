import { expect } from "vitest";
import { selectSuggestion, watchSuggestions } from "../rig/address-bar";
import { test } from "../rig/fixtures";

test("the toolbar popup is as tall as its rows, shows a picture in its pane, and Enter goes there", async ({
  real,
}) => {
  const { desktop } = real;
  await real.startWith(["Apple", "Banana"]);
  await real.toolbar();
  await expect
    .poll(() =>
      real.chrome(async () => (await chrome.storage.session.get("pictures")).pictures?.data.length),
    )
    .toBe(1);
  await desktop.type("apple\n");
  await expect.poll(() => real.showing()).toEqual(["Apple"]);
  await expect.poll(() => real.promptTargets("")).toEqual([]);

  const prompt = await real.toolbar();
  expect(await prompt.text(".pane")).toBeUndefined();
  await expect.poll(() => prompt.page.evaluate(() => innerHeight)).toBeLessThan(240);
  await desktop.key("Down", "Up");
  await expect.poll(() => prompt.text(".pane .title")).toBe("Banana");
  expect(await prompt.page.$eval(".pane img", (image) => image.src)).toMatch(/^data:image\/jpeg/);
  await desktop.key("Down");
  await expect.poll(() => prompt.text(".pane .title")).toBe("Apple");
  await desktop.key("Up", "Escape");
  await expect.poll(() => real.promptTargets("")).toEqual([]);
  expect(await real.showing()).toEqual(["Apple"]);
});

test("a change outside the toolbar popup's rows styles none of them again", async ({ real }) => {
  await real.startWith(["Apple", "Banana", "Cherry"]);
  const { page } = await real.toolbar();
  await page.tracing.start({ categories: ["devtools.timeline"] });
  const before = await page.metrics();
  await page.$eval(".counter", (counter) => {
    counter.append("0");
    return counter.offsetWidth;
  });
  const after = await page.metrics();
  const { traceEvents } = JSON.parse(Buffer.from(await page.tracing.stop()).toString());
  const passes = traceEvents.filter(({ name }) => name === "UpdateLayoutTree");
  const inRows = await page.$$eval(".row *", (all) => all.length);
  expect(passes).not.toEqual([]);
  expect(passes.filter(({ args }) => args.elementCount >= inRows)).toEqual([]);
  // A container that changes its width is styled inside the layout, which only this count shows.
  const added = (name) => after[name] - before[name];
  expect(added("RecalcStyleCount")).toBeLessThanOrEqual(added("LayoutCount"));
});

test("the prompt fills a zoomed toolbar popup, and no more", { tags: "fresh" }, async ({
  real,
}) => {
  // A popup has the browser's default zoom, which only its settings page can change.
  const settings = await real.browser.newPage();
  await settings.goto("chrome://settings/appearance");
  await settings.evaluate(() => chrome.settingsPrivate.setDefaultZoom(2));
  await real.startWith(["Apple"]);
  const { page } = await real.toolbar();
  const widths = () =>
    page.evaluate(() => [innerWidth, document.querySelector("main").offsetWidth]);
  await expect.poll(widths).toEqual([400, 400]);
});

test("Alt+. hands the input, narrowing and selection over to the floating window", async ({
  real,
}) => {
  const { desktop } = real;
  await real.startWith(["Fruit apple", "Fruit banana", "Cherry"]);
  await real.toolbar();
  await desktop.type("t fruit");
  await desktop.key("Down", "alt+period");
  const prompt = await real.promptShown();
  expect([await prompt.input(), await prompt.text(".chip"), await prompt.selected()]).toEqual([
    "fruit",
    "Tabs×",
    "Fruit apple",
  ]);
  await expect.poll(() => real.showing()).toEqual(["Fruit apple"]);
  await expect.poll(() => real.promptTargets("")).toEqual([]);
  await desktop.key("ctrl+period");
  await prompt.asks(/Fruit apple/);
  expect(await real.showing()).toEqual(["Fruit apple"]);
  await desktop.key("Escape", "Escape");
  await real.closed();
  expect(await real.showing()).toEqual(["Cherry"]);
});

test("over a full-screen window, which here has no toolbar, the floating window opens after all", async ({
  real,
}) => {
  await real.startWith(["Apple", "Banana"]);
  await real.configure({ surface: "floating" });
  await real.desktop.key("F11");
  await expect
    .poll(() => real.chrome(async () => (await chrome.windows.getLastFocused()).state))
    .toBe("fullscreen");
  const prompt = await real.floating();
  await real.desktop.type("app");
  await expect.poll(() => prompt.titles()).toEqual(["Apple"]);
});

test("in the omnibox, Enter goes to the best match and the others are suggested", {
  tags: "fresh",
}, async ({ wholeBar: real }) => {
  const { desktop } = real;
  await real.bookmark(
    "R&D <b>budget</b> \u0001 \ud83d",
    real.site.page("Budget", { path: "/budget" }),
  );
  await real.bookmark("Bookmarklet", "javascript:void 0");
  await real.startWith(["R&D <plans> & more", "R&D <plans> & more"]);
  const suggestions = await watchSuggestions(real);
  await real.openTabs(["Other"]);
  await real.omnibox("r&d\n");
  await expect
    .poll(async () => (await real.tabs({ active: true }))[0].url)
    .toBe((await real.tabs())[1].url);

  // Chromium drops the whole list if one description is not XML.
  await real.omnibox("r&d <");
  expect((await suggestions("r&d <", 4)).slice(0, 4)).toEqual([
    "Go to the first match below",
    expect.stringContaining("R&D <plans> & more"),
    expect.stringContaining("R&D <plans> & more"),
    expect.stringContaining("R&D <b>budget</b>"),
  ]);
  await selectSuggestion(real, 3);
  await desktop.key("Return");
  await expect.poll(() => real.showing()).toEqual(["Budget"]);
  expect(await real.tabs()).toHaveLength(4);

  await real.omnibox("that zebra budgeting page");
  expect((await suggestions("that zebra budgeting page", 3)).slice(1, 3)).toEqual([
    expect.stringContaining("Search the web"),
    expect.stringMatching(/budget.*without “zebra”/i),
  ]);
  await desktop.key("Escape", "Escape");

  await real.omnibox("h other\n");
  await expect.poll(() => real.showing()).toEqual(["Other"]);
  await real.omnibox("> copy title\n");
  await real.signs("Copied 1 title.");
  await real.omnibox("b bookmarklet\n");
  const refusal = await real.promptShown();
  expect([await refusal.message(), await refusal.clipboard()]).toEqual([
    expect.stringMatching(/bookmarklet/),
    "Other",
  ]);
  await desktop.key("Escape");
  await real.closed();

  await real.openTabs(["chrome://version/"]);
  await real.omnibox("> copy title\n");
  expect(await (await real.promptShown()).message()).toMatch(/^Nothing was copied/);
});
