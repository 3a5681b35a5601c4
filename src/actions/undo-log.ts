/** What was removed through the prompt, and how to bring it back. Storage and effects are passed in. */

import * as v from "valibot";
import { reasonOf } from "../completion/outcome";
import type { Batch } from "./batch";

/** The record of one removed item, written before the removal and kept until it is restored. */
export interface UndoRecord<Item> {
  readonly id: string;
  /** The time of removal. Items that were removed together share it, and are undone together. */
  readonly time: number;
  readonly item: Item;
  /** How many attempts to restore the item have failed. */
  readonly failures?: number;
  /** True while the item is being restored. If still true later, the worker stopped midway. */
  readonly restoring?: boolean;
}

interface UndoStorage<Item> {
  read(): Promise<readonly UndoRecord<Item>[]>;
  update(
    change: (records: readonly UndoRecord<Item>[]) => readonly UndoRecord<Item>[],
  ): Promise<void>;
}

export interface Restorer<Item> {
  /** Whether the item exists: it was never removed, or a worker restored it and then stopped. */
  isRestored(record: UndoRecord<Item>): boolean;
  restore(record: UndoRecord<Item>): Promise<unknown>;
}

export interface Restored<Item> extends Batch<Item> {
  /** Whether the failed records now wait behind all other steps. */
  readonly postponed: boolean;
}

interface UndoLimits<Item> {
  /** Whether an item is kept only to be picked from a list, and is no step of undo. */
  readonly isNoStep?: (item: Item) => boolean;
  readonly maxSteps?: number;
  /** How long a record is kept, in milliseconds. */
  readonly maxAge?: number;
}

/** After this many tries a record lets earlier steps go first, or it could block them for good. */
const MAX_TRIES_IN_A_ROW = 2;

/** Orders records by which is to be undone first. */
export function byUndoOrder(a: UndoRecord<unknown>, b: UndoRecord<unknown>): number {
  const round = ({ failures = 0 }: UndoRecord<unknown>): number =>
    Math.floor(failures / MAX_TRIES_IN_A_ROW);
  return round(a) - round(b) || b.time - a.time;
}

/** The schema of a log that is kept on disk. */
export function recordsOf<Item>(
  item: v.GenericSchema<unknown, Item>,
): v.GenericSchema<unknown, UndoRecord<Item>[]> {
  const progress = { failures: v.optional(v.number()), restoring: v.optional(v.boolean()) };
  const record: v.GenericSchema = v.object({ id: v.string(), time: v.number(), item, ...progress });
  return v.array(record) as v.GenericSchema<unknown, UndoRecord<Item>[]>;
}

export class UndoLog<Item> {
  constructor(
    private readonly storage: UndoStorage<Item>,
    private readonly limits: UndoLimits<Item>,
    private readonly now: () => number = Date.now,
  ) {}

  /** All records, newest step first, and within a step in the order they were added. */
  async all(): Promise<readonly UndoRecord<Item>[]> {
    return this.withinLimits(await this.storage.read());
  }

  /** The records that undo would restore now. */
  async nextStep(): Promise<UndoRecord<Item>[]> {
    const { isNoStep } = this.limits;
    const all = (await this.all()).filter(({ item }) => !isNoStep?.(item)).sort(byUndoOrder);
    return all.filter((record) => byUndoOrder(record, all[0]) === 0);
  }

  /** Records items before their removal. On full storage it rejects, and loses no record. */
  async add(items: readonly Item[]): Promise<UndoRecord<Item>[]> {
    let added: UndoRecord<Item>[] = [];
    try {
      await this.storage.update((known) => {
        const time = Math.max(this.now(), (known[0]?.time ?? 0) + 1);
        added = items.map((item, n) => ({ id: `${time}-${n}`, time, item }));
        return this.withinLimits([...added, ...known]);
      });
    } catch (error) {
      throw new Error(
        `Nothing was removed, because it could not be kept for undo: ${reasonOf(error)}`,
      );
    }
    return added;
  }

  /** Replaces each record's item, as more becomes known of it. */
  amend(change: (record: UndoRecord<Item>) => Item): Promise<void> {
    return this.storage.update((known) =>
      known.map((record) => ({ ...record, item: change(record) })),
    );
  }

  /** Drops records whose items were not removed after all, or are not wanted back. */
  drop(records: readonly Pick<UndoRecord<Item>, "id">[]): Promise<void> {
    const ids = new Set(records.map(({ id }) => id));
    return this.keepOnly(({ id }) => !ids.has(id));
  }

  /** Drops the records that fail `keep` or are past the limits. */
  keepOnly(keep: (record: UndoRecord<Item>) => boolean = () => true): Promise<void> {
    return this.storage.update((known) => {
      const kept = this.withinLimits(known).filter(keep);
      return kept.length === known.length ? known : kept;
    });
  }

  /** Restores the records in the order given. Calls must not overlap. */
  async restore(
    records: readonly UndoRecord<Item>[],
    restorer: Restorer<Item>,
  ): Promise<Restored<Item>> {
    const ids = new Set(records.map(({ id }) => id));
    await this.storage.update((known) =>
      known.map((record) => (ids.has(record.id) ? { ...record, restoring: true } : record)),
    );
    const done: Item[] = [];
    const failed = new Map<string, { item: Item; reason: string; failures: number }>();
    for (const record of records) {
      const { id, item, failures = 0 } = record;
      if (restorer.isRestored(record)) continue;
      await restorer.restore(record).then(
        () => done.push(item),
        (error: unknown) =>
          failed.set(id, { item, reason: reasonOf(error), failures: failures + 1 }),
      );
    }
    await this.storage.update((known) =>
      known.flatMap((record) => {
        if (!ids.has(record.id)) return record;
        const { failures } = failed.get(record.id) ?? {};
        return failures ? { ...record, restoring: false, failures } : [];
      }),
    );
    const failures = [...failed.values()];
    return {
      done,
      failures,
      postponed: failures.some((one) => one.failures % MAX_TRIES_IN_A_ROW === 0),
    };
  }

  private withinLimits(records: readonly UndoRecord<Item>[]): UndoRecord<Item>[] {
    const { maxSteps = Infinity, maxAge = Infinity } = this.limits;
    const steps = [...new Set(records.map(({ time }) => time))];
    const oldest = Math.max(steps[maxSteps - 1] ?? -Infinity, this.now() - maxAge);
    return records.filter(({ time }) => time >= oldest);
  }
}
