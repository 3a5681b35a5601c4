/** Writes tabs to their folder, reads them back, and makes sure that the writing outlasts a crash. */

import * as v from "valibot";
import { reasonOf } from "../../completion/outcome";
import { createQueue } from "../../platform/async";
import { browser } from "../../platform/browser";
import { ignoreMissing, report } from "../../platform/problems";
import { Stored } from "../../platform/stored";
import { STORED_BOUNDS, STORED_TAB } from "../../settings/stored-tab";
import { allBookmarks } from "../bookmarks";
import { detailsOf, keepDetails } from "./details";
import {
  ensureRoot,
  FOLDER_REF,
  type FolderContents,
  type FolderRef,
  isSameFolder,
  makeFolder,
  readFolder,
  refOf,
  savedNames,
  writeTree,
} from "./folders";
import { descendantsOf, KNOWN_NODE, type KnownNode, reconcile, type TreeNode } from "./reconcile";
import { detailsFrom, type SavedTab, tabsIn } from "./saved-tab";

/** All changes to saved tabs go through this queue. The functions that it runs must not use it again. */
export const enqueue = createQueue();

/** Chromium writes its bookmarks to disk some seconds after a change. By this time it has. */
const ON_DISK_MS = 15_000;

const WRITE = v.object({
  folder: FOLDER_REF,
  tabs: v.array(STORED_TAB),
  known: v.array(KNOWN_NODE),
  savesAll: v.boolean(),
  bounds: v.optional(STORED_BOUNDS),
});

export type Write = v.InferOutput<typeof WRITE>;

/**
 * The latest writes. A browser that is killed may have recorded that tabs closed, and not yet their
 * bookmarks. Extension storage is written at once, so the next start can write them again.
 */
const journal = new Stored<readonly (Write & { readonly time: number })[]>({
  area: "local",
  key: "saved-journal",
  version: 1,
  schema: v.array(v.object({ ...WRITE.entries, time: v.number() })),
  empty: [],
});

/** Whether the journal's writes were made since the browser started, and so have not been lost. */
const isJournalCurrent = new Stored<boolean>({
  area: "session",
  key: "saved-journal",
  empty: false,
});

export interface Saved {
  readonly folder: FolderRef;
  /** For each tab: the id of its bookmark and whether that is new, or why it has none. */
  readonly results: readonly ({ readonly id: string; readonly isNew: boolean } | string)[];
  /** The nodes that now stand for the tabs. */
  readonly known: KnownNode[];
  readonly newSubfolders: readonly string[];
}

/** Describes these nodes of a folder as a window knows them. It never knows those deep in a subfolder. */
export function knownIn(folder: TreeNode, ids: ReadonlySet<string | undefined>): KnownNode[] {
  return descendantsOf(folder)
    .filter(({ parent }) => parent === folder || folder.children?.includes(parent))
    .filter(({ node }) => ids.has(node.id))
    .map(({ node: { id = "", title, url }, parent }) => ({ id, title, url, parentId: parent.id }));
}

async function apply(before: FolderContents, write: Write): Promise<Saved> {
  const old = await detailsOf(before);
  const present = tabsIn(before, old);
  const containers = new Map(present.map(({ node, container }) => [node, container?.id]));
  const plan = reconcile(before, write, (node) => containers.get(node));
  const { ids, errors } = await writeTree(before.id, plan.children).finally(() =>
    allBookmarks.invalidate(),
  );
  // A removal fails, and is meant to, if something was put in that subfolder just now.
  for (const id of plan.obsolete) await browser.bookmarks.remove(id).catch(ignoreMissing);
  allBookmarks.invalidate();

  const after = await readFolder(before);
  if (!after) throw new Error(`The folder “${before.title}” has just been deleted.`);
  const found = new Map(descendantsOf(after).map(({ node }) => [node.id, node]));
  const idOf = (node: TreeNode | undefined): string | undefined =>
    node && found.get(ids.get(node) ?? node.id)?.id;
  const results = plan.bookmarks.map((node) => {
    const { id, url } = found.get(idOf(node)) ?? {};
    const isThere = node && id !== undefined && url === URL.parse(node.url ?? "")?.href;
    if (isThere) return { id, isNew: node.id === undefined };
    return reasonOf((node && errors.get(node)) ?? "Its bookmark could not be read back.");
  });
  const written = write.tabs.flatMap((tab, n): SavedTab | [] => {
    const node = plan.bookmarks[n];
    return node ? { ...tab, node, subfolder: plan.subfolders.get(tab.group?.number ?? -1) } : [];
  });
  const { id, added, title } = after;
  const folder = { id, added, title };
  await keepDetails(
    { folder, ...detailsFrom([...written, ...present], idOf), bounds: write.bounds ?? old.bounds },
    (await allBookmarks.get()).folders.map(refOf),
  );
  const subfolders = [...plan.subfolders.values()];
  const own = new Set([...plan.bookmarks, ...subfolders].map(idOf));
  return {
    folder,
    results,
    known: plan.knownAfter(knownIn(after, own)),
    newSubfolders: subfolders.flatMap((node) => (node.id === undefined && idOf(node)) || []),
  };
}

export async function makeName(title: string): Promise<FolderRef> {
  return makeFolder({ parentId: await ensureRoot(), title });
}

/** Repeats the writes that a crash may have lost, and drops those that are safe on disk. */
export async function settleJournal(): Promise<void> {
  const writes = await journal.read();
  if (writes.length === 0) return;
  if (!(await isJournalCurrent.read())) {
    const redone: Write[] = [];
    for (const write of writes) {
      const { title } = write.folder;
      const namesake = (await savedNames()).map(refOf).find((one) => one.title === title);
      const folder =
        (await readFolder(write.folder)) ??
        (write.savesAll ? await readFolder(namesake ?? (await makeName(title))) : undefined);
      if (folder) redone.push({ ...write, folder: (await apply(folder, write)).folder });
    }
    await journal.set(redone.map((write) => ({ ...write, time: Date.now() })));
    await isJournalCurrent.set(true);
  }
  const isRecent = ({ time }: { time: number }): boolean =>
    Math.abs(Date.now() - time) < ON_DISK_MS;
  await journal.update((all) => (all.every(isRecent) ? all : all.filter(isRecent)));
  if (journal.now.length > 0) settleLater();
}

let timer: ReturnType<typeof setTimeout> | undefined;

function settleLater(): void {
  clearTimeout(timer);
  timer = setTimeout(
    () => enqueue(settleJournal).catch(report("Could not check the saved tabs.")),
    ON_DISK_MS,
  );
}

/** Keeps a crash from bringing back what the user has since taken out of a folder. */
export function dropFromJournal(folder: FolderRef): Promise<void> {
  return journal.update((all) => all.filter((one) => !isSameFolder(one.folder, folder)));
}

/** Resolves to undefined if the folder has gone. */
export async function writeTabs(write: Write): Promise<Saved | undefined> {
  await settleJournal();
  const before = await readFolder(write.folder);
  if (!before) return undefined;
  const saved = await apply(before, write);
  await isJournalCurrent.set(true);
  await journal.update((all) => [...all, { ...write, folder: saved.folder, time: Date.now() }]);
  settleLater();
  return saved;
}
