/**
 * The pages' text and its full-text index, in one SQLite database. The text is stored compressed,
 * and the FTS5 table is contentless, so it holds no second copy. A page gets a new, higher id each
 * time it is stored, so ordering by id gives the newest matches first without a sort.
 */

import type { Database } from "@sqlite.org/sqlite-wasm";
import { deflateSync, strFromU8, strToU8 } from "fflate";
import { pageKey } from "../../match/page-key";
import { isSamePage, isSamePlace, splitUrl } from "../../match/pages/identity";
import { inflated } from "../damage";
import { emptyTables, migrateDatabase, selectNumber, transact, usedBlocks } from "../schema";
import { filteredIds } from "./filters";
import { rankByKeywords } from "./partial-matches";
import { type Passage, passageOf } from "./passage";
import { idsMatching, VOCABULARY_TABLES } from "./postings";
import {
  anyOrder,
  expressionsOf,
  indexWords,
  type Phrase,
  quoteSpelling,
  storedWords,
  type TextQuery,
} from "./words";

export interface KeptPage {
  /** The URL exactly as it is in history. */
  readonly url: string;
  readonly title: string;
  /** The time of the page's latest visit when its text was captured. */
  readonly time: number;
}

export interface PageWithText extends KeptPage {
  readonly text: string;
}

/** A page with its text deflated. */
export interface StoredRow extends KeptPage {
  readonly text: Uint8Array;
}

export interface Size {
  readonly pages: number;
  readonly bytes: number;
}

type PageRow = KeptPage & { readonly id: number };

export interface FoundPage extends KeptPage, Passage {
  /** Only a partial match has a score. */
  readonly partialScore?: number;
}

export const MAX_TEXT_LENGTH = 200_000;

/** How many pages `catchUp` indexes in one transaction. */
const BATCH = 50;
/** How long a search waits for the index to catch up. */
const CATCH_UP_MS = 300;
/**
 * A shorter line that the page has removed is not carried over, because it is probably a label, a
 * counter or a placeholder.
 */
const MIN_WORDS_CARRIED = 3;
/** Removing one page from the index costs about as much as indexing this many pages. */
const REMOVAL_COST = 10;
/**
 * When the store exceeds its limit, this extra share of the pages is removed, so that not every new
 * page causes an eviction.
 */
const SLACK = 0.02;

function wordsOf({ title, text }: PageWithText): string {
  return storedWords(`${title}\n${text}`);
}

/** `pageKey` hashes only the two ends of a long text, so the text is hashed in short chunks. */
function hashOf(words: string): number {
  return (words.match(/.{1,4000}/gs) ?? []).reduce((hash, part) => pageKey(`${hash} ${part}`), 0);
}

/**
 * Prepends to `text` the lines of `earlier` that the page no longer shows, such as posts that a
 * feed removed during scrolling. If the result would exceed the limit, the earliest lines are left
 * out.
 */
function withRemovedLines(text: string, earlier: string): string {
  const shown = new Set(text.split("\n"));
  const dropped = earlier
    .split("\n")
    .filter((line) => !shown.has(line) && indexWords(line).length >= MIN_WORDS_CARRIED);
  let room = MAX_TEXT_LENGTH - text.length;
  const carried = dropped.reverse().filter(({ length }) => {
    room -= length + 1;
    return room >= 0;
  });
  return [...carried.reverse(), text].join("\n");
}

export class TextStore {
  /** Whether every page is known to be in the index. */
  private isIndexComplete = false;

  /** Throws if a later release wrote the database. */
  constructor(private readonly database: Database) {
    migrateDatabase(database);
    database.exec(VOCABULARY_TABLES);
  }

  /**
   * Indexes the pages that are missing from the index, newest first, for about `duration` ms.
   * Returns how many pages are still missing. Each batch is one transaction, so a crash loses only
   * that batch.
   */
  catchUp(duration: number): number {
    if (this.isIndexComplete) return 0;
    const { database } = this;
    const lacking = (): number =>
      this.number("select (select count(*) from pages) - (select count(*) from indexed)");
    const deadline = performance.now() + duration;
    while (lacking() > 0) {
      const sql =
        "select id from pages where id not in (select id from indexed) order by id desc limit ?";
      const ids = database.selectValues(sql, [BATCH]) as number[];
      // FTS5 buffers rows into one write only while their ids ascend.
      this.write(() => {
        for (const id of ids.reverse()) this.index(id, this.pageAt(id));
      });
      if (performance.now() >= deadline) return lacking();
    }
    this.isIndexComplete = true;
    return 0;
  }

  /**
   * The size leaves out the archive, so that archived pages never count against the text's limit.
   */
  usage(): Size {
    const archived = this.number("select blocks from archive_size");
    const bytes = (usedBlocks(this.database) - archived) * this.number("pragma page_size");
    return { pages: this.number("select count(*) from pages"), bytes };
  }

  /**
   * Lists every page, or with `among`, only the pages that have one of those URLs in any spelling.
   */
  list(among?: readonly string[]): KeptPage[] {
    const rows = among
      ? among.flatMap((url) => this.spellingsOf(url))
      : (this.database.selectObjects(
          "select url, title, time from pages",
        ) as unknown as KeptPage[]);
    return rows.map(({ url, title, time }) => ({ url, title, time }));
  }

  /**
   * Stores pages, each replacing any stored copy of the same page. With `isSameVisit`, lines that
   * the page showed earlier in the visit are kept too.
   */
  put(pages: readonly PageWithText[], isSameVisit = false): void {
    this.write(() => {
      for (const { url, title, time, text: whole } of pages) {
        const earlier = this.spellingsOf(url).filter((row) => isSamePage(row, { url, title }));
        const before = isSameVisit ? earlier.map(({ id }) => this.pageAt(id).text) : [];
        const text = before.reduce(
          withRemovedLines,
          whole.slice(0, MAX_TEXT_LENGTH).toWellFormed(),
        );
        const page = { url, title: title.toWellFormed(), time, text };
        this.removeIds(earlier.map(({ id }) => id));
        this.insert({ ...page, text: deflateSync(strToU8(text)) });
        this.index(this.number("select last_insert_rowid()"), page);
      }
    });
  }

  /** Inserts the rows of another database, without indexing them. `catchUp` indexes them later. */
  adopt(rows: Iterable<StoredRow>): void {
    this.isIndexComplete = false;
    this.write(() => {
      for (const row of rows) this.insert(row);
    });
  }

  /**
   * Removes the pages with these URLs, in any spelling. If no stored page has a URL's anchor, the
   * page is removed under all its anchors.
   */
  remove(urls: readonly string[]): void {
    const rows = urls.flatMap((url) => {
      const all = this.spellingsOf(url);
      const exact = all.filter((row) => isSamePlace(row.url, url));
      return exact.length > 0 ? exact : all;
    });
    this.write(() => this.removeIds([...new Set(rows.map(({ id }) => id))]));
  }

  clear(): void {
    this.write(() =>
      emptyTables(
        this.database,
        "insert into words (words) values ('delete-all'); delete from indexed; delete from pages",
      ),
    );
  }

  /** Removes the oldest pages until the text is no larger than `limit` bytes. */
  shrinkTo(limit: number): void {
    for (
      let { pages, bytes } = this.usage();
      bytes > limit && pages > 0;
      { pages, bytes } = this.usage()
    ) {
      const count = Math.ceil(pages * (1 - limit / bytes + SLACK));
      const ids = this.database.selectValues("select id from pages order by id limit ?", [count]);
      this.write(() => this.removeIds(ids as number[]));
      // Removing many pages empties the index, so the size is meaningful only after the index has
      // been rebuilt.
      this.catchUp(Infinity);
    }
  }

  /**
   * Returns the results from position `from` up to position `limit`. Pages that have the words in
   * the order typed come first, and within each such tier the newest come first.
   */
  search(query: TextQuery, limit: number, from = 0): FoundPage[] {
    const { database } = this;
    if (from === 0) this.catchUp(CATCH_UP_MS);
    const filtered = filteredIds(database, query);
    const ids = new Set(
      query.wanted.length > 0
        ? []
        : (filtered ??
            database.selectValues("select id from pages order by id desc limit ?", [limit])),
    );
    // The unary plus stops SQLite from running the full-text match once for each id.
    const among = filtered ? `and +rowid in (${filtered.join()})` : "";
    for (const expression of query.wanted.length > 0 ? expressionsOf(query) : []) {
      const sql = `select rowid from words where words match ? ${among} order by rowid desc limit ?`;
      for (const id of ids.size < limit ? database.selectValues(sql, [expression, limit]) : [])
        ids.add(id);
    }
    return [...ids].slice(from, limit).map((id) => this.foundAt(id as number, query.wanted));
  }

  /**
   * The best partial matches, except the pages whose URLs are already `listed`. Filters, negations
   * and quoted phrases still apply.
   */
  searchPartially(query: TextQuery, limit: number, listed: readonly string[]): FoundPage[] {
    const { database } = this;
    const { keywords, required, unwanted } = query;
    if (keywords.length === 0) return [];
    const within = [
      filteredIds(database, query),
      ...required.map((phrase) => idsMatching(database, anyOrder([phrase]))),
    ].flatMap((ids) => (ids ? new Set(ids) : []));
    const without = new Set([
      ...unwanted.flatMap((phrase) => idsMatching(database, quoteSpelling(phrase))),
      ...listed.flatMap((url) => this.spellingsOf(url)).map(({ id }) => id),
    ]);
    const isEligible = (id: number): boolean =>
      !without.has(id) && within.every((ids) => ids.has(id));
    return rankByKeywords(database, keywords, isEligible)
      .slice(0, limit)
      .map(({ id, score, phrases }) => ({
        ...this.foundAt(id, [...required, ...phrases]),
        partialScore: score,
      }));
  }

  private foundAt(id: number, phrases: readonly Phrase[]): FoundPage {
    const { text, ...page } = this.pageAt(id);
    return { ...page, ...passageOf(text, phrases) };
  }

  private number(sql: string): number {
    return selectNumber(this.database, sql);
  }

  private write(change: () => void): void {
    transact(this.database, change);
  }

  private insert({ url, title, time, text }: StoredRow): void {
    this.database.exec({
      sql: "insert into pages (base, url, title, time, text) values (?, ?, ?, ?, ?)",
      bind: [splitUrl(url).base, url, title, time, text],
    });
  }

  /** The pages that differ from `url` only in its spelling or its anchor. */
  private spellingsOf(url: string): PageRow[] {
    const sql = "select id, url, title, time from pages where base = ?";
    return this.database.selectObjects(sql, [splitUrl(url).base]) as unknown as PageRow[];
  }

  private pageAt(id: number): PageWithText {
    const row = this.database.selectObject(
      "select url, title, time, text from pages where id = ?",
      [id],
    );
    return {
      ...(row as unknown as KeptPage),
      text: strFromU8(inflated(row?.text)),
    };
  }

  private index(id: number, page: PageWithText): void {
    const words = wordsOf(page);
    this.database.exec({ sql: "insert into words (rowid, text) values (?, ?)", bind: [id, words] });
    this.database.exec({ sql: "insert into indexed values (?, ?)", bind: [id, hashOf(words)] });
  }

  /**
   * Removes a page from the index. A contentless FTS5 table must be given exactly the words that it
   * indexed, but a browser with a newer Unicode version may split the text differently. In that
   * case this returns false, and the index must be rebuilt.
   */
  private unindex(id: number): boolean {
    const { database } = this;
    const hash = database.selectValue("select hash from indexed where id = ?", [id]);
    if (hash === undefined) return true;
    const words = wordsOf(this.pageAt(id));
    if (hash !== hashOf(words)) return false;
    const sql = "insert into words (words, rowid, text) values ('delete', ?, ?)";
    database.exec({ sql, bind: [id, words] });
    database.exec({ sql: "delete from indexed where id = ?", bind: [id] });
    return true;
  }

  /**
   * Deletes pages. If rebuilding the index is cheaper than removing them from it, or if removal
   * fails, the index is emptied and `catchUp` refills it.
   */
  private removeIds(ids: readonly number[]): void {
    const { database } = this;
    if (ids.length === 0) return;
    const isMany = ids.length * (REMOVAL_COST + 1) > this.usage().pages;
    if (isMany || !ids.every((id) => this.unindex(id))) {
      this.isIndexComplete = false;
      database.exec("insert into words (words) values ('delete-all'); delete from indexed");
    }
    for (const id of ids) database.exec({ sql: "delete from pages where id = ?", bind: [id] });
  }
}
