/**
 * Finds misspelled words. A typo is one wrong, missing or extra letter, or a swap of two adjacent
 * letters.
 */

import { eachWord, edgeAt, isWord, isWordCode, lowerCode, NO_EDGE, WORD_EDGE } from "../chars";
import { type Field, zoneAt } from "../fields";
import { rawSpans } from "../flatten";
import { type Hit, hit, isDigitAt } from "../hit";
import { FIT } from "../weights";
import { withoutOuterPunctuation } from "./equal";
import { type Finder, needleOf } from "./finder";

/** The shortest word that may have a typo. A shorter one would match nearly everywhere. */
export const MIN_TYPO_LENGTH = 4;
/** The shortest word that may have two typos. */
const MIN_TWO_TYPOS_LENGTH = 8;

function wordCodeAt(text: string, at: number): number {
  return at >= 0 && at < text.length && isWordCode(text.charCodeAt(at))
    ? lowerCode(text.charCodeAt(at))
    : -1;
}

/** Returns where `needle.slice(skip)` ends if it occurs in `text` at `at`, or else -1. */
function tailEnd(needle: string, skip: number, text: string, at: number): number {
  for (let n = skip; n < needle.length; n++) {
    if (needle.charCodeAt(n) !== wordCodeAt(text, at + n - skip)) return -1;
  }
  return at + needle.length - skip;
}

/**
 * Returns the end of the text at `start` that is within one typo of `needle`, or -1. The match
 * stays within one word. A digit is never a typo, because 4128 and 4127 are different numbers.
 */
export function typoEnd(needle: string, text: string, start: number): number {
  if (wordCodeAt(text, start) < 0 || edgeAt(text, start) === NO_EDGE) return -1;
  let same = 0;
  while (same < needle.length && needle.charCodeAt(same) === wordCodeAt(text, start + same)) same++;
  const at = start + same;
  const lastIsMissing = wordCodeAt(text, at) >= 0 && wordCodeAt(text, at + 1) < 0;
  const isDigit = isDigitAt(needle, same) || isDigitAt(text, at);
  if (same === needle.length) return lastIsMissing && !isDigit ? at + 1 : at;
  if (isDigit) return -1;
  const extra = tailEnd(needle, same + 1, text, at);
  if (wordCodeAt(text, at) < 0) return extra;
  const swapped =
    needle.charCodeAt(same) === wordCodeAt(text, at + 1) &&
    needle.charCodeAt(same + 1) === wordCodeAt(text, at);
  return Math.max(
    swapped ? tailEnd(needle, same + 2, text, at + 2) : -1,
    tailEnd(needle, same + 1, text, at + 1),
    tailEnd(needle, same, text, at + 1),
    extra,
  );
}

/** A part of a needle: either a word that may have a typo, or the text between such words. */
interface NeedlePart {
  readonly text: string;
  readonly withTypo: boolean;
}

function partsOf(needle: string): NeedlePart[] {
  const parts: NeedlePart[] = [];
  let from = 0;
  eachWord(needle, (start, end) => {
    if (end - start < MIN_TYPO_LENGTH || /^\d+$/.test(needle.slice(start, end))) return;
    parts.push(
      { text: needle.slice(from, start), withTypo: false },
      { text: needle.slice(start, end), withTypo: true },
    );
    from = end;
  });
  return [...parts, { text: needle.slice(from), withTypo: false }].filter(({ text }) => text);
}

/**
 * A quick test: with any one typo, one of the word's first two letters is among the text's first
 * two.
 */
function mayStartAt(word: string, lower: string, start: number): boolean {
  for (let at = start; at < start + 2 && at < lower.length; at++) {
    const code = lower.charCodeAt(at);
    if (code === word.charCodeAt(0) || code === word.charCodeAt(1)) return true;
  }
  return false;
}

function partsEnd(
  parts: readonly NeedlePart[],
  { flattened, lower }: Field,
  start: number,
): number {
  let at = start;
  for (const { text, withTypo } of parts) {
    if (withTypo) at = typoEnd(text, flattened, at);
    else at = lower.startsWith(text, at) ? at + text.length : -1;
    if (at < 0) break;
  }
  return at;
}

/**
 * Returns the text before and after a word's middle letter. One typo, even a swap, leaves at least
 * one of the two halves intact.
 */
function halvesOf({ text }: NeedlePart): [string, string] {
  const middle = text.length >> 1;
  return [text.slice(0, middle), text.slice(middle + 1)];
}

/**
 * Finds `text` with up to one typo in each word. Returns undefined if no word is long enough for a
 * typo. A match may end in the middle of a word only if `isLast`, because only the input's last
 * word can be unfinished.
 */
export function typo(text: string, isLast: boolean): Finder | undefined {
  const parts = partsOf(needleOf(withoutOuterPunctuation(text), false));
  const words = parts.filter(({ withTypo }) => withTypo);
  if (words.length === 0) return undefined;
  const halves = words.map(halvesOf);
  return {
    needs: words.map((word) => ({ text: word.text, typos: 1 })),
    find(field, spans) {
      for (const [head, tail] of halves)
        if (!field.lower.includes(head) && !field.lower.includes(tail)) return 0;
      let best: Hit = 0;
      let span: [number, number] = [0, 0];
      for (let start = 0; start < field.flattened.length; start++) {
        if (parts[0].withTypo && !mayStartAt(parts[0].text, field.lower, start)) continue;
        const end = partsEnd(parts, field, start);
        if (end < 0) continue;
        const edge = edgeAt(field.flattened, end);
        if (edge === NO_EDGE && !isLast) continue;
        const fit = edge === WORD_EDGE ? FIT.subword : FIT.insideWord;
        const found = hit(fit, zoneAt(field, start), start);
        if (found > best) [best, span] = [found, [start, end]];
      }
      if (best) spans?.push(...rawSpans(field.raw, [span]));
      return best;
    },
  };
}

/**
 * Whether `needle.slice(from)` is within `typos` typos of the rest of the word that continues at
 * `at`.
 */
function isWithin(typos: number, needle: string, from: number, text: string, at: number): boolean {
  if (typos < 0) return false;
  const code = wordCodeAt(text, at);
  if (from < needle.length && needle.charCodeAt(from) === code)
    return isWithin(typos, needle, from + 1, text, at + 1);
  if (from >= needle.length && code < 0) return true;
  if (isDigitAt(text, at)) return false;
  if (isWithin(typos - 1, needle, from + 1, text, at)) return true;
  if (code < 0) return false;
  const isSwap =
    needle.charCodeAt(from + 1) === code && needle.charCodeAt(from) === wordCodeAt(text, at + 1);
  return (
    (isSwap && isWithin(typos - 1, needle, from + 2, text, at + 2)) ||
    isWithin(typos - 1, needle, from + 1, text, at + 1) ||
    isWithin(typos - 1, needle, from, text, at + 1)
  );
}

/**
 * Returns the end of the word at `start`, if that word begins with the needle's first two letters
 * and is within two typos of the needle. Otherwise returns -1.
 */
export function twoTyposEnd(needle: string, text: string, start: number): number {
  if (tailEnd(needle.slice(0, 2), 0, text, start) < 0 || wordCodeAt(text, start - 1) >= 0)
    return -1;
  if (!isWithin(2, needle, 2, text, start + 2)) return -1;
  let end = start;
  while (wordCodeAt(text, end) >= 0) end++;
  return end;
}

/**
 * Finds a long word with up to two typos, such as `resturaunt`. Returns undefined for other text.
 */
export function twoTypos(text: string): Finder | undefined {
  const needle = needleOf(withoutOuterPunctuation(text), false);
  if (needle.length < MIN_TWO_TYPOS_LENGTH || !isWord(needle) || /\d/.test(needle))
    return undefined;
  const opening = needle.slice(0, 2);
  return {
    needs: [{ text: needle, typos: 2 }],
    find(field, spans) {
      const { lower, flattened, raw } = field;
      for (let at = lower.indexOf(opening); at >= 0; at = lower.indexOf(opening, at + 1)) {
        const end = twoTyposEnd(needle, flattened, at);
        if (end < 0) continue;
        spans?.push(...rawSpans(raw, [[at, end]]));
        return hit(FIT.twoTypos, zoneAt(field, at), at);
      }
      return 0;
    },
  };
}
