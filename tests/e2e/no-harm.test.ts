import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { test } from "../rig/fixtures";

async function previewAndCancel(rig) {
  await (await rig.floating()).type("b mark");
  await rig.desktop.key("alt+period");
  await expect.poll(() => rig.showing()).toEqual(["Marked"]);
  await rig.desktop.key("Escape");
  await rig.closed();
}

test("closing the prompt and its preview tab deletes no history", async ({ real }) => {
  await real.bookmark("Mark", real.site.page("Marked"));
  const [, last] = await real.startWith(["Apple", "Last"]);
  await real.chrome(() => {
    globalThis.deleted = [];
    chrome.history.onVisitRemoved.addListener(({ urls }) => deleted.push(...urls));
  });
  await previewAndCancel(real);
  // Deletions are reported in order, so any of the extension's come before this one.
  const { url } = await real.chrome((id) => chrome.tabs.get(id), last);
  await real.chrome((page) => chrome.history.deleteUrl({ url: page }), url);
  await expect.poll(() => real.chrome(() => deleted)).toContain(url);
  expect(await real.chrome(() => deleted)).toEqual([url]);
});

test("where deleting history is forbidden, Escape still puts all back, and Forget says why it cannot", {
  tags: "fresh",
}, async ({ real }) => {
  await real.browser.close();
  // The preference that the policy AllowDeletingBrowserHistory sets.
  const file = join(real.profile, "Default/Preferences");
  const preferences = JSON.parse(readFileSync(file, "utf8"));
  writeFileSync(file, JSON.stringify({ ...preferences, history: { deleting_enabled: false } }));
  await real.launch();
  await real.bookmark("Mark", real.site.page("Marked"));
  const [apple] = await real.startWith(["Apple", "Banana"]);
  const groupId = await real.chrome((id) => chrome.tabs.group({ tabIds: [id] }), apple);
  await real.chrome((id) => chrome.tabGroups.update(id, { collapsed: true }), groupId);

  const prompt = await real.floating();
  await prompt.type("apple");
  await expect.poll(() => real.showing()).toEqual(["Apple"]);
  await (await prompt.search("mark")).press("Alt+.");
  await expect.poll(() => real.showing()).toEqual(["Marked"]);
  await prompt.press("Escape");
  await real.closed();
  expect(await real.titles()).toEqual(["Apple", "Banana"]);
  expect((await real.chrome((id) => chrome.tabGroups.get(id), groupId)).collapsed).toBe(true);

  const again = await real.floating();
  await (await again.type("h marked")).press("Alt+K", "y", "Enter");
  await again.says(/Failed for “Marked”: .*not allowed/);
});

test("in a pinned tab, the address bar opens a page in a new tab", async ({ wholeBar: real }) => {
  await real.bookmark("Kiwi mark", real.site.page("Kiwi"));
  const [pinned] = await real.startWith(["Mail"]);
  await real.chrome((id) => chrome.tabs.update(id, { pinned: true }), pinned);
  await real.omnibox("kiwi\n");
  await expect.poll(() => real.showing()).toEqual(["Kiwi"]);
  expect(await real.titles()).toEqual(["Mail", "Kiwi"]);

  await real.chrome((id) => chrome.tabs.update(id, { active: true }), pinned);
  await real.omnibox("zzzz\n");
  await expect.poll(async () => (await real.tabs({ active: true }))[0].url).toMatch(/q=zzzz/);
  expect(await real.titles({ pinned: true })).toEqual(["Mail"]);
});

test("taking the last tab out of a group asks first, since its saved copy goes too", async ({
  rig,
}) => {
  const [apple, banana] = await rig.startWith(["Apple", "Banana", "Cherry"]);
  await rig.chrome(
    async (tabIds) =>
      chrome.tabGroups.update(await chrome.tabs.group({ tabIds }), { title: "Fruit" }),
    [apple, banana],
  );
  const prompt = await rig.promptInTab();
  await (await prompt.type("t apple")).press("Alt+K");
  await prompt.says(/Closed 1 tab/);
  await prompt.search("banana");
  for (const action of ["close", "pin", "move-to-window", "add-to-group"]) {
    await prompt.act(action);
    expect(await (await prompt.asks(/1 tab and delete the group\?/)).text(".notice")).toMatch(
      /“Fruit”.*saved copy/,
    );
    await prompt.press("Enter");
    await prompt.says(/Nothing was changed/);
  }
  expect(await rig.chrome(() => chrome.tabGroups.query({}))).toHaveLength(1);
  await prompt.act("move-to-window");
  await (await prompt.asks(/delete the group/)).press("y", "Enter");
  await prompt.asks(/^Move 1 tab to$/);
});

test("Enter on a previewed bookmark whose page is open goes to that tab, and keeps no second one", async ({
  real,
}) => {
  const url = real.site.page("Marked");
  await real.bookmark("Mark", url);
  const [open] = await real.startWith([url, "Apple"]);
  const prompt = await real.floating();
  await (await prompt.type("b mark")).press("Alt+.");
  await expect.poll(() => real.titles()).toEqual(["Marked", "Apple", "Marked"]);
  await prompt.press("Enter");
  await real.closed();
  expect(await real.tabs()).toMatchObject([{ id: open, active: true }, { title: "Apple" }]);
});

test("closing every tab asks first, since the browser would quit", async ({ real }) => {
  await real.startWith(["Apple", "Banana"]);
  const prompt = await real.floating();
  await (await prompt.type("t ")).press("Alt+A", "Alt+K");
  expect(await (await prompt.asks(/Close all tabs/)).text(".notice")).toMatch(/may quit/);
  await real.desktop.key("Return");
  await prompt.says(/Nothing was changed/);
  expect(await real.titles()).toEqual(["Apple", "Banana"]);
});

test("moving or making many bookmarks asks first, so a doubled Enter does neither", async ({
  rig,
}) => {
  for (let n = 0; n < 26; n++) await rig.bookmark(`Mark ${n}`, `http://m.test/${n}`, "2");
  const tree = () => rig.chrome(() => chrome.bookmarks.getTree());
  const before = await tree();
  const prompt = await rig.promptInTab();
  await (await prompt.type("b mark")).press("Alt+E");
  await (await (await prompt.asks(/Export 26/)).type("folder")).press("Enter", "Enter");
  await prompt.says(/Nothing was changed/);
  await prompt.press("Alt+A");
  await prompt.act("move-bookmark");
  await prompt.asks(/Move 26 bookmarks\?/);
  expect(await prompt.text(".notice")).toBe("This can be undone.");
  await prompt.press("Enter");
  await prompt.says(/Nothing was changed/);
  expect(await tree()).toEqual(before);
});

test("a question that the address bar opened closes once it is answered", async ({
  wholeBar: real,
}) => {
  const url = real.site.page("Apple");
  const [, current] = await real.startWith([url, url]);
  await real.chrome((tabIds) => chrome.tabs.group({ tabIds }), [current]);
  await real.omnibox("> tab:close\n");
  await (await real.promptShown()).asks(/delete the group/);
  await real.desktop.key("Return");
  await real.closed();
  expect(await real.titles()).toEqual(["Apple", "Apple"]);
});

test("a window whose last tab has gone is not stored, which would spoil all registers", async ({
  real,
}) => {
  await real.startWith(["Apple"]);
  await real.openWindow(["Banana"]);
  const prompt = await real.floating();
  await real.chrome(async () =>
    chrome.tabs.remove((await chrome.tabs.query({ title: "Banana" }))[0].id),
  );
  await prompt.command("store-window");
  await (await (await prompt.asks(/Store/)).type("a")).press("Enter");
  await prompt.says(/no tabs/);
});

test("the last window is put away as a window, which keeps its saved group, and undo removes the filler", async ({
  real,
}) => {
  const tabIds = await real.startWith(["Apple", "Banana"]);
  await real.chrome(
    async (ids) =>
      chrome.tabGroups.update(await chrome.tabs.group({ tabIds: ids }), { title: "Fruit" }),
    tabIds,
  );
  const prompt = await real.floating();
  await prompt.command("put-away");
  expect((await (await prompt.asks(/Put away 2 tabs/)).text(".notice")) ?? "").not.toMatch(
    /deletes/,
  );
  await (await prompt.search("Bowl")).press("Enter");
  await real.closed();
  await expect.poll(() => real.titles()).toEqual(["New Tab"]);
  expect(await real.chrome(() => chrome.sessions.getRecentlyClosed())).toMatchObject([
    { window: { tabs: { length: 2 } } },
  ]);
  await real.focusOn("New Tab");
  const again = await real.floating();
  await real.desktop.key("alt+u");
  await again.says(/^Undid putting away “Bowl”\.$/);
  const [{ id: groupId }] = await real.chrome(() => chrome.tabGroups.query({ title: "Fruit" }));
  await expect
    .poll(() => real.tabs())
    .toMatchObject([
      { title: "Apple", groupId },
      { title: "Banana", groupId },
    ]);
});
