/** Telling a damaged database, and reading what is left of one. */

import type { Database } from "@sqlite.org/sqlite-wasm";
import { inflateSync } from "fflate";
import { reasonOf } from "../../completion/outcome";
import type { StoredRow } from "./store";

/** What SQLite says of a damaged file. It reports a damaged schema or full-text index as a plain error. */
const DAMAGE =
  /SQLITE_(?:CORRUPT|NOTADB|CONSTRAINT)|no such (?:table|column|module)|vtable constructor|file format/;

/** Each of these lists of ids is in other blocks of the file, or meets them in another order. */
const ID_LISTS = [
  "select id from pages not indexed order by id",
  "select id from pages not indexed order by id desc",
  "select id from pages indexed by pages_by_base",
  "select id from indexed",
];

export function isDamage(error: unknown): boolean {
  return DAMAGE.test(reasonOf(error));
}

/** The error for damage that SQLite itself cannot see. */
export function damage(cause?: unknown): Error {
  return new Error("SQLITE_CORRUPT", { cause });
}

export function inflated(text: unknown): Uint8Array {
  try {
    return inflateSync(text as Uint8Array);
  } catch (error) {
    throw damage(error);
  }
}

/** Runs a reading as far as the damage lets it. Any other failure may pass, and so is thrown. */
function untilDamage<T>(read: () => T): T | undefined {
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

/** The pages of a damaged database that can still be read, the oldest first. */
export function* readableRows(database: Database): Generator<StoredRow> {
  // With a writable schema, SQLite also reads a file that is shorter than its header says.
  untilDamage(() => database.exec("pragma locking_mode = exclusive; pragma writable_schema = on"));
  const ids = new Set<number>();
  for (const sql of ID_LISTS)
    untilDamage(() =>
      database.exec({ sql, rowMode: 0, callback: (id) => void ids.add(Number(id)) }),
    );
  for (const id of [...ids].sort((a, b) => a - b)) {
    const row = untilDamage(() => rowAt(database, id));
    if (row) yield row;
  }
}
