/**
 * Merges the sources so that each page is listed once, however its URL is spelled. The row that
 * stays is the owner. It inherits the titles, folders and best prior of the duplicates, so their
 * words still find it.
 */

import { NO_PAGE, type PageKey } from "../../match/page-key";
import { isSamePage } from "../../match/pages/identity";
import type { Sites } from "../../match/pages/sites";
import { ABSENT, basesOf, type Table, tableOf } from "../../match/table";
import { inSlices, type Work } from "../../match/work";
import type { Candidate } from "../candidate";
import type { Source, SourceResult } from "../source";
import type { Matches } from "./list-layout";
import type { SourceLoader } from "./source-loader";

interface MergeInput extends Pick<Source, "pages" | "searchPrior"> {
  readonly tables: readonly Table<Candidate>[];
}

/** A URL whose page is listed by another source, under a different URL. */
export interface DuplicateUrl extends Pick<Candidate, "id" | "title" | "url" | "visitedUrls"> {
  /** The page key of the row that lists the page. */
  readonly owner: PageKey;
}

export interface Merged {
  /** The tables for empty input: the source's own order, less the pages that other sources show. */
  readonly listed: readonly Table<Candidate>[];
  /**
   * The tables for a query: each row also has the titles, folders and best prior of the rows it
   * replaces.
   */
  readonly searched: readonly Table<Candidate>[];
  /** The duplicate URLs, by their own page keys. All sources share this map. */
  readonly spellings?: ReadonlyMap<PageKey, DuplicateUrl>;
}

/**
 * A table that is being merged, with a working copy of its priors and the rows that inherit
 * something.
 */
interface MergeTable {
  readonly table: Table<Candidate>;
  readonly priors: Float64Array;
  readonly inheriting: Map<number, Owner>;
}

/** The row that lists a page, and what the row inherits from its duplicates. */
interface Owner {
  readonly merging: MergeTable;
  readonly row: number;
  prior: number;
  aliases?: string[];
  /** The folders of the duplicates, which count for less than their titles. */
  folders?: string[];
  /** The URLs of history that the aliases come from. */
  visitedUrls?: string[];
}

const ROWS_PER_STEP = 512;
const FILTER_MASK = 0x1ffff;

class Owners {
  readonly spellings = new Map<PageKey, DuplicateUrl>();
  private readonly byBase = new Map<PageKey, Owner[]>();
  /**
   * A one-hash Bloom filter of the keys in `byBase`. It saves most rows of history a look-up in
   * that map.
   */
  private readonly filter = new Uint8Array(FILTER_MASK + 1);

  /**
   * Hides a table's rows whose pages have an owner, and makes its other rows the owners of their
   * pages.
   */
  *claim(merging: MergeTable, duplicates: boolean): Work {
    const bases = basesOf(merging.table);
    for (let row = 0; row < bases.length; row++) {
      if (bases[row] === NO_PAGE || merging.priors[row] === ABSENT) continue;
      const owners = this.ownersOf(merging, row, bases[row]).filter(
        (one) => !duplicates || one.merging !== merging,
      );
      if (owners.length > 0) this.mergeInto(merging, row, owners);
      else {
        const owner = { merging, row, prior: merging.priors[row] };
        this.byBase.set(bases[row], [...(this.byBase.get(bases[row]) ?? []), owner]);
        this.filter[bases[row] & FILTER_MASK] = 1;
      }
      if (row % ROWS_PER_STEP === 0) yield;
    }
  }

  /**
   * For the last source, which is usually history: hides every URL of the pages that have an owner.
   * The remaining rows need not become owners, since no source follows.
   */
  *hideOwned(tables: readonly MergeTable[]): Work {
    const byPage = new Map<number, Owner[]>();
    for (const merging of tables) {
      const bases = basesOf(merging.table);
      for (const row of this.likelyRows(bases)) {
        const owners =
          merging.priors[row] === ABSENT ? [] : this.ownersOf(merging, row, bases[row]);
        const page = merging.table.groups?.pages[row];
        if (owners.length === 0) continue;
        if (page) byPage.set(page, owners);
        else this.mergeInto(merging, row, owners);
      }
      yield;
    }
    for (const merging of byPage.size > 0 ? tables : []) {
      merging.table.groups?.pages.forEach((page, row) => {
        const owners = page > 0 && merging.priors[row] !== ABSENT && byPage.get(page);
        if (owners) this.mergeInto(merging, row, owners);
      });
      yield;
    }
  }

  private likelyRows(bases: Float64Array): number[] {
    const rows: number[] = [];
    for (let row = 0; row < bases.length; row++)
      if (this.filter[bases[row] & FILTER_MASK]) rows.push(row);
    return rows;
  }

  private ownersOf({ table }: MergeTable, row: number, base: PageKey): Owner[] {
    return (this.byBase.get(base) ?? []).filter(
      ({ merging: { table: own }, row: ownRow }) =>
        own.keys[ownRow] === table.keys[row] || isSamePage(own.item(ownRow), table.item(row)),
    );
  }

  private mergeInto(from: MergeTable, row: number, owners: readonly Owner[]): void {
    const { id, title, url, context, visitedUrls = [] } = from.table.item(row);
    const keys = owners.map((one) => one.merging.table.keys[one.row]);
    if (!keys.includes(from.table.keys[row]))
      this.spellings.set(from.table.keys[row], { id, title, url, visitedUrls, owner: keys[0] });
    for (const owner of owners) {
      owner.prior = Math.max(owner.prior, from.priors[row]);
      owner.merging.inheriting.set(owner.row, owner);
      const own = owner.merging.table.item(owner.row);
      const isNew = (name: string, known: readonly string[] = []): boolean =>
        ![own.title, own.context, ...known].includes(name);
      if (context && isNew(context, owner.folders))
        owner.folders = [...(owner.folders ?? []), context];
      if (!title || !isNew(title, owner.aliases)) continue;
      owner.aliases = [...(owner.aliases ?? []), title];
      owner.visitedUrls = [...(owner.visitedUrls ?? []), ...visitedUrls];
    }
    from.priors[row] = ABSENT;
  }
}

/**
 * Applies what rows inherited. Rows that gain words move to a new table, since the word index
 * lacks those words.
 */
function withMergedRows({ table, priors: listed, inheriting }: MergeTable): Table<Candidate>[] {
  if (inheriting.size === 0) return [{ ...table, priors: listed }];
  const priors = listed.slice();
  const renamed: Candidate[] = [];
  for (const { row, prior, aliases, folders, visitedUrls } of inheriting.values()) {
    priors[row] = (aliases ?? folders) ? ABSENT : prior;
    if (priors[row] !== ABSENT) continue;
    const item = table.item(row);
    const labels = folders ? [...(item.labels ?? []), ...folders] : item.labels;
    renamed.push({ ...item, prior, aliases, labels, visitedUrls });
  }
  return [{ ...table, priors }, tableOf(renamed)];
}

function withSearchPriors(table: Table<Candidate>, { searchPrior }: MergeInput): Table<Candidate> {
  if (!searchPrior) return table;
  const priors = table.priors.map((prior, row) =>
    prior === ABSENT ? prior : Math.max(prior, searchPrior(table.item(row)) ?? prior),
  );
  return { ...table, priors };
}

function* merge(inputs: readonly MergeInput[]): Work<Merged[]> {
  const sharing = inputs
    .filter(({ pages }) => pages?.precedence !== undefined)
    .sort((a, b) => (a.pages?.precedence ?? 0) - (b.pages?.precedence ?? 0));
  const tablesByInput = new Map<MergeInput, MergeTable[]>();
  const owners = new Owners();
  for (const input of sharing.length > 1 ? sharing : []) {
    const own = input.tables.map((table) => ({
      table,
      priors: table.priors.slice(),
      inheriting: new Map(),
    }));
    tablesByInput.set(input, own);
    if (input === sharing.at(-1)) yield* owners.hideOwned(own);
    else for (const merging of own) yield* owners.claim(merging, input.pages?.duplicates ?? false);
  }
  return inputs.map((input) => ({
    listed:
      tablesByInput.get(input)?.map(({ table, priors }) => ({ ...table, priors })) ?? input.tables,
    searched: (tablesByInput.get(input)?.flatMap(withMergedRows) ?? input.tables).map((table) =>
      withSearchPriors(table, input),
    ),
    spellings: owners.spellings,
  }));
}

/** The rows of one group after the merge, ready to be searched. */
export interface GroupInput extends Merged, Omit<Matches, "ranking" | "matcher"> {
  readonly sites?: Sites;
}

/** A snapshot of a source's rows. */
export type Loaded = Pick<SourceLoader, "source" | "result" | "failed">;

/**
 * Keeps the merged sources until one of them changes, so that no keystroke repeats or interrupts a
 * merge.
 */
export class MergeCache {
  private cached?: { results: readonly SourceResult[]; merged: Promise<Merged[]> };

  get isEmpty(): boolean {
    return this.cached === undefined;
  }

  async of(loaders: readonly Loaded[]): Promise<GroupInput[]> {
    const states = loaders.map(({ source, result, failed }) => ({ source, result, failed }));
    const results = states.map(({ result }) => result);
    const same = (old: readonly SourceResult[]): boolean =>
      old.length === results.length && old.every((one, n) => one === results[n]);
    if (!this.cached || !same(this.cached.results)) {
      const inputs = states.map(({ source, result }) => ({
        pages: source.pages,
        searchPrior: source.searchPrior,
        tables: result.tables,
      }));
      this.cached = { results, merged: inSlices(merge(inputs)) };
    }
    return (await this.cached.merged).flatMap((merged, n): GroupInput[] => {
      const { source, result, failed } = states[n];
      const sections = result.sections?.map((section, at) => {
        const tables = [result.tables[at]];
        return { source, section, note: section.note, listed: tables, searched: tables };
      });
      return sections ?? [{ ...merged, source, note: result.note, failed, sites: result.sites }];
    });
  }
}
