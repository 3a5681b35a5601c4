/** The checks that other tests rely on notice what they should. */

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { beginStep, isCurrent } from "../../scripts/sources.js";
import { storedNames } from "../rig/stored-names";

test.for([
  'new Stored<number>({ key: "x", version: 1, area: "local" })',
  'const key = "x"; new Stored({ ...common, key })',
  'const NAME = "x"; localStorage.setItem(NAME, "")',
])("the stored name is found in: %s", (code) => {
  expect(storedNames("src/a.ts", code)).toEqual(["x"]);
});

test.for([
  "new Stored(format)",
  'new Stored({ key: "x", ...other })',
  "(key: string) => new Stored({ key })",
  'import { Stored as Kept } from "./stored"',
  "class Kept extends Stored<number> {}",
  "browser.storage.local.set({ x: 1 })",
  "const { local } = browser.storage",
  'localStorage.x = ""',
])("a store with no plain name is refused: %s", (code) => {
  expect(() => storedNames("src/a.ts", code)).toThrow(/not plain/);
});

test("dist is stale after a change, a removal, or a step that did not end", () => {
  const root = mkdtempSync(join(tmpdir(), "minibuffer-stamps-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const name of ["src", "docs", "dist"]) mkdirSync(join(root, name));
  const currentAfter = (change) => {
    for (const step of ["build", "package"]) beginStep(step, root)();
    change();
    return ["build", "package"].filter((step) => isCurrent(step, root));
  };
  const write = (file, text) => () => writeFileSync(join(root, file), text);
  expect(currentAfter(write("src/a.ts", "1"))).toEqual([]);
  expect(currentAfter(write("src/a.ts", "1"))).toEqual(["build", "package"]);
  expect(currentAfter(write("src/a.ts", "2"))).toEqual([]);
  expect(currentAfter(() => rmSync(join(root, "src/a.ts")))).toEqual([]);
  expect(currentAfter(write("docs/a.md", "1"))).toEqual(["build"]);
  expect(currentAfter(() => beginStep("build", root))).toEqual(["package"]);
});
