import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { PageIndex } from "../../src/match/history/page-index";
import { buildSegment, pageAt, SEGMENT } from "../../src/match/history/segment";
import { tableIndexedLater } from "../../src/match/index/late-index";
import { pack, unpack } from "../../src/match/index/packing";
import { pageKey } from "../../src/match/page-key";
import { parseQuery } from "../../src/match/query";
import { tableOf } from "../../src/match/table";
import { DAY } from "../../src/match/weights";
import type { Work } from "../../src/match/work";
import { until } from "../rig/until";
import { query, text, url } from "./arbitraries";
import { attempts, matchesIn } from "./finding";
import { finish } from "./finish";

const NOW = 100 * DAY;
const SEGMENT_ROWS = 4;

const title = fc.oneof(
  { arbitrary: text, weight: 9 },
  { arbitrary: text.map((tail) => `${"ab ".repeat(84)}${tail}`), weight: 1 },
);
const visit = fc.record({ title, visits: fc.integer({ min: 1, max: 9 }), lastVisit: fc.nat(NOW) });
const step = fc.oneof(
  { arbitrary: fc.record({ put: fc.nat(), visit }), weight: 6 },
  { arbitrary: fc.record({ remove: fc.nat() }), weight: 2 },
  { arbitrary: fc.record({ start: fc.constantFrom("seal", "sealFull", "purge") }), weight: 2 },
  { arbitrary: fc.record({ advance: fc.nat(12) }), weight: 2 },
  { arbitrary: fc.constant({ reload: true }), weight: 1 },
);
const story = fc.record({
  urls: fc.array(url, { minLength: 1, maxLength: 14, size: "max" }),
  steps: fc.array(step, { maxLength: 50, size: "max" }),
});

/** Pages come and go while segments are half built. `check` sees every state on the way. */
async function play({ urls, steps }, check) {
  const pages = new Map();
  let index = new PageIndex([], SEGMENT_ROWS);
  let work: Work | undefined;
  for (const one of steps) {
    const address = urls[(one.put ?? one.remove ?? 0) % urls.length];
    if ("put" in one) {
      pages.set(address, { url: address, ...one.visit });
      index.put(pages.get(address));
    } else if ("remove" in one) {
      pages.delete(address);
      index.remove(address);
    } else if (one.start) work ??= index[one.start]();
    else if (one.reload) {
      if (work) finish(work);
      work = undefined;
      finish(index.seal());
      finish(index.purge());
      const stored = await Promise.all(index.segments.map((one) => unpack(SEGMENT, pack(one))));
      index = new PageIndex(stored, SEGMENT_ROWS);
    } else for (let n = 0; n < one.advance; n++) if (work?.next().done) work = undefined;
    check?.(index, pages);
  }
  if (work) finish(work);
  return { index, pages };
}

/** Each match with the quality of its match. Priors depend on the page's other spellings. */
const summary = (matches) =>
  matches.map(({ url, title, quality }) => `${url} ${title} ${quality.toFixed(3)}`).sort();

function expectSameAsScan(index, pages, input) {
  const plain = tableOf(Array.from(pages.values(), (page) => ({ ...page, id: page.url })));
  const { tables } = finish(index.tables(NOW));
  for (const { matcher } of attempts(parseQuery(input)))
    expect(summary(matchesIn(tables, matcher))).toEqual(summary(matchesIn([plain], matcher)));
}

test("the index holds the same pages as a plain list, after every change", async () => {
  await fc.assert(
    fc.asyncProperty(story, async (told) => {
      await play(told, (index, pages) => {
        expect(index.size).toBe(pages.size);
        expectSameAsScan(index, pages, "a");
      });
    }),
    { numRuns: 150 },
  );
});

test("the index gives the rows and scores of a plain scan, in every style, letter by letter", async () => {
  await fc.assert(
    fc.asyncProperty(
      story,
      fc.array(query, { minLength: 4, maxLength: 4 }),
      async (told, inputs) => {
        const { index, pages } = await play(told);
        finish(index.seal());
        for (const input of inputs)
          for (let typed = 1; typed <= input.length; typed++)
            expectSameAsScan(index, pages, input.slice(0, typed));
      },
    ),
    { numRuns: 150 },
  );
});

test("after a purge no segment holds a deleted page", async () => {
  await fc.assert(
    fc.asyncProperty(story, async (told) => {
      const { index, pages } = await play(told);
      finish(index.purge());
      const live = new Set(Array.from(pages.keys(), pageKey));
      const kept = index.segments.flatMap(({ keys }) => [...keys]);
      expect(kept.filter((key) => !live.has(key))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test("a stored segment with a column missing or cut short is refused", () => {
  const page = { url: "https://a.test/", title: "One two", visits: 1, lastVisit: 0 };
  const segment = finish(buildSegment([page, { ...page, url: "https://b.test/", title: "Два" }]));
  const isSegment = (one) => v.is(SEGMENT, one);
  expect(isSegment(segment)).toBe(true);
  const damaged = (record) =>
    Object.entries(record).flatMap(([name, column]) => [
      { ...record, [name]: undefined },
      { ...record, [name]: column.slice?.(0, -1) },
    ]);
  const { vocabularies, ...ofWords } = segment.words;
  const all = [
    ...damaged(segment),
    ...[
      ...damaged(ofWords).map((some) => ({ ...some, vocabularies })),
      ...damaged(vocabularies[0]).map((one) => ({ ...ofWords, vocabularies: [one] })),
    ].map((words) => ({ ...segment, words })),
  ];
  expect(all.filter(isSegment)).toEqual([]);
});

test("a stored segment keeps its titles apart, whatever they hold", async () => {
  const titles = ["\ufeffmarked", "half \ud83c", "\udf89 half", "plain"];
  for (const first of titles.keys()) {
    const pages = titles.map((_, n) => ({ url: `a:${n}`, title: titles.at(n - first) }));
    const stored = await unpack(SEGMENT, pack(finish(buildSegment(pages))));
    expect(
      pages
        .map((_, row) => pageAt(stored, row))
        .map(({ url, title }) => `${url} ${title}`)
        .sort(),
    ).toEqual(pages.map(({ url, title }) => `${url} ${title.toWellFormed()}`));
  }
  expect(await unpack(SEGMENT, { urls: "garbage" })).toBeUndefined();
});

test("pairs are found far into a word, and among more words than one vocabulary holds", () => {
  const titles = Array.from({ length: 400 }, (_, row) =>
    Array.from({ length: 200 }, (_, n) => `w${(row * 200 + n).toString(36)}`).join(" "),
  );
  const far = [60, 63, 64, 70].map((length) => `${"x".repeat(length)}Zq`);
  const pages = [...titles, ...far].map((title, n) => ({
    url: `a:${n}`,
    title,
    visits: 1,
    lastVisit: 0,
  }));
  const segment = finish(buildSegment(pages));
  expect(segment.words.vocabularies.length).toBe(2);
  for (const input of ["zq", "zq xx", "wzz", "w1"])
    expectSameAsScan(new PageIndex([segment]), pages, input);
});

test("a table gives the same rows before and after it gets its index", async () => {
  const table = tableIndexedLater(["GitHub", "A hub", "Tab"].map((id) => ({ id, title: id })));
  const [{ matcher }] = attempts(parseQuery("hub"));
  const scanned = matchesIn([table], matcher);
  await until("the index", () => table.words());
  expect([matchesIn([table], matcher), scanned.length]).toEqual([scanned, 2]);
});

test("page keys stay as they are, since stored data holds them", () => {
  expect(pageKey("https://example.com/")).toMatchInlineSnapshot(`7655780848177165`);
});
