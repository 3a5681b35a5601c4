/** Tests share their browsers, so a reset must leave nothing of the test before. */

import { expect } from "vitest";
import { callWorker } from "../rig/call-worker";
import { test } from "../rig/fixtures";
import { prepareReset } from "../rig/reset";

/** What a test could notice, read without the reset's own functions. */
async function observe(rig) {
  const prompt = await rig.promptInTab();
  await prompt.press("Alt+U");
  await prompt.says(/nothing to undo/);
  const { settings, registers } = await callWorker(prompt.page, "backup");
  const walruses = (await (await prompt.search("walrus")).rows()).filter(({ url }) => url);
  const inBrowser = await rig.chrome(async () => ({
    windows: (await chrome.windows.getAll()).map(({ state }) => state),
    groups: await chrome.tabGroups.query({}),
    closed: await chrome.sessions.getRecentlyClosed(),
    synced: await chrome.storage.sync.get(),
    scripts: (await chrome.scripting.getRegisteredContentScripts()).map(({ id }) => id),
    isStored: /walrus/i.test(JSON.stringify(await chrome.storage.local.get())),
  }));
  return { settings, registers, walruses, ...inBrowser, tabs: await rig.titles() };
}

async function checkReset(rig) {
  const reset = await prepareReset(rig);
  const before = await observe(rig);

  await rig.configure({ theme: "paper", rememberText: true });
  await rig.bookmark("Walrus mark", "http://walrus.test/");
  const { tabIds } = await rig.openWindow(["Walrus closed", "Walrus open"]);
  await rig.chrome((id) => chrome.tabs.group({ tabIds: [id] }), tabIds[1]);
  const prompt = await rig.promptInTab();
  await (await prompt.search("walrus mark")).press("Alt+W");
  await prompt.says(/Copied/);
  await (await prompt.search("walrus closed")).press("Alt+K");
  await prompt.says(/Closed 1/);

  await reset();
  expect(await observe(rig)).toEqual(before);
}

test("after a reset, Chromium is as a new one", { tags: "fresh" }, async ({ allSites: rig }) => {
  await checkReset(rig);
  expect(await (await rig.promptInTab()).clipboard()).not.toMatch(/walrus/);
});

test("after a reset, Firefox shows nothing of what was done in it", ({ foxAllSites }) =>
  checkReset(foxAllSites));

test("a reset refuses a browser in which something has changed for good", {
  tags: "fresh",
}, async ({ rig }) => {
  const reset = await prepareReset(rig);
  await rig.allowInPrivate();
  await expect(reset()).rejects.toThrow(/needs the tag "fresh"/);
});
