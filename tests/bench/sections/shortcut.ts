import { cpSync } from "node:fs";
import { EXTENSION } from "../../../scripts/chromium.js";
import { installDesktop } from "../../../scripts/desktop.js";
import { Desktop } from "../../rig/desktop";
import { writeLetterCommands } from "../../rig/letter-commands";
import { grantAllSites } from "../../rig/packages";
import { Screen } from "../../rig/screen";
import { Site } from "../../rig/site";
import { startUnwatched } from "../../rig/unwatched";
import { EMPTY_WINDOW_KEY, writeEmptyWindow } from "../empty-window";
import { median, ratio } from "../figures";
import { writeProfile } from "../profile";
import { RACE_TABS, race, tabsOfRace, timeOpening, timeSwitching, warmUp } from "../race";

const AWAKE = { rounds: 9 };
/** Every worker has stopped after this rest, which is how a switcher is usually found. */
const RESTED = { rounds: 5, rest: 35_000 };

const OURS = "alt+x";
const TAB_SEARCH = { name: "Tab Search", key: "ctrl+shift+a" };
const SURFACES = {
  floating: { peer: { name: "empty window", key: EMPTY_WINDOW_KEY }, awake: 1.3, rested: 1.5 },
  overlay: { peer: TAB_SEARCH, awake: 0.6, rested: 0.6 },
};

function figureOf(label, [own, other], peer, atMost) {
  const medianOf = (times) => median(times.filter(Boolean));
  return ratio(label, ["Minibuffer", medianOf(own)], [peer.name, medianOf(other)], { atMost });
}

async function* raceFigures(screen, surface, isAlone) {
  const switches = await race(screen, [OURS, TAB_SEARCH.key], timeSwitching, AWAKE);
  const wrong = switches[0].filter((time) => !time).length;
  const label = `Wrong endings, ${surface}, ${isAlone ? "alone" : "beside letter commands"}`;
  yield { label, value: wrong, atMost: 0, detail: `of ${AWAKE.rounds}` };
  if (!isAlone) return;
  yield figureOf(`Enter to the page, ${surface}`, switches, TAB_SEARCH, 1.5);
  const { peer, ...targets } = SURFACES[surface];
  for (const [state, options] of Object.entries({ awake: AWAKE, rested: RESTED })) {
    const times = await race(screen, [OURS, peer.key], timeOpening, options);
    yield figureOf(`Shortcut to rows, ${surface}, ${state}`, times, peer, targets[state]);
  }
}

async function* inOwnBrowser({ corpus, browsers }, surface, isAlone) {
  const [profile, extension] = [browsers.scratch(), browsers.scratch()];
  await writeProfile(profile, corpus);
  cpSync(EXTENSION, extension, { recursive: true });
  if (surface === "overlay") grantAllSites(extension);
  const [desktop, site] = await Promise.all([Desktop.start(), Site.start()]);
  const screen = new Screen(desktop);
  const other = (isAlone ? writeEmptyWindow : writeLetterCommands)(browsers.scratch(), screen);
  try {
    const browser = await startUnwatched(desktop, profile, [extension, other]);
    const titles = corpus.tabs.slice(0, RACE_TABS).map(({ title }) => title);
    await browser.open(tabsOfRace(site, titles));
    await warmUp(screen);
    yield* raceFigures(screen, surface, isAlone);
    await browser.stop();
  } finally {
    screen.close();
    desktop.stop();
    site.stop();
  }
}

export const shortcut = {
  name: "shortcut",
  about: "from the shortcut to the rows and from Enter to the page, by real keys and pixels",
  async *run(given) {
    installDesktop();
    for (const isAlone of [true, false])
      for (const surface of Object.keys(SURFACES)) yield* inOwnBrowser(given, surface, isAlone);
  },
};
