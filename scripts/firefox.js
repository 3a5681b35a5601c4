/** Finds Firefox, installs it if there is none, and launches it with the extension. */

import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { GECKO_ID } from "./firefox-manifest.js";
import { aptInstall, fail, onPath, ROOT } from "./system.js";

export const FIREFOX_EXTENSION = join(ROOT, "dist/firefox");

/** Firefox gives an extension a random origin in each profile, unless a preference fixes the UUID. */
const UUID = "0b6f3c52-91ae-4d7c-8f40-5a2de6c71b39";
export const FIREFOX_ORIGIN = `moz-extension://${UUID}`;

const INSTALL_PATHS = [
  "/Applications/Firefox.app/Contents/MacOS/firefox",
  join(process.env.PROGRAMFILES ?? "", "Mozilla Firefox/firefox.exe"),
];

function findInstalled() {
  const { FIREFOX_PATH } = process.env;
  if (!FIREFOX_PATH)
    return ["firefox-esr", "firefox"].map(onPath).find(Boolean) ?? INSTALL_PATHS.find(existsSync);
  return existsSync(FIREFOX_PATH)
    ? FIREFOX_PATH
    : fail(`FIREFOX_PATH is ${FIREFOX_PATH}, and there is no such file.`);
}

export function findFirefox() {
  return (
    findInstalled() ??
    (aptInstall(["firefox-esr"]) ? findInstalled() : undefined) ??
    fail(
      "No Firefox was found, and none could be installed.\n" +
        "Install Firefox (on Debian: sudo apt install firefox-esr), or set FIREFOX_PATH to one.",
    )
  );
}

/** Preferences that keep Firefox on this machine: every host name resolves to loopback. */
export const OFFLINE_PREFS = {
  "network.dns.native-is-localhost": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
};

/** Preferences that skip the questions of a first start, and change nothing else. */
export const UNATTENDED_PREFS = {
  "browser.aboutwelcome.enabled": false,
  "browser.preonboarding.enabled": false,
  "browser.shell.checkDefaultBrowser": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "datareporting.policy.dataSubmissionEnabled": false,
  "termsofuse.bypassNotification": true,
};

/** What users have, where Puppeteer or Firefox's own remote agent would set something else. */
const USERS_PREFS = {
  "remote.prefs.recommended": false,
  // In the focus test mode, every window reports that it has the focus.
  "focusmanager.testmode": false,
  "apz.content_response_timeout": 400,
  "dom.disable_open_during_load": true,
  "dom.file.createInChild": false,
  "dom.ipc.reportProcessHangs": true,
  "dom.max_script_run_time": 10,
  "security.fileuri.strict_origin_policy": true,
  "security.notification_enable_delay": 500,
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
    // Puppeteer needs this flag to drive the extension's own pages.
    args: ["--remote-allow-system-access"],
    extraPrefsFirefox: {
      "extensions.webextensions.uuids": JSON.stringify({ [GECKO_ID]: UUID }),
      ...UNATTENDED_PREFS,
      ...USERS_PREFS,
      ...prefs,
    },
    ...options,
  });
  await browser.installExtension(extension);
  return browser;
}

/**
 * Waits for a page to load at `url`. Firefox does not tell Puppeteer the URL of an extension's page,
 * so each page is asked for its location.
 */
export async function pageAt(browser, url, timeout = 15_000) {
  const isLoadedAt = (wanted) => location.href === wanted && document.readyState === "complete";
  const deadline = Date.now() + timeout;
  while (Date.now() < deadline) {
    for (const page of await browser.pages()) {
      // A page that is navigating or closing rejects the call.
      if (await page.evaluate(isLoadedAt, url).catch(() => false)) return page;
    }
    await setTimeout(30);
  }
  throw new Error(`No page opened at ${url}`);
}
