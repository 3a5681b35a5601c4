import { copyFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { installDesktop } from "../../../scripts/desktop.js";
import { FIREFOX_EXTENSION, launchFirefox, OFFLINE_PREFS } from "../../../scripts/firefox.js";
import { Desktop } from "../../rig/desktop";
import { FirefoxRig } from "../../rig/firefox-rig";
import { grantAllSites } from "../../rig/packages";
import { Screen } from "../../rig/screen";
import { Site } from "../../rig/site";
import { isAudited } from "../../rig/stored-data";
import { until } from "../../rig/until";
import { startUnwatchedFirefox } from "../../rig/unwatched";
import { copyWithStopwatch } from "../browsers";
import { converse, oldestPageOf, timeFullSearch } from "../conversation";
import { median, ratio } from "../figures";
import { FLOOR_KEY, writeEmptyWindow } from "../floors";
import { writePlaces } from "../places-file";
import { RACE_TABS, race, tabsOfRace, timeOpening, timeSwitching, warmUp } from "../race";

const ROUNDS = 7;
const REST_MS = 1000;
/** Firefox stops a background page that has been idle this long. */
const IDLE_MS = 8000;

async function profileWith(corpus, browsers) {
  const [model, profile] = [browsers.scratch(), browsers.scratch()];
  // Only Firefox can make an empty database.
  await (await launchFirefox({ userDataDir: model, prefs: OFFLINE_PREFS })).close();
  copyFileSync(join(model, "places.sqlite"), join(profile, "places.sqlite"));
  await writePlaces(join(profile, "places.sqlite"), corpus);
  return profile;
}

async function startWith(corpus, browsers, desktop) {
  const [profile, extension] = [await profileWith(corpus, browsers), browsers.scratch()];
  copyWithStopwatch(FIREFOX_EXTENSION, extension);
  const prefs = {
    "extensions.background.idle.timeout": IDLE_MS,
    "places.history.expiration.max_pages": 10 * corpus.history.length,
  };
  return FirefoxRig.start({ desktop, profile, extension, prefs });
}

async function openSleepingTabs(fox, tabs) {
  for (const { title } of tabs) {
    const tab = { title, url: fox.site.page(title), discarded: true };
    await fox.chrome(async (all) => void (await browser.tabs.create(all)), tab);
  }
}

function backgroundStopped(fox) {
  const isStopped = async () =>
    (await browser.runtime.getContexts({ contextTypes: ["BACKGROUND"] })).length === 0;
  return until("the background page to stop", () =>
    pause(REST_MS).then(() => fox.chrome(isStopped)),
  );
}

/** With no debugger attached, in a browser of its own. */
async function* shortcutFigures(corpus, browsers, desktop, surface) {
  const [profile, extension] = [await profileWith(corpus, browsers), browsers.scratch()];
  cpSync(FIREFOX_EXTENSION, extension, { recursive: true });
  if (surface === "overlay") grantAllSites(extension);
  const [site, screen] = [await Site.start(), new Screen(desktop)];
  const empty = writeEmptyWindow(browsers.scratch(), screen, true);
  const urls = tabsOfRace(
    site,
    corpus.tabs.slice(0, RACE_TABS).map(({ title }) => title),
  );
  const browser = await startUnwatchedFirefox(desktop, profile, [extension, empty], urls);
  try {
    // This closes the welcome page.
    await desktop.key("ctrl+w");
    const options = { rounds: ROUNDS, lastTabKey: "alt+9" };
    await warmUp(screen, options.lastTabKey);
    const [own, other] = await race(screen, ["alt+x", FLOOR_KEY], timeOpening, options);
    const [switches] = await race(screen, ["alt+x"], timeSwitching, options);
    const label = `Shortcut to rows, ${surface}`;
    yield ratio(label, ["Minibuffer", median(own)], ["empty window", median(other)]);
    const wrong = switches.filter((time) => !time).length;
    yield { label: `Wrong endings, ${surface}`, value: wrong, atMost: 0, detail: `of ${ROUNDS}` };
  } finally {
    await browser.stop();
    screen.close();
    site.stop();
  }
}

async function wakingFigure(fox, url) {
  const page = await fox.worker();
  await converse(page, [url]);
  await until("the cache", () => isAudited(fox));
  const times = [];
  for (let n = 0; n < ROUNDS; n++) {
    await backgroundStopped(fox);
    const { time, urls } = await converse(page, [url]);
    if (urls[0] !== url) throw new Error("The oldest page was not found");
    times.push(time);
  }
  return ratio(
    "Waking to every source searchable",
    ["waking", median(times)],
    ["history.search", await timeFullSearch(page)],
  );
}

export const firefox = {
  name: "firefox",
  about: "waking and the shortcut, in Firefox",
  async *run({ corpus, browsers }) {
    installDesktop();
    const desktop = await Desktop.start();
    let fox: FirefoxRig | undefined;
    try {
      fox = await startWith(corpus, browsers, desktop);
      await openSleepingTabs(fox, corpus.tabs);
      yield await wakingFigure(fox, new URL(oldestPageOf(corpus).url).href);
      await fox.stop();
      fox = undefined;
      for (const surface of ["floating", "overlay"])
        yield* shortcutFigures(corpus, browsers, desktop, surface);
    } finally {
      await fox?.stop();
      desktop.stop();
    }
  },
};
