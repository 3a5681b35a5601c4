/** An http page is not a secure context. In Firefox, neither is the extension's frame inside it. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** The scripts that run in web pages, or in a frame of one. */
const ENTRY = /^src\/(?:popup\/(?:overlay|early)|page\/.+|features\/.+\/watcher)\.ts$/;

const NEEDS_SECURE_CONTEXT =
  /\bcrypto\.(?:randomUUID|subtle)|\bnavigator\.(?:clipboard|locks|storage|keyboard|serviceWorker|userAgentData|deviceMemory|share|wakeLock)\b|\bcaches\.|\bClipboardItem\b|\bshow\w+Picker\b/g;

/** Adds a file to `found`, with every file of ours that it imports for more than types. */
function addWithImports(file, found) {
  if (found.has(file)) return;
  const code = readFileSync(file, "utf8").replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*/gm, "");
  found.set(file, code);
  for (const [, path] of code.matchAll(/^(?:import|export) (?!type )[^;]*?"(\.[^"?]*)";/gm)) {
    const base = join(dirname(file), path);
    const imported = [`${base}.ts`, `${base}.tsx`, join(base, "index.ts")].find(existsSync);
    if (imported) addWithImports(imported, found);
  }
}

test("code that runs in web pages needs no secure context", () => {
  const found = new Map();
  for (const name of readdirSync("src", { recursive: true, encoding: "utf8" })) {
    const file = join("src", name);
    if (ENTRY.test(file.replaceAll("\\", "/"))) addWithImports(file, found);
  }
  const uses = [...found].flatMap(([file, code]) =>
    (code.match(NEEDS_SECURE_CONTEXT) ?? []).map((api) => `${file.replaceAll("\\", "/")}: ${api}`),
  );
  // `writeClipboard` copies by `execCommand` where the clipboard API is missing.
  expect(uses).toEqual([
    "src/page/clipboard.ts: navigator.clipboard",
    "src/page/clipboard.ts: ClipboardItem",
  ]);
});
