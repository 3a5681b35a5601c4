/**
 * Reads the history database of a Chromium or Firefox profile in place, without copying the file.
 */

import type { Database, Sqlite3Static } from "@sqlite.org/sqlite-wasm";
import type { ArchivedPage } from "./archive";
import { openReadOnly, type ReadBytes } from "./read-only-file";

/** Where a browser stores its history, as table names and SQL over `page` and `visit`. */
interface Schema {
  readonly format: string;
  readonly pages: string;
  readonly visits: string;
  readonly pageId: string;
  /** The visit's time in milliseconds since 1970. */
  readonly time: string;
  /** Whether the browser's own history page would list the visit. */
  readonly isListed: string;
}

const SCHEMAS: readonly Schema[] = [
  {
    format: "Chromium history",
    pages: "urls",
    visits: "visits",
    pageId: "visit.url",
    // Chromium counts microseconds from 1601.
    time: "visit.visit_time / 1000 - 11644473600000",
    // The high bit marks the end of a chain of redirects. Types 3 and 4 are subframes, and type 10
    // is the visit that Chromium adds to a site when its search keyword is used.
    isListed: "visit.transition & 0x20000000 AND visit.transition & 0xff NOT IN (3, 4, 10)",
  },
  {
    format: "Firefox history",
    pages: "moz_places",
    visits: "moz_historyvisits",
    pageId: "visit.place_id",
    time: "visit.visit_date / 1000",
    // Types 4, 7 and 8 are embeds, downloads and frames. The source of a redirect is a hidden page.
    isListed: "visit.visit_type NOT IN (4, 7, 8)",
  },
];

const BATCH_PAGES = 20_000;
/** The file has one slice of pages for this many bytes. A slice's visits are sorted in memory. */
const SLICE_BYTES = 128_000_000;

/** The pages are unchecked: a column of another program's database can hold anything. */
export interface ForeignBatch {
  readonly format: string;
  readonly pages: Record<keyof ArchivedPage, unknown>[];
  /** The share of the file that has been read, from 0 to 1. */
  readonly progress: number;
}

function schemaOf(database: Database): Schema {
  const tables = database.selectValues("SELECT name FROM sqlite_schema WHERE type = 'table'");
  const schema = SCHEMAS.find(
    ({ pages, visits }) => tables.includes(pages) && tables.includes(visits),
  );
  if (schema) return schema;
  throw new Error(
    tables.length === 0
      ? "The database is empty. Close the browser before you copy the file."
      : "The file is a database, but neither Chromium’s History nor Firefox’s places.sqlite.",
  );
}

/**
 * A page's visits are scattered over the file, and looking each one up would read the file many
 * times over. So the table of visits is scanned in order, once for each slice of the pages' ids.
 */
function* batchesOf(database: Database, size: number): Generator<ForeignBatch, void> {
  database.exec("PRAGMA cell_size_check = ON; PRAGMA temp_store = MEMORY");
  const { format, pages, visits, pageId, time, isListed } = schemaOf(database);
  const firstId = Number(database.selectValue(`SELECT min(id) FROM ${pages}`));
  const ids = Number(database.selectValue(`SELECT max(id) FROM ${pages}`)) - firstId + 1;
  const slices = Math.ceil(size / SLICE_BYTES);
  const startOf = (slice: number): number => firstId + Math.floor((ids * slice) / slices);
  const rows = database.prepare(
    `SELECT page.id, page.url, page.title, listed.times
     FROM (SELECT ${pageId} AS id, json_group_array(${time}) AS times
           FROM ${visits} AS visit NOT INDEXED
           WHERE ${pageId} >= ? AND ${pageId} < ? AND ${isListed} GROUP BY 1) AS listed
     CROSS JOIN ${pages} AS page USING (id) WHERE NOT page.hidden`,
  );
  let batch: ForeignBatch["pages"] = [];
  for (let slice = 0; slice < slices; slice++) {
    rows.reset().bind([startOf(slice), startOf(slice + 1)]);
    while (rows.step()) {
      batch.push({ url: rows.get(1), title: rows.get(2), visits: JSON.parse(String(rows.get(3))) });
      if (batch.length < BATCH_PAGES) continue;
      yield { format, pages: batch, progress: (Number(rows.get(0)) - firstId) / ids };
      batch = [];
    }
  }
  yield { format, pages: batch, progress: 1 };
}

/** Yields at least one batch, or throws a sentence that says what is wrong with the file. */
export function* readForeignHistory(
  sqlite: Sqlite3Static,
  size: number,
  read: ReadBytes,
): Generator<ForeignBatch, void> {
  const file = openReadOnly(sqlite, size, read);
  try {
    yield* batchesOf(file.database, size);
  } catch (error) {
    if (file.readError) throw file.readError;
    if (!(error instanceof sqlite.SQLite3Error)) throw error;
    const detail = error.message.replace(/^.*result code \d+: /, "");
    throw new Error(
      `The database is damaged (${detail}). Close the browser, and copy the file again.`,
    );
  } finally {
    file.database.close();
  }
}
