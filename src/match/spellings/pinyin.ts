/** Chinese words by their pinyin: whole syllables, initials or a mix, the last one half typed. */

import type { Vocabulary } from "../vocabulary";
import { PINYIN_FIT } from "../weights";
import { eachStart, startsIn } from "./pinyin-starts";
import type { Readings } from "./readings";
import type { Spelling, VisitMatch } from "./spelling";

/** An apostrophe ends a syllable, as in `xi'an`. Digits and letters also match themselves. */
const PINYIN = /^(?=.*[a-z])[a-z\d](?:'?[a-z\d])+'?$/;

/** Where the last needle matched in a vocabulary. A longer needle can match only there. */
const survivorsCache = new WeakMap<Vocabulary, { needle: string; starts: readonly number[] }>();

/** One way of reading the needle as far as some character of the text. */
interface Path {
  /** How much of the needle it has used. */
  readonly typed: number;
  readonly abbreviated: boolean;
}

const FIRST_PATHS: readonly Path[] = [{ typed: 0, abbreviated: false }];

function sharedLength(reading: string, needle: string, from: number): number {
  const most = Math.min(reading.length, needle.length - from);
  let length = 0;
  while (length < most && reading.charCodeAt(length) === needle.charCodeAt(from + length)) length++;
  return length;
}

/** Adds a path unless as good a one is there, so that there are never more than two per letter. */
function addPath(paths: Path[], needle: string, end: number, abbreviated: boolean): void {
  const typed = end < needle.length && needle[end] === "'" ? end + 1 : end;
  for (const one of paths) if (one.typed === typed && (abbreviated || !one.abbreviated)) return;
  paths.push({ typed, abbreviated });
}

/** The paths that go on through a character with these readings. */
function advance(paths: readonly Path[], needle: string, readings: readonly string[]): Path[] {
  const next: Path[] = [];
  for (const { typed, abbreviated } of paths) {
    for (const reading of readings) {
      const shared = sharedLength(reading, needle, typed);
      if (shared === 0) continue;
      if (shared === reading.length) addPath(next, needle, typed + shared, abbreviated);
      // Half a syllable says as little as an initial, unless whole ones came before it.
      else if (typed + shared === needle.length)
        addPath(next, needle, needle.length, abbreviated || typed === 0);
      addPath(next, needle, typed + 1, true);
      // The initials zh, ch and sh are typed with one letter or two.
      if (shared > 1 && reading[1] === "h") addPath(next, needle, typed + 2, true);
    }
  }
  return next;
}

/**
 * Visits the best match that starts at `start`, if it has a Han character. Returns whether the
 * needle can be read there at all, as a longer needle may reach such a character.
 */
function matchAt(
  needle: string,
  readings: Readings,
  text: string,
  start: number,
  visit: VisitMatch,
): boolean {
  let paths = FIRST_PATHS;
  let hasHan = false;
  let readable = false;
  let abbreviatedEnd = 0;
  for (let at = start; at < text.length && paths.length > 0; at++) {
    const code = text.charCodeAt(at);
    hasHan ||= code >= 0x80;
    paths = advance(paths, needle, readings(code));
    for (const { typed, abbreviated } of paths) {
      if (typed < needle.length) continue;
      readable = true;
      if (!hasHan) continue;
      if (!abbreviated) {
        visit(start, at + 1, PINYIN_FIT.syllables);
        return true;
      }
      abbreviatedEnd ||= at + 1;
    }
  }
  if (abbreviatedEnd > 0) visit(start, abbreviatedEnd, PINYIN_FIT.initials);
  return readable;
}

function mayStartWith(readings: readonly string[], needle: string): boolean {
  for (const reading of readings) if (reading.charCodeAt(0) === needle.charCodeAt(0)) return true;
  return false;
}

/** The pinyin spelling of `needle`, or undefined if it cannot be pinyin. */
export function pinyin(needle: string, readings: Readings): Spelling | undefined {
  if (!PINYIN.test(needle)) return undefined;
  return {
    key: needle,
    withinWord: true,
    search(text, visit) {
      eachStart(text, (start) => {
        if (mayStartWith(readings(text.charCodeAt(start)), needle))
          matchAt(needle, readings, text, start, visit);
      });
    },
    searchVocabulary(vocabulary, visit) {
      const last = survivorsCache.get(vocabulary);
      const starts =
        last && needle.startsWith(last.needle)
          ? last.starts
          : startsIn(vocabulary, needle, readings);
      const survivors: number[] = [];
      for (let n = 0; n < starts.length; n++)
        if (matchAt(needle, readings, vocabulary.text, starts[n], visit)) survivors.push(starts[n]);
      survivorsCache.set(vocabulary, { needle, starts: survivors });
    },
  };
}
