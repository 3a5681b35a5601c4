/** Importing history when it is interrupted, and importing the archive's own export. */

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ARCHIVE_FORMAT, ARCHIVE_VERSION } from "../../src/database/archive-file";
import { callWorker } from "../rig/call-worker";
import { killBrowser } from "../rig/crash";
import { test } from "../rig/fixtures";
import { SettingsPage } from "../rig/settings-page";
import { until } from "../rig/until";

const TIME = Date.UTC(2020, 5, 1);
/** Enough to make each page a batch of its own. */
const PADDING = " ".repeat(4_200_000);

const pageOf = (title, n) => ({
  url: `https://${title.toLowerCase()}.test/`,
  title,
  visits: [TIME + n * 60_000],
});
const [OLD, ...NEW] = ["Old", "Walrus", "Secret", "Otter", "Seal", "Whale"].map(pageOf);

const says = (settings, pattern) =>
  expect.poll(async () => (await settings.texts("#data-notice")).join()).toMatch(pattern);
const archived = async (settings) => (await settings.ask("archive.list", { limit: 100 })).pages;

async function startImport(settings, file) {
  await settings.page.bringToFront();
  await settings.upload(file);
  await says(settings, /^Found/);
  await settings.click("data", "Add them");
}

/** Makes the page's second reading of a file pause at the third batch, until `resume` is called. */
const pauseHalfway = ({ page }) =>
  page.evaluate((from) => {
    const { promise, resolve } = Promise.withResolvers();
    const { slice } = File.prototype;
    let readings = 0;
    globalThis.resume = resolve;
    File.prototype.slice = function (start, end) {
      const part = slice.call(this, start, end);
      if (start < from || end === this.size) return part;
      if (start < from * 1.4) readings++;
      if (readings === 2)
        part.arrayBuffer = () => promise.then(() => new Response(part).arrayBuffer());
      return part;
    };
  }, 1.9 * PADDING.length);

test("an import can be cancelled or killed halfway, and the export is read back", {
  tags: "fresh",
}, async ({ rig }) => {
  const file = join(rig.profile, "history.json");
  const entries = NEW.map((page) => JSON.stringify(page)).join(`,${PADDING}`);
  writeFileSync(
    file,
    `{"format":"${ARCHIVE_FORMAT}","version":${ARCHIVE_VERSION},"pages":[${entries}]}`,
  );
  let settings = await SettingsPage.open(rig);
  const importHalf = async () => {
    await pauseHalfway(settings);
    await startImport(settings, file);
    await expect.poll(() => archived(settings)).toEqual([OLD, ...NEW.slice(0, 2)]);
  };
  await callWorker(settings.page, "import.addHistory", await settings.ask("import.beginHistory"), [
    OLD,
  ]);

  await importHalf();
  await settings.click("data", "Cancel");
  await settings.page.evaluate(() => globalThis.resume());
  await says(settings, "Nothing was changed. The import was cancelled.");
  expect(await archived(settings)).toEqual([OLD]);
  expect((await settings.ask("backup")).settings.keepHistory).toBeFalsy();

  await importHalf();
  await killBrowser(rig);
  await rig.launch();
  settings = await SettingsPage.open(rig);
  expect(await archived(settings)).toEqual([OLD, ...NEW.slice(0, 2)]);
  await startImport(settings, file);
  await says(settings, /^Imported 3 visits/);

  const session = await rig.browser.target().createCDPSession();
  await session.send("Browser.setDownloadBehavior", {
    behavior: "allow",
    downloadPath: rig.profile,
  });
  await settings.click("archive", "Export the archive");
  const exported = join(rig.profile, `${ARCHIVE_FORMAT}.json`);
  await until("the download", () => existsSync(exported) && readFileSync(exported).length > 0);
  await callWorker(settings.page, "archive.deleteSpan", 0, Date.now());
  await startImport(settings, exported);
  await says(settings, /^Imported 6 visits/);
  expect(await archived(settings)).toEqual([OLD, ...NEW]);

  const prompt = await rig.promptInTab();
  expect(await (await prompt.search("secret")).titles("history")).toEqual(["Secret"]);
  await settings.ask("change", { exclusions: ["secret.test"] });
  const later = await rig.promptInTab();
  expect(await (await later.search("secret")).titles("history")).toEqual([]);
  expect(await (await later.search("walrus")).titles("history")).toEqual(["Walrus"]);
});
