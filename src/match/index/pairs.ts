/** For each pair of adjacent characters, the words of a vocabulary that hold it. */

import { lowerCode } from "../chars";
import type { Work } from "../work";

export interface Pairs {
  /** Per pair, and one more: where its words start in `pairWords`. */
  readonly pairStarts: Uint32Array;
  readonly pairWords: Uint16Array | Uint32Array;
}

const SYMBOLS = 64;
export const PAIRS = SYMBOLS * SYMBOLS;

/** Letters and digits have a symbol each. All other characters share the rest. */
function symbolOf(code: number): number {
  const lower = lowerCode(code);
  if (lower >= 97 && lower <= 122) return lower - 97;
  return lower >= 48 && lower <= 57 ? lower - 22 : 36 + (lower % (SYMBOLS - 36));
}

function pairAt(text: string, at: number): number {
  return symbolOf(text.charCodeAt(at)) * SYMBOLS + symbolOf(text.charCodeAt(at + 1));
}

function* eachPair(
  vocabulary: string,
  wordStarts: Uint32Array,
  visit: (pair: number, word: number) => void,
): Work {
  const lastWords = new Int32Array(PAIRS).fill(-1);
  for (let word = 0; word < wordStarts.length - 1; word++) {
    for (let at = wordStarts[word]; at < wordStarts[word + 1] - 2; at++) {
      const pair = pairAt(vocabulary, at);
      if (lastWords[pair] !== word) visit(pair, word);
      lastWords[pair] = word;
    }
    if (word % 512 === 0) yield;
  }
}

export function* buildPairs(vocabulary: string, wordStarts: Uint32Array): Work<Pairs> {
  const pairStarts = new Uint32Array(PAIRS + 1);
  yield* eachPair(vocabulary, wordStarts, (pair) => pairStarts[pair + 1]++);
  for (let pair = 0; pair < PAIRS; pair++) pairStarts[pair + 1] += pairStarts[pair];
  const pairWords = new (wordStarts.length > 2 ** 16 ? Uint32Array : Uint16Array)(
    pairStarts[PAIRS],
  );
  const next = pairStarts.slice();
  yield* eachPair(vocabulary, wordStarts, (pair, word) => {
    pairWords[next[pair]++] = word;
  });
  return { pairStarts, pairWords };
}

/** The words that may hold `text`, which has two characters or more: those with its rarest pair. */
export function wordsLike({ pairStarts, pairWords }: Pairs, text: string): Pairs["pairWords"] {
  const count = (pair: number): number => pairStarts[pair + 1] - pairStarts[pair];
  let rarest = pairAt(text, 0);
  for (let at = 1; at < text.length - 1; at++) {
    if (count(pairAt(text, at)) < count(rarest)) rarest = pairAt(text, at);
  }
  return pairWords.subarray(pairStarts[rarest], pairStarts[rarest + 1]);
}
