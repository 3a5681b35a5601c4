import { expect, test } from "vitest";
import { listOfActions } from "../../src/actions/action-list";
import { open, titles } from "./made-up";

const actionsIn = (group, all) =>
  all.map((title) => ({ name: title, title, icon: "arrow", group }));
const ACTIONS = [
  ...actionsIn("Open", ["Open here", "Open in a new window", "Duplicate"]),
  ...actionsIn("Organize", ["Move to a window", "Bookmark", "Put away"]),
  ...actionsIn("Copy", ["Copy URL", "Copy Markdown link"]),
  ...actionsIn("Most used", ["Close", "Reload"]),
];
const menuOf = (actions) =>
  open([{ name: "actions", title: "Actions", items: () => listOfActions(actions, String) }]);
const headers = ({ groups }) => groups.map(({ title }) => title);

test("many actions are listed under headers, the most used first", async () => {
  const view = await menuOf(ACTIONS).ask("");
  expect(headers(view)).toEqual(["Most used", "Copy", "Organize", "Open"]);
  expect(titles(view).slice(0, 3)).toEqual(["Close", "Reload", "Copy URL"]);
});

test("a few keep that order under one header", async () => {
  const view = await menuOf(ACTIONS.slice(-3)).ask("");
  expect([headers(view), titles(view)]).toEqual([
    ["Actions"],
    ["Close", "Reload", "Copy Markdown link"],
  ]);
});

test.for([
  ["o", "Open here"],
  ["d", "Duplicate"],
  ["p", "Put away"],
  ["mark", "Copy Markdown link"],
])("the best match for %j is first, whatever its group", async ([input, first]) => {
  expect(titles(await menuOf(ACTIONS).ask(input))[0]).toBe(first);
});
