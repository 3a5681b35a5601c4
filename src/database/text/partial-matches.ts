/**
 * Ranks the pages that have only some of a query's keywords, by BM25 over title, address and text.
 *
 * FTS5's own `bm25` is unsuitable: it would count each form of a word as a different word, and the
 * index holds neither a page's length nor its address. So a shortlist is picked from the index by
 * keywords alone, and then rescored with the title, address and size from the table of pages.
 * Ranking never decompresses any text.
 */

import type { Database } from "@sqlite.org/sqlite-wasm";
import { addressOf } from "../../match/address";
import type { Keyword } from "../../match/keywords";
import { type Postings, postingsOf, weightOf } from "./postings";
import { indexWords, type Phrase } from "./words";

export interface RankedPage {
  readonly id: number;
  readonly score: number;
  /** The keywords that the page has, in the spellings to highlight. */
  readonly phrases: readonly Phrase[];
}

interface WeightedPostings extends Postings {
  /** The inverse document frequency. */
  readonly rarity: number;
  readonly isCommon: boolean;
  /**
   * The keyword's position, which gives its highlight the same colour in a passage as in a title.
   */
  readonly component: number;
}

/**
 * A page on the shortlist. `size` is the size of the compressed text, which approximates the text's
 * length.
 */
type ShortlistedPage = { id: number; url: string; title: string; size: number };

/**
 * BM25's `k1`. The value is low, because matching one more keyword is better evidence than
 * repeating another.
 */
const SATURATION = 0.8;
/** BM25's `b`: how far a long text's counts are discounted. */
const LENGTH_DISCOUNT = 0.6;
/**
 * How much a keyword in the title or address adds to its count. The index has already counted the
 * title once.
 */
const IN_TITLE = 1;
const IN_ADDRESS = 1;
const SHORTLIST = 60;
/**
 * A keyword is common if it occurs on more than this share of the pages and on more than this many
 * pages.
 */
const COMMON = { share: 0.1, pages: 10 };
/**
 * A keyword above both of these limits is ignored. It would add almost nothing to a score, and its
 * occurrences take longest to read.
 */
const IGNORED = { share: 0.5, pages: 1000 };

function sum<T>(items: Iterable<T>, valueFor: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += valueFor(item);
  return total;
}

function saturated(count: number): number {
  return (count * (SATURATION + 1)) / (count + SATURATION);
}

function termsOf(database: Database, keywords: readonly Keyword[]): WeightedPostings[] {
  const total = Number(database.selectValue("select count(*) from indexed"));
  const limitOf = ({ share, pages }: typeof COMMON): number => Math.max(share * total, pages);
  return keywords.flatMap((keyword, component) => {
    const postings = postingsOf(database, keyword, limitOf(IGNORED));
    if (!postings) return [];
    const pages = sum(postings.counts.values(), (count) => Math.min(count, 1));
    const rarity = Math.log(1 + (total - pages + 0.5) / (pages + 0.5));
    return { ...postings, component, rarity, isCommon: pages > limitOf(COMMON) };
  });
}

/**
 * The ids of the best-scoring pages among those that have at least one keyword that is not common.
 */
function shortlistOf(
  terms: readonly WeightedPostings[],
  isEligible: (id: number) => boolean,
): number[] {
  const scores = new Map<number, number>();
  // Common keywords come last, and only add to the scores of pages that a rarer keyword has found.
  for (const { counts, rarity, isCommon } of terms.toSorted((a, b) => b.rarity - a.rarity))
    for (const [id, count] of counts)
      if (scores.has(id) || (!isCommon && isEligible(id)))
        scores.set(id, (scores.get(id) ?? 0) + rarity * saturated(count));
  return [...scores]
    .sort(([idA, a], [idB, b]) => b - a || idB - idA)
    .slice(0, SHORTLIST)
    .map(([id]) => id);
}

function scoreOf(
  { id, url, title, size }: ShortlistedPage,
  terms: readonly WeightedPostings[],
  mean: number,
): number {
  const [inTitle, inAddress] = [title, addressOf(url)].map(indexWords);
  const length = 1 - LENGTH_DISCOUNT + (LENGTH_DISCOUNT * size) / mean;
  return sum(terms, ({ keyword, counts, rarity }) => {
    const among = (words: readonly string[]): number =>
      words.reduce((best, word) => Math.max(best, weightOf(word, keyword)), 0);
    const inFields = IN_TITLE * among(inTitle) + IN_ADDRESS * among(inAddress);
    return rarity * saturated((counts.get(id) ?? 0) / length + inFields);
  });
}

/** Ranks the eligible pages, best first. Of pages with equal scores, the newest comes first. */
export function rankByKeywords(
  database: Database,
  keywords: readonly Keyword[],
  isEligible: (id: number) => boolean,
): RankedPage[] {
  const terms = termsOf(database, keywords);
  const ids = shortlistOf(terms, isEligible);
  const sql = `select id, url, title, length(text) as size from pages where id in (${ids.join()})`;
  const pages = database.selectObjects(sql) as ShortlistedPage[];
  const meanSize = sum(pages, ({ size }) => size) / pages.length;
  return pages
    .map((page) => ({
      id: page.id,
      score: scoreOf(page, terms, meanSize),
      phrases: terms
        .filter(({ counts }) => counts.has(page.id))
        .map(({ spellings, component }) => ({ ...spellings, component })),
    }))
    .sort((a, b) => b.score - a.score || b.id - a.id);
}
