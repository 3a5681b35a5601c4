/**
 * Decides how many rows each group lists, and in which order.
 *
 * Groups follow their best rows. Where a long group would push another source's good match off the
 * first screen, the long group is cut in two, and its rest follows the groups that it made room
 * for:
 *
 *     History           calendar.example
 *     Tabs              Calendar, Calculator
 *     Bookmarks         Calibre manual
 *     More in History   Calcium, California, 412 more in History
 */

import { sumBy } from "es-toolkit";
import type { Ranked } from "../../match/ranking";
import { GOOD_MATCH, NAMED } from "../../match/weights";
import type { Candidate } from "../candidate";
import type { Context } from "../context";
import { isTabSource, picksOwnRows } from "../source";
import { mayLead } from "./blocks";
import type { Matches } from "./list-layout";

/**
 * In a list that is not narrowed, each group lists its rows that are among the `BEST_OVERALL` rows
 * of all groups, and no fewer than `AT_LEAST`.
 */
const BEST_OVERALL = 10;
const AT_LEAST = 3;
/** Open tabs that match well stand within this many rows from the top. */
const TAB_ROWS = 5;
/**
 * A shorter input matches something in every source, so it reserves room on the first screen only
 * for the best tab.
 */
const LETTERS_TO_RESERVE = 3;
/**
 * From this many letters on, few tabs match by their titles, so room is reserved for all of them,
 * up to `TAB_ROWS`.
 */
const LETTERS_OF_A_TITLE = 4;

/** The room for matches on the first screen. */
export interface Screen {
  /** How many rows fit under the first header. */
  readonly rows: number;
  /** The room that each further header takes, and each “more” row, in rows. */
  readonly header: number;
  readonly more: number;
}

/** The prompt at its default size. */
export const USUAL_SCREEN: Screen = { rows: 9, header: 26 / 30, more: 1 };

/** The address bar draws neither headers nor “more” rows. */
export function screenOf({ surface }: Context, rows = USUAL_SCREEN.rows): Screen {
  return surface === "omnibox" ? { rows, header: 0, more: 0 } : { ...USUAL_SCREEN, rows };
}

/** The matches of a source from one rank up to another, which are listed as one group. */
export interface Stretch {
  readonly matches: Matches;
  readonly from: number;
  readonly to: number;
  /** Whether a later stretch continues this one. A stretch that is cut has no “more” row. */
  readonly isCut?: boolean;
}

function bestScoreOf({ ranking }: Matches): number {
  return ranking.slice(0, 1)[0]?.score ?? -Number.MAX_VALUE;
}

export function byBestRow(all: readonly Matches[]): Matches[] {
  return all.toSorted((a, b) => bestScoreOf(b) - bestScoreOf(a));
}

export function inFull(matches: Matches): Stretch {
  return { matches, from: 0, to: matches.ranking.size };
}

/** A row's score without its prior: how well the row matches, plus any raise. */
function qualityOf({ table, row, score }: Ranked<Candidate>): number {
  return score - table.priors[row];
}

/**
 * The least quality that counts as a good match. If even the best row is below `GOOD_MATCH`, its
 * quality is the bar.
 */
function goodQualityIn(all: readonly Matches[]): number {
  const best = byBestRow(all.filter(({ source }) => !picksOwnRows(source)))[0]?.ranking.slice(0, 1);
  return Math.min(GOOD_MATCH, ...(best ?? []).map(qualityOf));
}

/**
 * How many of a group's first rows have room reserved on the first screen: its best row if that
 * matches well, and any tabs whose titles match well.
 */
function reservedRowsOf(matches: Matches, goodQuality: number): number {
  const { source, ranking, matcher } = matches;
  const [best] = ranking.slice(0, 1);
  if (!best || picksOwnRows(source)) return 0;
  if (source.tier === "command") return Number(mayLead(matches));
  const letters = matcher.lengths.reduce((sum, length) => sum + length, 0);
  const isGood = qualityOf(best) >= goodQuality;
  if (!isTabSource(source))
    return Number((letters >= LETTERS_TO_RESERVE && isGood) || best.score >= NAMED);
  const hasGoodTitle = ({ table, row }: Ranked<Candidate>): boolean =>
    matcher.score(table.fields(row).slice(0, 1), () => "") >= goodQuality;
  const byTitle =
    letters >= LETTERS_OF_A_TITLE ? ranking.slice(0, TAB_ROWS).findLastIndex(hasGoodTitle) + 1 : 0;
  return Math.max(Number(isGood), byTitle);
}

/**
 * Lists each group's share of the best rows. A source that cannot be narrowed to is listed in full.
 */
export function abridge(all: readonly Matches[]): Stretch[] {
  const best = all
    .flatMap((matches) =>
      matches.ranking.slice(0, BEST_OVERALL).map(({ score }) => ({ matches, score })),
    )
    .sort((a, b) => b.score - a.score)
    .slice(0, BEST_OVERALL);
  const goodQuality = goodQualityIn(all);
  return all.map((matches) => {
    const { source, ranking, folding } = matches;
    const ofBest = best.filter((one) => one.matches === matches).length;
    const share =
      Math.max(AT_LEAST, ofBest, reservedRowsOf(matches, goodQuality)) + (folding?.openedRows ?? 0);
    // A “more” row that would hide a single match takes as much room as that match, so list it.
    const to = source.narrow && ranking.size > share + 1 ? share : ranking.size;
    return { matches, from: 0, to };
  });
}

/** A row that competes for room on the first screen: a match, or a group's “more” row. */
interface Slot {
  readonly stretch: Stretch;
  readonly rank: number;
  readonly score: number;
  readonly height: number;
  /** Whether room on the first screen is reserved for the row. */
  readonly isReserved: boolean;
}

/**
 * The slots of a stretch's first rows. Unfolded look-alikes get none: they stay under their row,
 * and unfolding moves no other row.
 */
function slotsOf(stretch: Stretch, reservedRows: number, screen: Screen): Slot[] {
  const { ranking, folding } = stretch.matches;
  const reach = Math.min(stretch.to, Math.ceil(screen.rows) + 1 + (folding?.openedRows ?? 0));
  const slots = ranking
    .slice(0, reach)
    .flatMap((one, rank) =>
      folding?.stateOf(one) === "member"
        ? []
        : { stretch, rank, score: one.score, height: 1, isReserved: rank < reservedRows },
    );
  const more = { stretch, rank: reach, score: -Infinity, height: screen.more, isReserved: false };
  return reach < ranking.size && screen.more > 0 ? [...slots, more] : slots;
}

function rowsIn(slots: readonly Slot[]): number {
  return sumBy(slots, ({ height }) => height);
}

/** The room that slots take, including one header for each of their groups. */
function roomOf(slots: readonly Slot[], { header }: Screen): number {
  return rowsIn(slots) + header * new Set(slots.map(({ stretch }) => stretch)).size;
}

/**
 * Removes the weakest slots, the reserved ones last, until the rest fit. A reserved best row of a
 * group is never removed.
 */
function trimmed(slots: readonly Slot[], fits: (kept: readonly Slot[]) => boolean): Slot[] {
  const spare = slots
    .filter(({ rank, isReserved }) => rank > 0 || !isReserved)
    .reverse()
    .sort((a, b) => Number(a.isReserved) - Number(b.isReserved) || a.score - b.score);
  let kept = [...slots];
  for (const slot of spare) if (!fits(kept)) kept = kept.filter((one) => one !== slot);
  return kept;
}

/**
 * Returns the slots of `ahead` that can stay above a group's `reserved` slots, or undefined if no
 * cut puts the reserved slots on screen.
 */
function slotsBefore(
  reserved: readonly Slot[],
  ahead: readonly Slot[],
  screen: Screen,
): Slot[] | undefined {
  const [{ score, stretch }] = reserved;
  const isTabs = isTabSource(stretch.matches.source);
  const fits = (kept: readonly Slot[]): boolean =>
    roomOf(kept, screen) + reserved.length <= screen.rows &&
    (!isTabs || rowsIn(kept) + reserved.length <= TAB_ROWS);
  // No weaker row may precede a row that was named in full. The other rows in the group of a named
  // row do not rise with it.
  const mayPrecede = (slot: Slot): boolean =>
    slot.score >= score ||
    (score < NAMED && (slot.isReserved || Math.floor(bestScoreOf(slot.stretch.matches)) !== NAMED));
  const kept = trimmed(ahead.filter(mayPrecede), fits);
  return isTabs || fits(kept) ? kept : undefined;
}

/**
 * Cuts groups short, so that three rules hold. The best row of every source that matches well is on
 * the first screen. Tabs that match well are among the first rows. No weaker row stands before a
 * row that was named in full.
 */
export function shareFirstScreen(stretches: readonly Stretch[], screen: Screen): Stretch[] {
  const goodQuality = goodQualityIn(stretches.map(({ matches }) => matches));
  const slots = stretches.map((stretch, n) =>
    slotsOf(
      stretch,
      Math.max(Number(n === 0), reservedRowsOf(stretch.matches, goodQuality)),
      screen,
    ),
  );
  let ahead: Slot[] = [];
  /** The number of groups up to and including the last one whose reserved rows were given room. */
  let placedGroups = 0;
  for (const [n, own] of slots.entries()) {
    const reserved = own.filter(({ isReserved }) => isReserved);
    const kept = reserved.length > 0 && slotsBefore(reserved, ahead, screen);
    if (kept) [ahead, placedGroups] = [kept, n + 1];
    ahead.push(...own);
  }
  const overflows = roomOf(slots.flat(), screen) - screen.header > screen.rows;
  // If the list overflows the screen, the last placed group is cut too, where its rows get weaker
  // than the best row that was cut from another group.
  const bestCut = Math.max(
    ...slots.flat().flatMap((one) => (ahead.includes(one) ? [] : one.score)),
  );
  const isKept = (slot: Slot, n: number): boolean =>
    ahead.includes(slot) &&
    (n < placedGroups - 1 || !overflows || slot.isReserved || slot.score >= bestCut);
  const cuts = slots
    .slice(0, placedGroups)
    .map((own, n) => own.find((one) => !isKept(one, n))?.rank);
  const heads = cuts.flatMap((to, n) => {
    if (to === undefined) return stretches[n];
    return to > 0 ? { ...stretches[n], to, isCut: true } : [];
  });
  const rests = cuts.flatMap((from, n) => (from === undefined ? [] : { ...stretches[n], from }));
  const scoreAt = ({ matches, from, to }: Stretch): number =>
    matches.ranking.slice(from, Math.min(from + 1, to))[0]?.score ?? -Number.MAX_VALUE;
  const below = [...rests, ...stretches.slice(placedGroups)].sort(
    (a, b) => scoreAt(b) - scoreAt(a),
  );
  return [...heads, ...below];
}
