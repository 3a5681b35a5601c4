/** Parses typed text as a URL, judging by the form of the text alone. */

import { isBookmarklet } from "./address";

export interface TypedUrl {
  readonly url: string;
  /**
   * `scheme`: the text is a whole URL. `host`: it starts with a dotted name, a port or a local
   * host. `short`: it starts with an intranet name, as `go/payroll` does. `path`: it names a local
   * file.
   */
  readonly form: "scheme" | "host" | "short" | "path";
}

const SCHEME = /^(?:[a-z][\w+.-]*:\/\/|https?:\/?|file:|about:|data:|mailto:|tel:|view-source:)\S/i;

function parsed(text: string, form: TypedUrl["form"]): TypedUrl | undefined {
  return URL.canParse(text) ? { url: new URL(text).href, form } : undefined;
}

/** Escapes `%`, `?` and `#`, which are ordinary characters in a file path. */
function escapePath(path: string): string {
  return path.replace(/[%?#]/g, encodeURIComponent);
}

export function typedUrl(input: string): TypedUrl | undefined {
  // Windows copies a path in quotes.
  const text = input.trim().replace(/^"(.*)"$/, "$1");
  if (isBookmarklet(text) || SCHEME.test(text)) return parsed(text, "scheme");
  if (/^(?:~?\/[^/\s]|[a-z]:[\\/])/i.test(text))
    return parsed(`file:///${escapePath(text.replaceAll("\\", "/").replace(/^\//, ""))}`, "path");
  if (/^\\\\[\w.-]+\\/.test(text))
    return parsed(`file:${escapePath(text.replaceAll("\\", "/"))}`, "path");
  return withoutScheme(text.replace(/^\/\//, ""));
}

/**
 * Matches hosts on a local network. Such hosts seldom have a certificate, so they open over http.
 */
const LOCAL_HOST =
  /^(?:(?:[\w-]+\.)*localhost|(?:[\p{L}\p{N}_-]+\.)+(?:local|lan|internal|localdomain|home\.arpa)|\d+(?:\.\d+){3}|\[[\da-f:.]+\])$/iu;
/**
 * Matches an IPv6 address without brackets. A digit is required, to rule out names like
 * `Face::add`.
 */
const BARE_IPV6 = /^(?=.*\d)[\da-f]*(?::[\da-f]*){2,}$/i;
/**
 * Matches text that is a query rather than one path: a space follows a slash, or precedes query
 * syntax such as `!` or `site:`.
 */
const QUERY_GOES_ON = /^\S*\/\s|\s(?:[!&=^~,%@"][^\s]|-?site:)/i;

export function isLocalHost(host: string): boolean {
  return LOCAL_HOST.test(host);
}

function withoutScheme(text: string): TypedUrl | undefined {
  if (BARE_IPV6.test(text)) return parsed(`http://[${text}]`, "host");
  if (QUERY_GOES_ON.test(text)) return undefined;
  // Without a password, `me@example.com` is a mail address.
  const [, host = "", port, rest = ""] =
    /^(?:[^\s/?#@:]+:[^\s/?#@]+@)?([^\s/?#@]+?)(:\d+)?([/?#]\S*|\/.*)?$/.exec(text) ?? [];
  // A trailing dot is accepted only before a path, because `example.` is also a half-typed name.
  const name = rest ? host.replace(/\.$/, "") : host;
  const isDotted = /^(?:[\p{L}\p{N}_-]+[.。])+\p{L}[\p{L}\p{N}-]+$/u.test(name);
  const isShort = /^\p{N}*\p{L}[\p{L}\p{N}_-]*$/u.test(name);
  if (isLocalHost(name) || (port && (isDotted || isShort)))
    return parsed(`${port === ":443" ? "https" : "http"}://${text}`, "host");
  if (isDotted) return parsed(`https://${text}`, "host");
  return isShort && rest.startsWith("/") ? parsed(`http://${text}`, "short") : undefined;
}

/** A longer URL holds embedded data, which nobody would edit in a one-line input. */
const MAX_EDITABLE_LENGTH = 8000;

export function isEditable(url: string): boolean {
  return url.length <= MAX_EDITABLE_LENGTH && !isBookmarklet(url) && typedUrl(url) !== undefined;
}

/**
 * Returns the URL one level up: without its query and fragment if it has any, and otherwise without
 * its last path segment. Returns undefined at the root of a site.
 */
export function parentOf(url: string): string | undefined {
  if (!/^(?:https?|file):/.test(url)) return undefined;
  const bare = url.replace(/[?#].*/s, "");
  const parent = bare === url ? new URL(url.endsWith("/") ? ".." : ".", url).href : bare;
  return parent === url ? undefined : parent;
}

/** The URLs that the words of typed text could mean, without quotes or query syntax around them. */
export function urlsIn(text: string): string[] {
  return text
    .split(/\s+/)
    .map((word) => word.replace(/^[!&=^~,%"'(<-]*(?:site:)?|["',>$]+$/gi, ""))
    .flatMap((word) => typedUrl(word)?.url ?? []);
}
