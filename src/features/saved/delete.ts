/** Deleting saved names, and restoring them. */

import * as v from "valibot";
import { attemptEach, outcomeOf } from "../../actions/batch";
import { inIndexOrder, outcomeOfUndo } from "../../actions/undo";
import { recordsOf, UndoLog, type UndoRecord } from "../../actions/undo-log";
import { count, type Noun } from "../../completion/format";
import type { Outcome } from "../../completion/outcome";
import { DAY } from "../../match/weights";
import { browser } from "../../platform/browser";
import { Stored } from "../../platform/stored";
import { allBookmarks, DAYS_KEPT } from "../bookmarks";
import { contentsOf } from "./bring-back";
import { DETAILS, detailsOf, keepDetails } from "./details";
import { ensureRoot, type FolderRef, makeFolder, readFolder, refOf, writeTree } from "./folders";
import { whenSettled } from "./follow";
import type { TreeNode } from "./reconcile";
import { untie, windowOf } from "./ties";

export const NAMES: Noun = ["saved set", "saved sets"];

const NODE: v.GenericSchema<unknown, TreeNode> = v.object({
  title: v.string(),
  url: v.optional(v.string()),
  children: v.optional(v.array(v.lazy(() => NODE))),
});

const DELETED = v.object({
  title: v.string(),
  index: v.number(),
  children: v.array(NODE),
  details: DETAILS,
});

type Deleted = v.InferOutput<typeof DELETED>;

export const deletedNames = new UndoLog<Deleted>(
  new Stored<readonly UndoRecord<Deleted>[]>({
    area: "local",
    key: "saved-deleted",
    version: 1,
    schema: recordsOf(DELETED),
    empty: [],
  }),
  { maxAge: DAYS_KEPT * DAY },
);

function withoutIds(nodes: readonly TreeNode[] = []): TreeNode[] {
  return nodes
    .filter(({ url, children }) => url ?? children)
    .map(({ title, url, children }) => ({
      title,
      url,
      children: children && withoutIds(children),
    }));
}

export function deleteNames(refs: readonly FolderRef[]): Promise<Outcome> {
  return whenSettled(async () => {
    const items: Deleted[] = [];
    for (const ref of refs) {
      const { id, added, title, index = 0, children } = (await contentsOf(ref)).folder;
      const details = { ...(await detailsOf(ref)), folder: { id, added, title } };
      items.push({ title, index, children: withoutIds(children), details });
    }
    const windowIds = await Promise.all(refs.map(windowOf));
    const also = windowIds.some((id) => id !== undefined)
      ? " Open tabs stay, but are no longer saved."
      : "";
    const records = await deletedNames.add(items);
    const batch = await attemptEach(items, async ({ details: { folder } }) => {
      await browser.bookmarks.removeTree(folder.id);
      await untie(folder);
    });
    allBookmarks.invalidate();
    await deletedNames.drop(
      records.filter((record) => batch.failures.some(({ item }) => item === record.item)),
    );
    return outcomeOf(batch, {
      success: (n) => `Deleted ${count(n, NAMES)}.${also}`,
      undoable: true,
    });
  });
}

async function restore({ title, index, children, details }: Deleted): Promise<void> {
  const parentId = await ensureRoot();
  const { length } = await browser.bookmarks.getChildren(parentId);
  const folder = await makeFolder({ parentId, title, index: Math.min(index, length) });
  const { errors } = await writeTree(folder.id, children).finally(() => allBookmarks.invalidate());
  // The entries keep their old ids, and find the new bookmarks by their pages.
  await keepDetails({ ...details, folder }, (await allBookmarks.get()).folders.map(refOf));
  for (const error of errors.values()) throw error;
}

export function restoreNames(records: readonly UndoRecord<Deleted>[]): Promise<Outcome> {
  return whenSettled(async () => {
    const found = await Promise.all(records.map(({ item }) => readFolder(item.details.folder)));
    const restored = await deletedNames.restore(inIndexOrder(records), {
      isRestored: (record) => found[records.indexOf(record)] !== undefined,
      restore: ({ item }) => restore(item),
    });
    return outcomeOfUndo(restored, { success: (n) => `Restored ${count(n, NAMES)}.` });
  });
}
