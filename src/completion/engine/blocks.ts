/**
 * Makes the blocks of the sources that pick their own rows. A block is one source's ranked rows.
 * Each tier has its own range of scores, so that sorting the blocks by score sorts them by tier.
 */

import { NO_PAGE } from "../../match/page-key";
import { parseQuery } from "../../match/query";
import { Ranking } from "../../match/ranking";
import { attemptsAt } from "../../match/styles";
import { ABSENT, locate, rowsOfPage } from "../../match/table";
import type { Candidate, Target } from "../candidate";
import { NAMING } from "../phrases";
import { type Source, type SourceResult, targetOf } from "../source";
import type { Matches } from "./list-layout";
import type { SourceLoader } from "./source-loader";

/** The best score in each range. The scores of the rows that the engine matches lie around zero. */
export const TOP_SCORES = { first: 1e9, reserve: -5e8, belowMatches: -1e9, hinted: -2e9 } as const;

/**
 * Converts a rating to a score. One step of a rating outweighs any difference between two matches.
 */
const POINTS_PER_RATING = 1000;

/** A row that a source has picked for the input. */
export interface PickedRow {
  readonly tableNumber: number;
  readonly row: number;
  /** A value on the scale of `NAMING`. */
  readonly rating: number;
}

/**
 * Lists the rows that a source picks for the input, best first. A source without `rate` picks all
 * of its rows, except those that it offers as partial matches. A reserve picks none: see
 * reserve.ts.
 */
export function pickRows(source: Source, { tables }: SourceResult, input: string): PickedRow[] {
  if (source.tier === "reserve") return [];
  const rate = source.rate?.(input);
  const rows: PickedRow[] = [];
  for (const [tableNumber, table] of tables.entries())
    for (const [row, prior] of table.priors.entries()) {
      const candidate = prior === ABSENT ? undefined : table.item(row);
      if (!candidate || candidate.partialScore !== undefined) continue;
      const rating = rate?.(candidate) ?? NAMING.named;
      if (rating >= NAMING.hinted) rows.push({ tableNumber, row, rating });
    }
  return rows.sort((a, b) => b.rating - a.rating);
}

/**
 * Whether the block has a row that may be the list's first. A row that is only hinted at may not.
 */
export function mayLead({ ranking }: Matches): boolean {
  return ranking.slice(0, 1).some(({ score }) => score > TOP_SCORES.hinted);
}

function listsPage({ ranking }: Matches, key: number): boolean {
  const found = key !== NO_PAGE && locate(ranking.tables, (table) => table.rowOfPage(key));
  return Boolean(found && ranking.scoreOf(found) !== undefined);
}

/**
 * Makes the block of a source's picked rows, and leaves out the pages that the blocks `above` list.
 */
export function blockOf(
  { source, result, failed }: SourceLoader,
  rows: readonly PickedRow[],
  input: string,
  above: readonly Matches[],
): Matches {
  const top = source.tier === "first" ? TOP_SCORES.first : TOP_SCORES.belowMatches;
  const ranked = rows
    .filter(({ tableNumber, row }) =>
      above.every((block) => !listsPage(block, result.tables[tableNumber].keys[row])),
    )
    .map(({ tableNumber, row, rating }, rank) => ({
      table: result.tables[tableNumber],
      row,
      score: (rating < NAMING.named ? TOP_SCORES.hinted : top) - rank,
    }));
  // The matcher only highlights the input's words. It has no say in which rows are listed.
  const [{ matcher }] = attemptsAt(parseQuery(input.toLowerCase()), ["orderless"], 0);
  return { source, ranking: Ranking.of(result.tables, ranked), matcher, note: result.note, failed };
}

/**
 * Copies a block without the pages that the blocks `above` list, however their URLs are spelled. A
 * second tab or bookmark of such a page stays.
 */
export function withoutPagesOf(block: Matches, above: readonly Matches[]): Matches {
  const { tables } = block.ranking;
  const isSecondOf = (page: Target, other: Candidate): boolean =>
    block.source.pages?.duplicates === true &&
    other.id !== page.id &&
    targetOf(block.source, other).category === page.category;
  const repeated = above
    .flatMap(({ source, ranking }) =>
      Array.from(ranking.matches(), ({ table, row }) => targetOf(source, table.item(row))),
    )
    .flatMap((page) =>
      rowsOfPage(tables, page).filter(({ table, row }) => !isSecondOf(page, table.item(row))),
    )
    .map((found) => ({ ...found, score: 0 }));
  if (repeated.length === 0) return block;
  const ranking = Ranking.joined([block.ranking]);
  ranking.subtract(Ranking.of(tables, repeated));
  return { ...block, ranking };
}

/**
 * In a list of commands, actions or help, puts the rows that the input names before the rows whose
 * text matches. A row that the input only mentions keeps its score if its text matches, and
 * otherwise follows the matches.
 */
export function withNamedCommands(block: Matches, query: string): Matches {
  const rate = block.source.tier === "command" && block.source.rate?.(query);
  if (!rate) return block;
  const ranking = new Ranking(block.ranking.tables);
  for (const [n, table] of ranking.tables.entries())
    for (const [row, prior] of table.priors.entries()) {
      const rating = prior === ABSENT ? 0 : rate(table.item(row));
      const score = block.ranking.scoreOf({ table, row });
      if (rating >= NAMING.hinted) ranking.add(n, row, rating * POINTS_PER_RATING);
      else if (score !== undefined || rating > 0) ranking.add(n, row, score ?? rating);
    }
  return { ...block, ranking };
}
