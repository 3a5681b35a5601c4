/**
 * The list that is being edited, and its text. Headings are windows and groups, or folders, and
 * nest by their level. `---` ends the innermost heading. This file makes no browser calls.
 */

import {
  type ListLine,
  linesOf,
  linksIn,
  parseLine,
  RULE_LINE,
  soleLink,
  writeHeading,
  writeItem,
} from "../../settings/list-text";
import { GROUP_COLORS } from "../../settings/stored-tab";

export type ListKind = "tabs" | "bookmarks";

/** A link, which is a tab or a bookmark, or a heading, which has no `url`. */
export interface Entry {
  readonly id: string;
  readonly parent?: string;
  readonly title: string;
  readonly url?: string;
  readonly pinned?: boolean;
  readonly color?: (typeof GROUP_COLORS)[number];
  readonly collapsed?: boolean;
  /** Whether the browser allows no change to the entry, as for its own folders. */
  readonly isFixed?: boolean;
  /**
   * Set on an entry that is never listed. Unlike a hidden entry, a separator may go with its
   * folder.
   */
  readonly omitted?: "hidden" | "separator";
  /** Whether a listed heading holds, at any depth, something that is not listed. */
  readonly isPartial?: boolean;
}

/** Entries in the order of a text: each heading is followed by all that it holds. */
export type Tree = readonly Entry[];

/** What the user chose to edit. */
export interface EditScope {
  readonly kind: ListKind;
  /** The entries that are listed with all that they hold. If this is absent, all entries are. */
  readonly whole?: readonly string[];
  /** The entries that are listed without what they hold. */
  readonly alone?: readonly string[];
}

export interface Listing {
  readonly kind: ListKind;
  /** The listed entries. The `#` headings have no `parent`. */
  readonly entries: Tree;
  /** The folder in which a new `#` heading makes its folder. */
  readonly home?: string;
}

export const isHeading = ({ url }: Entry): boolean => url === undefined;

/** Whether a window's heading only stands for the window, and is no name. */
export const isUnnamed = (title: string): boolean => /^(?:(?:new )?window(?: \d+)?)?$/i.test(title);

export function byId<E extends Entry>(entries: readonly E[]): Map<string | undefined, E> {
  return new Map(entries.map((entry) => [entry.id, entry]));
}

/**
 * Picks the entries of a scope, with the headings above them. Outer folders that only lead to one
 * other folder are left out. `home` is used if the outermost heading has no parent.
 */
export function listingOf(
  tree: Tree,
  { kind, whole, alone = [] }: EditScope,
  home?: string,
): Listing {
  const inFull = new Set<string | undefined>(whole ?? [undefined]);
  for (const { id, parent } of tree) if (inFull.has(parent)) inFull.add(id);
  const chosen = new Set([...inFull, ...alone]);
  const [needed, partial] = [new Set<string | undefined>(), new Set<string | undefined>()];
  for (const entry of tree.toReversed()) {
    const { id, parent, omitted } = entry;
    const isChosen = chosen.has(id) && !omitted && (kind === "bookmarks" || !isHeading(entry));
    if (isChosen || needed.has(id)) needed.add(id).add(parent);
    if (partial.has(id) || (!needed.has(id) && omitted !== "separator")) partial.add(parent);
  }
  const listed = tree.filter(({ id }) => needed.has(id));
  const childrenOf = Map.groupBy(listed, ({ parent }) => parent);
  let top: string | undefined;
  while (kind === "bookmarks" && childrenOf.get(top)?.length === 1) {
    const [first, second] = listed;
    if (chosen.has(first.id) || childrenOf.get(first.id)?.length !== 1 || !isHeading(second)) break;
    top = listed.shift()?.id;
  }
  const entries = listed.map((entry) => ({
    ...entry,
    ...(entry.parent === top && { parent: undefined }),
    ...(partial.has(entry.id) && { isPartial: true }),
  }));
  return { kind, entries, home: top ?? home };
}

export function writeListing({ entries }: Listing): string {
  const levels = new Map<string | undefined, number>([[undefined, 0]]);
  const lines: string[] = [];
  let [open, isInList] = [0, false];
  for (const entry of entries) {
    const { id, parent, title, url, pinned } = entry;
    const level = levels.get(parent) ?? 0;
    if (url === undefined) {
      open = level + 1;
      levels.set(id, open);
      lines.push("", writeHeading(open, entry));
    } else {
      if (open > level || !isInList) lines.push("");
      for (; open > level; open--) lines.push(RULE_LINE, "");
      lines.push(writeItem({ title, url }, pinned));
    }
    isInList = url !== undefined;
  }
  return [...lines.slice(1), ""].join("\n");
}

/** An entry as the text has it. Its id is made from `line`, which counts from 0. */
export interface Written extends Entry {
  readonly line: number;
  /** Whether the line is only an address, and so says nothing about the title. */
  readonly isBare?: boolean;
}

/** Something that keeps the text from being applied. */
export interface Problem {
  readonly line: number;
  readonly message: string;
}

const BULLET = /^[-*+]\s+/;
const BARE_ADDRESS = /^(?:[a-z][a-z\d+.-]*:\/\/|about:)\S+$/i;

/** Returns the link of a line that holds one link or one address, and nothing else. */
export function linkOf({
  text,
}: ListLine): { title: string; url: string; isBare?: true } | undefined {
  const item = text.replace(BULLET, "");
  return BARE_ADDRESS.test(item) ? { title: "", url: item, isBare: true } : soleLink(item);
}

function allowedFlags(kind: ListKind, { heading, isRule }: ListLine): readonly string[] {
  if (kind === "bookmarks" || isRule || heading?.level === 1) return [];
  return heading ? [...GROUP_COLORS, "collapsed"] : ["pinned"];
}

/**
 * Reads the edited text. Unlike an import, this skips nothing: a line that was dropped would count
 * as deleted. An address that is in the list already stays as it is, and any other is normalized.
 */
export function readEdited(
  { kind, entries }: Listing,
  text: string,
): { written: Written[]; problems: Problem[] } {
  const known = new Set(entries.map(({ url }) => url));
  const written: Written[] = [];
  const problems: Problem[] = [];
  const open: { id: string; level: number }[] = [];

  const readHeading = (
    parsed: ListLine,
    level: number,
    title: string,
    line: number,
  ): string | undefined => {
    const { flags } = parsed;
    if (level > 1 && open.length === 0) return "A heading with one # must come first.";
    // Groups do not nest.
    const depth = kind === "tabs" ? Math.min(level, 2) : level;
    while ((open.at(-1)?.level ?? 0) >= depth) open.pop();
    const [id, parent] = [`line ${line}`, open.at(-1)?.id];
    const color = GROUP_COLORS.find((one) => flags.includes(one));
    written.push({ id, line, parent, title, color, collapsed: flags.includes("collapsed") });
    open.push({ id, level: depth });
    return linksIn(parsed.text).length > 0 ? "A link needs a line of its own." : undefined;
  };

  const readLink = (parsed: ListLine, line: number): string | undefined => {
    const link = linkOf(parsed);
    if (!link)
      return linksIn(parsed.text).length > 0
        ? "A link needs a line of its own."
        : "Write a link as [Title](https://…), or a heading as # Name.";
    const url = known.has(link.url) ? link.url : URL.parse(link.url)?.href;
    const pinned = parsed.flags.includes("pinned");
    if (url === undefined) return "The address is not complete. Start it with https://.";
    if (open.length === 0) return "A link needs a heading above it.";
    written.push({ ...link, id: `line ${line}`, line, parent: open.at(-1)?.id, url, pinned });
    return pinned && open.length > 1 ? "A pinned tab cannot be in a group." : undefined;
  };

  for (const [line, whole] of linesOf(text).entries()) {
    if (whole === "") continue;
    const parsed = parseLine(whole);
    const { heading, isRule, flags } = parsed;
    if (isRule && open.length > 1) open.pop();
    const problem = heading
      ? readHeading(parsed, heading.level, heading.title, line)
      : !isRule && readLink(parsed, line);
    const flag = flags.find((one) => !allowedFlags(kind, parsed).includes(one));
    const message = flag ? `“${flag}” means nothing on this line.` : problem;
    if (message) problems.push({ line, message });
  }
  return { written, problems };
}
