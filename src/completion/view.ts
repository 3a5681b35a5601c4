/** The popup's question about a prompt, and the view that answers the question. */

import type { Highlight } from "../match/matcher";
import type { Candidate, Icon, PageInfo, Permission, Ref } from "./candidate";
import type { Cell } from "./category";
import type { PreviewKey, Section, Status } from "./source";

/** The `source` of the row that leads to the rest of a group. */
export const MORE = "more";
/** The `source` of the rows of offers. */
export const TYPED = "typed";

export interface Question {
  /** Changes whenever the prompt, its input or its narrowing does. */
  readonly serial: number;
  readonly input: string;
  readonly narrow?: string;
  /** Whether the narrowing was typed as its key and a space, which may have been meant as text. */
  readonly keyWasTyped?: boolean;
  /** Repeats `View.shownStep`, which a worker that has just started does not know. */
  readonly shownStep?: number;
  /** The rows whose look-alikes are to be listed. */
  readonly opened?: readonly Ref[];
  /** Whether some of the input was not typed. See `Level.autofilled`. */
  readonly autofilled?: boolean;
  /** The position to centre the window of rows on. The default is the selection. */
  readonly around?: number;
  /** How many rows the list has room for, where that is known. */
  readonly shown?: number;
  /** The row that the user moved to, and its position at that time. */
  readonly chosen?: { readonly ref?: Ref; readonly position: number };
}

export interface HighlightedText {
  readonly text: string;
  readonly highlights?: readonly Highlight[];
}

export type CharRange = readonly [start: number, end: number];

/** The pages that a row holds, as a group or a window does. */
export interface Inside {
  /** The first of the pages, and how many there are. */
  readonly pages: readonly PageInfo[];
  readonly total: number;
  /** Whether the pages have rows of their own nearby, in which case no pane opens for them. */
  readonly isListed: boolean;
}

export interface Row extends Ref {
  /**
   * The source that the row is presented as being from, if not its own. See `Source.supplements`.
   */
  readonly listedAs?: string;
  readonly isHint?: boolean;
  readonly title: HighlightedText;
  /** The address, or the candidate's detail. */
  readonly subtitle?: HighlightedText;
  /** Whether the subtitle is the address. */
  readonly hasAddress?: boolean;
  /** The ranges of the address that tell the row from others with its host and title. */
  readonly distinct?: readonly CharRange[];
  /**
   * Whether the subtitle only lists the pages `inside`, and so is needed only where no pane fits.
   */
  readonly repeatsPane?: boolean;
  /** One of the candidate's aliases, when that is what matched. */
  readonly alias?: HighlightedText;
  readonly passage?: Candidate["passage"];
  readonly inside?: Inside;
  /**
   * Whether the row is a partial match. `missing` has the words of the input that the row lacks.
   */
  readonly isPartial?: boolean;
  readonly missing?: string;
  readonly isWebSearch?: boolean;
  readonly url?: string;
  readonly icon?: Icon;
  readonly permission?: Permission;
  readonly cells: readonly (Cell & HighlightedText)[];
  /** What triggers the row's preview. It is undefined if the row has none. */
  readonly preview?: PreviewKey;
  readonly inPage?: boolean;
  readonly inOtherWindow?: boolean;
  /**
   * Whether the row is sure to stay first, whatever is still loading, once its title starts with
   * the input.
   */
  readonly leadsByName?: boolean;
  readonly hasActions?: boolean;
  /** What the `remove` key does to this row, as in “Close tab”. */
  readonly removal?: string;
  readonly depth?: number;
  /**
   * For a row that look-alikes fold into: the number of look-alikes, and whether they are listed
   * under the row.
   */
  readonly fold?: { readonly more: number; readonly isOpen: boolean };
}

export interface Group {
  readonly source: string;
  readonly title: string;
  readonly narrow?: string;
  readonly section?: Section;
  /** Whether the group is drawn without a header. */
  readonly headerless?: boolean;
  /** Whether the group continues a group above, which was cut short to share the first screen. */
  readonly isRest?: boolean;
  /** Whether this is the group of `View.pinned`. */
  readonly isPinned?: boolean;
  /** Whether this is the group of partial matches, which has no total. */
  readonly isPartial?: boolean;
  /** Whether this is a group of the `hint` tier, which has no total either. */
  readonly isHint?: boolean;
  /** The group's first position in the list, and how many positions it takes. */
  readonly start: number;
  readonly length: number;
  /** How many matches the group has, and how many of them are listed. */
  readonly total: number;
  readonly listed: number;
  /** The position of an offer that stands among the group's matches. */
  readonly offerAt?: number;
  readonly note?: string;
  readonly failed?: boolean;
}

export interface View {
  readonly serial: number;
  readonly groups: readonly Group[];
  /** How many positions the list has, and how many matches there are in all. */
  readonly length: number;
  readonly total: number;
  /** The window of rows, and the position of its first. */
  readonly rows: readonly Row[];
  readonly from: number;
  /** The list's last rows, if they are to stay on screen however the list is scrolled. */
  readonly pinned?: readonly Row[];
  /**
   * Where the selection belongs: at the question's `chosen` row, or else where a selection starts.
   * `ref` repeats the chosen ref, since the user may have moved on meanwhile. `row` is given if the
   * selected row is outside `rows`.
   */
  readonly anchor: { readonly position: number; readonly ref?: Ref; readonly row?: Row };
  /** The title of the fallback style in use. */
  readonly fallback?: string;
  /** Whether the rows are only close to the input. */
  readonly isLoose?: boolean;
  /**
   * The number of the search step whose rows were shown for this input. If those rows go, as when
   * their tabs are closed, no looser step is tried, so Enter never falls on something unrelated.
   */
  readonly shownStep?: number;
  /**
   * `searching`: the scan still has rows to read. `loading`: the scan is done, but a source has
   * more rows to come.
   */
  readonly progress: "searching" | "loading" | "final";
  /**
   * While `loading`: whether all the rows that are still to come will stand below the first row.
   */
  readonly isFirstRowFinal?: boolean;
  readonly status?: Status;
  /** Why the input was refused. */
  readonly problem?: string;
}

/** The position of the first pinned row, which is also the number of rows that scroll. */
export function pinnedFrom({ length, pinned = [] }: View): number {
  return length - pinned.length;
}

export function rowAt(view: View | undefined, position: number): Row | undefined {
  return view?.pinned?.[position - pinnedFrom(view)] ?? view?.rows[position - view.from];
}

export function isCandidate({ source }: Ref): boolean {
  return source !== MORE;
}

export function isPartialAt(groups: readonly Group[], position: number): boolean {
  return groups.some(
    ({ isPartial, start, length }) => isPartial && position >= start && position < start + length,
  );
}

/** The counter's first number: how many listed matches there are up to this position. */
export function ordinalAt({ groups }: View, position: number): number {
  return groups
    .filter(({ isPartial, isHint }) => !isPartial && !isHint)
    .reduce(
      (sum, { start, listed, offerAt = Infinity }) =>
        sum + Math.max(0, Math.min(listed, position - start + Number(position < offerAt))),
      0,
    );
}

/** The serial of a prompt's first question. */
export const FIRST_SERIAL = 1;

/** The part of a question that decides which rows are listed. */
export type ListedFor = Pick<Question, "input" | "narrow" | "keyWasTyped" | "opened">;

/** A marked row. Which look-alikes it stands for depends on the question that it was listed for. */
export interface Mark extends Ref {
  readonly listedFor?: ListedFor;
}
