import { type Rebindings, rebind } from "../completion/keymap";
import { browser, isFirefox } from "./browser";

/** Firefox opens a window for the first, and on Linux the emoji picker for the second, whatever a page does. */
export const RESERVED_KEYS: readonly string[] = isFirefox
  ? ["Ctrl+N", ...(navigator.userAgent.includes("Linux") ? ["Ctrl+."] : [])]
  : [];

export function applyKeys(keys: Rebindings): void {
  rebind(keys, RESERVED_KEYS);
}

export async function openShortcutSettings(): Promise<void> {
  if (isFirefox) await browser.commands.openShortcutSettings();
  else await browser.tabs.create({ url: "chrome://extensions/shortcuts" });
}
