/**
 * Matches input that looks like syntax as ordinary text, so that titles which contain that text are
 * still found. Examples are `t shirt`, `#4832` and `&str`.
 */

import { escapeRegExp, wordsOf } from "./chars";
import { Zone } from "./fields";
import { withoutOuterPunctuation } from "./finders/equal";
import { type Finder, needleOf, type RequiredWord } from "./finders/finder";
import { rawSpans } from "./flatten";
import { hit, literalFit } from "./hit";
import { Matcher, type Term } from "./matcher";
import { hasAffix, parseQuery, tokensOf } from "./query";
import { formsOf } from "./spellings/forms";
import { termAsTyped } from "./styles";

/**
 * The minimum number of characters after an affix or a narrowing key. Shorter text would match
 * titles by chance while the user is still typing.
 */
const MIN_LENGTH = 3;

/**
 * The part of the typed text that narrowed the list: a narrowing key, such as the `t` of `t shirt`,
 * or the input's first word.
 */
export type TypedNarrowing = { readonly key: string } | "first word";

/**
 * A stricter word boundary than `\b`, so that `t stop` does not match “don't stop”, nor `&a` “Q&A”.
 */
const WORD_START = '(?<![^\\s([<"`])';

function patternOf(token: string, key: string): { pattern: string; needs: RequiredWord[] } {
  const text = needleOf(token[0] + withoutOuterPunctuation(token.slice(1)), false);
  const others = formsOf(text, text, false).map((form) => ({ ...form, isWhole: false }));
  const forms = [text, ...others.map((form) => form.text)];
  const needs = wordsOf(text).map((word) => ({ text: word, or: others }));
  const any = `(?:${forms.map(escapeRegExp).join("|")})`;
  if (key) return { pattern: `${WORD_START}${needleOf(key, false)}[\\s.-]+${any}`, needs };
  // A title may write “Issue 4832” for #4832.
  if (/^#\d+$/.test(text)) return { pattern: `(?:#|\\b)${text.slice(1)}`, needs };
  return { pattern: (text[0] === "&" ? WORD_START : "") + any, needs };
}

function inTitle(token: string, key: string): Term {
  const { pattern, needs } = patternOf(token, key);
  const wanted = new RegExp(pattern);
  const text = key ? `${key} ${token}` : token;
  const finder: Finder = {
    needs,
    find(field, spans) {
      const found = field.zone === Zone.title ? wanted.exec(field.lower) : null;
      if (!found) return 0;
      const end = found.index + found[0].length;
      spans?.push(...rawSpans(field.raw, [[found.index, end]]));
      return hit(literalFit(field.flattened, found.index, end), Zone.title, found.index);
    },
  };
  return { kind: "literal", text, negated: false, inAnnotation: false, finder };
}

/**
 * A matcher for the input as plain text, or undefined if none of its syntax could be ordinary text.
 */
export function verbatimMatcher(
  input: string,
  affixesAtEnd: boolean,
  narrowing?: TypedNarrowing,
): Matcher | undefined {
  if (!narrowing && !/[!&=^~,%]/.test(input)) return undefined;
  const key = typeof narrowing === "object" ? narrowing.key : "";
  const tokens = tokensOf(input);
  const isSyntax = (token: string, n: number): boolean =>
    n === 0 && narrowing
      ? token.length >= MIN_LENGTH
      : token.length > MIN_LENGTH && hasAffix(token, affixesAtEnd);
  if (narrowing ? !isSyntax(tokens[0] ?? "", 0) : !tokens.some(isSyntax)) return undefined;
  const terms = tokens.flatMap((token, n): Term[] => {
    if (isSyntax(token, n)) return [inTitle(token, n === 0 ? key : "")];
    return parseQuery(token, affixesAtEnd).components.map((one) => termAsTyped(one, false));
  });
  return new Matcher(terms);
}
