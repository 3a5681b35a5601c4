import { edgeAt, isWord, isWordCode, lowerCode, NO_EDGE, WORD_EDGE } from "../chars";
import { zoneAt } from "../fields";
import { unfold } from "../fold";
import { type Hit, hit } from "../hit";
import { FIT } from "../weights";
import { type Finder, firstOf, needleOf } from "./finder";
import { literal } from "./literal";

/** With a typo allowed, anything shorter matches nearly everywhere. */
const MIN_LENGTH = 4;

function wordCodeAt(text: string, at: number): number {
  return at < text.length && isWordCode(text.charCodeAt(at)) ? lowerCode(text.charCodeAt(at)) : -1;
}

/** The end of `needle`'s tail, from `skip` on, where it stands at `at`; else -1. */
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
  if (same === needle.length) return at;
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

/** The word as typed or with one typo; undefined where `text` is not a word long enough. */
export function typo(text: string): Finder | undefined {
  const needle = needleOf(text, false);
  if (needle.length < MIN_LENGTH || !isWord(needle)) return undefined;
  const mistyped: Finder = {
    needs: [],
    find(field, spans) {
      let best: Hit = 0;
      let span: [number, number] = [0, 0];
      for (let start = 0; start < field.folded.length; start++) {
        const end = typoEnd(needle, field.folded, start);
        if (end < 0) continue;
        const fit = edgeAt(field.folded, end) === WORD_EDGE ? FIT.seam : FIT.insideWord;
        const found = hit(fit, zoneAt(field, start), start);
        if (found > best) [best, span] = [found, [start, end]];
      }
      if (best) spans?.push(...unfold(field.raw, [span]));
      return best;
    },
  };
  return firstOf([literal(text, false), mistyped], [{ text: needle, withTypo: true }]);
}
