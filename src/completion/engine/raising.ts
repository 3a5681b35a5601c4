/** Raises the front pages of the sites that the input names, and the pages chosen for it before. */

import { NO_MATCH } from "../../match/matcher";
import type { PageKey } from "../../match/page-key";
import { ABSENT, locate, type TableRow } from "../../match/table";
import type { Candidate } from "../candidate";
import { PRECEDENCE } from "../source";
import type { Matches } from "./list-layout";

export interface Raise extends TableRow<Candidate> {
  readonly reason: "site" | "earlier choices";
  readonly points: number;
}

function rowOf({ ranking }: Matches, key: PageKey): TableRow<Candidate> | undefined {
  return locate(ranking.tables, (table) => table.rowOfPage(key));
}

/** Adds the matching front pages that were never visited, which the search itself skips. */
function addUnvisited(all: readonly Matches[], scores: ReadonlyMap<PageKey, number>): void {
  for (const { ranking, matcher } of all) {
    for (const [n, table] of ranking.tables.entries()) {
      const rows = table.onlyAsSites ? Array.from(scores.keys(), table.rowOfPage) : [];
      for (const row of rows.sort((a, b) => a - b)) {
        const score =
          row < 0 || table.priors[row] === ABSENT
            ? NO_MATCH
            : matcher.score(table.fields(row), () => "");
        if (score !== NO_MATCH) ranking.add(n, row, score);
      }
    }
  }
}

export function raiseSites(all: readonly Matches[], scores: ReadonlyMap<PageKey, number>): Raise[] {
  if (scores.size === 0) return [];
  addUnvisited(all, scores);
  const fronts = all.flatMap((matches) =>
    [...scores].flatMap(([key, least]) => {
      const found = rowOf(matches, key);
      const score = found && matches.ranking.scoreOf(found);
      return found && score !== undefined ? { matches, ...found, score, least } : [];
    }),
  );
  // An open tab that matches better than a front page stays ahead of it: switching beats opening.
  const tabs = all.find(({ source }) => source.pages?.precedence === PRECEDENCE.tab);
  const bestTabs = fronts.length > 0 && tabs ? tabs.ranking.slice(0, 2) : [];
  const tab = bestTabs.find(({ table, row }) => !table.item(row).current);
  if (tabs && tab && /^https?:/.test(tab.table.item(tab.row).url ?? "")) {
    const behind = fronts.filter(({ matches, score }) => matches !== tabs && score <= tab.score);
    const least = Math.max(...behind.map((one) => one.least + 1));
    // Where a front page is open itself, that tab is the one to lead.
    const leader = fronts.find(({ matches }) => matches === tabs);
    if (leader) leader.least = Math.max(leader.least, least);
    else fronts.push({ matches: tabs, ...tab, least });
  }
  return fronts
    .filter(({ score, least }) => least > score)
    .map(({ matches, table, row, score, least }) => {
      matches.ranking.raise({ table, row }, least - score);
      return { table, row, reason: "site", points: least - score };
    });
}

export function raiseLearned(
  all: readonly Matches[],
  learned: ReadonlyMap<PageKey, number>,
): Raise[] {
  return all.flatMap((matches) =>
    [...learned].flatMap(([key, points]): Raise[] => {
      const found = rowOf(matches, key);
      if (found) matches.ranking.raise(found, points);
      return found ? [{ ...found, reason: "earlier choices", points }] : [];
    }),
  );
}
