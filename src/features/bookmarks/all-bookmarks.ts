/** The searchable table of all bookmarks, which is read again after any change. */

import { tableIndexedLater } from "../../match/index/late-index";
import { ABSENT, type Table } from "../../match/table";
import { browser } from "../../platform/browser";
import { CachedQuery } from "../../platform/cached-query";
import { report } from "../../platform/problems";
import { spareRowsIn, withDuplicates } from "./duplicates";
import { claims } from "./set-apart";
import { type Bookmark, type BookmarkList, type ListedFolder, listBookmarks, rowsIn } from "./tree";

export interface AllBookmarks {
  readonly table: Table<Bookmark>;
  readonly urls: ReadonlySet<string>;
  /**
   * The table and the URLs without the bookmarks in folders that are set apart, such as saved tabs.
   * This table flags the duplicates.
   */
  readonly ordinary: { readonly table: Table<Bookmark>; readonly urls: ReadonlySet<string> };
  readonly folders: readonly ListedFolder[];
}

/** Resolves to the table rows of the bookmarks that are set apart. */
async function rowsSetApart(folders: readonly ListedFolder[]): Promise<number[]> {
  const chosen = await Promise.all(claims.map((claim) => claim.choose(folders))).catch(
    report("Could not tell which bookmarks are saved tabs."),
  );
  return (chosen ?? []).flat().flatMap(rowsIn);
}

async function withTable(list: BookmarkList, table: Table<Bookmark>): Promise<AllBookmarks> {
  const { bookmarks, folders } = list;
  const urls = new Set(bookmarks.map(({ url }) => url));
  const apart = await rowsSetApart(folders);
  if (apart.length === 0)
    return { table, urls, ordinary: { table: withDuplicates(table, spareRowsIn), urls }, folders };
  const priors = table.priors.slice();
  for (const row of apart) priors[row] = ABSENT;
  const ordinaryUrls = new Set(
    bookmarks.flatMap(({ url }, row) => (priors[row] === ABSENT ? [] : url)),
  );
  const ordinary = withDuplicates({ ...table, priors }, spareRowsIn);
  return { table, urls, ordinary: { table: ordinary, urls: ordinaryUrls }, folders };
}

async function read(): Promise<AllBookmarks> {
  const list = await listBookmarks();
  return withTable(list, tableIndexedLater(list.bookmarks));
}

export const allBookmarks: CachedQuery<AllBookmarks> = new CachedQuery(read, () => []);

/** Whether a page had an ordinary bookmark when the bookmarks were last read. */
export function isBookmarked(url: string): boolean {
  return allBookmarks.latest?.ordinary.urls.has(url) === true;
}

/** Listens for changes of the bookmarks. Call this as the worker starts. */
export function followBookmarks(): void {
  const { onCreated, onChanged, onMoved, onRemoved } = browser.bookmarks ?? {};
  for (const event of [onCreated, onChanged, onMoved, onRemoved])
    event?.addListener(() => allBookmarks.invalidate());
}
