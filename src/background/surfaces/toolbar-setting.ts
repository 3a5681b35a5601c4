/**
 * A copy of whether the shortcut opens the toolbar popup. Firefox 140 opens that only while the shortcut
 * is being handled, before any `await`, and only `localStorage` can be read so soon after waking.
 */

import { isFirefox } from "../../platform/browser";
import { report } from "../../platform/problems";
import { settings } from "../../platform/settings";

const KEY = "opens-toolbar";
const YES = JSON.stringify({ version: 1, data: true });

export function mustOpenToolbarAtOnce(): boolean {
  return isFirefox && localStorage.getItem(KEY) === YES;
}

export function rememberToolbarSetting(): void {
  if (!isFirefox) return;
  const copy = (): void =>
    settings.now.surface === "toolbar"
      ? localStorage.setItem(KEY, YES)
      : localStorage.removeItem(KEY);
  settings.watch(copy, new AbortController().signal);
  settings.read().then(copy, report("Could not read the settings."));
}
