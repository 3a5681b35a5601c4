/** Hurried typing in a maximised browser with no debugger, beside an extension that takes letters as commands. */

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, expect } from "vitest";
import { test } from "../rig/fixtures";
import { writeLetterCommands } from "../rig/letter-commands";
import { grantAllSites, withUnpacked } from "../rig/packages";
import { stopIdleBrowsers } from "../rig/shared-browsers";
import { Site } from "../rig/site";
import { until } from "../rig/until";
import { startUnwatched } from "../rig/unwatched";

/** Its title says whether it has the keyboard and its field the caret, and gives what it has heard. */
const HOME = `<input autofocus><script>let heard = "";
  addEventListener("keydown", ({ key, altKey }) => { if (key.length === 1 && !altKey) heard += key }, true);
  setInterval(() => {
    const isReady = document.hasFocus() && document.activeElement.matches("input");
    document.title = (isReady ? "Ready" : "Away") + "[" + heard + "]";
  }, 20)</script>`;

// These tests race the browser, so no other browser may run.
beforeAll(() => stopIdleBrowsers());

test.for(["floating", "overlay"])(
  "every key reaches the %s prompt, also after Escape and the shortcut again",
  (surface, { emptyDesktop: desktop }) =>
    withUnpacked("chrome", async (extension) => {
      if (surface === "overlay") grantAllSites(extension);
      const [profile, letters] = [0, 1].map(() => mkdtempSync(join(tmpdir(), "minibuffer-")));
      const site = await Site.start();
      const extensions = [extension, writeLetterCommands(letters)];
      const browser = await startUnwatched(desktop, profile, extensions);
      const shows = (title) =>
        until(`the title ${title}`, async () => (await desktop.focusedTitle()).startsWith(title));
      try {
        await browser.open([site.page("Home", { body: HOME })]);
        // The pause after which Escape and the shortcut are pressed once more, if they are.
        for (const [n, pause] of [undefined, 0.06, 0.25, 0.5, 0.9].entries()) {
          await shows("Ready[]");
          const url = site.page(`Arrived ${n}`, { path: `/the-quick-brown-fox-${n}` });
          const again = pause
            ? ["sleep", pause, "key", "Escape", "sleep", 0.1, "key", "alt+x"]
            : [];
          const typing = ["sleep", 0.15, "type", "--delay", 30, `${url}\r`];
          await desktop.xdotool("key", "alt+x", ...again, ...typing);
          await shows(`Arrived ${n}`);
          await desktop.key("ctrl+w");
        }
        await expect.poll(() => desktop.focusedTitle()).toMatch(/^Ready\[\]/);
      } finally {
        await browser.stop();
        site.stop();
        for (const folder of [profile, letters]) rmSync(folder, { recursive: true, maxRetries: 5 });
      }
    }),
);
