import type { Icon } from "../completion/candidate";
import { pageKey } from "../match/page-key";
import { browser, isFirefox, type Tabs } from "./browser";

const MAX_URL_LENGTH = 2000;
/** A longer icon is left out, since icons are sent to the prompt with every keystroke. */
const MAX_ICON_LENGTH = 24_000;

/** A local URL for the icon that the browser already has of a page. Only Chromium offers one. */
export function faviconOf(pageUrl: string): string | undefined {
  if (isFirefox) return undefined;
  const query = new URLSearchParams({ pageUrl: pageUrl.slice(0, MAX_URL_LENGTH), size: "32" });
  return browser.runtime.getURL(`_favicon/?${query}`);
}

/** Firefox gives an open tab's icon as data, which needs no request. */
export function iconOfTab({ url = "", favIconUrl }: Tabs.Tab): Icon | undefined {
  if (!favIconUrl) return undefined;
  // The URL changes with the icon, or a page would keep the blank one that it got while the tab
  // loaded.
  if (!isFirefox) return { glyph: "link", image: `${faviconOf(url)}&icon=${pageKey(favIconUrl)}` };
  const usable = favIconUrl.startsWith("data:image/") && favIconUrl.length <= MAX_ICON_LENGTH;
  return usable ? { glyph: "link", image: favIconUrl } : undefined;
}
