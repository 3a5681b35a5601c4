/**
 * The text form of a list of tabs: Markdown links under headings. Export writes it, import reads
 * it, and editing does both.
 *
 *     # Garden
 *
 *     - [Seeds](https://seeds.example/) <!-- pinned -->
 *
 *     ## Walks <!-- blue collapsed -->
 *
 *     - [Ridge](https://walks.example/)
 *
 *     ---
 *
 *     - [Pump](https://pump.example/)
 *
 * `#` starts a set, a deeper heading starts a group, and `---` ends the group. What Markdown cannot
 * say stands in a comment, which Markdown viewers hide.
 *
 * The reader uses no Markdown library, because it must take linear time on any text, and the worker
 * would parse the library at every waking.
 */

import { GROUP_COLORS, type StoredTab } from "./stored-tab";

export interface Link {
  readonly title: string;
  readonly url: string;
}

export interface TabSet {
  name?: string;
  tabs: StoredTab[];
}

type GroupOfTab = StoredTab["group"];

const entityOf = (char: string): string => `&#${char.charCodeAt(0)};`;

/** Matches the white space that a line would lose: all but a plain space inside the text. */
const FRAGILE_SPACE = /^ | $|[^\S ]|\p{Cc}/gu;

/** A title is untrusted: nothing in it may become markup. */
function escapeText(text: string): string {
  return text.replace(/[\\`*_[\]<>&~|$]/g, "\\$&").replace(FRAGILE_SPACE, entityOf);
}

export function writeLink({ title, url }: Link): string {
  const target = url.replace(/[()\\<>]|&(?=#?\w+;)/g, "\\$&").replace(/[\s\p{Cc}]/gu, entityOf);
  return `[${escapeText(title)}](${target})`;
}

function withFlags(line: string, flags: readonly (string | false | undefined)[]): string {
  const words = flags.filter(Boolean).join(" ");
  return words ? `${line} <!-- ${words} -->` : line;
}

export function writeHeading(
  level: number,
  { title, color, collapsed }: Omit<NonNullable<GroupOfTab>, "number">,
): string {
  // Markdown drops a `#` at the end of a heading.
  const line = `${"#".repeat(level)} ${escapeText(title).replace(/#$/, "\\#")}`.trimEnd();
  return withFlags(line, [color, collapsed && "collapsed"]);
}

export function writeItem(link: Link, pinned?: boolean): string {
  return withFlags(`- ${writeLink(link)}`, [pinned && "pinned"]);
}

export const RULE_LINE = "---";

export function writeList(sets: readonly TabSet[]): string {
  const blocks: string[][] = [];
  for (const [n, { name = "", tabs }] of sets.entries()) {
    if (name || n > 0) blocks.push([writeHeading(1, { title: name })]);
    for (const [place, tab] of tabs.entries()) {
      const startsGroup = tab.group?.number !== tabs[place - 1]?.group?.number;
      if (startsGroup) blocks.push([tab.group ? writeHeading(2, tab.group) : RULE_LINE]);
      if (startsGroup || place === 0) blocks.push([]);
      blocks.at(-1)?.push(writeItem(tab, tab.pinned));
    }
  }
  return blocks.map((lines) => `${lines.join("\n")}\n`).join("\n");
}

const NAMED_ENTITIES = new Map(
  Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: "\u00a0", colon: ":" }),
);
const ESCAPE = /\\([!-/:-@[-`{-~])|&(?:#(\d{1,7}|x[\da-f]{1,6})|([a-z]{2,5}));/gi;
const MAX_CODE_POINT = 0x10ffff;

function unescapeText(text: string): string {
  return text.replace(ESCAPE, (whole, char?: string, digits?: string, name = "") => {
    if (digits === undefined) return char ?? NAMED_ENTITIES.get(name) ?? whole;
    const code = Number(`0${digits}`);
    return code <= MAX_CODE_POINT ? String.fromCodePoint(code) : whole;
  });
}

/**
 * The deepest nesting of parentheses in a link's address. CommonMark allows such a limit, which
 * keeps the reader's time linear.
 */
const MAX_NESTING = 32;

/** Returns the index of the `)` that closes the `(` at `start`, or -1. */
function closingParenthesis(line: string, start: number): number {
  let depth = 0;
  for (let at = start; at < line.length && depth <= MAX_NESTING; at++) {
    if (line[at] === "\\") at++;
    else if (line[at] === "(") depth++;
    else if (line[at] === ")" && --depth === 0) return at;
  }
  return -1;
}

/** The address in a link's parentheses, without its tooltip and its angle brackets. */
function readTarget(text: string): string {
  const target = text.trim().replace(/\s(?:"[^"]*"|'[^']*')$/, "");
  return unescapeText(target.trim().replace(/^<(.*)>$/, "$1"));
}

/** A link, with the indexes of its `[` and its `)`. */
interface LinkSpan {
  readonly link: Link;
  readonly start: number;
  readonly end: number;
}

function spansIn(line: string): LinkSpan[] {
  const spans: LinkSpan[] = [];
  let brackets: number[] = [];
  for (let at = 0; at < line.length; at++) {
    if (line[at] === "\\") at++;
    else if (line[at] === "[") brackets.push(at);
    else if (line[at] === "]") {
      const start = brackets.pop();
      const end =
        start !== undefined && line[at + 1] === "(" ? closingParenthesis(line, at + 1) : -1;
      if (start === undefined || end < 0) continue;
      if (line[start - 1] !== "!") {
        const title = unescapeText(line.slice(start + 1, at).trim());
        spans.push({ link: { title, url: readTarget(line.slice(at + 2, end)) }, start, end });
        // A link cannot hold another link.
        brackets = [];
      }
      at = end;
    }
  }
  return spans;
}

/** Lists the Markdown links in one line. An image is not a link. */
export function linksIn(line: string): Link[] {
  return spansIn(line).map(({ link }) => link);
}

/** Returns the link that `text` consists of, or undefined if the text holds anything else. */
export function soleLink(text: string): Link | undefined {
  const [span] = spansIn(text);
  return span?.start === 0 && span.end === text.length - 1 ? span.link : undefined;
}

/** Splits text into trimmed lines. Trimming also removes a byte-order mark. */
export function linesOf(text: string): string[] {
  return text.split(/\r{0,2}\n|\r/).map((line) => line.trim());
}

const HEADING = /^#+(?=\s|$)/;
const RULE = /^(?:[-*_] ?){3,80}$/;
const FLAGS = /(?<!\\)<!--([a-z ]{0,40})-->$/;

/** Whether a line is a heading or a rule. */
export const isDivider = (line: string): boolean => HEADING.test(line) || RULE.test(line);

export interface ListLine {
  /** The line without its comment. */
  readonly text: string;
  /** The words of the comment. */
  readonly flags: readonly string[];
  readonly heading?: { readonly level: number; readonly title: string };
  readonly isRule: boolean;
}

/** Takes apart one of the lines that `linesOf` returns. */
export function parseLine(whole: string): ListLine {
  const flags = FLAGS.exec(whole)?.[1].split(" ").filter(Boolean) ?? [];
  const text = whole.replace(FLAGS, "").trimEnd();
  const level = HEADING.exec(text)?.[0].length;
  if (level === undefined) return { text, flags, isRule: RULE.test(text) };
  const title = unescapeText(text.slice(level).replace(/\s#+$/, "").trim());
  return { text, flags, heading: { level, title }, isRule: false };
}

/**
 * Reads the sets in a text. Addresses are returned as written, so the caller must check them.
 * `readLine` finds the links in a line, for a caller that accepts more than Markdown's links.
 */
export function readList(text: string, readLine: (line: string) => Link[] = linksIn): TabSet[] {
  let set: TabSet = { tabs: [] };
  const sets = [set];
  let group: GroupOfTab;
  let groups = 0;
  for (const { text: line, flags, heading, isRule } of linesOf(text).map(parseLine)) {
    const links = heading ? linksIn(line) : readLine(line);
    if (heading) {
      const { title } = links[0] ?? heading;
      if (heading.level === 1) {
        set = { name: title || undefined, tabs: [] };
        sets.push(set);
        [group, groups] = [undefined, 0];
      } else {
        const color = GROUP_COLORS.find((one) => flags.includes(one));
        const collapsed = flags.includes("collapsed") || undefined;
        group = { number: groups++, title, color, collapsed };
      }
    } else if (isRule) group = undefined;
    for (const link of links) set.tabs.push({ ...link, pinned: flags.includes("pinned"), group });
  }
  return sets.filter(({ tabs }) => tabs.length > 0);
}
