/**
 * A page needs the theme and the keys before the worker can answer, so it caches them in
 * `localStorage`.
 */

import type { Preferences } from "../completion/keymap";
import { applyKeys } from "./keys";

const KEY = "preferences";
const VERSION = 1;
const DEFAULTS: Preferences = { theme: "system", keys: {} };

interface Cache {
  readonly version?: number;
  readonly data?: Preferences;
}

let preferred = DEFAULTS.theme;

/** Applies a theme to the page, by default the user's own. */
export function showTheme(theme: string = preferred): void {
  const { dataset } = document.documentElement;
  if (dataset.theme !== theme) dataset.theme = theme;
}

export function applyPreferences({ theme, keys }: Preferences): void {
  preferred = theme;
  showTheme();
  applyKeys(keys);
}

/**
 * Applies the preferences and caches them. The overlay must not call this: its storage belongs to
 * the site.
 */
export function adoptPreferences({ theme, keys }: Preferences): void {
  applyPreferences({ theme, keys });
  const text = JSON.stringify({ version: VERSION, data: { theme, keys } });
  if (theme === DEFAULTS.theme && Object.keys(keys).length === 0) localStorage.removeItem(KEY);
  else if (localStorage.getItem(KEY) !== text) localStorage.setItem(KEY, text);
}

/**
 * A damaged cache gives the defaults, which is harmless: the worker is about to send the real
 * settings.
 */
function readCache(): Preferences {
  try {
    const { version, data } = JSON.parse(localStorage.getItem(KEY) ?? "{}") as Cache;
    return version === VERSION ? { ...DEFAULTS, ...data } : DEFAULTS;
  } catch {
    return DEFAULTS;
  }
}

export function loadCachedPreferences(): void {
  adoptPreferences(readCache());
}
