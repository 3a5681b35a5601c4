/**
 * Parses the input into a query. As in Emacs's Orderless, the input is split at spaces into
 * components, and an affix such as `!` or `^` changes how one component matches.
 */

import { addressOf, isPastedUrl, startsWithIpv6 } from "./address";
import { flatten } from "./flatten";

export const MAX_INPUT_LENGTH = 1000;

export type Kind = "plain" | "phrase" | "exact" | "prefix" | "flex" | "initialism" | "literal";

export interface Component {
  readonly kind: Kind;
  /** The component's text without its affixes. It is never empty. */
  readonly text: string;
  /**
   * A pasted URL as it was before decoding. A title or a line of text may quote it in this form.
   */
  readonly encoded?: string;
  /**
   * Set on a `site:` filter. A page must be on one of these hosts, each of which may have a path.
   */
  readonly sites?: readonly string[];
  readonly negated: boolean;
  readonly inAnnotation: boolean;
}

export interface Query {
  readonly components: readonly Component[];
  readonly caseSensitive: boolean;
}

const NEGATION = "!";
const ANNOTATION = "&";
const KINDS: Readonly<Record<string, Kind>> = {
  "=": "exact",
  "^": "prefix",
  "~": "flex",
  ",": "initialism",
  "%": "literal",
};

/**
 * Matches one token: a quoted phrase, or a run of characters up to an unescaped space. A phrase
 * without a closing quote runs to the end of the input.
 */
export const TOKEN = /[!&]*["“„«][^"“”»]*(?:["“”»]\S*|$)|(?:\\[\s\\]|\S)+/g;
const PHRASE = /^["“„«]([^"“”»]*)(?:["“”»][,.:;!?]*)?$/;
/** A token of punctuation alone, such as the dash in a pasted title. The query ignores it. */
const SEPARATOR = /^[-–—:;,.|·•/?…»›]+$/;

/** Matches a `site:` filter. As in search engines, `-site:` negates the filter. */
const SITE = /^(-?)site:(?:https?:\/\/)?(?:\*?\.)?([\p{L}\p{N}[].*?)[,;]?$/iu;

export function tokensOf(input: string): string[] {
  return (input.match(TOKEN) ?? []).map((token) =>
    token.replace(/\\([\s\\])/g, (pair, char) => (char === "\\" ? pair : " ")),
  );
}

function readComponent(token: string): Component {
  let text = token;
  let negated = false;
  let inAnnotation = false;
  for (; text[0] === NEGATION || text[0] === ANNOTATION; text = text.slice(1)) {
    if (text[0] === NEGATION) negated = !negated;
    else inAnnotation = true;
  }
  const [, quoted] = PHRASE.exec(text) ?? [];
  if (quoted !== undefined) return { kind: "phrase", text: quoted.trim(), negated, inAnnotation };
  const [, minus, site] = (!inAnnotation && SITE.exec(text)) || [];
  if (site) {
    const sites = [addressOf(site)];
    return { kind: "literal", text, sites, negated: negated !== (minus === "-"), inAnnotation };
  }
  let kind = KINDS[text[0]] ?? "plain";
  if (kind !== "plain") text = text.slice(1);
  if (isPastedUrl(text)) {
    // In a pasted URL, `?` and `+` are literal characters, but `*` is meant as a wildcard.
    if (kind === "plain" && !text.includes("*")) kind = "literal";
    const address = addressOf(text);
    const encoded = text.endsWith(address) ? undefined : text;
    return { kind, text: address, encoded, negated, inAnnotation };
  }
  if (kind === "plain" && startsWithIpv6(text)) kind = "literal";
  return { kind, text, negated, inAnnotation };
}

function isAffix(char: string): boolean {
  return char === NEGATION || char === ANNOTATION || char in KINDS;
}

export function hasAffix(token: string, affixesAtEnd: boolean): boolean {
  return isAffix(token[0]) || (affixesAtEnd && isAffix(token.slice(-1)));
}

/** As in Orderless, an affix at the front has precedence over one at the end. */
function affixToFront(token: string): string {
  const last = token.slice(-1);
  if (token[0] === NEGATION) return NEGATION + affixToFront(token.slice(1));
  return token !== "" && isAffix(last) && !isAffix(token[0]) ? last + token.slice(0, -1) : token;
}

/**
 * Merges several `site:` filters into one that accepts any of their sites. No page could satisfy
 * filters for two different sites at once.
 */
function withSitesJoined(components: Component[]): Component[] {
  const filters = components.filter(({ sites, negated }) => sites && !negated);
  const sites = filters.flatMap((filter) => filter.sites ?? []);
  return components.flatMap((one) => {
    if (!filters.includes(one)) return one;
    return one === filters.at(-1) ? { ...one, sites } : [];
  });
}

export function parseQuery(input: string, affixesAtEnd = false): Query {
  const all = tokensOf(input)
    .map((token) => readComponent(affixesAtEnd ? affixToFront(token) : token))
    .filter(({ kind, text }) => (kind === "exact" ? text : flatten(text)) !== "");
  const words = all.filter(
    ({ kind, text, negated }) => kind !== "plain" || negated || !SEPARATOR.test(text),
  );
  const components = withSitesJoined(words.length > 0 ? words : all);
  // The capital in an escape such as `\S` says nothing about case.
  const caseSensitive = components.some(
    ({ text, sites }) => !sites && /\p{Lu}/u.test(text.replace(/\\p\{.*?\}|\\./gi, "")),
  );
  return { components, caseSensitive };
}
