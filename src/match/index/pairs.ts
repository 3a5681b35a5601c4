/**
 * A bigram index of a vocabulary: for each pair of adjacent characters, the list of its
 * occurrences. A substring search needs to check only the occurrences of the needle's rarest pair.
 */

import { lowerCode } from "../chars";
import { literalFit } from "../hit";
import { FIT } from "../weights";
import type { Work } from "../work";

export interface LetterPairs {
  /**
   * Where each pair's occurrences start in `pairWords` and `pairPlaces`. A last entry marks the
   * end.
   */
  readonly pairStarts: Uint32Array;
  /** For each occurrence: the number of the word. */
  readonly pairWords: Uint16Array;
  /**
   * For each occurrence: an index into `FITS` in the top two bits, and the offset in the word
   * below.
   */
  readonly pairPlaces: Uint8Array;
}

const SYMBOLS = 64;
export const PAIRS = SYMBOLS * SYMBOLS;
/** The most words in a vocabulary, since `pairWords` numbers them in 16 bits. */
export const MAX_WORDS = 2 ** 16;
export const FIT_SHIFT = 6;
/** Larger offsets are clamped to this value, so a word that has it must be searched in full. */
export const FAR_OFFSET = (1 << FIT_SHIFT) - 1;
export const FITS: readonly number[] = [FIT.insideWord, FIT.subword, FIT.wordStart, FIT.wholeWord];

/**
 * Maps a character to a symbol. Each of a to z and 0 to 9 has its own symbol, and all other
 * characters are hashed to the remaining ones.
 */
function symbolOf(code: number): number {
  const lower = lowerCode(code);
  if (lower >= 97 && lower <= 122) return lower - 97;
  return lower >= 48 && lower <= 57 ? lower - 22 : 36 + (lower % (SYMBOLS - 36));
}

/**
 * Whether `text` is two characters with symbols of their own, so that no other pair shares its
 * list.
 */
export function isUnambiguousPair(text: string): boolean {
  return /^[a-z\d]{2}$/.test(text);
}

function pairAt(text: string, at: number): number {
  return symbolOf(text.charCodeAt(at)) * SYMBOLS + symbolOf(text.charCodeAt(at + 1));
}

/**
 * Visits each pair in each word. A word's last character also pairs with the following space, so
 * that it can be found alone. The letters a to z do not need that, since `letterHits` covers them.
 */
function* eachPair(
  vocabulary: string,
  wordStarts: Uint32Array,
  visit: (word: number, at: number) => void,
): Work {
  for (let word = 0; word < wordStarts.length - 1; word++) {
    const last = wordStarts[word + 1] - 2;
    for (let at = wordStarts[word]; at < last; at++) visit(word, at);
    if (symbolOf(vocabulary.charCodeAt(last)) >= 26) visit(word, last);
    if (word % 512 === 0) yield;
  }
}

export function* buildPairs(vocabulary: string, wordStarts: Uint32Array): Work<LetterPairs> {
  const pairStarts = new Uint32Array(PAIRS + 1);
  yield* eachPair(vocabulary, wordStarts, (_, at) => pairStarts[pairAt(vocabulary, at) + 1]++);
  for (let pair = 0; pair < PAIRS; pair++) pairStarts[pair + 1] += pairStarts[pair];
  const pairWords = new Uint16Array(pairStarts[PAIRS]);
  const pairPlaces = new Uint8Array(pairStarts[PAIRS]);
  const next = pairStarts.slice();
  yield* eachPair(vocabulary, wordStarts, (word, at) => {
    const fit = FITS.indexOf(literalFit(vocabulary, at, at + 2));
    const n = next[pairAt(vocabulary, at)]++;
    pairWords[n] = word;
    pairPlaces[n] = (fit << FIT_SHIFT) | Math.min(at - wordStarts[word], FAR_OFFSET);
  });
  return { pairStarts, pairWords, pairPlaces };
}

/**
 * Returns the range of occurrences of the rarest pair in `text`, and that pair's offset in `text`.
 * Every occurrence of `text` contains one of them. Returns undefined for a single letter from a to
 * z.
 */
export function occurrencesOf(
  { pairStarts }: LetterPairs,
  text: string,
): [from: number, to: number, offsetInText: number] | undefined {
  if (text.length === 1) {
    const symbol = symbolOf(text.charCodeAt(0));
    if (symbol < 26) return undefined;
    return [pairStarts[symbol * SYMBOLS], pairStarts[(symbol + 1) * SYMBOLS], 0];
  }
  const count = (pair: number): number => pairStarts[pair + 1] - pairStarts[pair];
  let rarest = 0;
  for (let at = 1; at < text.length - 1; at++) {
    if (count(pairAt(text, at)) < count(pairAt(text, rarest))) rarest = at;
  }
  const pair = pairAt(text, rarest);
  return [pairStarts[pair], pairStarts[pair + 1], rarest];
}
