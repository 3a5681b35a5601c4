/**
 * The settings as a set of items, each of which syncs alone. Changes that two devices make to
 * different items never conflict. Of two changes to one item, the later change wins.
 *
 * | Key               | Value                                                            |
 * | ----------------- | ---------------------------------------------------------------- |
 * | `theme`           | A field that has a single value                                  |
 * | `sources/tabs`    | One entry of a field that is an object                           |
 * | `exclusions/HASH` | One entry of a list                                              |
 * | `exclusions`      | The order of that list, as the hashes of its entries             |
 *
 * A setting without an item has its default.
 */

import * as v from "valibot";
import { canonical, entryKeyOf, hashOf, isEqual, isObject, type JsonObject } from "../json";
import { DEFAULTS, FIELDS, type Settings } from "../schema";

export const ITEM = v.object({
  /** When the item was changed, in milliseconds since 1970. */
  time: v.number(),
  /**
   * An item without a value is a tombstone: it stops other devices from restoring a removed entry.
   */
  value: v.optional(v.unknown()),
});

export type SyncItem = v.InferOutput<typeof ITEM>;
export type SyncItems = Readonly<Record<string, SyncItem>>;

export function fieldOf(key: string): string {
  return key.split("/", 1)[0];
}

export function isTombstone({ value }: SyncItem): boolean {
  return value === undefined;
}

/** Equal times are decided by the values, so that every device picks the same winner. */
export function isLater(item: SyncItem, other: SyncItem | undefined): boolean {
  if (!other) return true;
  if (item.time !== other.time) return item.time > other.time;
  return canonical(item.value) > canonical(other.value);
}

/** Returns the later item for each key. */
export function latestOf(ours: SyncItems, theirs: SyncItems): SyncItems {
  const later = Object.entries(theirs).filter(([key, item]) => isLater(item, ours[key]));
  return { ...ours, ...Object.fromEntries(later) };
}

/**
 * A list that has entries by default, such as the chain of styles, is one choice and so one item.
 */
function shapeOf(field: string): "list" | "object" | "single" {
  const byDefault = DEFAULTS[field as keyof Settings];
  if (Array.isArray(byDefault) && byDefault.length === 0) return "list";
  return isObject(byDefault) ? "object" : "single";
}

export function isListEntry(key: string): boolean {
  return key.includes("/") && shapeOf(fieldOf(key)) === "list";
}

/** A hash keeps the key short, and keeps the name of a removed site out of its tombstone. */
function idOf(entry: unknown): string {
  return hashOf(entryKeyOf(entry));
}

/** Splits a field's value into the values of its items, by key. The order of a list is left out. */
function split(field: string, value: unknown): JsonObject {
  const shape = shapeOf(field);
  if (shape === "single") return { [field]: value };
  const entries = Array.isArray(value)
    ? value.map((entry) => [idOf(entry), entry])
    : Object.entries(isObject(value) ? value : {});
  return Object.fromEntries(entries.map(([id, entry]) => [`${field}/${id}`, entry]));
}

/**
 * Returns a field's entries as ids and values, in the stored order. Entries not in it follow,
 * oldest first.
 */
function entriesOf(field: string, items: SyncItems): [id: string, value: unknown][] {
  const prefix = `${field}/`;
  const order = items[field]?.value;
  const places = new Map(Array.isArray(order) ? order.map((id, at) => [id, at]) : []);
  const placeOf = (id: string): number => places.get(id) ?? places.size;
  return Object.entries(items)
    .filter(([key, item]) => key.startsWith(prefix) && !isTombstone(item))
    .map(([key, item]) => ({ id: key.slice(prefix.length), ...item }))
    .sort((a, b) => placeOf(a.id) - placeOf(b.id) || a.time - b.time || (a.id < b.id ? -1 : 1))
    .map(({ id, value }) => [id, value]);
}

/**
 * Joins a field's items. Items that are not valid, such as a theme of a later release, are skipped.
 */
function join(field: string, items: SyncItems): v.SafeParseResult<v.GenericSchema> {
  const shape = shapeOf(field);
  if (shape === "single") return v.safeParse(FIELDS[field], items[field]?.value);
  const parse = (entries: [string, unknown][]): v.SafeParseResult<v.GenericSchema> =>
    v.safeParse(
      FIELDS[field],
      shape === "list" ? entries.map(([, value]) => value) : Object.fromEntries(entries),
    );
  const entries = entriesOf(field, items);
  const whole = parse(entries);
  return whole.success ? whole : parse(entries.filter((entry) => parse([entry]).success));
}

export function settingsOf(items: SyncItems): Settings {
  const fields = Object.entries(DEFAULTS).map(([field, byDefault]) => {
    const { success, output } = join(field, items);
    return [field, success ? output : byDefault];
  });
  return Object.fromEntries(fields);
}

/**
 * The item that replaces `previous`. It must be the later one, even if this device's clock is slow.
 */
function nextItem(previous: SyncItem | undefined, value: unknown, now: number): SyncItem {
  const time = Math.max(now, (previous?.time ?? -Infinity) + 1);
  return value === undefined ? { time } : { time, value };
}

/** Makes the stored order of a list that of `entries`, which `items` must already have. */
function withOrder(
  items: SyncItems,
  field: string,
  entries: unknown[],
  isNew: boolean,
  now: number,
): SyncItems {
  const wanted = new Set(entries.map(idOf));
  const isWanted = (id: string): boolean => wanted.has(id);
  const actual = entriesOf(field, items).map(([id]) => id);
  const order: SyncItem | undefined = items[field];
  if ((isNew && wanted.size > 1) || !isEqual(actual.filter(isWanted), [...wanted]))
    return { ...items, [field]: nextItem(order, [...wanted], now) };
  // Appending or removing an entry must not beat another device's reordering. So an appended entry
  // is not added to the order, and a removed one is dropped from it with the earliest possible
  // time.
  if (!Array.isArray(order?.value) || order.value.every(isWanted)) return items;
  return { ...items, [field]: nextItem(order, order.value.filter(isWanted), -Infinity) };
}

/**
 * Records the change of some fields from `before` to `after`. Only the items that differ are
 * touched.
 */
export function withChanges(
  items: SyncItems,
  before: JsonObject,
  after: JsonObject,
  now: number,
): SyncItems {
  let result = items;
  for (const [field, value] of Object.entries(after)) {
    const [old, next] = [split(field, before[field]), split(field, value)];
    const changes = Object.keys({ ...old, ...next })
      .filter((key) => !isEqual(old[key], next[key]))
      .map((key) => [key, nextItem(items[key], next[key], now)]);
    result = { ...result, ...Object.fromEntries(changes) };
    if (shapeOf(field) === "list" && Array.isArray(value))
      result = withOrder(result, field, value, isEqual(old, {}), now);
  }
  return result;
}
