/**
 * Reads history files for the archive, in the settings page. A file is read twice, a batch at a
 * time: first to find any fault and to say what the file holds, and then to import the pages.
 */

import type { ArchivedPage } from "../../../database/archive";
import { readDatabase, SQLITE_MAGIC } from "./database";
import { isArchive, isTakeout, readArchive, readTakeout } from "./json";
import { checkedPages, type LeftOut, type RawBatch } from "./pages";

const MAX_GIGABYTES = 4;
const HEAD_BYTES = 65_536;
const ZIP_MAGIC = "PK\x03\x04";
/** The first three bytes of a write-ahead log. */
const WAL_MAGIC = "7\x7f\x06";

export interface FoundHistory {
  /** The format's name, such as “Firefox history”. */
  readonly format: string;
  readonly visits: number;
  /** Undefined for Takeout, which lists visits: counting its pages would take memory for each. */
  readonly pages: number | undefined;
  /** The times of the first and the last visit. */
  readonly first: number;
  readonly last: number;
  readonly leftOut: Readonly<LeftOut>;
  /**
   * Reads the file again. `progress` rises to 1. A page may be in a batch twice, and in several
   * batches.
   */
  batches(): AsyncGenerator<{ pages: ArchivedPage[]; progress: number }>;
}

type Reader = (file: File, head: string) => AsyncIterable<RawBatch>;

function readerFor(head: string): Reader | undefined {
  if (head.startsWith(SQLITE_MAGIC)) return readDatabase;
  if (isArchive(head)) return readArchive;
  if (isTakeout(head)) return readTakeout;
  if (head.startsWith(ZIP_MAGIC))
    throw new Error(
      "The file is a ZIP file. Unpack it first. Google Takeout’s history is Chrome/History.json.",
    );
  if (head.startsWith(WAL_MAGIC))
    throw new Error(
      "The file is a database’s log. Close the browser, and import the file without “-wal” in its name.",
    );
  return undefined;
}

/** Browsers refuse to read a picked file once it has changed, with errors that do not say so. */
function explained(error: unknown): unknown {
  const isUnreadable =
    error instanceof Error &&
    ["NotReadableError", "NotFoundError", "AbortError"].includes(error.name);
  if (!isUnreadable) return error;
  return new Error(
    "The file is in use, or changed while it was read. Close the browser that uses it, and import a copy.",
    { cause: error },
  );
}

async function inspect(
  file: File,
  onProgress?: (progress: number) => void,
): Promise<FoundHistory | undefined> {
  const head = await file.slice(0, HEAD_BYTES).text();
  const read = readerFor(head);
  if (!read) return undefined;
  if (file.size > MAX_GIGABYTES * 1e9)
    throw new Error(`The file is over ${MAX_GIGABYTES} GB, the limit for history.`);
  const now = Date.now();
  const leftOut: LeftOut = { unopenable: 0, undated: 0 };
  const found = { format: "", pages: 0, visits: 0, first: Infinity, last: -Infinity };
  for await (const batch of read(file, head)) {
    found.format = batch.format;
    for (const { visits } of checkedPages(batch.pages, now, leftOut)) {
      found.pages++;
      found.visits += visits.length;
      for (const time of visits) {
        found.first = Math.min(found.first, time);
        found.last = Math.max(found.last, time);
      }
    }
    onProgress?.(batch.progress);
  }
  if (found.visits === 0) {
    const hasEntries = leftOut.unopenable + leftOut.undated > 0;
    throw new Error(
      `This ${found.format} holds no visit${hasEntries ? " with a usable address and time" : ""}.`,
    );
  }
  return {
    ...found,
    pages: read === readTakeout ? undefined : found.pages,
    leftOut,
    async *batches() {
      try {
        for await (const { pages, progress } of read(file, head))
          yield { pages: checkedPages(pages, now, { ...leftOut }), progress };
      } catch (error) {
        throw explained(error);
      }
    },
  };
}

/**
 * Reads the whole file and says what it holds. Returns undefined, at once, for a file that does not
 * start like a history file. Throws a sentence for the user if the file cannot be imported.
 */
export function inspectHistory(
  file: File,
  onProgress?: (progress: number) => void,
): Promise<FoundHistory | undefined> {
  return inspect(file, onProgress).catch((error: unknown) => Promise.reject(explained(error)));
}
