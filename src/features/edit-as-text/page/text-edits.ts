/** The edits that the page makes in the text for the user: replacing, and moving lines. */

import { escapeRegExp } from "es-toolkit";
import { parseLine, writeHeading, writeItem } from "../../../settings/list-text";
import { GROUP_COLORS } from "../../../settings/stored-tab";
import { linkOf } from "../listing";

export const FIELD_TITLES = { addresses: "Addresses", titles: "Titles", both: "Both" } as const;

export interface Replacement {
  readonly find: string;
  readonly replace: string;
  readonly field: keyof typeof FIELD_TITLES;
  readonly isRegExp: boolean;
}

/**
 * As in the prompt, case counts only if the search has a capital. Throws for an invalid expression.
 */
function patternOf({ find, isRegExp }: Replacement): RegExp {
  const hasCapital = /\p{Lu}/u.test(isRegExp ? find.replace(/\\[pP]\{.*?\}|\\./g, "") : find);
  return new RegExp(isRegExp ? find : escapeRegExp(find), hasCapital ? "gu" : "giu");
}

/**
 * Replaces within titles and addresses, and returns the new text and the lines that match. It works
 * on what a line means, so Markdown's escapes do not hide a match, and no replacement breaks a
 * link.
 */
export function replaceAll(
  text: string,
  replacement: Replacement,
): { text: string; lines: number[] } {
  const { replace, field, isRegExp } = replacement;
  const pattern = patternOf(replacement);
  const lines = new Set<number>();
  const replaced = text.split("\n").map((whole, line) => {
    const replaceIn = (value: string, own: Replacement["field"]): string => {
      if ((field !== own && field !== "both") || value.search(pattern) < 0) return value;
      lines.add(line);
      return value.replace(pattern, isRegExp ? replace : replace.replaceAll("$", "$$$$"));
    };
    const parsed = parseLine(whole.trim());
    const { heading, flags } = parsed;
    const link = linkOf(parsed);
    let next = whole;
    if (heading) {
      const color = GROUP_COLORS.find((one) => flags.includes(one));
      const title = replaceIn(heading.title, "titles");
      next = writeHeading(heading.level, { title, color, collapsed: flags.includes("collapsed") });
    } else if (link?.isBare) next = whole.replace(link.url, () => replaceIn(link.url, "addresses"));
    else if (link) {
      const [title, url] = [replaceIn(link.title, "titles"), replaceIn(link.url, "addresses")];
      next = writeItem({ title, url }, flags.includes("pinned"));
    }
    return lines.has(line) ? next : whole;
  });
  return { text: replaced.join("\n"), lines: [...lines] };
}

/** Replaces the text from `start` to `end`. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/**
 * Swaps the selected lines with the line above or below. `shift` is how far the selection moves.
 */
export function moveLines(
  text: string,
  from: number,
  to: number,
  isUp: boolean,
): (Splice & { shift: number }) | undefined {
  const startOf = (at: number): number => (at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1);
  const endOf = (at: number): number => `${text}\n`.indexOf("\n", at);
  // A selection that ends at the start of a line does not include that line.
  const [first, last] = [startOf(from), endOf(to > from && text[to - 1] === "\n" ? to - 1 : to)];
  if (isUp ? first === 0 : last === text.length) return undefined;
  const block = text.slice(first, last);
  const [start, end] = isUp ? [startOf(first - 1), last] : [first, endOf(last + 1)];
  const other = isUp ? text.slice(start, first - 1) : text.slice(last + 1, end);
  return {
    start,
    end,
    text: isUp ? `${block}\n${other}` : `${other}\n${block}`,
    shift: (isUp ? -1 : 1) * (other.length + 1),
  };
}
