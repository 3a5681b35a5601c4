/** Repeats the writes that a crash may have lost. Repeating one that was not lost adds nothing. */

import {
  type FolderContents,
  type FolderRef,
  isSameFolder,
  readFolder,
  refOf,
  savedNames,
} from "./folders";
import { doubtfulWrites, dropWrites, expireWrites } from "./journal";
import { descendantsOf, type KnownNode, take } from "./reconcile";
import { ties } from "./ties";
import { makeName, type Saved, writeTabs } from "./write";

/** An earlier try at recovering may have made the folder already. */
async function remake({ title }: FolderRef): Promise<FolderContents | undefined> {
  const namesake = (await savedNames()).map(refOf).find((one) => one.title === title);
  return readFolder(namesake ?? (await makeName(title)));
}

/** Points the tie of a folder to the nodes that were made in place of the lost ones. */
function mendTie(lost: FolderRef, before: FolderContents, saved: Saved): Promise<void> {
  const nodes = descendantsOf(before).map(({ node }) => node);
  const isLost = ({ id, url }: KnownNode): boolean =>
    !nodes.some((node) => node.id === id && node.url === url);
  const made = saved.known.filter(isLost);
  const mend = (was: KnownNode): KnownNode =>
    (isLost(was) && take(made, ({ url, title }) => url === was.url && title === was.title)) || was;
  return ties.update((all) =>
    all.map((tie) =>
      isSameFolder(tie.folder, lost)
        ? { ...tie, folder: saved.folder, known: tie.known.map(mend) }
        : tie,
    ),
  );
}

/** Call it from the queue, before any other write. */
export async function recoverWrites(): Promise<void> {
  const writes = await doubtfulWrites();
  for (const write of writes) {
    // A folder that only followed its window was on disk before, so if it has gone, it was deleted.
    const mayBeLost = writes.some((one) => one.savesAll && isSameFolder(one.folder, write.folder));
    const before =
      (await readFolder(write.folder)) ?? (mayBeLost ? await remake(write.folder) : undefined);
    const saved = before && (await writeTabs({ ...write, folder: before }));
    if (saved) await mendTie(write.folder, before, saved);
  }
  if (writes.length > 0) await dropWrites(writes);
  await expireWrites();
}
