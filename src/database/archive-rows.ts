/** Reads and writes the archive's rows, and keeps their full-text index and their size in step. */

import type { BindableValue, Database, PreparedStatement } from "@sqlite.org/sqlite-wasm";
import { pageKey } from "../match/page-key";
import { baseKey } from "../match/pages/identity";
import { archiveWords } from "./archive-words";
import { damage } from "./damage";
import { selectNumber, transact, usedBlocks } from "./schema";

/** The `source` of a visit that was made in this browser. */
export const THIS_BROWSER = 0;

export interface Visit {
  readonly time: number;
  /** A hash of the id of the import that brought the visit, or `THIS_BROWSER`. */
  readonly source: number;
}

export interface ArchiveEntry {
  readonly url: string;
  readonly title: string;
  /** Newest first. */
  readonly visits: readonly Visit[];
}

export interface ArchiveRow extends ArchiveEntry {
  readonly id: number;
  /** A hash of the words under which the row is indexed. */
  readonly hash: number;
}

/** Replaces `before` with `after`. A page without visits is not stored. */
export interface RowChange {
  readonly before?: ArchiveRow;
  readonly after?: ArchiveEntry;
}

type RowValues = [number, number, string, string, number[], number[] | number | null];

/**
 * Erasing one page from the index in place costs about as much as rewriting this many pages of it.
 */
const ERASURE_COST = 300;

const hashOf = (words: string): number => pageKey(words) | 0;
const secondOf = ({ visits }: ArchiveEntry): number => Math.floor(visits[0].time / 1000);

function importsColumn(visits: readonly Visit[]): number[] | number | null {
  const sources = visits.map(({ source }) => source);
  if (sources.some((source) => source !== sources[0])) return sources;
  return sources[0] === THIS_BROWSER ? null : sources[0];
}

function parsed(json: string): RowValues[] {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw damage(error);
  }
}

/**
 * The rows that a clause selects. They are fetched as one JSON array, which crosses from
 * WebAssembly many times faster than separate rows.
 */
export function selectRows(
  database: Database,
  clause: string,
  bind?: BindableValue[],
): ArchiveRow[] {
  const sql = `select json_group_array(json_array(id, hash, url, title, json(visits), json(imports)))
    from (select * from archive ${clause})`;
  return parsed(database.selectValue(sql, bind) as string).map(
    ([id, hash, url, title, times, sources]) => {
      const isWhole = typeof url === "string" && typeof title === "string" && Array.isArray(times);
      if (!isWhole || times.length === 0) throw damage();
      const visits = times.map((time, n) => ({
        time,
        source: Array.isArray(sources) ? sources[n] : (sources ?? THIS_BROWSER),
      }));
      return { id, hash, url, title, visits };
    },
  );
}

export class ArchiveRows {
  /** Whether the open transaction has left deletion markers in the index. */
  private hasMarkers = false;

  constructor(private readonly database: Database) {}

  /**
   * Runs `change` in a transaction, and adds the blocks that it takes or frees to the archive's
   * size.
   */
  write<T>(change: () => T): T {
    const { database } = this;
    return transact(database, () => {
      const before = usedBlocks(database);
      this.hasMarkers = false;
      const result = change();
      if (this.hasMarkers) {
        database.exec("insert into archive_words (archive_words) values ('optimize')");
        this.setSecureDelete(true);
      }
      this.flushIndex();
      database.exec({
        sql: "update archive_size set blocks = blocks + ?",
        bind: [usedBlocks(database) - before],
      });
      return result;
    });
  }

  /** Applies changes within `write`. */
  apply(changes: readonly RowChange[]): void {
    const removed = changes.flatMap(({ before }) => before ?? []);
    const added = changes.flatMap(({ after }) => (after?.visits.length ? after : []));
    this.remove(removed);
    this.insert(added);
    this.database.exec({
      sql: "update archive_size set pages = pages + ?",
      bind: [added.length - removed.length],
    });
  }

  /**
   * Says that about `count` rows are to be removed within `write`. If they are many, the index only
   * marks them as deleted, and is rewritten without them before the commit.
   */
  expectRemovals(count: number): void {
    if (count * ERASURE_COST < selectNumber(this.database, "select pages from archive_size"))
      return;
    this.setSecureDelete(false);
    this.hasMarkers = true;
  }

  /** A savepoint makes FTS5 write the words that it has buffered. */
  private flushIndex(): void {
    this.database.exec("savepoint flush; release flush");
  }

  private setSecureDelete(isOn: boolean): void {
    this.database.exec(
      `insert into archive_words (archive_words, rank) values ('secure-delete', ${Number(isOn)})`,
    );
  }

  private prepared(sql: string, use: (statement: PreparedStatement) => void): void {
    const statement = this.database.prepare(sql);
    try {
      use(statement);
    } finally {
      statement.finalize();
    }
  }

  private remove(rows: readonly ArchiveRow[]): void {
    if (rows.length === 0) return;
    const words = this.indexedWords(rows);
    const sql = "insert into archive_words (archive_words, rowid, text) values ('delete', ?, ?)";
    // FTS5 buffers rows into one write only while their ids ascend.
    const ids = rows.map(({ id }) => id).sort((a, b) => a - b);
    this.prepared(sql, (unindex) => {
      for (const id of ids) unindex.bind([id, words.get(id) ?? ""]).stepReset();
    });
    // If one write deletes and inserts the same id, FTS5 without positions drops the ids after it.
    this.flushIndex();
    this.database.exec(`delete from archive where id in (${ids.join()})`);
  }

  /**
   * The words under which rows were indexed, which a contentless table must be given to delete
   * them. A browser with a newer Unicode version may split a title differently. The words of such a
   * row are found by reading the whole index.
   */
  private indexedWords(rows: readonly ArchiveRow[]): Map<number, string> {
    const words = new Map(rows.map((row) => [row.id, archiveWords(row)]));
    const changed = rows.filter(({ id, hash }) => hash !== hashOf(words.get(id) ?? ""));
    if (changed.length === 0) return words;
    const found = this.database.selectArrays(
      `select doc, group_concat(term, ' ') from archive_occurrences
      where doc in (${changed.map(({ id }) => id).join()}) group by doc`,
    );
    return new Map([...words, ...(found as [number, string][])]);
  }

  private insert(entries: readonly ArchiveEntry[]): void {
    if (entries.length === 0) return;
    const sorted = entries.toSorted((a, b) => a.visits[0].time - b.visits[0].time);
    const ids = this.freeIds(sorted.map(secondOf));
    const words = sorted.map(archiveWords);
    const rows = sorted.map(({ url, title, visits }, n) => {
      const times = visits.map(({ time }) => time);
      const [first, last] = [times[times.length - 1], times[0]];
      const imports = importsColumn(visits);
      return [ids[n], baseKey(url), first, last, hashOf(words[n]), url, title, times, imports];
    });
    this.insertAll("archive", rows);
    this.insertAll(
      "archive_words (rowid, text)",
      ids.map((id, n) => [id, words[n]]),
    );
  }

  /**
   * Inserts rows in their order. They are sent as one JSON array, which crosses into WebAssembly
   * faster than separate values. A value that is an array is stored as JSON.
   */
  private insertAll(table: string, rows: readonly (readonly unknown[])[]): void {
    const columns = rows[0].map((_, n) => `item ->> '$[${n}]'`);
    // The offset keeps SQLite from flattening the subquery, which would parse a row for each
    // column.
    this.database.exec({
      sql: `insert into ${table} select ${columns.join()}
        from (select jsonb(value) as item from json_each(?) limit -1 offset 0)`,
      bind: [JSON.stringify(rows)],
    });
  }

  /**
   * Gives each of the ascending `seconds` the lowest free id that is not below it. The ids ascend
   * too.
   */
  private freeIds(seconds: readonly number[]): number[] {
    const ids: number[] = [];
    const taken = new Set(
      this.database.selectValues(
        "select id from archive where id in (select value from json_each(?))",
        [JSON.stringify(seconds)],
      ),
    );
    // Most seconds are free, and need no search of their own.
    const sql = `select iif(not exists (select 1 from archive where id = ?1), ?1,
      (select id + 1 from archive as a where id >= ?1
        and not exists (select 1 from archive where id = a.id + 1) order by id limit 1))`;
    this.prepared(sql, (next) => {
      for (const second of seconds) {
        const lowest = Math.max(second, (ids.at(-1) ?? -Infinity) + 1);
        if (lowest === second && !taken.has(second)) ids.push(second);
        else {
          next.bind([lowest]).step();
          ids.push(Number(next.getFloat(0)));
          next.reset();
        }
      }
    });
    return ids;
  }
}
