import { expect } from "vitest";
import { test } from "../rig/fixtures";

const sources = async (prompt) => (await prompt.rows()).map(({ source }) => source);

test("a page appears once and is found by any of its titles; two tabs are two rows", async ({
  rig,
}) => {
  const [open, marked] = await rig.visit(["Kiwi open", "Kiwi marked", "Kiwi visited"]);
  await rig.bookmark("Zebra", open);
  await rig.bookmark("Kiwi bookmark", marked);
  const [, , gone] = await rig.startWith([open, open, "Kiwi closed"]);
  await rig.chrome((id) => chrome.tabs.remove(id), gone);
  const prompt = await rig.promptInTab();
  await prompt.type("kiwi");
  expect((await sources(prompt)).sort()).toEqual([
    "bookmarks",
    "closed",
    "history",
    "tabs",
    "tabs",
  ]);
  expect(await prompt.counter()).toBe("1/5");
  await prompt.search("zebra");
  expect(await prompt.rows()).toMatchObject([
    { source: "tabs", highlights: ["Zebra"] },
    { source: "tabs" },
  ]);
  await prompt.search("marked !&bookmarked");
  expect(await prompt.titles()).toEqual(["Kiwi bookmark"]);
});

test("a key and Space narrows, Backspace widens, and a header or the more row keeps the input", async ({
  rig,
}) => {
  await rig.chrome(async () => {
    for (let n = 0; n < 300; n++) await chrome.history.addUrl({ url: `http://kiwi.test/${n}` });
  });
  await rig.startWith(["Kiwi tab"]);
  const prompt = await rig.promptInTab();
  await prompt.type("t ");
  expect([await prompt.input(), await prompt.text(".chip"), await sources(prompt)]).toEqual([
    "",
    "Tabs×",
    ["tabs"],
  ]);
  await prompt.press("Backspace");
  await prompt.type("kiwi");
  expect((await sources(prompt)).at(-1)).toBe("more");
  expect(await prompt.counter()).toBe("1/301");
  await prompt.press("Up", "Enter");
  await prompt.settled();
  expect([await prompt.input(), await prompt.counter()]).toEqual(["kiwi", "1/301"]);
  await prompt.press("Alt+>");
  await expect.poll(() => prompt.selected()).toMatch(/^kiwi.test/);
  expect(await prompt.counter()).toBe("301/301");
  expect((await prompt.rows()).length).toBeLessThan(80);
  await prompt.page.$eval("[role=listbox]", (list) => list.scrollTo(0, 4000));
  await expect.poll(() => prompt.page.$("[aria-posinset='140']")).not.toBeNull();
  expect(await prompt.counter()).toBe("301/301");

  await prompt.page.click(".chip");
  await prompt.settled();
  await prompt.page.click(".header");
  await prompt.settled();
  expect([await prompt.input(), await sources(prompt)]).toEqual(["kiwi", ["tabs"]]);
});

test("the hidden sources: this window, the project and tabs playing sound", async ({ rig }) => {
  const on = (host, title) => rig.site.page(title, { host });
  await rig.visit([on("wiki.forge.test", "Forge wiki"), on("notforge.test", "Another site")]);
  await rig.bookmark("Forge mark", on("forge.test", "Marked"));
  const sound = `<button onclick="c = new AudioContext(); o = new OscillatorNode(c); o.connect(c.destination); o.start()">Play</button>`;
  const [, radio] = await rig.startWith(["Local", rig.site.page("Radio", { body: sound })]);
  await (await rig.pageOf(radio)).click("button");
  const { id, tabIds } = await rig.openWindow(["Far"]);
  await rig.openTabs([on("forge.test", "Forge home")], { windowId: id });
  let prompt = await rig.promptInTab();
  const narrowed = async (key) => {
    await prompt.press("Backspace");
    return (await prompt.type(`${key} `)).titles();
  };
  expect(await narrowed("w")).toEqual(["Forge home", "Far"]);
  expect((await narrowed("p")).sort()).toEqual(["Forge home", "Forge mark", "Forge wiki"]);
  await expect.poll(() => narrowed("*")).toEqual(["Radio"]);
  expect((await rig.tabs({ audible: true }))[0].id).toBe(radio);

  await rig.chrome(
    (ids) => chrome.tabs.group({ tabIds: ids }),
    [tabIds[0], ...(await rig.openTabs(["Grouped"], { windowId: id }))],
  );
  prompt = await rig.promptInTab();
  expect(await narrowed("p")).toEqual(["Grouped", "Far"]);
});

test("the list stays current while it is open, and the selection follows its row", async ({
  rig,
}) => {
  const [apple, , cherry] = await rig.startWith(["Apple", "Banana", "Cherry"]);
  const prompt = await rig.promptInTab();
  await prompt.press("Down");
  await rig.chrome((id) => chrome.tabs.remove(id), cherry);
  await expect.poll(() => prompt.titles("closed")).toEqual(["Cherry"]);
  expect([await prompt.titles("tabs"), await prompt.selected()]).toEqual([
    ["Banana", "Apple"],
    "Banana",
  ]);
  await rig.bookmark("Fresh mark", "http://fresh.test/");
  await rig.chrome((id, url) => chrome.tabs.update(id, { url }), apple, rig.site.page("Apricot"));
  await expect
    .poll(() => prompt.titles())
    .toEqual(["Banana", "Apricot", "Cherry", "Fresh mark", "Apple"]);
});

test("fallback styles are named, and each component has its own colour", async ({ rig }) => {
  await rig.startWith(["Crème brûlée for beginners"]);
  const prompt = await rig.promptInTab();
  await prompt.type("brulee creme");
  const colors = await prompt.page.$$eval(".row mark", (marks) =>
    marks.map((mark) => [mark.textContent, getComputedStyle(mark).color]),
  );
  expect(colors.map(([text]) => text)).toEqual(["Crème", "brûlée"]);
  expect(colors[0][1]).not.toBe(colors[1][1]);
  expect(await prompt.text(".fallback")).toBeUndefined();
  for (const [query, style] of [
    ["BEGIN", "ignoring case"],
    ["begniners", "allowing a typo"],
    ["иупшт", "other keyboard layout"],
    ["crbrbe", "letters in order"],
  ]) {
    await prompt.search(query);
    expect([await prompt.counter(), await prompt.text(".fallback")]).toEqual(["1/1", style]);
  }
});

test("with no match it offers the input as a URL or a search", async ({ rig }) => {
  await rig.startWith(["Apple"]);
  const prompt = await rig.promptInTab();
  await prompt.type(rig.site.page("Unvisited").replace("http://", ""));
  expect([await sources(prompt), await prompt.counter()]).toEqual([["typed", "typed"], "0/0"]);
  await prompt.press("Enter");
  await expect.poll(() => rig.showing()).toEqual(["Unvisited"]);

  await (await rig.promptInTab()).type("apple").then((again) => again.press("Alt+Enter"));
  await expect
    .poll(async () => (await rig.tabs({ active: true }))[0]?.url)
    .toMatch(/^https:.*[?&]q=apple/);
});

test("bad input gets a message, and the prompt stays", async ({ rig }) => {
  const title = `<img src=x onerror="document.title='pwned'">`;
  await rig.bookmark("Bookmarklet", "javascript:alert(1)");
  await rig.bookmark("Refused", "chrome://kill/");
  const matchesAll = "aaaaaaaab a( [z-a]";
  await rig.startWith([title, `b${"a".repeat(1500)}`, matchesAll]);
  const prompt = await rig.promptInTab();
  for (const [query, message] of [
    ["bookmarklet", /bookmarklet.*do not let/],
    ["refused", /afraid I can't|not allowed|Cannot navigate/i],
  ]) {
    await prompt.search(query);
    await prompt.press("Enter");
    await expect.poll(() => prompt.message()).toMatch(message);
    expect(await prompt.input()).toBe(query);
  }
  for (const query of ['src=x onerror="doc', "<img"])
    expect(await (await prompt.search(query)).titles()).toEqual([title]);
  expect(await prompt.page.title()).toBe("Minibuffer");
  // Each pattern stands alone, since another word could rule out the long title before it is tried.
  for (const pattern of ["(a+)+b", "*a*a*a*a*a*a*a*a*b", "a(", "[z-a]"])
    expect(await (await prompt.search(pattern)).titles("tabs")).toEqual([matchesAll]);
  await prompt.search("a".repeat(1001));
  expect(await prompt.text(".empty")).toMatch(/limit is 1,000/);
  await prompt.search("a".repeat(1000));
  expect(await prompt.counter()).toBe("1/1");
});

test("Enter during composition opens nothing", async ({ rig }) => {
  await rig.startWith(["東京 weather"]);
  const prompt = await rig.promptInTab();
  const session = await prompt.page.createCDPSession();
  await session.send("Input.imeSetComposition", {
    text: "東京",
    selectionStart: 2,
    selectionEnd: 2,
  });
  await prompt.settled();
  await session.send("Input.dispatchKeyEvent", {
    type: "rawKeyDown",
    key: "Enter",
    code: "Enter",
    windowsVirtualKeyCode: 13,
  });
  await session.send("Input.insertText", { text: "東京" });
  await prompt.type(" wea");
  expect([await prompt.input(), await rig.showing()]).toEqual(["東京 wea", []]);
  await prompt.press("Enter");
  await expect.poll(() => rig.showing()).toEqual(["東京 weather"]);
});

test("a worker stopped in the middle of a prompt loses neither input nor Enter", async ({
  rig,
}) => {
  await rig.visit(["Pelican facts"]);
  await rig.startWith(["Penguin"]);
  const prompt = await rig.promptInTab();
  await prompt.type("pe");
  await rig.stopWorker();
  await prompt.page.keyboard.type("lic");
  await prompt.press("Enter");
  await expect.poll(() => rig.showing()).toEqual(["Pelican facts"]);
});

test("a row shows its host, what matched and what tells it from a twin, and the selected row its path", async ({
  rig,
}) => {
  const long =
    "Flaky test: settlement cutoff fails around midnight by jo-ortiz · Pull Request #4853";
  const board = (env) => `http://metrics.test/d/k8Xq2LmVz/overview?orgId=1&env=${env}&from=now-6h`;
  await rig.bookmark(long, "http://forge.test/acme/billing/pull/4853");
  await rig.bookmark("Inbox", "http://mail.test/u/0/inbox?utm_source=news");
  await rig.bookmark("Sign in", `http://bank.test.${"secure.".repeat(8)}evil.test/`);
  for (const env of ["staging", "production"]) await rig.bookmark("Overview", board(env));
  const prompt = await rig.promptInTab();
  await prompt.page.setViewport({ width: 620, height: 400 });
  const layout = () =>
    prompt.page.$$eval("[data-source=bookmarks]", (rows) =>
      rows.map((row) => {
        const isWhole = (one) =>
          one.scrollWidth <= one.clientWidth + 1 &&
          one.getBoundingClientRect().right <= one.parentNode.getBoundingClientRect().right + 1;
        return [...row.querySelectorAll(".kept, .cut, .address > *")]
          .filter((one) => one.clientWidth > 0 && isWhole(one))
          .map((one) => one.textContent)
          .join(" ");
      }),
    );
  expect((await layout()).sort()).toEqual([
    "Inbox mail.test",
    "Overview metrics.test /…production",
    "Overview metrics.test /…staging",
    "Sign in",
    "forge.test",
  ]);
  const showsEndOfHost = await prompt.page.$eval("[data-url*=evil] .host", (host) => {
    const [box, text] = [host, host.firstChild].map((one) => one.getBoundingClientRect());
    return text.left < box.left && text.right <= box.right + 1;
  });
  expect(showsEndOfHost).toBe(true);
  await prompt.search("inbox");
  expect(await layout()).toEqual(["Inbox mail.test /u/0/inbox"]);
  await prompt.search("4853");
  expect(await layout()).toEqual(["Flaky test: #4853 forge.test"]);
  expect((await prompt.rows())[0].highlights).toEqual(["4853"]);
  expect(await prompt.page.$eval("footer", (one) => one.scrollWidth - one.clientWidth)).toBe(0);
});

test("a saved name's pages are in the list, the pane or its own row, and no row runs over", async ({
  rig,
}) => {
  const saved = await rig.bookmark("Saved tabs");
  const folder = await rig.bookmark("Billing", undefined, saved.id);
  await rig.bookmark("Fix a race in the settlement of invoices", "http://forge.test/1", folder.id);
  await rig.bookmark("Refunds", "http://forge.test/2", folder.id);
  const prompt = await (await rig.promptInTab()).type("s billing");
  expect(await prompt.titles()).toHaveLength(3);
  expect(await prompt.text(".pane")).toBeUndefined();
  await prompt.type(" !forge");
  expect(await prompt.titles()).toEqual(["Billing"]);
  const at = async (width) => {
    await prompt.page.setViewport({ width, height: 400 });
    return prompt.page.evaluate(() => ({
      hasPane: document.querySelector(".pane").checkVisibility(),
      listsPages: document.querySelector(".subtitle").checkVisibility({ visibilityProperty: true }),
      runsOver: [...document.querySelectorAll(".row")].some(
        (row) => row.scrollWidth > row.clientWidth,
      ),
    }));
  };
  expect(await at(780)).toEqual({ hasPane: true, listsPages: false, runsOver: false });
  for (const width of [620, 420])
    expect(await at(width)).toEqual({ hasPane: false, listsPages: true, runsOver: false });
});

test("annotations cycle for one category, and the choice is kept", async ({ rig }) => {
  const [id] = await rig.startWith(["Apple"]);
  await rig.chrome((tabId) => chrome.tabs.update(tabId, { pinned: true, muted: true }), id);
  const folder = await rig.bookmark("Recipes");
  await rig.bookmark("Pie", "http://pie.test/", folder.id);
  let prompt = await rig.promptInTab();
  const annotations = async () =>
    (await prompt.rows()).filter(({ url }) => url).map(({ annotation }) => annotation);
  expect(await annotations()).toEqual(["pinned · muted | just now", "Recipes | just now"]);
  await prompt.press("Alt+Shift+A");
  await expect.poll(annotations).toEqual(["just now", "Recipes | just now"]);
  await prompt.press("Alt+Shift+A");
  await expect.poll(annotations).toEqual(["", "Recipes | just now"]);
  await rig.stopWorker();
  prompt = await rig.promptInTab();
  expect(await annotations()).toEqual(["", "Recipes | just now"]);
  expect(await (await prompt.type("&pinned")).titles()).toEqual(["Apple"]);
});

test("the mouse goes, opens in the background and marks; a closed tab is restored", async ({
  rig,
}) => {
  await rig.bookmark("Mark", rig.site.page("Marked page"));
  const [, gone] = await rig.startWith(["Apple", "Banana"]);
  await rig.chrome((id) => chrome.tabs.remove(id), gone);
  const prompt = await rig.promptInTab();
  // On Linux, a middle click pastes the text that was last selected, unless the page prevents it.
  await (await prompt.type("zzz")).press("Ctrl+A", "Backspace");
  await prompt.settled();
  await prompt.page.click("[data-source=tabs] .lead");
  expect(await prompt.text(".marks")).toBe("1 marked");
  await prompt.page.click("[data-source=tabs] .lead");
  await prompt.page.click("[data-source=bookmarks]", { button: "middle" });
  await expect.poll(() => rig.titles({ active: false })).toEqual(["Apple", "Marked page"]);
  await expect.poll(() => prompt.titles("bookmarks")).toEqual([]);
  expect(await prompt.input()).toBe("");
  await prompt.page.click("[data-source=closed]");
  await expect.poll(() => rig.showing()).toEqual(["Banana"]);
});

test("the recency order survives a discarded tab and a restart", { tags: "fresh" }, async ({
  rig,
}) => {
  const ids = await rig.startWith(["Apple", "Banana", "Cherry", "Damson"]);
  for (const id of [ids[2], ids[0], ids[3], ids[1]])
    await rig.chrome((tabId) => chrome.tabs.update(tabId, { active: true }), id);
  await rig.chrome((id) => chrome.tabs.discard(id), ids[0]);
  const prompt = await rig.promptInTab();
  const expected = ["Banana", "Damson", "Apple", "Cherry"];
  expect(await prompt.titles("tabs")).toEqual(expected);
  await prompt.page.close();
  await rig.browser.close();
  await rig.launch(["--restore-last-session"]);
  await expect.poll(() => rig.titles()).toEqual(expect.arrayContaining(expected));
  const restored = await (await rig.promptInTab()).titles("tabs");
  expect(restored.filter((title) => expected.includes(title))).toEqual(expected);
});
