/**
 * Finds the spare copies among saved tabs, by the rules for open tabs. A saved set counts as a
 * window.
 */

import type { Table } from "../../match/table";
import { type Bookmark, copiesIn, type ListedFolder, rowsIn } from "../bookmarks";
import { duplicatesAmong } from "../tabs";
import { detailsOf } from "./details";
import { folderRefOf } from "./folders";
import { tabsIn } from "./saved-tab";

/**
 * Resolves to the spare copies among `table`'s rows, which are the tabs of `sets`. `folders` are
 * all bookmark folders.
 */
export async function spareTabsIn(
  table: Table<Bookmark>,
  sets: readonly ListedFolder[],
  folders: readonly ListedFolder[],
): Promise<Set<number>> {
  const repeated = new Set(copiesIn(table).flat());
  if (repeated.size === 0) return repeated;
  const setIds = new Set<string | undefined>(sets.map(({ id }) => id));
  const groups = folders.filter(({ parentId }) => setIds.has(parentId));
  const groupOf = new Map(groups.flatMap((group, n) => rowsIn(group).map((row) => [row, n])));
  const copies = await Promise.all(
    sets.map(async (set) => {
      const rows = rowsIn(set).filter((row) => repeated.has(row));
      if (rows.length === 0) return [];
      const folder = { title: "", children: rows.map((row) => table.item(row)) };
      return tabsIn(folder, await detailsOf(folderRefOf(set))).map(
        ({ url, pinned, container }, n) => ({
          row: rows[n],
          url,
          pinned,
          container,
          groupId: groupOf.get(rows[n]),
        }),
      );
    }),
  );
  const latestFirst = copies.flat().sort((a, b) => table.item(b.row).time - table.item(a.row).time);
  return new Set([...duplicatesAmong(latestFirst)].map(({ row }) => row));
}
