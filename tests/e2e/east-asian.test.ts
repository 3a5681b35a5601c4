import { expect } from "vitest";
import { test } from "../rig/fixtures";

test("tabs, bookmarks and history are found by pinyin, kana and half-typed Hangul", async ({
  rig,
}) => {
  await rig.visit(["天气历史 도서관 カレンダー"]);
  await rig.bookmark("天气书签 도서관 カレンダー", "https://marked.test/");
  await rig.startWith(["天气预报 도서관 カレンダー", "Other"]);
  const prompt = await rig.promptInTab();
  for (const [input, stretch] of [
    ["tianqi", "天气"],
    ["도석", "도서관"],
    ["かれｎ", "カレン"],
  ]) {
    await prompt.search(input);
    const rows = await prompt.rows();
    for (const source of ["tabs", "bookmarks", "history"])
      expect(rows.find((row) => row.source === source)?.highlights, source).toEqual([stretch]);
  }
});

test("the address bar goes to a tab by its pinyin initials", async ({ wholeBar: real }) => {
  await real.startWith(["天气预报", "Other"]);
  await real.omnibox("tqyb\n");
  await expect.poll(() => real.showing()).toEqual(["天气预报"]);
});

test("Firefox goes to a tab by its pinyin", async ({ fox }) => {
  await fox.startWith(["天气预报", "Apple", "Other"]);
  await fox.floating();
  await fox.desktop.type("tianqi\n");
  await fox.closed();
  await expect.poll(() => fox.showing()).toEqual(["天气预报"]);
});
