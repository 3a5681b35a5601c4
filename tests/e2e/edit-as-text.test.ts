import { expect } from "vitest";
import { callWorker } from "../rig/call-worker";
import { test } from "../rig/fixtures";
import { savedAs } from "../rig/saved";
import { openStrips } from "../rig/tab-strips";
import { until } from "../rig/until";

/** The editing page. Keys are sent as events, since Firefox lets no tool type into an extension's page. */
class Editor {
  private static readonly seen = new Set();

  constructor(readonly page) {}

  static async opened(rig) {
    const { id, url } = await until("the editing page", async () =>
      (await rig.tabs()).find((tab) => tab.url.includes("?draft=") && !Editor.seen.has(tab.url)),
    );
    Editor.seen.add(url);
    return new Editor(rig.watch(await rig.pageOf(id)).page).settled();
  }

  async settled() {
    await until("the plan", () =>
      this.page.evaluate(() => document.querySelector("main")?.ariaBusy === "false"),
    );
    return this;
  }

  text() {
    return this.page.evaluate(() => document.querySelector("textarea").value);
  }

  async edit(change) {
    await this.page.evaluate(
      (text) => {
        const field = document.querySelector("textarea");
        field.value = text;
        field.dispatchEvent(new Event("input"));
      },
      change(await this.text()),
    );
    return this.settled();
  }

  rows() {
    return this.page.evaluate(() =>
      Array.from(
        document.querySelectorAll(".changes li"),
        (row) =>
          `${row.querySelector(".verb").textContent} ${row.querySelector(".title").textContent}`,
      ),
    );
  }

  apply() {
    return this.page.evaluate(
      () => void dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", ctrlKey: true })),
    );
  }

  click(selector) {
    return this.page.evaluate((one) => document.querySelector(one).click(), selector);
  }

  async shows(selector, pattern) {
    await expect
      .poll(() =>
        this.page.evaluate((one) => document.querySelector(one)?.textContent ?? "", selector),
      )
      .toMatch(pattern);
    await this.settled();
  }

  async answer(pattern, isYes) {
    await this.shows("dialog", pattern);
    await this.click(isYes ? "dialog .primary" : "dialog button");
    await until("the question to close", () =>
      this.page.evaluate(() => !document.querySelector("dialog")),
    );
  }

  async undo() {
    await this.click(".notice button");
    await this.shows(".notice", /^Undid editing \w+ as text\.$/);
  }
}

/** The windows that have a page of the site, as lists of `title`, `title*` if pinned, or `group/title`. */
async function stripsOf(rig) {
  const groups = await rig.chrome(() => chrome.tabGroups.query({}));
  const strips = {};
  for (const { windowId, url, title, pinned, groupId, incognito } of await rig.tabs()) {
    const group = groups.find(({ id }) => id === groupId);
    strips[windowId] ??= [];
    if (url.startsWith("http") && !incognito)
      strips[windowId].push(`${group ? `${group.title}/` : ""}${title}${pinned ? "*" : ""}`);
  }
  return Object.values(strips)
    .flatMap((strip) => strip.join(" ") || [])
    .sort();
}

async function makeFolder(rig, title, nodes, parentId = undefined) {
  const { id } = await rig.bookmark(title, undefined, parentId);
  for (const node of nodes)
    await (Array.isArray(node)
      ? makeFolder(rig, node[0], node.slice(1), id)
      : rig.bookmark(node, `https://old.test/${node}`, id));
  return id;
}

const subtree = async (rig, id) =>
  (await rig.chrome((one) => chrome.bookmarks.getSubTree(one), id))[0];
const outline = ({ title, children }) =>
  children ? `${title}(${children.map(outline).join(" ")})` : title;
const lineOf = (text, title) => text.split("\n").find((line) => line.includes(`[${title}]`));
const without = (text, ...titles) =>
  titles.reduce((rest, title) => rest.replace(`${lineOf(rest, title)}\n`, ""), text);

async function rearrangeTabs(rig) {
  const page = (title, more = {}) => ({ url: rig.site.page(title), ...more });
  const [red, blue] = [
    { title: "Red", color: "red" },
    { title: "Blue", color: "blue" },
  ];
  await openStrips(rig, [
    [
      page("P", { pinned: true }),
      page("A", { group: red }),
      page("B", { group: red }),
      page("C", { group: blue }),
      page("D", { group: blue }),
      page("E"),
      page("F"),
    ],
    [page("G"), page("H")],
  ]);
  const before = ["G H", "P* Red/A Red/B Blue/C Blue/D E F"];
  await expect.poll(() => stripsOf(rig)).toEqual(before);
  const idsOf = async () =>
    Object.fromEntries((await rig.tabs()).map(({ title, id, groupId }) => [title, [id, groupId]]));
  const { A, C } = await idsOf();
  await (await rig.promptInTab()).command("edit-tabs");
  const editor = await Editor.opened(rig);
  expect(await editor.rows()).toEqual([]);

  await editor.edit((text) => {
    const [first, second] = ["P", "G"].map((title) =>
      text.lastIndexOf("# Window", text.indexOf(`[${title}]`)),
    );
    const headingAt = (at) => text.slice(at).split("\n")[0];
    const lines = (...titles) => titles.map((title) => lineOf(text, title)).join("\n");
    return `${text.slice(0, first)}${headingAt(first)}
      ${lineOf(text, "P").replace(" <!-- pinned -->", "")}
      ## Sky <!-- cyan -->\n${lines("D", "G", "C")}
      ## Red <!-- red -->\n${lines("A", "B")}
      ${headingAt(second)}\n${lineOf(text, "H").replace(/\(.*\)/, `(${rig.site.page("I")})`)}
      #\n## New\n${lines("F")}\n${rig.site.page("N")}`;
  });
  expect(await editor.rows()).toEqual(
    expect.arrayContaining(["Close E", "Change P", "Move G", "Add New"]),
  );
  await editor.apply();
  await editor.shows(".notice", /^Closed 1 tab\. .*Opened 1 tab.*\.Undo/);
  await expect
    .poll(() => stripsOf(rig))
    .toEqual(["I", "New/F New/N", "P Sky/D Sky/G Sky/C Red/A Red/B"]);
  expect(await idsOf()).toMatchObject({ A, C });
  await editor.undo();
  await expect.poll(() => stripsOf(rig)).toEqual(before);
  expect(await idsOf()).toMatchObject({ A, C });
  return editor;
}

async function rearrangeBookmarks(rig) {
  const id = await makeFolder(rig, "Work", ["a", "b", "c", ["Old", "d", "e"], ["Docs", "f"], "g"]);
  const before = await subtree(rig, id);
  const prompt = await rig.promptInTab();
  await prompt.command("edit-bookmarks");
  const editor = await Editor.opened(rig);
  await editor.edit((text) => {
    const rest = without(text, "a", "d", "e")
      .replace(/#+ Old\n/, "")
      .replace("Docs", "Papers")
      .replace("[b](https://old", "[bee](https://new");
    return rest
      .replace(lineOf(rest, "c"), `$&\n${lineOf(text, "a")}`)
      .replace(
        lineOf(rest, "f"),
        `#### Deep\n${lineOf(text, "d")}\n- [n](https://n.test)\n---\n$&`,
      );
  });
  await editor.apply();
  await editor.shows(".notice", /^Deleted 1 folder and 1 bookmark\. .*\.Undo/);
  const after = await subtree(rig, id);
  expect(outline(after)).toBe("Work(bee c a Papers(Deep(d n) f) g)");
  expect(after.children[0]).toMatchObject({
    id: before.children[1].id,
    dateAdded: before.children[1].dateAdded,
    url: "https://new.test/b",
  });
  await editor.undo();
  expect(outline(await subtree(rig, id))).toBe(outline(before));
}

test("tabs are closed, moved, grouped, loaded and opened by their text, as one step of undo", async ({
  rig,
}) => {
  const editor = await rearrangeTabs(rig);

  const { id } = (await rig.tabs()).find(({ title }) => title === "F");
  await editor.edit((text) => without(text, "F", "G").replace("# Window 3", "# Reading"));
  await rig.chrome((tabId, url) => chrome.tabs.update(tabId, { url }), id, rig.site.page("Z"));
  await expect.poll(() => rig.titles()).toContain("Z");
  await editor.apply();
  await editor.shows(".notice", /^Closed 1 tab\. Renamed 1 window\..*left alone: “F”/);
  expect(await editor.text()).toMatch(/\[Z\].*\n\n# Reading\n\n- \[H\]/);

  await editor.edit(() => "");
  await editor.apply();
  await editor.answer(/Close \d+ tabs.*no links left/, false);
  expect(await stripsOf(rig)).toEqual(["H", "P* Red/A Red/B Blue/C Blue/D E Z"]);
});

test("bookmarks keep their ids through an edit, and those that are not listed are not touched", async ({
  rig,
}) => {
  await rearrangeBookmarks(rig);

  const many = Array.from({ length: 12 }, (_, n) => `kiwi${n}`);
  const id = await makeFolder(rig, "Fruit", ["pear", ...many, "plum"]);
  const prompt = await rig.promptInTab();
  await (await prompt.type("b kiwi")).press("Alt+E");
  await (await prompt.asks(/Export 12 pages/)).choose("edit-bookmarks-as-text");
  const editor = await Editor.opened(rig);
  const { page } = editor;
  await page.type("[name=find]", "old.");
  await page.type("[name=replace]", "new.");
  await editor.shows("output", /12 lines/);
  await page.keyboard.press("Enter");
  await editor.shows("aside h2", /12 changes/);
  const replaced = await editor.text();
  await rig.watch(page).press("Ctrl+Z");
  await editor.shows("aside h2", /No changes/);
  await page.evaluate(() => document.execCommand("redo"));
  expect(await editor.text()).toBe(replaced);
  await page.evaluate(() => document.querySelector("textarea").setSelectionRange(0, 0));
  await page.keyboard.type("x");
  await page.reload();
  await editor.shows("aside h2", /lines to fix/);
  await editor.apply();
  await page.keyboard.press("Delete");
  await rig.watch(page).press("Ctrl+Enter");
  await editor.shows(".notice", /^Changed 12 bookmarks\./);
  const hosts = (await subtree(rig, id)).children.map(({ url }) => new URL(url).host);
  expect(hosts).toEqual(["old.test", ...many.map(() => "new.test"), "old.test"]);

  await editor.edit(() => "");
  await editor.apply();
  await editor.answer(/Delete 12 bookmarks\?/, true);
  await editor.shows(".notice", /^Deleted 12 bookmarks\./);
  expect(outline(await subtree(rig, id))).toBe("Fruit(pear plum)");
});

test("a window is saved without the editor, an edit is applied once with its pin, and forgetting or hiding drops a draft", async ({
  rig,
}) => {
  const tabIds = await rig.startWith(["Ferry", "Hostel"]);
  await rig.chrome((id) => chrome.tabs.update(id, { pinned: true }), tabIds[0]);
  await (await rig.promptInTab()).command("edit-tabs");
  const naming = await Editor.opened(rig);
  await naming.edit((text) => text.replace("# Window 1", "# Voyage"));
  await naming.apply();
  await naming.shows(".notice", /^Renamed 1 window/);
  expect(await savedAs(rig, "Voyage")).toEqual(["Ferry", "Hostel"]);

  await rig.chrome((ids) => chrome.tabs.remove(ids), tabIds);
  await (await rig.promptInTab()).command("edit-bookmarks");
  const editor = await Editor.opened(rig);
  const url = rig.site.page("Barge", { host: "canal.test" });
  await editor.edit((text) =>
    without(text, "Ferry").replace(lineOf(text, "Hostel"), `$&\n### Canal\n- [Ferry](${url})`),
  );
  const drafts = async () =>
    (await rig.chrome(() => chrome.storage.session.get("drafts"))).drafts.data;
  const draft = await until("the stored text", async () =>
    (await drafts()).find(({ text }) => text?.includes(url)),
  );
  await editor.apply();
  await editor.shows(".notice", /Undo/);
  // A second page with the same draft must not add the new lines again, even in a new worker.
  await rig.stopWorker();
  await expect(callWorker(editor.page, "edit-as-text.apply", draft)).rejects.toThrow(/already/);
  await (await (await rig.promptInTab()).type("s ^Canal !Ferry")).press("Enter");
  await expect.poll(() => rig.titles({ pinned: true })).toEqual(["Barge"]);

  const stored = async () => JSON.stringify(await drafts());
  const [visited] = await rig.visit([rig.site.page("Lock", { host: "lock.test" })]);
  await editor.page.bringToFront();
  await editor.edit((text) => `${text}\n- [Typed](${visited})`);
  await expect.poll(stored).toContain("lock.test");
  await rig.chrome((one) => chrome.history.deleteUrl({ url: one }), visited);
  await expect.poll(stored).not.toContain("lock.test");

  await callWorker(editor.page, "edit-as-text.restart", draft.id, draft.scope);
  expect(await stored()).toContain("canal.test");
  await rig.configure({ exclusions: ["canal.test"] });
  await expect.poll(stored).not.toContain("canal.test");
});

test("in Firefox, tabs and bookmarks are edited, and private tabs are not listed", async ({
  fox: rig,
}) => {
  await rearrangeBookmarks(rig);
  await rig.openWindow(["Secret"], { incognito: true });
  expect(await (await rearrangeTabs(rig)).text()).not.toContain("Secret");
  expect(
    JSON.stringify(await rig.chrome(() => chrome.storage.session.get("drafts"))),
  ).not.toContain("Secret");
});
