/** Writes a zip of each build, as the stores take them. */

import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { ROOT } from "./system.js";

await import("./build.js");
const { zipSync } = await import("fflate");

/** Fixed, so that the same source gives the same bytes. */
const TIME = new Date(2020, 0, 1);

for (const browser of ["chrome", "firefox"]) {
  const folder = join(ROOT, "dist", browser);
  const files = readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort()
    .map((name) => [name.replaceAll(sep, "/"), readFileSync(join(folder, name))]);
  const { version } = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));
  const zip = `dist/minibuffer-${version}-${browser}.zip`;
  const all = { ...Object.fromEntries(files), LICENSE: readFileSync(join(ROOT, "LICENSE")) };
  writeFileSync(join(ROOT, zip), zipSync(all, { level: 9, mtime: TIME }));
  console.log(`Wrote ${zip}.`);
}
