/**
 * The database among the files of SQLite's pool. The pool cannot rename a file, so a repair writes the
 * next of `pages.sqlite`, `pages1.sqlite` and so on. The lowest that exists is the one that counts.
 */

import type { Database, SAHPoolUtil } from "@sqlite.org/sqlite-wasm";
import { damage, readableRows } from "./damage";
import { TextStore } from "./store";

/** Two databases with a log each, and the journal that a new one starts with. */
const FILES_IN_A_REPAIR = 5;

const nameOf = (generation: number): string => `/pages${generation || ""}.sqlite`;

export class DatabaseFiles {
  private generation: number;
  /** The pool empties a file whose label is damaged, which leaves an old pool with no database. */
  private isMissing: boolean;
  private database?: Database;
  private opened?: TextStore;

  constructor(
    private readonly pool: SAHPoolUtil,
    isNew: boolean,
  ) {
    const [lowest] = pool
      .getFileNames()
      .flatMap((name) => /^\/pages(\d*)\.sqlite$/.exec(name)?.slice(1).map(Number) ?? [])
      .sort((a, b) => a - b);
    this.generation = lowest ?? 0;
    this.isMissing = lowest === undefined && !isNew;
    this.removeOthers();
  }

  /** Throws if the database is damaged, or a later release wrote it. */
  get store(): TextStore {
    if (this.isMissing) throw damage();
    this.database ??= new this.pool.OpfsSAHPoolDb(nameOf(this.generation));
    this.opened ??= new TextStore(this.database);
    return this.opened;
  }

  /** Moves the readable pages to a new database. If that fails or is cut short, the old one still counts. */
  async repair(): Promise<void> {
    await this.pool.reserveMinimumCapacity(FILES_IN_A_REPAIR);
    this.database?.close();
    [this.database, this.opened] = [undefined, undefined];
    const both: Database[] = [];
    try {
      for (const generation of [this.generation, this.generation + 1])
        both.push(new this.pool.OpfsSAHPoolDb(nameOf(generation)));
      new TextStore(both[1]).adopt(readableRows(both[0]));
      this.generation++;
      this.isMissing = false;
    } finally {
      for (const database of both) database.close();
      this.removeOthers();
    }
  }

  /** The pool empties the files that it removes, so no text outlasts its deletion in an old copy. */
  private removeOthers(): void {
    const current = nameOf(this.generation);
    for (const name of this.pool.getFileNames().sort())
      if (!name.startsWith(current)) this.pool.unlink(name);
  }
}
