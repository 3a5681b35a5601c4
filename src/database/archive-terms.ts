/**
 * Translates a query into expressions for the archive's full-text index. The expressions only pick
 * candidates, which the ordinary matcher then judges, so they may find too much.
 */

import { sum } from "es-toolkit";
import { wordsOf } from "../match/chars";
import { expandBraces } from "../match/finders/glob";
import { isRequirement, keywordsOf } from "../match/keywords";
import { retypingsFor } from "../match/layouts";
import type { Component, Query } from "../match/query";
import { formsOf } from "../match/spellings/forms";
import { isPattern, termAsTyped } from "../match/styles";
import { type Tag, tagsNamedBy } from "../match/tags";
import { normalizedGlob } from "../match/url-glob";
import { isFormOf, rootOf } from "../match/words";
import { indexWords } from "./text/words";

/** What the translation reads from the index. */
export interface ArchiveVocabulary {
  /**
   * Counts the pages that an expression matches, up to a limit above which words are just common.
   */
  countPages(expression: string): number;
  /** The first `limit` indexed words that start with `start`. */
  wordsStarting(start: string, limit: number): readonly string[];
}

/** Makes the expression for one word. */
type Quote = (word: string) => string;

const MAX_SPELLED_OUT = 40;
/** Fewer letters start so many words that only the whole word is looked up. */
const MIN_PREFIX = 3;
/** Words of other lengths are too short to be misspelled, or have too many misspellings to try. */
const TYPO_LENGTH = { min: 4, max: 16 };
/** A word that is on fewer pages than this may be a misspelling. */
const RARE = 3;
const MAX_MISSPELLED = 2;
/** Partial matches are looked up by this many of the rarest keywords. */
const RAREST = 4;
const LATIN = "abcdefghijklmnopqrstuvwxyz";

/** No escaping is needed, because words hold only letters, digits and marks. */
const whole = (word: string): string => `"${word}"`;

function joined(parts: readonly string[], operator: string): string {
  const distinct = [...new Set(parts.filter(Boolean))];
  return distinct.length > 0 ? `(${distinct.join(` ${operator} `)})` : "";
}

/** An empty expression stands for no condition. */
const all = (parts: readonly string[]): string => joined(parts, "AND");
const any = (parts: readonly string[]): string => joined(parts, "OR");

/**
 * The words that start with `start`. FTS5 reads whole words only as far as needed, but reads every
 * page of a prefix, so a prefix is spelled out where its words are few.
 */
function startingWith(start: string, vocabulary: ArchiveVocabulary): string {
  if (start.length < MIN_PREFIX) return whole(start);
  const words = vocabulary.wordsStarting(start, MAX_SPELLED_OUT + 1);
  return words.length > MAX_SPELLED_OUT ? `${whole(start)}*` : any([start, ...words].map(whole));
}

/** The words of a site. Its last word may be unfinished, and is usually as common as `com`. */
function siteExpression(site: string, quote: Quote): string {
  const words = indexWords(site);
  return all(words.length > 1 ? words.slice(0, -1).map(whole) : words.map(quote));
}

/** Matches a wildcard with the letters on both sides of it, which may be only parts of words. */
const AT_WILDCARD = /[\p{L}\p{N}\p{M}]*(?:\[.*\]|[*?\\])[\p{L}\p{N}\p{M}]*/gu;
/** Only the start of an address is indexed, so only this many words of a glob are looked up. */
const WORDS_OF_A_GLOB = 6;

/** For each alternative of a glob: the pages that have its whole words. */
function globExpressions(glob: string): string[] {
  return expandBraces(normalizedGlob(glob)).map((pattern) => {
    const plain = pattern.replace(/\\[^\p{L}\p{N}]/gu, " ").replace(AT_WILDCARD, " ");
    return all(indexWords(plain).slice(0, WORDS_OF_A_GLOB).map(whole));
  });
}

/** Limits an expression to the pages that may have each tag that the query asks for. */
export function limitedToTags(
  expression: string,
  { components }: Query,
  tags: readonly Tag[],
): string {
  const required = components
    .filter(({ negated }) => !negated)
    .map((component) =>
      tagsNamedBy(component, tags).flatMap(({ globs }) => globs.flatMap(globExpressions)),
    )
    // A glob without a whole word may match any page.
    .filter((ways) => ways.length > 0 && !ways.includes(""));
  return required.length > 0 ? all([all([expression]), ...required.map(any)]) : expression;
}

/** The pages that have a component's words, or an equal spelling of them. */
function spellingsOf(component: Component, quote: Quote): string {
  const { kind, text, sites } = component;
  if (sites) return any(sites.map((site) => siteExpression(site, quote)));
  if (kind === "flex" || kind === "initialism") return "";
  if (kind === "plain" && isPattern(text) && isRequirement(component)) {
    const { needs } = termAsTyped(component, false).finder;
    return all(needs.flatMap((need) => (need.or ? [] : indexWords(need.text))).map(quote));
  }
  const words = indexWords(text);
  if (words.length === 0) return "";
  const forms = formsOf(wordsOf(text).at(-1) ?? "", words[words.length - 1], false);
  const lasts = [...words.slice(-1).map(quote), ...forms.map((form) => whole(form.text))];
  const apart = all([...words.slice(0, -1).map(whole), any(lasts)]);
  return words.length > 1 ? any([apart, quote(words.join(""))]) : apart;
}

function wantedIn({ components }: Query): Component[] {
  return components.filter(({ negated, inAnnotation }) => !negated && !inAnnotation);
}

/** Whether a component is too short to look up as the start of a word. */
function isShort({ text }: Component): boolean {
  return text.length < MIN_PREFIX && /^[\p{Ll}\p{Lu}\d]+$/u.test(text);
}

/** Leaves out the pages with a negated word. FTS5 cannot negate without a positive expression. */
function withNegations(expression: string, { components, caseSensitive }: Query): string {
  const unwanted = components
    .filter(({ negated, inAnnotation, kind }) => negated && !inAnnotation && kind === "plain")
    .filter(({ text }) => !caseSensitive && /^[\p{L}\p{N}]+$/u.test(text))
    .map(({ text }) => all(indexWords(text).map(whole)));
  return expression && any(unwanted) ? `${expression} NOT ${any(unwanted)}` : expression;
}

/** The expressions for exact matches, best first: whole words, and then the starts of words. */
export function exactExpressions(query: Query, vocabulary: ArchiveVocabulary): string[] {
  const prefix: Quote = (word) => startingWith(word, vocabulary);
  const wanted = wantedIn(query);
  // Beside longer words, a short one is left to the matcher.
  const longer = wanted.every(isShort) ? wanted : wanted.filter((one) => !isShort(one));
  const ways = [
    all(wanted.map((one) => spellingsOf(one, whole))),
    all(longer.map((one) => spellingsOf(one, prefix))),
  ];
  return [...new Set(ways)].map((expression) => withNegations(expression, query));
}

/** The words that are one edit away. The first letter is only dropped or swapped. */
function misspellingsOf(word: string): string[] {
  const letters = [...new Set(/^[a-z]+$/.test(word) ? LATIN : word)];
  return Array.from(word, (_, at) => {
    const [before, rest] = [word.slice(0, at), word.slice(at + 1)];
    const swapped = before + rest.slice(0, 1) + word[at] + rest.slice(1);
    const added = letters.map((letter) => before + word[at] + letter + rest);
    const replaced = at > 0 ? letters.map((letter) => before + letter + rest) : [];
    return [before + rest, swapped, ...added, ...replaced];
  }).flat();
}

function inAnyForm(keyword: string, vocabulary: ArchiveVocabulary): string {
  const words = indexWords(keyword);
  if (words.length !== 1 || /\d/.test(keyword)) return all(words.map(whole));
  const root = rootOf(keyword);
  const found = [...new Set([root, keyword])]
    .filter((start) => start.length >= MIN_PREFIX)
    .flatMap((start) => vocabulary.wordsStarting(start, MAX_SPELLED_OUT))
    .filter((word) => word.startsWith(keyword) || isFormOf(word, keyword));
  const usual = formsOf(keyword, keyword, false).map(({ text }) => text);
  return any([keyword, ...usual, ...found].map(whole));
}

function mayBeMisspelled(word: string): boolean {
  const { length } = word;
  return length >= TYPO_LENGTH.min && length <= TYPO_LENGTH.max && /^[\p{Ll}]+$/u.test(word);
}

/**
 * The expression for each keyword that some page has, rarest first. A rare one may be misspelled.
 */
function keywordExpressions(query: Query, vocabulary: ArchiveVocabulary): string[] {
  const { countPages } = vocabulary;
  const counted = keywordsOf(query).map(({ text }) => {
    const expression = inAnyForm(text, vocabulary);
    return { text, expression, pages: expression ? countPages(expression) : 0 };
  });
  const suspects = counted.filter(({ text, pages }) => pages < RARE && mayBeMisspelled(text));
  for (const keyword of suspects.sort((a, b) => a.pages - b.pages).slice(0, MAX_MISSPELLED)) {
    const found = [...new Set(misspellingsOf(keyword.text))]
      .map((word) => ({ expression: whole(word), pages: countPages(whole(word)) }))
      .filter(({ pages }) => pages > 0);
    keyword.expression = any([keyword, ...found].map(({ expression }) => expression));
    keyword.pages += sum(found.map(({ pages }) => pages));
  }
  return counted
    .filter(({ pages }) => pages > 0)
    .sort((a, b) => a.pages - b.pages)
    .map(({ expression }) => expression);
}

/**
 * The expressions for close and partial matches, best first: all keywords in any form, the input in
 * other keyboard layouts, and then the rarest keywords in pairs and alone.
 */
export function looseExpressions(query: Query, vocabulary: ArchiveVocabulary): string[] {
  const prefix: Quote = (word) => startingWith(word, vocabulary);
  const wanted = wantedIn(query);
  const required = all(wanted.filter(isRequirement).map((one) => spellingsOf(one, prefix)));
  const keywords = keywordExpressions(query, vocabulary);
  const rarest = keywords.slice(0, RAREST);
  const pairs = rarest.flatMap((one, n) => rarest.slice(n + 1).map((other) => all([one, other])));
  const typed = wanted.flatMap(({ sites, text }) => (sites ? [] : text)).join(" ");
  const retyped = retypingsFor(typed)
    .filter((retype) => retype(typed) !== typed.toLowerCase())
    .map((retype) => all(indexWords(retype(typed)).map(prefix)));
  const ways = [all(keywords), any(retyped), ...(keywords.length > 1 ? [...pairs, ...rarest] : [])];
  return [...new Set(ways.filter(Boolean))].map((way) =>
    withNegations(all([way, required]), query),
  );
}
