/** Loads SQLite as its makers ship it, on a view of the private file system where it can do no harm. */

import type { SAHPoolUtil, Sqlite3Static } from "@sqlite.org/sqlite-wasm";
import { ENGINE } from "./protocol";

declare function importScripts(url: string): void;
declare function sqlite3InitModule(): Promise<Sqlite3Static>;

/** Changes this thread's file system API, which only SQLite uses. */
function guardFiles(root: FileSystemDirectoryHandle): void {
  // If SQLite cannot open one of its files, as when another engine still holds it, it deletes them all.
  FileSystemDirectoryHandle.prototype.removeEntry = async () => undefined;
  // SQLite first tests the browser with a new file in the root folder, for which a full disk has no room.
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
