import { expect } from "vitest";
import { test } from "../rig/fixtures";

const tree = (rig, title) =>
  rig.chrome(async (name) => {
    const [{ id }] = await chrome.bookmarks.search({ title: name });
    const names = ({ title: own, children }) => (children ? { [own]: children.map(names) } : own);
    return (await chrome.bookmarks.getSubTree(id))[0].children.map(names);
  }, title);

test("a page opens here, in the background, in a new window and in a private one", {
  tags: "fresh",
}, async ({ rig }) => {
  const [, , , secret] = await rig.visit(["One", "Two", "Three", "Four"]);
  const [apple] = await rig.startWith(["Apple"]);
  let prompt = await rig.promptInTab();
  await (await prompt.type("two")).press("Ctrl+Enter");
  await prompt.says(/Opened 1 page/);
  await expect.poll(() => rig.titles({ active: false })).toEqual(["Apple", "Two"]);
  await (await prompt.search("one")).act("open-here");
  await expect.poll(() => rig.tabs({ active: true })).toMatchObject([{ id: apple, title: "One" }]);

  prompt = await rig.promptInTab();
  await (await prompt.type("three")).press("Shift+Enter");
  await expect
    .poll(async () =>
      rig.titles({ windowId: (await rig.chrome(() => chrome.windows.getAll()))[1]?.id }),
    )
    .toEqual(["Three"]);

  prompt = await rig.promptInTab();
  await (await prompt.type("four")).act("open-private");
  await expect
    .poll(() => rig.site.requests.filter((path) => secret.endsWith(path)))
    .toHaveLength(2);
  expect(await rig.titles()).not.toContain("Four");
});

test("URLs, titles and Markdown are copied, and can be copied again", async ({ rig }) => {
  const url = rig.site.page("A [tricky] <b>title</b>", { path: "/a_(b)" });
  await rig.startWith([url]);
  await rig.bookmark("Tricky mark", "http://mark.test/");
  const prompt = await rig.promptInTab();
  await prompt.type("tricky title");
  const link = `[A \\[tricky\\] \\<b\\>title\\</b\\>](${url.replace("(b)", "\\(b\\)")})`;
  for (const [action, text] of [
    ["copy-url", url],
    ["copy-title", "A [tricky] <b>title</b>"],
    ["copy-markdown", link],
  ]) {
    await prompt.act(action);
    await expect.poll(() => prompt.clipboard()).toBe(text);
  }
  await (await prompt.search("tricky")).press("Alt+E");
  await (await prompt.asks(/Export 2 pages/)).press("Enter");
  await expect
    .poll(() => prompt.clipboard())
    .toBe(`- ${link}\n- [Tricky mark](http://mark.test/)\n`);

  await (await prompt.search("unknown.test/typed")).press("Alt+W");
  await expect.poll(() => prompt.clipboard()).toBe("https://unknown.test/typed");
  await prompt.command("copies");
  expect(await (await prompt.asks(/Copy again/)).titles()).toHaveLength(5);
  await (await prompt.type("127 !tricky")).press("Enter");
  await expect.poll(() => prompt.clipboard()).toBe(url);
});

test("on mixed rows an action takes those that it fits, and no key guesses what to delete", async ({
  rig,
}) => {
  await rig.bookmark("Kiwi marked", rig.site.page("Elsewhere"));
  await rig.visit(["Kiwi visited"]);
  await rig.startWith(["Kiwi one", "Kiwi two", "Other"]);
  const bookmarks = () => rig.chrome(() => chrome.bookmarks.search("Kiwi"));
  const prompt = await rig.promptInTab();
  await (await prompt.type("kiwi")).press(...Array(5).fill("Shift+Down"), "Alt+K");
  await prompt.says(/^Closed 2 tabs\. 2 other rows were left alone\. Alt\+U/);
  expect([await rig.titles(), (await bookmarks()).length]).toEqual([["Other"], 1]);
  await prompt.press("Alt+U");
  await prompt.says(/^Undid closing 2 tabs/);

  await prompt.mark("kiwi one", "kiwi marked");
  await prompt.act("add-to-group tab");
  await (await (await prompt.asks(/Add 1 tab/)).type("Green")).press("Enter");
  await prompt.says(/^Grouped 1 tab\. 1 other row was left alone\. Alt\+U undoes it\.$/);

  await prompt.mark("kiwi marked", "kiwi visited");
  await prompt.press("Alt+K");
  expect(await (await prompt.asks(/2 /)).rows()).toMatchObject([
    { annotation: "" },
    { annotation: "" },
  ]);
  await prompt.press("Alt+K");
  await prompt.says(/^Choose which/);
  expect(await bookmarks()).toHaveLength(1);
  await (await prompt.type("^delete")).press("Enter");
  await prompt.says(/^Deleted 1 bookmark\. 1 other row was left alone/);
  expect(await bookmarks()).toEqual([]);
});

test("marks survive input and narrowing, mixed rows share actions, and matches export to a folder or a window", async ({
  rig,
}) => {
  await rig.visit(["Kiwi visited"]);
  await rig.startWith(["Kiwi tab", "Other"]);
  const prompt = await rig.promptInTab();
  await prompt.mark("kiwi tab");
  await prompt.search("h");
  await (await prompt.type(" visited")).press("Alt+M", "Ctrl+.");
  const shared = await (await prompt.asks(/2 items/)).titles();
  expect(shared).toEqual(expect.arrayContaining(["Copy URL", "Bookmark"]));
  expect(shared).not.toContain("Switch to it");
  await prompt.press("Escape");

  await prompt.press("Alt+E");
  await (await (await prompt.asks(/Export 2/)).type("folder")).press("Enter");
  await (await (await prompt.asks(/Bookmark 2 pages in/)).type("Trips/Kiwis")).press("Enter");
  await prompt.says(/New folder “Kiwis”\? Enter again/);
  expect(await rig.chrome(() => chrome.bookmarks.search("Kiwis"))).toEqual([]);
  await prompt.press("Enter");
  await prompt.says(/Bookmarked 2 pages/);
  expect(await tree(rig, "Trips")).toEqual([{ Kiwis: ["Kiwi tab", "Kiwi visited"] }]);

  await (await prompt.search("kiwi")).press("Alt+E");
  await (await (await prompt.asks(/Export 2/)).type("window")).press("Enter");
  await expect
    .poll(async () =>
      (
        await rig.titles({ windowId: (await rig.chrome(() => chrome.windows.getAll()))[1]?.id })
      ).sort(),
    )
    .toEqual(["Kiwi tab", "Kiwi visited"]);
});

test("bookmarks are renamed, moved by path, deleted and put back in their places", async ({
  rig,
}) => {
  const work = await rig.bookmark("Work", undefined, "1");
  await rig.bookmark("Reading A/B", undefined, work.id);
  await rig.bookmark("Readme", undefined, work.id);
  for (const name of ["one", "two", "three", "four"])
    await rig.bookmark(`Mark ${name}`, `http://${name}.test/`, work.id);
  const prompt = await rig.promptInTab();
  await (await prompt.type("four")).act("rename-bookmark");
  await (await (await prompt.asks(/Rename/)).search("Mark 4")).press("Enter");
  await prompt.says(/Renamed 1 bookmark/);

  await prompt.act("move-bookmark");
  const root = await (await prompt.asks(/Move 1 bookmark/)).input();
  await (await prompt.type("w")).press("Tab");
  await expect.poll(() => prompt.input()).toBe(`${root}Work/`);
  await (await prompt.type("re")).press("Tab");
  await expect.poll(() => prompt.input()).toBe(`${root}Work/read`);
  await prompt.press("Tab");
  await expect.poll(() => prompt.input()).toMatch(/Work\/Read(me|ing A∕B)\/$/);
  await (await prompt.search(`${root}Work/readi`)).press("Tab", "Enter");
  await prompt.says(/Moved 1 bookmark/);
  const before = [
    { "Reading A/B": ["Mark 4"] },
    { Readme: [] },
    "Mark one",
    "Mark two",
    "Mark three",
  ];
  expect(await tree(rig, "Work")).toEqual(before);

  await prompt.mark("three", "one", "mark 4");
  await prompt.press("Alt+K");
  await prompt.says(/Deleted 3 bookmarks/);
  expect(await tree(rig, "Work")).toEqual([{ "Reading A/B": [] }, { Readme: [] }, "Mark two"]);
  await prompt.command("undo");
  await prompt.says(/Undid deleting 3 bookmarks/);
  expect(await tree(rig, "Work")).toEqual(before);
});

test("forgetting a page or a site asks first, with the count; a row narrows to its site", async ({
  rig,
}) => {
  const on = (host, title) => rig.site.page(title, { host });
  await rig.visit([
    on("a.forge.test", "Forge one"),
    on("forge.test", "Forge two"),
    on("b.forge.test", "Forge three"),
    on("other.test", "Forge elsewhere"),
  ]);
  const visited = () =>
    rig.chrome(async () =>
      (await chrome.history.search({ text: "" })).map(({ title }) => title).sort(),
    );
  const prompt = await rig.promptInTab();
  await (await prompt.type("forge one")).act("narrow-to-site");
  expect(await (await prompt.asks(/^forge.test$/)).counter()).toBe("1/3");

  await (await prompt.type("three")).press("Alt+K");
  await prompt.asks(/Delete 1 page from history\?/);
  expect(await prompt.text(".notice")).toMatch(/last session.*other devices/);
  expect(await prompt.page.$eval(".notice", (notice) => notice.clientHeight)).toBeLessThan(100);
  await prompt.press("Enter");
  await prompt.says(/Nothing was changed/);
  expect(await visited()).toContain("Forge three");
  await prompt.press("Alt+K", "y", "Enter");
  await prompt.says(/Forgot 1 page/);
  expect(await visited()).not.toContain("Forge three");

  await (await prompt.search("two")).act("forget-site");
  await (await prompt.asks(/Delete 2 pages of forge.test/)).press("y", "Enter");
  await prompt.says(/Forgot 2 pages/);
  expect((await visited()).filter((title) => title.startsWith("Forge"))).toEqual([
    "Forge elsewhere",
  ]);
});
