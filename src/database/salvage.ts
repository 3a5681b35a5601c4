/** Copies the rows of a damaged database that can still be read. */

import type { Database } from "@sqlite.org/sqlite-wasm";
import { chunk } from "es-toolkit";
import { Archive } from "./archive";
import { type ArchiveRow, selectRows } from "./archive-rows";
import { inflated, isDamage } from "./damage";
import { type StoredRow, TextStore } from "./text/store";

/**
 * Four ways to list the ids of the pages. Each query reads different blocks of the file, or reads
 * them in a different order, so one query may reach ids that the damage hides from the others.
 */
const TEXT_IDS = [
  "select id from pages not indexed order by id",
  "select id from pages not indexed order by id desc",
  "select id from pages indexed by pages_by_base",
  "select id from indexed",
];

const ARCHIVE_IDS = [
  "select id from archive not indexed order by id",
  "select id from archive not indexed order by id desc",
  "select id from archive indexed by archive_by_key order by key",
  "select id from archive indexed by archive_by_key order by key desc",
];
/** How many archived pages are copied in one transaction. */
const BATCH = 10_000;

/**
 * Runs `read`, and returns undefined if it hits damage. Any other error may be temporary and is
 * rethrown, so that a repair does not drop readable pages.
 */
function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (isDamage(error)) return undefined;
    throw error;
  }
}

function rowAt(database: Database, id: number): StoredRow | undefined {
  const row = database.selectObject("select url, title, time, text from pages where id = ?", [id]);
  const { url, title, time, text } = row ?? {};
  if (typeof url !== "string" || typeof title !== "string" || typeof time !== "number") return;
  inflated(text);
  return URL.canParse(url) ? { url, title, time, text: text as Uint8Array } : undefined;
}

/** The ids that any of the queries reaches, in ascending order. */
function reachableIds(database: Database, queries: readonly string[]): number[] {
  // With a writable schema, SQLite also reads a file that is shorter than its header says.
  unlessDamaged(() =>
    database.exec("pragma locking_mode = exclusive; pragma writable_schema = on"),
  );
  const ids = new Set<number>();
  for (const sql of queries)
    unlessDamaged(() =>
      database.exec({ sql, rowMode: 0, callback: (id) => void ids.add(Number(id)) }),
    );
  return [...ids].filter(Number.isSafeInteger).sort((a, b) => a - b);
}

/** Yields the pages with text that can still be read, oldest first. */
export function* readableRows(database: Database): Generator<StoredRow> {
  for (const id of reachableIds(database, TEXT_IDS)) {
    const row = unlessDamaged(() => rowAt(database, id));
    if (row) yield row;
  }
}

/** Reads archived pages. If damage stops the read, each half is tried on its own. */
function archivedAt(database: Database, ids: readonly number[]): ArchiveRow[] {
  const rows = unlessDamaged(() => selectRows(database, `where id in (${ids.join()})`));
  if (rows || ids.length === 1) return rows ?? [];
  return chunk(ids, Math.ceil(ids.length / 2)).flatMap((half) => archivedAt(database, half));
}

function* readableArchive(database: Database): Generator<ArchiveRow[]> {
  for (const ids of chunk(reachableIds(database, ARCHIVE_IDS), BATCH))
    yield archivedAt(database, ids);
}

export function salvage(damaged: Database, fresh: Database): void {
  new TextStore(fresh).adopt(readableRows(damaged));
  new Archive(fresh).adopt(readableArchive(damaged));
}
