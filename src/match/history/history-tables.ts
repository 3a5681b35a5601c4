/**
 * Turns the blocks of visited URLs into tables whose rows know their pages, look-alikes and sites.
 */

import { addressOf } from "../address";
import { type Field, fieldsOf } from "../fields";
import type { WordIndex } from "../index/word-index";
import { type PageKey, pageKey } from "../page-key";
import { type Columns, joinColumns, type Visited } from "../pages/columns";
import { type Grouped, groupRows } from "../pages/grouping";
import { innerUrl } from "../pages/identity";
import { findSites, type Site, Sites } from "../pages/sites";
import { type Item, type Table, tableOf } from "../table";
import type { Work } from "../work";

/**
 * A row of history. Its id is the URL as history has it, and its visits are those of all its
 * page's spellings.
 */
export type VisitedItem = Visited & Item & { readonly category?: string };

export interface VisitedBlock {
  readonly columns: Columns;
  readonly keys: Float64Array;
  /** Rows since changed or deleted. */
  readonly dead: Iterable<number>;
  readonly words?: WordIndex;
  pageAt(row: number): Visited;
  rowOfPage(key: PageKey): number;
}

export interface HistoryTables {
  readonly tables: readonly Table<VisitedItem>[];
  readonly sites: Sites;
}

function frontPageOf({ url, visitedUrl }: Site): VisitedItem {
  return {
    id: url,
    url,
    title: addressOf(url).slice(0, -1),
    visits: 0,
    lastVisit: 0,
    category: "page",
    visitedUrls: [visitedUrl],
  };
}

/** A block with no index is scanned for every key, so its fields are worth keeping. */
function remembering(read: (row: number) => Field[]): (row: number) => Field[] {
  const known: Field[][] = [];
  return (row) => {
    known[row] ??= read(row);
    return known[row];
  };
}

/** The size of the cache of an indexed table's fields. */
const CACHED_ROWS = 128;

/**
 * A direct-mapped cache, which costs a scan of all rows next to nothing. The rows that are scored
 * as partial matches are then highlighted, and most of them are read again at the next key.
 */
function cachingRecent(read: (row: number) => Field[]): (row: number) => Field[] {
  const rows = new Int32Array(CACHED_ROWS).fill(-1);
  const cache = new Array<Field[]>(CACHED_ROWS);
  return (row) => {
    const slot = row % CACHED_ROWS;
    if (rows[slot] !== row) {
      cache[slot] = read(row);
      rows[slot] = row;
    }
    return cache[slot];
  };
}

function tableOfBlock(block: VisitedBlock, grouped: Grouped, start: number): Table<VisitedItem> {
  const { keys, words, columns, pageAt, rowOfPage } = block;
  const { pageCount, foldCount, visits, lastVisits } = grouped;
  const end = start + keys.length;
  const pages = grouped.pages.subarray(start, end);
  const item = (row: number): VisitedItem => {
    const { url, ...own } = pageAt(row);
    const sums = pages[row] > 0 && {
      visits: visits[pages[row]],
      lastVisit: lastVisits[pages[row]],
    };
    return { ...own, ...sums, id: url, url: innerUrl(url), visitedUrls: [url] };
  };
  const read = (row: number): Field[] => visitedFields(pageAt(row));
  return {
    priors: grouped.priors.subarray(start, end),
    keys,
    bases: columns.bases,
    columns,
    groups: { pages, folds: grouped.folds.subarray(start, end), pageCount, foldCount },
    words: () => words,
    lastVisit: (row) => (pages[row] > 0 ? lastVisits[pages[row]] : columns.lastVisits[row]),
    item,
    fields: words ? cachingRecent(read) : remembering(read),
    rowOfId: (url) => rowOfPage(pageKey(url)),
    rowOfPage,
  };
}

export function visitedFields({ title, url }: Visited): Field[] {
  return fieldsOf({ title, url: innerUrl(url) });
}

export function* historyTables(blocks: readonly VisitedBlock[], now: number): Work<HistoryTables> {
  const columns = joinColumns(blocks);
  const starts = [0];
  for (const { keys } of blocks) starts.push(starts[starts.length - 1] + keys.length);
  const dead = blocks.flatMap((block, n) => Array.from(block.dead, (row) => starts[n] + row));
  const grouped = yield* groupRows(columns, dead, now);
  const urlAt = (row: number): string => {
    const n = starts.findLastIndex((start) => start <= row);
    return blocks[n].pageAt(row - starts[n]).url;
  };
  const sites = yield* findSites(columns, grouped.priors, urlAt, now);
  const unvisited = sites.filter(({ isVisited }) => !isVisited).map(frontPageOf);
  return {
    tables: [
      ...blocks.map((block, n) => tableOfBlock(block, grouped, starts[n])),
      { ...tableOf(unvisited), onlyAsSites: true },
    ],
    sites: new Sites(sites),
  };
}
