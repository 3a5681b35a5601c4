import { eachWord, edgeAt, isWordCode, lowerCode, NO_EDGE, WORD_EDGE } from "../chars";
import { type Field, zoneAt } from "../fields";
import { rawSpans } from "../flatten";
import { type Hit, hit } from "../hit";
import { FIT } from "../weights";
import { withoutOuterPunctuation } from "./equal";
import { type Finder, needleOf } from "./finder";

/** The shortest word that may have a typo. A shorter one would match nearly everywhere. */
export const MIN_TYPO_LENGTH = 4;

function wordCodeAt(text: string, at: number): number {
  return at < text.length && isWordCode(text.charCodeAt(at)) ? lowerCode(text.charCodeAt(at)) : -1;
}

/** Returns where `needle.slice(skip)` ends if it occurs in `text` at `at`, or else -1. */
function tailEnd(needle: string, skip: number, text: string, at: number): number {
  for (let n = skip; n < needle.length; n++) {
    if (needle.charCodeAt(n) !== wordCodeAt(text, at + n - skip)) return -1;
  }
  return at + needle.length - skip;
}

/**
 * The end of a stretch of one word, from `start`, that is `needle` but for one letter swapped,
 * wrong, missing or extra; else -1.
 */
export function typoEnd(needle: string, text: string, start: number): number {
  if (wordCodeAt(text, start) < 0 || edgeAt(text, start) === NO_EDGE) return -1;
  let same = 0;
  while (same < needle.length && needle.charCodeAt(same) === wordCodeAt(text, start + same)) same++;
  const at = start + same;
  const lastIsMissing = wordCodeAt(text, at) >= 0 && wordCodeAt(text, at + 1) < 0;
  if (same === needle.length) return lastIsMissing ? at + 1 : at;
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

/** A word that may hold a typo, or what stands between two such. */
interface Part {
  readonly text: string;
  readonly withTypo: boolean;
}

function partsOf(needle: string): Part[] {
  const parts: Part[] = [];
  let from = 0;
  eachWord(needle, (start, end) => {
    if (end - start < MIN_TYPO_LENGTH) return;
    parts.push(
      { text: needle.slice(from, start), withTypo: false },
      { text: needle.slice(start, end), withTypo: true },
    );
    from = end;
  });
  return [...parts, { text: needle.slice(from), withTypo: false }].filter(({ text }) => text);
}

/** Whatever the typo, one of the first two letters is among the first two of the text. */
function mayStartAt(word: string, lower: string, start: number): boolean {
  for (let at = start; at < start + 2 && at < lower.length; at++) {
    const code = lower.charCodeAt(at);
    if (code === word.charCodeAt(0) || code === word.charCodeAt(1)) return true;
  }
  return false;
}

function partsEnd(parts: readonly Part[], { flattened, lower }: Field, start: number): number {
  let at = start;
  for (const { text, withTypo } of parts) {
    if (withTypo) at = typoEnd(text, flattened, at);
    else at = lower.startsWith(text, at) ? at + text.length : -1;
    if (at < 0) break;
  }
  return at;
}

/** One typo, a swap included, spares what comes before the middle letter or what comes after it. */
function halvesOf({ text }: Part): [string, string] {
  const middle = text.length >> 1;
  return [text.slice(0, middle), text.slice(middle + 1)];
}

/** The text with one typo in each word; undefined where no word is long enough. Only the input's last word may be unfinished. */
export function typo(text: string, isLast: boolean): Finder | undefined {
  const parts = partsOf(needleOf(withoutOuterPunctuation(text), false));
  const needs = parts.filter(({ withTypo }) => withTypo);
  if (needs.length === 0) return undefined;
  const halves = needs.map(halvesOf);
  return {
    needs,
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
        const fit = edge === WORD_EDGE ? FIT.seam : FIT.insideWord;
        const found = hit(fit, zoneAt(field, start), start);
        if (found > best) [best, span] = [found, [start, end]];
      }
      if (best) spans?.push(...rawSpans(field.raw, [span]));
      return best;
    },
  };
}
