/**
 * Splits text into the words of the index, and translates a query into FTS5's syntax. These words
 * are stored on disk, so any change to how they are split or normalised is a change of the stored
 * format.
 */

import { eachWord, edgeAt, lowerCase, NO_EDGE, WORD_EDGE, wordsOf } from "../../match/chars";
import type { DateComponent } from "../../match/dates";
import { withoutOuterPunctuation } from "../../match/finders/equal";
import { flatten } from "../../match/flatten";
import { isRequirement, type Keyword, keywordsOf } from "../../match/keywords";
import type { Component, Query } from "../../match/query";
import { formsOf } from "../../match/spellings/forms";
import { type Respelling, respellingsOf } from "../../match/spellings/respellings";

/**
 * A sequence of consecutive words. Unless `isWhole` is set, the last word is matched as a prefix.
 */
export interface WordSpelling {
  readonly words: readonly string[];
  readonly isWhole?: boolean;
}

/** A component of the query as it was typed, with its equal spellings in `others`. */
export interface Phrase extends WordSpelling {
  readonly others: readonly WordSpelling[];
  /** The component's number, which gives its highlight a colour. */
  readonly component: number;
}

export type DerivedWord = Omit<Respelling, "lower">;

export interface SiteFilter {
  readonly sites: readonly string[];
  readonly negated: boolean;
}

export interface TextQuery {
  readonly wanted: readonly Phrase[];
  readonly unwanted: readonly Phrase[];
  /** The words by which partial matches are ranked. */
  readonly keywords: readonly Keyword[];
  /** The phrases of `wanted` that even a partial match must have, such as a phrase in quotes. */
  readonly required: readonly Phrase[];
  readonly siteFilters: readonly SiteFilter[];
  readonly dates?: readonly DateComponent[];
}

/**
 * Fewer letters would match nearly every page. One character of Chinese, Japanese or Korean is
 * enough.
 */
const MIN_LETTERS = 3;
const PATTERN = /[|*\\]|\[.+\]|\{.*,.*\}|\$$/;
const AFFIXES = { exact: "=", prefix: "^", flex: "~", initialism: "," } as const;

export function normalized(text: string): string {
  return lowerCase(flatten(text));
}

/**
 * Splits a text into normalised words. In scripts that are written without spaces, every character
 * is a word.
 */
export function indexWords(text: string): string[] {
  const lower = normalized(text);
  const words: string[] = [];
  eachWord(lower, (start, end) => {
    let from = start;
    for (let at = start + 1; at <= end; at++) {
      if (at < end && edgeAt(lower, at) !== WORD_EDGE) continue;
      words.push(lower.slice(from, at));
      from = at;
    }
  });
  return words;
}

/** A word with a capital after its first letter, as in `fetchInvoiceLedger` or `XMLParser`. */
const CAMEL_CASE = /(?<![\p{L}\p{N}])(?=[\p{L}\p{N}]*\p{Ll})[\p{L}\p{N}]+?\p{Lu}[\p{L}\p{N}]*/gu;
/**
 * Two to five capitalised words, with any short words between them: “Department of Motor Vehicles”.
 */
const NAME = /(?<![\p{L}\p{N}])\p{Lu}\p{Ll}+(?:(?: \p{Ll}{1,3})?[ -]\p{Lu}\p{Ll}+){1,4}/gu;

/** A line of three to five words, which is probably a heading. */
const HEADING = /^\p{L}+(?: \p{L}+){2,4}$/gmu;

function partsOf(word: string, start: number): DerivedWord[] {
  const isCut = (at: number): boolean =>
    edgeAt(word, at) !== NO_EDGE || /^\p{Lu}\p{Lu}\p{Ll}{2}/u.test(word.slice(at - 1, at + 3));
  const cuts = Array.from(word, (_, at) => at).filter(isCut);
  return cuts.map((from, n) => {
    const to = cuts[n + 1] ?? word.length;
    return { word: word.slice(from, to), start: start + from, end: start + to };
  });
}

/**
 * The initials of a name and of each of its suffixes, because the first capitalised word may only
 * be the start of a sentence. “The World Health Organization” gives TWHO, WHO and HO.
 */
function initialsOf(name: string, start: number): DerivedWord[] {
  const capitals = [...name.matchAll(/\p{Lu}/gu)];
  return capitals.slice(0, -1).map(({ index }, n) => ({
    word: capitals
      .slice(n)
      .map(([letter]) => letter)
      .join(""),
    start: start + index,
    end: start + name.length,
  }));
}

/**
 * The extra words under which a text is indexed: respellings, the parts of camel-case names, and
 * initials. Each is in lower case, with its position in the flattened text.
 */
export function derivedWords(text: string): DerivedWord[] {
  const flattened = flatten(text);
  return [
    ...respellingsOf(text, flattened),
    ...[...flattened.matchAll(CAMEL_CASE)].flatMap(({ 0: word, index }) => partsOf(word, index)),
    ...[...flattened.matchAll(NAME)].flatMap(({ 0: name, index }) => initialsOf(name, index)),
    ...[...flattened.matchAll(HEADING)].map(({ 0: line, index }) => ({
      word: line.replace(/(?<=\p{L})\p{L}| /gu, ""),
      start: index,
      end: index + line.length,
    })),
  ].map((one) => ({ ...one, word: lowerCase(one.word) }));
}

/** All the words to index for a text, joined by spaces. */
export function storedWords(text: string): string {
  return [...indexWords(text), ...new Set(derivedWords(text).map(({ word }) => word))].join(" ");
}

/**
 * The equal spellings of a component. For example, `e-bikes` also matches `ebikes`, `e-bike` and
 * `ebike`.
 */
function otherSpellings(
  { text, kind, negated }: Component,
  words: readonly string[],
): WordSpelling[] {
  if (negated || kind === "literal" || words.length === 0) return [];
  const [typed = ""] = wordsOf(text).slice(-1);
  const forms = formsOf(typed, words[words.length - 1], false);
  const inflected = forms.map((form) => ({
    words: words.with(-1, form.text),
    isWhole: form.isWhole,
  }));
  const bare = normalized(withoutOuterPunctuation(text));
  const isJoined = respellingsOf(bare, bare).some(({ word }) => word === words.join(""));
  const joined = [{ words }, ...inflected].map((one) => ({ ...one, words: [one.words.join("")] }));
  return isJoined ? [...inflected, ...joined] : inflected;
}

function unsupported({ kind, text, inAnnotation }: Component): string | undefined {
  if (inAnnotation) return "“&”";
  if (kind === "literal" || kind === "phrase") return undefined;
  if (kind !== "plain") return `“${AFFIXES[kind]}”`;
  return PATTERN.test(text) ? "a pattern" : undefined;
}

/**
 * Returns the query for page text, or the reason why page text cannot be searched for this input.
 * An empty query lists all pages.
 */
export function textQueryOf(query: Query): TextQuery | { refusal: string; isShort?: boolean } {
  const { components } = query;
  const syntax = components.map(unsupported).find(Boolean);
  if (syntax) return { refusal: `cannot be searched with ${syntax}` };
  const phrases = components
    .map((one, component) => {
      const words = one.sites ? [] : indexWords(one.text);
      // A two-letter word that the user has finished typing must match a whole word, because as a
      // prefix it would match every page.
      const isWhole =
        component < components.length - 1 && !one.negated && /^[a-z]{2}$/.test(words.join(" "));
      return {
        words,
        isWhole,
        others: otherSpellings(one, words),
        component,
        negated: one.negated,
      };
    })
    .filter(({ words }) => words.length > 0);
  const wanted = phrases.filter(({ negated }) => !negated);
  const letters = wanted.flatMap(({ words }) => words).join("");
  const hasWords = components.some(({ sites }) => !sites);
  if (hasWords && letters.length < MIN_LETTERS && !/[\u3041-\ud7a3]/.test(letters))
    return { refusal: `needs ${MIN_LETTERS} letters to look for`, isShort: true };
  return {
    wanted,
    unwanted: phrases.filter(({ negated }) => negated),
    keywords: keywordsOf(query),
    required: wanted.filter(({ component }) => isRequirement(components[component])),
    siteFilters: components.flatMap(({ sites, negated }) => (sites ? { sites, negated } : [])),
  };
}

/**
 * Quotes a spelling for FTS5. No escaping is needed, because words hold only letters, digits and
 * marks.
 */
export function quoteSpelling({ words, isWhole }: WordSpelling): string {
  return `"${words.join(" ")}"${isWhole ? "" : "*"}`;
}

/** The FTS5 expression for the pages that have all the phrases, in any order and spelling. */
export function anyOrder(phrases: readonly Phrase[]): string {
  return phrases
    .map((one) => `(${[one, ...one.others].map(quoteSpelling).join(" OR ")})`)
    .join(" AND ");
}

/**
 * The FTS5 expressions to try, best first: the words in the order typed, and then in any order and
 * spelling. Both are tried first with numbers as whole words, so that `12` lists pages with 12
 * before pages with 123.
 */
export function expressionsOf({ wanted, unwanted }: TextQuery): string[] {
  const without = unwanted.map((phrase) => ` NOT ${quoteSpelling(phrase)}`).join("");
  const inOrder = (phrases: readonly WordSpelling[]): string =>
    `(${phrases.map(quoteSpelling).join(" + ")})`;
  const wholeNumbers = wanted.map((one) => ({
    ...one,
    isWhole: one.isWhole || /\d$/.test(one.words.join("")),
  }));
  const ways = [wholeNumbers, wanted].flatMap((phrases) => [inOrder(phrases), anyOrder(phrases)]);
  return [...new Set(ways)].map((expression) => `(${expression})${without}`);
}
