import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { EXTENSION } from "../../scripts/chromium.js";
import { withRig } from "../rig/fixtures";
import { grantAllSites } from "../rig/packages";
import { expectKept, showTogether } from "../rig/page-text";
import { found, turnOn } from "../rig/page-text-test";
import { buildReleased } from "../rig/released";
import { SettingsPage } from "../rig/settings-page";

let released: string;
let withPageText: string;
beforeAll(() => {
  released = buildReleased("0.1.0");
  withPageText = buildReleased("0.2.0");
});

const itemsIn = (rig, area) => rig.chrome((name) => chrome.storage[name].get(), area);
const settingsOn = async (page) => (await page.ask("overview")).settings;

test("today's build opens all that release 0.1.0 stored", async () => {
  // An unpacked extension's id, and so its storage, goes by its path.
  const extension = mkdtempSync(join(tmpdir(), "minibuffer-build-"));
  onTestFinished(() => rmSync(extension, { recursive: true }));
  cpSync(released, extension, { recursive: true });
  await withRig({ extension }, async (rig) => {
    await rig.startWith(["Apple", "Apricot", "Cherry"]);
    const [guide] = await rig.visit(["Old guide"]);
    await rig.bookmark("Gui", "http://other.test/");
    let settings = await SettingsPage.open(rig);
    await settings.toggle("theme", "Paper");
    await settings.toggle("sources", "Recently closed");
    await settings.enter("exclusions", { Pattern: "secret.test" });
    const storing = await rig.promptInTab();
    await storing.command("Store this window");
    await (await storing.asks(/Store/)).press("w", "Enter");
    await storing.says(/Stored/);
    const choosing = await rig.promptInTab();
    await choosing.search("gui");
    expect((await choosing.rows()).slice(0, 2).map(({ title }) => title)).toEqual([
      "Gui",
      "Old guide",
    ]);
    await choosing.press("Down", "Enter");
    await expect
      .poll(async () => Object.keys(await itemsIn(rig, "local")).sort())
      .toEqual(["choices", "inputs", "recency", "registers", "settings", "welcomed"]);
    // Only the choice can put the page above the bookmark, once its tab is closed.
    await expect.poll(() => rig.titles()).toContain("Old guide");
    const [opened] = await rig.tabs({ title: "Old guide" });
    await rig.chrome((id) => chrome.tabs.remove(id), opened.id);
    const backup = await settings.ask("backup");
    expect(backup).toMatchObject({ settings: { theme: "paper" }, registers: { w: {} } });
    for (const title of ["Apple", "Cherry", "Apricot"]) {
      const [{ id }] = await rig.tabs({ title });
      const saved = async () => JSON.stringify((await itemsIn(rig, "local")).recency.data[0]);
      const before = await saved();
      await rig.chrome((tabId) => chrome.tabs.update(tabId, { active: true }), id);
      await expect.poll(saved).not.toBe(before);
    }
    const [local, synced] = [await itemsIn(rig, "local"), await itemsIn(rig, "sync")];
    expect(local.settings.version).toBe(1);

    rmSync(extension, { recursive: true });
    cpSync(EXTENSION, extension, { recursive: true });
    await rig.reinstall();

    const prompt = await rig.promptInTab();
    const fruit = (await prompt.titles("tabs")).filter((title) => /^(Ap|Ch)/.test(title));
    expect(fruit.filter((title) => title !== "Apricot")).toEqual(["Cherry", "Apple"]);
    expect((await itemsIn(rig, "local")).recency.data).toContainEqual(local.recency.data[2]);
    await prompt.press("Alt+P");
    await expect
      .poll(async () => [await prompt.input(), (await prompt.rows())[0]?.url])
      .toEqual(["gui", guide]);
    settings = await SettingsPage.open(rig);
    const { surface: _, ...chosen } = backup.settings;
    expect(await settings.ask("backup")).toMatchObject({ ...backup, settings: chosen });
    expect(await itemsIn(rig, "sync")).toEqual(synced);
    await settings.toggle("annotations", "Group rows by source");
    const after = await itemsIn(rig, "local");
    expect(after.settings).toMatchObject({ version: 2, data: { values: { theme: "paper" } } });
    expect(Object.keys(after).filter((key) => key.includes("."))).toEqual([]);
  });
});

test("today's build opens all that release 0.2.0 stored, its page text too", async () => {
  const extension = mkdtempSync(join(tmpdir(), "minibuffer-build-"));
  onTestFinished(() => rmSync(extension, { recursive: true }));
  const install = (build) => {
    rmSync(extension, { recursive: true });
    cpSync(build, extension, { recursive: true });
    grantAllSites(extension);
  };
  install(withPageText);
  await withRig({ extension }, async (rig) => {
    await rig.configure({ theme: "paper", exclusions: ["secret.test"] });
    await turnOn(rig);
    const body = "<p>There is an e-bike rental by the pier, and كيك.</p>";
    await showTogether(rig, [rig.site.page("Island", { body })]);
    await expectKept(rig, 1);
    await rig.bookmark("Doomed", "http://doomed.test/");
    const deleting = await rig.promptInTab();
    await (await deleting.search("doomed")).press("Alt+K");
    await deleting.says(/Deleted/);
    const backup = await (await SettingsPage.open(rig)).ask("backup");
    const synced = await itemsIn(rig, "sync");

    install(EXTENSION);
    await rig.reinstall();

    const prompt = await rig.promptInTab();
    for (const input of ["e-bike pier", "ebike rental", "كيك", "کیک"])
      expect([input, await found(prompt, input)]).toEqual([input, ["Island"]]);
    await prompt.press("Alt+U");
    await expect.poll(() => rig.chrome(() => chrome.bookmarks.search("Doomed"))).toHaveLength(1);
    expect(await (await SettingsPage.open(rig)).ask("backup")).toEqual(backup);
    expect(await itemsIn(rig, "sync")).toEqual(synced);
  });
});

test("the released build and today's share sync, and a stale copy erases nothing", async () => {
  await withRig({ extension: released }, (old) =>
    withRig({}, async (today) => {
      const [oldPage, page] = [await SettingsPage.open(old), await SettingsPage.open(today)];
      const deliver = async (from, to) =>
        to.chrome((all) => chrome.storage.sync.set(all), await itemsIn(from, "sync"));
      const order = (await oldPage.ask("overview")).sources.map(({ name }) => name).reverse();
      await page.ask("change", { theme: "paper", order, annotations: { later: "none" } });
      await deliver(today, old);
      await expect.poll(() => settingsOn(oldPage)).toMatchObject({ theme: "paper", order });
      await oldPage.ask("restore", await oldPage.ask("backup"));

      await page.ask("change", { theme: "fjord" });
      await oldPage.ask("change", { grouping: false, annotations: { tab: "brief" } });
      await deliver(old, today);
      const both = { theme: "fjord", grouping: false, annotations: { tab: "brief" } };
      await expect.poll(() => settingsOn(page)).toMatchObject(both);
      expect((await settingsOn(page)).annotations.later).toBe("none");
      await expect
        .poll(async () => atob((await itemsIn(today, "sync"))["settings.0"].text))
        .toContain("fjord");
      await deliver(today, old);
      await expect.poll(() => settingsOn(oldPage)).toMatchObject(both);
      expect((await oldPage.ask("overview")).unsynced).toBeUndefined();
    }),
  );
});

test("on macOS, an update from release 0.1.0 says that the keys have changed", async () => {
  const extension = mkdtempSync(join(tmpdir(), "minibuffer-build-"));
  onTestFinished(() => rmSync(extension, { recursive: true }));
  cpSync(released, extension, { recursive: true });
  await withRig({ extension, args: ["--user-agent=Mozilla/5.0 (Macintosh)"] }, async (rig) => {
    rmSync(extension, { recursive: true });
    cpSync(EXTENSION, extension, { recursive: true });
    await rig.reinstall();
    const welcome = await rig.browser.waitForTarget((one) => one.url().endsWith("welcome.html"));
    const notice = await (await welcome.page()).waitForSelector(".banner");
    expect(await notice.evaluate((one) => one.textContent)).toMatch(/changed the default keys/);
  });
});
