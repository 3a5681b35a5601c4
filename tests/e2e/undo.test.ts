import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { DAY } from "../../src/match/weights";
import { test } from "../rig/fixtures";
import { until } from "../rig/until";

const marks = (rig, folder) =>
  rig.chrome(async (title) => {
    const [{ id }] = await chrome.bookmarks.search({ title });
    return (await chrome.bookmarks.getChildren(id)).map((one) => one.title);
  }, folder);

async function withMarks(rig, count) {
  const { id } = await rig.bookmark("Work", undefined, "1");
  const titles = Array.from({ length: count }, (_, n) => `Mark ${n + 10}`);
  for (const [n, title] of titles.entries()) await rig.bookmark(title, `http://m.test/${n}`, id);
  return titles;
}

/** Stops the worker once a call that `start` leads to has had its effect, and before it hears so. */
async function stopAfter(rig, [api, method], start) {
  await rig.chrome(
    (name, key) => {
      const real = chrome[name][key];
      const once = (...args) =>
        real(...args).then(() => {
          globalThis.hadEffect = true;
          return Promise.race([]);
        });
      for (const root of [chrome, browser]) root[name][key] = once;
    },
    api,
    method,
  );
  await start();
  await until("the effect", () => rig.chrome(() => globalThis.hadEffect));
  await rig.stopWorker();
}

test("a deleted bookmark outlasts an update and a restart, and is found and restored", {
  tags: "fresh",
}, async ({ rig }) => {
  const titles = await withMarks(rig, 3);
  let prompt = await rig.promptInTab();
  for (const query of ["mark 11", "mark 10"]) {
    await (await prompt.search(query)).press("Alt+K");
    await prompt.says(/Deleted 1 bookmark/);
  }
  await rig.reinstall();
  await rig.browser.close();
  await rig.launch();
  prompt = await rig.promptInTab();
  await prompt.press("Alt+U");
  await prompt.says(/nothing to undo/);
  await prompt.command("deleted-bookmarks");
  await (await prompt.asks(/Deleted bookmarks/)).type("work");
  expect(await prompt.titles()).toEqual(["Mark 10", "Mark 11"]);
  await prompt.press("Alt+A");
  await prompt.act("restore-bookmark");
  expect(await (await prompt.says(/Restored 2 bookmarks/)).titles()).toEqual([]);
  expect(await marks(rig, "Work")).toEqual(titles);
  await prompt.press("Alt+U");
  expect(await (await prompt.says(/^Undid restoring 2 bookmarks/)).titles()).toHaveLength(2);
  expect(await marks(rig, "Work")).toEqual(["Mark 12"]);
});

test("the trash of an earlier release opens, though the clock is years ahead", async ({ rig }) => {
  const fixture = JSON.parse(readFileSync("tests/formats/2/deleted-bookmarks.json", "utf8"));
  for (const record of fixture.data) record.time -= 10 * 365 * DAY;
  await rig.chrome((value) => chrome.storage.local.set({ "deleted-bookmarks": value }), fixture);
  await rig.reinstall();
  const prompt = await rig.promptInTab();
  await prompt.command("deleted-bookmarks");
  expect(await (await prompt.asks(/Deleted bookmarks/)).titles()).toEqual(["Guide 案内", "Old"]);
  await prompt.press("Enter");
  await prompt.says(/Restored 1 bookmark/);
  expect(await marks(rig, "Work")).toEqual(["Guide 案内"]);
});

test("deleting more than ten bookmarks asks first", async ({ rig }) => {
  const titles = await withMarks(rig, 11);
  const prompt = await rig.promptInTab();
  await (await prompt.type("b mark")).press("Alt+A", "Alt+K");
  expect(await (await prompt.asks(/Delete 11 bookmarks\?/)).text(".notice")).toMatch(/30 days/);
  expect(await marks(rig, "Work")).toEqual(titles);
  await prompt.press("y", "Enter");
  await prompt.says(/Deleted 11 bookmarks/);
  await prompt.press("Alt+U");
  await prompt.says(/^Undid deleting 11 bookmarks\.$/);
  expect(await marks(rig, "Work")).toEqual(titles);
});

test("what undo could not bring back is kept, and can be given up", async ({ rig }) => {
  await withMarks(rig, 2);
  const prompt = await rig.promptInTab();
  for (const query of ["mark 10", "mark 11"]) {
    await (await prompt.search(query)).press("Alt+K");
    await prompt.says(/Deleted 1 bookmark/);
  }
  // The browser refuses a bookmark with no valid URL.
  const setUrl = async (url) => {
    await rig.chrome(async (to) => {
      const all = await chrome.storage.local.get("deleted-bookmarks");
      all["deleted-bookmarks"].data.entries[0].url = to;
      await chrome.storage.local.set(all);
    }, url);
    await rig.stopWorker();
  };
  await setUrl("not a url");
  await prompt.press("Alt+U");
  await prompt.says(/^Could not finish undoing deleting “Mark 11”\. Failed for .*tries again/);
  await prompt.press("Alt+U");
  await (await prompt.asks(/Give up undoing deleting “Mark 11”/)).press("y", "Enter");
  await (await prompt.says(/Gave up/)).press("Alt+U");
  await prompt.says(/^Undid deleting “Mark 10”/);
  await setUrl("http://m.test/1");
  await prompt.command("deleted-bookmarks");
  await (await prompt.asks(/Deleted bookmarks/)).press("Enter");
  await expect.poll(async () => (await marks(rig, "Work")).sort()).toEqual(["Mark 10", "Mark 11"]);
});

test("a toggle and undo take effect once when the worker stops in the middle", async ({ rig }) => {
  const titles = await withMarks(rig, 3);
  await rig.startWith(["Apple"]);
  const prompt = await rig.promptInTab();
  await stopAfter(rig, ["tabs", "update"], () => prompt.command("toggle-pin"));
  await prompt.says(/stopped the extension/);
  expect(await rig.titles({ pinned: true })).toEqual(["Apple"]);

  await prompt.press("Ctrl+A", "Backspace", "Backspace");
  await (await prompt.type("b mark")).press("Alt+A", "Alt+K");
  await prompt.says(/Deleted 3 bookmarks/);
  await stopAfter(rig, ["bookmarks", "create"], () => prompt.command("undo"));
  await prompt.says(/stopped the extension/);
  expect(await marks(rig, "Work")).toEqual(titles.slice(0, 1));
  await prompt.press("Alt+U");
  await prompt.says(/Undid deleting 3 bookmarks/);
  expect(await marks(rig, "Work")).toEqual(titles);
});

test("undo opens no second copy of a tab that was never closed, or is back already", async ({
  rig,
}) => {
  await rig.startWith(["Fig one", "Fig two", "Fig three", "Plum"]);
  const prompt = await rig.promptInTab();
  await prompt.type("t fig");
  await stopAfter(rig, ["tabs", "remove"], () => prompt.press("Alt+A", "Alt+K"));
  await prompt.says(/stopped the extension/);
  await stopAfter(rig, ["sessions", "restore"], () => prompt.press("Alt+U"));
  await prompt.says(/stopped the extension/);
  await prompt.press("Alt+U");
  await prompt.says(/already back/);
  await expect
    .poll(async () => (await rig.titles()).sort())
    .toEqual(["Fig one", "Fig three", "Fig two", "Plum"]);
});

test("a group's last tab comes back in its own group, though another now lies at its place", async ({
  rig,
}) => {
  const [apple, banana, cherry] = await rig.startWith(["Apple", "Banana", "Cherry"]);
  const group = (tabIds, title) =>
    rig.chrome(
      async (ids, name) =>
        chrome.tabGroups.update(await chrome.tabs.group({ tabIds: ids }), { title: name }),
      tabIds,
      title,
    );
  await group([banana], "Yellow");
  const prompt = await rig.promptInTab();
  await (await prompt.type("t banana")).press("Alt+K");
  await (await prompt.asks(/delete the group/)).press("y", "Enter");
  await prompt.says(/Closed 1/);
  await group([apple, cherry], "Red");
  await prompt.press("Alt+U");
  await prompt.says(/Undid closing “Banana”/);
  const titles = await rig.chrome(async () => {
    const grouped = (await chrome.tabs.query({})).filter(({ groupId }) => groupId >= 0);
    return Promise.all(
      grouped.map(async ({ groupId }) => (await chrome.tabGroups.get(groupId)).title),
    );
  });
  expect(titles.sort()).toEqual(["Red", "Red", "Yellow"]);
});
