/**
 * Sets the folders of saved sets apart from other bookmarks, and keeps what is stored beside them
 * when they are moved or deleted, be it on their own or inside another folder.
 */

import { windowNames } from "../../platform/tabs/window-names";
import type { FolderClaim } from "../bookmarks";
import { detailsOf, storeDetails } from "./details";
import { folderRefOf, refOfNode, savedSets, savedSetsIn, storedRoot } from "./folders";
import { namedWindows, setName } from "./names";

export const savedSetsClaim: FolderClaim = {
  choose: async (folders) => savedSetsIn(folders, await storedRoot.read()),

  async beforeLeaving(folderIds, step) {
    const sets = (await savedSets()).filter(({ id }) => folderIds.has(id)).map(folderRefOf);
    if (sets.length === 0) return;
    // A restored folder finds its details by title, and may have been renamed in the browser.
    await storeDetails(...(await Promise.all(sets.map(detailsOf))));
    // A window loses its name if the folder is no longer a saved set. Undo then needs the name.
    const names = await windowNames.read();
    for (const { windowId, folder } of await namedWindows())
      if (folder && folderIds.has(folder.id)) await setName(step, windowId, names[windowId]);
  },

  /** A root folder that the user has renamed is known only by its id and creation date. */
  async afterRestoring(copyOf) {
    const root = await storedRoot.read();
    const copy = root && copyOf({ id: root.id, dateAdded: root.added });
    if (copy) await storedRoot.set(refOfNode(copy));
  },
};
