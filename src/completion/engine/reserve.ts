/**
 * The `reserve` tier. Its source finds candidates for the input in an index of its own. They are
 * matched in the same steps as all other rows, but in a separate search, so the other rows neither
 * wait for them nor are searched again when they arrive.
 */

import { isSamePage, steadyTitle } from "../../match/pages/identity";
import { Ranking } from "../../match/ranking";
import { ABSENT, basesOf, type Table, type TableRow } from "../../match/table";
import type { Work } from "../../match/work";
import type { Candidate } from "../candidate";
import type { PromptSettings } from "../category";
import type { Source, SourceResult } from "../source";
import { TOP_SCORES } from "./blocks";
import type { Matches } from "./list-layout";
import type { Loaded } from "./merge";
import type { ScanRequest } from "./prompt-sources";
import { Search } from "./search";
import type { StepConditions } from "./steps";

/** The search of one reserve source's candidates. */
export interface ReserveSearch {
  readonly source: Source;
  /** The source's answer as it was when the search read it. */
  readonly result: SourceResult;
  readonly search: Search;
  /** The candidates, less those that another source has under the same title. */
  readonly tables: readonly Table<Candidate>[];
  /** The candidates whose pages another source has under a different title. */
  readonly renamed: readonly Duplicate[];
}

/** A candidate, and a row of another source that is the same page. */
interface Duplicate extends TableRow<Candidate> {
  readonly owner: TableRow<Candidate>;
}

type RowPair = readonly [row: number, otherRow: number];

/**
 * Candidates stay listed until those for the next key arrive, so each comparison is needed twice.
 */
const knownPairs = new WeakMap<Float64Array, WeakMap<Float64Array, RowPair[]>>();

/** The pairs of rows that have the same base key. */
function pairsOf(bases: Float64Array, others: Float64Array): RowPair[] {
  const byOthers = knownPairs.get(bases) ?? new WeakMap<Float64Array, RowPair[]>();
  knownPairs.set(bases, byOthers);
  const known = byOthers.get(others);
  if (known) return known;
  const rowsByBase = Map.groupBy(bases.keys(), (row) => bases[row]);
  // A one-hash Bloom filter saves most rows of history a look-up in the map.
  const filter = new Uint8Array(0x10000);
  for (const base of bases) filter[base & 0xffff] = 1;
  const pairs: RowPair[] = [];
  for (let other = 0; other < others.length; other++)
    if (filter[others[other] & 0xffff])
      for (const row of rowsByBase.get(others[other]) ?? []) pairs.push([row, other]);
  byOthers.set(others, pairs);
  return pairs;
}

function duplicatesIn(table: Table<Candidate>, others: readonly Table<Candidate>[]): Duplicate[] {
  return others.flatMap((other) =>
    pairsOf(basesOf(table), basesOf(other))
      .filter(([, otherRow]) => other.priors[otherRow] !== ABSENT && !other.onlyAsSites)
      .filter(([row, otherRow]) => isSamePage(table.item(row), other.item(otherRow)))
      .map(([row, otherRow]) => ({ table, row, owner: { table: other, row: otherRow } })),
  );
}

function titleOf({ table, row }: TableRow<Candidate>): string {
  return steadyTitle(table.item(row).title);
}

/** Matches a reserve source's candidates. `main` is the search of the other sources' rows. */
export function* searchReserve(
  { source, result, failed }: Loaded,
  main: Search,
  promptSettings: PromptSettings,
  shownStep?: number,
): Work<ReserveSearch> {
  const others = main.request.groups.flatMap((one) => (main.filtered ? one.searched : one.listed));
  const renamed: Duplicate[] = [];
  const tables = result.tables.map((original) => {
    const table = { ...original, priors: original.priors.slice() };
    for (const duplicate of duplicatesIn(table, others)) {
      const isCopy = [titleOf(duplicate.owner), ""].includes(titleOf(duplicate));
      if (isCopy) table.priors[duplicate.row] = ABSENT;
      else renamed.push(duplicate);
    }
    return table;
  });
  const groups = [{ source, listed: tables, searched: tables, note: result.note, failed }];
  const { plainReading, groups: mainGroups } = main.request;
  const request: ScanRequest = {
    ...main.request,
    groups,
    plainReading: plainReading?.groups === mainGroups ? { ...plainReading, groups } : undefined,
  };
  const search = new Search(request, promptSettings);
  const conditions: StepConditions = {
    hasRows: false,
    isLoading: false,
    hasWebSearch: false,
    shownStep,
  };
  yield* search.findExact(conditions);
  if (!main.hasExactRows || search.total > 0) yield* search.finish(conditions);
  return { source, result, search, tables, renamed };
}

/**
 * The blocks of a reserve's matches, without the pages that the blocks `above` list. Close matches
 * are listed only if no other source has matches of an earlier step.
 */
export function reserveBlocks(
  { search, renamed }: ReserveSearch,
  main: Search,
  above: readonly Matches[],
  hasPickedRows: boolean,
): Matches[] {
  const hasBetter =
    hasPickedRows || (main.total > 0 && (main.step?.number ?? 0) < (search.step?.number ?? 0));
  if (search.strength === "close" && search.total > 0 && hasBetter) return [];
  const isListed = (found: TableRow<Candidate>, { ranking }: Matches): boolean =>
    ranking.tables.includes(found.table) && ranking.scoreOf(found) !== undefined;
  const repeated = renamed.filter(({ owner }) => above.some((block) => isListed(owner, block)));
  // A list without words is in the order of its blocks, and a timeline needs its scores to be
  // times.
  const offset = search.filtered ? TOP_SCORES.reserve : 0;
  return search.matches.map((block) => {
    const rows = [...block.ranking.matches()]
      .filter(({ table, row }) => !repeated.some((one) => one.table === table && one.row === row))
      .map((found) => ({ ...found, score: found.score + offset }));
    return { ...block, ranking: Ranking.of(block.ranking.tables, rows) };
  });
}
