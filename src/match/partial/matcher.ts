/** The second pass of partial matching, which reads a row's fields and computes its BM25 score. */

import { type Field, Zone } from "../fields";
import type { Finder } from "../finders/finder";
import type { Span } from "../flatten";
import { type Hit, offsetOf, zoneOf } from "../hit";
import { Matcher, NO_MATCH, type Term } from "../matcher";
import { PARTIAL } from "../weights";
import type { KeywordVariant } from "./variants";

export interface WeighedWord {
  readonly text: string;
  readonly variants: readonly KeywordVariant[];
  /** The word's inverse document frequency: the fewer rows contain the word, the more it weighs. */
  readonly idf: number;
}

/** The strongest match of a keyword in one field. */
interface KeywordEvidence {
  readonly strength: number;
  readonly found: Hit;
  readonly finder: Finder;
}

function evidenceIn(field: Field, { variants }: WeighedWord): KeywordEvidence | undefined {
  let best: KeywordEvidence | undefined;
  for (const { finder, strengthOf } of variants) {
    const found = finder.find(field);
    const strength = found && strengthOf(found);
    if (strength > (best?.strength ?? 0)) best = { strength, found, finder };
  }
  return best;
}

/**
 * Makes a term for the keyword. The term finds, and so highlights, only matches that add to the
 * score.
 */
function termOf(word: WeighedWord): Term {
  const find = (field: Field, spans?: Span[]): Hit =>
    evidenceIn(field, word)?.finder.find(field, spans) ?? 0;
  return {
    kind: "plain",
    text: word.text,
    negated: false,
    inAnnotation: false,
    finder: { needs: [], find },
  };
}

/** Returns BM25's saturated term frequency, for a row of `length` characters. */
export function saturated(frequency: number, length: number): number {
  const { k1, b, usualLength } = PARTIAL;
  return (frequency * (k1 + 1)) / (frequency + k1 * (1 - b + (b * length) / usualLength));
}

/**
 * Returns a keyword's term frequency in a row. Each field with a match counts by its zone's weight,
 * and by its strength relative to the strongest match, `best`.
 */
function frequencyOf(all: readonly KeywordEvidence[], best: number, isUntitled: boolean): number {
  // An untitled page is listed by its address, so its path counts as much as a title.
  const inPath = isUntitled ? 1 : PARTIAL.path;
  const byZone = [1, PARTIAL.host, inPath, PARTIAL.path];
  return all.reduce(
    (sum, { found, strength }) => sum + (byZone[zoneOf(found)] * strength) / best,
    0,
  );
}

/**
 * Whether a match of the first word, which has `length` letters, directly precedes a match of the
 * second. Two characters of tolerance allow for a separator and a different ending.
 */
function areAdjacent(
  first: readonly KeywordEvidence[],
  length: number,
  second: readonly KeywordEvidence[],
): boolean {
  return first.some(({ found: one }) =>
    second.some(
      ({ found: next }) =>
        zoneOf(one) === zoneOf(next) && Math.abs(offsetOf(next) - offsetOf(one) - length) <= 2,
    ),
  );
}

export class PartialMatcher extends Matcher {
  /** A row matches only if the IDFs of the keywords that it contains add up to `leastWeight`. */
  constructor(
    private readonly weighed: readonly WeighedWord[],
    private readonly leastWeight: number,
  ) {
    super(weighed.map(termOf));
  }

  override score(fields: readonly Field[]): number {
    const [title] = fields;
    const address = fields.find(({ name }) => name === "address");
    const length =
      title.flattened.length + Math.min(address?.flattened.length ?? 0, PARTIAL.longestAddress);
    let [weight, score, lettersInHost] = [0, 0, 0];
    let previous = { all: [] as KeywordEvidence[], letters: 0, points: 0 };
    for (const word of this.weighed) {
      const all = fields.flatMap((field) => evidenceIn(field, word) ?? []);
      const strength = Math.max(0, ...all.map((one) => one.strength));
      const points =
        word.idf * strength * saturated(frequencyOf(all, strength, title.raw === ""), length);
      if (areAdjacent(previous.all, previous.letters, all))
        score += PARTIAL.adjacent * Math.min(points, previous.points);
      if (all.some(({ found }) => zoneOf(found) === Zone.host)) lettersInHost += word.text.length;
      if (strength > 0) weight += word.idf;
      score += points;
      previous = { all, letters: word.text.length, points };
    }
    if (weight === 0 || weight < this.leastWeight) return NO_MATCH;
    return score + PARTIAL.wholeHost * Math.min(1, lettersInHost / (address?.pathStart || 1));
  }
}
