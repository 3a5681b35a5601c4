/** Formats times, counts and keys for annotations and messages. */

import { once } from "../match/work";
import type { Cell } from "./category";

export type Noun = readonly [one: string, many: string];

const MINUTE = 60_000;
const UNITS: readonly (readonly [Intl.RelativeTimeFormatUnit, length: number, upTo: number])[] = [
  ["minute", MINUTE, 60],
  ["hour", 60 * MINUTE, 24],
  ["day", 24 * 60 * MINUTE, 100],
];

/**
 * Creating a format takes milliseconds, so it is put off until first use and does not delay a
 * waking worker.
 */
const relative = once(() => new Intl.RelativeTimeFormat("en", { style: "narrow" }));
const monthAndYear = once(() => new Intl.DateTimeFormat("en", { month: "short", year: "numeric" }));

export function ago(time: number, now: number = Date.now()): string {
  const age = now - time;
  if (age < MINUTE) return "just now";
  for (const [unit, length, upTo] of UNITS) {
    if (age < length * upTo) return relative().format(-Math.floor(age / length), unit);
  }
  return monthAndYear().format(time);
}

/** Returns a text with every word that `ago` can write. */
export const timeWords: () => string = once(() => {
  const ages = [0, ...UNITS.flatMap(([, length]) => [length, 2 * length])];
  const months = Array.from({ length: 12 }, (_, month) => new Date(2000, month, 15).getTime());
  return [...ages.map((age) => ago(0, age)), ...months.map((time) => ago(time))].join(" ");
});

export function timeCell(time: number | undefined): Cell {
  return { kind: "time", text: time ? ago(time) : "" };
}

export function count(n: number, [one, many]: Noun): string {
  return `${n < 1000 ? n : n.toLocaleString("en")} ${n === 1 ? one : many}`;
}

/** A narrowing key as it is shown. */
export function keyLabel(key: string): string {
  return key === " " ? "Space" : key;
}

const MAX_QUOTED = 40;

export function quoted({ title, url }: { readonly title: string; readonly url?: string }): string {
  const text = title || url || "";
  return `“${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED - 1).replace(/\p{Cs}$/u, "")}…` : text}”`;
}

export const PAGES: Noun = ["page", "pages"];
export const TABS: Noun = ["tab", "tabs"];
export const BOOKMARKS: Noun = ["bookmark", "bookmarks"];

export const URLS: Noun = ["URL", "URLs"];

/** The sentence that tells how to undo a step. The prompt's footer draws it as a button. */
export function undoHint(key: string): string {
  return `${key} undoes it.`;
}
