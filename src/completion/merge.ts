/** Shows each page once across sources, without losing what its other rows knew. */

import { NO_PAGE, type PageKey } from "../match/page-key";
import { ABSENT, type Table, tableOf } from "../match/table";
import type { Work } from "../match/work";
import type { Candidate } from "./candidate";
import type { Source } from "./source";

export interface Stock {
  readonly pages: Source["pages"];
  readonly tables: readonly Table<Candidate>[];
}

export interface Merged {
  /** For empty input: the source's own order, less the pages that others show. */
  readonly listed: readonly Table<Candidate>[];
  /** For a query: each row also has the titles, folders and the best prior of the rows it stands for. */
  readonly searched: readonly Table<Candidate>[];
}

/** A table on its way through the merge. */
interface Sheet {
  readonly table: Table<Candidate>;
  readonly priors: Float64Array;
  readonly heirs: Map<number, Heir>;
}

/** A row that shows a page, and what it inherits from the hidden ones. */
interface Heir {
  readonly sheet: Sheet;
  readonly row: number;
  prior: number;
  aliases?: string[];
}

const ROWS_PER_STEP = 512;

function bequeath(from: Sheet, row: number, heirs: readonly Heir[]): void {
  const { title, context } = from.table.item(row);
  for (const heir of heirs) {
    heir.prior = Math.max(heir.prior, from.priors[row]);
    heir.sheet.heirs.set(heir.row, heir);
    const own = heir.sheet.table.item(heir.row);
    for (const name of [title, context]) {
      if (name && name !== own.title && name !== own.context && !heir.aliases?.includes(name))
        heir.aliases = [...(heir.aliases ?? []), name];
    }
  }
  from.priors[row] = ABSENT;
}

/** Walks the sheet's rows: hides those of known pages, and makes the others known. */
function* claim(sheet: Sheet, twins: boolean, owners: Map<PageKey, Heir[]>): Work {
  const { keys } = sheet.table;
  for (let row = 0; row < keys.length; row++) {
    if (keys[row] === NO_PAGE || sheet.priors[row] === ABSENT) continue;
    const known = owners.get(keys[row]);
    const heir = { sheet, row, prior: sheet.priors[row] };
    if (!known) owners.set(keys[row], [heir]);
    else if (twins && known[0].sheet === sheet) known.push(heir);
    else bequeath(sheet, row, known);
    if (row % ROWS_PER_STEP === 0) yield;
  }
}

/** The last source is all of history, too long to walk: the known pages are looked up in it. */
function* surrender(sheet: Sheet, owners: ReadonlyMap<PageKey, Heir[]>): Work {
  let looked = 0;
  for (const [key, heirs] of owners) {
    const row = sheet.table.rowOfPage(key);
    if (row >= 0 && sheet.priors[row] !== ABSENT) bequeath(sheet, row, heirs);
    if (++looked % ROWS_PER_STEP === 0) yield;
  }
}

/** Rows that gain titles leave their table, whose word index does not know those, for a new one. */
function withInheritance({ table, priors: listed, heirs }: Sheet): Table<Candidate>[] {
  if (heirs.size === 0) return [{ ...table, priors: listed }];
  const priors = listed.slice();
  const renamed: Candidate[] = [];
  for (const { row, prior, aliases } of heirs.values()) {
    priors[row] = aliases ? ABSENT : prior;
    if (aliases) renamed.push({ ...table.item(row), prior, aliases });
  }
  return [{ ...table, priors }, tableOf(renamed)];
}

export function* merge(stocks: readonly Stock[]): Work<Merged[]> {
  const rivals = stocks
    .filter(({ pages }) => pages)
    .sort((a, b) => (a.pages?.precedence ?? 0) - (b.pages?.precedence ?? 0));
  const sheets = new Map<Stock, Sheet[]>();
  const owners = new Map<PageKey, Heir[]>();
  for (const stock of rivals.length > 1 ? rivals : []) {
    const own = stock.tables.map((table) => ({
      table,
      priors: table.priors.slice(),
      heirs: new Map(),
    }));
    sheets.set(stock, own);
    for (const sheet of own) {
      if (stock === rivals.at(-1)) yield* surrender(sheet, owners);
      else yield* claim(sheet, stock.pages?.twins ?? false, owners);
    }
  }
  return stocks.map((stock) => ({
    listed: sheets.get(stock)?.map(({ table, priors }) => ({ ...table, priors })) ?? stock.tables,
    searched: sheets.get(stock)?.flatMap(withInheritance) ?? stock.tables,
  }));
}
