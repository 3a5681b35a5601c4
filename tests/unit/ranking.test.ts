import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { learnedPoints, MAX_CHOICES, withChoice } from "../../src/match/learning";
import { Ranking } from "../../src/match/ranking";
import { tableOf } from "../../src/match/table";
import {
  DAY,
  frecency,
  LEARNED_HALF_LIFE,
  SOURCE_POINTS,
  tabRecency,
} from "../../src/match/weights";
import { order } from "./finding";

const at = (address, title = "Page") => ({ title, url: `https://${address}` });
const seen = (title, visits, days) => ({ title, prior: frecency(visits, days * DAY) });
const tab = (title, rank = 10) => ({ title, prior: SOURCE_POINTS.tab + tabRecency(rank) });

// Each list is best first, and is searched backwards so that a tie fails.
test.each([
  ["a whole word, a word start, inside", "hub", ["A hub", "A hubs", "A chub"]],
  ["a seam over inside a word", "hub", ["A GitHub", "A github"]],
  ["the title over the path", "plan", [at("a.test/", "A plan"), at("a.test/plan")]],
  ["the host over the path", "plan", [at("plan.test/"), at("a.test/plan")]],
  ["the start of the title", "plan", ["Plan a", "A plan"]],
  ["literal over pattern", "a+b", ["x a+b", "x aab"]],
  ["literal over glob", "a*b", ["x a*b", "a b"]],
  ["typed order, side by side", "new york", ["A new york x", "A new x york", "A york x new"]],
  ["the title that was typed in full", "inbox", ["Inbox", "Inbox zero, a method"]],
  ["a pasted URL", "https://a.test/x", [at("a.test/x"), { ...at("a.test/x/y"), prior: 40 }]],
  ["tight flex", "~abc", ["x abc", "x a b c", "x a long b long c"]],
  ["more visits", "doc", [seen("Doc", 20, 1), seen("Doc", 2, 1)]],
  ["a later visit", "doc", [seen("Doc", 2, 1), seen("Doc", 2, 30)]],
  ["a word over a habit inside one", "art", [seen("Art", 1, 2), seen("Start", 500, 0)]],
  ["an open tab over a habit", "doc", [tab("Doc"), seen("Doc", 500, 0)]],
  [
    "a habit over a neglected tab",
    "doc",
    [seen("Doc", 500, 0), tab("Doc", 400), seen("Doc", 3, 1)],
  ],
])("%s", (_, query, pages) => {
  expect(order(query, pages.toReversed())).toEqual([...pages.keys()].reverse());
});

test("any stretch of a ranking is that stretch of the sorted matches, ties in given order", () => {
  const scores = fc.array(fc.nat(20), { maxLength: 300, size: "max" });
  fc.assert(
    fc.property(scores, fc.nat(200), fc.nat(40), (all, start, count) => {
      const table = tableOf(all.map((_, row) => ({ id: String(row), title: "" })));
      const ranking = new Ranking([table]);
      for (const [row, score] of all.entries()) ranking.add(0, row, score);
      const sorted = [...all.keys()].sort((a, b) => all[b] - all[a]).slice(start, start + count);
      expect(ranking.slice(start, start + count).map(({ row }) => row)).toEqual(sorted);
      for (const [n, row] of sorted.entries())
        expect(ranking.rankOf({ table, row })).toBe(start + n);
    }),
  );
});

describe("learning", () => {
  const chosen = (...all) =>
    all.reduce((known, [input, page, time = 0]) => withChoice(known, { input, page, time }), []);
  const raised = (choices, input, now = 0) =>
    [...learnedPoints(choices, input, now)].sort((a, b) => b[1] - a[1]).map(([page]) => page);

  test("a choice counts for its input and every prefix, however spelled", () => {
    const choices = chosen(["Café  menu", 1]);
    for (const input of ["c", "cafe", "CAFÉ m", "cafe menu "])
      expect(raised(choices, input)).toEqual([1]);
    for (const input of ["", "menu", "cat"]) expect(raised(choices, input)).toEqual([]);
  });

  test("the choice for this very input leads, then the newest", () => {
    const choices = chosen(["gi", 1], ["git", 2], ["gift", 3]);
    expect(raised(choices, "gi")).toEqual([1, 3, 2]);
    expect(raised(chosen(["gi", 1], ["gi", 2], ["gi", 1]), "gi")).toEqual([1, 2]);
  });

  test("it fades, and in the end is dropped", () => {
    const choices = chosen(["a", 1]);
    const points = (now) => learnedPoints(choices, "a", now).get(1);
    expect(points(LEARNED_HALF_LIFE)).toBeCloseTo(points(0) / 2);
    expect(chosen(["a", 1], ["b", 2, 365 * DAY]).map(({ page }) => page)).toEqual([2]);
  });

  test("a fresh choice leads however many faded ones there are", () => {
    const old = Array.from({ length: 20 }, (_, n) => ["g", n + 1]);
    const now = 6 * LEARNED_HALF_LIFE;
    expect(raised(chosen(...old, ["git", 99, now]), "g", now)[0]).toBe(99);
  });

  test("only so many choices are kept, and only so much of each input", () => {
    const many = Array.from({ length: MAX_CHOICES + 5 }, (_, n) => [`${n} ${"x".repeat(99)}`, n]);
    const choices = chosen(...many);
    expect(choices).toHaveLength(MAX_CHOICES);
    expect(choices[0].page).toBe(MAX_CHOICES + 4);
    expect(choices[0].input).toHaveLength(64);
  });
});
