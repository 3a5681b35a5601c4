import { join } from "node:path";
import { expect } from "vitest";
import { cases } from "../cases/histories.json";
import { test } from "../rig/fixtures";
import { writeHistory } from "../rig/history-file";

/** A page with `copies` stands for that many, with {n} counting from 1. */
const pagesOf = (history) =>
  history.flatMap(({ copies = 1, hoursAgo = 1, visits = 1, title, url, typed }) =>
    Array.from({ length: copies }, (_, n) => ({
      title: title.replaceAll("{n}", n + 1),
      url: url.replaceAll("{n}", n + 1),
      visits,
      typed,
      ageSeconds: hoursAgo * 3600,
    })),
  );

async function withHistory(rig, history, args = []) {
  await rig.browser.close();
  await writeHistory(join(rig.profile, "Default/History"), pagesOf(history));
  await rig.launch(args);
}

const visited = (rig) =>
  rig.chrome(async () =>
    (await chrome.history.search({ text: "", startTime: 0, maxResults: 999 }))
      .map(({ url }) => url)
      .filter((url) => url.startsWith("http"))
      .sort(),
  );
const urls = async (prompt) => (await prompt.rows()).map(({ url }) => url);

test("real histories give the rows that their cases ask for", { tags: "fresh" }, async ({
  rig,
}) => {
  const toLoopback = `--host-resolver-rules=MAP *.example 127.0.0.1:${new URL(rig.site.page("")).port}, MAP * ~NOTFOUND`;
  await withHistory(
    rig,
    cases.flatMap(({ history = [] }) => history),
    [toLoopback],
  );
  for (const { title, url } of cases.flatMap(({ tabs = [] }) => tabs)) {
    rig.site.page(title, { path: new URL(url).pathname });
    await rig.openTabs([url]);
  }
  const prompt = await rig.promptInTab();
  for (const { queries, first, among = [], rows: count } of cases) {
    for (const query of queries) {
      const rows = await (await prompt.search(query)).rows();
      const listed = rows.filter(({ source }) => source === "tabs" || source === "history");
      expect
        .soft(
          {
            first: first && rows[0].url,
            among: rows.slice(0, 5).map(({ url }) => url),
            count: count && listed.length,
          },
          query,
        )
        .toEqual({ first, among: expect.arrayContaining(among), count });
    }
  }
});

const MAP = { title: "({n}) Harbour map", url: "https://maps.test/@{n}", copies: 4 };
const SPELLINGS = [
  { title: "Starter", url: "https://www.bake.test/starter", visits: 9 },
  { title: "Starter", url: "http://bake.test/starter/", visits: 2 },
  { title: "Starter", url: "https://bake.test/starter?utm_source=x#top" },
];

test("look-alikes open out by key and by mouse, and are forgotten together", {
  tags: "fresh",
}, async ({ rig }) => {
  const other = { title: "Harbour ferry", url: "https://ferry.test/times", hoursAgo: 900 };
  await withHistory(rig, [MAP, { ...MAP, url: "http://maps.test/@{n}/" }, other]);
  const prompt = await rig.promptInTab();
  await prompt.type("harbour");
  expect([await prompt.counter(), await prompt.text(".fold")]).toEqual(["1/2", "3 more"]);
  for (const [toggle, counter] of [
    [() => prompt.press("ArrowRight"), "1/5"],
    [() => prompt.press("Alt+Down"), "1/2"],
    [() => prompt.page.click(".fold"), "1/5"],
  ]) {
    await toggle();
    await expect.poll(() => prompt.counter()).toBe(counter);
    expect((await urls(prompt)).at(-1)).toBe(other.url);
  }
  await prompt.press("Down", "Alt+K");
  await (await prompt.asks(/Delete 2 URLs from history/)).press("y", "Enter");
  await prompt.says(/Forgot 2 URLs/);
  await (await prompt.search("harbour map")).press("Alt+K");
  await (await prompt.asks(/Delete 6 URLs from history/)).press("y", "Enter");
  await prompt.says(/Forgot 6 URLs/);
  expect(await visited(rig)).toEqual([other.url]);
});

test("a merged page adds up its visits, tells what was merged, follows deletions, and is hidden whole", {
  tags: "fresh",
}, async ({ rig }) => {
  await withHistory(rig, SPELLINGS);
  const prompt = await rig.promptInTab();
  const row = (url, visits) => [{ url, annotation: expect.stringContaining(`${visits} visits`) }];
  expect(await (await prompt.type("starter")).rows()).toMatchObject(row(SPELLINGS[0].url, 12));
  await prompt.press("Alt+I");
  const merged = (await (await prompt.asks(/Starter/)).rows()).filter(
    ({ source }) => source === "merged",
  );
  expect(merged.map(({ url }) => url).sort()).toEqual([SPELLINGS[1].url, SPELLINGS[2].url]);
  await prompt.press("1");
  expect(await (await prompt.says(/Hidden/)).counter()).toBe("0/0");
  await prompt.press("Alt+U");
  await rig.chrome((url) => chrome.history.deleteUrl({ url }), SPELLINGS[0].url);
  await expect.poll(() => prompt.rows()).toMatchObject(row(SPELLINGS[1].url, 3));
});

test("a suspended tab is listed once, with its real address, and closing duplicates spares anchors", async ({
  rig,
}) => {
  const [url] = await rig.visit(["Kiwi"]);
  await rig.startWith(["Apple"]);
  await rig.openTabs([`chrome-extension://${"a".repeat(32)}/suspended.html#ttl=Kiwi&uri=${url}`]);
  const prompt = await rig.promptInTab();
  expect(await (await prompt.type("kiwi")).rows()).toMatchObject([{ source: "tabs", url }]);
  await prompt.press("Alt+W");
  await expect.poll(() => prompt.clipboard()).toBe(url);

  await rig.openTabs([`${url}#one`, `${url}#/route`, url], { active: false });
  await prompt.command("close-duplicates");
  await prompt.says(/Closed 1 tab/);
});

test("a typed address is offered beside its matches, and a path says why it cannot be opened", {
  tags: "fresh",
}, async ({ rig }) => {
  const url = rig.site.page("Ticket 123", { path: "/ticket/123" });
  await withHistory(rig, [{ title: "Ticket 123{n}", url: `${url}{n}`, copies: 9 }]);
  const prompt = await rig.promptInTab();
  await (await prompt.type("h ")).type(url.replace("http://", ""));
  expect((await urls(prompt)).indexOf(url)).toBe(3);
  await prompt.press("Down", "Down", "Down", "Down");
  await expect.poll(() => prompt.counter()).toBe("4/9");
  await (await prompt.search("~/notes.txt")).press("Down");
  expect(await prompt.text("[role=listbox]")).toMatch(/Open ~.notes.txt.*home folder/);
  expect(await (await prompt.search("/etc/hosts")).rows()).toContainEqual(
    expect.objectContaining({ url: "file:///etc/hosts" }),
  );
  await (await prompt.search(url)).press("Enter");
  await expect.poll(() => rig.showing()).toEqual(["Ticket 123"]);
});
