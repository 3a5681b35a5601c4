/** The file of page text when it is damaged, held by another engine, or out of reach. */

import { readFileSync, writeFileSync } from "node:fs";
import { expect } from "vitest";
import { FirefoxRig } from "../rig/firefox-rig";
import { test as base, withRig } from "../rig/fixtures";
import { withAllSites } from "../rig/packages";
import {
  callEngine,
  expectKept,
  filesWith,
  isOnDisk,
  keptPages,
  noisyPages,
  showTogether,
} from "../rig/page-text";
import { found, keepDirectly, test } from "../rig/page-text-test";
import { SettingsPage } from "../rig/settings-page";

/** The pool of files puts a label of this size before the database. */
const LABEL = 4096;
const BLOCK = 8192;

/** Overwrites a part of the database while the browser is closed. `at` is given the file's bytes. */
async function damage(rig, at, length) {
  const pages = (await callEngine((await rig.promptInTab()).page, "list")).length;
  await rig.chrome((data) => chrome.storage.local.set({ "page-text": { version: 1, data } }), {
    pages,
    bytes: 1,
  });
  await rig.browser.close();
  const [file] = filesWith(rig, "Noise 23");
  const bytes = readFileSync(file);
  writeFileSync(file, bytes.fill(0xa5, at(bytes), at(bytes) + length));
  await rig.launch();
}

test("a damaged file is rebuilt from what can be read, and the user is told what was lost", {
  tags: "fresh",
}, async ({ rig }) => {
  await keepDirectly(rig, noisyPages(24, 3000));
  const blockOfPage = (bytes) => {
    const at = bytes.indexOf("noise-7/Noise 7") - LABEL;
    return LABEL + at - (at % BLOCK);
  };
  await damage(rig, blockOfPage, BLOCK);
  const prompt = await rig.promptInTab();
  const saved = await found(prompt, "tusk");
  expect(saved).toContain("Noise 23");
  const lost = 24 - (await keptPages(rig));
  expect(lost).toBeGreaterThan(0);
  expect(lost).toBeLessThan(6);
  expect(await prompt.text("main")).toMatch(`${lost} pages lost to a damaged file`);
  expect(filesWith(rig, "Noise 23")).toHaveLength(1);

  const settings = await SettingsPage.open(rig);
  const says = () => expect.poll(async () => (await settings.texts("#text")).join());
  await says().toMatch(`The text of ${lost} pages could not be saved`);
  await settings.click("text", "OK");
  await says().not.toMatch("damaged");
  await rig.chrome(() => chrome.offscreen.closeDocument());
  await prompt.page.bringToFront();
  expect(await found(prompt, "tusk")).toEqual(saved);

  await damage(rig, () => 0, LABEL);
  const later = await rig.promptInTab();
  expect(await found(later, "tusk")).toEqual([]);
  expect(await later.text("main")).toMatch(`${24 - lost} pages lost to a damaged file`);
});

test("an engine that cannot open the files removes none, and a later one finds all", async ({
  rig,
}) => {
  const prompt = await keepDirectly(rig, noisyPages(2, 100));
  await rig.chrome(() => chrome.offscreen.closeDocument());
  const other = await SettingsPage.open(rig);
  // An open stream holds a file as a second engine would.
  const hold = () =>
    other.page.evaluate(async () => {
      const root = await navigator.storage.getDirectory();
      const folder = await (await root.getDirectoryHandle("page-text")).getDirectoryHandle(
        ".opaque",
      );
      const [file] = await Array.fromAsync(folder.values());
      globalThis.stream = await file.createWritable({ keepExistingData: true });
      return true;
    });
  await expect.poll(hold).toBe(true);
  await prompt.page.bringToFront();
  expect(await found(prompt, "tusk")).toEqual([]);
  expect(await prompt.text("main")).toMatch(/Page text/);
  await other.page.evaluate(() => stream.abort());
  expect(isOnDisk(rig, "Noise 1")).toBe(true);
  await expect.poll(() => found(prompt, "tusk")).toEqual(["Noise 1", "Noise 0"]);
});

base(
  "in Firefox a deletion outlasts the time for which the background page may idle",
  ({ emptyDesktop: desktop }) =>
    withAllSites("firefox", (extension) =>
      withRig(
        { desktop, extension, prefs: { "extensions.background.idle.timeout": 2500 } },
        async (fox) => {
          await fox.configure({ rememberText: true });
          const url = fox.site.page("Public", { body: "<p>A walrus sang</p>" });
          await showTogether(fox, [url]);
          await expectKept(fox, 1);
          // Holding the engine's lock makes the deletion take as long as a large one would.
          await fox.chrome(async (deleted) => {
            new BroadcastChannel("page-text").postMessage({ type: "quit" });
            await navigator.locks.request("page-text", async () => {
              await chrome.history.deleteUrl({ url: deleted });
              await new Promise((resolve) => setTimeout(resolve, 7000));
            });
          }, url);
          await expectKept(fox, 0);
        },
        FirefoxRig,
      ),
    ),
);
