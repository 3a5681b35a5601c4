import { afterEach, describe, expect, test, vi } from "vitest";
import { Completion } from "../../src/completion/engine/completion";
import { mayActOn } from "../../src/completion/readiness";
import { dateWordsStarting, readDates, spellTime, startOfDay } from "../../src/match/dates";
import { PageIndex } from "../../src/match/history/page-index";
import { pageKey } from "../../src/match/page-key";
import { inSlices } from "../../src/match/work";
import { until } from "../rig/until";
import { CONTEXT, gate, open, sourceOf, titles } from "./made-up";

afterEach(() => vi.unstubAllEnvs());

/** The period as two times in UTC. */
function period(input, now, zone, locale = "en") {
  vi.stubEnv("TZ", zone);
  const [{ from, to }] = readDates(input, Date.parse(now), locale).dates;
  return [from, to].map((time) =>
    time === Infinity ? "on" : new Date(time).toISOString().slice(0, 16),
  );
}

describe("reading dates", () => {
  test.each([
    ["@today", "2026-03-14T23:59:59.999Z", "UTC", "2026-03-14T00:00", "on"],
    ["@today", "2026-03-15T00:00Z", "UTC", "2026-03-15T00:00", "on"],
    ["@Yesterday", "2026-01-01T00:00Z", "UTC", "2025-12-31T00:00", "2026-01-01T00:00"],
    ["@yesterday", "2026-03-30T10:00Z", "Europe/Berlin", "2026-03-28T23:00", "2026-03-29T22:00"],
    [
      "@2026-11-01",
      "2026-12-01T10:00Z",
      "America/New_York",
      "2026-11-01T04:00",
      "2026-11-02T05:00",
    ],
    [
      "@2026-09-06",
      "2026-12-01T10:00Z",
      "America/Santiago",
      "2026-09-06T04:00",
      "2026-09-07T03:00",
    ],
    ["@week", "2026-03-30T10:00Z", "Europe/Berlin", "2026-03-23T11:00", "on"],
    ["@today", "2026-03-14T19:00Z", "Asia/Kathmandu", "2026-03-14T18:15", "on"],
    ["@tuesday", "2026-03-18T10:00Z", "UTC", "2026-03-17T00:00", "2026-03-18T00:00"],
    ["@tuesday", "2026-03-17T10:00Z", "UTC", "2026-03-10T00:00", "2026-03-11T00:00"],
    ["@sunday", "2026-03-17T10:00Z", "UTC", "2026-03-15T00:00", "2026-03-16T00:00"],
    ["@march", "2026-03-17T10:00Z", "UTC", "2026-03-01T00:00", "on"],
    ["@december", "2026-03-17T10:00Z", "UTC", "2025-12-01T00:00", "2026-01-01T00:00"],
    [
      "@2026-03-14T00:10",
      "2026-03-17T10:00Z",
      "Asia/Tokyo",
      "2026-03-13T14:40",
      "2026-03-13T15:40",
    ],
  ])("%s at %s in %s", (input, now, zone, ...expected) => {
    expect(period(input, now, zone)).toEqual(expected);
  });

  test("the browser's language is known beside English", () => {
    const inGerman = (input) => period(input, "2026-04-15T10:00Z", "UTC", "de");
    expect(["@märz", "@marz", "@dienstag", "@gestern", "@woche"].map(inGerman)).toEqual(
      ["@march", "@march", "@tuesday", "@yesterday", "@week"].map(inGerman),
    );
    expect(dateWordsStarting("mo", "de").map(({ word }) => word)).toEqual(["montag", "monday"]);
  });

  test("any other word is text", () => {
    for (const rest of ["@types/node", "a@today", '"a @today b"', "=@today", "@2026-02-30", "@"])
      expect(readDates(rest)).toEqual({ rest, dates: [] });
  });

  test("a time is spelled in local time", () => {
    vi.stubEnv("TZ", "Asia/Tokyo");
    expect(spellTime(Date.parse("2026-03-13T15:10Z"))).toBe("2026-03-14T00:10");
  });
});

describe("dated lists", () => {
  const noon = (days) => startOfDay(Date.now(), -days) + 12 * 3_600_000;
  const tabs = () =>
    sourceOf(
      "tabs",
      [
        { title: "Fresh fig", time: Date.now() },
        { title: "Stale fig", time: noon(9) },
        { title: "Posts", url: "https://social.test/@today", time: noon(20) },
        { title: "Show", url: "https://social.test/@todayshow", time: noon(20) },
      ],
      { dated: "by time" },
    );

  async function history() {
    const index = new PageIndex();
    const pages = [
      ["Popular", noon(3), 90],
      ["Last night", startOfDay(Date.now()) - 1, 1],
      ["Midnight", startOfDay(Date.now()), 1],
      ["Noon", noon(1), 9],
    ].map(([title, lastVisit, visits], n) => ({
      title,
      lastVisit,
      visits,
      url: `https://a.test/${n}`,
    }));
    await inSlices(index.putAll(pages, () => true));
    const items = () => inSlices(index.tables(Date.now()));
    return sourceOf("history", [], { dated: "by visits", isTimeline: true, items });
  }

  test("a date keeps its rows and those with its very text, and `!` keeps the rest", async () => {
    const { ask } = open([tabs()]);
    expect(titles(await ask("@today"))).toEqual(["Posts", "Fresh fig"]);
    expect(titles(await ask("fig !@week"))).toEqual(["Stale fig"]);
    expect(titles(await ask("fig"))).toEqual(["Fresh fig", "Stale fig"]);
  });

  test("`@` lists what can follow, but only where rows have times", async () => {
    const { ask } = open([tabs()]);
    expect(titles(await ask("fig @")).slice(0, 3)).toEqual(["@today", "@yesterday", "@week"]);
    expect((await ask("fig !@we")).rows.map(({ id }) => id)).toContain("fig !@week ");
    expect(titles(await open([sourceOf("lines", ["a @ b"])]).ask("@"))).toEqual(["a @ b"]);
  });

  test("history alone is listed by day, and a selection keeps its row", async () => {
    const { ask } = open([await history(), tabs()]);
    const view = await ask("", { narrow: "h" });
    expect(titles(view)).toEqual(["Midnight", "Last night", "Noon", "Popular"]);
    expect(view.groups.map(({ title, total }) => [title, total])).toEqual([
      ["Today", 1],
      ["Yesterday", 2],
      [expect.stringMatching(/day, /), 1],
    ]);
    const chosen = { ref: view.rows[2], position: 0 };
    expect((await ask("", { narrow: "h", chosen })).anchor.position).toBe(2);
    expect(titles(await ask(""))[0]).toBe("Popular");
  });

  test("keys wait for the earlier visits, however long they take", async () => {
    const visits = gate();
    const views = [];
    const promptSettings = {
      category: () => undefined,
      detail: () => "rich",
      visitedIn: () => visits.opened,
    };
    const options = { context: CONTEXT, promptSettings, show: (view) => views.push(view) };
    const completion = new Completion({ placeholder: "", sources: [await history()] }, options);
    completion.ask({ serial: 1, input: "!@yesterday" });
    const early = await until("rows", () => views.find(({ total }) => total > 0));
    expect(titles(early)).toEqual(["Midnight", "Popular"]);
    expect(views.some((view) => mayActOn(view, view.rows[0], "!@yesterday", true))).toBe(false);
    visits.open(new Set([pageKey("https://a.test/2")]));
    const final = await until("the end", () => views.find(({ progress }) => progress === "final"));
    expect(titles(final)).toEqual(["Popular"]);
  });
});
