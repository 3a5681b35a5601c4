/** Joins the blocks of all tiers into the list, and says how final the list is. */

import { NAMING } from "../phrases";
import type { TakenInput } from "../prompt";
import { progressOf } from "../readiness";
import type { Offer } from "../source";
import type { View } from "../view";
import { blockOf, mayLead, type PickedRow, withoutPagesOf } from "./blocks";
import { dayGroups, missesPlainDate } from "./date-filter";
import { ListLayout, type Matches } from "./list-layout";
import { placeOffers } from "./offers";
import { bestPartialMatches, type PartialMatches } from "./partial-matches";
import type { ScanRequest } from "./prompt-sources";
import { raiseNamed } from "./raising";
import { type ReserveSearch, reserveBlocks } from "./reserve";
import type { Search } from "./search";
import type { SourceLoader } from "./source-loader";

export interface Result
  extends Pick<View, "progress" | "isFirstRowFinal" | "problem" | "status" | "shownStep"> {
  /** Absent if the input was refused or the search failed. */
  readonly search?: Search;
  /** The search whose matches stand first: `search`, or a reserve's if only that has matches. */
  readonly leading?: Search;
  /** Every offer for the input, including those that the layout leaves out. */
  readonly offers: readonly Offer[];
  readonly layout: ListLayout;
}

/** What a scan has found so far. */
export interface ScanState {
  readonly search: Search;
  /** Whether the search has read every row of the request. */
  readonly isDone: boolean;
  readonly partial?: PartialMatches;
  readonly reserves: readonly ReserveSearch[];
  pickedBy(loader: SourceLoader): readonly PickedRow[];
}

/** The blocks of the `first` tier, of the engine's matches, and of the tiers below the matches. */
function blocksOf(
  { input, selfPicking }: ScanRequest,
  { search, isDone, reserves, pickedBy }: ScanState,
): Record<"first" | "matched" | "reserved" | "below" | "hints", Matches[]> {
  const first = selfPicking
    .filter(({ source }) => source.tier === "first")
    .map((loader) => blockOf(loader, pickedBy(loader), input, []));
  const matched = (isDone ? search.matches : search.matchesSoFar).map((block) =>
    withoutPagesOf(block, first),
  );
  const hasPickedRows = selfPicking.some(
    (loader) => !loader.isOutdated && pickedBy(loader).some(({ rating }) => rating >= NAMING.named),
  );
  const reserved = reserves
    .flatMap((reserve) => reserveBlocks(reserve, search, matched, hasPickedRows))
    .map((block) => withoutPagesOf(block, first));
  const hints = selfPicking
    .filter(({ source }) => source.tier === "hint")
    .map((loader) => blockOf(loader, pickedBy(loader), "", []));
  const below = selfPicking
    .filter(({ source }) => source.tier === "secondary" || source.tier === "command")
    .map((loader) => {
      const block = blockOf(loader, pickedBy(loader), input, [...first, ...matched, ...reserved]);
      return matched.length > 0
        ? block
        : { ...block, note: block.note ?? loader.result.noteWhenAlone };
    });
  return { first, matched, reserved, below, hints };
}

function progressIn(
  { selfPicking, plainReading, isLoading, awaitsPlain, awaitsVisits }: ScanRequest,
  { search, isDone, reserves }: ScanState,
): Pick<View, "progress" | "isFirstRowFinal"> {
  // A reserve that has answered since its candidates were matched is about to be matched again.
  const isUnread = ({ source, result }: SourceLoader): boolean =>
    reserves.some((one) => one.source === source && one.result.tables !== result.tables);
  const loading = selfPicking.filter((loader) => loader.result.loading || isUnread(loader));
  return progressOf({
    isDone: isDone && !awaitsVisits,
    hasExactRows: search.hasExactRows,
    isLoading,
    awaitsMore: awaitsPlain || loading.length > 0,
    moreMayLead:
      (awaitsPlain && plainReading?.leads === true) ||
      loading.some(
        ({ source }) => source.tier === "first" || (source.rate && source.tier !== "hint"),
      ),
    hasOutdatedRows: selfPicking.some((loader) => loader.isOutdated || isUnread(loader)),
  });
}

function hasRows({ ranking }: Matches): boolean {
  return ranking.size > 0;
}

export function joinBlocks(request: ScanRequest, state: ScanState): Result {
  const { input, narrow, offers, matching, selfPicking, status } = request;
  const { search, reserves } = state;
  const { progress, isFirstRowFinal = false } = progressIn(request, state);
  const { first, matched, reserved, below, hints } = blocksOf(request, state);
  const counted = [...first, ...matched, ...reserved, ...below];
  const inReserve = reserved.some(hasRows)
    ? reserves.find((one) => one.search.total > 0)
    : undefined;
  const leading = search.total === 0 && inReserve ? inReserve.search : search;
  raiseNamed([...matched, ...below], input, search.raises);

  const room = counted.reduce((left, { ranking }) => left - ranking.size, request.screenful);
  const partial =
    state.partial && room > 0
      ? bestPartialMatches(state.partial, { selfPicking, reserves }, counted, room)
      : [];

  const isOfAnotherTime = missesPlainDate([...matched, ...reserved], request.plainDate);
  const strength = leading.total > 0 && !isOfAnotherTime ? leading.strength : undefined;
  const hasPickedRows = [...first, ...below].some(mayLead);
  const placement = placeOffers(
    offers,
    {
      input,
      strength: first.some(mayLead) ? "exact" : strength,
      isFallback: leading.fallback !== undefined,
      hasPickedRows,
      hasPartialRows: isOfAnotherTime || partial.some(hasRows),
      isFinal: progress === "final" || isFirstRowFinal,
    },
    request.alwaysOffer,
  );

  // Rows that the input only hints at are listed only under another row, or Enter would take one.
  const hasFirstRow =
    leading.total > 0 ||
    hasPickedRows ||
    (placement.offersAt === "first" && placement.offers.length > 0);
  const matches = [...matched, ...reserved];
  const blocks = [
    ...first,
    ...(request.isByDay ? matches.flatMap(dayGroups) : matches),
    ...below.filter((block) => hasFirstRow || !hasRows(block)),
  ];
  const layout = new ListLayout(blocks, {
    byScore: search.filtered && !matching.some((loader) => loader.keepsOrder),
    abridged: search.filtered && !narrow && matching.length > 1,
    ungrouped: request.ungrouped,
    screen: request.screen,
    partial,
    hints,
    ...placement,
  });
  return { search, leading, offers, layout, progress, isFirstRowFinal, status };
}

/** The result that lists offers and no matches. */
export function onlyOffers({ offers, problem }: TakenInput): Result {
  const layout = new ListLayout([], { byScore: false, abridged: false, offers, offersAt: "first" });
  return { offers, layout, progress: "final", problem };
}

/**
 * The result for input that cannot be searched for. Input that is certain to be a URL can still be
 * opened.
 */
export function failureOf(problem: string, offers: readonly Offer[]): Result {
  const certain = offers.filter(({ address }) => address === "certain");
  return { ...onlyOffers({ offers: certain, problem }), offers };
}
