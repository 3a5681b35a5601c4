import { expect, test } from "vitest";
import { commandsNamedBy } from "../../src/features/commands/clear-match";
import { open, sourceOf, titles } from "./made-up";

const COMMANDS = [
  { id: "close-duplicates", title: "Close duplicate tabs" },
  { id: "tab:close", title: "Close (this tab)" },
  { id: "settings", title: "Settings" },
  { id: "theme", title: "Choose a theme" },
  { id: "browser-extensions", title: "Open the browser’s extensions" },
  { id: "go-up", title: "Go up one level" },
  { id: "lines", title: "Search the page" },
];

test.each([
  ["close dup", ["close-duplicates"]],
  ["dup close", ["close-duplicates"]],
  ["Close", ["close-duplicates", "tab:close"]],
  ["close this tab", ["tab:close"]],
  ["go up", ["go-up"]],
  ["go", []],
  ["sett", ["settings"]],
  ["theme", ["theme"]],
  ["extensions", ["browser-extensions"]],
  ...[
    "c",
    "cl",
    "cl du",
    "clsoe",
    "the",
    "page",
    "tab",
    "close the door",
    "!close",
    "close.org",
  ].map((input) => [input, []]),
])("“%s” names %j", (input, ids) => {
  expect(COMMANDS.filter(commandsNamedBy(input)).map(({ id }) => id)).toEqual(ids);
});

test("a command's own name rates above the same name behind a prefix", () => {
  const rate = commandsNamedBy("put away");
  expect(rate({ id: "put-away", title: "Put this window away" })).toBeGreaterThan(
    rate({ id: "tab:put-away", title: "Put away (this tab)" }),
  );
});

test("a command stands below the pages that match, before those that are only close, and is not marked with all", async () => {
  const narrow = { key: ">", hidden: true };
  const { ask, completion } = open([
    sourceOf("commands", COMMANDS, { narrow, namedBy: commandsNamedBy }),
    sourceOf("pages", ["Mail settings", "Thyme"]),
  ]);
  expect(titles(await ask(""))).toEqual(["Mail settings", "Thyme"]);
  expect(titles(await ask("theme"))).toEqual(["Choose a theme"]);
  expect(titles(await ask("close"))).toEqual(["Close (this tab)", "Close duplicate tabs"]);
  expect(titles(await ask("settings"))).toEqual(["Mail settings", "Settings"]);
  expect((await completion.matches()).map(({ target }) => target.title)).toEqual(["Mail settings"]);
});
