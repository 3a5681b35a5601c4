/** The archive: the address, title and visits of pages, kept beyond the browser's history. */

import type { BindableValue, Database } from "@sqlite.org/sqlite-wasm";
import { chunk } from "es-toolkit";
import { siteTest } from "../match/finders/site";
import { pageKey } from "../match/page-key";
import { baseKey, isSamePlace } from "../match/pages/identity";
import {
  type ArchiveEntry,
  type ArchiveRow,
  ArchiveRows,
  type RowChange,
  selectRows,
  THIS_BROWSER,
  type Visit,
} from "./archive-rows";
import { isSameTime, MAX_TIME, SAME_VISIT_MS } from "./archive-times";
import { emptyTables, migrateDatabase, selectNumber } from "./schema";

export interface ArchivedPage {
  readonly url: string;
  readonly title: string;
  /** Times in ms. The archive returns them as whole numbers, newest first. */
  readonly visits: readonly number[];
}

export type ImportId = string | number;

/** How many pages and visits were added or removed. */
export interface Counts {
  readonly pages: number;
  readonly visits: number;
}

export interface ArchiveSize {
  readonly pages: number;
  readonly bytes: number;
  /** The time of the oldest visit. An empty archive has none. */
  readonly oldest?: number;
}

export interface ArchiveRange {
  /** Lists only the visits at or after this time. */
  readonly since?: number;
  /** Lists only the visits that were made in this browser, and not imported. */
  readonly isOwn?: boolean;
  /** Lists only the spellings of these URLs. */
  readonly urls?: readonly string[];
  /** Lists only the pages that `removeSite` would remove. */
  readonly site?: string;
  /** The `cursor` of the previous listing. */
  readonly after?: number;
  readonly limit: number;
}

export interface ArchiveListing {
  readonly pages: ArchivedPage[];
  /** Absent at the end of the archive. */
  readonly cursor?: number;
}

/** How many rows a deletion holds in memory at once. */
const BATCH = 5000;
/**
 * An import writes all over the index of keys, and this cache holds that index for a million pages.
 * The memory is freed when the idle engine ends.
 */
const IMPORT_CACHE_KB = 48_000;
const WITH_KEYS = "key in (select value from json_each(?))";

const hasSource = (source: number): string =>
  `(ifnull(imports, ${THIS_BROWSER}) = ${source}
    or typeof(imports) = 'text' and ${source} in (select value from json_each(imports)))`;
const sourceOf = (importId: ImportId): number => pageKey(String(importId)) % 2 ** 31 || 1;
const keysOf = (urls: readonly string[]): string => JSON.stringify(urls.map(baseKey));
const timesOf = (visits: readonly Visit[]): number[] => visits.map(({ time }) => time);

/**
 * Adds the visits that `known` lacks. A known visit keeps its time, and stops counting as imported
 * once this browser reports it.
 */
function withVisits(known: readonly Visit[], times: readonly number[], source: number): Visit[] {
  const visits = [...known];
  const added: Visit[] = [];
  let at = 0;
  for (const time of times.toSorted((a, b) => b - a)) {
    while (at < known.length && known[at].time - time >= SAME_VISIT_MS) at++;
    if (at < known.length && isSameTime(known[at].time, time)) {
      if (source === THIS_BROWSER && known[at].source !== source)
        visits[at] = { time: known[at].time, source };
    } else if (!isSameTime(added.at(-1)?.time ?? Infinity, time)) added.push({ time, source });
  }
  return [...visits, ...added].sort((a, b) => b.time - a.time);
}

/** An import only fills in a missing title, so that undoing the import need not restore one. */
function merged(known: ArchiveEntry | undefined, page: ArchivedPage, source: number): ArchiveEntry {
  const times = page.visits.filter((time) => time >= 0 && time <= MAX_TIME).map(Math.floor);
  const visits = withVisits(known?.visits ?? [], times, source);
  const isCurrent =
    source === THIS_BROWSER && times.some((time) => isSameTime(time, visits[0].time));
  const title = (isCurrent ? page.title || known?.title : known?.title || page.title) ?? "";
  return { url: page.url, title: title.toWellFormed(), visits };
}

function isUnchanged(before: ArchiveEntry, after: ArchiveEntry): boolean {
  return (
    before.title === after.title && after.visits.every((visit, n) => visit === before.visits[n])
  );
}

/** The pages and visits that the changes add. A removal counts as negative. */
function growthOf(changes: readonly RowChange[]): Counts {
  let [pages, visits] = [0, 0];
  for (const { before, after } of changes) {
    const [had, has] = [before?.visits.length ?? 0, after?.visits.length ?? 0];
    pages += Math.sign(has) - Math.sign(had);
    visits += has - had;
  }
  return { pages, visits };
}

export class Archive {
  private readonly rows: ArchiveRows;

  /** Throws if a later release wrote the database. */
  constructor(readonly database: Database) {
    migrateDatabase(database);
    database.exec(`create virtual table if not exists temp.archive_occurrences
      using fts5vocab (main, archive_words, instance)`);
    this.rows = new ArchiveRows(database);
  }

  /** Adds the visits that the archive lacks, in one transaction. */
  addVisits(pages: readonly ArchivedPage[], importId?: ImportId): Counts {
    if (importId !== undefined) this.database.exec(`pragma cache_size = -${IMPORT_CACHE_KB}`);
    return this.rows.write(() => {
      const source = importId === undefined ? THIS_BROWSER : sourceOf(importId);
      const given = pages.map((page) => ({ ...page, url: page.url.toWellFormed() }));
      const stored = new Map(this.spellingsOf(given.map(({ url }) => url)).map((r) => [r.url, r]));
      const entries = new Map<string, ArchiveEntry>();
      for (const page of given)
        entries.set(page.url, merged(entries.get(page.url) ?? stored.get(page.url), page, source));
      const changes = [...entries.values()]
        .map((after) => ({ before: stored.get(after.url), after }))
        .filter(({ before, after }) => !before || !isUnchanged(before, after));
      this.rows.apply(changes);
      return growthOf(changes);
    });
  }

  /**
   * Removes the pages with these URLs, in any spelling. If no archived page has a URL's anchor, the
   * page is removed under all its anchors.
   */
  removePages(urls: readonly string[]): Counts {
    const ids = chunk(urls, BATCH).flatMap((some) => {
      const byKey = Map.groupBy(this.spellingsOf(some), ({ url }) => baseKey(url));
      return some.flatMap((url) => {
        const all = byKey.get(baseKey(url)) ?? [];
        const exact = all.filter((row) => isSamePlace(row.url, url));
        return (exact.length > 0 ? exact : all).map(({ id }) => id);
      });
    });
    return this.removeWhere("id in (select value from json_each(?))", [JSON.stringify(ids)]);
  }

  /** Removes the pages that `site:` finds for a host, which include those of its subdomains. */
  removeSite(site: string): Counts {
    return this.removeWhere(this.onSite(site), []);
  }

  /** Removes the visits from `from` until just before `to`. With `isOwn`, imported visits stay. */
  removeSpan(from: number, to: number, isOwn = false): Counts {
    const [start, end] = [Math.max(0, Math.floor(from)), Math.min(to, MAX_TIME)];
    return this.removeWhere(
      `id >= ?1 / 1000 - 1 and first < ?2 and last >= ?1
      and exists (select 1 from json_each(visits) where value >= ?1 and value < ?2)`,
      [start, end],
      ({ time, source }) => time >= start && time < end && (!isOwn || source === THIS_BROWSER),
    );
  }

  /** Removes these visits of these exact URLs. Imported visits stay. */
  removeVisits(pages: readonly Omit<ArchivedPage, "title">[]): Counts {
    const byUrl = Map.groupBy(pages, ({ url }) => url);
    return this.removeWhere(
      WITH_KEYS,
      [keysOf([...byUrl.keys()])],
      ({ time, source }, { url }) =>
        source === THIS_BROWSER &&
        (byUrl.get(url) ?? []).some(({ visits }) => visits.some((one) => isSameTime(one, time))),
    );
  }

  /** Removes the visits that an import added, and the pages that have no others. */
  undoImport(importId: ImportId): Counts {
    const imported = sourceOf(importId);
    return this.removeWhere(hasSource(imported), [], ({ source }) => source === imported);
  }

  clear(): void {
    this.rows.write(() =>
      emptyTables(
        this.database,
        `delete from archive;
        insert into archive_words (archive_words) values ('delete-all');
        update archive_size set pages = 0`,
      ),
    );
  }

  /**
   * Lists pages, oldest first by their last visit. A page that is visited between two listings
   * moves to the end, so it may be listed twice but is not missed.
   */
  list({ since = 0, isOwn, urls, site, after = -1, limit }: ArchiveRange): ArchiveListing {
    const start = Math.max(0, Math.floor(since));
    const conditions = [
      // The unary plus makes SQLite look the URLs up by key, and not read a range of ids.
      urls ? `${WITH_KEYS} and +id > ?` : "id > ?",
      "last >= ?",
      ...(isOwn ? [hasSource(THIS_BROWSER)] : []),
      ...(site === undefined ? [] : [this.onSite(site)]),
    ];
    const rows = selectRows(
      this.database,
      `where ${conditions.join(" and ")} order by id limit ?`,
      [
        ...(urls ? [keysOf(urls)] : []),
        Math.max(after, Math.floor(start / 1000) - 1),
        start,
        limit,
      ],
    );
    const isListed = ({ time, source }: Visit): boolean =>
      time >= start && (!isOwn || source === THIS_BROWSER);
    const pages = rows
      .map(({ url, title, visits }) => ({ url, title, visits: timesOf(visits.filter(isListed)) }))
      .filter(({ visits }) => visits.length > 0);
    return rows.length < limit ? { pages } : { pages, cursor: rows.at(-1)?.id };
  }

  size(): ArchiveSize {
    const { database } = this;
    const pages = selectNumber(database, "select pages from archive_size");
    if (pages === 0) return { pages, bytes: 0 };
    const blocks = selectNumber(database, "select blocks from archive_size");
    const oldest = selectNumber(
      database,
      `select min(first) from (
        select min(first) as first from archive where first < last
        union all select first from (select first from archive order by id limit 100))`,
    );
    return { pages, bytes: blocks * selectNumber(database, "pragma page_size"), oldest };
  }

  /** Inserts the rows of another database. */
  adopt(batches: Iterable<readonly ArchiveEntry[]>): void {
    for (const entries of batches)
      this.rows.write(() => this.rows.apply(entries.map((after) => ({ after }))));
  }

  /** The SQL condition for the pages on a site. It holds until the next call. */
  private onSite(site: string): string {
    const isOnSite = siteTest([site]);
    this.database.createFunction("is_on_site", (_, url) => Number(isOnSite(String(url))));
    // `like` saves calling JavaScript for most rows. It cannot find a host that is stored as
    // Punycode.
    return `${/^[\w.:-]+$/.test(site) ? `url like '%${site}%' and ` : ""}is_on_site(url)`;
  }

  private spellingsOf(urls: readonly string[]): ArchiveRow[] {
    return selectRows(this.database, `where ${WITH_KEYS}`, [keysOf(urls)]);
  }

  /**
   * Removes the visits that pass `isRemoved` from the rows that meet a condition, in one
   * transaction.
   */
  private removeWhere(
    condition: string,
    bind: BindableValue[],
    isRemoved: (visit: Visit, row: ArchiveRow) => boolean = () => true,
  ): Counts {
    const { database, rows } = this;
    const sql = `select json_group_array(id) from archive where ${condition}`;
    const ids: number[] = JSON.parse(
      database.selectValue(sql, bind.length > 0 ? bind : undefined) as string,
    );
    let [pages, visits] = [0, 0];
    if (ids.length === 0) return { pages, visits };
    rows.write(() => {
      rows.expectRemovals(ids.length);
      for (const some of chunk(ids, BATCH)) {
        const changes = selectRows(database, `where id in (${some.join()})`)
          .map((before) => ({
            before,
            after: { ...before, visits: before.visits.filter((one) => !isRemoved(one, before)) },
          }))
          .filter(({ before, after }) => after.visits.length < before.visits.length);
        rows.apply(changes);
        const growth = growthOf(changes);
        pages -= growth.pages;
        visits -= growth.visits;
      }
    });
    return { pages, visits };
  }
}
