/** Where rows and group headers lie in the list. The heights are also those of rows.css. */

import { type Group, pinnedFrom, type View } from "../completion/view";

export const ROW_HEIGHT = 30;
const HEADER_HEIGHT = 26;
export const LIST_ID = "candidates";

export function headerHeight({ headerless }: Group): number {
  return headerless ? 0 : HEADER_HEIGHT;
}

function heightOfHeaders(groups: readonly Group[]): number {
  return groups.reduce((sum, group) => sum + headerHeight(group), 0);
}

/** The height of all that scrolls, which a pinned row does not. */
export function heightOf(view: View): number {
  return heightOfHeaders(view.groups) + pinnedFrom(view) * ROW_HEIGHT;
}

export function topOfGroup({ groups }: View, number: number): number {
  return heightOfHeaders(groups.slice(0, number)) + groups[number].start * ROW_HEIGHT;
}

export function holds({ start, length }: Group, position: number): boolean {
  return position >= start && position < start + length;
}

export function topOfRow({ groups }: View, position: number): number {
  return heightOfHeaders(groups.filter(({ start }) => start <= position)) + position * ROW_HEIGHT;
}

export function positionAt(view: View, y: number): number {
  const headers = heightOfHeaders(view.groups.filter((_, number) => topOfGroup(view, number) <= y));
  return Math.max(0, Math.min(Math.floor((y - headers) / ROW_HEIGHT), view.length - 1));
}

/** The combined height of the prompt line, the footer and one header. */
const CHROME_HEIGHT = 104;
/** The least height of the list: room for a message, or for the first rows of the next key. */
const MIN_LIST_HEIGHT = 66;
/** The room under the last row. */
const LIST_PADDING = 6;
/** The toolbar popup's greatest height, and the room for the overlay's shadow. Both are also in popup.css. */
export const TOOLBAR_HEIGHT = 480;
export const OVERLAY_MARGIN = 14;

/** How many rows a prompt of this height has room for. */
export function pageRows(height: number): number {
  return Math.max(1, Math.floor((height - CHROME_HEIGHT) / ROW_HEIGHT));
}

/** The height in which the list would not scroll. */
export function neededHeight(view: View): number {
  const rows = heightOfHeaders(view.groups) + view.length * ROW_HEIGHT;
  return Math.max(MIN_LIST_HEIGHT, rows + LIST_PADDING);
}

export function rowId(position: number): string {
  return `row-${position}`;
}
