/**
 * Reads what the user has typed or pasted as a new pattern. Stored patterns never pass through
 * here.
 */

import { hostOf } from "../match/address";
import { splitUrl } from "../match/pages/identity";
import { escaped, normalizedGlob } from "../match/url-glob";

const WEB_ADDRESS = /^(?:https?:\/\/|www\.)[^/?#]/i;

/**
 * Returns the pattern for the whole host of a pasted web address, or undefined for any other text.
 */
export function sitePatternOf(text: string): string | undefined {
  if (!WEB_ADDRESS.test(text)) return undefined;
  const host = hostOf(text);
  return host.startsWith("[") ? escaped(host) : host;
}

/**
 * The browser copies a site's address as `https://example.com/`, which as a pattern would match
 * only the front page. So such an address becomes `example.com`. Any other text stays as it is.
 */
export function typedPattern(input: string): string {
  const text = input.trim();
  const site = sitePatternOf(text);
  const { base } = splitUrl(text.replace(/^www\./i, "https://$&"));
  return site && !/[/?#]/.test(base) ? site : text;
}

/** Whether two patterns differ at most in what matching ignores: scheme, `www.` and letter case. */
export function isSamePattern(a: string, b: string): boolean {
  return normalizedGlob(a) === normalizedGlob(b);
}
