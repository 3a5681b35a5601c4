/** Where a bookmark is, and how to get it back there. */

import * as v from "valibot";
import type { Outcome } from "../../completion/outcome";
import { browser } from "../../platform/browser";
import { ignoreMissing } from "../../platform/problems";
import { allBookmarks } from "./all-bookmarks";
import { deepestAlong, joinPath } from "./folder-paths";
import type { Bookmark, Folder } from "./tree";

export const PLACED_BOOKMARK = v.object({
  id: v.string(),
  url: v.string(),
  title: v.string(),
  parentId: v.string(),
  /** The titles of the bookmark's folders, from the root down. */
  path: v.array(v.string()),
  index: v.number(),
});

export type PlacedBookmark = v.InferOutput<typeof PLACED_BOOKMARK>;

/** Looks up where the bookmarks are now. Those that no longer exist are left out. */
export async function placesOf(
  targets: readonly Pick<Bookmark, "id">[],
): Promise<PlacedBookmark[]> {
  const { folders } = await allBookmarks.get();
  const found = await Promise.all(
    targets.map(({ id }) => browser.bookmarks.get(id).catch(ignoreMissing)),
  );
  return found
    .flatMap((nodes) => nodes ?? [])
    .map(({ id, title, url = "", parentId = "", index = 0 }) => {
      const path = [...(folders.find((folder) => folder.id === parentId)?.path ?? [])];
      return { id, title, url, parentId, path, index };
    });
}

/** Finds a bookmark's old folder, by path first, as Chromium may reuse ids after a restart. */
export function folderOf(
  { parentId, path }: PlacedBookmark,
  folders: readonly Folder[],
): Folder | undefined {
  const atPath = folders.filter((folder) => folder.path.join("\n") === path.join("\n"));
  return (atPath.length > 0 ? atPath : folders).find(({ id }) => id === parentId) ?? atPath[0];
}

export interface Destination {
  readonly folderId?: string;
  /** The ids of the folders that had to be made, outermost first. */
  readonly made: readonly string[];
}

/** Makes a path's missing folders, under the default folder if none of them exists. */
export async function makeFolders(names: readonly string[]): Promise<Destination> {
  const { found, missing } = deepestAlong((await allBookmarks.get()).folders, names);
  const made: string[] = [];
  for (const title of missing) {
    const { id } = await browser.bookmarks.create({ parentId: made.at(-1) ?? found?.id, title });
    made.push(id);
    allBookmarks.invalidate();
  }
  return { folderId: made.at(-1) ?? found?.id, made };
}

/** The folders that one undo puts bookmarks back in. Those that have gone are made again. */
export class OldFolders {
  /** The id of the folder that now stands for each one that has gone. */
  private readonly replacements = new Map<string, string | undefined>();

  constructor(private readonly folders: readonly Folder[]) {}

  /** Calls `put` with the place. A bookmark goes last if its folder has shrunk. */
  async putBack<T>(
    item: PlacedBookmark,
    index: number,
    put: (place: { parentId?: string; index?: number }) => Promise<T>,
  ): Promise<T> {
    const parentId = folderOf(item, this.folders)?.id ?? (await this.replace(item));
    return put({ parentId, index }).catch(() => put({ parentId }));
  }

  /** Adds to the outcome's message which folders had to be made again. */
  async explain(outcome: Outcome): Promise<Outcome> {
    if (outcome.kind !== "stay" || this.replacements.size === 0) return outcome;
    const ids = new Set(this.replacements.values());
    const paths = (await allBookmarks.get()).folders
      .filter(({ id }) => ids.has(id))
      .map(({ path }) => `“${joinPath(path)}”`);
    const note =
      paths.length === 1
        ? `The folder ${paths[0]} had gone, and was made again.`
        : `${paths.length} folders had gone, and were made again.`;
    return paths.length === 0 ? outcome : { ...outcome, message: `${outcome.message} ${note}` };
  }

  private async replace({ path }: PlacedBookmark): Promise<string | undefined> {
    const key = joinPath(path);
    if (!this.replacements.has(key)) this.replacements.set(key, (await makeFolders(path)).folderId);
    return this.replacements.get(key);
  }
}
