import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { copyOfSource, LIST } from "../rig/source-copy";

test("the list names every folder of features, and nothing else", () => {
  const folders = readdirSync("src/features").filter((name) => !name.includes("."));
  const listed = Array.from(
    readFileSync(LIST, "utf8").matchAll(/^ {2}"(.+)",$/gm),
    ([, name]) => name,
  );
  expect(listed.sort()).toEqual(folders.sort());
});

test("the linter refuses an import against the direction, or into another feature", () => {
  const { folder, run } = copyOfSource();
  const imports = {
    "match/bad.ts": "../completion/source",
    "completion/bad.ts": "./engine/search",
    "completion/engine/bad.ts": "../../platform/browser",
    "platform/tabs/bad.ts": "../../preview/pictures",
    "actions/bad.ts": "../features",
    "features/groups/bad.ts": "../tabs/sources",
    "features/tabs/bad.ts": "../../background/origin",
    "features/tabs/settings.ts": "../../platform/browser",
    "features/tabs/section.tsx": "./sources",
    "background/surfaces/bad.ts": "../../features/history",
    "popup/model/bad.ts": "../../platform/browser",
  };
  for (const [file, from] of Object.entries(imports))
    writeFileSync(join(folder, "src", file), `export * from "${from}";\n`);
  const { stdout } = run(
    "@biomejs/biome/bin/biome",
    "lint",
    "--vcs-enabled=false",
    "--reporter=github",
    "src",
  );
  const refused = Array.from(
    stdout.matchAll(/noRestrictedImports,file=.*?src.(.+?),/g),
    ([, file]) => file.replaceAll("\\", "/"),
  );
  expect(refused.sort()).toEqual(Object.keys(imports).sort());
});

test("the commands for the current tab name no other feature", () => {
  const code = readFileSync("src/features/this-tab/index.ts", "utf8");
  expect(readdirSync("src/features").filter((name) => code.includes(`"${name}"`))).toEqual([]);
});
