import { browser, isFirefox } from "./browser";

export async function openShortcutSettings(): Promise<void> {
  if (isFirefox) await browser.commands.openShortcutSettings();
  else await browser.tabs.create({ url: "chrome://extensions/shortcuts" });
}
