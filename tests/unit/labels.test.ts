import initSqlite from "@sqlite.org/sqlite-wasm";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { ago, count, timeWords } from "../../src/completion/format";
import { Archive } from "../../src/database/archive";
import { searchArchive } from "../../src/database/archive-search";
import {
  namesFor,
  withEditUndone,
  withoutPatterns,
  withPatterns,
} from "../../src/features/labels/edits";
import { patternOfPage, patternOfSite, urlOfPattern } from "../../src/features/labels/patterns";
import { PageIndex } from "../../src/match/history/page-index";
import { parseQuery } from "../../src/match/query";
import { Ranking } from "../../src/match/ranking";
import { search } from "../../src/match/search";
import { tableOf } from "../../src/match/table";
import { urlGlob } from "../../src/match/url-glob";
import { checked } from "../../src/settings/fields";
import { SETTINGS } from "../../src/settings/schema";
import { attempts } from "./finding";
import { finish } from "./finish";

const PARTS = [
  ..."aB1/?*[](){},|+!@$^.=&\\é案",
  "%5B",
  "%2a",
  "%7B",
  "%5C",
  "%20",
  "%25",
  "%2F",
  "%",
];
const tail = fc.array(fc.constantFrom(...PARTS), { maxLength: 12 }).map((all) => all.join(""));

test("a page's pattern matches that page and no longer address, and gives its URL back", () => {
  const host = fc.constantFrom("https://www.cal.test", "http://nas:8080", "http://[::1]:3000");
  fc.assert(
    fc.property(host, tail, (origin, rest) => {
      const url = new URL(`${origin}/p${rest}`).href;
      const pattern = patternOfPage(url);
      expect(urlGlob(pattern).test(url)).toBe(true);
      expect(urlGlob(pattern).test(`${url}zz`)).toBe(false);
      expect(urlOfPattern(pattern)).toBe(url);
      expect(urlOfPattern(patternOfSite(url))).toBe(`${origin}/`);
    }),
    { numRuns: 300 },
  );
});

test.each([
  ["https://a.test/x?y=1", "https://a.test/xzy=1"],
  ["https://a.test/*/z", "https://a.test/b/z"],
  ["https://a.test/[bc]", "https://a.test/b"],
  ["https://a.test/%5Bbc%5D", "https://a.test/b"],
  ["https://a.test/(b|c)", "https://a.test/b"],
  ["https://a.test/", "https://a.test/b"],
])("the label of %s is not on %s", (url, other) => {
  expect(urlGlob(patternOfPage(url)).test(other)).toBe(false);
});

test.each([
  ["cal.example.com", "https://cal.example.com/"],
  ["*.example.com", "https://example.com/"],
  ["example.com/Inbox/*", "https://example.com/Inbox/"],
  ["example.com/a?b=1", "https://example.com/a?b=1"],
  ["wiki", "http://wiki/"],
  ["*.pdf", undefined],
  ["*/pull/*", undefined],
  ["{a,b}.example.com", undefined],
])("the pattern %s opens %s", (pattern, url) => {
  expect(urlOfPattern(pattern)).toBe(url);
});

test("edits join a label in any letter case, and undoing one keeps later changes", () => {
  const before = [{ name: "Cal", globs: ["a.test/"], color: "red" }];
  const after = withPatterns(before, "cal", ["https://a.test/", "b.test"]);
  expect(after).toEqual([{ name: "Cal", globs: ["a.test/", "b.test"], color: "red" }]);
  const later = withPatterns(after, "mail", ["m.test"]);
  expect(withEditUndone(later, { before, after })).toEqual([...before, later[1]]);
  const removed = withoutPatterns(later, "Cal", ["a.test/", "b.test"]);
  expect(removed).toEqual([later[1]]);
  expect(withEditUndone(removed, { before: later, after: removed })).toEqual(later);
  const names = (input) => namesFor(input, later).map(({ name }) => name);
  expect(["", "CAL", " l "].map(names)).toEqual([["Cal", "mail"], ["Cal"], ["l", "Cal", "mail"]]);
});

test.each([
  [{ color: "mauve" }, /“labels.0.color” must be "grey", .* or "orange", but it is "mauve"/],
  [{ globs: ["{1..9}{1..9}{1..9}"] }, /“labels.0.globs.0” is not a usable pattern/],
  [{ globs: [] }, /“labels.0.globs” must not be empty/],
  [{ globs: "a.test" }, /“labels.0.globs” must be a list/],
])("a label with %j is refused", (fields, message) => {
  const labels = [{ name: "cal", globs: ["a.test"], ...fields }];
  expect(() => checked(SETTINGS, { labels })).toThrow(message);
});

const TAGS = [
  { name: "go", globs: ["go.test"] },
  { name: "Good reads", globs: ["*.{pdf,epub}", "https://www.books.test/a\\?b=1"] },
  { name: "pinned", globs: ["*/pin*"] },
];
const PAGES = [
  { title: "Tour", url: "https://go.test/tour" },
  { title: "Spec", url: "https://docs.go.test/spec.pdf" },
  { title: "Novel", url: "http://books.test/a?b=1&utm_source=x" },
  { title: "Board", url: "https://cork.test/pinboard" },
  { title: "Mail", url: "https://ago.test/" },
];
const FILTERS = [
  ["&go", "Spec Tour"],
  ["&GO tour", "Tour"],
  ["!&go", "Board Mail Novel"],
  ["!&go !mail", "Board Novel"],
  ['&"good reads"', "Novel Spec"],
  ["&go !&good\\ reads", "Tour"],
  ["&pinned", "Board"],
  ["&rea", "Novel Spec"],
];

function found(input, tables, textOf = () => "2 days ago", wordsOf = undefined) {
  const [{ matcher }] = attempts(parseQuery(input));
  const ranking = new Ranking(tables);
  finish(search(ranking, matcher, { textOf, wordsOf, tags: TAGS }));
  const titles = Array.from(ranking.matches(), ({ table, row }) => table.item(row).title);
  return titles.sort().join(" ");
}

function historyOf(pages) {
  const index = new PageIndex([], pages.length);
  for (const page of pages) index.put({ ...page, visits: 1, lastVisit: 1 });
  finish(index.seal());
  return finish(index.tables(2)).tables;
}

const historyWords = () => `visits ${timeWords()}`;

const listed = tableOf(PAGES.map((page) => ({ ...page, id: page.url })));

test.each(FILTERS)("%s finds %s, with or without an index", (input, titles) => {
  expect([[listed], historyOf(PAGES)].map((tables) => found(input, tables))).toEqual([
    titles,
    titles,
  ]);
});

test("a label that is named like a flag finds the rows of both", () => {
  const textOf = ({ title }) => (title === "Mail" ? "pinned · muted" : "");
  expect(found("&pinned", [listed], textOf)).toBe("Board Mail");
  expect(found("!&pinned", [listed], textOf)).toBe("Novel Spec Tour");
});

test("filtering history by a label reads only the likely rows, and those only once", () => {
  const others = Array.from({ length: 300 }, (_, n) => ({
    title: "X",
    url: `https://x.test/${n}`,
  }));
  const [table] = historyOf([...PAGES, ...others]);
  const [item, fields] = [vi.fn(table.item), vi.fn(table.fields)];
  for (const input of ["&go", "!&go", "&go t", "!&go x"]) {
    const [{ matcher }] = attempts(parseQuery(input));
    finish(search(new Ranking([{ ...table, item, fields }]), matcher, { tags: TAGS }));
  }
  expect(item.mock.calls.length + fields.mock.calls.length).toBeLessThan(PAGES.length);
});

test.each(["&rea", "!&rea", "&rea spec", "&pinn", "&asleep", "&q3"])(
  "%s reads no row of history, whose annotations lack those letters",
  (input) => {
    const fields = vi.fn();
    const tables = historyOf(PAGES).map((table) => ({ ...table, fields }));
    expect(found(input, tables, undefined, historyWords)).toBe(found(input, [listed]));
    expect(fields).not.toHaveBeenCalled();
  },
);

test("a component that occurs in an annotation of history still finds its row", () => {
  const tables = historyOf(PAGES);
  const anyAge = fc.integer({ min: 0, max: 40 }).map((power) => 2 ** power);
  fc.assert(
    fc.property(anyAge, fc.nat(2000), fc.nat(20), fc.nat(8), (age, visits, from, length) => {
      const text = `${count(visits, ["visit", "visits"])} ${ago(Date.now() - age)}`;
      const input = `&"${text.slice(from, from + length).trim() || "visit"}"`;
      const textOf = () => text;
      expect(found(input, tables, textOf, historyWords)).toBe(found(input, tables, textOf));
    }),
  );
});

test("the archive finds a label's pages behind any number of newer ones", async () => {
  const archive = new Archive(new (await initSqlite()).oo1.DB());
  const newer = Array.from({ length: 50 }, (_, n) => ({
    title: "Tour",
    url: `https://x.test/${n}`,
  }));
  archive.addVisits([...PAGES, ...newer].map((page, n) => ({ ...page, visits: [1e12 + n * 1e6] })));
  const tags = [...TAGS, { name: "x", globs: ["x.test"] }];
  const titles = (input) =>
    searchArchive(archive.database, { query: parseQuery(input), tags, limit: 10, isLoose: true })
      .pages.map(({ title }) => title)
      .sort()
      .join(" ");
  expect(["&go", "tour &go", '&"good reads"', "&pinned", "!&x !&go"].map(titles)).toEqual([
    "Spec Tour",
    "Tour",
    "Novel Spec",
    "Board",
    "Board Mail Novel",
  ]);
});
