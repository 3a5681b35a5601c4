/** Times switchers in turn by real keys and pixels, in one maximised browser. */

import { setTimeout as pause } from "node:timers/promises";
import { until } from "../rig/until";

export const RACE_TABS = 60;
const HOME = 0xf0d264;
/** The tabs to switch to, each with a page of its own colour. */
const TARGETS = Object.entries({ quokka: 0xc81e1e, wombat: 0x1e9632, zephyr: 0x1e3cc8 });
const FIRST_KEY_MS = 250;
const KEY_MS = 90;
const ENTER_MS = 120;
/** For the browser to finish with the last turn. */
const PAUSE_MS = 600;
/** With no debugger, nothing tells when the tabs have loaded or the history has been read. */
const SETTLE_MS = 20_000;

/** The URLs of tabs with these titles, then of the targets, and last of the tab where each turn starts. */
export function tabsOfRace(site, titles) {
  const page = (title, colour) =>
    site.page(title, { body: `<body style="background:#${colour.toString(16)}">` });
  return [
    ...titles.map((title) => page(title, 0xffffff)),
    ...TARGETS.map(([word, colour]) => page(`Notes on the ${word}`, colour)),
    page("Home", HOME),
  ];
}

/** Closes whatever is open, and shows the last tab. */
export async function goHome(screen, lastTabKey = "ctrl+9") {
  await until("the first page", async () => {
    if (screen.isFilledWith(HOME)) return true;
    screen.press("Escape");
    await pause(PAUSE_MS / 2);
    if (screen.isFilledWith(HOME) || (await screen.timeToPage(lastTabKey, HOME))) return true;
    // A turn that ended wrongly may have opened a tab after the last one.
    screen.press("ctrl+w");
    await pause(PAUSE_MS);
    return false;
  });
  await pause(PAUSE_MS);
}

/** Lets the tabs load, and has the prompt read the history for the first time. */
export async function warmUp(screen, lastTabKey = undefined) {
  await pause(SETTLE_MS);
  await goHome(screen, lastTabKey);
  screen.press("alt+x");
  await pause(SETTLE_MS);
  await goHome(screen, lastTabKey);
}

export function timeOpening(screen, key) {
  return screen.timeToSettle(key);
}

/** From Enter, after the shortcut and six letters, to the page. Undefined if it ends anywhere else. */
export async function timeSwitching(screen, key, round) {
  const [word, colour] = TARGETS[round % TARGETS.length];
  screen.press(key);
  await pause(FIRST_KEY_MS - KEY_MS);
  for (const letter of word) await pause(KEY_MS).then(() => screen.press(letter));
  await pause(ENTER_MS);
  return screen.timeToPage("Return", colour);
}

/** Gives the times of each key. One round more, which is not counted, warms the caches. */
export async function race(screen, keys, time, { rounds, rest = 0, lastTabKey = undefined }) {
  const times = keys.map(() => []);
  for (let round = rest ? 1 : 0; round <= rounds; round++) {
    for (const [n, key] of keys.entries()) {
      // A pause of any length keeps a turn from falling in step with the browser's timers.
      await pause((n === 0 ? rest : 0) + Math.random() * PAUSE_MS);
      const took = await time(screen, key, round);
      if (round > 0) times[n].push(took);
      await pause(PAUSE_MS / 2);
      await goHome(screen, lastTabKey);
    }
  }
  return times;
}
