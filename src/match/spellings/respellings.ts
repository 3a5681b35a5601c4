/**
 * The other ways to type the words of a text: `WiFi` for Wi-Fi, `12500` for 12,500, `Muenchen` for
 * München.
 */

import { eachWord, lowerCase } from "../chars";
import { flatten } from "../flatten";

/** An alternative word, with the range of the flattened text that it stands for. */
export interface Respelling {
  readonly word: string;
  readonly lower: string;
  readonly start: number;
  readonly end: number;
  /**
   * Whether the respelling joins several words. A joined word matches only from its start, so `if`
   * does not find “Wi-Fi”.
   */
  readonly isJoined?: boolean;
}

/** The most words that are joined into one. */
const MAX_PARTS = 4;
const MAY_JOIN = /\S[-.',_&]\S|\d \d{3}/;
const UMLAUT = /([aou])\u0308/gi;
const MAY_HAVE_UMLAUT = /[äöü]|\u0308/i;
/**
 * Matches Thai, Korean, Japanese and Chinese characters. Words in those scripts are not respelled.
 */
const UNJOINED = /[\u0e00-\u11ff\u3000-\ud7ff]/;
const THOUSANDS = /^\d[.,' ]\d{3}(?!\d)/;
export const NO_RESPELLINGS: readonly Respelling[] = [];

/** Whether the character at `at`, which stands between two words, may be left out. */
export function isJoiner(text: string, at: number): boolean {
  if (text[at] === " " && text[at - 1] > "9") return false;
  const around = text.slice(at - 1, at + 5);
  // Between digits only a thousands separator may be left out: 1.10 is not 110.
  return /^\d[.,' ]\d/.test(around) ? THOUSANDS.test(around) : "-.'_&".includes(text[at]);
}

/**
 * Flattens a text with its umlauts written as `ae`, `oe` and `ue`. Returns undefined if it has
 * none.
 */
export function withUmlautsSpelled(raw: string): string | undefined {
  return MAY_HAVE_UMLAUT.test(raw)
    ? flatten(raw.normalize("NFD").replace(UMLAUT, "$1e"))
    : undefined;
}

/** Returns the offsets of the words as a flat list: start, end, start, end and so on. */
function edgesOf(text: string): number[] {
  const edges: number[] = [];
  eachWord(text, (start, end) => edges.push(start, end));
  return edges;
}

function joined(text: string, edges: readonly number[], from: number, to: number): string {
  let word = "";
  for (let n = from; n < to; n += 2) word += text.slice(edges[n], edges[n + 1]);
  return word;
}

export function respellingsOf(raw: string, flattened: string): readonly Respelling[] {
  const spelledOut = withUmlautsSpelled(raw);
  if (!spelledOut && !MAY_JOIN.test(flattened)) return NO_RESPELLINGS;
  const edges = edgesOf(flattened);
  // Spelling out an umlaut only adds a letter, so the words of the two texts correspond.
  const spelledEdges = spelledOut ? edgesOf(spelledOut) : edges;
  const found: Respelling[] = [];
  for (let from = 0; from < edges.length; from += 2) {
    let to = from + 2;
    const last = Math.min(from + 2 * MAX_PARTS, edges.length);
    while (to < last && edges[to] === edges[to - 1] + 1 && isJoiner(flattened, edges[to - 1]))
      to += 2;
    if (to === from + 2 && !spelledOut) continue;
    const plain = joined(flattened, edges, from, to);
    const spelled = spelledOut ? joined(spelledOut, spelledEdges, from, to) : plain;
    for (const word of [to > from + 2 && plain, spelled !== plain && spelled])
      if (word && !UNJOINED.test(word))
        found.push({
          word,
          lower: lowerCase(word),
          start: edges[from],
          end: edges[to - 1],
          isJoined: word === plain,
        });
  }
  return found;
}
