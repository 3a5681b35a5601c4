/**
 * The tables of the database, and their migrations.
 *
 * The archive has one row in `archive` for each exact URL. `key` is the URL's `baseKey`, which all
 * spellings of a page share. `visits` is a JSON array of times in ms, newest first, and `first` and
 * `last` are the oldest and the newest of those times. `imports` is null if all visits were made in
 * this browser, and a hash of an import's id if that import brought all the visits. Otherwise it is
 * a JSON array with each visit's hash, or 0 for this browser. A page's `id` is `last` in seconds,
 * or a free number a little above that, so the id changes with each visit. Descending ids therefore
 * give the newest pages first without a sort, in the table and in its full-text index
 * `archive_words`, and a range of ids is a range of dates. `archive_revisited` finds the pages that
 * also have earlier visits. `archive_words` holds `archiveWords` of each page, without positions.
 *
 * Page text is in `pages`, `words` and `indexed`.
 */

import type { Database } from "@sqlite.org/sqlite-wasm";

/**
 * Entry n is the SQL that upgrades the database from version n to n + 1. Version 0 is an empty
 * file.
 */
const MIGRATIONS = [
  `create table pages (id integer primary key, base text, url text, title text, time real, text blob);
  create index pages_by_base on pages (base);
  create virtual table words using fts5 (text, content = '', columnsize = 0, tokenize = 'ascii');
  insert into words (words, rank) values ('secure-delete', 1);`,
  // Version 2 indexes more words for each text, so the index is emptied. `indexed` lists the pages
  // that are in the index, each with a hash of its words.
  `insert into words (words) values ('delete-all');
  create table indexed (id integer primary key, hash real);`,
  // Version 3 adds the archive. `archive_size` saves counting its rows and blocks at each change.
  // The archive's empty tables and indexes take 7 blocks.
  `create table archive (
    id integer primary key, key integer, first integer, last integer, hash integer,
    url text, title text, visits text, imports);
  create index archive_by_key on archive (key);
  create index archive_revisited on archive (first, last) where first < last;
  create virtual table archive_words using fts5 (
    text, content = '', columnsize = 0, detail = none, tokenize = 'ascii');
  insert into archive_words (archive_words, rank) values ('secure-delete', 1);
  create table archive_size (pages integer, blocks integer);
  insert into archive_size values (0, 7);`,
];

export function selectNumber(database: Database, sql: string): number {
  return Number(database.selectValue(sql));
}

/**
 * The blocks that hold rows and indexes. SQLite's pointer maps are left out, because a commit may
 * free some of them. A pointer map has an entry of 5 bytes for each block that follows the map.
 */
export function usedBlocks(database: Database): number {
  const [all, free, size] = ["page_count", "freelist_count", "page_size"].map((pragma) =>
    selectNumber(database, `pragma ${pragma}`),
  );
  return all - free - Math.ceil((all - 1) / (Math.floor(size / 5) + 1));
}

/**
 * Runs `change` in a transaction. Then truncates the write-ahead log, so that the log keeps no copy
 * of deleted rows.
 */
export function transact<T>(database: Database, change: () => T): T {
  let result: T;
  database.exec("begin");
  try {
    result = change();
    database.exec("commit");
  } catch (error) {
    // After some errors, such as a full disk, SQLite has already rolled back. The savepoint opens
    // a transaction if there is none, so that the rollback cannot fail.
    database.exec("savepoint any; rollback");
    throw error;
  }
  database.exec("pragma wal_checkpoint(truncate)");
  return result;
}

/**
 * Runs statements that empty whole tables. The freed blocks are not overwritten, because the commit
 * cuts them off the file. Overwriting would need room for a copy of them in the write-ahead log.
 */
export function emptyTables(database: Database, sql: string): void {
  database.exec("pragma secure_delete = fast");
  try {
    database.exec(sql);
  } finally {
    database.exec("pragma secure_delete = on");
  }
}

/**
 * Sets up a connection, and upgrades its file in one transaction. Throws if a later release wrote
 * the file.
 */
export function migrateDatabase(database: Database): void {
  // This file system has no shared memory, and without that SQLite opens a database in WAL mode
  // only under an exclusive lock.
  database.exec("pragma locking_mode = exclusive");
  database.exec("pragma secure_delete = on");
  const version = selectNumber(database, "pragma user_version");
  if (version > MIGRATIONS.length)
    throw new Error("A later version of Minibuffer has stored the page text and the archive.");
  if (version === 0) {
    database.exec("pragma page_size = 8192; pragma auto_vacuum = full");
    // After a crash, SQLite's file system for browsers never applies a rollback journal, but it
    // does recover a write-ahead log.
    database.exec("pragma journal_mode = wal");
  }
  const steps = [...MIGRATIONS.slice(version), `pragma user_version = ${MIGRATIONS.length};`];
  if (version < MIGRATIONS.length) transact(database, () => database.exec(steps.join("\n")));
}
