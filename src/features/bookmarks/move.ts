/** Moves bookmarks to another folder, and back. */

import { attemptEach, outcomeOf } from "../../actions/batch";
import { inIndexOrder, MAX_UNDO_STEPS, outcomeOfUndo } from "../../actions/undo";
import { UndoLog, type UndoRecord } from "../../actions/undo-log";
import { BOOKMARKS, count } from "../../completion/format";
import { type Outcome, stay } from "../../completion/outcome";
import { browser } from "../../platform/browser";
import { ignoreMissing } from "../../platform/problems";
import { Stored } from "../../platform/stored";
import { allBookmarks } from "./all-bookmarks";
import { type Destination, folderOf, OldFolders, type PlacedBookmark, placesOf } from "./places";
import type { Bookmark } from "./tree";

/** A bookmark as it was before the move, with the folders that were made for the move. */
type MovedBookmark = PlacedBookmark & Pick<Destination, "made">;

const stored = new Stored<readonly UndoRecord<MovedBookmark>[]>({
  area: "session",
  key: "moved-bookmarks",
  empty: [],
});

export const movedBookmarks = new UndoLog<MovedBookmark>(stored, { maxSteps: MAX_UNDO_STEPS });

/** Adds the bookmarks to the end of the folder, in the order that they have in the tree. */
export async function moveBookmarks(
  targets: readonly Bookmark[],
  { folderId, made }: Destination,
): Promise<Outcome> {
  const { table } = await allBookmarks.get();
  const positions = new Map(table.items?.map(({ id }, n) => [id, n]));
  const places = await placesOf(targets);
  const staying = new Set(places.flatMap(({ id, parentId }) => (parentId === folderId ? id : [])));
  const moving = targets
    .filter(({ id }) => !staying.has(id))
    .sort((a, b) => (positions.get(a.id) ?? 0) - (positions.get(b.id) ?? 0));
  if (moving.length === 0) return stay("That is already in this folder.");
  const records = await movedBookmarks.add(
    places.filter(({ id }) => !staying.has(id)).map((place) => ({ ...place, made })),
  );
  const batch = await attemptEach(moving, ({ id }) =>
    browser.bookmarks.move(id, { parentId: folderId }),
  );
  const failed = new Set(batch.failures.map(({ item }) => item.id));
  await movedBookmarks.drop(records.filter(({ item }) => failed.has(item.id)));
  allBookmarks.invalidate();
  return outcomeOf(batch, { success: (n) => `Moved ${count(n, BOOKMARKS)}.`, undoable: true });
}

/** A bookmark that was deleted and restored has a new id, by which its earlier moves are undone. */
export function followNewId({ id, url }: PlacedBookmark, newId: string): Promise<void> {
  const isSame = ({ item }: UndoRecord<MovedBookmark>): boolean =>
    item.id === id && item.url === url;
  return stored.update((known) =>
    known.some(isSame)
      ? known.map((one) => (isSame(one) ? { ...one, item: { ...one.item, id: newId } } : one))
      : known,
  );
}

async function removeIfEmpty(folderId: string): Promise<void> {
  const children = await browser.bookmarks.getChildren(folderId).catch(ignoreMissing);
  if (children?.length === 0) await browser.bookmarks.remove(folderId);
}

export async function undoMove(records: readonly UndoRecord<MovedBookmark>[]): Promise<Outcome> {
  allBookmarks.invalidate();
  const { folders } = await allBookmarks.get();
  const oldFolders = new OldFolders(folders);
  const places = await placesOf(records.map(({ item }) => item));
  const parents = new Map(places.map(({ id, parentId }) => [id, parentId]));
  const restored = await movedBookmarks.restore(inIndexOrder(records), {
    isRestored: ({ item }) =>
      parents.has(item.id) && parents.get(item.id) === folderOf(item, folders)?.id,
    async restore({ item }) {
      if (!parents.has(item.id)) throw new Error("It has been deleted.");
      await oldFolders.putBack(item, item.index, (place) => browser.bookmarks.move(item.id, place));
    },
  });
  for (const id of records[0].item.made.toReversed()) await removeIfEmpty(id);
  allBookmarks.invalidate();
  return oldFolders.explain(
    outcomeOfUndo(restored, { success: (n) => `Moved back ${count(n, BOOKMARKS)}.` }),
  );
}
