/** Puts deleted bookmarks back in their folders and places. */

import { inIndexOrder, outcomeOfUndo } from "../../actions/undo";
import { BOOKMARKS, count } from "../../completion/format";
import type { Outcome } from "../../completion/outcome";
import { browser } from "../../platform/browser";
import { report } from "../../platform/problems";
import { allBookmarks } from "./all-bookmarks";
import { type DeletedRecord, deletedBookmarks, Gaps, purgeExpired } from "./deleted-log";
import { followNewId } from "./move";
import { OldFolders } from "./places";
import { withoutGaps } from "./slots";
import type { Bookmark } from "./tree";

/** The records whose bookmarks exist: they were never removed, or a worker stopped after restoring them. */
function alreadyBack(
  records: readonly DeletedRecord[],
  bookmarks: readonly Bookmark[],
): Set<string> {
  const unclaimed: Map<string, Bookmark[]> = Map.groupBy(bookmarks, ({ url }) => url);
  const found = records.filter(({ item: { id, url, title }, time, restoring }) => {
    const alike = unclaimed.get(url) ?? [];
    const at = alike.findIndex(
      (one) => one.title === title && (one.id === id || (restoring && one.time >= time)),
    );
    return at >= 0 && alike.splice(at, 1).length > 0;
  });
  return new Set(found.map(({ id }) => id));
}

export async function undoDeletion(chosen: readonly Pick<DeletedRecord, "id">[]): Promise<Outcome> {
  await purgeExpired();
  allBookmarks.invalidate();
  const [{ table, folders }, all] = await Promise.all([allBookmarks.get(), deletedBookmarks.all()]);
  const ids = new Set(chosen.map(({ id }) => id));
  const records = inIndexOrder(all.filter(({ id }) => ids.has(id)));
  const back = alreadyBack(records, table.items ?? []);
  const missing = all.filter(({ id }) => !back.has(id));
  const gaps = new Gaps(missing, folders);
  const oldFolders = new OldFolders(folders);
  const restored = await deletedBookmarks.restore(records, {
    isRestored: ({ id }) => back.has(id),
    async restore(record) {
      const { item } = record;
      const { title, url, slot } = item;
      const index = slot === undefined ? item.index : withoutGaps(slot, gaps.beside(item));
      const { id } = await oldFolders.putBack(item, index, (place) =>
        browser.bookmarks.create({ title, url, ...place }),
      );
      gaps.fill(record);
      await followNewId(item, id).catch(report("Could not keep the bookmark’s move for undo."));
    },
  });
  allBookmarks.invalidate();
  return oldFolders.explain(
    outcomeOfUndo(restored, { success: (n) => `Restored ${count(n, BOOKMARKS)}.` }),
  );
}
