/** Where a pinyin match can start: at a Han character, or at Latin text within a Chinese word. */

import { edgeAt, WORD_EDGE } from "../chars";
import { letterNumber, type Vocabulary } from "../vocabulary";
import { nextChineseWord } from "./chinese";
import type { Readings } from "./readings";

/** Starts by the first two letters that they can be typed with. */
interface Starts {
  /** Where each pair's starts begin in `places`. One extra entry marks the end. */
  readonly pairStarts: Uint32Array;
  readonly places: Uint32Array;
}

/** The letters a to z have a symbol each, and digits share one. */
const SYMBOLS = 27;
const startsCache = new WeakMap<Vocabulary, Starts>();

export function eachStart(text: string, visit: (at: number) => void): void {
  for (let word = nextChineseWord(text); word; word = nextChineseWord(text, word[1])) {
    for (let at = word[0]; at < word[1]; at++) if (edgeAt(text, at) === WORD_EDGE) visit(at);
  }
}

function symbolAt(text: string, at: number): number {
  return (letterNumber(text.charCodeAt(at)) + SYMBOLS) % SYMBOLS;
}

function startsOf(vocabulary: string, readings: Readings): Starts {
  const lists = Array.from({ length: SYMBOLS * SYMBOLS }, (): number[] => []);
  const add = (pair: number, at: number): void => {
    if (lists[pair].at(-1) !== at) lists[pair].push(at);
  };
  eachStart(vocabulary, (at) => {
    for (const reading of readings(vocabulary.charCodeAt(at))) {
      const first = symbolAt(reading, 0) * SYMBOLS;
      if (reading.length > 1) add(first + symbolAt(reading, 1), at);
      for (const next of readings(vocabulary.charCodeAt(at + 1)))
        add(first + symbolAt(next, 0), at);
    }
  });
  const pairStarts = new Uint32Array(lists.length + 1);
  for (const [pair, list] of lists.entries()) pairStarts[pair + 1] = pairStarts[pair] + list.length;
  const places = new Uint32Array(pairStarts[lists.length]);
  for (const [pair, list] of lists.entries()) places.set(list, pairStarts[pair]);
  return { pairStarts, places };
}

/** The starts in a vocabulary that the first two letters of `needle` allow. */
export function startsIn(vocabulary: Vocabulary, needle: string, readings: Readings): Uint32Array {
  const starts = startsCache.get(vocabulary) ?? startsOf(vocabulary.text, readings);
  startsCache.set(vocabulary, starts);
  const letters = needle.replace("'", "");
  const pair = symbolAt(letters, 0) * SYMBOLS + symbolAt(letters, 1);
  return starts.places.subarray(starts.pairStarts[pair], starts.pairStarts[pair + 1]);
}
