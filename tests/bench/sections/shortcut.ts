import { cpSync } from "node:fs";
import { EXTENSION } from "../../../scripts/chromium.js";
import { installDesktop } from "../../../scripts/desktop.js";
import { Desktop } from "../../rig/desktop";
import { writeLetterCommands } from "../../rig/letter-commands";
import { grantAllSites } from "../../rig/packages";
import { Screen } from "../../rig/screen";
import { Site } from "../../rig/site";
import { startUnwatched } from "../../rig/unwatched";
import { median, ratio } from "../figures";
import { FLOOR_KEY, writeBareFrame, writeEmptyWindow } from "../floors";
import { writeProfile } from "../profile";
import { RACE_TABS, race, tabsOfRace, timeOpening, timeSwitching, warmUp } from "../race";

const AWAKE = { rounds: 9 };
/** Every worker has stopped after this rest, which is how a switcher is usually found. */
const RESTED = { rounds: 5, rest: 35_000 };

const OURS = "alt+x";
const TAB_SEARCH = "ctrl+shift+a";
/** Each surface's floor, and the most that it may take against that or against Tab Search. */
const SURFACES = {
  floating: {
    floor: "empty window",
    write: writeEmptyWindow,
    most: { awake: [1.3], rested: [1.5] },
  },
  overlay: {
    floor: "bare frame",
    write: writeBareFrame,
    most: { awake: [undefined, 0.6], rested: [undefined, 0.6] },
  },
};

function figureOf(label, own, [name, other], atMost) {
  const medianOf = (times) => median(times.filter(Boolean));
  return ratio(label, ["Minibuffer", medianOf(own)], [name, medianOf(other)], { atMost });
}

async function* raceFigures(screen, surface, isAlone) {
  const [ours, theirs] = await race(
    screen,
    isAlone ? [OURS, TAB_SEARCH] : [OURS],
    timeSwitching,
    AWAKE,
  );
  const wrong = ours.filter((time) => !time).length;
  const label = `Wrong endings, ${surface}, ${isAlone ? "alone" : "beside letter commands"}`;
  yield { label, value: wrong, atMost: 0, detail: `of ${AWAKE.rounds}` };
  if (!isAlone) return;
  yield figureOf(`Enter to the page, ${surface}`, ours, ["Tab Search", theirs], 1.5);
  const { floor, most } = SURFACES[surface];
  for (const [state, options] of Object.entries({ awake: AWAKE, rested: RESTED })) {
    const [own, ...others] = await race(
      screen,
      [OURS, FLOOR_KEY, TAB_SEARCH],
      timeOpening,
      options,
    );
    for (const [n, name] of [floor, "Tab Search"].entries())
      yield figureOf(
        `Shortcut to rows, ${surface}, ${state}`,
        own,
        [name, others[n]],
        most[state][n],
      );
  }
}

async function* inOwnBrowser({ corpus, browsers }, surface, isAlone) {
  const [profile, extension] = [browsers.scratch(), browsers.scratch()];
  await writeProfile(profile, corpus);
  cpSync(EXTENSION, extension, { recursive: true });
  if (surface === "overlay") grantAllSites(extension);
  const [desktop, site] = await Promise.all([Desktop.start(), Site.start()]);
  const screen = new Screen(desktop);
  const other = (isAlone ? SURFACES[surface].write : writeLetterCommands)(
    browsers.scratch(),
    screen,
  );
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
