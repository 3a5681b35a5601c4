/** What removes the text of a page, and what must not. */

import { join } from "node:path";
import { expect } from "vitest";
import { killBrowser } from "../rig/crash";
import { writeHistory } from "../rig/history-file";
import {
  callEngine,
  expectKept,
  isOnDisk,
  keptPages,
  noisyPages,
  showTogether,
} from "../rig/page-text";
import { DAY, found, keepDirectly, test, turnOn } from "../rig/page-text-test";
import { SettingsPage } from "../rig/settings-page";
import { isAudited } from "../rig/stored-data";
import { until } from "../rig/until";

test("it survives a crash; what expired meanwhile stays, and what was deleted does not", {
  tags: "fresh",
}, async ({ rig }) => {
  const page = (title) => ({ url: `http://a.test/${title}`, title, text: "A tusk" });
  const prompt = await keepDirectly(rig, [page("Expired")], 100 * DAY);
  await callEngine(
    prompt.page,
    "put",
    [page("Deleted"), page("Kept")].map((one) => ({ ...one, time: Date.now() - DAY })),
  );
  const words = (n) =>
    Array.from({ length: 2000 }, (_, at) => (n * 7919 * at).toString(36)).join(" ");
  const many = Array.from({ length: 2000 }, (_, n) => ({
    ...page(`Lost${n}`),
    text: words(n % 50),
    time: 1,
  }));
  callEngine(prompt.page, "put", many).catch(() => "the browser was killed");
  await until("a part of the write", () => isOnDisk(rig, "Lost1"));
  await killBrowser(rig);
  for (const file of ["History-journal", "History-wal", "Sessions"]) rig.erase(`Default/${file}`);
  await writeHistory(join(rig.profile, "Default/History"), [
    { ...page("Kept"), visits: 1, ageSeconds: 86_400 },
  ]);
  await rig.launch();
  const after = await rig.promptInTab();
  expect(await (await after.type("/ ")).titles()).toEqual(["Kept", "Expired"]);
  await expect.poll(() => isAudited(rig)).toBe(true);
  expect(isOnDisk(rig, "Deleted")).toBe(false);
  await (await after.type("expired")).press("Alt+K");
  await after.asks(/Forget the text of 1 page/);
  await after.press("y", "Enter");
  await after.says(/Forgot/);
  expect(isOnDisk(rig, "Expired")).toBe(false);
});

test("the browser's expiry leaves the text, also where it takes a redirect to the page", {
  tags: "fresh",
}, async ({ rig }) => {
  const page = (title) => ({ url: `https://a.test/${title}`, title, text: "A tusk" });
  const prompt = await keepDirectly(rig, [page("Old")], 91 * DAY);
  await callEngine(
    prompt.page,
    "put",
    [page("New"), page("Deleted")].map((one) => ({ ...one, time: Date.now() })),
  );
  await rig.chrome(() => chrome.storage.local.remove("history-cache"));
  await rig.browser.close();
  await writeHistory(join(rig.profile, "Default/History"), [
    { ...page("Old"), visits: 1, ageSeconds: 91 * 86_400 },
    { url: "http://a.test/New", title: "", visits: 1, ageSeconds: 91 * 86_400, log: [] },
    ...["New", "Deleted"].map((title) => ({ ...page(title), visits: 1, ageSeconds: 60 })),
  ]);
  await rig.launch();
  await expect.poll(() => isAudited(rig)).toBe(true);
  // Expiry sends the same event as these deletions, half a minute after the start.
  for (const url of [page("Old").url, "http://a.test/New", page("Deleted").url])
    await rig.chrome((one) => chrome.history.deleteUrl({ url: one }), url);
  await expect.poll(() => isOnDisk(rig, "Deleted")).toBe(false);
  expect(await found(await rig.promptInTab(), "tusk")).toEqual(["New", "Old"]);
});

test("after the command has turned it off, an extra Enter or two deletes nothing", async ({
  rig,
}) => {
  await keepDirectly(rig, [{ url: "http://a.test/", title: "A", text: "walrus" }]);
  const prompt = await rig.promptInTab();
  await (await prompt.type("> remember-text")).press("Enter");
  await prompt.asks(/Remember the text/);
  await prompt.press("ArrowDown", "Enter");
  await prompt.says(/no longer remembered/);
  await prompt.press("Enter");
  await prompt.asks(/Delete the text/);
  await prompt.press("Enter");
  await prompt.says(/Nothing was changed/);
  expect(await keptPages(rig)).toBeGreaterThan(0);

  await prompt.press("Enter");
  await prompt.asks(/Delete the text/);
  await prompt.press("ArrowDown", "Enter");
  await prompt.says(/All text was deleted/);
  expect(await keptPages(rig)).toBeUndefined();
});

test("a bookmarked page, which Chromium never names, loses its text to a clearing but not to expiry", {
  tags: "fresh",
}, async ({ rig }) => {
  const page = (title) => ({ url: `https://a.test/${title}`, title, text: "A tusk" });
  const prompt = await keepDirectly(rig, [page("Old")], 91 * DAY);
  await callEngine(prompt.page, "put", [{ ...page("Fresh"), time: Date.now() }]);
  await rig.chrome(() => chrome.storage.local.remove("history-cache"));
  await rig.browser.close();
  await writeHistory(
    join(rig.profile, "Default/History"),
    [
      ["Old", 91],
      ["Other", 91],
      ["Fresh", 1],
    ].map(([title, days]) => ({
      ...page(title),
      visits: 1,
      ageSeconds: days * 86_400,
    })),
  );
  await rig.launch();
  await expect.poll(() => isAudited(rig)).toBe(true);
  const later = await rig.promptInTab();
  await found(later, "tusk");
  await callEngine(later.page, "put", [{ ...page("Unseen"), time: Date.now() }]);
  await later.page.close();
  for (const title of ["Old", "Fresh", "Unseen"]) await rig.bookmark("Saved", page(title).url);
  // “Unseen” stands for a page whose only visit came and went while the worker slept.
  await rig.chrome(async (url) => {
    await chrome.history.addUrl({ url });
    await chrome.history.deleteRange({ startTime: 1, endTime: Date.now() + 1000 });
  }, page("Unbookmarked").url);
  await expect.poll(() => ["Fresh", "Unseen"].filter((one) => isOnDisk(rig, one))).toEqual([]);
  expect(await found(await rig.promptInTab(), "tusk")).toEqual(["Old"]);
});

test("a page that has changed its own address keeps its text across a restart", {
  tags: "fresh",
}, async ({ rig }) => {
  const url = rig.site.page("Guide");
  const [id] = await rig.openTabs([url]);
  await (await rig.pageOf(id)).evaluate(() => location.replace("#part"));
  // Chromium now counts the first address as a redirect, and no longer lists it.
  const listed = () => rig.chrome(() => chrome.history.search({ text: "" }));
  await expect.poll(listed).toEqual([expect.objectContaining({ url: `${url}#part` })]);
  await keepDirectly(rig, [{ url, title: "Guide", text: "A tusk" }]);
  await rig.browser.close();
  await rig.launch();
  await expect.poll(() => isAudited(rig)).toBe(true);
  expect(await found(await rig.promptInTab(), "tusk")).toEqual(["Guide"]);
});

test("text that was forgotten stays so while its page is open and changes", async ({ rig }) => {
  await turnOn(rig);
  const body = "<p id=p>A tusk</p><script>setInterval(() => p.append(' more'), 200)</script>";
  await showTogether(rig, [rig.site.page("Ticking", { body })]);
  await expectKept(rig, 1);
  const [id] = await showTogether(rig, [rig.url("/src/popup/index.html")]);
  await rig.loaded(id);
  const prompt = await rig.watch(await rig.pageOf(id)).settled();
  await (await prompt.type("/ tusk")).press("Alt+K");
  await prompt.asks(/Forget the text/);
  await prompt.press("y", "Enter");
  await prompt.says(/Forgot/);
  // The open page is read again before a new one has had its five seconds.
  await showTogether(rig, [rig.site.page("Witness", { body: "<p>A horn</p>" })]);
  await expect.poll(() => isOnDisk(rig, "Witness"), { timeout: 30_000 }).toBe(true);
  expect(isOnDisk(rig, "Ticking")).toBe(false);
});

test("a limit that would delete text asks first, and a file cannot set one", async ({ rig }) => {
  await turnOn(rig);
  await showTogether(rig, [rig.site.page("First", { body: "<p>A tusk</p>" })]);
  await expectKept(rig, 1);
  const settings = await SettingsPage.open(rig);
  const says = () => expect.poll(async () => (await settings.texts("#text")).join());
  await callEngine(settings.page, "put", noisyPages(40, 100_000));
  await showTogether(rig, [rig.site.page("Second", { body: "<p>A horn</p>" })]);
  await expectKept(rig, 42);
  const backup = await settings.ask("backup");
  await expect(
    settings.ask("restore", { ...backup, settings: { ...backup.settings, textLimit: 2 } }),
  ).rejects.toThrow(/would delete/);

  await settings.fill("text", "Limit in MB", "2");
  await settings.page.keyboard.press("Enter");
  await says().toMatch(/Lower the limit to 2 MB.*Yes, delete the oldest \d MB/s);
  expect([await settings.ask("backup"), await keptPages(rig)]).toEqual([backup, 42]);
  await settings.click(
    "text",
    /Yes, delete the oldest \d MB/.exec((await settings.texts("#text")).join())[0],
  );
  await expect
    .poll(() => ["First", "Second"].map((one) => isOnDisk(rig, one)))
    .toEqual([false, true]);
});
