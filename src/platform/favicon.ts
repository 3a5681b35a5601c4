import { browser, isFirefox } from "./browser";

const MAX_URL_LENGTH = 2000;

/** A local URL for the icon that the browser already has of a page. Only Chromium offers one. */
export function faviconOf(pageUrl: string): string | undefined {
  if (isFirefox) return undefined;
  const query = new URLSearchParams({ pageUrl: pageUrl.slice(0, MAX_URL_LENGTH), size: "32" });
  return browser.runtime.getURL(`_favicon/?${query}`);
}
