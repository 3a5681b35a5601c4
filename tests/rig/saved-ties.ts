/** Reads what the extension holds about named windows, for tests that must wait for it. */

import { expect } from "vitest";

/** The names of the open windows, by window id. */
export function windowNames(rig) {
  return rig.chrome(async () => {
    const { data = {} } = (await chrome.storage.session.get("window-names"))["window-names"] ?? {};
    return Object.fromEntries(Object.entries(data).map(([id, { name }]) => [id, name]));
  });
}

/** Waits until the record of a named window has the tabs with these titles. */
export function recorded(rig, name, titles) {
  const read = async (wanted) => {
    const { data = [] } = (await chrome.storage.local.get("saved-windows"))["saved-windows"] ?? {};
    return data.find(({ folder }) => folder.title === wanted)?.tabs.map(({ title }) => title);
  };
  return expect.poll(() => rig.chrome(read, name)).toEqual(titles);
}
