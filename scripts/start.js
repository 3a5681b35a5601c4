/** Builds, and opens a browser with the extension and some sample pages, in a profile that is thrown away. */

import { once } from "node:events";
import { EXTENSION, launchChromium } from "./chromium.js";
import { FIREFOX_EXTENSION, FIREFOX_ORIGIN, launchFirefox, pageAt } from "./firefox.js";
import { openSamples, serveSamples } from "./samples.js";
import { fail } from "./system.js";

const WELCOME = "/src/options/welcome.html";
const firefox = process.argv.includes("--firefox");

async function launch() {
  if (firefox) {
    const browser = await launchFirefox({ headless: false });
    return { browser, welcome: await pageAt(browser, FIREFOX_ORIGIN + WELCOME) };
  }
  const { browser } = await launchChromium({ headless: false });
  const target = await browser.waitForTarget((one) => one.url().endsWith(WELCOME));
  return { browser, welcome: await target.page() };
}

await import("./build.js");

const { DISPLAY, WAYLAND_DISPLAY } = process.env;
const byHand = firefox
  ? `open about:debugging, choose This Firefox and Load Temporary Add-on, and pick manifest.json in\n  ${FIREFOX_EXTENSION}`
  : `open chrome://extensions, turn on Developer mode, choose Load unpacked, and pick\n  ${EXTENSION}`;
if (process.platform === "linux" && !DISPLAY && !WAYLAND_DISPLAY) {
  console.log(`There is no display to open a browser on. In your own browser, ${byHand}`);
  process.exit(0);
}

const server = await serveSamples();
const { browser, welcome } = await launch().catch((error) =>
  fail(`The browser did not start: ${error.message}\nIn your own browser, ${byHand}`),
);
const closed = new Promise((resolve) => browser.once("disconnected", resolve));
await welcome.waitForSelector("main");
await openSamples(welcome, (site) => `${site}.localhost:${server.address().port}`);
await welcome.bringToFront();
console.log("Press Alt+X in the browser. Close it to stop.");
await closed;
server.closeAllConnections();
await once(server.close(), "close");
