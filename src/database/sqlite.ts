/**
 * Loads the unmodified SQLite build, after patching the file system API so that SQLite cannot
 * destroy its own files.
 */

import type { SAHPoolUtil, Sqlite3Static } from "@sqlite.org/sqlite-wasm";
import { ENGINE } from "./protocol";

declare function importScripts(url: string): void;
declare function sqlite3InitModule(): Promise<Sqlite3Static>;

/** Patches this thread's file system API. Only SQLite uses that API in this thread. */
function guardFiles(root: FileSystemDirectoryHandle): void {
  // If SQLite cannot open one of its files, for example because another engine still holds the
  // file, SQLite deletes all its files.
  FileSystemDirectoryHandle.prototype.removeEntry = async () => undefined;
  // SQLite starts by creating a test file in the root folder, which would fail on a full disk.
  const testFile = { createSyncAccessHandle: async () => ({ close: () => undefined }) };
  Object.assign(root, { getFileHandle: async () => testFile });
  navigator.storage.getDirectory = async () => root;
}

/** `isNew` is true if the pool's folder did not exist. */
export async function openPool(): Promise<{ pool: SAHPoolUtil; isNew: boolean }> {
  const root = await navigator.storage.getDirectory();
  const isNew = await root.getDirectoryHandle(ENGINE).then(
    () => false,
    () => true,
  );
  guardFiles(root);
  importScripts("sqlite3.js");
  const sqlite = await sqlite3InitModule();
  const pool = await sqlite.installOpfsSAHPoolVfs({ directory: ENGINE, initialCapacity: 3 });
  return { pool, isNew };
}
