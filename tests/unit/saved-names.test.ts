import fc from "fast-check";
import { expect, test } from "vitest";
import { suggestName } from "../../src/features/saved/suggest-name";
import { text, url } from "./arbitraries";

/** Reads `host title` as a tab. */
const tabOf = (line, more = {}) => {
  const [host, ...words] = line.split(" ");
  return { url: `https://${host}/`, title: words.join(" "), pinned: false, ...more };
};

test.for([
  [
    "Lisbon",
    "en.wikipedia.org Lisbon - Wikipedia",
    "fly.test Cheap flights to Lisbon | Fly",
    "go.test The 10 best things to do in Lisbon",
    "rail.test The best trains",
  ],
  [
    "Sweet peas",
    "seeds.test Sweet peas for sale",
    "garden.test How to grow sweet peas | Garden World",
    "google.com sweet peas frost - Google Search",
  ],
  [
    "New York",
    "a.test Hotels in New York",
    "b.test New York subway map",
    "c.test What is new in New York",
  ],
  [
    "Tax",
    "gov.test File your tax return",
    "bank.test Tax statements for the year",
    "c.test The rates of tax",
  ],
  [
    "CSS grid",
    "mozilla.org CSS grid layout - CSS | MDN",
    "tricks.test A guide to CSS Grid",
    "stackoverflow.com html - Centre in CSS grid - Stack Overflow",
  ],
  [
    "Tokio",
    "github.com GitHub - tokio-rs/tokio: A runtime",
    "docs.rs tokio - Rust",
    "tokio.rs Spawning | Tokio - An asynchronous runtime",
  ],
  [
    "YouTube",
    "youtube.com (3) Fixing a bicycle - YouTube",
    "youtube.com Bread at home - YouTube",
    "youtube.com Owls - YouTube",
  ],
  [
    "Standing desk",
    "amazon.com Amazon.com : standing desk",
    "amazon.com Oak standing desk : Amazon.com",
    "desks.test Best standing desk of 2026",
  ],
  [
    "Fahrrad",
    "a.test Das Fahrrad für die Stadt",
    "b.test Die Kette und das Fahrrad",
    "c.test Die Bahn",
  ],
  ["京都", "a.test 京都の観光について", "b.test 京都のホテルを予約する", "c.test 秋の京都｜旅の本"],
  ["iPhone", "a.test iPhone cases", "b.test Repair an iPhone"],
  ["Inbox", "mail.test (12) Inbox - Post"],
  [
    "Why the borrow checker rejects this",
    "blog.test Why the borrow checker rejects this perfectly sound program",
  ],
  ["Example", "example.org example.org"],
  ["Tabs"],
])("realistic titles suggest “%s”", ([expected, ...lines]) => {
  expect(
    suggestName(
      lines.map((line) => tabOf(line)),
      [],
    ),
  ).toBe(expected);
});

test("a group that has most tabs gives its name, and pinned tabs have no say", () => {
  const owls = ["a.test Owls at night", "b.test Feeding owls"];
  const group = { number: 0, title: "Thesis" };
  expect(
    suggestName([...owls.map((line) => tabOf(line, { group })), tabOf("c.test Owls")], []),
  ).toBe("Thesis");
  const pinned = [1, 2, 3].map((n) => tabOf(`mail.test Inbox ${n}`, { pinned: true }));
  expect(suggestName([...pinned, ...owls.map((line) => tabOf(line))], [])).toBe("Owls");
});

test("a suggestion is short, trimmed, never empty and never taken", () =>
  fc.assert(
    fc.property(
      fc.array(
        fc.record({ url, title: fc.array(text).map((all) => all.join(" ")), pinned: fc.boolean() }),
      ),
      (tabs) => {
        const name = suggestName(tabs, []);
        expect(name).toMatch(/^\S(.{0,38}\S)?$/u);
        expect(suggestName(tabs, [name.toLowerCase(), `${name} 2`])).toBe(`${name} 3`);
      },
    ),
  ));
