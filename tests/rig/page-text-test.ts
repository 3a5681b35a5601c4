/** A browser with access to all sites, and the steps that tests of page text begin with. */

import { expect } from "vitest";
import { test as base, withRig } from "./fixtures";
import { grantAllSites, limitStorage, withUnpacked } from "./packages";
import { callEngine } from "./page-text";

export const DAY = 86_400_000;

export const test = base.extend({
  rig: ({ allSites }, use) => use(allSites),
  // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
  limited: ({}, use) =>
    withUnpacked("chrome", (extension) => {
      grantAllSites(extension);
      limitStorage(extension);
      return withRig({ extension }, use);
    }),
});

export const running = (rig) =>
  rig.chrome(async () => [
    (await chrome.scripting.getRegisteredContentScripts({ ids: ["page-text"] })).length,
    await chrome.offscreen.hasDocument(),
  ]);

export async function turnOn(rig) {
  await rig.configure({ rememberText: true });
  await expect.poll(async () => (await running(rig))[0]).toBe(1);
}

/** Starts the engine, and has it keep pages that were visited `age` ago. */
export async function keepDirectly(rig, pages, age = 0) {
  await turnOn(rig);
  await rig.chrome(() =>
    chrome.storage.local.set({ "page-text": { version: 1, data: { pages: 99, bytes: 1 } } }),
  );
  const prompt = await rig.promptInTab();
  await rig.stopWorker();
  await prompt.search("anything");
  await callEngine(
    prompt.page,
    "put",
    pages.map((page) => ({ time: Date.now() - age, ...page })),
  );
  return prompt;
}

/** The input changes first, so that even the same words are searched for again. */
export const found = async (prompt, input) =>
  (await (await prompt.search("-")).search(input)).titles("page-text");
