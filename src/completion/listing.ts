/** Lays the rankings of several sources out as one list of groups. */

import type { Ranking } from "../match/ranking";
import { locate } from "../match/table";
import type { Candidate, Ref } from "./candidate";
import type { Offer, Source } from "./source";
import { type Group, MORE, TYPED } from "./view";

/** Un-narrowed, a group lists its share of the best rows overall, and never fewer than a few. */
const BEST_OVERALL = 10;
const AT_LEAST = 3;

export interface Matches {
  readonly source: Source;
  readonly ranking: Ranking<Candidate>;
  readonly note?: string;
  readonly failed?: boolean;
}

export type Entry =
  | {
      readonly kind: "match";
      readonly source: Source;
      readonly candidate: Candidate;
      readonly score: number;
    }
  | { readonly kind: "more"; readonly group: Group }
  | { readonly kind: "offer"; readonly offer: Offer };

export interface Arrangement {
  /** Order the groups by their best rows, not as given. */
  readonly byScore: boolean;
  /** List only each group's best few. */
  readonly abridged: boolean;
  readonly offers: readonly Offer[];
  readonly offersFirst: boolean;
}

interface Section {
  readonly group: Group;
  readonly matches?: Matches;
}

/** Each with how many of its rows to list, in the order to list them. */
function apportion(
  all: readonly Matches[],
  { byScore, abridged }: Arrangement,
): [Matches, number][] {
  if (!byScore && !abridged) return all.map((matches) => [matches, matches.ranking.size]);
  const tops = all.map((matches) => ({
    matches,
    scores: matches.ranking.slice(0, BEST_OVERALL).map(({ score }) => score),
  }));
  const best = tops
    .flatMap(({ matches, scores }) => scores.map((score) => ({ matches, score })))
    .sort((a, b) => b.score - a.score)
    .slice(0, BEST_OVERALL);
  const top = (scores: number[]): number => scores[0] ?? -Number.MAX_VALUE;
  if (byScore) tops.sort((a, b) => top(b.scores) - top(a.scores));
  return tops.map(({ matches }) => {
    const { size } = matches.ranking;
    const share = Math.max(AT_LEAST, best.filter((one) => one.matches === matches).length);
    // A row that leads to one more row might as well be that row.
    return [matches, abridged && matches.source.narrow && size > share + 1 ? share : size];
  });
}

export class Listing {
  readonly groups: readonly Group[];
  readonly length: number;
  readonly total: number;
  private readonly sections: Section[] = [];
  private readonly offers: readonly Offer[];

  constructor(
    readonly matches: readonly Matches[],
    arrangement: Arrangement,
  ) {
    this.offers = arrangement.offers;
    let start = 0;
    const add = (group: Omit<Group, "start">, one?: Matches): void => {
      if (group.length === 0 && !group.note) return;
      this.sections.push({ group: { ...group, start }, matches: one });
      start += group.length;
    };
    const typed = {
      source: TYPED,
      title: "As typed",
      length: this.offers.length,
      total: 0,
      listed: 0,
    };
    if (arrangement.offersFirst) add(typed);
    for (const [one, listed] of apportion(matches, arrangement)) {
      const { source, ranking, note, failed } = one;
      const { name, title, narrow } = source;
      const length = listed < ranking.size ? listed + 1 : listed;
      add({ source: name, title, narrow, length, total: ranking.size, listed, note, failed }, one);
    }
    if (!arrangement.offersFirst) add(typed);
    this.groups = this.sections.map(({ group }) => group);
    this.length = start;
    this.total = this.groups.reduce((sum, { total }) => sum + total, 0);
  }

  entries(from: number, to: number): Entry[] {
    return this.sections.flatMap(({ group, matches }): Entry[] => {
      const first = Math.max(from - group.start, 0);
      const last = Math.min(to - group.start, group.length);
      if (first >= last) return [];
      if (!matches)
        return this.offers.slice(first, last).map((offer) => ({ kind: "offer", offer }));
      const { source, ranking } = matches;
      const entries = ranking.slice(first, Math.min(last, group.listed)).map(
        ({ table, row, score }): Entry => ({
          kind: "match",
          source,
          candidate: table.item(row),
          score,
        }),
      );
      return last > group.listed ? [...entries, { kind: "more", group }] : entries;
    });
  }

  /** -1 where the row is not listed. */
  positionOf({ source, id }: Pick<Ref, "source" | "id">): number {
    const name = source === MORE ? id : source;
    const section = this.sections.find(({ group }) => group.source === name);
    if (!section) return -1;
    const { group, matches } = section;
    if (source === MORE) return group.length > group.listed ? group.start + group.listed : -1;
    const place = matches && locate(matches.ranking.tables, (table) => table.rowOfId(id));
    const rank = place
      ? matches.ranking.rankOf(place)
      : this.offers.findIndex((offer) => offer.id === id);
    return rank >= 0 && (!matches || rank < group.listed) ? group.start + rank : -1;
  }
}
