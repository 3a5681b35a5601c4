import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { stored } from "../rig/stored-data";

test("a site's search is learned from history, bookmarks and forms, and forgotten with the site", async ({
  real: rig,
}) => {
  const fixture = JSON.parse(readFileSync("tests/formats/4/search-forms.json", "utf8"));
  await rig.chrome((items) => chrome.storage.local.set(items), fixture);
  await rig.stopWorker();
  const page = (title, path) => rig.site.page(title, { host: "seedshop.test", path });
  const searches = await rig.visit(
    ["tulips", "roses"].map((word) => page(`${word} – Seeds`, `/l?zt=${word}&sid=77`)),
  );
  const { origin } = new URL(searches[0]);
  await rig.bookmark("Lexicon", "https://lexicon.test/define/%s");
  await rig.configure({
    siteSearches: [{ name: "Atlas", key: "h", template: "https://atlas.test/?q=%s" }],
  });
  const body = "<form role=search action=/go><input name=w><input type=hidden name=csrf value=1>";
  const shed = rig.site.page("Shed", { host: "toolshed.test", body });
  await rig.startWith([shed]);
  await rig.floating();
  await expect.poll(() => stored(rig)).toContain("/go?w=%s");
  await rig.desktop.key("Escape");
  await rig.closed();

  const prompt = await rig.promptInTab();
  const first = async (input) => (await (await prompt.search(input)).rows())[0];
  const pinned = () =>
    prompt.page.$$eval(".pinned [role=option]", (rows) =>
      rows.map((row) => row.dataset.url ?? "web"),
    );
  expect(await first("seedshop sweet peas")).toMatchObject({
    title: `Search ${new URL(origin).host} for “sweet peas”`,
    url: `${origin}/l?zt=sweet%20peas`,
  });
  expect((await first("seedshop roses")).url).toBe(searches[1]);
  expect(await pinned()).toEqual([`${origin}/l?zt=roses`, "web"]);
  expect((await first("seed sweet peas")).title).toMatch(/^Search the web/);
  expect((await first("lexicon quoin")).url).toBe("https://lexicon.test/define/quoin");
  expect((await first("bulbs iris")).url).toBe("https://bulbs.test/find?lang=en&w=iris");
  expect((await first("toolshed rake")).url).toBe(new URL("/go?w=rake", shed).href);

  await rig.chrome((url) => chrome.history.deleteUrl({ url }), shed);
  await expect.poll(() => stored(rig)).not.toContain("/go?w=%s");
  await prompt.search("seedshop roses");
  await prompt.act("search-site");
  await expect.poll(() => prompt.label()).toContain("seedshop.test");
  await (await prompt.type("kale")).press("Enter");
  await expect.poll(() => rig.site.requests).toContain("/l?zt=kale");

  const shared = await rig.promptInTab();
  expect((await (await shared.type("h roses")).rows())[0].url).toBe(searches[1]);
  expect(await shared.text(".pinned .title")).toBe("Search Atlas for “roses”");

  const siteSearches = [{ name: "Seeds", key: "se", template: `${origin}/own?q=%s` }];
  await rig.configure({ siteSearches });
  const keyed = await (await rig.promptInTab()).type("se ");
  expect(await keyed.text("main")).toMatch(/type what to search/);
  expect(await (await keyed.type("tulips")).titles()).toEqual([
    "Search Seeds for “tulips”",
    "tulips – Seeds",
  ]);
  expect(await keyed.text("main")).not.toMatch(/type what to search/);

  await rig.configure({ siteSearches: [], exclusions: ["seedshop.test"] });
  const hiding = await (await rig.promptInTab()).search("seedshop sweet peas");
  expect(await hiding.titles("typed")).toEqual(["Search the web for “seedshop sweet peas”"]);
});
