/**
 * Keeps the history index on disk, so that a new worker need not read the whole history again. Each
 * segment is a file, and a manifest in extension storage lists the files.
 */

import * as v from "valibot";
import { SEGMENT, type Segment } from "../../match/history/segment";
import { pack, unpack } from "../../match/index/packing";
import type { PageKey } from "../../match/page-key";
import { CacheFolder } from "../../platform/cache-folder";
import { Stored } from "../../platform/stored";

/** The version of the segments' layout, and of the flattening and weights in their word indexes. */
const VERSION = 11;
const folder = new CacheFolder("history", VERSION);

const MANIFEST = v.object({
  /** The names of the segments' files, in order. */
  keys: v.array(v.string()),
  /** Every visit before this time is in the segments. */
  watermark: v.number(),
  rows: v.number(),
  /**
   * Tombstones: the keys of pages that the browser has expired, but that the segments still hold.
   */
  expired: v.optional(v.array(v.number())),
});

interface Cached {
  readonly segments: readonly Segment[];
  readonly watermark: number;
  readonly expired: readonly PageKey[];
}

const manifest = new Stored<v.InferOutput<typeof MANIFEST> | null>({
  area: "local",
  key: "history-cache",
  isPreloaded: true,
  version: 1,
  schema: v.nullable(MANIFEST),
  empty: null,
});

const keysOfSaved = new WeakMap<Segment, string>();

/** The cache's watermark and size, or null if there is no cache. */
export function describeCache(): Promise<{ watermark: number; rows: number } | null> {
  return manifest.read();
}

/** Reads the cache. Resolves to undefined if the manifest or any segment is missing. */
export async function loadCache(): Promise<Cached | undefined> {
  const { keys, watermark = 0, expired = [] } = (await manifest.read()) ?? {};
  if (!keys) return undefined;
  const records = await folder.read(keys);
  const segments = (await Promise.all(records.map((one) => unpack(SEGMENT, one)))).filter(
    (one) => one !== undefined,
  );
  if (segments.length < keys.length) return undefined;
  for (const [n, segment] of segments.entries()) keysOfSaved.set(segment, keys[n]);
  return { segments, watermark, expired };
}

/** Writes the segments that are new, and deletes all others. */
export async function saveCache({ segments, watermark, expired }: Cached): Promise<void> {
  const keys = segments.map((segment) => keysOfSaved.get(segment) ?? crypto.randomUUID());
  try {
    await folder.keepOnly(keys, (n) => pack(segments[n]));
    for (const [n, segment] of segments.entries()) keysOfSaved.set(segment, keys[n]);
    await manifest.set({
      keys,
      watermark,
      rows: segments.reduce((sum, one) => sum + one.keys.length, 0),
      expired: [...expired],
    });
  } catch (error) {
    await clearCache();
    throw error;
  }
}

/** Marks the cache as stale. If the worker stops before the next save, the index is rebuilt. */
export function invalidateCache(): Promise<void> {
  // On a full disk the manifest cannot be written, so the segments go: that makes it stale too.
  return manifest.set(null).catch(() => folder.delete());
}

export async function clearCache(): Promise<void> {
  await invalidateCache();
  await folder.delete();
}

/** Moves the watermark back for a visit with an old date, as one synced from another device has. */
export function lowerWatermark(time: number): Promise<void> {
  return manifest.update((known) =>
    known && time < known.watermark ? { ...known, watermark: time } : known,
  );
}
