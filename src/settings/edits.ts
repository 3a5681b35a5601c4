/**
 * The three-way merge behind an edit on the settings page, an import, and the undoing of an import.
 */

import { entryKeyOf, isEqual, isObject } from "./json";
import type { Settings } from "./schema";

/** Merges lists entry by entry. The order is the winner's if the winner reordered the list. */
function mergeLists(
  base: unknown[],
  other: unknown[],
  winner: unknown[],
  depth: number,
): unknown[] {
  const [inBase, inOther, inWinner] = [base, other, winner].map(
    (entries) => new Map(entries.map((entry) => [entryKeyOf(entry), entry])),
  );
  const sharedIds = (a: Map<string, unknown>, b: Map<string, unknown>): string[] =>
    [...a.keys()].filter((id) => b.has(id));
  const isReordered = !isEqual(sharedIds(inBase, inWinner), sharedIds(inWinner, inBase));
  const order = [...(isReordered ? inWinner : inOther).keys()];
  const rest = [...(isReordered ? inOther : inWinner).keys()];
  // An entry that only the second list has goes after the entry that precedes it there.
  for (const [at, id] of rest.entries())
    if (!order.includes(id)) order.splice(order.indexOf(rest[at - 1]) + 1, 0, id);
  return order
    .map((id) => mergeValues(inBase.get(id), inOther.get(id), inWinner.get(id), depth - 1))
    .filter((entry) => entry !== undefined);
}

/** Undefined stands for a value that is absent. */
function mergeValues(base: unknown, other: unknown, winner: unknown, depth: number): unknown {
  if (isEqual(base, winner)) return other;
  if (depth === 0 || isEqual(base, other) || isEqual(winner, other)) return winner;
  if (Array.isArray(base) && Array.isArray(other) && Array.isArray(winner))
    return mergeLists(base, other, winner, depth);
  if (!isObject(other) || !isObject(winner)) return winner;
  const inBase = isObject(base) ? base : {};
  return Object.fromEntries(
    Object.keys({ ...other, ...winner })
      .map((key) => [key, mergeValues(inBase[key], other[key], winner[key], depth - 1)])
      .filter(([, value]) => value !== undefined),
  );
}

/**
 * Combines the changes that two versions made to `base`. Where both changed the same value,
 * `winner` decides. Values that lie `depth` levels down are taken whole from one version.
 */
export function merge<T>(base: T, other: T, winner: T, depth = Infinity): T {
  return mergeValues(base, other, winner, depth) as T;
}

/**
 * An edit on the settings page. It may reach the worker after something else has changed the
 * settings.
 */
export interface Edit {
  /** The edited fields, as the user saw them before the edit. */
  readonly seen: Partial<Settings>;
  readonly edited: Partial<Settings>;
}

/** Returns the edited fields of `current`, with only the user's changes applied to them. */
export function patchOf(current: Settings, { seen, edited }: Edit): Partial<Settings> {
  const fields = Object.keys(edited) as (keyof Settings)[];
  return Object.fromEntries(
    fields.map((field) => [field, merge(seen[field], current[field], edited[field])]),
  );
}
