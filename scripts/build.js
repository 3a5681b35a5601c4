/** Builds dist/chrome, and from it dist/firefox. */

import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { firefoxManifest } from "./firefox-manifest.js";
import { installDependencies, ROOT } from "./system.js";

installDependencies();
const { build } = await import("vite");
await build({ root: ROOT, logLevel: "warn" });

const [chrome, firefox] = ["chrome", "firefox"].map((name) => join(ROOT, "dist", name));
const manifest = JSON.parse(readFileSync(join(chrome, "manifest.json"), "utf8"));
rmSync(firefox, { recursive: true, force: true });
cpSync(chrome, firefox, { recursive: true });
writeFileSync(join(firefox, "manifest.json"), JSON.stringify(firefoxManifest(manifest), null, 2));
console.log("Built dist/chrome and dist/firefox.");
