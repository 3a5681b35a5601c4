/** Another keyboard extension, which works as Vimium does: letters are its commands unless a field has the focus. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";

function takeLetters() {
  const focused = (root = document) =>
    root.activeElement?.shadowRoot ? focused(root.activeElement.shadowRoot) : root.activeElement;
  const take = (event) => {
    const field = focused()?.matches(":read-write") ? focused() : undefined;
    const isCommand = field ? event.key === "Escape" : /^[a-z]$/i.test(event.key);
    if (!isCommand || event.altKey || event.ctrlKey) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    field?.blur();
  };
  addEventListener("keydown", take, true);
}

export function writeLetterCommands(folder) {
  const script = {
    matches: ["<all_urls>"],
    js: ["letters.js"],
    run_at: "document_start",
    all_frames: true,
    match_about_blank: true,
  };
  const manifest = {
    manifest_version: 3,
    name: "Letters",
    version: "1",
    content_scripts: [script],
  };
  writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));
  writeFileSync(join(folder, "letters.js"), `(${takeLetters})();`);
  return folder;
}
