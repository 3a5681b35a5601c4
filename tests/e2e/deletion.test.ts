/** The user's deletions of history reach every copy, and the browser's expiry leaves the copies alone. */

import { join } from "node:path";
import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { writeHistory } from "../rig/history-file";
import { isOnDisk } from "../rig/page-text";
import { DAY, keepDirectly, test as testWithText } from "../rig/page-text-test";
import { cacheRecord, databaseFilesWith, isAudited, stored } from "../rig/stored-data";

const DAY_SECONDS = 86_400;

const inSession = (rig, key) =>
  rig.chrome(async (name) => (await chrome.storage.session.get(name))[name]?.data, key);

const deleteUrl = (rig, url) => rig.chrome((one) => chrome.history.deleteUrl({ url: one }), url);

async function leaveToResume(rig, input) {
  await (await (await rig.promptInTab()).type(input)).page.close();
  await expect.poll(() => inSession(rig, "last-prompt")).toMatchObject({ input });
}

/** Restarts the browser with this history, in which a page is its title and its visits' ages in days. */
async function restartWith(rig, pages) {
  await rig.browser.close();
  await writeHistory(
    join(rig.profile, "Default/History"),
    pages.map(([title, ...days]) => ({
      url: `http://a.test/${title}`,
      title,
      visits: days.length,
      ageSeconds: (days[0] ?? 91) * DAY_SECONDS,
      log: days.map((age) => ({ ageSeconds: age * DAY_SECONDS })),
    })),
  );
  await rig.launch();
  await expect.poll(() => isAudited(rig)).toBe(true);
}

test("expiry keeps Resume, copied lines and the index's files, and a deletion does not", {
  tags: "fresh",
}, async ({ rig }) => {
  await restartWith(rig, [
    // The browser does not list a page without a visit of its own, as it does not list a redirect.
    ["Redirect"],
    ["Expired", 91],
    ["Recent", 1, 80, 95],
  ]);
  await leaveToResume(rig, "walrus");
  const line = { text: "A line of some page", time: Date.now(), urls: [] };
  await rig.chrome((data) => chrome.storage.session.set({ copies: { version: 1, data } }), [line]);
  const { keys } = await cacheRecord(rig);
  await rig.stopWorker();

  // Expiry sends the same events as these calls, half a minute after the browser starts. The event for
  // the old visit to “Recent” names no page.
  const prompt = await rig.promptInTab();
  await prompt.type("h a.test");
  const endTime = Date.now() - 94 * DAY_SECONDS * 1000;
  await rig.chrome((range) => chrome.history.deleteRange(range), { startTime: 1, endTime });
  for (const title of ["Redirect", "Expired"]) await deleteUrl(rig, `http://a.test/${title}`);
  await expect.poll(() => prompt.titles("history")).toEqual(["Recent"]);
  await expect.poll(() => cacheRecord(rig)).toMatchObject({ keys, expired: [expect.any(Number)] });
  await rig.stopWorker();
  expect(await (await prompt.search("a.test")).titles("history")).toEqual(["Recent"]);
  expect(await inSession(rig, "last-prompt")).toMatchObject({ input: "walrus" });
  expect(await inSession(rig, "copies")).toEqual([line]);
  await prompt.page.close();

  // No index has this page: the visit is made and deleted with no prompt open.
  await leaveToResume(rig, "walrus");
  await rig.stopWorker();
  const page = await rig.browser.newPage();
  await page.goto(rig.url("/manifest.json"));
  await page.evaluate(async (url) => {
    await chrome.history.addUrl({ url });
    await chrome.history.deleteUrl({ url });
  }, "http://a.test/Unindexed");
  await expect.poll(() => inSession(rig, "copies")).toEqual([]);
  await expect.poll(() => stored(rig)).not.toContain("walrus");
  await expect.poll(() => databaseFilesWith(rig, "Expired")).toEqual([]);
});

test("deleting a page's last visit gives its row the time of the visit before", {
  tags: "fresh",
}, async ({ rig }) => {
  // A visit near the age of expiry makes the event, which names no page, look like expiry.
  await restartWith(rig, [["Twice", 0.5, 80]]);
  const prompt = await rig.promptInTab();
  await prompt.type("h twice");
  await expect.poll(() => prompt.titles("history")).toEqual(["Twice"]);
  expect(await prompt.text("[role=option]")).toMatch(/12h ago/);
  const { keys } = await cacheRecord(rig);
  const range = { startTime: Date.now() - DAY, endTime: Date.now() - DAY / 4 };
  await rig.chrome((one) => chrome.history.deleteRange(one), range);
  await expect.poll(() => cacheRecord(rig)).not.toMatchObject({ keys });
  const next = await (await rig.promptInTab()).type("h twice");
  expect(await next.text("[role=option]")).toMatch(/^Twice(?!.*12h ago)/);
});

test("in Brave, whose retention is a setting, removing an old page counts as a deletion", {
  tags: "fresh",
}, async ({ rig }) => {
  await restartWith(rig, [["Old", 91]]);
  await leaveToResume(rig, "walrus");
  await rig.stopWorker();
  await rig.promptInTab();
  // This field is how Brave identifies itself.
  await rig.chrome(() => void Object.assign(navigator, { brave: {} }));
  await deleteUrl(rig, "http://a.test/Old");
  await expect.poll(() => inSession(rig, "last-prompt")).toBe("withheld");
});

testWithText(
  "the text of an expired page goes with its site, and with a clearing while the browser is off",
  { tags: "fresh" },
  async ({ rig }) => {
    const pages = [
      { url: "http://www.a.test/old", title: "Walrus", text: "A tusk" },
      { url: "http://b.test/old", title: "Narwhal", text: "A tusk" },
    ];
    const kept = () => pages.map(({ title }) => title).filter((title) => isOnDisk(rig, title));
    await restartWith(rig, [["Recent", 1]]);
    await keepDirectly(rig, pages, 100 * DAY);
    const prompt = await rig.promptInTab();
    await (await prompt.type("h recent")).act("forget-site");
    await (await prompt.asks(/of a.test/)).press("y", "Enter");
    await prompt.says(/Forgot 1 page/);
    expect(kept()).toEqual(["Narwhal"]);

    await restartWith(rig, [["Later", 1]]);
    expect(kept()).toEqual(["Narwhal"]);
    await restartWith(rig, []);
    expect(kept()).toEqual([]);
  },
);

test("a chosen bookmark that redirects stays learned through a deletion and a new start", {
  tags: "fresh",
}, async ({ rig }) => {
  const [other, target] = await rig.visit(["Other", "Target"]);
  const respond = (_, response) => response.writeHead(302, { location: target }).end();
  await rig.bookmark("Payroll", rig.site.page("", { respond }));
  await (await (await rig.promptInTab()).type("payr")).press("Enter");
  await expect.poll(() => rig.showing()).toEqual(["Target"]);
  await expect.poll(() => stored(rig)).toContain('"input":"payr"');
  await deleteUrl(rig, other);
  await rig.browser.close();
  await rig.launch();
  await expect.poll(() => isAudited(rig)).toBe(true);
  expect(await stored(rig)).toContain('"input":"payr"');
  expect(await stored(rig)).toContain('"text":"payr"');
});

test("forgetting a site reaches closed tabs that history lacks, and says what stays", async ({
  rig,
}) => {
  const host = "secret.test";
  const respond = (_, response) =>
    response.writeHead(404, { "content-type": "text/html" }).end("<title>Missing</title>");
  const [visited] = await rig.visit([rig.site.page("Visited", { host })]);
  await rig.bookmark("Kept", rig.site.page("Kept", { host }));
  await rig.startWith(["Home", rig.site.page("", { host, respond })]);
  const inWindow = [rig.site.page("", { host, respond }), "Fig", "Plum"];
  const { id } = await rig.openWindow(inWindow, { focused: false });
  await rig.closeWindow(id);
  const prompt = await rig.promptInTab();
  await (await prompt.type("t missing")).press("Alt+K");
  await prompt.says(/Closed 1/);

  await prompt.press("Ctrl+A", "Backspace", "Backspace");
  await (await prompt.type(`h ${visited}`)).act("forget-site");
  await (await prompt.asks(/of secret.test/)).press("y", "Enter");
  await prompt.says(/^Forgot \d pages?\. That leaves 1 bookmark\.$/);
  await prompt.press("Alt+U");
  await prompt.says(/nothing to undo/);
  expect(await stored(rig)).not.toContain("Missing");
  await prompt.press("Ctrl+A", "Backspace", "Backspace");
  expect(await (await prompt.type("u missing")).titles("closed")).toEqual([]);

  await (await prompt.search("fig")).press("Enter");
  await expect.poll(() => rig.titles({})).toEqual(expect.arrayContaining(["Fig", "Plum"]));
  expect((await rig.tabs()).filter(({ url }) => url.includes(host))).toEqual([]);
});

test("a closed window is forgotten from its row, with all its pages", async ({ rig }) => {
  await rig.startWith(["Home"]);
  const { id } = await rig.openWindow(["Fig", "chrome://version/"], { focused: false });
  await rig.closeWindow(id);
  const prompt = await rig.promptInTab();
  await (await prompt.type("u fig")).press("Alt+K");
  await (await prompt.asks(/Delete 2 pages/)).press("y", "Enter");
  await prompt.says(/Forgot 2 pages/);
  expect(await (await prompt.search("")).titles("closed")).toEqual([]);
});

test("earlier inputs and Resume leave out the addresses of a hidden site", async ({ rig }) => {
  const address = rig.site.page("Secret", { host: "secret.test" });
  for (const input of [rig.site.page("Public"), address]) {
    await (await (await rig.promptInTab()).type(input)).press("Enter");
    await expect.poll(() => stored(rig)).toContain(`"text":"${input}"`);
  }
  await leaveToResume(rig, "secret.test/diary");
  await rig.configure({ exclusions: ["secret.test"] });
  const prompt = await rig.promptInTab();
  await prompt.press("Alt+R");
  await expect.poll(() => prompt.titles()).toEqual([expect.stringContaining("127.0.0.1")]);
  await prompt.press("Escape");
  await prompt.command("resume");
  await prompt.says(/no prompt to resume/);
});
