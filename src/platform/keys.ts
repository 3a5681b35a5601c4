import { type System, shortcutLabel } from "../completion/chords";
import { type Intent, Keymap, type Rebindings } from "../completion/keymap";
import { browser, isFirefox } from "./browser";

export const SYSTEM: System = navigator.userAgent.includes("Macintosh")
  ? "mac"
  : navigator.userAgent.includes("Windows")
    ? "windows"
    : "other";

/**
 * Whatever a page does, Firefox opens a window for Ctrl+N off macOS, and on Linux the emoji picker for
 * Ctrl+Period.
 */
export const RESERVED_KEYS: readonly string[] =
  isFirefox && SYSTEM !== "mac"
    ? ["Ctrl+N", ...(navigator.userAgent.includes("Linux") ? ["Ctrl+."] : [])]
    : [];

/** The browser's shortcuts for the extension's commands, with their keys as people read them. */
export async function readShortcuts(): Promise<
  { name: string; description: string; key?: string }[]
> {
  return (await browser.commands.getAll()).map(({ name = "", description = "", shortcut }) => ({
    name,
    description: name === "_execute_action" ? "Open the toolbar popup" : description,
    key: shortcut ? shortcutLabel(shortcut, SYSTEM) : undefined,
  }));
}

/** The language of the menu bar that takes keys from extensions, or "" where none does. */
export function menuLanguage(): string {
  return isFirefox && SYSTEM !== "mac" ? browser.i18n.getUILanguage() : "";
}

/** The keys in force, which `applyKeys` replaces. */
export let keymap = new Keymap(SYSTEM, {}, RESERVED_KEYS);

export function applyKeys(keys: Rebindings): void {
  keymap = new Keymap(SYSTEM, keys, RESERVED_KEYS);
}

export const keyOf = (intent: Intent): string => keymap.keyOf(intent);

export async function openShortcutSettings(): Promise<void> {
  if (isFirefox) await browser.commands.openShortcutSettings();
  else await browser.tabs.create({ url: "chrome://extensions/shortcuts" });
}
