/** The first run: shortcuts that work in this browser, and the page that tells of them. */

import * as v from "valibot";
import { keyChangesSince } from "../completion/key-changes";
import { freeKeysFor } from "../completion/menu-keys";
import { createQueue } from "../platform/async";
import { browser, WELCOME_URL } from "../platform/browser";
import { menuLanguage, readShortcuts, SYSTEM } from "../platform/keys";
import { Stored } from "../platform/stored";

/** Whether the welcome page was shown. An unpacked extension is installed anew on every load. */
const welcomed = new Stored<boolean>({
  area: "local",
  key: "welcomed",
  version: 1,
  schema: v.boolean(),
  empty: false,
});

/** Gives other keys to the shortcuts that a menu takes, and returns whether there were any. */
async function moveTakenShortcuts(): Promise<boolean> {
  const shortcuts = await readShortcuts();
  const openFirst = shortcuts.sort((a, b) => Number(b.name === "open") - Number(a.name === "open"));
  const moves = freeKeysFor(openFirst, menuLanguage());
  for (const move of moves) await browser.commands.update(move);
  return moves.length > 0;
}

const enqueue = createQueue();

/** Shows the welcome page after the first installation, and whenever a shortcut has changed. */
export function welcome(isInstall: boolean, updatedFrom?: string): Promise<void> {
  return enqueue(async () => {
    const moved = await moveTakenShortcuts();
    const isFirst = isInstall && !(await welcomed.read());
    if (isFirst) await welcomed.set(true);
    if (updatedFrom && keyChangesSince(updatedFrom, SYSTEM).length > 0)
      await browser.tabs.create({ url: `${WELCOME_URL}?from=${updatedFrom}` });
    else if (isFirst || moved) await browser.tabs.create({ url: WELCOME_URL });
  });
}
