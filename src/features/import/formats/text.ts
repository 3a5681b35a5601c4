/** Reads the lists that are plain text: OneTab's export, addresses, and Markdown links. */

import { parse } from "tldts";
import { isDivider, type Link, linesOf, linksIn, readList } from "../../../settings/list-text";
import { type FoundTabs, foundIn, type ListedSet } from "./found";

/** Matches the start of an address. `note:` and `C:` are not schemes of pages. */
const SCHEME = /^(?:[a-z][a-z\d+.-]{1,30}:\/\/|(?:about|blob|data|mailto|view-source):\S)/i;
/** The browser ignores control characters before a scheme, and tabs inside it. */
const SCRIPT = new RegExp(`^\\p{Cc}*${[..."javascript:"].join("\\t*")}`, "iu");
const BULLET = /^(?:[-*+•]|\d{1,9}[.)])\s+(?:\[[ x]\]\s+)?/i;
/**
 * What OneTab puts between an address and its title. Trimming cuts it short if the title is empty.
 */
const SEPARATOR = /\s\|(?:\s|$)/;
/**
 * Matches a table's header, such as `title,url`. Such a file's rows would read as wrong addresses.
 */
const TABLE_HEADER = /^(?=[\w ",;]*$)(?=.*[,;])(?:.*[,;])?"?(?:url|address|link)"?(?:[,;]|$)/i;
/** Matches a list item that ends inside its link. */
const OPEN_LINK = /^\[(?![ x]?\])(?:[^\]]*$|.*\]\()/;

/** Returns the address in a word, without the quotes or the comma that a list puts round it. */
function addressIn(word: string): string | undefined {
  const bare = word.replace(/[,;]$/, "").replace(/^["'<](.*)["'>]$/, "$1");
  return SCHEME.test(bare) || SCRIPT.test(bare) ? bare : undefined;
}

/** Returns the address for a word such as `example.org/a`, which has no scheme. */
function hostAddressIn(word: string): string | undefined {
  const isHost = /^[\p{L}\d-]+\.[\p{L}\d.-]+(?::\d+)?(?:[/?#]\S*)?$/u.test(word);
  return isHost && parse(word).isIcann ? `https://${word}` : undefined;
}

/** Reads `address | title`. The title may hold the separator too. */
function oneTabLink(line: string): Link | undefined {
  const separator = SEPARATOR.exec(line);
  const url = separator && addressIn(line.slice(0, separator.index).trim());
  return url ? { url, title: line.slice(separator.index + 2).trim() } : undefined;
}

/** Reads a line of addresses, or one address with a title before or after it. */
function plainLinks(line: string): Link[] {
  if (SCRIPT.test(line)) return [{ url: line, title: "" }];
  const words = line.split(/\s+/);
  const urls = words.map(addressIn);
  // Several bare hosts in a line, as in `vue.dev react.dev`, are more likely a query.
  const mayBeHosts = words.length === 1 || urls.some(Boolean) || line.startsWith("www.");
  const all = mayBeHosts ? words.map((word, n) => urls[n] ?? hostAddressIn(word)) : [];
  const links = (all.every(Boolean) ? all : urls).flatMap((url) => (url ? { url, title: "" } : []));
  if (links.length === 0 || links.length === words.length) return links;
  if (links.length > 1) return links.length * 2 >= words.length ? links : [];
  if (!urls[0] && !urls.at(-1)) return [];
  const title = words.filter((_, n) => !urls[n]).join(" ");
  return [{ url: links[0].url, title: title.replace(/^[-–—|:] | ?[-–—|:]$/g, "") }];
}

type Syntax = "OneTab" | "Markdown" | "Addresses";

function readLine(line: string): { syntax: Syntax; links: Link[] } {
  const item = line.replace(BULLET, "");
  const oneTab = oneTabLink(item);
  if (oneTab) return { syntax: "OneTab", links: [oneTab] };
  // A link to a place in the same document is not a tab.
  const links = SCHEME.test(item) ? [] : linksIn(item).filter(({ url }) => !url.startsWith("#"));
  return links.length > 0
    ? { syntax: "Markdown", links }
    : { syntax: "Addresses", links: plainLinks(item) };
}

/** In OneTab's export, a blank line ends a set. */
function oneTabSets(lines: readonly string[]): ListedSet[] {
  const all: ListedSet[] = [{ tabs: [] }];
  for (const line of lines) {
    if (line === "") all.push({ tabs: [] });
    for (const link of readLine(line).links) all.at(-1)?.tabs.push({ ...link, pinned: false });
  }
  const sets = all.filter(({ tabs }) => tabs.length > 0);
  const isDoubleSpaced = sets.length > 2 && sets.every(({ tabs }) => tabs.length === 1);
  return isDoubleSpaced ? [{ tabs: sets.flatMap(({ tabs }) => tabs) }] : sets;
}

/**
 * Reads a list in which each address has its title in the line above, as Session Buddy copies it.
 */
function titledAddresses(items: readonly string[]): ListedSet | undefined {
  const isPairs =
    items.length % 2 === 0 &&
    items.every((line, n) =>
      n % 2 ? /^\S+$/.test(line) && addressIn(line) : readLine(line).links.length === 0,
    );
  if (!isPairs) return undefined;
  const urls = items.filter((_, n) => n % 2).map((line) => addressIn(line) ?? line);
  return { tabs: urls.map((url, n) => ({ url, title: items[2 * n], pinned: false })) };
}

/**
 * Text counts as a list if at least half of its lines, apart from headings, hold an address. So a
 * list may have notes in it, but an article or a program that mentions addresses is not a list.
 */
export function readText(text: string): FoundTabs | undefined {
  const lines = linesOf(text);
  const items = lines.filter((line) => line !== "" && !isDivider(line));
  if (items.length === 0 || TABLE_HEADER.test(items[0].slice(0, 500))) return undefined;
  const titled = lines.some(isDivider) ? undefined : titledAddresses(items);
  if (titled) return foundIn("Addresses", [titled]);
  const read = items.map(readLine);
  const listed = read.filter(({ links }) => links.some(({ url }) => url.includes(":")));
  if (listed.length * 2 < items.length) return undefined;
  const has = (wanted: Syntax): boolean => listed.some(({ syntax }) => syntax === wanted);
  const last = items[items.length - 1].replace(BULLET, "");
  if (has("Markdown") && OPEN_LINK.test(last) && linksIn(last).length === 0)
    throw new Error("This list of Markdown links is cut short: its last link does not end.");
  const found =
    has("OneTab") && !has("Markdown") && !lines.some(isDivider)
      ? foundIn("OneTab", oneTabSets(lines))
      : foundIn(
          has("Markdown") ? "Markdown" : "Addresses",
          readList(text, (line) => readLine(line).links),
        );
  // An address in a line that could not be read must not be dropped in silence.
  found.leftOut.unopenable += items.filter(
    (line, n) => read[n].links.length === 0 && line.includes("://"),
  ).length;
  return found;
}
