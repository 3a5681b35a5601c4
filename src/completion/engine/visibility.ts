/**
 * The two rules on what a prompt may show: no page that the user has hidden, and nothing from a
 * private window outside one. The engine applies them to every source's candidates.
 */

import { ABSENT, type Table, tableOf } from "../../match/table";
import { globsMatching, rowsMatching } from "../../match/url-patterns";
import { inSlices, type Work } from "../../match/work";
import { type Candidate, type PageInfo, withContents } from "../candidate";
import type { Context } from "../context";
import { type Source, type SourceItems, type SourceResult, toResult } from "../source";
import { withRows } from "./filter-rows";

export interface Visibility {
  readonly incognito: boolean;
  /** The patterns of the hidden pages. */
  readonly exclusions: readonly string[];
  /** Show the hidden pages, and only those. */
  readonly inverted?: boolean;
}

export function visibilityOf(
  { pages }: Source,
  { origin }: Context,
  exclusions: readonly string[] = [],
): Visibility {
  return { incognito: origin.incognito, exclusions, inverted: pages?.onlyHidden };
}

function isVisible({ url, incognito }: PageInfo, rules: Visibility): boolean {
  if (incognito && !rules.incognito) return false;
  const hidden = url !== undefined && globsMatching(url, rules.exclusions).length > 0;
  return hidden === (rules.inverted ?? false);
}

function* byPattern(table: Table<Candidate>, rules: Visibility): Work<Table<Candidate>> {
  if (rules.exclusions.length === 0 && !rules.inverted) return table;
  const rows = yield* rowsMatching(table, rules.exclusions);
  if (rules.inverted) return withRows(table, rows);
  const priors = table.priors.slice();
  for (const row of rows) priors[row] = ABSENT;
  return { ...table, priors };
}

/** Returns the candidate without its hidden pages, or undefined if none of it may be shown. */
function visiblePart(candidate: Candidate, rules: Visibility): Candidate | undefined {
  const { contents } = candidate;
  if (!contents) return isVisible(candidate, rules) ? candidate : undefined;
  if (candidate.incognito && !rules.incognito) return undefined;
  const pages = contents.pages.filter((page) => isVisible(page, rules));
  if (pages.length === contents.pages.length) return candidate;
  if (pages.length === 0 || contents.as === "quote") return undefined;
  return withContents(candidate, { ...contents, pages });
}

function* visibleRows(table: Table<Candidate>, rules: Visibility): Work<Table<Candidate>> {
  const needsReading = ({ contents, incognito }: Candidate): unknown =>
    contents ?? (incognito && !rules.incognito);
  if (!table.items?.some(needsReading)) return yield* byPattern(table, rules);
  const parts = table.items.map((_, row) => visiblePart(table.item(row), rules));
  return {
    ...tableOf(parts.map((part) => part ?? { id: "", title: "" })),
    priors: table.priors.map((prior, row) => (parts[row] ? prior : ABSENT)),
  };
}

/**
 * Hides every URL of a page if one of its URLs is hidden. `all` are the tables before any hiding.
 */
function withWholePagesHidden(
  tables: readonly Table<Candidate>[],
  all: readonly Table<Candidate>[],
): Table<Candidate>[] {
  const hidden = new Set<number>();
  for (const [n, { groups, priors }] of tables.entries())
    groups?.pages.forEach((page, row) => {
      if (page > 0 && priors[row] === ABSENT && all[n].priors[row] !== ABSENT) hidden.add(page);
    });
  return tables.map((table) => {
    const pages = hidden.size > 0 && table.groups?.pages;
    if (!pages) return table;
    return {
      ...table,
      priors: table.priors.map((prior, row) => (hidden.has(pages[row]) ? ABSENT : prior)),
    };
  });
}

export async function onlyVisible(items: SourceItems, rules: Visibility): Promise<SourceResult> {
  const result = toResult(items);
  const isShown = (_: unknown, n: number): boolean =>
    !result.sections || isVisible(result.sections[n], rules);
  const tables: Table<Candidate>[] = [];
  const all = result.tables.filter(isShown);
  for (const table of all) tables.push(await inSlices(visibleRows(table, rules)));
  const hides = rules.exclusions.length > 0 && !rules.inverted;
  return {
    ...result,
    tables: hides ? withWholePagesHidden(tables, all) : tables,
    sections: result.sections?.filter(isShown),
  };
}
