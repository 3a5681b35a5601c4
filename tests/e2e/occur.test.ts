import { expect } from "vitest";
import { test as base } from "../rig/fixtures";
import { filler } from "../rig/in-page";
import { keepDirectly, test } from "../rig/page-text-test";
import { until } from "../rig/until";

const PAGE_PATH = "/src/features/occur/page/index.html";

const listed = ({ page }) =>
  page.evaluate(() =>
    Array.from(document.querySelectorAll("section"), (group) =>
      Array.from(group.querySelectorAll(".title, .count, .text"), (one) => one.textContent),
    ),
  );

const stored = (rig, area = "session") =>
  rig.chrome(async (name) => JSON.stringify(await chrome.storage[name].get(null)), area);

const kept = (rig) =>
  rig.chrome(async () => JSON.stringify((await chrome.storage.session.get("occur")).occur?.data));

/** The page of matches that has just come to the front, once it has its rows. */
async function opened(rig) {
  const tab = await until("the page of matches", async () =>
    (await rig.tabs({ active: true })).find(({ url }) => url.includes(PAGE_PATH)),
  );
  const matches = rig.watch(await rig.pageOf(tab.id));
  await until("its rows", () => matches.text("[role=option]"));
  return Object.assign(matches, { tab });
}

async function show(rig, matches) {
  await rig.chrome((id) => chrome.tabs.update(id, { active: true }), matches.tab.id);
  await expect.poll(() => matches.message()).not.toMatch(/Going/);
}

/** Waits until the page of this title is in front and scrolled down. The highlight fades too soon to test. */
async function expectAt(rig, title) {
  const tab = await until(`“${title}” to be in front`, async () =>
    (await rig.tabs({ active: true })).find((one) => one.title === title),
  );
  const scrolled = async () => (await rig.pageOf(tab.id)).evaluate(() => scrollY);
  await expect.poll(scrolled).toBeGreaterThan(1000);
  return rig.pageOf(tab.id);
}

const article = (rig, title, ...lines) =>
  rig.site.page(title, {
    host: `${title.toLowerCase()}.test`,
    body: filler("text", 90) + lines.map((line) => `<p>${line}</p>`).join(""),
  });

test("Alt+E lists a search of all tabs on a page that lasts, and each match is reached", async ({
  rig,
}) => {
  const urls = [
    article(rig, "Bats", "A bat hunts moths"),
    article(rig, "Gulls", "A gull hunts fish"),
    article(rig, "Foxes", "A fox hunts alone"),
    article(rig, "Owls", "An owl hunts &lt;b>mice&lt;/b>", "It hunts at night"),
  ];
  const [bats, gulls, foxes] = await rig.startWith(urls);
  const prompt = await rig.promptInTab();
  await prompt.type("#hunts");
  await expect.poll(() => prompt.headers()).toEqual(["Owls", "Foxes", "Gulls", "Bats"]);
  await prompt.press("Alt+E");
  const matches = await opened(rig);
  const all = [
    ["Owls", "2 matches", "An owl hunts <b>mice</b>", "It hunts at night"],
    ["Foxes", "1 match", "A fox hunts alone"],
    ["Gulls", "1 match", "A gull hunts fish"],
    ["Bats", "1 match", "A bat hunts moths"],
  ];
  expect(await listed(matches)).toEqual(all);
  expect([await matches.page.title(), await matches.text("mark")]).toEqual([
    "“hunts” · Matches · Minibuffer",
    "hunts",
  ]);

  await matches.press("n", "n", "Up");
  await rig.stopWorker();
  await matches.page.reload();
  await expect.poll(() => matches.text("[aria-selected=true] .text")).toBe("It hunts at night");
  await matches.press("Enter");
  const owls = await expectAt(rig, "Owls");

  await owls.evaluate(() => document.body.lastChild.remove());
  await show(rig, matches);
  await matches.press("Enter");
  await expect.poll(() => matches.message()).toMatch(/no longer in the page/);
  expect(await rig.showing()).toEqual([await matches.page.title()]);
  await matches.press("Enter");
  await expect.poll(() => rig.showing()).toEqual(["Owls"]);

  await rig.chrome((id) => chrome.tabs.remove(id), foxes);
  await rig.chrome((id, url) => chrome.tabs.update(id, { url }), gulls, rig.site.page("Elsewhere"));
  await rig.chrome((id) => chrome.tabs.discard(id), bats);
  await expect.poll(() => rig.titles()).toContain("Elsewhere");
  for (const [n, title] of ["Foxes", "Gulls", "Bats"].entries()) {
    await show(rig, matches);
    await matches.page.click(`[data-match="${n + 2}"]`);
    await expectAt(rig, title);
  }
  expect((await rig.titles()).filter((title) => !title.includes("Minibuffer")).sort()).toEqual([
    "Bats",
    "Elsewhere",
    "Foxes",
    "Gulls",
    "Owls",
  ]);

  await rig.chrome((url) => chrome.history.deleteUrl({ url }), urls[3]);
  await rig.configure({ exclusions: ["gulls.test"] });
  await expect.poll(() => listed(matches)).toEqual([all[1], all[3]]);
  expect(await kept(rig)).not.toMatch(/owl|gull/i);
  expect(await stored(rig, "local")).not.toMatch(/hunts/);
  expect(await rig.chrome(() => chrome.history.search({ text: "hunts" }))).toEqual([]);
  await rig.chrome((id) => chrome.tabs.remove(id), matches.tab.id);
  await expect.poll(() => kept(rig)).toBe("[]");
});

base(
  "without access to sites: a long page's lines, its headings, and a private window",
  { tags: "fresh" },
  async ({ real }) => {
    await real.allowInPrivate();
    await real.configure({ surface: "floating" });
    const body = `<h1>Top</h1>${filler("owl", 5100)}<h2>The end</h2>`;
    const [tabId] = await real.startWith([real.site.page("Owls", { body })]);
    await real.focusOn("Owls");
    let prompt = await real.floating("alt+s");
    await (await prompt.type("owl")).press("Alt+E");
    let matches = await opened(real);
    await real.closed();
    expect(await matches.text(".limit")).toMatch(/leaves out 100 matches.* 5,000 matches/);
    await until("the keyboard", () => matches.page.evaluate(() => document.hasFocus()));
    await real.desktop.key("End");
    await expect.poll(() => matches.text(".position")).toBe("5000/5000");
    await real.desktop.key("Return");
    await expectAt(real, "Owls");

    await real.focusOn("Owls");
    prompt = await real.floating();
    await prompt.command("outline");
    await (await prompt.asks(/Heading/)).press("Alt+E");
    matches = await opened(real);
    await real.closed();
    expect(await listed(matches)).toEqual([["Owls", "2 matches", "Top", "The end"]]);
    await real.chrome((id) => chrome.tabs.remove(id), tabId);
    await matches.press("Down", "Enter");
    await expectAt(real, "Owls");

    await real.openWindow(["Secret"], { incognito: true });
    prompt = await real.floating("alt+s");
    await prompt.press("Alt+E");
    await prompt.says(/cannot show a page of matches in a private window/);
    expect(await kept(real)).not.toMatch(/Secret/);
  },
);

test("pages that were found by their kept text gain an entry under Alt+E", async ({ rig }) => {
  const url = article(rig, "Owls", "An owl hunts at night");
  await rig.visit([url]);
  const prompt = await keepDirectly(rig, [{ url, title: "Owls", text: "An owl hunts at night" }]);
  await prompt.search("hunts");
  await expect.poll(() => prompt.titles("page-text")).toEqual(["Owls"]);
  await prompt.press("Alt+E");
  expect(await (await prompt.asks(/Export 1 page/)).titles()).toContain("As Markdown");
  await prompt.choose("occur");
  const matches = await opened(rig);
  expect([await matches.text("h1"), await matches.text("mark")]).toEqual(["“hunts”", "hunts"]);
  await matches.press("Enter");
  await expectAt(rig, "Owls");
});

base(
  "in Firefox a private tab's matches are shown in its window, and kept only in memory",
  async ({ foxAllSites: fox }) => {
    await fox.configure({ surface: "floating" });
    const url = article(fox, "Secret", "A walrus sang");
    const { id, tabs } = await fox.chrome((all) => chrome.windows.create(all), {
      url,
      incognito: true,
    });
    await fox.loaded(tabs[0].id);
    await fox.focusOn("Secret");
    const prompt = await fox.floating(fox.linesKey);
    await prompt.type("walrus");
    await fox.desktop.key("alt+e");
    const matches = await opened(fox);
    expect(matches.tab).toMatchObject({ windowId: id, incognito: true });
    expect(await listed(matches)).toEqual([["Secret", "1 match", "A walrus sang"]]);
    expect(await stored(fox, "local")).not.toMatch(/walrus/);
    await fox.chrome((tabId) => chrome.tabs.remove(tabId), tabs[0].id);
    await matches.press("Enter");
    await expectAt(fox, "Secret");
    expect(await fox.titles({ windowId: id })).toContain("Secret");
    await fox.closeWindow(id);
    await expect.poll(() => kept(fox)).toBe("[]");
  },
);
