/**
 * Lets a saved tab's pin and container, and a group's colour, follow an edit of their bookmarks.
 */

import { differenceWith, isEqual } from "es-toolkit";
import { type Details, detailsOf, storeDetails } from "./details";
import { folderRefOf, readFolder, savedSets } from "./folders";
import { detailsFrom, type SavedTab, tabsIn } from "./saved-tab";

async function readSets(): Promise<{ details: Details; tabs: SavedTab[] }[]> {
  const sets = (await savedSets()).map(folderRefOf).map(async (ref) => {
    const [folder, details] = await Promise.all([readFolder(ref), detailsOf(ref)]);
    return { details, tabs: folder ? tabsIn(folder, details) : [] };
  });
  return Promise.all(sets);
}

/**
 * Runs `edit`, which may give saved tabs other addresses or move them to other sets. Details are
 * stored by set and by page, so those tabs get a copy of theirs. The originals stay, for undo.
 */
export async function keepingDetails(edit: () => Promise<void>): Promise<void> {
  const earlier = (await readSets()).flatMap(({ tabs }) => tabs);
  const tabsById = new Map(earlier.map((tab) => [tab.node.id, tab]));
  const groupsById = new Map(earlier.map(({ subfolder, group }) => [subfolder?.id, group]));
  await edit();
  const changed = (await readSets()).flatMap(({ details, tabs }) => {
    const lacking = tabs.flatMap((tab) => {
      const { pinned, container } = tabsById.get(tab.node.id) ?? tab;
      const group = groupsById.get(tab.subfolder?.id) ?? tab.group;
      const isKept =
        (pinned === tab.pinned || tab.group) &&
        isEqual(container, tab.container) &&
        group?.color === tab.group?.color;
      return isKept ? [] : { ...tab, pinned, container, group };
    });
    if (lacking.length === 0) return [];
    const copies = detailsFrom(lacking, ({ id }) => id);
    const others = differenceWith(
      details.tabs,
      copies.tabs,
      (a, b) => a.id === b.id && a.page === b.page,
    );
    return {
      ...details,
      tabs: [...copies.tabs, ...others],
      groups: [
        ...copies.groups,
        ...differenceWith(details.groups, copies.groups, (a, b) => a.id === b.id),
      ],
    };
  });
  if (changed.length > 0) await storeDetails(...changed);
}
