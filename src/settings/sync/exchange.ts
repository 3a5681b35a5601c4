/**
 * One round of sync: take the items that are later in `storage.sync`, then write the items that are
 * later on this device. The browser merges the devices' storage key by key. If it settles a
 * conflict in favour of the earlier change, the device with the later change writes that item
 * again.
 */

import * as v from "valibot";
import { isEqual, type JsonObject } from "../json";
import { DEVICE_ONLY } from "../schema";
import { readEarlierSync } from "./earlier-releases";
import {
  fieldOf,
  ITEM,
  isLater,
  isListEntry,
  isTombstone,
  latestOf,
  type SyncItem,
  type SyncItems,
} from "./items";

export const SYNC_STATE = v.object({
  /** All of this device's items, including those that are never sent or did not fit. */
  items: v.record(v.string(), ITEM),
  /** Whether items that sync lacks have yet to be written. */
  pending: v.boolean(),
});

export type SyncState = v.InferOutput<typeof SYNC_STATE>;

/** The part of `storage.sync` that is used. */
export interface SyncArea {
  get(): Promise<JsonObject>;
  set(items: Record<string, unknown>): Promise<void>;
  remove(keys: string[]): Promise<void>;
}

/** Releases up to 0.3.0 wrote version 1. A new setting or value needs no new version. */
const VERSION = 2;
const VERSIONED = v.object({ version: v.number() });
const SYNCED_ITEM = v.object({ version: v.literal(VERSION), ...ITEM.entries });

/** The quotas of `storage.sync`, which are the same in Chromium and Firefox. */
const QUOTA = { count: 512, bytes: 102_400 };
const MAX_ITEM_BYTES = 8192;
/**
 * New list entries stop short of the quota, so that a long list leaves room for the other settings.
 */
const LIST_QUOTA = { count: 450, bytes: 92_000 };
/**
 * This many of the newest tombstones lie outside `LIST_QUOTA`, and no new list entry evicts them.
 * Otherwise an entry that is waiting for room would evict a tombstone before another device saw it.
 */
const RESERVED_TOMBSTONES = 40;
/** The browsers differ a little in how they write numbers and count punctuation. */
const MARGIN_BYTES = 12;

function isSynced(key: string): boolean {
  return !DEVICE_ONLY.includes(fieldOf(key));
}

/**
 * The bytes that a value counts against the quota. Chromium writes three characters as `\uXXXX`.
 */
function sizeOf(key: string, value: unknown): number {
  const json = JSON.stringify(value).replace(/[<\u2028\u2029]/g, "\\uXXXX");
  return new TextEncoder().encode(key + json).length + MARGIN_BYTES;
}

/** Throws if an item has a newer version, so that nothing is written over that item. */
function itemsIn(stored: JsonObject): SyncItems {
  const items = Object.entries(stored).flatMap(([key, found]) => {
    if (v.is(VERSIONED, found) && found.version > VERSION)
      throw new Error("Another device has a newer Minibuffer.");
    return v.is(SYNCED_ITEM, found) && isSynced(key) ? [[key, v.parse(ITEM, found)]] : [];
  });
  return Object.fromEntries(items);
}

interface SyncPlan {
  readonly writes: Record<string, unknown>;
  /** The keys of the tombstones that make room for the writes. */
  readonly evictions: string[];
  /** The fields that have a change for which there is no room. */
  readonly overflowing: Set<string>;
}

/**
 * Chooses the changes that fit in the quotas beside what is `stored`. When sync is full, its oldest
 * tombstones make room. Every device keeps its own copy of an evicted tombstone, and writes the
 * tombstone again if a device that was long offline brings the removed entry back.
 */
function planWrites(
  changes: [string, SyncItem][],
  stored: JsonObject,
  remote: SyncItems,
): SyncPlan {
  const plan: SyncPlan = { writes: {}, evictions: [], overflowing: new Set() };
  const sizes = new Map(Object.entries(stored).map(([key, value]) => [key, sizeOf(key, value)]));
  const changing = new Set(changes.map(([key]) => key));
  const tombstones = Object.keys(remote)
    .filter((key) => isTombstone(remote[key]) && !changing.has(key))
    .sort((a, b) => remote[a].time - remote[b].time);
  let bytes = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  let count = sizes.size;

  const listQuotaWith = (reserved: readonly string[]): typeof QUOTA => ({
    count: LIST_QUOTA.count + reserved.length,
    bytes: reserved.reduce((sum, key) => sum + (sizes.get(key) ?? 0), LIST_QUOTA.bytes),
  });
  const rankOf = ([key, item]: [string, SyncItem]): number => {
    // Replacing an item takes no new slot, and a removal frees bytes, so these go first.
    if (sizes.has(key)) return isTombstone(item) ? 0 : 1;
    return isTombstone(item) ? 3 : 2;
  };
  const ranked = changes.toSorted((a, b) => rankOf(a) - rankOf(b) || b[1].time - a[1].time);
  for (const [key, item] of ranked) {
    const value = { version: VERSION, ...item };
    const size = sizeOf(key, value);
    let newBytes = bytes + size - (sizes.get(key) ?? 0);
    let newCount = sizes.has(key) ? count : count + 1;
    const isNewEntry = isListEntry(key) && !sizes.has(key);
    const evictable = isNewEntry ? tombstones.slice(0, -RESERVED_TOMBSTONES) : tombstones;
    const quota = isNewEntry ? listQuotaWith(tombstones.slice(-RESERVED_TOMBSTONES)) : QUOTA;
    const fits = (): boolean =>
      size <= MAX_ITEM_BYTES && newBytes <= quota.bytes && newCount <= quota.count;
    let evicted = 0;
    for (; !fits() && !isTombstone(item) && evicted < evictable.length; evicted++) {
      newBytes -= sizes.get(evictable[evicted]) ?? 0;
      newCount--;
    }
    if (fits()) {
      [bytes, count] = [newBytes, newCount];
      plan.writes[key] = value;
      plan.evictions.push(...tombstones.splice(0, evicted));
      sizes.set(key, size);
      if (isTombstone(item)) tombstones.push(key);
    } else if (sizes.has(key) || !isTombstone(item)) plan.overflowing.add(fieldOf(key));
  }
  for (const key of plan.evictions) delete plan.writes[key];
  return plan;
}

/**
 * Runs one round, and resolves to the fields that do not fit in sync. `save` stores a changed state
 * on this device. If a write fails the round throws, having saved what came from other devices.
 */
export async function exchange(
  state: SyncState,
  area: SyncArea,
  save: (state: SyncState) => Promise<void>,
): Promise<string[]> {
  const stored = await area.get();
  const remote = itemsIn(stored);
  const earlier = readEarlierSync(stored);
  const migrated = Object.entries(earlier.items).filter(([key]) => isSynced(key));
  const items = latestOf(latestOf(state.items, remote), Object.fromEntries(migrated));
  const hasReceived = !isEqual(items, state.items);
  // "Clear everything" on another device empties sync, and only a change may fill sync again.
  const pending = state.pending || hasReceived || earlier.keys.length > 0;
  if (hasReceived || pending !== state.pending) await save({ items, pending });

  const changes = Object.entries(items).filter(
    ([key, item]) => isSynced(key) && (pending || key in remote) && isLater(item, remote[key]),
  );
  const kept = Object.entries(stored).filter(([key]) => !earlier.keys.includes(key));
  const { writes, evictions, overflowing } = planWrites(changes, Object.fromEntries(kept), remote);
  const obsolete = [...earlier.keys, ...evictions];
  if (obsolete.length > 0) await area.remove(obsolete);
  // Sync allows 120 writes a minute. A call counts as a single write, however many items it has.
  if (Object.keys(writes).length > 0) await area.set(writes);
  if (pending && overflowing.size === 0) await save({ items, pending: false });
  return [...overflowing];
}
