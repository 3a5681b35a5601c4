/** Lays blocks out as one list of groups, and maps positions in the list to rows and back. */

import { sumBy } from "es-toolkit";
import type { Matcher } from "../../match/matcher";
import type { PageKey } from "../../match/page-key";
import type { Folding } from "../../match/pages/folding";
import { isSamePlace } from "../../match/pages/identity";
import { Ranking } from "../../match/ranking";
import { locate, type TableRow } from "../../match/table";
import type { Candidate, Ref } from "../candidate";
import type { Offer, Section, Source } from "../source";
import { type Group, MORE, TYPED } from "../view";
import {
  abridge,
  byBestRow,
  inFull,
  type Screen,
  type Stretch,
  shareFirstScreen,
  USUAL_SCREEN,
} from "./allot-rows";
import type { OfferPlacement } from "./offers";

/** An address that is offered among matches comes after this many of them. */
const BEFORE_OFFER = 3;
/** The source name of the one group that an ungrouped list has. */
const POOLED = "pooled";
const PARTIAL = { source: "partial", title: "Partial matches", total: 0, isPartial: true };

/** A block of the list: the ranked rows of one source, or of one section of a source. */
export interface Matches {
  readonly source: Source;
  readonly ranking: Ranking<Candidate>;
  readonly matcher: Matcher;
  readonly folding?: Folding<Candidate>;
  /** For partial matches: the passage of text that matched in each page. */
  readonly passages?: ReadonlyMap<PageKey, Candidate["passage"]>;
  readonly section?: Section;
  readonly note?: string;
  readonly failed?: boolean;
}

export interface Match extends Pick<Matches, "source" | "matcher">, TableRow<Candidate> {
  readonly fold?: ReturnType<Folding["stateOf"]>;
  readonly kind: "match";
  readonly candidate: Candidate;
  readonly score: number;
  readonly prior: number;
}

export type ListItem =
  | Match
  | { readonly kind: "more"; readonly group: Group }
  | { readonly kind: "offer"; readonly offer: Offer };

export interface LayoutOptions extends OfferPlacement {
  /** Order the groups by their best rows, not as given. */
  readonly byScore: boolean;
  /** List only each group's best few. */
  readonly abridged: boolean;
  /** The room that the groups of an abridged list share. */
  readonly screen?: Screen;
  /** Draw no headers. With `byScore`, also merge the groups into one. */
  readonly ungrouped?: boolean;
  /**
   * The partial matches of each source. They are one group, below all others, and are not counted.
   */
  readonly partial?: readonly Matches[];
  /** The blocks of the `hint` tier. They follow the partial matches, and are not counted either. */
  readonly hints?: readonly Matches[];
}

/** A group with its content: a stretch of a ranking, or the offers for the typed text. */
interface PlacedGroup extends Partial<Pick<Stretch, "from" | "isCut">> {
  readonly group: Group;
  readonly ranking?: Ranking<Candidate>;
  readonly offers?: readonly Offer[];
}

/** The stretches of matches to list, in display order. */
function allotRows(all: readonly Matches[], options: LayoutOptions): Stretch[] {
  const { byScore, abridged, screen = USUAL_SCREEN, offers, offersAt, pinned = [] } = options;
  const ordered = byScore ? byBestRow(all) : all;
  if (!abridged) return ordered.map(inFull);
  const rows = screen.rows - pinned.length - (offersAt === "last" ? 0 : offers.length);
  return byScore ? shareFirstScreen(abridge(ordered), { ...screen, rows }) : abridge(ordered);
}

/**
 * Describes the group that lists a stretch. If the stretch continues a group that was cut, its
 * total counts only the rows after the cut.
 */
function groupOf({ matches, from, to, isCut }: Stretch): Omit<Group, "start"> {
  const { source, ranking, section, note, failed } = matches;
  const title = section?.title ?? source.title;
  const [total, listed] = [ranking.size - from, to - from];
  const length = listed < total && !isCut ? listed + 1 : listed;
  const group = { source: source.name, title, narrow: source.narrow?.key, section };
  const state = from > 0 ? { isRest: true, headerless: listed === 0 } : { note, failed };
  return { ...group, ...state, length, total, listed };
}

/**
 * Pools every source's matches in one group. A source keeps an empty group only to show its note.
 */
function pooled(all: readonly Matches[]): Matches[] {
  const notes = all
    .filter(({ note }) => note)
    .map((one) => ({ ...one, ranking: new Ranking<Candidate>([]) }));
  const source = { name: POOLED, title: "Matches" };
  return [
    { source, matcher: all[0].matcher, ranking: Ranking.joined(all.map(({ ranking }) => ranking)) },
    ...notes,
  ];
}

/**
 * Converts a rank within a group to a position in the list, skipping an offer that stands in the
 * group.
 */
function positionIn({ start, offerAt = Infinity }: Group, rank: number): number {
  return start + rank + Number(start + rank >= offerAt);
}

/** Drops the offer to open an address if one of the first matches opens that address already. */
function withoutListed(
  { offers, offersAt }: LayoutOptions,
  allotted: readonly Stretch[],
): readonly Offer[] {
  if (offersAt === "last" || !offers.some(({ address }) => address)) return offers;
  const urls = allotted
    .flatMap(({ matches, from, to }) =>
      matches.ranking.slice(from, Math.min(to, from + BEFORE_OFFER)),
    )
    .slice(0, BEFORE_OFFER)
    .map(({ table, row }) => table.item(row).url ?? "");
  return offers.filter(({ address, url = "" }) =>
    address === "certain" ? url !== urls[0] : !urls.some((listed) => isSamePlace(listed, url)),
  );
}

export class ListLayout {
  readonly groups: readonly Group[];
  readonly length: number;
  readonly total: number;
  readonly pinned: readonly Offer[];
  private readonly placed: PlacedGroup[] = [];
  private readonly offers: readonly Offer[];
  private readonly matches: readonly Matches[];

  constructor(matches: readonly Matches[], options: LayoutOptions) {
    const { offersAt, ungrouped, byScore, partial = [], hints = [], pinned = [] } = options;
    this.matches = [...matches, ...partial, ...hints];
    const pool = ungrouped && byScore && matches.length > 1;
    const allotted = allotRows(pool ? pooled(matches) : matches, options);
    const offers = withoutListed(options, allotted);
    this.offers = offers;
    this.pinned = pinned;
    let start = 0;
    const add = (group: Omit<Group, "start">, content: Omit<PlacedGroup, "group">): void => {
      if (group.length === 0 && !group.note) return;
      const headerless =
        group.headerless ||
        !content.ranking ||
        (ungrouped && !group.isPartial && !group.note && !group.section);
      this.placed.push({ ...content, group: { ...group, start, headerless } });
      start += group.length;
    };
    const addOffers = (some: readonly Offer[], isPinned?: true): void => {
      const counts = { length: some.length, total: 0, listed: 0 };
      add({ source: TYPED, title: "What you typed", ...counts, isPinned }, { offers: some });
    };
    if (offersAt === "first") addOffers(offers);
    for (const stretch of allotted) {
      const group = groupOf(stretch);
      const holdsOffer =
        offersAt === "among" &&
        offers.length > 0 &&
        start <= BEFORE_OFFER &&
        start + group.length > BEFORE_OFFER;
      add(holdsOffer ? { ...group, length: group.length + 1, offerAt: BEFORE_OFFER } : group, {
        ranking: stretch.matches.ranking,
        from: stretch.from,
        isCut: stretch.isCut,
      });
    }
    if (offersAt === "last" || (offersAt === "among" && start <= BEFORE_OFFER)) addOffers(offers);
    const rest = Ranking.joined(partial.map(({ ranking }) => ranking));
    add({ ...PARTIAL, length: rest.size, listed: rest.size }, { ranking: rest });
    // A hint is listed only under another row, or Enter would take it.
    for (const hint of start > 0 ? hints : []) {
      const group = { ...groupOf(inFull(hint)), total: 0, isHint: true, headerless: true };
      add({ ...group, note: undefined }, { ranking: hint.ranking });
    }
    addOffers(pinned, true);
    this.groups = this.placed.map(({ group }) => group);
    this.length = start;
    this.total = sumBy(matches, ({ ranking }) => ranking.size);
  }

  itemsIn(from: number, to: number): ListItem[] {
    return this.placed.flatMap(
      ({ group, ranking, from: skipped = 0, offers: own = this.offers }): ListItem[] => {
        const first = Math.max(from - group.start, 0);
        const last = Math.min(to - group.start, group.length);
        if (first >= last) return [];
        const offers = own.map((offer): ListItem => ({ kind: "offer", offer }));
        if (!ranking) return offers.slice(first, last);
        const offerAt = (group.offerAt ?? Infinity) - group.start;
        const [firstRank, lastRank] = [first, last].map((at) => (at > offerAt ? at - 1 : at));
        const items: ListItem[] = this.matchesIn(
          ranking,
          skipped + firstRank,
          skipped + Math.min(lastRank, group.listed),
        );
        if (lastRank > group.listed && firstRank < lastRank) items.push({ kind: "more", group });
        if (first <= offerAt && offerAt < last) items.splice(offerAt - first, 0, offers[0]);
        return items;
      },
    );
  }

  /** Every match that is counted, listed or not, in order. */
  everyMatch(): Match[] {
    return this.placed.flatMap(({ ranking, group, from = 0, isCut }) =>
      ranking ? this.matchesIn(ranking, from, from + (isCut ? group.listed : group.total)) : [],
    );
  }

  /** Returns a row's position in the list, or -1 if it is not listed. */
  positionOf({ source, id }: Pick<Ref, "source" | "id">): number {
    if (source === TYPED) {
      const pinnedAt = this.pinned.findIndex((offer) => offer.id === id);
      if (pinnedAt >= 0) return this.length - this.pinned.length + pinnedAt;
      const at = this.offers.findIndex((offer) => offer.id === id);
      const group = this.groups.find((one) => one.source === TYPED || one.offerAt !== undefined);
      return group && at >= 0 ? (group.offerAt ?? group.start + at) : -1;
    }
    if (source === MORE) {
      const { group } = this.placed.find((one) => one.group.source === id && !one.isCut) ?? {};
      return group && group.listed < group.total ? positionIn(group, group.listed) : -1;
    }
    for (const { ranking: own } of this.matches.filter((one) => one.source.name === source)) {
      const found = locate(own.tables, (table) => table.rowOfId(id));
      if (!found) continue;
      const { ranking } =
        this.placed.find((one) => one.ranking === own) ??
        this.placed.find((one) => one.ranking?.tables.includes(found.table)) ??
        {};
      const rank = ranking?.rankOf(found) ?? -1;
      for (const { group, from = 0 } of this.placed.filter((one) => one.ranking === ranking))
        if (rank >= from && rank < from + group.listed) return positionIn(group, rank - from);
    }
    return -1;
  }

  private matchesIn(ranking: Ranking<Candidate>, from: number, to: number): Match[] {
    const own = this.matches.find((one) => one.ranking === ranking);
    return ranking.slice(from, to).map(({ table, row, score }) => {
      const { source, matcher, folding, passages } =
        own ?? (this.matches.find((one) => one.ranking.tables.includes(table)) as Matches);
      const passage = passages?.get(table.keys[row]);
      return {
        kind: "match",
        source,
        matcher,
        table,
        row,
        fold: folding?.stateOf({ table, row }),
        candidate: passage ? { ...table.item(row), passage } : table.item(row),
        score,
        prior: table.priors[row],
      };
    });
  }
}
