/** Finds Firefox, installs it if there is none, and launches it with the extension. */

import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { GECKO_ID } from "./firefox-manifest.js";
import { aptInstall, fail, onPath, ROOT } from "./system.js";

export const FIREFOX_EXTENSION = join(ROOT, "dist/firefox");

/** Firefox gives an extension a random origin in each profile, unless it is told one. */
const UUID = "0b6f3c52-91ae-4d7c-8f40-5a2de6c71b39";
export const FIREFOX_ORIGIN = `moz-extension://${UUID}`;

const PLACES = [
  "/Applications/Firefox.app/Contents/MacOS/firefox",
  join(process.env.PROGRAMFILES ?? "", "Mozilla Firefox/firefox.exe"),
];

function installed() {
  const { FIREFOX_PATH } = process.env;
  if (!FIREFOX_PATH)
    return ["firefox-esr", "firefox"].map(onPath).find(Boolean) ?? PLACES.find(existsSync);
  return existsSync(FIREFOX_PATH)
    ? FIREFOX_PATH
    : fail(`FIREFOX_PATH is ${FIREFOX_PATH}, and there is no such file.`);
}

export function findFirefox() {
  return (
    installed() ??
    (aptInstall(["firefox-esr"]) ? installed() : undefined) ??
    fail(
      "No Firefox was found, and none could be installed.\n" +
        "Install Firefox (on Debian: sudo apt install firefox-esr), or set FIREFOX_PATH to one.",
    )
  );
}

/** Keeps a browser under test from reaching anything but this machine: every name is loopback. */
export const OFFLINE_PREFS = {
  "network.dns.native-is-localhost": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
};

export async function launchFirefox({
  prefs = {},
  extension = FIREFOX_EXTENSION,
  ...options
} = {}) {
  const { default: puppeteer } = await import("puppeteer-core");
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findFirefox(),
    defaultViewport: null,
    // Without it, the extension's own pages cannot be driven.
    args: ["--remote-allow-system-access"],
    extraPrefsFirefox: {
      "extensions.webextensions.uuids": JSON.stringify({ [GECKO_ID]: UUID }),
      // Automation would otherwise have every window believe that it has the focus.
      "focusmanager.testmode": false,
      ...prefs,
    },
    ...options,
  });
  await browser.installExtension(extension);
  return browser;
}

/** Waits for a page. Firefox tells Puppeteer no address for the extension's own, so each is asked. */
export async function pageAt(browser, url, deadline = Date.now() + 30_000) {
  for (const page of await browser.pages()) {
    const isThere = (wanted) => location.href === wanted && document.readyState === "complete";
    if (await page.evaluate(isThere, url).catch(() => false)) return page;
  }
  if (Date.now() > deadline) throw new Error(`No page opened at ${url}`);
  await setTimeout(30);
  return pageAt(browser, url, deadline);
}
