/**
 * Stores the details of a saved set that bookmarks cannot hold: pins, containers, the colours of
 * groups and the window's bounds.
 */

import * as v from "valibot";
import { quoted } from "../../completion/format";
import { Stored } from "../../platform/stored";
import { STORED_BOUNDS } from "../../settings/stored-tab";
import { allBookmarks } from "../bookmarks";
import {
  FOLDER_REF,
  type FolderRef,
  type FolderTree,
  findFolder,
  folderRefOf,
  isSameFolder,
  readFolder,
} from "./folders";
import { NODE_DETAILS, type SavedTab, tabsIn } from "./saved-tab";

/**
 * How many details are kept for folders that no longer exist. A folder may come back from the
 * trash, or with the account's bookmarks at the next sign-in.
 */
const MAX_WITHOUT_FOLDER = 1000;

export const DETAILS = v.object({
  folder: FOLDER_REF,
  ...NODE_DETAILS.entries,
  bounds: v.optional(STORED_BOUNDS),
  /** When a whole window was last saved in the folder. */
  savedAt: v.optional(v.number()),
});

export type Details = v.InferOutput<typeof DETAILS>;

const stored = new Stored<readonly Details[]>({
  area: "local",
  key: "saved-details",
  version: 1,
  schema: v.array(DETAILS),
  empty: [],
});

export async function detailsOf({ id, added, title }: FolderRef): Promise<Details> {
  const folder = { id, added, title };
  const found = findFolder(await stored.read(), folder, (one) => one.folder);
  return { tabs: [], groups: [], ...found, folder };
}

export async function storeDetails(...added: readonly Details[]): Promise<void> {
  const existing = (await allBookmarks.get()).folders.map(folderRefOf);
  await stored.update((all) => {
    const others = all.filter(
      ({ folder }) => !added.some((one) => isSameFolder(folder, one.folder)),
    );
    const dropped = others
      .filter(({ folder }) => !existing.some((one) => isSameFolder(one, folder)))
      .slice(MAX_WITHOUT_FOLDER);
    return [...added, ...others.filter((one) => !dropped.includes(one))];
  });
}

/** Reads a folder and its tabs. Throws if the folder has been deleted. */
export async function readSaved(ref: FolderRef): Promise<{ folder: FolderTree; tabs: SavedTab[] }> {
  const folder = await readFolder(ref);
  if (!folder) throw new Error(`${quoted(ref)} has been deleted.`);
  return { folder, tabs: tabsIn(folder, await detailsOf(folder)) };
}
