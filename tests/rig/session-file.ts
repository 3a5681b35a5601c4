/**
 * Chromium's session file, which can go wrong with no extension at all. Chromium rebuilds it at every
 * 250th change. A rebuild misses a tab on its way to another window, and a new window that has no tab
 * yet. Until the next rebuild, nothing in that window is recorded: its tabs are not restored, and one
 * that was moved there and closed is restored in the window that it came from.
 */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { until } from "./until";

const CHANGES_PER_REBUILD = 250;
/** Chromium writes its session 2.5 seconds after a change. */
const SESSION_DELAY_MS = 6000;
const HEADER_BYTES = 8;
const RECORD = { tabWindow: 0, navigation: 6, windowType: 9, tabClosed: 16, windowClosed: 17 };

/** A record is its size in two bytes, its type in one, and its content. */
function* records(rig) {
  const folder = join(rig.profile, "Default/Sessions");
  const names = readdirSync(folder).filter((name) => name.startsWith("Session_"));
  const file = readFileSync(join(folder, names.sort().at(-1)));
  for (let at = HEADER_BYTES; at + 11 <= file.length; at += 2 + file.readUInt16LE(at))
    yield [file[at + 2], file.readInt32LE(at + 3), file.readInt32LE(at + 7)];
}

/** The window of each tab that the file would restore, by tab id. */
function savedTabs(rig) {
  const [windowOf, windows, navigated] = [new Map(), new Set(), new Set()];
  for (const [type, first, second] of records(rig)) {
    if (type === RECORD.tabWindow) windowOf.set(second, first);
    if (type === RECORD.navigation) navigated.add(second);
    if (type === RECORD.windowType) windows.add(first);
    if (type === RECORD.tabClosed) windowOf.delete(first);
    if (type === RECORD.windowClosed) windows.delete(first);
  }
  return new Map([...windowOf].filter(([id, window]) => navigated.has(id) && windows.has(window)));
}

/** Has Chromium rebuild its session file if that lacks one of `tabs` or has a closed tab. Tells whether it did. */
export async function mendSession(rig, tabs) {
  const isRight = async () => {
    const open = await rig.chrome(async () => (await chrome.tabs.query({})).map(({ id }) => id));
    const saved = savedTabs(rig);
    return (
      tabs.every(({ id, windowId }) => saved.get(id) === windowId) &&
      [...saved.keys()].every((id) => open.includes(id))
    );
  };
  if (await until("the session to be saved", isRight, SESSION_DELAY_MS).catch(() => false))
    return false;
  await rig.chrome(async (changes) => {
    const { id, tabs } = await chrome.windows.create({ url: "about:blank", focused: false });
    for (let n = 0; n < changes; n++) await chrome.tabs.update(tabs[0].id, { pinned: n % 2 === 0 });
    await chrome.windows.remove(id);
  }, CHANGES_PER_REBUILD);
  await until("the session to be rebuilt", isRight);
  return true;
}
