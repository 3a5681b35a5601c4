import { expect, test } from "vitest";
import { withContents } from "../../src/completion/candidate";
import { open, sourceOf } from "./made-up";

const pages = ["Tiles", "Taps", "Ovens", "Sinks"].map((title) => ({
  title,
  url: `https://shop.test/${title}`,
  context: "Kitchen",
}));
const holding = (id, as = "detail", held = pages) =>
  withContents({ id, title: "Kitchen" }, { pages: held, as });
const firstRowOf = async (rows) => (await open([sourceOf("saved", rows)]).ask("")).rows[0];

test("a name leaves its pages to the rows below it, and otherwise to the pane", async () => {
  expect(await firstRowOf([holding("name"), ...pages])).toMatchObject({
    subtitle: undefined,
    inside: { isListed: true },
  });
  const others = Array.from({ length: 14 }, (_, n) => `Other ${n}`);
  for (const below of [[], pages.slice(0, 2), [...others, ...pages]])
    expect(await firstRowOf([holding("name"), ...below])).toMatchObject({
      subtitle: { text: "Tiles · Taps · Ovens · Sinks" },
      repeatsPane: true,
      inside: { isListed: false, total: 4 },
    });
});

test("two versions of a name keep their panes, and a row without a name keeps its titles", async () => {
  const versions = await firstRowOf([holding("as left"), holding("as saved"), ...pages]);
  expect(versions.inside.isListed).toBe(false);
  expect(await firstRowOf([holding("window", "title"), ...pages])).toMatchObject({
    subtitle: { text: "Taps · Ovens · Sinks" },
    repeatsPane: undefined,
    inside: { isListed: false },
  });
});

test("the pages in the pane have the icons of their rows", async () => {
  const icon = { glyph: "link", image: "data:image/png;base64,AAAA" };
  const { inside } = await firstRowOf([holding("group", "detail", [{ ...pages[0], icon }])]);
  expect(inside.pages).toEqual([{ title: "Tiles", url: pages[0].url, icon }]);
});

test("a row is told from a twin that the first screen has no room for", async () => {
  const twin = (id) => ({ id, title: "Overview", url: `https://metrics.test/${id}` });
  const between = Array.from({ length: 15 }, (_, n) => `Other ${n}`);
  const { subtitle, distinct } = await firstRowOf([twin("live"), ...between, twin("staging")]);
  expect(distinct.map((range) => subtitle.text.slice(...range))).toEqual(["live"]);
});

test("a page that is titled with its address shows it once", async () => {
  const notes = { id: "notes", title: "files.test/notes.txt", url: "https://files.test/notes.txt" };
  expect(await firstRowOf([notes])).toMatchObject({
    title: { text: notes.title },
    subtitle: undefined,
    hasAddress: false,
  });
});

test("a row with separate titles matches only words that one of them has", async () => {
  const held = ["Inbox", "Dark charts", "Syntax modes"].map((title) => ({ title }));
  const closed = withContents(
    { id: "window", title: "", hasSeparateTitles: true },
    { pages: held, as: "title" },
  );
  const matches = async (input) =>
    (await open([sourceOf("closed", [closed])]).ask(input)).rows.some(
      ({ id, isPartial }) => id === "window" && !isPartial,
    );
  for (const input of ["inbox", "charts dark", "syntax !recipe", "!recipe"])
    expect(await matches(input), input).toBe(true);
  for (const input of ["dark mode", "inbox charts", "syntax !dark"])
    expect(await matches(input), input).toBe(false);
});
