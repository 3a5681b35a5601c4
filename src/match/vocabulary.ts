/**
 * A vocabulary is one part of a word index: a list of distinct words, each with its posting list. A
 * posting records one occurrence of the word as a row, a zone and an offset.
 */

import * as v from "valibot";
import { lowerCase, lowerCode } from "./chars";
import { hit, MAX_OFFSET, ZONE_SHIFT } from "./hit";
import { buildPairs, type LetterPairs, MAX_WORDS, PAIRS } from "./index/pairs";
import type { Work } from "./work";

export interface Vocabulary extends LetterPairs {
  /**
   * Whether all the words are ASCII. ASCII words get vocabularies of their own, because JavaScript
   * engines store such strings at one byte per character.
   */
  readonly isAscii: boolean;
  /**
   * Whether the words are joined respellings, such as `WiFi`, which match only from their start.
   */
  readonly isJoined: boolean;
  /** The words, flattened but with their case, each followed by a space. */
  readonly text: string;
  /** Where each word starts in `text` and in `postings`. One extra entry marks the end. */
  readonly wordStarts: Uint32Array;
  readonly postingStarts: Uint32Array;
  /** The posting lists of all the words, end to end. `postingOf` packs each posting. */
  readonly postings: Uint32Array;
}

export const VOCABULARY = v.pipe(
  v.object({
    isAscii: v.boolean(),
    isJoined: v.boolean(),
    text: v.string(),
    wordStarts: v.instance(Uint32Array),
    postingStarts: v.instance(Uint32Array),
    postings: v.instance(Uint32Array),
    pairStarts: v.instance(Uint32Array),
    pairWords: v.instance(Uint16Array),
    pairPlaces: v.instance(Uint8Array),
  }),
  v.check(
    ({ text, wordStarts, postingStarts, postings, ...pairs }) =>
      wordStarts.at(-1) === text.length &&
      postingStarts[wordStarts.length - 1] === postings.length &&
      pairs.pairStarts[PAIRS] === pairs.pairWords.length &&
      pairs.pairStarts[PAIRS] === pairs.pairPlaces.length,
  ),
);

const ROW_SHIFT = 10;
export const LETTERS = 26;
const A = 97;
const NON_ASCII = /[^\0-\x7f]/;

/** Returns 0 to 25 for the codes of a to z, and -1 for any other code. */
export function letterNumber(code: number): number {
  return code >= A && code < A + LETTERS ? code - A : -1;
}

export function postingOf(row: number, zone: number, offset: number): number {
  return (row << ROW_SHIFT) | (zone << ZONE_SHIFT) | Math.min(offset, MAX_OFFSET);
}

/**
 * A lookup table of the hit for a fit of zero. The index is the zone, followed by nine bits for the
 * word's offset in its field plus the match's offset in the word.
 */
const PLACE_HITS = Uint16Array.from({ length: 4 << 9 }, (_, n) => hit(0, n >> 9, n & 511));

/**
 * Records a match of `fit` at `offset` within word number `word`. Each row in the word's posting
 * list gets that hit in `hits`, unless the row has a better hit already.
 */
export function raiseHits(
  { postings, postingStarts, isJoined }: Vocabulary,
  word: number,
  fit: number,
  offset: number,
  hits: Uint16Array,
): void {
  if (isJoined && offset > 0) return;
  const ofFit = hit(fit, 0, 0) - PLACE_HITS[0];
  const within = Math.min(offset, MAX_OFFSET);
  // This is the hottest loop, and the processor cannot predict which of two hits is better, so the
  // maximum is taken without a branch.
  for (let at = postingStarts[word], end = postingStarts[word + 1]; at < end; at++) {
    const posting = postings[at];
    const row = posting >>> ROW_SHIFT;
    const place = (((posting >> ZONE_SHIFT) & 3) << 9) + (posting & MAX_OFFSET) + within;
    const gain = ofFit + PLACE_HITS[place] - hits[row];
    hits[row] += gain & ~(gain >> 31);
  }
}

/**
 * Returns the ASCII words and the other words, each sorted. A lookup spends most of its time
 * waiting for memory, and sorting helps because words with the same prefix, and so the same pairs,
 * end up next to each other. The words are sorted in bins by their first two letters, so that the
 * work can pause between bins.
 */
function* alphabetical(words: Iterable<string>): Work<[ascii: string[], others: string[]]> {
  const bins = new Map<string, [key: string, word: string][]>();
  let binned = 0;
  for (const word of words) {
    const key = lowerCase(word);
    const bin = bins.get(key.slice(0, 2));
    if (bin) bin.push([key, word]);
    else bins.set(key.slice(0, 2), [[key, word]]);
    if (++binned % 512 === 0) yield;
  }
  const sorted: [string[], string[]] = [[], []];
  for (const bin of bins.values()) {
    for (const [, word] of bin.sort((a, b) => (a[0] < b[0] ? -1 : 1)))
      sorted[Number(NON_ASCII.test(word))].push(word);
    yield;
  }
  return sorted;
}

function* buildVocabulary(
  words: readonly string[],
  postingsByWord: ReadonlyMap<string, readonly number[]>,
  isJoined: boolean,
): Work<Vocabulary> {
  const wordStarts = new Uint32Array(words.length + 1);
  const postingStarts = new Uint32Array(words.length + 1);
  const lists: (readonly number[])[] = [];
  for (const [n, word] of words.entries()) {
    lists.push(postingsByWord.get(word) ?? []);
    wordStarts[n + 1] = wordStarts[n] + word.length + 1;
    postingStarts[n + 1] = postingStarts[n] + lists[n].length;
    if (n % 256 === 0) yield;
  }
  const postings = new Uint32Array(postingStarts[words.length]);
  for (const [n, list] of lists.entries()) {
    postings.set(list, postingStarts[n]);
    if (n % 1024 === 0) yield;
  }
  const isAscii = !NON_ASCII.test(words[0]);
  // A slice of a two-byte string is a two-byte string too, even if it is ASCII, and would double
  // the size of the joined text. Encoding and decoding the text restores the one-byte form.
  const text = new TextDecoder().decode(new TextEncoder().encode([...words, ""].join(" ")));
  const pairs = yield* buildPairs(text, wordStarts);
  return { isAscii, isJoined, text, wordStarts, postingStarts, postings, ...pairs };
}

export function* buildVocabularies(
  postingsByWord: ReadonlyMap<string, readonly number[]>,
  isJoined: boolean,
): Work<Vocabulary[]> {
  const vocabularies: Vocabulary[] = [];
  for (const words of yield* alphabetical(postingsByWord.keys()))
    for (let from = 0; from < words.length; from += MAX_WORDS)
      vocabularies.push(
        yield* buildVocabulary(words.slice(from, from + MAX_WORDS), postingsByWord, isJoined),
      );
  return vocabularies;
}

/**
 * Whether `needle` occurs at `at` in a vocabulary's text. The needle must be in lower case unless
 * `caseSensitive`.
 */
export function occursAt(
  text: string,
  at: number,
  needle: string,
  caseSensitive: boolean,
): boolean {
  for (let n = 0; n < needle.length; n++) {
    const code = text.charCodeAt(at + n);
    const wanted = needle.charCodeAt(n);
    if (code !== wanted && (caseSensitive || lowerCode(code) !== wanted)) return false;
  }
  return true;
}
