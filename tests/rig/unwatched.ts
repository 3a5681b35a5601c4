/**
 * A maximised Chromium with no debugger attached. A debugger keeps the worker awake, delays each new
 * page, and lets keys into a page that has not been painted.
 */

import { once } from "node:events";
import { findChromium, OFFLINE, UNATTENDED } from "../../scripts/chromium.js";
import { until, withLongTimeout } from "./until";

/** Starts it with these unpacked extensions, of which the first is Minibuffer. */
export async function startUnwatched(desktop, profile, extensions) {
  const program = await findChromium();
  const args = [
    ...UNATTENDED,
    ...OFFLINE,
    ...desktop.browserArgs,
    `--user-data-dir=${profile}`,
    `--load-extension=${extensions.join()}`,
    "--start-maximized",
    "--disable-gpu",
    "--process-per-site",
  ];
  const browser = desktop.spawn(program, [...args, "about:blank"]);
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
