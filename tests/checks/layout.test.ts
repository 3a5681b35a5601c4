import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { withRig } from "../rig/fixtures";
import { SettingsPage } from "../rig/settings-page";

const LIST = "src/features/index.ts";

/** A copy of the source, and a function that runs one of the project's tools in it. */
function copyOfSource() {
  const folder = mkdtempSync(join(tmpdir(), "minibuffer-layout-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ["src", "tsconfig.json", "biome.json", "biome.layers.json", ".gitignore"])
    cpSync(name, join(folder, name), { recursive: true });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  const run = (script, ...args) =>
    spawnSync(process.execPath, [resolve("node_modules", script), ...args], {
      cwd: folder,
      encoding: "utf8",
    });
  return { folder, run };
}

test("the list names every folder of features, and nothing else", () => {
  const folders = readdirSync("src/features").filter((name) => !name.includes("."));
  const listed = Array.from(
    readFileSync(LIST, "utf8").matchAll(/^ {2}"(.+)",$/gm),
    ([, name]) => name,
  );
  expect(listed.sort()).toEqual(folders.sort());
});

test("without downloads, page text and registers, the rest compiles, builds and runs", async () => {
  const { folder, run } = copyOfSource();
  for (const name of ["public", "scripts", "package.json", "package-lock.json", "vite.config.ts"])
    cpSync(name, join(folder, name), { recursive: true });
  // With an old lock file, the build does not reinstall the packages, which the copy shares.
  utimesSync(join(folder, "package-lock.json"), 0, 0);
  let list = readFileSync(LIST, "utf8");
  for (const name of ["downloads", "page-text", "registers"]) {
    rmSync(join(folder, "src/features", name), { recursive: true });
    list = list.replace(`  "${name}",\n`, "");
  }
  writeFileSync(join(folder, LIST), list);
  const manifest = JSON.parse(readFileSync("manifest.json", "utf8"));
  delete manifest.commands.registers;
  delete manifest.commands["store-page"];
  manifest.optional_permissions = ["readingList"];
  manifest.permissions = manifest.permissions.filter((name) => name !== "offscreen");
  writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));

  expect(run("typescript/bin/tsc")).toMatchObject({ status: 0, stdout: "" });
  expect(run(join(folder, "scripts/build.js"))).toMatchObject({ status: 0, stderr: "" });
  const extension = join(folder, "dist/chrome");
  expect(readdirSync(join(extension, "assets")).join()).not.toMatch(/sqlite/);

  await withRig({ extension }, async (rig) => {
    await rig.openTabs(["Walrus"]);
    const prompt = await rig.promptInTab();
    await expect.poll(() => prompt.text("main")).toMatch(/Walrus/);
    const settings = await SettingsPage.open(rig);
    await settings.enter("exclusions", { Pattern: "a.test" });
    const backup = await settings.ask("backup");
    expect(backup).toEqual({ settings: expect.objectContaining({ exclusions: ["a.test"] }) });
    expect(backup.settings).not.toHaveProperty("rememberText");
    const text = await settings.page.evaluate(() => document.body.textContent);
    expect(text).toMatch(/Site searches/);
    expect(text).not.toMatch(/page text|register|download/i);
  });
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
