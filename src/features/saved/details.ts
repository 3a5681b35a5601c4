/** What a bookmark cannot hold: pins, containers, the colours of groups and the window's place. */

import * as v from "valibot";
import { Stored } from "../../platform/stored";
import { STORED_BOUNDS } from "../../settings/stored-tab";
import { FOLDER_REF, type FolderRef, isSameFolder } from "./folders";
import { NODE_DETAILS } from "./saved-tab";

export const DETAILS = v.object({
  folder: FOLDER_REF,
  ...NODE_DETAILS.entries,
  bounds: v.optional(STORED_BOUNDS),
});

export type Details = v.InferOutput<typeof DETAILS>;

const stored = new Stored<readonly Details[]>({
  area: "local",
  key: "saved-details",
  version: 1,
  schema: v.array(DETAILS),
  empty: [],
});

export async function detailsOf(folder: FolderRef): Promise<Details> {
  const found = (await stored.read()).find((one) => isSameFolder(one.folder, folder));
  return found ?? { folder, tabs: [], groups: [] };
}

/** Stores a folder's details, and drops those of the folders that are not among `existing`. */
export function keepDetails(details: Details, existing: readonly FolderRef[]): Promise<void> {
  const stays = ({ folder }: Details): boolean =>
    !isSameFolder(folder, details.folder) && existing.some((one) => isSameFolder(one, folder));
  return stored.update((all) => [details, ...all.filter(stays)]);
}
