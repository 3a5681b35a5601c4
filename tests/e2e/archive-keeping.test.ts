/** What enters the archive, what removes it from there, and what must not. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { callWorker } from "../rig/call-worker";
import { test } from "../rig/fixtures";
import { deleteVisits, writeHistory } from "../rig/history-file";
import { callEngine } from "../rig/page-text";
import { OPTIONS_PATH } from "../rig/rig";
import { SettingsPage } from "../rig/settings-page";

const DAY = 86_400_000;
const urlOf = (title) => `https://${title.toLowerCase()}.test/`;

/** A page of history, with a visit that many days ago for each number. */
function visited(title, ...days) {
  const log = days.map((age) => ({ ageSeconds: age * 86_400 }));
  return { url: urlOf(title), title, visits: days.length, ...log.at(-1), log };
}

/** Polls the archive, as each page's title and number of visits. */
const archived = (page) =>
  expect.poll(async () => {
    const { pages } = await callWorker(page, "archive.list", { limit: 100 });
    return pages.map(({ title, visits }) => `${title} ${visits.length}`).sort();
  });

test("the archive follows history and its deletions, and outlasts expiry", {
  tags: "fresh",
}, async ({ rig }) => {
  const restart = async (change) => {
    await rig.browser.close();
    await change(join(rig.profile, "Default/History"));
    await rig.launch();
    return SettingsPage.open(rig);
  };
  const history = [
    visited("Expiring", 91),
    visited("Twice", 95, 20, 10),
    visited("Deleted", 5),
    visited("Hidden", 5),
    visited("Days", 40),
    visited("Unheard", 3),
    visited("Unseen", 30, 3),
  ];
  const stored = JSON.parse(readFileSync("tests/formats/6/archive.json", "utf8"));
  await rig.chrome((items) => chrome.storage.local.set(items), stored);
  let settings = await restart((file) => writeHistory(file, history));
  expect((await settings.texts("#archive")).join()).toMatch(/3 pages could not be saved.*7 pages/);
  await settings.ask("change", { exclusions: ["hidden.test"] });
  const welcome = await rig.browser.newPage();
  await welcome.goto(rig.url("/src/options/welcome.html"));
  await (await welcome.waitForSelector(".offer input")).click();
  const deletedLater = ["Unheard 1", "Unseen 2"];
  await archived(settings.page).toEqual([
    "Days 1",
    "Deleted 1",
    "Expiring 1",
    "Twice 3",
    ...deletedLater,
  ]);
  const imported = (title) => ({ url: urlOf(title), title, visits: [Date.now() - DAY] });
  await callEngine(settings.page, "addVisits", [imported("Imported"), imported("Walrus")], "file");

  // The first deletion is what expiry looks like. The span names no page.
  await rig.chrome(async (day) => {
    await chrome.history.deleteRange({ startTime: 1, endTime: Date.now() - 90.5 * day });
    const now = Date.now();
    await chrome.history.deleteRange({ startTime: now - 21 * day, endTime: now - 19 * day });
    await chrome.history.deleteUrl({ url: "https://deleted.test/" });
  }, DAY);
  const kept = ["Expiring 1", "Imported 1", "Twice 2", ...deletedLater];
  await archived(settings.page).toEqual(["Days 1", ...kept, "Walrus 1"]);

  const day = new Date(Date.now() - 40 * DAY).toLocaleDateString("sv");
  for (const label of ["From", "to"])
    await (await settings.control("archive", label)).evaluate((input, value) => {
      Object.assign(input, { value }).dispatchEvent(new Event("input"));
    }, day);
  await settings.click("archive", "Delete these days…");
  await settings.click("archive", "Yes, delete these days");
  await archived(settings.page).toEqual([...kept, "Walrus 1"]);

  const prompt = await rig.promptInTab();
  expect(await (await prompt.search("walrus")).titles("history")).toEqual(["Walrus"]);
  await prompt.act("forget-site");
  await prompt.asks(/Delete 1 page of walrus.test/);
  expect(await prompt.text("main")).not.toMatch(/last session/);
  await prompt.press("y", "Enter");
  await prompt.says(/Forgot 1 page/);

  // This visit is still waiting for its batch when the browser closes.
  await rig.visit(["Later"]);
  // While the extension is off, a span is cleared: one page goes whole, and another loses a visit.
  settings = await restart((file) => deleteVisits(file, 4 * 86_400, 2 * 86_400));
  await archived(settings.page).toEqual([
    "Expiring 1",
    "Imported 1",
    "Later 1",
    "Twice 2",
    "Unseen 1",
  ]);

  settings = await restart((file) => writeHistory(file, []));
  await expect.poll(async () => (await settings.texts("#archive")).join()).toMatch(/is hidden/);
  await archived(settings.page).toEqual(["Expiring 1", "Imported 1", "Twice 1"]);
  expect(await (await (await rig.promptInTab()).search("expiring")).titles("history")).toEqual([]);
  await settings.click("archive", "Keep the archive");
  await expect.poll(async () => (await settings.texts("#archive")).join()).not.toMatch(/is hidden/);

  await rig.chrome(() => chrome.history.deleteAll());
  await archived(settings.page).toEqual([]);
});

test("in Firefox the oldest end of history counts as expired, and the rest as deleted", async ({
  fox,
}) => {
  const ages = { Oldest: 400, Old: 300, Middle: 200, Young: 2 };
  for (const [title, age] of Object.entries(ages)) {
    const visit = { url: urlOf(title), title, visitTime: Date.now() - age * DAY };
    await fox.chrome((one) => chrome.history.addUrl(one), visit);
  }
  const [id] = await fox.openTabs([fox.url(OPTIONS_PATH)]);
  const page = await fox.pageOf(id);
  await callWorker(page, "change", { keepHistory: true });
  await archived(page).toEqual(["Middle 1", "Old 1", "Oldest 1", "Young 1"]);
  for (const title of ["Oldest", "Middle", "Young"])
    await fox.chrome((url) => chrome.history.deleteUrl({ url }), urlOf(title));
  await archived(page).toEqual(["Old 1", "Oldest 1"]);
  await callWorker(page, "archive.catchUp");
  await archived(page).toEqual(["Old 1", "Oldest 1"]);
});
