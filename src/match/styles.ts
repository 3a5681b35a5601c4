/**
 * The matching styles. A style turns a query into matchers, from the strict `orderless` to loose
 * ones that allow typos. The engine tries the styles of a chain in order until one finds a match.
 */

import { abbreviation, initials } from "./finders/abbreviation";
import { consecutiveWords, equal } from "./finders/equal";
import { type Finder, firstOf, needleOf, type RequiredWord } from "./finders/finder";
import { glob, looksLikeGlob } from "./finders/glob";
import { exact, literal } from "./finders/literal";
import { looksLikeRegexp, regexp } from "./finders/regexp";
import { onSites, withSiteAsPrefix } from "./finders/site";
import { spelled, spelledAtStart } from "./finders/spelled";
import { flex, initialism } from "./finders/subsequence";
import { MIN_TYPO_LENGTH, twoTypos, typo } from "./finders/typo";
import { retypingsFor } from "./layouts";
import { type LooseAlternative, Matcher, type Term } from "./matcher";
import type { Component, Query } from "./query";
import type { Chain, StyleName } from "./syntax";
import { SLACK } from "./weights";
import { isStopWord } from "./words";

/** One matcher to try. A style may produce several. */
export interface Attempt {
  readonly matcher: Matcher;
  /** The label that the prompt shows for these matches. The first style of a chain has no label. */
  readonly fallback?: string;
  /**
   * Whether the attempt finds close matches, which differ from the input by more than letter case.
   */
  readonly isLoose: boolean;
}

/** A style returns no attempts if it would match exactly what `orderless` matches. */
type Style = (query: Query, chain: Chain) => Attempt[];

export function isPattern(text: string): boolean {
  return looksLikeGlob(text) || looksLikeRegexp(text);
}

function plain(text: string, caseSensitive: boolean, words = literal): Finder {
  const readings = [
    words(text, caseSensitive),
    looksLikeGlob(text) ? glob(text, caseSensitive) : undefined,
    looksLikeRegexp(text) ? regexp(text, caseSensitive) : undefined,
  ];
  return firstOf(readings.filter((finder) => finder !== undefined));
}

/**
 * Finds a quoted phrase as consecutive words. Text with symbols, such as `"c++"`, must match
 * literally.
 */
function phrase(text: string, caseSensitive: boolean): Finder {
  const isWords = /[\p{L}\p{N}]/u.test(text) && !/[\p{S}#]/u.test(text);
  return isWords ? consecutiveWords(text, caseSensitive) : literal(text, caseSensitive);
}

function asTyped({ kind, text, encoded, sites }: Component, caseSensitive: boolean): Finder {
  if (sites) return onSites(sites, text);
  if (encoded) {
    const [decoded, quoted] = [text, encoded].map((one) =>
      asTyped({ kind, text: one, negated: false, inAnnotation: false }, caseSensitive),
    );
    const inBoth = (need: RequiredWord): boolean =>
      quoted.needs.some((one) => one.text.includes(need.text));
    return firstOf([decoded, quoted], decoded.needs.filter(inBoth));
  }
  if (kind === "prefix") return literal(text, caseSensitive, true);
  return { plain, phrase, literal, exact, flex, initialism }[kind](text, caseSensitive);
}

/** Negations, `=`, `&` and `site:` mean the same in every style. */
function mayLoosen({ negated, inAnnotation, kind, sites }: Component): boolean {
  return !negated && !inAnnotation && !sites && kind !== "exact";
}

export function isPlainWord(component: Component): boolean {
  return mayLoosen(component) && component.kind === "plain" && !isPattern(component.text);
}

export function termAsTyped(component: Component, caseSensitive: boolean): Term {
  const { kind, text, encoded } = component;
  const finderOf = (): Finder => {
    if (encoded || !mayLoosen(component)) return asTyped(component, caseSensitive);
    if (kind === "plain") return spelled(plain(text, caseSensitive, equal), text, caseSensitive);
    const finder = asTyped(component, caseSensitive);
    return kind === "prefix" ? spelledAtStart(finder, text, caseSensitive) : finder;
  };
  return { ...component, finder: finderOf() };
}

function ignoringCase({ components, caseSensitive }: Query): Term[] {
  return components.map((one) => termAsTyped(one, caseSensitive && !mayLoosen(one)));
}

/**
 * Builds an attempt that ignores case, and matches each plain component with the finder that
 * `replace` returns for it. There is no attempt if `replace` returns no finder for any component.
 */
function replacing(
  query: Query,
  fallback: string,
  replace: (text: string) => Finder | undefined,
): Attempt[] {
  const before = ignoringCase(query);
  const terms = before.map((term) => {
    const finder = mayLoosen(term) && term.kind === "plain" ? replace(term.text) : undefined;
    return finder ? { ...term, finder } : term;
  });
  const isChanged = terms.some((term, n) => term !== before[n]);
  return isChanged ? [{ matcher: new Matcher(terms), fallback, isLoose: true }] : [];
}

/**
 * Drops the stop words, provided that two other words remain. The last word is never dropped,
 * because it may be unfinished: `the` may be the start of “theory”.
 */
function withoutStopWords(components: readonly Component[]): readonly Component[] {
  const isStop = (one: Component): boolean =>
    isPlainWord(one) && isStopWord(needleOf(one.text, false));
  const kept = components.filter((one, n) => !isStop(one) || n === components.length - 1);
  return kept.filter((one) => mayLoosen(one) && !isStop(one)).length >= 2 ? kept : components;
}

/**
 * Returns the terms from which close matches start. These terms ignore case, accept any form of a
 * word, and leave out stop words.
 */
function inAnyForm({ components, caseSensitive }: Query): Term[] {
  return withoutStopWords(components).map((one) =>
    isPlainWord(one) && !one.encoded
      ? { ...one, finder: spelled(equal(one.text, false, true), one.text, false) }
      : termAsTyped(one, caseSensitive && !mayLoosen(one)),
  );
}

function otherForms(query: Query, terms: readonly Term[]): Attempt[] {
  const isChanged =
    terms.length < query.components.length ||
    terms.some(({ finder }) => finder.needs.some(({ or }) => or?.some((form) => form.rootOf)));
  // This attempt must not accept a match in the middle of a word, so such a match costs more than
  // any slack.
  const strict = terms.map((term) =>
    isPlainWord(term) ? { ...term, otherwise: { finder: term.finder, cost: Infinity } } : term,
  );
  return isChanged
    ? [{ matcher: new Matcher(strict, SLACK.all), fallback: "similar words", isLoose: true }]
    : [];
}

interface Loosening {
  readonly costOf?: (text: string) => number;
  /** Whether an earlier attempt has already searched for the input as typed. */
  readonly isFallback?: boolean;
}

/**
 * Builds an attempt in which each plain word may also be matched by the finder that `loosen`
 * returns, as far as the slack allows. A word that matches only inside another word spends slack
 * too.
 */
function loosening(
  strict: readonly Term[],
  fallback: string,
  loosen: (text: string, isLast: boolean) => Finder | undefined,
  { costOf = () => SLACK.all, isFallback = true }: Loosening = {},
): Attempt[] {
  const terms = strict.map((term, n, { length }): Term => {
    if (!isPlainWord(term)) return term;
    const otherwise: LooseAlternative = {
      finder: loosen(term.text, n === length - 1) ?? term.finder,
      cost: costOf(term.text),
    };
    return { ...term, otherwise };
  });
  const isChanged = terms.some(({ finder, otherwise }) => otherwise && otherwise.finder !== finder);
  return isChanged
    ? [{ matcher: new Matcher(terms, SLACK.all, isFallback), fallback, isLoose: true }]
    : [];
}

function typoCost({ length }: string): number {
  return length < SLACK.longWord ? SLACK.typoInShortWord : SLACK.typoInLongWord;
}

function otherLayouts(typedQuery: Query): Attempt[] {
  // The comma key is a letter in other layouts: `,fyr` is `банк`.
  const components = typedQuery.components.map((one): Component => {
    const isComma = mayLoosen(one) && one.kind === "initialism";
    return isComma ? { ...one, kind: "plain", text: `,${one.text}` } : one;
  });
  const typed = components.filter(mayLoosen).map(({ text }) => text);
  return retypingsFor(typed.join(" ")).flatMap((retype) =>
    replacing({ ...typedQuery, components }, "other keyboard layout", (text) =>
      /\p{L}/u.test(text) && !text.includes("*") ? literal(retype(text), false) : undefined,
    ),
  );
}

function typos(query: Query, chain: Chain): Attempt[] {
  if (chain[0] === "typo")
    return loosening(ignoringCase(query), "allowing a typo", typo, {
      costOf: typoCost,
      isFallback: false,
    });
  const terms = inAnyForm(query);
  // A word that is too short for a typo is more likely to be initials than a longer word is to be
  // misspelled, so initials are tried before typos.
  const triesInitials = chain.indexOf("flex") > chain.indexOf("typo");
  return [
    ...otherForms(query, terms),
    ...loosening(terms, "initials", (text) =>
      triesInitials && text.length < MIN_TYPO_LENGTH ? initials(text) : undefined,
    ),
    ...loosening(terms, "allowing a typo", typo, { costOf: typoCost }),
    ...loosening(terms, "allowing two typos", twoTypos),
  ];
}

const STYLES: Readonly<Record<StyleName, Style>> = {
  orderless: (query) =>
    [query.components, withSiteAsPrefix(query)].flatMap((components) => {
      if (!components) return [];
      const matcher = new Matcher(components.map((one) => termAsTyped(one, query.caseSensitive)));
      return { matcher, fallback: "words in any order", isLoose: false };
    }),
  "ignore-case": (query) =>
    query.caseSensitive
      ? [{ matcher: new Matcher(ignoringCase(query)), fallback: "ignoring case", isLoose: false }]
      : [],
  typo: typos,
  layout: otherLayouts,
  // As the first style of a chain, flex matches scattered letters, as `~` does. As a fallback, flex
  // matches only abbreviations.
  flex: (query, chain) =>
    chain[0] === "flex"
      ? replacing(query, "letters in order", (text) =>
          isPattern(text) ? undefined : flex(text, false),
        )
      : loosening(inAnyForm(query), "letters in order", abbreviation),
};

/**
 * Returns the attempts of the style at `position` in a chain. Position 0 always has at least one.
 */
export function attemptsAt(query: Query, chain: Chain, position: number): Attempt[] {
  const style: Style | undefined = STYLES[chain[position]];
  const attempts = style?.(query, chain) ?? [];
  if (position > 0) return attempts;
  const own = attempts.length > 0 ? attempts : STYLES.orderless(query, chain);
  return own.map(({ matcher }) => ({ matcher, isLoose: false }));
}
