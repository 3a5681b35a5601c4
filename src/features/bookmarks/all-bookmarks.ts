/** All bookmarks, searchable: from the cache or from the browser, and read again after any change. */

import { indexedTable, tableIndexedLater } from "../../match/index/late-index";
import type { Table } from "../../match/table";
import { browser } from "../../platform/browser";
import { CachedQuery } from "../../platform/cached-query";
import { report } from "../../platform/problems";
import { bookmarkCache } from "./cache";
import { type Bookmark, type BookmarkList, type ListedFolder, listBookmarks } from "./tree";

/** The browser lists fewer bookmarks than this about as fast as a cache is read. */
const MIN_CACHED = 500;

export interface AllBookmarks {
  readonly table: Table<Bookmark>;
  readonly urls: ReadonlySet<string>;
  readonly folders: readonly ListedFolder[];
}

function withTable({ bookmarks, folders }: BookmarkList, table: Table<Bookmark>): AllBookmarks {
  return { table, urls: new Set(bookmarks.map(({ url }) => url)), folders };
}

async function read(): Promise<AllBookmarks> {
  const cached = await bookmarkCache.load().catch(report("Could not read the bookmark cache."));
  if (cached) return withTable(cached.list, indexedTable(cached.list.bookmarks, cached.index));
  const save = bookmarkCache.beginSave();
  const list = await listBookmarks();
  const table = tableIndexedLater(list.bookmarks, (index) => {
    if (list.bookmarks.length >= MIN_CACHED)
      save({ list, index }).catch(report("Could not cache the bookmarks."));
  });
  return withTable(list, table);
}

class BookmarksQuery extends CachedQuery<AllBookmarks> {
  override invalidate(): void {
    bookmarkCache.drop().catch(report("Could not drop the bookmark cache."));
    super.invalidate();
  }
}

export const allBookmarks: CachedQuery<AllBookmarks> = new BookmarksQuery(read, () => []);

/** Listens for changes. Call it as the worker starts, so that a change wakes it and drops the cache. */
export function followBookmarks(): void {
  const { onCreated, onChanged, onMoved, onRemoved } = browser.bookmarks ?? {};
  for (const event of [onCreated, onChanged, onMoved, onRemoved])
    event?.addListener(() => allBookmarks.invalidate());
}
