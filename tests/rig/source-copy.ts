import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const LIST = "src/features/index.ts";

/** A copy of the source, and a function that runs one of the project's tools in it. */
export function copyOfSource() {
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
