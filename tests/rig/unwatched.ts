/**
 * Maximised browsers with no debugger attached. A debugger keeps the worker awake, delays each new
 * page, and lets keys into a page that has not been painted.
 */

import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findChromium, OFFLINE, UNATTENDED, withoutFeatures } from "../../scripts/chromium.js";
import { findFirefox, OFFLINE_PREFS, UNATTENDED_PREFS } from "../../scripts/firefox.js";
import { until, withLongTimeout } from "./until";

async function start(desktop, program, args, urls = ["about:blank"]) {
  const browser = desktop.spawn(program, [...args, ...urls]);
  await withLongTimeout(() =>
    until("the welcome page", async () => /Minibuffer/.test(await desktop.focusedTitle())),
  );
  return {
    /** Opens tabs, as a link from another program does. */
    open: (urls) => desktop.run(program, ...args, ...urls),
    async stop() {
      process.kill(-browser.pid, "SIGKILL");
      await once(browser, "exit");
    },
  };
}

/** Starts Chromium with these unpacked extensions, among them Minibuffer. */
export async function startUnwatched(desktop, profile, extensions) {
  return start(desktop, await findChromium(), [
    ...UNATTENDED,
    ...OFFLINE,
    withoutFeatures(),
    ...desktop.browserArgs,
    `--user-data-dir=${profile}`,
    `--load-extension=${extensions.join()}`,
    "--start-maximized",
    "--disable-gpu",
    "--process-per-site",
  ]);
}

export function maximiseFirefox(profile) {
  const windows = { "main-window": { sizemode: "maximized" } };
  const stored = { "chrome://browser/content/browser.xhtml": windows };
  writeFileSync(join(profile, "xulstore.json"), JSON.stringify(stored));
}

/** The same for Firefox ESR, which can load unsigned extensions. Without D-Bus it opens tabs only as it starts. */
export function startUnwatchedFirefox(desktop, profile, extensions, urls) {
  const prefs = {
    ...UNATTENDED_PREFS,
    ...OFFLINE_PREFS,
    "xpinstall.signatures.required": false,
    "extensions.autoDisableScopes": 0,
  };
  const lines = Object.entries(prefs).map(
    (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`,
  );
  writeFileSync(join(profile, "user.js"), lines.join("\n"));
  maximiseFirefox(profile);
  mkdirSync(join(profile, "extensions"));
  for (const folder of extensions) {
    const manifest = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));
    // A file that is named for an extension's id, and holds a folder's path, installs that folder.
    writeFileSync(join(profile, "extensions", manifest.browser_specific_settings.gecko.id), folder);
  }
  return start(desktop, findFirefox(), ["--profile", profile], urls);
}
