/** Commands by their names, rearranging tabs, walking through them, and editing an address. */

import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { test } from "../rig/fixtures";

const strips = async (rig) =>
  Object.values(
    (await rig.tabs()).reduce((all, { windowId, title, pinned, groupId }) => {
      all[windowId] =
        `${all[windowId] ?? ""}${title}${pinned ? "*" : ""}${groupId >= 0 ? "+" : ""} `;
      return all;
    }, {}),
  ).map((one) => one.trim());

test("commands run by their names, rearrange tabs with undo, and Tab inserts an address", async ({
  rig,
}) => {
  const recent = JSON.parse(readFileSync("tests/formats/4/recent-commands.json", "utf8"));
  await rig.chrome((value) => chrome.storage.local.set({ "recent-commands": value }), recent);
  const page = (title, path) => rig.site.page(title, { host: `${title.toLowerCase()}.test`, path });
  const [pinned, , ...grouped] = await rig.startWith(["Z", "E", "D", "C"].map((one) => page(one)));
  await rig.openTabs([page("B", "/browse/BILL-1234?env=staging")]);
  const prompt = await rig.promptInTab();
  const other = await rig.openWindow(["X", "Y", "W"], { focused: false });
  await rig.chrome(
    async (id, here, there, windowId) => {
      await chrome.tabs.update(id, { pinned: true });
      await chrome.tabs.group({
        tabIds: here,
        createProperties: { windowId: (await chrome.tabs.get(id)).windowId },
      });
      await chrome.tabs.group({ tabIds: there, createProperties: { windowId } });
    },
    pinned,
    grouped,
    other.tabIds.slice(0, 2),
    other.id,
  );
  const before = ["Z* E D+ C+ B", "X+ Y+ W"];
  expect(await strips(rig)).toEqual(before);
  const groupIds = async () =>
    (await rig.chrome(() => chrome.tabGroups.query({}))).map(({ id }) => id).sort();
  const groups = await groupIds();
  const run = async (input, message, after) => {
    await (await prompt.search(input)).press("Enter");
    await prompt.says(message);
    expect([await strips(rig), await groupIds()]).toEqual([after, groups]);
    await prompt.press("Alt+U");
    await prompt.says(/^Undid /);
    expect(await strips(rig)).toEqual(before);
  };
  await run("sort site", /^Sorted 4/, ["Z* C+ D+ B E", "X+ Y+ W"]);
  await run(">merge", /^Moved 3/, ["Z* E D+ C+ B X+ Y+ W"]);

  await (await prompt.search("d.test")).act("ungroup");
  await prompt.says(/^Ungrouped 1/);
  expect(await strips(rig)).toEqual(["Z* E D C+ B", "X+ Y+ W"]);
  await (await prompt.search("copy title")).press("Enter");
  await prompt.says(/^Copied 1 title/);
  await prompt.press("Ctrl+A", "Backspace");
  expect((await (await prompt.type("> ")).titles()).slice(0, 5)).toEqual([
    "Copy title (this tab)",
    "Merge windows",
    "Sort tabs by site",
    "Copy URL (this tab)",
    "Settings",
  ]);

  await prompt.press("Backspace");
  await (await prompt.search("staging")).press("Tab");
  const { url } = (await rig.tabs()).find(({ title }) => title === "B");
  await expect.poll(() => prompt.input()).toBe(url);
  await (await prompt.search("staging")).act("edit-address");
  await expect.poll(() => prompt.input()).toBe(url);
});

test("back-tab and forward-tab walk the recent tabs, a New Tab page that is jumped from closes, and commands open pages", {
  tags: "fresh",
}, async ({ real }) => {
  const { desktop } = real;
  await real.startWith(["Apple", "Banana", "Cherry", "Damson"]);
  // The browser lets no test assign a shortcut, so the commands are run from the prompt.
  for (const [command, title] of [
    ["back rec", "Cherry"],
    ["back rec", "Banana"],
    ["forward rec", "Cherry"],
  ]) {
    await real.floating();
    await desktop.type(`${command}\n`);
    await real.closed();
    await real.focusOn(title);
  }
  await desktop.key("alt+z");
  await real.focusOn("Damson");

  await real.openTabs(["chrome://newtab/"]);
  await real.floating();
  await desktop.type("apple\n");
  await real.closed();
  expect(await real.titles()).toEqual(["Apple", "Banana", "Cherry", "Damson"]);
  await desktop.key("alt+z");
  await real.focusOn("Damson");

  const run = async (text) => {
    await real.floating();
    await desktop.type(`${text}\n`);
    await real.closed();
  };
  const shown = () =>
    expect.poll(async () => (await real.tabs({ active: true, lastFocusedWindow: true }))[0]?.url);
  await run("go up");
  await shown().toMatch(/:\d+\/$/);
  await run("new window");
  await shown().toMatch(/^chrome:..new-?tab/);
  await run("bring tab\nbanana");
  await real.focusOn("Banana");
  expect(await real.titles({ lastFocusedWindow: true })).toEqual([expect.any(String), "Banana"]);
  await run("browser downloads");
  await shown().toBe("chrome://downloads/");
  await run(">new tab");
  await shown().toMatch(/^chrome:..new-?tab/);
  await run("clear cookies");
  await shown().toBe("chrome://settings/clearBrowserData");
  await real.chrome((id) => chrome.tabs.remove(id), (await real.tabs({ title: "Cherry" }))[0].id);
  await run("undo close tab");
  await real.focusOn("Cherry");
  await run("incognito");
  await real.focusOn("New Incognito");
});
