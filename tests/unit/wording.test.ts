import * as v from "valibot";
import { expect, test } from "vitest";
import { ago, count, quoted, TABS } from "../../src/completion/format";
import { reasonOf } from "../../src/completion/outcome";
import { markdownLink, markdownList } from "../../src/features/copy/markdown";
import { DAY } from "../../src/match/weights";

const NOW = Date.UTC(2026, 5, 15, 12);

test.each([
  [-5000, /^just now$/],
  [59_999, /^just now$/],
  [60_000, /^1 ?m\D* ago$/],
  [DAY - 1, /^23 ?h\D* ago$/],
  [99 * DAY, /^99 ?d\D* ago$/],
  [365 * DAY, /^Jun 2025$/],
])("%d ms ago", (age, text) => {
  expect(ago(NOW - age, NOW)).toMatch(text);
});

test("counts agree with their nouns", () => {
  expect([0, 1, 1200].map((n) => count(n, TABS))).toEqual(["0 tabs", "1 tab", "1,200 tabs"]);
});

test("a quoted title is short and whole, and the URL stands in for none", () => {
  expect(quoted({ title: "", url: "about:blank" })).toBe("“about:blank”");
  expect(quoted({ title: "😀".repeat(50) })).toMatch(/^“(?:😀){19}…”$/);
});

test.each([
  [
    "a](b) *c* <i> `d` \\",
    "https://a.test/",
    "[a\\](b) \\*c\\* \\<i\\> \\`d\\` \\\\](https://a.test/)",
  ],
  ["two\n# lines", "https://a.test/", "[two # lines](https://a.test/)"],
  ["x", "https://a.test/a_(b)?c&amp;d&e", "[x](https://a.test/a_\\(b\\)?c\\&amp;d&e)"],
  ["x", "data:,a <b>", "[x](data:,a%20%3Cb%3E)"],
  [" ", "https://www.a.test/", "[a.test/](https://www.a.test/)"],
])("Markdown for %j at %s", (title, url, link) => {
  expect(markdownLink({ title, url })).toBe(link);
  expect(markdownList([{ title, url }])).toBe(`- ${link}\n`);
});

test.each([
  ["No tab with id: 12.", "That tab has been closed."],
  ["Invalid tab ID: 12", "That tab has been closed."],
  ["No window with id: 3.", "That window has been closed."],
  ["Can't find bookmark for id.", "That bookmark has been deleted."],
  ["Resource::kQuotaBytes quota exceeded", "The browser’s storage quota is used up."],
  ["The page has unsaved work.", "The page has unsaved work."],
])("the error %j reaches the user as %j", (raw, plain) => {
  expect(reasonOf(new Error(raw))).toBe(plain);
});

test("a schema's own wording does not reach the user", () => {
  expect(reasonOf(new v.ValiError(v.safeParse(v.object({}), null).issues))).toBe(
    "The stored data is damaged.",
  );
});
