/**
 * The last step of the list: the rows that have some of the input's words, from all sources in one
 * ranking.
 */

import { sumBy } from "es-toolkit";
import { isRequirement, keywordsOf } from "../../match/keywords";
import { Matcher, NO_MATCH } from "../../match/matcher";
import { NO_PAGE, type PageKey } from "../../match/page-key";
import { Folding } from "../../match/pages/folding";
import { type Estimates, estimate } from "../../match/partial/estimate";
import type { PartialMatcher } from "../../match/partial/matcher";
import type { Query } from "../../match/query";
import { type Ranked, Ranking } from "../../match/ranking";
import { termAsTyped } from "../../match/styles";
import { ABSENT, type Table, type TableRow } from "../../match/table";
import { PARTIAL } from "../../match/weights";
import type { Work } from "../../match/work";
import type { Candidate } from "../candidate";
import type { Source } from "../source";
import type { Matches } from "./list-layout";
import type { GroupInput } from "./merge";
import type { ScanRequest } from "./prompt-sources";
import type { ReserveSearch } from "./reserve";
import type { SourceLoader } from "./source-loader";

/** Only this many rows, the best by their estimates, are read and scored exactly. */
const SHORTLIST = 32;
/**
 * Added to every estimate, so that rows with only an estimate rank below all scored rows and can be
 * left out.
 */
const UNSCORED = -1e6;

/** The partial matches by title and address. */
export interface PartialMatches {
  readonly matcher: PartialMatcher;
  readonly matches: readonly Matches[];
  /** The components that even a partial match must satisfy. */
  readonly requirements: Matcher;
}

/** The two operations of `Search` that partial matching uses. */
export interface MatchAndFold {
  /** Gives the matches of each group. */
  match(matcher: Matcher): Work<Matches[]>;
  fold(matches: Matches): Matches;
}

/**
 * The points that a row earns for being used often or lately. The prior is clamped, since some
 * sources use huge priors only to fix their order.
 */
function pointsForUse(prior: number): number {
  return PARTIAL.prior * Math.max(-PARTIAL.mostPrior, Math.min(prior, PARTIAL.mostPrior));
}

/** The layout tells rows apart by their tables, so partial matches get copies of the tables. */
function copiesOf(tables: readonly Table<Candidate>[]): Table<Candidate>[] {
  return tables.map((table) => ({ ...table }));
}

/** Gives a test of whether a row, its page or one of its look-alikes is among `matches`. */
function isAmong(
  matches: readonly Matches[],
): (found: TableRow<Candidate>, source: Source) => boolean {
  // Each source numbers its own folds.
  const identitiesOf = (
    { table, row }: TableRow<Candidate>,
    { name }: Source,
  ): (number | string)[] => [
    table.keys[row] === NO_PAGE ? `row ${table.item(row).id}` : table.keys[row],
    ...(table.groups?.folds[row] ? [`fold ${name} ${table.groups.folds[row]}`] : []),
  ];
  const listed = new Set(
    matches.flatMap(({ source, ranking }) =>
      [...ranking.matches()].flatMap((found) => identitiesOf(found, source)),
    ),
  );
  return (found, source) => identitiesOf(found, source).some((identity) => listed.has(identity));
}

/** Adds a group's rows to its ranking, by their estimates. */
function addEstimates(
  ranking: Ranking<Candidate>,
  estimates: readonly Estimates[],
  allowed?: Ranking<Candidate>,
): void {
  for (const [n, { rows, scores }] of estimates.entries()) {
    const { priors } = ranking.tables[n];
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      if (!allowed || allowed.scoreOf({ table: allowed.tables[n], row }) !== undefined)
        ranking.add(n, row, UNSCORED + scores[at] + pointsForUse(priors[row]));
    }
  }
}

/** Reads the best rows by their estimates, and gives those their scores. */
function* scoreShortlist(all: readonly Matches[], fold: MatchAndFold["fold"]): Work {
  // Look-alikes are folded first, because many look-alikes of one page could otherwise fill the
  // shortlist.
  const best = all.flatMap((matches) => {
    const distinct = fold({ ...matches, ranking: Ranking.joined([matches.ranking]) }).ranking;
    return distinct.slice(0, SHORTLIST).map((found) => ({ ...found, of: matches }));
  });
  best.sort((a, b) => b.score - a.score);
  for (const { table, row, score: estimated, of } of best.slice(0, SHORTLIST)) {
    yield;
    const score = of.matcher.score(table.fields(row), () => "");
    if (score !== NO_MATCH)
      of.ranking.raise({ table, row }, score + pointsForUse(table.priors[row]) - estimated);
  }
}

export function* findPartialMatches(
  query: Query,
  groups: readonly GroupInput[],
  { match, fold }: MatchAndFold,
): Work<PartialMatches | undefined> {
  const keywords = keywordsOf(query);
  if (keywords.length === 0) return undefined;
  const { matcher, byTable } = yield* estimate(
    groups.flatMap(({ searched }) => searched),
    keywords,
  );
  const required = query.components
    .filter(isRequirement)
    .map((one) => termAsTyped(one, query.caseSensitive));
  const requirements = new Matcher(required);
  const allowed = required.length > 0 ? yield* match(requirements) : [];
  const matches = groups.map(({ source, searched }, n): Matches => {
    const ranking = new Ranking(copiesOf(searched));
    addEstimates(
      ranking,
      searched.map((table) => byTable.get(table) as Estimates),
      allowed.at(n)?.ranking,
    );
    return { source, matcher, ranking };
  });
  yield* scoreShortlist(matches, fold);
  return { matcher, requirements, matches: matches.map(fold) };
}

/**
 * The partial matches of a source that picks its own rows. Each row has the higher of the source's
 * score and the score of its title and address.
 */
function scoredBySource({ source, result }: SourceLoader, matcher: PartialMatcher): Matches {
  const ranking = new Ranking(copiesOf(result.tables));
  for (const [n, table] of ranking.tables.entries())
    for (const [row, prior] of table.priors.entries()) {
      const score = prior === ABSENT ? undefined : table.item(row).partialScore;
      if (score !== undefined)
        ranking.add(n, row, Math.max(score, matcher.score(table.fields(row))));
    }
  return { source, matcher, ranking };
}

/** The partial matches among a reserve's candidates, one of each set of look-alikes. */
function scoredInReserve({ source, tables }: ReserveSearch, partial: PartialMatches): Matches {
  const { matcher, requirements } = partial;
  const ranking = new Ranking(copiesOf(tables));
  for (const [n, table] of ranking.tables.entries())
    for (const [row, prior] of table.priors.entries()) {
      const score = prior === ABSENT ? NO_MATCH : matcher.score(table.fields(row));
      if (score !== NO_MATCH && requirements.score(table.fields(row), () => "") !== NO_MATCH)
        ranking.add(n, row, score + pointsForUse(prior));
    }
  const hasFolds = tables.some(({ groups }) => groups);
  return { source, matcher, ranking, folding: hasFolds ? new Folding(ranking, []) : undefined };
}

/**
 * Returns the best `room` partial matches that are not `listed` already. A page that was found both
 * by its title and by its text keeps the row of its title, with the higher score and the passage of
 * text.
 */
export function bestPartialMatches(
  partial: PartialMatches,
  {
    selfPicking,
    reserves,
  }: Pick<ScanRequest, "selfPicking"> & { reserves: readonly ReserveSearch[] },
  listed: readonly Matches[],
  room: number,
): Matches[] {
  const { matcher, matches } = partial;
  const isListed = isAmong(listed);
  const all = [
    ...matches,
    ...reserves.map((reserve) => scoredInReserve(reserve, partial)),
    ...selfPicking.map((loader) => scoredBySource(loader, matcher)),
  ];
  const contenders: { found: Ranked<Candidate>; of: Matches }[] = [];
  const passages = new Map<PageKey, Candidate["passage"]>();
  for (const of of all) {
    for (const found of of.ranking.slice(0, SHORTLIST)) {
      if (found.score < UNSCORED / 2 || isListed(found, of.source)) continue;
      const key = found.table.keys[found.row];
      const isFromText = key !== NO_PAGE && !matches.includes(of);
      const same =
        isFromText && contenders.find(({ found: { table, row } }) => table.keys[row] === key);
      if (isFromText) passages.set(key, found.table.item(found.row).passage);
      if (same) same.found = { ...same.found, score: Math.max(same.found.score, found.score) };
      else contenders.push({ found, of });
    }
  }
  const opened = sumBy(matches, ({ folding }) => folding?.openedRows ?? 0);
  const best = contenders.sort((a, b) => b.found.score - a.found.score).slice(0, room + opened);
  return all.map((one) => {
    const rows = best.filter(({ of }) => of === one).map(({ found }) => found);
    return { ...one, passages, ranking: Ranking.of(one.ranking.tables, rows) };
  });
}
