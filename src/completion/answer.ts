/** One pass of a query over the sources on show: each style in turn, until one finds something. */

import { Matcher } from "../match/matcher";
import type { PageKey } from "../match/page-key";
import { parseQuery } from "../match/query";
import { Ranking } from "../match/ranking";
import { search } from "../match/search";
import { attempts, type StyleName } from "../match/styles";
import { locate } from "../match/table";
import type { Work } from "../match/work";
import type { Candidate } from "./candidate";
import type { Catalogue } from "./category";
import type { Matches } from "./listing";
import type { Merged } from "./merge";
import { annotationOf } from "./rows";

export interface Shelf extends Merged, Omit<Matches, "ranking"> {}

export class Answer {
  /** These three can be read at any pause of `find`, and say what it has so far. */
  matches: readonly Matches[] = [];
  matcher: Matcher = new Matcher([]);
  fallback?: string;

  constructor(
    private readonly shelves: readonly Shelf[],
    private readonly catalogue: Catalogue,
  ) {}

  get total(): number {
    return this.matches.reduce((sum, { ranking }) => sum + ranking.size, 0);
  }

  /** Every match, in no order. */
  *candidates(): Generator<Candidate> {
    for (const { ranking } of this.matches)
      for (const { table, row } of ranking.places()) yield table.item(row);
  }

  *find(filter: string, learned: ReadonlyMap<PageKey, number> | undefined): Work {
    for (const { matcher, fallback } of attempts(parseQuery(filter), this.styles())) {
      this.matcher = matcher;
      this.fallback = fallback;
      this.matches = this.shelves.map(({ listed, searched, ...rest }) => ({
        ...rest,
        ranking: new Ranking(matcher.matchesAll ? listed : searched),
      }));
      for (const { source, ranking } of this.matches) {
        yield* search(ranking, matcher, (candidate) =>
          annotationOf(source, candidate, this.catalogue, "rich")
            .map(({ text }) => text)
            .join(" "),
        );
        for (const [key, points] of matcher.matchesAll ? [] : (learned ?? [])) {
          const place = locate(ranking.tables, (table) => table.rowOfPage(key));
          if (place) ranking.raise(place, points);
        }
      }
      if (this.total > 0) return;
    }
    this.fallback = undefined;
  }

  private styles(): readonly StyleName[] | undefined {
    const [name, ...others] = new Set(this.shelves.map(({ source }) => source.category));
    return name && others.length === 0 ? this.catalogue.category(name)?.styles : undefined;
  }
}
