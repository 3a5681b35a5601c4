/** The stored index after a restart, when the history has changed while the browser was off. */

import { join } from "node:path";
import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { writeHistory } from "../rig/history-file";
import { cached, cacheRecord, databaseFilesWith, isAudited, stored } from "../rig/stored-data";

const visit = (title, url, more = {}) => ({ title, url, visits: 1, ageSeconds: 86_400, ...more });
const many = (count, title, host) =>
  Array.from({ length: count }, (_, n) =>
    visit(`${title} ${n}`, `http://${host}/${n}`, { ageSeconds: 86_400 + n }),
  );
const FILLER = many(3000, "Filler", "filler.test");

async function restartWith(rig, history) {
  await rig.browser.close();
  await writeHistory(join(rig.profile, "Default/History"), history);
  await rig.launch();
}

async function cacheHistory(rig, history) {
  await expect.poll(() => isAudited(rig)).toBe(true);
  await rig.chrome(() => chrome.storage.local.remove("history-cache"));
  await restartWith(rig, history);
  await expect.poll(() => isAudited(rig)).toBe(true);
  expect(await cached(rig)).toBe(1);
}

/** Opens a prompt that notes all that it ever draws. */
async function recordingPrompt(rig) {
  const prompt = await rig.promptInTab();
  await prompt.page.evaluate(() => {
    globalThis.drawn = document.body.innerHTML;
    const note = () => {
      globalThis.drawn += document.body.innerHTML;
    };
    new MutationObserver(note).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
      attributes: true,
    });
  });
  return { prompt, drawn: () => prompt.page.evaluate(() => globalThis.drawn) };
}

test("a restart reads nothing until an alarm, and the index is then put right without a prompt", {
  tags: "fresh",
}, async ({ rig }) => {
  await cacheHistory(rig, [...FILLER, visit("Xylophonist", "http://qwzjxkvb.test/a")]);
  const before = await cacheRecord(rig);
  await restartWith(rig, [...FILLER, visit("Imported", "http://imported.test/")]);
  await expect.poll(() => rig.chrome(() => chrome.alarms.getAll())).toHaveLength(1);
  expect([await cacheRecord(rig), await isAudited(rig)]).toEqual([before, undefined]);

  await rig.chrome(async () =>
    chrome.alarms.create((await chrome.alarms.getAll())[0].name, { when: 1 }),
  );
  await expect.poll(() => isAudited(rig)).toBe(true);
  expect(new Set((await stored(rig)).match(/qwzjxkvb|Imported/g))).toEqual(new Set(["Imported"]));
  await expect.poll(() => rig.chrome(() => chrome.alarms.getAll())).toEqual([]);
  await rig.stopWorker();
  await expect.poll(() => databaseFilesWith(rig, "qwzjxkvb")).toEqual([]);
});

test("a page deleted meanwhile is in no row, title of a bookmark, site, description or mark", {
  tags: "fresh",
}, async ({ rig }) => {
  const kept = [...FILLER, visit("Manual", "http://manual.test/a", { visits: 9 })];
  await rig.bookmark("Saved", "http://saved.test/");
  await cacheHistory(rig, [
    ...kept,
    visit("Xylophone qwzjxkvb", "http://gone.test/a"),
    visit("Xylophone qwzjxkvb again", "http://saved.test/"),
    visit("Manual", "http://manual.test/a?utm_source=qwzjxkvb"),
    visit("Filler qwzjxkvb", "http://filler.test/oldest", { ageSeconds: 999_999 }),
    ...many(9, "Tune", "xylo-qwzjxkvb.test"),
  ]);
  await restartWith(rig, kept);
  const { prompt, drawn } = await recordingPrompt(rig);
  expect(await (await prompt.type("xylo")).counter()).toBe("0/0");
  await (await prompt.search("manual")).press("Alt+I");
  await prompt.asks(/Manual/);
  await prompt.settled();
  await prompt.press("Escape");
  await (await prompt.search("=filler")).press("Alt+A");
  await expect.poll(() => prompt.text("main")).toMatch(/3,?000 marked/);
  expect(await drawn()).not.toMatch(/qwzjxkvb/);
  await expect.poll(async () => (await stored(rig)).includes("qwzjxkvb")).toBe(false);
});

test("when thousands of pages were deleted meanwhile, none is shown", { tags: "fresh" }, async ({
  rig,
}) => {
  await cacheHistory(rig, [...FILLER, ...many(3000, "Xylophone", "qwzjxkvb.test")]);
  await restartWith(rig, FILLER);
  const { prompt, drawn } = await recordingPrompt(rig);
  expect(await (await prompt.type("=xylo")).counter()).toBe("0/0");
  expect(await (await prompt.search("=filler")).counter()).toBe("1/3000");
  expect(await drawn()).not.toMatch(/qwzjxkvb/);
});
