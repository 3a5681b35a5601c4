/**
 * One round of sync: take every later change, then write if sync lacks one of ours. A write that
 * the browser replaces with another device's is thus made again, merged, and the devices converge.
 */

import { isEqual } from "../json";
import { type Contents, type Documents, readDocuments, writeDocuments } from "./documents";
import { type Entry, isLater, merge, valuesOf } from "./entries";
import {
  type Copy,
  changesIn,
  changeTimeOf,
  digestOf,
  isScaled,
  isWrittenByLegacy,
  latestDigests,
  nextCopyTime,
  originOf,
} from "./legacy-copy";
import { toLegacy } from "./legacy-schema";
import type { SyncState } from "./state";

export interface Snapshot extends Documents {
  /** Whether some parts of a document are there, but not all. */
  readonly partial: boolean;
  /** Changes whenever any item does. */
  readonly hash: string;
}

export interface SyncStorage {
  read(): Promise<Snapshot>;
  write(documents: Required<Documents>): Promise<void>;
}

export interface Effects {
  readonly storage: SyncStorage;
  /** Keeps the state on this device. It is called only with a state that has changed. */
  save(state: SyncState): Promise<void>;
  now(): number;
  random(): number;
}

/** How long the rest of a write may take to arrive. It is less than the worker's 30 idle seconds. */
export const ARRIVAL_TIMEOUT_MS = 20_000;
const KEPT_DIGESTS = 200;

function withCopy(state: SyncState, copy: Copy): SyncState {
  return {
    ...state,
    entries: merge(state.entries, changesIn(copy, state.digests, state.entries)),
    digests: latestDigests([...state.digests, digestOf(copy)], KEPT_DIGESTS),
  };
}

/**
 * After "Clear everything" on release 0.1.0, its next copy starts from the defaults. Against a copy
 * from before, those defaults would look like changes.
 */
function afterClearing(state: SyncState, { copy, ledger, partial }: Snapshot): SyncState {
  const scaled = state.digests.filter(({ time }) => isScaled(time));
  const wasCleared = !ledger && !partial && (!copy || scaled.length > 0);
  if (!wasCleared) return state;
  const defaults = state.digests.length > 0 ? [digestOf({ time: 1, values: {} })] : [];
  return { ...state, digests: [...defaults, ...scaled], inherited: undefined };
}

function withRemote(state: SyncState, { copy, entries, digests }: Contents): SyncState {
  // The values on this device may include changes that never reached the copy in sync.
  const inherited = copy && copy.time === state.inherited?.time ? copy : state.inherited;
  let merged: SyncState = {
    entries: merge(state.entries, entries),
    digests: latestDigests([...state.digests, ...digests], KEPT_DIGESTS),
    pending: state.pending,
    inherited: digests.length === 0 ? inherited : undefined,
  };
  if (inherited) merged = withCopy(merged, inherited);
  if (!copy) return merged;
  const digest = digestOf(copy);
  return merged.digests.some((seen) => isEqual(seen, digest)) ? merged : withCopy(merged, copy);
}

/** Tells whether the items in sync are from different writes, as they are while one arrives. */
function isTorn({ copy, ledger, partial }: Snapshot): boolean {
  if (partial) return true;
  if (!copy) return ledger !== undefined;
  if (!isScaled(copy.time)) return false;
  if (!ledger) return true;
  return isWrittenByLegacy(copy.time)
    ? ledger.time < originOf(copy.time)
    : ledger.time !== copy.time;
}

/** Tells whether a device that read only `remote` would miss something that this one has. */
function isAheadOf({ entries, pending }: SyncState, remote: Contents): boolean {
  const { copy } = remote;
  // Sync is empty after "Clear everything" on another device, and only a change may fill it again.
  if (!copy) return pending;
  const later = Object.entries(entries).filter(([field, entry]) =>
    isLater(entry, remote.entries[field]),
  );
  if (!isWrittenByLegacy(copy.time)) return later.length > 0;
  // A needless answer to release 0.1.0 could replace its next write before any device had read it.
  const values = toLegacy(copy.values);
  const isInCopy = ([field, { time, value }]: [string, Entry]): boolean =>
    time <= changeTimeOf(copy.time) && isEqual(value, values[field]);
  return !later.every(isInCopy) || !isEqual(toLegacy(valuesOf(entries)), values);
}

/**
 * Runs one round. If it leaves `waiting` in the state, another is due after `ARRIVAL_TIMEOUT_MS`.
 * When the write fails it throws, having saved what it took from the other devices.
 */
export async function exchange(initial: SyncState, effects: Effects): Promise<void> {
  let state = initial;
  const save = async (next: SyncState): Promise<void> => {
    if (!isEqual(next, state)) await effects.save(next);
    state = next;
  };
  const snapshot = await effects.storage.read();
  const remote = readDocuments(snapshot);
  const now = effects.now();
  const torn = isTorn(snapshot);
  if (torn) {
    // Another device's write may still be arriving, and writing now would destroy it. If the items
    // are still mixed after the timeout, two writes have collided, and this device replaces them.
    const { hash } = snapshot;
    const since = state.waiting?.hash === hash ? Math.min(state.waiting.since, now) : now;
    if (now - since < ARRIVAL_TIMEOUT_MS) return save({ ...state, waiting: { hash, since } });
  }
  await save(withRemote(afterClearing(state, snapshot), remote));

  const { entries } = state;
  if (!(torn ? Object.keys(entries).length > 0 : isAheadOf(state, remote)))
    return save({ ...state, pending: false });
  const time = nextCopyTime(entries, state.digests, now, effects.random());
  const digest = digestOf({ time, values: valuesOf(entries) });
  const digests = latestDigests([...state.digests, digest], KEPT_DIGESTS);
  await effects.storage.write(writeDocuments(entries, digests, time));
  await save({ ...state, digests, pending: false });
}
