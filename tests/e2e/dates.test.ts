import { join } from "node:path";
import { expect } from "vitest";
import { startOfDay } from "../../src/match/calendar";
import { spellTime } from "../../src/match/dates";
import { test } from "../rig/fixtures";
import { writeHistory } from "../rig/history-file";

const HOUR = 3_600_000;
const at = (days, hours) => startOfDay(Date.now(), -days) + hours * HOUR;
const dateOf = (days) => `@${spellTime(at(days, 12)).slice(0, 10)}`;
const PAGES = Object.entries({
  Again: [at(10, 12.2), at(3, 12)],
  Once: [at(10, 12)],
  Evening: [at(10, 20)],
  Next: [at(9, 0) + 2000],
}).map(([title, times]) => ({ title, times, url: `https://dated.example/${title}` }));

test("a date finds a page by any of its visits, and an action lists those around one", {
  tags: "fresh",
}, async ({ rig }) => {
  const age = (time) => ({ ageSeconds: Math.round((Date.now() - time) / 1000) });
  await rig.browser.close();
  await writeHistory(
    join(rig.profile, "Default/History"),
    PAGES.map(({ times, ...page }) => ({
      ...page,
      ...age(times.at(-1)),
      visits: times.length,
      log: times.map(age),
    })),
  );
  await rig.launch();
  const prompt = await rig.promptInTab();
  await prompt.type("h ");
  expect(await prompt.titles("history")).toEqual(["Again", "Next", "Evening", "Once"]);
  expect(await prompt.headers()).toHaveLength(3);
  await (await prompt.type("!@")).press("Down", "Down", "Enter");
  await expect.poll(() => prompt.input()).toBe("!@week ");
  await expect.poll(() => prompt.titles("history")).toEqual(["Next", "Evening", "Once"]);
  await prompt.search(dateOf(10));
  expect((await prompt.titles("history")).sort()).toEqual(["Again", "Evening", "Once"]);
  await prompt.search(`${dateOf(10)}..${dateOf(9).slice(1)}`);
  expect(await prompt.titles("history")).toEqual(["Next", "Evening", "Again", "Once"]);
  await prompt.search("example 10 days ago");
  await expect.poll(async () => (await prompt.titles("history")).at(-1)).toBe("Next");
  await prompt.search("@2026-02-30");
  expect(await prompt.text(".header .note")).toContain("is not a valid date");
  const [again] = await (await prompt.search(`again ${dateOf(10)}`)).rows();
  expect(again.annotation).toMatch(/(9|10)d ago$/);
  await prompt.act("visited-around");
  await expect.poll(() => prompt.titles()).toEqual(["Again", "Once"]);

  await rig.chrome((url) => chrome.bookmarks.create({ title: "Kept", url }), PAGES[1].url);
  const bookmarks = await rig.promptInTab();
  await (await bookmarks.type("kept")).act("visited-around");
  await expect.poll(() => bookmarks.titles()).toEqual(["Again", "Once"]);

  await rig.openTabs(["Unread"], { active: false });
  const tabs = await (await rig.promptInTab()).type("t !@week");
  expect(await tabs.titles("tabs")).toEqual([]);
  expect(await (await tabs.search("@today")).titles("tabs")).toContain("Unread");
  await (await tabs.search("unread")).act("visited-around");
  await expect.poll(() => tabs.titles("history")).toContain("Unread");
});

test("Firefox also finds a page by an earlier visit", async ({ fox }) => {
  await fox.chrome(async (pages) => {
    for (const { url, title, times } of pages)
      for (const visitTime of times) await browser.history.addUrl({ url, title, visitTime });
  }, PAGES);
  await fox.startWith(["Apple"]);
  const prompt = await fox.floating();
  await prompt.type(dateOf(10));
  await expect
    .poll(async () => (await prompt.titles("history")).sort())
    .toEqual(["Again", "Evening", "Once"]);
  const again = (await prompt.rows()).find(({ title }) => title === "Again");
  expect(again.annotation).toMatch(/(9|10)d ago$/);
});
