/**
 * Finds the pages that have a keyword in any of its forms, and counts the occurrences. The index
 * holds unstemmed words, and the forms are looked up in its vocabulary at search time. A change of
 * stemmer therefore needs no new index.
 */

import type { Database } from "@sqlite.org/sqlite-wasm";
import type { Keyword } from "../../match/keywords";
import { isFormOf, rootOf } from "../../match/words";
import { indexWords, type Phrase, quoteSpelling } from "./words";

export interface Postings {
  readonly keyword: Keyword;
  /** The spellings of the keyword that occur in the index, for finding passages. */
  readonly spellings: Omit<Phrase, "component">;
  /** How often each page has the keyword, by the page's id. */
  readonly counts: ReadonlyMap<number, number>;
}

/**
 * Views of the index by word and by occurrence. They are temporary tables, so they are not stored
 * in the file.
 */
export const VOCABULARY_TABLES = `
  create virtual table temp.terms using fts5vocab (main, words, row);
  create virtual table temp.occurrences using fts5vocab (main, words, instance);`;

/**
 * The count given to a page that only has longer words that start with the keyword, such as
 * `postgresql` for `postgres`.
 */
const LONGER_WORD = 0.4;
/**
 * A shorter keyword is not matched as a prefix, because it starts too many unrelated words. The
 * word still being typed needs only `MIN_ROOT` letters.
 */
const MIN_PREFIX = 4;
/** A shorter root is the prefix of so many words that scanning them would delay the search. */
const MIN_ROOT = 3;
/** Sorts after every character of a word. */
const LAST_CHARACTER = "\u{10ffff}";

function isPrefix({ text, isLast }: Keyword): boolean {
  return text.length >= (isLast ? MIN_ROOT : MIN_PREFIX) && !/\d$/.test(text);
}

/** How much one occurrence of `word` counts towards the keyword, from 0 to 1. */
export function weightOf(word: string, keyword: Keyword): number {
  if (isFormOf(word, keyword.text)) return 1;
  return isPrefix(keyword) && word.startsWith(keyword.text) ? LONGER_WORD : 0;
}

/** The forms of the keyword that occur in the index, each with the number of pages that have it. */
function storedForms(database: Database, keyword: Keyword): [form: string, pages: number][] {
  const root = rootOf(keyword.text);
  const start = root.length >= MIN_ROOT ? root : keyword.text;
  const end = start.length >= MIN_ROOT ? start + LAST_CHARACTER : start;
  const sql = "select term, doc from terms where term between ? and ?";
  const terms = database.selectArrays(sql, [start, end]) as [string, number][];
  return terms.filter(([term]) => isFormOf(term, keyword.text));
}

/**
 * Returns the ids that a query selects. They are fetched as one JSON array, which crosses from
 * WebAssembly many times faster than separate rows.
 */
function idsOf(database: Database, select: string, value: string): number[] {
  const json = database.selectValue(`select json_group_array(id) from (${select})`, [value]);
  return JSON.parse(json as string);
}

export function idsMatching(database: Database, expression: string): number[] {
  return idsOf(database, "select rowid as id from words where words match ?", expression);
}

/**
 * Returns undefined, without reading any occurrences, if a form of the keyword is on more than
 * `maxPages` pages.
 */
export function postingsOf(
  database: Database,
  keyword: Keyword,
  maxPages: number,
): Postings | undefined {
  const forms = storedForms(database, keyword);
  if (forms.some(([, pages]) => pages > maxPages)) return undefined;
  const counts = new Map<number, number>();
  for (const [form] of forms)
    for (const id of idsOf(database, "select doc as id from occurrences where term = ?", form))
      counts.set(id, (counts.get(id) ?? 0) + 1);
  const typed = { words: indexWords(keyword.text), isWhole: !isPrefix(keyword) };
  // In a script without spaces, a keyword is a phrase of single characters, and has no forms.
  const asTyped = typed.words.length > 1 ? 1 : LONGER_WORD;
  for (const id of idsMatching(database, quoteSpelling(typed)))
    if (!counts.has(id)) counts.set(id, asTyped);
  const others = forms.map(([form]) => ({ words: [form], isWhole: true }));
  return { keyword, spellings: { ...typed, others }, counts };
}
