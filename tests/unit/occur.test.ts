import fc from "fast-check";
import { expect, test } from "vitest";
import {
  bytesOf,
  locate,
  MAX_BYTES,
  MAX_MATCHES,
  matchListOf,
} from "../../src/features/occur/matches";

const [owls, foxes] = ["Owls", "Foxes"].map((title) => ({ title, url: `https://a.test/${title}` }));
const linesOf = (length, text) =>
  Array.from({ length }, (_, number) => ({ page: owls, text, number }));

test("matches are grouped by page, each page's in the order of the page", () => {
  const found = [
    { page: foxes, text: "c", number: 9 },
    { page: owls, text: "a", number: 4 },
    { page: foxes, text: "b", number: 2 },
  ];
  const { groups, omitted } = matchListOf(found, "", 0);
  expect(groups.map(({ title, matches }) => [title, ...matches.map(({ text }) => text)])).toEqual([
    ["Foxes", "b", "c"],
    ["Owls", "a"],
  ]);
  expect(omitted).toBe(0);
});

test("a listing stops at its limit of matches or of bytes, and counts what it leaves out", () => {
  expect(matchListOf(linesOf(MAX_MATCHES + 7, "owl"), "", 0).omitted).toBe(7);
  const { groups, omitted } = matchListOf(linesOf(MAX_MATCHES, "梟".repeat(300)), "", 0);
  expect(groups[0].matches.length + omitted).toBe(MAX_MATCHES);
  expect(bytesOf(JSON.stringify(groups)) / MAX_BYTES).toBeCloseTo(0.9995, 3);
});

test("a line of any length is listed short and whole with its match, and is found again", () => {
  const piece = fc.constantFrom("word ", "a", "😀", "梟が", "… ", "x".repeat(150), "<b> ");
  const text = fc.array(piece, { maxLength: 200, size: "max" }).map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(text, text, (before, after) => {
      const line = `${before}OWL${after}`;
      const span = [before.length, before.length + 3];
      const found = { page: owls, text: line, number: 0, highlights: [[...span, 0]] };
      const [match] = matchListOf([found], "", 0).groups[0].matches;
      expect(match.text.length).toBeLessThanOrEqual(322);
      expect([match.text, match.quote ?? ""].every((one) => one.isWellFormed())).toBe(true);
      expect(match.highlights.map(([from, to]) => match.text.slice(from, to))).toEqual(["OWL"]);
      expect(locate(match, ["new", line])).toEqual({ number: 1, text: line, spans: [span] });
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ["the nearest of equal lines", ["owl", "a", "b", "c", "owl", "owl"], 4],
  ["a line that has moved up", ["owl"], 0],
  ["no line that merely contains a whole one", ["a", "b", "c", "an owl"], undefined],
])("going to a match finds %s", (_, lines, number) => {
  expect(locate({ text: "owl", number: 3 }, lines)?.number).toBe(number);
});

test("a passage of kept text is found by its quote, and highlighted only where the line agrees", () => {
  const highlights = [
    [5, 8, 0],
    [15, 19, 1],
  ];
  const passage = { text: "…the owl hunts mice", quote: "owl hunts", highlights };
  expect(locate(passage, ["At night the owl hunts", "mice"]).spans).toEqual([[13, 16]]);
});
