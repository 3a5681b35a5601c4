import { expect, test, vi } from "vitest";
import { targetsOf } from "../../src/actions/intent-call";
import { open, sourceOf } from "./made-up";

test("an action searches again only for marks from a list that is no longer on show", async () => {
  const pages = ["Harbour", "Kiln"].map((title) => ({ title, url: `https://a.test/${title}` }));
  const { ask, completion } = open([sourceOf("history", pages, { pages: { precedence: 3 } })]);
  const searchFor = vi.spyOn(completion, "searchFor");
  const marked = [];
  for (const input of ["harbour", "kiln"]) {
    const [{ source, category, id }] = (await ask(input)).rows;
    marked.push({ source, category, id, listedFor: { input, opened: [] } });
  }
  const targets = await targetsOf({ completion, input: "kiln", marked });
  expect(targets.map(({ title }) => title)).toEqual(["Harbour", "Kiln"]);
  expect(searchFor.mock.calls.map(([{ input }]) => input)).toEqual(["harbour"]);
});
