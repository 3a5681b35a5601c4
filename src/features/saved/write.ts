/** Writes tabs to a bookmark folder, and verifies them by reading them back. */

import { type Batch, eachWithProgress, throwIfFailed } from "../../actions/batch";
import type { ChangeKind, UndoStep } from "../../actions/undo";
import { reasonOf } from "../../completion/outcome";
import type { StoredBounds, StoredTab } from "../../settings/stored-tab";
import { BookmarkEditor } from "../bookmarks";
import { type Details, detailsOf, readSaved, storeDetails } from "./details";
import { ensureRoot, type FolderRef, refOfNode, savedSetTitled } from "./folders";
import { movesFor, planWrite } from "./plan";
import { bookmarksBelow, detailsFrom, type SavedTab, type TreeNode } from "./saved-tab";

export interface WriteRequest {
  readonly tabs: readonly StoredTab[];
  readonly bounds?: StoredBounds;
  /**
   * If this is set, `tabs` replace the folder's tabs, and the function says which of the leftover
   * tabs may go to the trash. If this is absent, `tabs` are only added.
   */
  mayDrop?(tab: SavedTab): boolean;
}

export interface WriteResult extends Pick<Batch<StoredTab>, "failures"> {
  /** The tabs that went to the trash. */
  readonly removed: readonly SavedTab[];
}

/**
 * The undo record of a write. Its data is the folder's previous details. `BookmarkEditor` records
 * the changes to the bookmarks separately.
 */
export const FOLDER_WRITTEN: ChangeKind<Details> = {
  name: "saved-tabs-written",
  undo: ({ data }) => storeDetails(data).then(() => undefined),
};

/** Finds the folder of the saved set with this title, or creates the folder. */
export async function ensureSavedSet(step: UndoStep, title: string): Promise<FolderRef> {
  const existing = await savedSetTitled(title);
  if (existing) return existing;
  return refOfNode(await new BookmarkEditor(step).create({ parentId: await ensureRoot(), title }));
}

/**
 * The ids of the nodes that were created, and the reasons for the bookmarks that the browser
 * refused.
 */
interface CreationResult {
  readonly ids: Map<TreeNode, string>;
  readonly refusals: Map<TreeNode, string>;
}

async function createMissing(
  editor: BookmarkEditor,
  parentId: string,
  nodes: readonly TreeNode[],
  created: CreationResult,
): Promise<void> {
  await eachWithProgress(nodes, async (node) => {
    const { title, url, children } = node;
    try {
      created.ids.set(node, node.id ?? (await editor.create({ parentId, title, url })).id);
    } catch (error) {
      if (children) throw error;
      created.refusals.set(node, reasonOf(error));
    }
    if (children) await createMissing(editor, created.ids.get(node) ?? "", children, created);
  });
}

/** The subfolders that held some of the `earlier` tabs, and now hold none. */
function emptiedSubfolders(folder: TreeNode, earlier: readonly SavedTab[]): { id: string }[] {
  const used = new Set(earlier.map(({ subfolder }) => subfolder?.id));
  return (folder.children ?? [])
    .filter((node) => used.has(node.id) && bookmarksBelow(node).length === 0)
    .map(({ id = "" }) => ({ id }));
}

/**
 * Throws if the folder has been deleted. A tab counts as failed unless its bookmark could be read
 * back.
 */
export async function writeTabs(
  step: UndoStep,
  ref: FolderRef,
  write: WriteRequest,
): Promise<WriteResult> {
  const { tabs, mayDrop } = write;
  const editor = new BookmarkEditor(step);
  const { folder, tabs: present } = await readSaved(ref);
  const old = await detailsOf(folder);
  const plan = planWrite(folder, present, tabs, mayDrop !== undefined);
  await step.record(FOLDER_WRITTEN, old);
  const created: CreationResult = { ids: new Map(), refusals: new Map() };
  await createMissing(editor, folder.id, plan.children, created);
  const idOf = (node: TreeNode): string | undefined => node.id ?? created.ids.get(node);

  const removed = plan.unmatched.filter((tab) => mayDrop?.(tab));
  if (mayDrop) {
    const moves = movesFor((await readSaved(folder)).folder, plan.children, idOf);
    if (moves.length > 0) throwIfFailed((await editor.move(moves)).failures);
    if (removed.length > 0)
      throwIfFailed(
        (await editor.remove(removed.map(({ node: { id = "" } }) => ({ id })))).failures,
      );
    const emptied = emptiedSubfolders((await readSaved(folder)).folder, present);
    if (emptied.length > 0) throwIfFailed((await editor.remove(emptied)).failures);
  }

  const urls = new Map((await readSaved(folder)).tabs.map(({ node }) => [node.id, node.url]));
  const failures = plan.saved.flatMap(({ node, url }, n) => {
    if (urls.get(idOf(node)) === URL.parse(url)?.href && urls.has(idOf(node))) return [];
    const reason = created.refusals.get(node) ?? "Its bookmark could not be read back.";
    return { item: tabs[n], reason };
  });
  // Merely adding tabs leaves the set's existing pins, colours, active tab and bounds unchanged.
  const isWhole = mayDrop !== undefined || present.length === 0;
  const kept = present.filter(({ node }) => urls.has(node.id));
  await storeDetails({
    ...old,
    ...detailsFrom(isWhole ? [...plan.saved, ...kept] : [...kept, ...plan.saved], idOf),
    ...(isWhole && { bounds: write.bounds ?? old.bounds, savedAt: Date.now() }),
  });
  return { failures, removed };
}
