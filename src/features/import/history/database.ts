/** Chromium's `History` and Firefox's `places.sqlite`. */

import { createRpc } from "../../../platform/rpc";
import type { DatabaseThread } from "./database-thread";
import threadFile from "./database-thread?worker&url";
import { CUT_SHORT, type RawBatch } from "./pages";

export const SQLITE_MAGIC = "SQLite format 3\0";

/** The size of SQLite's header, and the offsets of its fields. */
const HEADER = { bytes: 100, pageSize: 16, changeCount: 24, pageCount: 28, validFor: 92 };

/**
 * SQLite would read a partial last page as if it ended in zeros, and calls a missing page damage.
 */
async function isCutShort(file: File): Promise<boolean> {
  if (file.size < HEADER.bytes) return true;
  const header = new DataView(await file.slice(0, HEADER.bytes).arrayBuffer());
  const pageSize = header.getUint16(HEADER.pageSize);
  const hasPageCount = header.getUint32(HEADER.changeCount) === header.getUint32(HEADER.validFor);
  const pageCount = hasPageCount ? header.getUint32(HEADER.pageCount) : 1;
  // The value 1 stands for the largest page size, which does not fit into the field.
  return file.size < pageCount * (pageSize === 1 ? 65_536 : pageSize);
}

export async function* readDatabase(file: File): AsyncGenerator<RawBatch> {
  if (await isCutShort(file)) throw new Error(CUT_SHORT);
  const worker = new Worker(threadFile);
  const thread = createRpc<DatabaseThread>((message) => worker.postMessage(message));
  worker.onmessage = ({ data }): void => thread.receive(data);
  worker.onerror = (): void => thread.close(new Error("SQLite did not start. Reload this page."));
  try {
    await thread.call("open", file);
    for (let batch = await thread.call("next"); batch; batch = await thread.call("next"))
      yield batch;
  } finally {
    worker.terminate();
  }
}
