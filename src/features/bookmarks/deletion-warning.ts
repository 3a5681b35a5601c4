/**
 * Decides whether a deletion of bookmarks and folders asks first. This module calls no browser API.
 */

import { range } from "es-toolkit";
import { listOf, type Named, sentences } from "../../actions/batch";
import type { Warning } from "../../completion/category";
import { count, type Noun, quoted } from "../../completion/format";
import { canonicalUrl } from "../../match/pages/identity";
import { ABSENT } from "../../match/table";
import type { AllBookmarks } from "./all-bookmarks";
import type { Bookmark } from "./tree";
import { FOLDERS, MANY_BOOKMARKS } from "./wording";

/** The row of a bookmark, or without a `url`, of a folder. */
export type Deletable = Named & Pick<Bookmark, "id" | "duplicate">;

/**
 * Names what a deletion takes: `3 bookmarks`, `“Work” with 12 bookmarks` or `2 folders and 30
 * bookmarks`. `size` counts the bookmarks at any depth.
 */
export function extentOf(targets: readonly Named[], size: number, noun: Noun): string {
  const folders = targets.filter(({ url }) => !url).length;
  if (folders === 0) return count(size, noun);
  const [named, joint] =
    targets.length === 1 ? [quoted(targets[0]), "with"] : [count(folders, FOLDERS), "and"];
  return size === 0 ? named : `${named} ${joint} ${count(size, noun)}`;
}

function isSetApart({ ordinary }: AllBookmarks, row: number): boolean {
  return ordinary.table.priors[row] === ABSENT;
}

/** The flagged duplicates of which no copy would be left. A saved tab is no copy of a bookmark. */
function lastCopies(
  targets: readonly Deletable[],
  rows: ReadonlySet<number>,
  all: AllBookmarks,
): Deletable[] {
  const { item, rowOfId, priors } = all.table;
  const pageAt = (row: number): string => `${isSetApart(all, row)} ${canonicalUrl(item(row).url)}`;
  const flagged = targets.filter(({ id, duplicate }) => duplicate && rowOfId(id) >= 0);
  const lost = new Map(flagged.map((one) => [pageAt(rowOfId(one.id)), one]));
  for (let row = 0; lost.size > 0 && row < priors.length; row++)
    if (!rows.has(row)) lost.delete(pageAt(row));
  return [...lost.values()];
}

/**
 * Asks before a large deletion, and before one that takes more than the user may think: bookmarks
 * that only a marked folder brings along, saved tabs inside a folder, or every copy of a duplicate.
 * `note` says how long the trash keeps them.
 */
export function deletionWarning(
  targets: readonly Deletable[],
  all: AllBookmarks,
  noun: Noun,
  note: string,
): Warning | undefined {
  const ids = new Set(targets.map(({ id }) => id));
  const own = new Set([...ids].map(all.table.rowOfId).filter((row) => row >= 0));
  const folders = all.folders.filter(({ id }) => ids.has(id));
  const inside = new Set(folders.flatMap(({ from, to }) => range(from, to)));
  const rows = new Set([...own, ...inside]);
  const unmarked = targets.length > 1 ? rows.size - own.size : 0;
  const saved = [...inside].filter((row) => isSetApart(all, row)).length;
  const lost = lastCopies(targets, rows, all);
  const surprises = sentences(
    unmarked > 0 && `That includes ${count(unmarked, noun)} that you did not mark.`,
    saved > 0 && `${count(saved, ["saved tab", "saved tabs"])} would go too.`,
    lost.length > 0 && `No copy of ${listOf(lost)} would be left.`,
  );
  if (!surprises && Math.max(rows.size, targets.length) <= MANY_BOOKMARKS) return undefined;
  return {
    question: `Delete ${extentOf(targets, rows.size, noun)}`,
    consequence: sentences(surprises, `${note}.`),
  };
}
