import type { Icon } from "../completion/candidate";
import { browser, isFirefox, type Tabs } from "./browser";

const MAX_URL_LENGTH = 2000;
/** Icons cross the port with every keystroke. */
const MAX_ICON_LENGTH = 24_000;

/** A local URL for the icon that the browser already has of a page. Only Chromium offers one. */
export function faviconOf(pageUrl: string): string | undefined {
  if (isFirefox) return undefined;
  const query = new URLSearchParams({ pageUrl: pageUrl.slice(0, MAX_URL_LENGTH), size: "32" });
  return browser.runtime.getURL(`_favicon/?${query}`);
}

/** Firefox gives an open tab's icon as data, which needs no request. */
export function inlineIconOf({ favIconUrl: image }: Tabs.Tab): Icon | undefined {
  const usable = isFirefox && image?.startsWith("data:image/") && image.length <= MAX_ICON_LENGTH;
  return usable ? { glyph: "link", image } : undefined;
}
