/**
 * Fills a ranking with the rows that a matcher accepts. A query of plain words is answered from a
 * table's word index if the table has one. Any other query scans the rows.
 */

import type { Word } from "./finders/finder";
import { scoreOneWord } from "./hit";
import { hitsOf, rareRowsOf } from "./index/lookup";
import { prefilterOf, rowsToRead } from "./index/prefilter";
import { rowsWithHits } from "./index/sparse";
import type { WordIndex } from "./index/word-index";
import { type Matcher, NO_MATCH } from "./matcher";
import type { Ranking } from "./ranking";
import { ABSENT, type Item, type Table } from "./table";
import { type Tag, type TaggedSearch, withTags } from "./tags";
import type { Work } from "./work";

/**
 * A scan yields after this many rows. The number is low because a pattern can be slow on a long
 * row.
 */
const ROWS_PER_STEP = 8;

/** One table of a ranking. `table` may be a copy of the ranking's table, with fewer rows. */
interface RankedTable {
  readonly ranking: Ranking;
  readonly tableNumber: number;
  readonly table: Table;
}

function addAll({ ranking, tableNumber, table: { priors } }: RankedTable): void {
  for (let row = 0; row < priors.length; row++) {
    if (priors[row] !== ABSENT) ranking.add(tableNumber, row, priors[row]);
  }
}

function addOneWord(
  { ranking, tableNumber, table }: RankedTable,
  index: WordIndex,
  word: Word,
  length: number,
): void {
  const { priors } = table;
  const hits = hitsOf(index, word);
  // A single letter matches most rows, so collecting the matching rows first would save no time.
  const rows = word.text.length > 1 ? rowsWithHits(hits) : undefined;
  const found = { rows, hits, priors, titleLengths: index.titleLengths, length };
  ranking.addMany(tableNumber, (rows ?? hits).length, (entries, scores, first) =>
    scoreOneWord(found, entries, scores, first),
  );
}

/**
 * Returns the rows that contain one of the words before the last, if those rows are so few that
 * scanning them is faster than looking up the last word.
 */
function fewRows(index: WordIndex, wanted: readonly Word[]): number[] | undefined {
  for (const word of wanted.slice(0, -1)) {
    const rows = rareRowsOf(index, word);
    if (rows) return rows;
  }
  return undefined;
}

function addByScanning(
  { ranking, tableNumber, table }: RankedTable,
  matcher: Matcher,
  rows: readonly number[],
): void {
  const { priors, fields } = table;
  for (const row of rows) {
    const score = priors[row] === ABSENT ? NO_MATCH : matcher.score(fields(row), () => "");
    if (score !== NO_MATCH) ranking.add(tableNumber, row, priors[row] + score);
  }
}

function addFromIndex(
  { ranking, tableNumber, table }: RankedTable,
  index: WordIndex,
  words: { wanted: Word[]; unwanted: Word[] },
  matcher: Matcher,
): void {
  const { priors } = table;
  const { lengths } = matcher;
  const wanted = words.wanted.map((word) => hitsOf(index, word));
  const unwanted = words.unwanted.map((word) => hitsOf(index, word));
  const hits = new Int32Array(wanted.length);
  // The longest word is likely the rarest, so only its rows are read.
  const rarest = wanted.at(lengths.indexOf(Math.max(...lengths)));
  const some = rarest && rowsWithHits(rarest);
  rows: for (let at = 0, count = (some ?? priors).length; at < count; at++) {
    const row = some ? some[at] : at;
    for (let n = 0; n < wanted.length; n++) {
      hits[n] = wanted[n][row];
      if (hits[n] === 0) continue rows;
    }
    for (let n = 0; n < unwanted.length; n++) if (unwanted[n][row] !== 0) continue rows;
    const score = priors[row] + matcher.scoreOf(hits, index.titleLengths[row]);
    if (score !== NO_MATCH) ranking.add(tableNumber, row, score);
  }
}

function* scan(
  { ranking, tableNumber, table }: RankedTable,
  matcher: Matcher,
  annotate: (row: number) => string,
): Work {
  const { priors } = table;
  const prefilter = yield* prefilterOf(table);
  const some = prefilter && (yield* rowsToRead(prefilter, matcher));
  let row = 0;
  let read = 0;
  const annotation = (): string => annotate(row);
  for (let at = 0, count = (some ?? priors).length; at < count; at++) {
    row = some ? some[at] : at;
    if (priors[row] === ABSENT) continue;
    const fields = table.fields(row);
    const score = matcher.score(fields, annotation);
    const isMatch =
      score !== NO_MATCH &&
      (!table.items?.[row].hasSeparateTitles ||
        fields.some((one) => matcher.score([one], annotation) !== NO_MATCH));
    if (isMatch) ranking.add(tableNumber, row, priors[row] + score);
    if (++read % ROWS_PER_STEP === 0) yield;
  }
}

/** What `&` components search: the text beside each row, and the tags of its page. */
export interface Annotations<T extends Item> {
  /** Called only for rows that match all other components. */
  textOf(item: T): string;
  /**
   * Every word that `textOf` can return for items of this one's kind, apart from numbers, if known.
   */
  wordsOf?(item: T): string | undefined;
  readonly tags?: readonly Tag[];
}

/** Adds every match in the ranking's tables to the ranking. */
export function* search<T extends Item>(
  ranking: Ranking<T>,
  whole: Matcher,
  { textOf, wordsOf, tags = [] }: Annotations<T> = { textOf: () => "" },
): Work {
  for (const [tableNumber, original] of ranking.tables.entries()) {
    if (original.onlyAsSites) continue;
    const { table, matcher, namesAt }: TaggedSearch<T> =
      whole.onAnnotation.length > 0
        ? yield* withTags(original, whole, tags, wordsOf)
        : { table: original, matcher: whole };
    const into = { ranking, tableNumber, table };
    const annotate = (row: number): string =>
      [...(namesAt?.(row) ?? []), textOf(table.item(row))].join(" ");
    const { words, lengths, numbers } = matcher;
    const isOneWord = words?.wanted.length === 1 && words.unwanted.length + numbers.length === 0;
    const index = matcher.matchesAll ? undefined : table.words?.();
    const few = index && words && fewRows(index, words.wanted);
    if (matcher.matchesAll) addAll(into);
    else if (index && isOneWord) addOneWord(into, index, words.wanted[0], lengths[0]);
    else if (few) addByScanning(into, matcher, few);
    else if (index && words) addFromIndex(into, index, words, matcher);
    else yield* scan(into, matcher, annotate);
    yield;
  }
}
