/** A page's address is its URL as people read it: decoded, without web scheme and `www.`. */

import punycode from "punycode/punycode.js";

const WEB_PREFIX = /^(?:https?:\/\/)?(?:www\.)?/i;
const HOST = /^(?:[a-z][\w+.-]*:\/\/)?(?:[^/?#]*@)?(?:www\.)?([^/?#]*)/i;
const CREDENTIALS = /^(?:[a-z][\w+.-]*:\/\/)?[^/?#]*@/i;
const PASTED = /^(?:https?:\/\/|www\.)|xn--.*\/|\/.*%[0-9a-f]{2}/i;
/**
 * Matches the escapes of one character at a time, so that a truncated URL is decoded up to the cut.
 */
const ESCAPES = /%[0-7][0-9a-f]|%[c-f][0-9a-f](?:%[89ab][0-9a-f]){1,3}/gi;
/** Control and direction characters stay escaped: decoded, they could disguise an address. */
const UNREADABLE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

export function isBookmarklet(url: string): boolean {
  return /^\s*javascript:/i.test(url);
}

function decodeEscapes(run: string): string {
  try {
    return decodeURIComponent(run).replace(UNREADABLE, encodeURIComponent);
  } catch {
    return run; // Not UTF-8.
  }
}

function decodeHost(host: string): string {
  try {
    return host.replace(/[^:]+/, punycode.toUnicode);
  } catch {
    return host; // Not Punycode after all.
  }
}

export function hostLength(address: string): number {
  const slash = address.indexOf("/");
  return slash < 0 ? address.length : slash;
}

export function addressOf(url: string): string {
  if (isBookmarklet(url)) return "";
  let address = url.replace(WEB_PREFIX, "");
  if (address.includes("xn--")) {
    const length = hostLength(address);
    address = decodeHost(address.slice(0, length)) + address.slice(length);
  }
  if (!address.includes("%")) return address;
  // Credentials stay escaped: decoded, `bank.test%2F@evil.test` would pass for a page of bank.test.
  const [credentials = ""] = CREDENTIALS.exec(address) ?? [];
  return credentials + address.slice(credentials.length).replace(ESCAPES, decodeEscapes);
}

/** A URL's host as the URL spells it: with its port, and without credentials or `www.`. */
export function asciiHostOf(url: string): string {
  return HOST.exec(url)?.[1].toLowerCase() ?? "";
}

/** The name by which a site is shown and compared: its `asciiHostOf`, with Punycode decoded. */
export function hostOf(url: string): string {
  return decodeHost(asciiHostOf(url));
}

export function withoutPort(host: string): string {
  return host.replace(/:\d+$/, "");
}

/**
 * Returns the Punycode form of an international host, so that it can be searched although the
 * address shows the host decoded. Returns undefined for other hosts.
 */
export function punycodeHostOf(url: string): string | undefined {
  const host = url.includes("xn--") && /^https?:/i.test(url) ? asciiHostOf(url) : "";
  return host.includes("xn--") ? host : undefined;
}

export function isPastedUrl(text: string): boolean {
  return PASTED.test(text);
}

/**
 * Whether text starts with an IPv6 address in brackets, which a pattern would read as a set of
 * characters.
 */
export function startsWithIpv6(text: string): boolean {
  const [host] = /^\[[\da-f:.]+\](?=[:/?#]|$)/i.exec(text) ?? [];
  return host !== undefined && URL.canParse(`http://${host}`);
}
