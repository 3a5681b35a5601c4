/** Folders whose bookmarks another feature keeps for its own ends. They make no page “bookmarked”. */

import { report } from "../../platform/problems";
import type { BookmarkList, ListedFolder } from "./tree";

type FolderChoice = (folders: readonly ListedFolder[]) => Promise<readonly ListedFolder[]>;

const choices: FolderChoice[] = [];

/** Call it as the worker starts, before the bookmarks are read. */
export function setApart(choose: FolderChoice): void {
  choices.push(choose);
}

/** The URLs that have bookmarks only in such folders. */
export async function urlsSetApart({ bookmarks, folders }: BookmarkList): Promise<Set<string>> {
  const chosen = await Promise.all(choices.map((choose) => choose(folders))).catch(
    report("Could not tell which pages are bookmarked."),
  );
  const apart = new Set((chosen ?? []).flat().flatMap(({ from, to }) => bookmarks.slice(from, to)));
  const urls = new Set(Array.from(apart, ({ url }) => url));
  for (const bookmark of urls.size > 0 ? bookmarks : [])
    if (!apart.has(bookmark)) urls.delete(bookmark.url);
  return urls;
}
