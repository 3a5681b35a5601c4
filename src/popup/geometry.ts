/** Where rows and group headers lie in the list. The heights are also those of rows.css. */

import type { Surface } from "../completion/context";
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

// `pageRows` and `titleRoom` use the window's size: measuring an element would force a layout on
// every key.

/** The combined height of the prompt line, the footer and one header. */
const CHROME_HEIGHT = 104;
const PANE_WIDTH = 252;
const TITLE_SHARE = 0.52;
const CHARACTER_WIDTH = 6.6;

export interface Size {
  readonly width: number;
  readonly height: number;
}

export function pageRows(height = window.innerHeight): number {
  return Math.max(1, Math.floor((height - CHROME_HEIGHT) / ROW_HEIGHT));
}

/** About how many characters of a title there is always room for. */
export function titleRoom(width: number, surface: Surface): number {
  const pane = surface === "floating" ? 0 : PANE_WIDTH;
  return Math.max(24, Math.floor(((width - pane) * TITLE_SHARE) / CHARACTER_WIDTH));
}

export function rowId(position: number): string {
  return `row-${position}`;
}
