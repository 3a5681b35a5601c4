/**
 * Raises the scores of three kinds of matches: the front pages of sites that the input names, pages
 * that were chosen for the input before, and rows that the input names in full.
 */

import { NO_MATCH } from "../../match/matcher";
import type { PageKey } from "../../match/page-key";
import type { Ranked, Ranking } from "../../match/ranking";
import { ABSENT, locate, type TableRow } from "../../match/table";
import { plainName } from "../../match/tags";
import { NAMED, SITE } from "../../match/weights";
import type { Candidate } from "../candidate";
import { NAMING } from "../phrases";
import { isTabSource } from "../source";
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

/** Raises each matching front page to the least score that `scores` gives its site. */
export function raiseSites(all: readonly Matches[], scores: ReadonlyMap<PageKey, number>): Raise[] {
  if (scores.size === 0) return [];
  addUnvisited(all, scores);
  const frontPages = all.flatMap((matches) =>
    [...scores].flatMap(([key, least]) => {
      const found = rowOf(matches, key);
      const score = found && matches.ranking.scoreOf(found);
      return found && score !== undefined ? { matches, ...found, score, least } : [];
    }),
  );
  // An open tab that matches better than a front page stays ahead of it: switching beats opening.
  const tabs = all.find(({ source }) => isTabSource(source));
  const bestTabs = frontPages.length > 0 && tabs ? tabs.ranking.slice(0, 2) : [];
  const tab = bestTabs.find(({ table, row }) => !table.item(row).current);
  if (tabs && tab && /^https?:/.test(tab.table.item(tab.row).url ?? "")) {
    const behind = frontPages.filter(
      ({ matches, score }) => matches !== tabs && score <= tab.score,
    );
    const least = Math.max(...behind.map((one) => one.least + 1));
    // If a front page is itself open in a tab, that tab leads.
    const leader = frontPages.find(({ matches }) => matches === tabs);
    if (leader) leader.least = Math.max(leader.least, least);
    else frontPages.push({ matches: tabs, ...tab, least });
  }
  return frontPages
    .filter(({ score, least }) => least > score)
    .map(({ matches, table, row, score, least }) => {
      matches.ranking.raise({ table, row }, least - score);
      return { table, row, reason: "site", points: least - score };
    });
}

/** Adds the points that pages have earned by being chosen for this input before. */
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

/** Rivals are sought among this many of each source's best rows. */
const RIVALS_AMONG = 20;

interface RankedIn extends Ranked<Candidate> {
  readonly ranking: Ranking<Candidate>;
}

/**
 * For `Source.rate`: rates a name as typed in full if it equals the input, ignoring case and
 * accents.
 */
export function wholeNameRater(input: string): (name: string) => number {
  const typed = plainName(input);
  return (name) => (plainName(name) === typed ? NAMING.inFull : 0);
}

function namedRows({ source, ranking }: Matches, input: string): RankedIn[] {
  const rate = source.rate?.(input);
  if (!rate) return [];
  const rows: RankedIn[] = [];
  for (const found of ranking.matches())
    if (rate(found.table.item(found.row)) >= NAMING.inFull) rows.push({ ...found, ranking });
  return rows;
}

/**
 * A rival is a row that the user may be typing towards, because its name starts with the input: the
 * front page of a much-used site, or an open tab.
 */
function rivalRows(
  { source, ranking }: Matches,
  input: string,
  raises: readonly Raise[],
): RankedIn[] {
  const isRival = ({ table, row, score }: Ranked<Candidate>): boolean => {
    const { title, current } = table.item(row);
    if (isTabSource(source) && !current && plainName(title).startsWith(plainName(input)))
      return true;
    return (
      score >= SITE.habit &&
      raises.some((one) => one.reason === "site" && one.table === table && one.row === row)
    );
  };
  return ranking
    .slice(0, RIVALS_AMONG)
    .filter(isRival)
    .map((found) => ({ ...found, ranking }));
}

/**
 * Puts the rows that the input names in full before those that merely contain its words. The best
 * rival stays ahead, so that `mute` on the way to the tab “Muted colours” runs no command. Calling
 * this again on the same rankings changes nothing.
 */
export function raiseNamed(all: readonly Matches[], input: string, raises: readonly Raise[]): void {
  const byScore = (a: RankedIn, b: RankedIn): number => b.score - a.score;
  const named = all.flatMap((matches) => namedRows(matches, input)).sort(byScore);
  if (named.length === 0) return;
  const rivals = all.flatMap((matches) => rivalRows(matches, input, raises)).sort(byScore);
  const leaders = [...rivals.slice(0, 1), ...named];
  for (const [n, { ranking, ...found }] of leaders.entries())
    ranking.raise(found, Math.max(0, NAMED + 1 / (n + 2) - found.score));
}
