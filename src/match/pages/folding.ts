/**
 * Collapses the matches in each fold into the fold's best row. A fold holds the URLs of one page,
 * and look-alike pages with the same host and title. The user can open a fold to list its pages.
 */

import type { Ranking } from "../ranking";
import { ABSENT, type Item, type Table, type TableRow } from "../table";
import { membersAmong, takeOut } from "./fold-members";

/**
 * The members of an opened fold get scores within this distance below the fold's best row. All rows
 * that ranked below that best row are lowered by the same distance to make room.
 */
const OPENED_SPAN = 0.001;

/** Folds the ranking of one query, and remembers the rows that were removed. */
export class Folding<T extends Item = Item> {
  /** For each fold number: how many different pages of that fold matched. */
  private readonly pageCounts: Int32Array;
  /** The ranking's entries for the matches that were removed. */
  private removed = new Uint32Array(0);
  private starts: readonly number[] = [];
  private readonly tables: readonly Table<T>[];
  /** Maps each opened fold to the entry of its best row, under which its other pages are listed. */
  private readonly heads = new Map<number, number>();

  /**
   * Rewrites `ranking`. The folds of the `opened` rows are listed in full, one row for each page.
   */
  constructor(ranking: Ranking<T>, opened: readonly TableRow<T>[] = []) {
    this.tables = ranking.tables;
    const { foldCount = 0, pageCount = 0 } = this.tables.find(({ groups }) => groups)?.groups ?? {};
    this.pageCounts = new Int32Array(foldCount + 1);
    if (foldCount === 0) return;
    const open = new Set(opened.map(foldOf).filter(Boolean));
    ranking.rewrite((entries, scores, starts) => {
      this.starts = starts;
      return this.fold(entries, scores, pageCount, open);
    });
  }

  /** How many rows the opened folds add to the list. */
  get openedRows(): number {
    return [...this.heads.keys()].reduce((sum, fold) => sum + this.pageCounts[fold] - 1, 0);
  }

  /**
   * For the best row of a fold, returns how many more pages matched and whether they are listed.
   * Returns "member" for the other rows of an opened fold, and undefined if fewer than two pages
   * matched.
   */
  stateOf(found: TableRow<T>): { more: number; isOpen: boolean } | "member" | undefined {
    const fold = foldOf(found);
    const head = this.heads.get(fold);
    if (this.pageCounts[fold] < 2) return undefined;
    if (head !== undefined && head !== this.starts[this.tables.indexOf(found.table)] + found.row)
      return "member";
    return { more: this.pageCounts[fold] - 1, isOpen: head !== undefined };
  }

  /**
   * Returns, for each listed row, the unlisted rows that it represents: the other URLs of its page,
   * and the pages that were folded into it.
   */
  rowsBehind(listed: readonly TableRow<T>[]): TableRow<T>[][] {
    const behind = listed.map((): TableRow<T>[] => []);
    const byFold = new Map(listed.map((found, n) => [foldOf(found), behind[n]]));
    const byPage = new Map(
      listed.map(({ table, row }, n) => [table.groups?.pages[row] ?? 0, behind[n]]),
    );
    for (const entry of this.removed) {
      const n = this.starts.findLastIndex((start) => start <= entry);
      const found = { table: this.tables[n], row: entry - this.starts[n] };
      const rows = this.heads.has(foldOf(found)) ? undefined : byFold.get(foldOf(found));
      const page = found.table.groups?.pages[found.row] ?? 0;
      if (page === 0) rows?.push(found);
      else if (rows && !byPage.has(page)) byPage.set(page, rows);
    }
    byPage.delete(0);
    for (const table of byPage.size > 0 ? this.tables : []) {
      table.groups?.pages.forEach((page, row) => {
        if (page > 0 && table.priors[row] !== ABSENT) byPage.get(page)?.push({ table, row });
      });
    }
    return behind.map((rows, n) =>
      rows.filter(({ table, row }) => table !== listed[n].table || row !== listed[n].row),
    );
  }

  /**
   * Takes the folded matches out of `entries` and `scores`, and returns how many matches are left.
   */
  private fold(
    entries: Uint32Array,
    scores: Float64Array,
    pageCount: number,
    open: ReadonlySet<number>,
  ): number {
    const { positions, folds, pages, count } = membersAmong(entries, this.tables, this.starts);
    // These arrays hold the position of the best match so far plus one, so that zero means none.
    const bestOfFold = new Int32Array(this.pageCounts.length);
    const bestOfPage = new Int32Array(pageCount + 1);
    for (let n = 0; n < count; n++) {
      const at = positions[n];
      const fold = folds[n];
      const page = pages[n];
      if (page === 0 || bestOfPage[page] === 0) this.pageCounts[fold]++;
      if (bestOfPage[page] === 0 || scores[at] > scores[bestOfPage[page] - 1])
        bestOfPage[page] = at + 1;
      if (bestOfFold[fold] === 0 || scores[at] > scores[bestOfFold[fold] - 1])
        bestOfFold[fold] = at + 1;
    }
    for (const fold of open) {
      if (this.pageCounts[fold] < 2) continue;
      const head = bestOfFold[fold] - 1;
      this.heads.set(fold, entries[head]);
      const members = new Set(positions.subarray(0, count).filter((_, n) => folds[n] === fold));
      listUnder(head, members, scores.subarray(0, entries.length));
    }
    let dropped = 0;
    for (let n = 0; n < count; n++) {
      const at = positions[n];
      const isListed =
        bestOfFold[folds[n]] === at + 1 ||
        (open.size > 0 &&
          open.has(folds[n]) &&
          (pages[n] === 0 || bestOfPage[pages[n]] === at + 1));
      if (!isListed) positions[dropped++] = at;
    }
    this.removed = takeOut(positions.subarray(0, dropped), entries, scores);
    return entries.length - dropped;
  }
}

function foldOf({ table, row }: TableRow): number {
  return table.groups?.folds[row] ?? 0;
}

/** Changes scores so that `members` come right after `head`, and no other order changes. */
function listUnder(head: number, members: ReadonlySet<number>, scores: Float64Array): void {
  const top = scores[head];
  scores.forEach((score, at) => {
    if (at === head) return;
    if (members.has(at)) scores[at] = top - OPENED_SPAN * (1 - 1 / (2 + top - score));
    else if (score < top || (score === top && at > head)) scores[at] -= OPENED_SPAN;
  });
}
