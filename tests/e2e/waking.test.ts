/** What a woken worker reads only when that is needed, and what a new session clears away. */

import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { until } from "../rig/until";

/** Resolves to the titles found by a prompt that is then closed. */
async function found(rig, input) {
  const prompt = await rig.promptInTab();
  const titles = await (await prompt.type(input)).titles();
  await prompt.page.close();
  return titles;
}

test("a woken worker reads the regular-expression engine only for a pattern that needs it", async ({
  rig,
}) => {
  await rig.startWith(["Apple 12", "Banana"]);
  await rig.stopWorker();
  const hasEngine = () => rig.chrome(() => "re2js" in globalThis);
  expect(await found(rig, "t apple")).toEqual(["Apple 12"]);
  expect(await hasEngine()).toBe(false);
  expect(await found(rig, "t (p+)+le")).toEqual(["Apple 12"]);
  expect(await hasEngine()).toBe(true);
});

test("an update deletes the file in which earlier releases cached the bookmarks", async ({
  rig,
}) => {
  const folders = () =>
    rig.chrome(async () => Array.fromAsync((await navigator.storage.getDirectory()).keys()));
  await until("the session to start", () =>
    rig.chrome(async () => (await chrome.storage.session.get("started")).started),
  );
  await rig.chrome(async () => {
    const root = await navigator.storage.getDirectory();
    const folder = await root.getDirectoryHandle("bookmarks", { create: true });
    await folder.getFileHandle("cache.v1", { create: true });
  });
  await rig.reinstall();
  await expect.poll(folders).not.toContain("bookmarks");
});
