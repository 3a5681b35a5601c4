/** The undo log of the bookmarks that were deleted through the prompt. It is kept on disk. */

import * as v from "valibot";
import { recordsOf, UndoLog, type UndoRecord } from "../../actions/undo-log";
import { DAY } from "../../match/weights";
import { Stored } from "../../platform/stored";
import { allBookmarks } from "./all-bookmarks";
import { folderOf, PLACED_BOOKMARK, type PlacedBookmark, placesOf } from "./places";
import { slotAt, withoutGaps } from "./slots";
import type { Folder } from "./tree";

const DELETED_BOOKMARK = v.object({
  ...PLACED_BOOKMARK.entries,
  /**
   * The bookmark's slot (see slots.ts). A record of an earlier release has none, and goes back to
   * its `index`.
   */
  slot: v.optional(v.number()),
  /** Whether it went with no command of the user's, so that undo must pass it over. */
  isUnasked: v.optional(v.boolean()),
});

export type DeletedBookmark = v.InferOutput<typeof DELETED_BOOKMARK>;

export type DeletedRecord = UndoRecord<DeletedBookmark>;

export const DAYS_KEPT = 30;

const stored = new Stored<readonly DeletedRecord[]>({
  area: "local",
  key: "deleted-bookmarks",
  version: 1,
  schema: recordsOf(DELETED_BOOKMARK),
  empty: [],
});

export const deletedBookmarks = new UndoLog<DeletedBookmark>(stored, {
  maxAge: DAYS_KEPT * DAY,
  isNoStep: ({ isUnasked }) => isUnasked === true,
});

function slotsOf(records: readonly DeletedRecord[] = []): number[] {
  return records.flatMap(({ item }) => item.slot ?? []);
}

/** The slots of the bookmarks that are missing from each folder. */
export class Gaps {
  private readonly byFolder: Map<string, DeletedRecord[]>;

  constructor(
    records: readonly DeletedRecord[],
    private readonly folders: readonly Folder[],
  ) {
    this.byFolder = Map.groupBy(records, ({ item }) => this.keyOf(item));
  }

  beside(item: PlacedBookmark): number[] {
    return slotsOf(this.byFolder.get(this.keyOf(item)));
  }

  /** Notes that the record's bookmark is back. */
  fill({ id, item }: DeletedRecord): void {
    const key = this.keyOf(item);
    this.byFolder.set(key, this.byFolder.get(key)?.filter((one) => one.id !== id) ?? []);
  }

  private keyOf(item: PlacedBookmark): string {
    return folderOf(item, this.folders)?.id ?? JSON.stringify(item.path);
  }
}

/** Drops records for good, and moves up the slots behind theirs. */
export function purge(isUnwanted: (record: DeletedRecord) => boolean): Promise<void> {
  return stored.update((known) => {
    const dropped = Map.groupBy(known.filter(isUnwanted), ({ item }) => item.parentId);
    if (dropped.size === 0) return known;
    return known
      .filter((record) => !isUnwanted(record))
      .map((record) => {
        const { item } = record;
        if (item.slot === undefined) return record;
        const slot = withoutGaps(item.slot, slotsOf(dropped.get(item.parentId)));
        return { ...record, item: { ...item, slot } };
      });
  });
}

/**
 * Purges expired records. Call it before using the log, which would drop them and leave their gaps
 * open.
 */
export function purgeExpired(): Promise<void> {
  const oldest = Date.now() - DAYS_KEPT * DAY;
  return purge(({ time }) => time < oldest);
}

/** Records bookmarks that are about to be deleted. */
export async function logDeletion(
  targets: readonly Pick<PlacedBookmark, "id">[],
  how: Pick<DeletedBookmark, "isUnasked"> = {},
): Promise<DeletedRecord[]> {
  await purgeExpired();
  const gaps = new Gaps(await deletedBookmarks.all(), (await allBookmarks.get()).folders);
  return deletedBookmarks.add(
    (await placesOf(targets)).map((place) => ({
      ...place,
      ...how,
      slot: slotAt(place.index, gaps.beside(place)),
    })),
  );
}
