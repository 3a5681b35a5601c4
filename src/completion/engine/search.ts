/**
 * Matches one query against the merged sources, trying the steps in turn until one finds something.
 */

import { sumBy } from "es-toolkit";
import type { Matcher } from "../../match/matcher";
import type { PageKey } from "../../match/page-key";
import { Folding } from "../../match/pages/folding";
import { parseQuery, type Query } from "../../match/query";
import { Ranking } from "../../match/ranking";
import { search } from "../../match/search";
import { type Attempt, attemptsAt } from "../../match/styles";
import { type Chain, DEFAULT_STYLES } from "../../match/syntax";
import { locate } from "../../match/table";
import type { Work } from "../../match/work";
import type { Candidate, Ref } from "../candidate";
import type { PromptSettings } from "../category";
import { withNamedCommands } from "./blocks";
import type { Matches } from "./list-layout";
import type { DuplicateUrl, GroupInput } from "./merge";
import { findPartialMatches, type PartialMatches } from "./partial-matches";
import type { ScanRequest } from "./prompt-sources";
import { type Raise, raiseLearned, raiseSites } from "./raising";
import { annotationsOf } from "./rows";
import {
  mayListPartial,
  mayTry,
  type SearchStep,
  type StepConditions,
  type Strength,
  stepsOf,
} from "./steps";

/**
 * If both the syntax and the plain reading find rows, only this many of the plain reading are
 * listed.
 */
const PLAIN_READING_ROWS = 3;
/**
 * Added to or taken from the rows of a plain reading, to put them before or after all other
 * matches.
 */
const PLAIN_READING_POINTS = 2000;

/** Folds look-alike rows into their best row, except under the `opened` rows. */
function folded(matches: Matches, opened: readonly Ref[]): Matches {
  const { source, ranking } = matches;
  if (!ranking.tables.some(({ groups }) => groups)) return matches;
  const rows = opened
    .filter((ref) => ref.source === source.name)
    .flatMap(({ id }) => locate(ranking.tables, (table) => table.rowOfId(id)) ?? []);
  return { ...matches, folding: new Folding(ranking, rows) };
}

type GroupTables = Omit<GroupInput, "spellings">;

function sizeOf(all: readonly Matches[]): number {
  return sumBy(all, ({ ranking }) => ranking.size);
}

/** Keeps only the best `PLAIN_READING_ROWS` rows of all the groups together. */
function keepFew(all: readonly Matches[]): void {
  const best = all
    .flatMap(({ ranking }) =>
      ranking.slice(0, PLAIN_READING_ROWS).map(({ score }) => ({ ranking, score })),
    )
    .sort((a, b) => b.score - a.score)
    .slice(0, PLAIN_READING_ROWS);
  for (const { ranking } of all)
    ranking.keepBest(best.filter((one) => one.ranking === ranking).length);
}

export class Search {
  /**
   * `matches`, `fallback` and `step` hold the results so far, and can be read whenever the work
   * pauses.
   */
  matches: readonly Matches[] = [];
  fallback?: string;
  step?: SearchStep;
  /** The rows that have only some of the words. They are not counted in `matches` or `total`. */
  partial?: PartialMatches;
  /** The searches of the reserves for the same question. Their rows are folded too. */
  reserves: readonly Search[] = [];
  /** Whether the query has any component. Without one, every row matches. */
  readonly filtered: boolean;
  /**
   * The points that rows were given besides their match and their prior, for Describe to explain.
   */
  raises: readonly Raise[] = [];
  private readonly query: Query;
  private readonly groups: readonly GroupInput[];
  private readonly chains: readonly Chain[];
  private readonly steps: Generator<SearchStep>;
  /** The next step to try, if it has already been taken from `steps`. */
  private nextStep?: SearchStep;

  constructor(
    readonly request: ScanRequest,
    private readonly promptSettings: PromptSettings,
  ) {
    this.query = parseQuery(request.query, promptSettings.affixesAtEnd);
    this.filtered = this.query.components.length > 0;
    this.groups = request.groups;
    this.chains = this.groups.map(
      ({ source }) =>
        promptSettings.category(source.category ?? "")?.styles ??
        promptSettings.styles ??
        DEFAULT_STYLES,
    );
    this.steps = stepsOf(this.query, [...new Set(this.chains)]);
  }

  get strength(): Strength {
    return this.step?.strength ?? "exact";
  }

  get total(): number {
    return sizeOf(this.matches);
  }

  get hasExactRows(): boolean {
    return this.total > 0 && this.strength === "exact";
  }

  /** Every match, in no order. */
  *candidates(): Generator<Candidate> {
    for (const { ranking } of this.matches)
      for (const { table, row } of ranking.matches()) yield table.item(row);
  }

  /** The matches so far with look-alikes folded, for showing while the search goes on. */
  get matchesSoFar(): readonly Matches[] {
    return this.matches.map((matches) =>
      matches.ranking.tables.some(({ groups }) => groups) && !matches.folding
        ? folded({ ...matches, ranking: Ranking.joined([matches.ranking]) }, [])
        : matches,
    );
  }

  /**
   * For each row, lists the other URLs that the row represents: those folded into it, and those
   * merged into it from other sources.
   */
  mergedInto(refs: readonly Ref[]): DuplicateUrl[][] {
    const merged = refs.map((): DuplicateUrl[] => []);
    const byOwner = new Map<PageKey, DuplicateUrl[]>();
    // A row that matches is also among the partial matches, where other rows may be folded into it.
    // Only its first listing counts, since that is the one on screen.
    const seen = new Set<Ref>();
    for (const { source, ranking, folding } of [
      ...this.matches,
      ...this.reserves.flatMap(({ matches }) => matches),
      ...(this.partial?.matches ?? []),
    ]) {
      const listed = refs.flatMap((ref, n) => {
        const found =
          ref.source === source.name &&
          !seen.has(ref) &&
          locate(ranking.tables, (table) => table.rowOfId(ref.id));
        if (!found || ranking.scoreOf(found) === undefined) return [];
        seen.add(ref);
        return { ...found, into: merged[n] };
      });
      for (const [n, rows] of (folding?.rowsBehind(listed) ?? []).entries()) {
        const owner = listed[n].table.keys[listed[n].row];
        for (const { table, row } of rows) {
          const { id, title, url, visitedUrls } = table.item(row);
          listed[n].into.push({ id, title, url, visitedUrls, owner });
        }
      }
      for (const { table, row, into } of listed) byOwner.set(table.keys[row], into);
    }
    for (const spelling of this.spellings.values()) byOwner.get(spelling.owner)?.push(spelling);
    return merged;
  }

  /** Tries the exact steps. The close steps wait for the sources that pick their own rows. */
  *findExact(conditions: StepConditions): Work {
    yield* this.trySteps(conditions, ({ strength }) => strength === "exact");
    this.matches = this.matches.map((matches) => withNamedCommands(matches, this.request.query));
    yield* this.readPlainly();
  }

  /** Tries the remaining steps, then raises and folds the matches. */
  *finish(conditions: StepConditions): Work {
    const { learned, opened = [] } = this.request;
    yield* this.trySteps(conditions, () => true);
    if (this.total === 0) this.fallback = undefined;
    if (this.filtered) {
      // A space after a site's name means that more words are coming, so its front page is not
      // raised.
      const sites = (/\s$/.test(this.request.query) ? [] : this.groups).flatMap(({ sites }) => [
        ...(sites?.scoresFor(this.query) ?? []),
      ]);
      this.raises = [
        ...raiseSites(this.matches, this.byOwner(sites)),
        ...raiseLearned(this.matches, this.byOwner([...(learned ?? [])])),
      ];
    }
    this.matches = this.matches.map((matches) => folded(matches, opened));
  }

  /** Whether partial matches may be listed below the matches so far. */
  allowsPartial(conditions: StepConditions): boolean {
    const chains =
      this.chains.length > 0 ? this.chains : [this.promptSettings.styles ?? DEFAULT_STYLES];
    // A single word cannot match in part, so it gets partial matches only if it has no other
    // matches.
    const hasParts = this.query.components.length > (this.total > 0 ? 1 : 0);
    return hasParts && mayListPartial(chains, conditions, this.total > 0);
  }

  /** Finds the partial matches. Call this after `finish`. */
  *findPartial(): Work {
    const { learned = [], opened = [] } = this.request;
    this.partial = yield* findPartialMatches(this.query, this.groups, {
      match: (matcher) => this.matchAll(this.groups, matcher),
      fold: (matches) => folded(matches, opened),
    });
    raiseLearned(this.partial?.matches ?? [], this.byOwner([...learned]));
  }

  private get spellings(): ReadonlyMap<PageKey, DuplicateUrl> {
    return this.groups[0]?.spellings ?? new Map();
  }

  /**
   * Moves each URL's points to the row that the URL was merged into. If several URLs share a row,
   * the highest points count.
   */
  private byOwner(points: [PageKey, number][]): Map<PageKey, number> {
    const ascending = points.sort((a, b) => a[1] - b[1]);
    return new Map(ascending.map(([key, value]) => [this.spellings.get(key)?.owner ?? key, value]));
  }

  private *trySteps(conditions: StepConditions, isDue: (step: SearchStep) => boolean): Work {
    while (this.total === 0) {
      const step: SearchStep | undefined = this.nextStep ?? this.steps.next().value;
      this.nextStep = step;
      if (!step || !isDue(step) || !mayTry(step, conditions)) return;
      this.nextStep = undefined;
      yield* this.tryStep(step);
    }
  }

  private *tryStep(step: SearchStep): Work {
    const attempts = this.chains.map((chain) => step.attempts.get(chain));
    const { matcher, fallback } = attempts.find(Boolean) as Attempt;
    [this.step, this.fallback] = [step, fallback];
    this.matches = this.groups.map((group, n) =>
      this.blankMatches(group, attempts[n]?.matcher ?? matcher, !attempts[n]),
    );
    for (const [n, matches] of this.matches.entries()) {
      yield* this.fill(matches);
      if (this.total === matches.ranking.size && this.total > 0)
        this.fallback = attempts[n]?.fallback;
    }
    if (this.total > 0 && this.query.caseSensitive && !fallback) yield* this.ignoreCase();
  }

  /** Adds the rows whose titles contain the input verbatim, where the input was read as syntax. */
  private *readPlainly(): Work {
    const { matcher, groups = [], leads } = this.request.plainReading ?? {};
    // The layout tells rows apart by their tables, so the plain reading gets copies. One row can
    // then be found both by the syntax and by the plain reading.
    const copies = groups.map(({ source, searched }) => {
      const tables = searched.map((table) => ({ ...table }));
      return { source, listed: tables, searched: tables };
    });
    const all = matcher ? yield* this.matchAll(copies, matcher) : [];
    if (this.total > 0 && sizeOf(all) > 0) keepFew(all);
    for (const [n, { ranking }] of all.entries()) {
      if (groups === this.groups) this.matches[n].ranking.subtract(ranking);
      for (const found of [...ranking.matches()])
        ranking.raise(found, leads ? PLAIN_READING_POINTS : -PLAIN_READING_POINTS);
    }
    const plain = all.filter(({ ranking }) => ranking.size > 0);
    if (this.total === 0 && plain.length > 0) this.fallback = undefined;
    this.matches = leads ? [...plain, ...this.matches] : [...this.matches, ...plain];
  }

  private *matchAll(groups: readonly GroupTables[], matcher: Matcher): Work<Matches[]> {
    const all = groups.map((group) => this.blankMatches(group, matcher));
    for (const matches of all) yield* this.fill(matches);
    return all;
  }

  /** Searches again, ignoring case, each source that has no match in the typed case. */
  private *ignoreCase(): Work {
    const { query, chains } = this;
    const matched = new Set(
      this.matches.filter(({ ranking }) => ranking.size > 0).map(({ source }) => source),
    );
    for (const [n, group] of this.groups.entries()) {
      const position = chains[n].indexOf("ignore-case");
      if (position < 1 || matched.has(group.source)) continue;
      const [{ matcher }] = attemptsAt(query, chains[n], position);
      this.matches = this.matches.with(n, this.blankMatches(group, matcher));
      yield* this.fill(this.matches[n]);
    }
  }

  private blankMatches(
    { listed, searched, ...rest }: GroupTables,
    matcher: Matcher,
    skipped = false,
  ): Matches {
    return {
      ...rest,
      matcher,
      ranking: new Ranking(skipped ? [] : this.filtered ? searched : listed),
    };
  }

  private fill({ source, ranking, matcher }: Matches): Work {
    return search(ranking, matcher, annotationsOf(source, this.promptSettings));
  }
}
