import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { readStrips } from "../rig/tab-strips";

const listed = (rig) =>
  rig.chrome(async () => (await chrome.sessions.getRecentlyClosed()).map(({ tab }) => tab?.title));

async function closeAndForget(rig, open) {
  const fig = rig.site.page("Fig");
  const [, ...ids] = await rig.startWith(["Keeper", fig, fig, "Plum"]);
  for (const id of ids) await rig.chrome((tabId) => chrome.tabs.remove(tabId), id);
  const { prompt, type, press } = await open();
  await type("u fig");
  await expect.poll(() => prompt.titles("closed")).toContain("Fig");
  await press();
  await prompt.asks(/Delete 1 page from history/);
  await type("y\n");
  await prompt.says(/Forgot 1 page/);
  await expect.poll(() => prompt.titles("closed")).toEqual([]);
  expect(await listed(rig)).toEqual(["Plum"]);
  expect(await rig.chrome((url) => chrome.history.getVisits({ url }), fig)).toEqual([]);
}

test("a closed page is forgotten from its row", async ({ rig }) => {
  await closeAndForget(rig, async () => {
    const prompt = await rig.promptInTab();
    return { prompt, type: (text) => prompt.type(text), press: () => prompt.press("Alt+K") };
  });
});

test("in Firefox a closed page is forgotten, and a closed window comes back as it was", async ({
  fox,
}) => {
  const { desktop } = fox;
  await closeAndForget(fox, async () => ({
    prompt: await fox.floating(),
    type: (text) => desktop.type(text),
    press: () => desktop.key("alt+k"),
  }));
  await desktop.key("Escape");
  await fox.closed();

  const url = fox.site.page("Olive");
  const { tabIds } = await fox.openWindow(["Olive first", url, url, url, "Olive last"]);
  await fox.chrome(async ([first, pinned, ...others]) => {
    const { windowId } = await chrome.tabs.update(pinned, { pinned: true });
    await chrome.tabs.update(others[0], { muted: true });
    const group = { tabIds: [first, others[0]], createProperties: { windowId } };
    await chrome.tabGroups.update(await chrome.tabs.group(group), {
      title: "Green",
      collapsed: true,
    });
    const own = await chrome.tabs.getCurrent();
    await chrome.windows.update(own.windowId, { focused: true });
  }, tabIds);
  await fox.focusOn("Keeper");
  const strips = async () =>
    (await readStrips(fox)).map((strip) => strip.map(({ id, ...tab }) => tab));
  const before = await strips();
  const prompt = await fox.floating();
  await desktop.type("t olive");
  await desktop.key("alt+a", "alt+k");
  await prompt.asks(/^Close 5 tabs\?$/);
  await desktop.type("y\n");
  await prompt.says(/Closed 5 tabs/);
  await desktop.key("alt+u");
  await prompt.says(/^Undid closing 5 tabs\.$/);
  await desktop.key("Escape");
  await fox.closed();
  await expect.poll(strips).toEqual(before);
});

test("a closed page that Chromium goes on listing stays forgotten, after a restart too", {
  tags: "fresh",
}, async ({ rig }) => {
  const [, ...ids] = await rig.startWith(["Keeper", "chrome://version/", "Plum"]);
  await rig.chrome((tabIds) => chrome.tabs.remove(tabIds), ids);
  let prompt = await rig.promptInTab();
  await (await prompt.type("u version")).press("Alt+K");
  await (await prompt.asks(/from history/)).press("y", "Enter");
  expect(await (await prompt.says(/Forgot 1 page/)).titles("closed")).toEqual([]);
  await rig.browser.close();
  await rig.launch();
  await expect.poll(() => listed(rig)).toContain("About Version");
  prompt = await rig.promptInTab();
  const titles = await (await prompt.type("u ")).titles("closed");
  expect([titles.includes("Plum"), titles.includes("About Version")]).toEqual([true, false]);

  const fixture = JSON.parse(readFileSync("tests/formats/4/forgotten-closed.json", "utf8"));
  await rig.chrome((value) => chrome.storage.local.set({ "forgotten-closed": value }), fixture);
  await rig.stopWorker();
  await (await prompt.search("plum")).press("Alt+K");
  await (await prompt.asks(/from history/)).press("y", "Enter");
  await prompt.says(/Forgot 1 page/);
  expect(await rig.chrome(() => chrome.storage.local.getKeys())).not.toContain(
    "forgotten-closed.unreadable",
  );
});
