import { expect } from "vitest";
import { test } from "../rig/fixtures";
import {
  cached,
  cacheRecord,
  databaseFilesWith,
  indexed,
  isAudited,
  stored,
} from "../rig/stored-data";
import { until } from "../rig/until";

const fill = (rig, count) =>
  rig.chrome(async (rows) => {
    await Promise.all(
      Array.from({ length: rows }, (_, n) =>
        chrome.history.addUrl({ url: `http://filler.test/page-${n}` }),
      ),
    );
  }, count);

async function withSecretCached(rig) {
  const [secret] = await rig.visit([rig.site.page("Xylophonist", { path: "/qwzjxkvb" })]);
  await fill(rig, 1500);
  const prompt = await rig.promptInTab();
  await until("the page to be cached", async () => (await indexed(rig)).includes("qwzjxkvb"));
  return { secret, prompt };
}

test("a deleted page is in no stored copy", async ({ rig }) => {
  const { secret, prompt } = await withSecretCached(rig);
  await prompt.type("xylophon");
  await prompt.press("Alt+W");
  await expect.poll(() => prompt.message()).toBe("Copied 1 URL.");
  await prompt.press("Enter");
  await expect.poll(() => rig.showing()).toEqual(["Xylophonist"]);
  await rig.chrome((id) => chrome.tabs.remove(id), (await rig.tabs({ active: true }))[0].id);
  await expect.poll(() => stored(rig)).toContain('"input":"xylophon"');
  await expect.poll(() => databaseFilesWith(rig, "qwzjxkvb")).not.toEqual([]);
  await prompt.page.close();
  await rig.stopWorker();
  const waker = await rig.promptInTab();
  await rig.chrome((url) => chrome.history.deleteUrl({ url }), secret);
  await expect.poll(async () => /qwzjxkvb|xylophon/i.test(await stored(rig))).toBe(false);
  await expect.poll(() => cached(rig)).toBeGreaterThan(0);
  expect(await (await waker.type("=xylophonist")).counter()).toBe("0/0");
  expect(await (await waker.search("=filler.test")).counter()).toBe("1/1500");
  await rig.stopWorker();
  await expect.poll(() => databaseFilesWith(rig, "qwzjxkvb")).toEqual([]);
});

test("clearing a span of time also forgets a bookmarked page, and clearing all forgets everything", async ({
  rig,
}) => {
  // With another page in the span, Chromium's event names that one and leaves out the bookmarked.
  await rig.visit(["Earlier"]);
  const { secret, prompt } = await withSecretCached(rig);
  await rig.bookmark("Kept", secret);
  expect(await (await prompt.type("h =xylophonist")).counter()).toBe("1/1");
  expect(await indexed(rig)).toContain("Xylophonist");
  await rig.chrome(async (url) => {
    const [{ visitTime }] = await chrome.history.getVisits({ url });
    await chrome.history.deleteRange({ startTime: visitTime - 60_000, endTime: visitTime + 1 });
  }, secret);
  await expect.poll(() => prompt.counter()).toBe("0/0");
  await expect.poll(async () => (await stored(rig)).includes("Xylophonist")).toBe(false);
  await expect.poll(async () => (await stored(rig)).includes("filler")).toBe(true);
  await rig.chrome(() => chrome.history.deleteAll());
  await expect.poll(async () => (await stored(rig)).includes("filler")).toBe(false);
  expect(await (await prompt.search("=filler")).counter()).toBe("0/0");
});

test("history that is cleared while the worker is stopped leaves the cache’s files at once", {
  tags: "fresh",
}, async ({ rig }) => {
  const { secret, prompt } = await withSecretCached(rig);
  await prompt.page.close();
  const page = await rig.browser.newPage();
  await page.goto(rig.url("/manifest.json"));
  await rig.stopWorker();
  expect(databaseFilesWith(rig, "qwzjxkvb")).not.toEqual([]);
  await page.evaluate(async (url) => {
    const [{ visitTime }] = await chrome.history.getVisits({ url });
    await chrome.history.deleteRange({ startTime: visitTime - 60_000, endTime: visitTime + 1 });
  }, secret);
  await expect.poll(() => databaseFilesWith(rig, "qwzjxkvb")).toEqual([]);
  await expect.poll(() => cached(rig)).toBeGreaterThan(0);
  await rig.browser.close();
  expect(databaseFilesWith(rig, "qwzjxkvb")).toEqual([]);
});

test("a page deleted while the extension was not running is forgotten too", {
  tags: "fresh",
}, async ({ rig }) => {
  const { prompt } = await withSecretCached(rig);
  await prompt.type("xylophon");
  await prompt.press("Enter");
  await expect.poll(() => stored(rig)).toContain('"input":"xylophon"');
  await rig.browser.close();
  for (const name of ["History", "Sessions"]) rig.erase(`Default/${name}`);
  await rig.launch();
  await expect.poll(async () => /qwzjxkvb|xylophon/i.test(await stored(rig))).toBe(false);
  expect(await (await (await rig.promptInTab()).type("=xylophonist")).counter()).toBe("0/0");
});

test("a woken worker uses the cache, and a tab switch does not load it", async ({ rig }) => {
  const [apple] = await rig.startWith(["Apple", "Banana"]);
  const { prompt } = await withSecretCached(rig);
  await prompt.page.close();
  await rig.stopWorker();
  await (await rig.browser.pages())[0].bringToFront();
  await expect.poll(() => rig.showing()).toEqual(["Apple"]);
  await rig.chrome((id) => chrome.tabs.update(id, { active: true }), apple);
  const worker = await rig.worker();
  const held = async () => {
    await worker.client.send("HeapProfiler.collectGarbage");
    return (await worker.client.send("Runtime.getHeapUsage")).backingStorageSize;
  };
  const awake = await held();

  // A rebuilt cache would have other keys.
  const before = (await cacheRecord(rig)).keys;
  expect(await (await (await rig.promptInTab()).type("xylophonist")).counter()).toBe("1/1");
  // The index keeps more than a hundred bytes of buffers for each row.
  expect((await held()) - awake).toBeGreaterThan(1500 * 100);
  expect((await cacheRecord(rig)).keys[0]).toBe(before[0]);
});

test.for([
  ["corrupt", ""],
  ["of a later version", "9"],
])("a cache that is %s is rebuilt", async ([, versionDigit], { rig }) => {
  const { prompt } = await withSecretCached(rig);
  await expect.poll(() => cached(rig)).toBeGreaterThan(0);
  await prompt.page.close();
  await rig.chrome(async (digit) => {
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle("history");
    for (const name of await Array.fromAsync(folder.keys())) {
      await folder.removeEntry(name);
      const file = await folder.getFileHandle(name + digit, { create: true });
      await new Blob(["garbage"]).stream().pipeTo(await file.createWritable());
    }
  }, versionDigit);
  expect(await indexed(rig)).not.toContain("qwzjxkvb");
  await rig.stopWorker();
  expect(await (await (await rig.promptInTab()).type("xylophonist")).titles()).toEqual([
    "Xylophonist",
  ]);
  await expect.poll(() => indexed(rig)).toContain("qwzjxkvb");
});

test("with no room for a cache, history is searched without one", async ({ limited: rig }) => {
  await fill(rig, 1500);
  const session = await (await rig.browser.pages())[0].createCDPSession();
  await session.send("Storage.overrideQuotaForOrigin", { origin: rig.url(""), quotaSize: 1 });
  // The worker cached the empty history when it started. Without that record it starts over.
  await expect.poll(() => isAudited(rig)).toBe(true);
  // The worker notes the latest visit in session storage, which must not happen after the clearing.
  await expect.poll(() => stored(rig)).toContain('"url":"http://filler.test/page-1499"');
  await rig.chrome(() =>
    Promise.all([chrome.storage.local.remove("history-cache"), chrome.storage.session.clear()]),
  );
  await rig.stopWorker();
  expect(await (await (await rig.promptInTab()).type("filler")).counter()).toBe("1/1500");
  await expect.poll(() => isAudited(rig)).toBe(true);
  expect(await cacheRecord(rig)).toBeFalsy();
  expect(await stored(rig)).not.toContain("filler");
  await rig.stopWorker();
  expect(await (await (await rig.promptInTab()).type("filler")).counter()).toBe("1/1500");
});

test("a page chosen for an input comes first for it and its prefixes", async ({ rig }) => {
  await rig.visit(["Unreported losses"]);
  await rig.startWith(["Report one", "Report two"]);
  const prompt = await rig.promptInTab();
  await prompt.type("report");
  await prompt.press("Up", "Enter");
  await expect.poll(() => rig.showing()).toEqual(["Unreported losses"]);
  await rig.chrome((id) => chrome.tabs.remove(id), (await rig.tabs({ active: true }))[0].id);
  await rig.stopWorker();
  const again = await rig.promptInTab();
  for (const input of ["report", "rep", "r"])
    expect(await (await again.search(input)).selected()).toBe("Unreported losses");
  expect(await (await again.search("ort")).selected()).toBe("Report two");
});
