import { expect } from "vitest";
import { test } from "../rig/fixtures";

test("each source has a command of its own, and input is carried over to one", async ({ rig }) => {
  const on = (title) => rig.site.page(title, { host: "kiwi.test" });
  await rig.visit(["Kiwi visited"]);
  await rig.bookmark("Kiwi mark", "http://mark.test/");
  const [, gone] = await rig.startWith(["Apple", "Kiwi closed", on("Kiwi tab")]);
  await rig.chrome((id) => chrome.tabs.remove(id), gone);
  const prompt = await rig.promptInTab();
  await prompt.type("> ");
  expect((await prompt.rows()).slice(0, 2)).toMatchObject([
    { title: "Find anything", annotation: "Alt+X" },
    { annotation: "Alt+Z" },
  ]);
  await prompt.press("Backspace");
  await prompt.type("=kiwi");
  for (const [command, label, titles] of [
    ["^tabs", /Tabs/, ["Kiwi tab"]],
    ["^bookmarks", /Bookmarks/, ["Kiwi mark"]],
    ["^history", /History/, ["Kiwi closed", "Kiwi tab", "Kiwi visited"]],
    ["^closed", /Recently closed/, ["Kiwi closed"]],
    ["^project", /Project/, ["Kiwi tab"]],
    ["^window", /This window/, ["Kiwi tab"]],
    ["^playing", /Playing/, []],
    ["^devices", /Other devices/, []],
  ]) {
    await prompt.press("Alt+B");
    await (await (await prompt.asks(/Carry over/)).type(command)).press("Enter");
    await prompt.asks(label);
    const rows = (await prompt.rows()).filter(({ source }) => source !== "typed");
    expect([await prompt.input(), rows.map(({ title }) => title).sort()]).toEqual([
      "=kiwi",
      titles,
    ]);
  }
});

test("toggles show their state; duplicates close; only matching tabs stay; a number picks a tab; commands go by everyday words", async ({
  rig,
}) => {
  const twin = rig.site.page("Twin");
  await rig.startWith([twin, "Fruit apple", twin, "Fruit banana", twin, "Last"]);
  let prompt = await rig.promptInTab();
  expect(await (await prompt.type("&duplicate")).titles("tabs")).toEqual(["Twin", "Twin"]);
  for (const [command, query] of [
    ["toggle-pin", { pinned: true }],
    ["toggle-mute", { muted: true }],
  ]) {
    await prompt.command(command);
    await expect.poll(async () => (await prompt.rows())[0].annotation).toBe("on");
    expect(await rig.titles(query)).toEqual(["Last"]);
  }
  await prompt.command("close-duplicates");
  await prompt.says(/Closed 2 tabs/);
  expect(await rig.titles()).toEqual(["Last", "Fruit apple", "Fruit banana", "Twin"]);

  await prompt.command("keep-tabs");
  expect(await (await prompt.asks(/Keep only/)).titles()).not.toContain("Last");
  await (await prompt.type("fruit")).press("Enter");
  await prompt.says(/Closed 1 tab/);
  expect(await rig.titles()).toEqual(["Last", "Fruit apple", "Fruit banana"]);

  await rig.chrome((id) => chrome.tabs.update(id, { active: true }), (await rig.tabs())[2].id);
  prompt = await rig.promptInTab();
  await prompt.command("tab-number");
  expect(await (await prompt.asks(/Tab number/)).selected()).toBe("3: Fruit banana");
  await (await prompt.type("9")).press("Enter");
  await prompt.says(/Nothing matches/);
  await (await prompt.search("2")).press("Enter");
  await expect.poll(() => rig.showing()).toEqual(["Fruit apple"]);
  await (await rig.promptInTab()).command("previous-tab");
  await expect.poll(() => rig.showing()).toEqual(["Fruit banana"]);

  await rig.openTabs(["Cherry", "Damson"]);
  await rig.chrome((id) => chrome.tabs.update(id, { active: true }), (await rig.tabs())[2].id);
  await checkEverydayWords(rig);
});

const CALLED = {
  "close tab": "Close (this tab)",
  "duplicate tab": "Duplicate (this tab)",
  "close duplicates": "Close duplicate tabs",
  "remove duplicates": "Close duplicate tabs",
  unmute: "Unmute this tab",
  refresh: "Reload (this tab)",
  incognito: "New private window",
  "open a new window": "New window",
  "close other tabs": "Close other tabs",
  "reopen closed tab": "Reopen the last closed tab",
  "save session": "Save this window",
  stash: "Put this window away",
  "rename window": "Name this window",
  "bookmark this": "Bookmark (this tab)",
  "restore session": "Bring back an earlier window",
  crash: "Bring back an earlier window",
  "unsaved tabs": "Switch to an edited tab",
  trash: "Restore a deleted bookmark",
};

/** Starts on the third of five tabs, of which the first is pinned. */
async function checkEverydayWords(rig) {
  const all = await rig.titles();
  const prompt = await rig.promptInTab();
  const selectedFor = async (input) => (await prompt.search(input)).selected();
  for (const [input, title] of Object.entries(CALLED))
    expect([await selectedFor(input), await selectedFor(`>${input}`)], input).toEqual([
      title,
      title,
    ]);
  for (const input of ["close", "close tabs", "close all tabs", "pinned tabs", "duplicates"]) {
    expect(await selectedFor(input), input).toMatch(/^Search the web/);
    expect(await prompt.titles("commands"), input).not.toEqual([]);
  }
  await (await prompt.search("cherry")).press("Ctrl+.");
  await prompt.asks(/Cherry/);
  expect([await selectedFor("refresh"), await selectedFor("delete tab")]).toEqual([
    "Reload",
    "Close",
  ]);
  await prompt.press("Escape");
  await expect.poll(() => prompt.label()).toBeUndefined();

  const run = async (input) => {
    await (await prompt.search(input)).press("Enter");
    return prompt;
  };
  await (await run("unpin")).says(/^This tab is not pinned/);
  for (const [input, staying] of [
    ["close right", [0, 1, 2]],
    ["close tabs on the left", [0, 2, 3, 4]],
    ["close others", [0, 2]],
  ]) {
    await (await run(input)).says(/^Closed/);
    expect(await rig.titles(), input).toEqual(staying.map((n) => all[n]));
    await prompt.press("Alt+U");
    await prompt.says(/^Undid closing/);
    await expect.poll(() => rig.titles()).toEqual(all);
  }
  await (await run("mute")).says(/^Muted/);
  await expect.poll(() => selectedFor("mute site")).toMatch(/^Search the web/);
  await (await run("sound on")).says(/^Unmuted/);
  for (const [input, question] of [
    ["close window", /^Close (all|5) tabs/],
    ["suspend other tabs", /^Put 3 tabs to sleep/],
  ]) {
    await (await (await run(input)).asks(question)).press("Enter");
    await prompt.says(/^Nothing was changed/);
  }
  expect(await (await (await run("stale tabs")).asks(/^Old tabs/)).titles()).toEqual([]);
  await rig.chrome(async () => {
    const { now } = Date;
    Date.now = () => now() + 8 * 86_400_000;
    // Any change to a tab has the list read again.
    await chrome.tabs.update((await chrome.tabs.query({ pinned: true }))[0].id, { muted: false });
  });
  await expect.poll(() => prompt.headers()).toEqual(["Not used for a week"]);
  expect((await prompt.titles()).sort()).toEqual(["Cherry", "Damson", "Fruit apple"]);
}

test("a bookmark is selected, or created under a new name", async ({ rig }) => {
  await rig.bookmark("Existing", rig.site.page("Marked page"));
  await rig.startWith(["Apple"]);
  const prompt = await rig.promptInTab();
  await prompt.command("bookmark");
  await (await prompt.asks(/^Bookmark$/)).press("Alt+N");
  await expect.poll(() => prompt.input()).toBe("Apple");
  await (await prompt.type(" pie")).press("Enter");
  await (await prompt.asks(/Bookmark 1 page in/)).press("Enter");
  await prompt.says(/Bookmarked 1 page/);
  expect(await rig.chrome(() => chrome.bookmarks.search("Apple pie"))).toMatchObject([
    { parentId: "1", url: (await rig.tabs())[0].url },
  ]);
  await (await prompt.search("exist")).press("Enter");
  await expect.poll(() => rig.showing()).toEqual(["Marked page"]);
});

test("earlier inputs, guesses, Tab and resuming", async ({ real }) => {
  const { desktop } = real;
  const body =
    "<p>selected words</p><script>getSelection().selectAllChildren(document.querySelector('p'))</script>";
  await real.startWith([
    "Quarterly report",
    "Quarterback !news",
    real.site.page("Reader", { host: "www.forge.test", body }),
  ]);
  for (const input of ["report", "reader"]) {
    await real.floating();
    await desktop.type(`${input}\n`);
    await real.closed();
  }
  let prompt = await real.floating();
  for (const [key, input] of [
    ["alt+p", "reader"],
    ["alt+p", "report"],
    ["alt+n", "reader"],
    ["alt+n", ""],
    ["alt+n", "selected words"],
    ["alt+n", "forge.test"],
  ]) {
    await desktop.key(key);
    await expect.poll(() => prompt.input()).toBe(input);
  }
  await desktop.key("alt+r");
  await desktop.type("por\n");
  await expect.poll(() => prompt.input()).toBe("report");

  await prompt.search("t");
  await desktop.type(" qu\t");
  await expect.poll(() => prompt.input()).toBe("quarter");
  await desktop.type("b\t");
  const address = (await real.tabs({ title: "Quarterback*" }))[0].url;
  await expect.poll(() => prompt.input()).toBe(address);
  await desktop.key("Escape");
  await real.closed();
  prompt = await real.floating();
  await prompt.command("resume");
  await expect.poll(() => prompt.input()).toBe(address);
  expect([await prompt.text(".chip"), await (await prompt.settled()).titles()]).toEqual([
    "Tabs×",
    ["Quarterback !news"],
  ]);
});

test("registers hold a page with its scroll position or a window's tabs, across a restart", {
  tags: "fresh",
}, async ({ real }) => {
  const long = real.site.page("Long", { body: "<div style='height:9000px'></div>" });
  await real.startWith(["Apple", long]);
  const page = (await real.browser.pages()).find((one) => one.url() === long);
  await page.evaluate(() => scrollTo(0, 3000));
  const run = async (command, label, letter) => {
    const prompt = await real.floating();
    await prompt.command(command);
    await prompt.asks(label);
    await real.desktop.type(`${letter}\n`);
    return prompt;
  };
  const leave = () => real.desktop.key("Escape").then(() => real.closed());
  await (await run("store-window", /Store/, "a")).says(/Stored 2 tabs in register a/);
  await leave();
  await (await run("store-window", /Store/, "w")).says(/Stored 2 tabs in register w/);
  await leave();
  const replacing = await run("store-page", /Store/, "a");
  await (await replacing.asks(/Replace what is in register a/)).press("y", "Enter");
  await replacing.says(/Stored this page/);
  await leave();
  await page.evaluate(() => scrollTo(0, 0));
  await real.openTabs(["Elsewhere"]);
  await run("registers", /Register/, "a");
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(3000);
  await real.closed();

  await real.browser.close();
  await real.launch();
  const prompt = await real.promptInTab();
  await prompt.command("registers");
  expect(await (await prompt.asks(/Register/)).titles("registers")).toEqual([
    "a: Long",
    "w: Apple",
  ]);
  await prompt.press("Alt+K", "y", "Enter");
  expect(await (await prompt.says(/Cleared 1 register/)).titles("registers")).toEqual(["w: Apple"]);
  await (await prompt.type("w")).press("Enter");
  await expect
    .poll(async () =>
      real.titles({ windowId: (await real.chrome(() => chrome.windows.getAll()))[1]?.id }),
    )
    .toEqual(["Apple", "Long"]);
});

test("the reading list and downloads ask for their permissions on first use", {
  tags: "fresh",
}, async ({ real }) => {
  const { desktop } = real;
  const file = real.site.page("", {
    path: "/report.txt",
    respond: (_, response) =>
      response.writeHead(200, { "content-disposition": "attachment" }).end("x".repeat(2500)),
  });
  await real.startWith(["Apple"]);
  const session = await real.browser.target().createCDPSession();
  await session.send("Browser.setDownloadBehavior", {
    behavior: "allow",
    downloadPath: real.profile,
  });
  const prompt = await real.floating();
  for (const [key, permission] of [
    ["l", "readingList"],
    ["d", "downloads"],
  ]) {
    await desktop.key("BackSpace");
    await desktop.type(`${key} `);
    await expect.poll(() => prompt.titles()).toEqual([expect.stringMatching(/^Allow Minibuffer/)]);
    await real.grant(prompt.page, { permissions: [permission] });
    await expect.poll(() => prompt.titles()).toEqual([]);
    await real.focusOn("Minibuffer");
  }
  await real.chrome((url) => chrome.downloads.download({ url }), file);
  await expect
    .poll(() => prompt.rows())
    .toMatchObject([{ title: "report.txt", source: "downloads", annotation: "2.5 kB | just now" }]);

  await real.chrome(
    (url) => chrome.readingList.addEntry({ url, title: "Later", hasBeenRead: false }),
    real.site.page("Essay"),
  );
  await prompt.press("Backspace");
  await (await prompt.type("later")).act("toggle-read");
  await expect
    .poll(() => real.chrome(() => chrome.readingList.query({ hasBeenRead: true })))
    .toHaveLength(1);
  await prompt.press("Enter");
  await expect.poll(() => real.showing()).toEqual(["Essay"]);

  await real.closed();
  await real.floating();
  await desktop.type("d report\n");
  // There is no file manager here to look at, but a call that failed would keep the prompt open.
  await real.closed();
  await real.chrome(async () =>
    chrome.downloads.removeFile((await chrome.downloads.search({}))[0].id),
  );
  const again = await real.floating();
  await desktop.type("d report\n");
  expect(await (await again.says(/not there/)).rows()).toMatchObject([
    { annotation: expect.stringMatching(/^deleted/) },
  ]);
});
