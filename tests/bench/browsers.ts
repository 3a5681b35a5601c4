/** The browsers that sections share, each on a display of its own and started when first wanted. */

import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EXTENSION } from "../../scripts/chromium.js";
import { aptInstall, onPath } from "../../scripts/system.js";
import { Desktop } from "../rig/desktop";
import { POPUP_PATH, Rig } from "../rig/rig";
import { writeProfile } from "./profile";
import { STOPWATCH, STOPWATCH_TAG } from "./stopwatch";

/** Tabs are loaded, for their titles, and put to sleep as after a restart. Their URLs are on loopback. */
async function openSleepingTabs(rig, tabs) {
  const urls = tabs.map(({ title }) => rig.site.page(title));
  for (let from = 0; from < urls.length; from += 50) {
    await rig.chrome(
      (some) =>
        Promise.all(
          some.map(async (url) => {
            const { id } = await chrome.tabs.create({ url, active: false });
            while ((await chrome.tabs.get(id)).status !== "complete")
              await new Promise((resolve) => setTimeout(resolve, 200));
            await chrome.tabs.discard(id);
          }),
        ),
      urls.slice(from, from + 50),
    );
  }
}

export class Browsers {
  private readonly folder = mkdtempSync(join(tmpdir(), "minibuffer-bench-"));
  private readonly rigs = new Map();
  private readonly desktops = [];
  private readonly crowded = new WeakSet();

  constructor(private readonly corpus) {}

  /** A folder that is removed at the end. */
  scratch() {
    return mkdtempSync(join(this.folder, "scratch-"));
  }

  /** With the corpus's bookmarks, and with its history unless `withHistory` is false. */
  async rig({ withHistory = true, withTabs = true } = {}) {
    if (!this.rigs.has(withHistory)) this.rigs.set(withHistory, await this.start(withHistory));
    const rig = this.rigs.get(withHistory);
    if (withTabs && !this.crowded.has(rig)) {
      this.crowded.add(rig);
      await openSleepingTabs(rig, this.corpus.tabs);
      if (!withHistory) await rig.chrome(() => chrome.history.deleteAll());
    }
    return rig;
  }

  async stop() {
    await Promise.allSettled(Array.from(this.rigs.values(), (rig) => rig.stop()));
    for (const desktop of this.desktops) desktop.stop();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  private async start(withHistory) {
    const tools = ["Xvfb", "openbox", "xdotool"];
    if (!tools.every(onPath) && !aptInstall(tools.map((name) => name.toLowerCase())))
      throw new Error(`The sections that use a browser need ${tools.join(", ")}.`);
    const [profile, extension] = [this.scratch(), this.scratch()];
    await writeProfile(profile, this.corpus, { withHistory });
    cpSync(EXTENSION, extension, { recursive: true });
    const page = join(extension, POPUP_PATH);
    writeFileSync(page, readFileSync(page, "utf8").replace("<head>", `<head>${STOPWATCH_TAG}`));
    writeFileSync(join(extension, "stopwatch.js"), STOPWATCH);
    const desktop = await Desktop.start();
    this.desktops.push(desktop);
    const rig = await Rig.start({ profile, extension, desktop, args: ["--process-per-site"] });
    await rig.startWith(["Start"]);
    return rig;
  }
}
