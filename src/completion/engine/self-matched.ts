/** Lists the rows of a source that matches by itself, below all others. */

import { parseQuery } from "../../match/query";
import { Ranking } from "../../match/ranking";
import { attemptsAt } from "../../match/styles";
import { ABSENT, locate } from "../../match/table";
import type { Matches } from "./list-layout";
import type { SourceLoader } from "./source-loader";

/** Below the score of any row that the engine matches. */
const TOP_SCORE = -1e9;

/** Whether the source has no row for the current search, so far. */
export function isRowless({ result, isOutdated }: SourceLoader): boolean {
  return isOutdated || result.tables.every(({ priors }) => priors.every((one) => one === ABSENT));
}

/** Lists a source's rows in its own order, less the pages that are among the `others` already. */
export function selfMatched(
  { source, result, failed }: SourceLoader,
  input: string,
  others: readonly Matches[],
): Matches {
  const ranking = new Ranking(result.tables);
  const isListed = (key: number): boolean =>
    others.some((one) => {
      const found = locate(one.ranking.tables, (table) => table.rowOfPage(key));
      return found && one.ranking.scoreOf(found) !== undefined;
    });
  for (const [n, { priors, keys }] of result.tables.entries())
    priors.forEach((prior, row) => {
      if (prior !== ABSENT && !isListed(keys[row])) ranking.add(n, row, TOP_SCORE - ranking.size);
    });
  const [{ matcher }] = attemptsAt(parseQuery(input.toLowerCase()), ["orderless"], 0);
  const note = result.note ?? (others.length === 0 ? result.noteWhenAlone : undefined);
  return { source, ranking, matcher, note, failed };
}
