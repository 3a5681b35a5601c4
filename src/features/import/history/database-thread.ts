/**
 * The dedicated worker that reads a browser's database. A page cannot read a file synchronously, as
 * SQLite must.
 */

import type { Sqlite3Static } from "@sqlite.org/sqlite-wasm";
import { type ForeignBatch, readForeignHistory } from "../../../database/foreign-history";
import { createRpc } from "../../../platform/rpc";

declare function importScripts(url: string): void;
declare function sqlite3InitModule(): Promise<Sqlite3Static>;
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

export interface DatabaseThread {
  open(file: File): Promise<void>;
  /** Returns undefined after the last batch. */
  next(): ForeignBatch | undefined;
}

let batches: Iterator<ForeignBatch, void> | undefined;

const METHODS: DatabaseThread = {
  async open(file) {
    importScripts("sqlite3.js");
    const reader = new FileReaderSync();
    batches = readForeignHistory(
      await sqlite3InitModule(),
      file.size,
      (start, end) => new Uint8Array(reader.readAsArrayBuffer(file.slice(start, end))),
    );
  },
  next: () => batches?.next().value ?? undefined,
};

const page = createRpc((message) => postMessage(message), METHODS);
addEventListener("message", ({ data }) => page.receive(data));
