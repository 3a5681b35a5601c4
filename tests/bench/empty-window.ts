/** The floor for the floating window: an extension that opens a window of its size, with rows already in the page. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";

export const EMPTY_WINDOW_KEY = "alt+y";

export function writeEmptyWindow(folder, screen, isForFirefox = false) {
  const height = 425;
  const bounds = { left: 0, top: screen.height - height, width: screen.width, height };
  const row = "<p>A row that is already in the page, with enough words to count as text";
  const files = {
    "manifest.json": JSON.stringify({
      manifest_version: 3,
      name: "Empty window",
      version: "1",
      background: isForFirefox ? { scripts: ["worker.js"] } : { service_worker: "worker.js" },
      ...(isForFirefox && { browser_specific_settings: { gecko: { id: "empty@example.test" } } }),
      commands: { open: { suggested_key: { default: "Alt+Y" }, description: "Open" } },
    }),
    "worker.js": `chrome.commands.onCommand.addListener(() =>
      chrome.windows.create(${JSON.stringify({ url: "page.html", type: "popup", ...bounds })}));`,
    "page.html": `<!doctype html>${row.repeat(11)}<script src="page.js"></script>`,
    "page.js": "onkeydown = ({ key }) => { if (key === 'Escape') close(); };",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}
