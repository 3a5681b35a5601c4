import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { DEFAULTS } from "../../src/settings/schema";
import { test } from "../rig/fixtures";
import { savedAs, stripWith } from "../rig/saved";
import { SettingsPage } from "../rig/settings-page";
import { until } from "../rig/until";

const fixture = (name, version = 1) =>
  JSON.parse(readFileSync(`tests/formats/${version}/${name}.json`, "utf8"));
const { settings: releasedSettings, registers } = fixture("settings-file");
/** A setting that is newer than the fixture has its default. */
const backup = { settings: { ...DEFAULTS, ...releasedSettings }, registers };

test("a file is imported and exported whole; a bad one changes nothing; clearing leaves nothing", async ({
  rig,
}) => {
  await rig.visit(["Visited"]);
  const settings = await SettingsPage.open(rig);
  const said = async () => (await settings.texts("#data [role=alert]")).join();
  const upload = async (content, message) => {
    writeFileSync(join(rig.profile, "in.json"), content);
    await settings.upload(join(rig.profile, "in.json"));
    await expect.poll(said).toMatch(message);
  };
  const marked = `\ufeff${JSON.stringify(fixture("settings-file"))}\r\n`;
  const utf16 = () => Buffer.from(marked, "utf16le");
  for (const bytes of [Buffer.from(marked), utf16(), utf16().swap16()]) {
    await upload(bytes, /^Imported/);
    await upload(Buffer.from(marked.slice(1), "utf16le"), /not valid JSON in UTF-8 or UTF-16/);
  }
  await upload(
    '{"version": 1, "settings": {"grouping": true, "theme": 3}}',
    /Nothing was changed. “settings.theme”/,
  );
  await upload(
    '{"version": 1, "settings": {"order": ["histroy"]}}',
    /“histroy”, which is not a source/,
  );
  await upload(`{"version": 1, "settings": {}}${" ".repeat(2_000_000)}`, /over 1 MB/);

  const session = await rig.browser.target().createCDPSession();
  await session.send("Browser.setDownloadBehavior", {
    behavior: "allow",
    downloadPath: rig.profile,
  });
  await settings.click("data", "Export");
  const exported = join(rig.profile, "minibuffer-settings.json");
  await until("the download", () => existsSync(exported) && readFileSync(exported).length > 0);
  expect(JSON.parse(readFileSync(exported, "utf8"))).toEqual({ version: 1, ...backup });
  rig.erase("minibuffer-settings.json");

  await settings.click("data", "Clear everything…");
  await settings.click("data", "Yes, clear it for good");
  await expect.poll(said).toBe("Everything was cleared.");
  const left = () =>
    settings.page.evaluate(async () => [
      ...(
        await Promise.all(
          ["local", "sync", "session"].map((area) => chrome.storage[area].getKeys()),
        )
      ).flat(),
      ...(await indexedDB.databases()),
      ...(await Array.fromAsync((await navigator.storage.getDirectory()).keys())),
      ...Object.keys(localStorage),
    ]);
  await expect.poll(left).toEqual([]);
  expect(await settings.ask("backup")).toMatchObject({
    settings: { theme: "system" },
    registers: {},
  });
});

test("every format of version 1 opens whole, and newer settings arrive by sync", async ({
  rig,
}) => {
  const guide = "http://forge.test/guide";
  await rig.chrome((url) => chrome.history.addUrl({ url }), guide);
  await rig.bookmark("Gui", "http://other.test/");
  const local = fixture("local");
  // A choice fades, and the fixture ages.
  local.choices.data[0].time = Date.now();
  const prompt = await rig.promptInTab();
  await prompt.page.evaluate(
    (all) => Promise.all([chrome.storage.local.set(all), chrome.storage.session.clear()]),
    local,
  );
  await rig.stopWorker();
  await prompt.page.reload();
  await (await prompt.settled()).press("Alt+P");
  await expect
    .poll(async () => [await prompt.input(), (await prompt.rows())[0]?.url])
    .toEqual(["gui", guide]);
  const settings = await SettingsPage.open(rig);
  expect(await settings.ask("backup")).toMatchObject({
    settings: local.settings.data.values,
    registers: backup.registers,
  });
  const keys = await rig.chrome(() => chrome.storage.local.getKeys());
  expect(keys.filter((key) => !["recency-changes", "history-cache"].includes(key)).sort()).toEqual(
    Object.keys(local).sort(),
  );
  expect((await rig.chrome(() => chrome.storage.local.get("recency"))).recency.data).toContainEqual(
    local.recency.data[0],
  );

  await rig.chrome((all) => chrome.storage.sync.set(all), fixture("sync"));
  await expect.poll(() => settings.ask("backup")).toEqual(backup);
});

test("a page takes its theme from its own copy of version 1, and does without a damaged one", async ({
  rig,
}) => {
  const prompt = await rig.promptInTab();
  // The script sets the theme before the worker can say another.
  await prompt.page.evaluateOnNewDocument(() =>
    addEventListener("DOMContentLoaded", () => {
      globalThis.firstTheme = document.documentElement.dataset.theme;
    }),
  );
  for (const [copy, theme] of [
    [JSON.stringify(fixture("preferences")), "paper"],
    ["{", "system"],
    ["null", "system"],
  ]) {
    await prompt.page.evaluate((text) => localStorage.setItem("preferences", text), copy);
    await prompt.page.reload();
    await prompt.settled();
    expect(await prompt.page.evaluate(() => globalThis.firstTheme)).toBe(theme);
  }
});

test("a full sync quota loses nothing, and says so", async ({ rig }) => {
  const settings = await SettingsPage.open(rig);
  const exclusions = Array.from({ length: 4000 }, (_, n) => `site-number-${n}.test/*`);
  await settings.ask("change", { exclusions: exclusions.slice(0, 1) });
  await settings.page.goto(rig.url("/src/options/welcome.html"));
  await settings.ask("change", { exclusions });
  // Another device's changes arrive, and do not replace what sync never got.
  const newer = fixture("sync");
  await rig.chrome((all) => chrome.storage.sync.set(all), newer);
  await rig.stopWorker();
  await expect
    .poll(() => settings.ask("overview"))
    .toMatchObject({
      settings: { exclusions: [...exclusions, ...releasedSettings.exclusions], theme: "paper" },
      unsynced: expect.stringMatching(/“Hidden pages”.*quota/),
    });
  await settings.ask("change", { exclusions: [] });
  expect((await settings.ask("overview")).unsynced).toBeUndefined();
});

/** Opens the settings page on a worker that starts with these items in local storage. */
async function startWith(rig, items) {
  const settings = await SettingsPage.open(rig);
  await settings.page.evaluate((all) => chrome.storage.local.set(all), items);
  await rig.stopWorker();
  return settings;
}

test("every format of version 2 opens whole, and leaves sync as one item a setting", async ({
  rig,
}) => {
  const settings = await startWith(rig, fixture("local", 2));
  expect((await settings.ask("overview")).settings).toMatchObject({ theme: "fjord" });
  await rig.chrome((all) => chrome.storage.sync.set(all), fixture("sync", 2));
  await expect
    .poll(async () => (await settings.ask("overview")).settings)
    .toMatchObject({ theme: "fjord", grouping: false, order: ["later", "tabs"] });

  await expect
    .poll(() => rig.chrome(() => chrome.storage.sync.getKeys()))
    .toEqual([
      "grouping",
      "order",
      expect.stringMatching(/^order\//),
      expect.stringMatching(/^order\//),
      "surface",
      "theme",
    ]);
});

const forge = (name) => `http://forge.test/${name}`;

/** Waits for the window that has this page to be `strip`, and to show that page. */
async function expectWindow(rig, shown, strip) {
  await expect.poll(() => stripWith(rig, forge(shown))).toMatchObject(strip);
  expect((await rig.tabs({ active: true })).map(({ url }) => url)).toContain(forge(shown));
}

// In a shared browser, a new bookmark could get the id of one of the fixture's deleted bookmarks.
test("every format of saved tabs opens whole", { tags: "fresh" }, async ({ rig }) => {
  // The browser gives bookmarks their ids and dates, so those of the fixture are replaced.
  const made = {};
  for (const [id, parent, title, page] of [
    [100, undefined, "Projects"],
    [110, 100, "Lisbon"],
    [111, 110, "Mail", "mail"],
    [112, 110, "Travel"],
    [113, 112, "Trams", "trams"],
    [114, 110, "Map", "map"],
    [120, 100, "Garden"],
    [121, 120, "Peas", "peas"],
    [122, 120, "Weeds", "weeds"],
  ])
    made[id] = await rig.bookmark(title, page && forge(page), made[parent]?.id);
  const text = JSON.stringify(fixture("saved", 5))
    .replace(/(?<=")\d+(?=")/g, (id) => made[id]?.id ?? id)
    .replace(/(?<="added":)1798160000(\d+)/g, (date, id) => made[id]?.dateAdded ?? date);
  const items = JSON.parse(text);
  // An address that history lacks would leave the record of a window.
  await rig.chrome(
    async (all, url) => {
      await chrome.history.addUrl({ url });
      await chrome.storage.local.set(all);
    },
    items,
    forge("sign-in"),
  );
  await rig.reinstall();
  const restoring = await rig.promptInTab();
  await restoring.command("deleted-bookmarks");
  await restoring.asks(/Deleted/);
  await expect.poll(() => restoring.titles()).toEqual(["Recipes"]);
  await restoring.press("Enter");
  await restoring.says(/^Restored/);
  expect(await savedAs(rig, "Projects")).toEqual([
    { Recipes: [{ Soups: ["Leek"] }] },
    { Lisbon: ["Mail", { Travel: ["Trams"] }, "Map"] },
    { Garden: ["Peas", "Weeds"] },
    { Taxes: ["Return 申告"] },
  ]);

  const now = await rig.chrome(() => chrome.storage.local.get());
  const [{ tabs, bounds, detours }] = items["saved-windows"].data;
  expect(now["earlier-windows"].data).toMatchObject([
    {
      name: { name: "Garden" },
      tabs: [{ ...tabs[0], redirectedTo: detours[0].landing }, tabs[1]],
      bounds,
    },
  ]);
  expect(now["saved-details"].data).toMatchObject([
    items["saved-deleted"].data[0].item.details,
    { tabs: [{ active: true }], bounds },
    ...items["saved-details"].data,
  ]);

  const garden = await rig.promptInTab();
  expect((await (await garden.search("garden")).rows()).slice(0, 2)).toMatchObject([
    { annotation: expect.stringMatching(/^as you left it/) },
    { annotation: expect.stringMatching(/^as saved/) },
  ]);
  await garden.press("Enter");
  await expectWindow(rig, "peas", [
    { url: forge("peas") },
    { url: forge("beans"), group: { title: "Sown", color: "green" } },
  ]);

  const prompt = await rig.promptInTab();
  await (await prompt.search("lisbon")).press("Enter");
  await expectWindow(rig, "map", [
    { url: forge("mail"), pinned: true },
    { url: forge("trams"), group: { title: "Travel", color: "cyan", collapsed: true } },
    { url: forge("map") },
  ]);
});

test("the records of windows and the journal open whole", async ({ rig }) => {
  const items = fixture("windows", 6);
  await rig.chrome(
    async (all, urls) => {
      for (const url of urls) await chrome.history.addUrl({ url });
      await chrome.storage.local.set(all);
    },
    items,
    ["sign-in", "map", "trams"].map(forge),
  );
  await rig.reinstall();
  const prompt = await rig.promptInTab();
  expect(await (await prompt.type("e ")).titles()).toEqual(["Garden", "Map"]);
  const { windowId: _, ...open } = items["saved-windows"].data[0];
  await expect
    .poll(async () => (await rig.chrome(() => chrome.storage.local.get()))["earlier-windows"].data)
    .toEqual([{ ...open, hasChanges: true }, ...items["earlier-windows"].data]);
  await expect.poll(() => savedAs(rig, "Taxes")).toEqual(["Return 申告"]);
});

test("a window register opens with its groups, and so does one of version 1 without", async ({
  rig,
}) => {
  const { registers: stored } = fixture("registers", 5);
  Object.assign(stored.data, fixture("local").registers.data);
  const settings = await startWith(rig, { registers: stored });
  expect((await settings.ask("backup")).registers).toEqual(stored.data);
  const jump = async (letter) => {
    const prompt = await rig.promptInTab();
    await prompt.command("registers");
    await (await (await prompt.asks(/register/i)).search(letter)).press("Enter");
  };
  await jump("g");
  await expectWindow(rig, "notes", [
    { url: forge("inbox"), pinned: true },
    { url: forge("draft"), group: { title: "Thesis", color: "purple", collapsed: true } },
    { url: forge("notes") },
  ]);
  await jump("w");
  await expectWindow(rig, "", [{ url: forge(""), pinned: true }]);
});

test("a value of a later version stays in place, and this version works beside it", async ({
  rig,
}) => {
  const later = { version: 99, data: "of a later release" };
  const settings = await startWith(rig, { registers: later });
  await settings.ask("restore", backup);
  expect(await rig.chrome(() => chrome.storage.local.get("registers"))).toEqual({
    registers: later,
  });
  await rig.stopWorker();
  expect(await settings.ask("backup")).toEqual(backup);
});

test("a change that cannot be stored is not kept in memory either", async ({ limited: rig }) => {
  const settings = await SettingsPage.open(rig);
  await settings.ask("change", { theme: "paper" });
  await settings.page.evaluate(async () => {
    const { local } = chrome.storage;
    await local.set({ filler: "x".repeat(local.QUOTA_BYTES - (await local.getBytesInUse()) - 20) });
  });
  await expect(settings.ask("change", { exclusions: ["a.test"] })).rejects.toThrow(/quota/i);
  expect((await settings.ask("overview")).settings).toMatchObject({
    theme: "paper",
    exclusions: [],
  });
});
