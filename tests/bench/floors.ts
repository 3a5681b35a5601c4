/** The floors for the surfaces: extensions that do the least that shows some rows in a window or in a frame. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";

export const FLOOR_KEY = "alt+y";
const HEIGHT = 425;

function writeFloor(folder, onShortcut, onEscape, manifest) {
  const row = "<p>A row that is already in the page, with enough words to count as text";
  const files = {
    "manifest.json": JSON.stringify({
      manifest_version: 3,
      name: "Floor",
      version: "1",
      background: { service_worker: "worker.js" },
      commands: { open: { suggested_key: { default: "Alt+Y" }, description: "Open" } },
      ...manifest,
    }),
    "worker.js": `chrome.commands.onCommand.addListener((_, tab) => ${onShortcut});`,
    "page.html": `<!doctype html><body bgcolor="white">${row.repeat(11)}<script src="page.js"></script>`,
    "page.js": `onkeydown = ({ key }) => { if (key === "Escape") ${onEscape}; };`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

export function writeEmptyWindow(folder, { width, height }, isForFirefox = false) {
  const bounds = { left: 0, top: height - HEIGHT, width, height: HEIGHT };
  const creation = JSON.stringify({ url: "page.html", type: "popup", ...bounds });
  const forFirefox = isForFirefox && {
    background: { scripts: ["worker.js"] },
    browser_specific_settings: { gecko: { id: "floor@example.test" } },
  };
  return writeFloor(folder, `chrome.windows.create(${creation})`, "close()", forFirefox);
}

export function writeBareFrame(folder) {
  const mount = `() => {
    const frame = Object.assign(document.createElement("iframe"), { src: chrome.runtime.getURL("page.html") });
    frame.style.cssText = "position:fixed;left:0;bottom:0;width:100%;height:${HEIGHT}px;border:0";
    document.body.append(frame);
    addEventListener("keydown", ({ key }) => key === "Escape" && frame.remove());
  }`;
  const injection = `chrome.scripting.executeScript({ target: { tabId: tab.id }, func: ${mount} })`;
  return writeFloor(folder, injection, "close()", {
    permissions: ["activeTab", "scripting"],
    web_accessible_resources: [{ resources: ["page.html"], matches: ["<all_urls>"] }],
  });
}
