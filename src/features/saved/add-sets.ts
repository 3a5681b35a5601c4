/**
 * Adds many sets at once, as an import does. `writeTabs` reads the whole tree and rewrites the undo
 * list for each set, and records each bookmark for undo, which is too much for 10,000 tabs.
 *
 * Each folder's title ends in `UNFINISHED` until everything is written. So if the worker or the
 * browser is killed, no half-filled set passes for a whole one, and a second attempt completes it.
 */

import { sumBy } from "es-toolkit";
import {
  attemptEach,
  type Batch,
  outcomeOf,
  sentences,
  throwIfFailed,
  withProgress,
} from "../../actions/batch";
import { asOneStep, type ChangeKind, UNRECORDED, type UndoStep } from "../../actions/undo";
import type { Context } from "../../completion/context";
import { count, quoted, TABS } from "../../completion/format";
import { type Outcome, type Reversible, reasonOf, refuse, stay } from "../../completion/outcome";
import { browser } from "../../platform/browser";
import { isHiddenPage, settings } from "../../platform/settings";
import type { StoredTab } from "../../settings/stored-tab";
import { allBookmarks, BookmarkEditor } from "../bookmarks";
import { SAVED_SETS } from "./delete";
import { type Details, storeDetails } from "./details";
import {
  ensureRoot,
  type FolderTree,
  folderRefOf,
  readFolder,
  refOfNode,
  savedSets,
} from "./folders";
import { replayJournal } from "./journal";
import { planWrite } from "./plan";
import { type NewSet, type PlannedSet, planSets, UNFINISHED } from "./plan-sets";
import { detailsFrom, type TreeNode, tabsIn } from "./saved-tab";
import { suggestName } from "./suggest-name";

/**
 * A nameless set is named after this many of its first tabs, since reading thousands takes seconds.
 */
const NAMING_TABS = 200;

/** The undo record of one added set. */
interface AddedSet {
  readonly title: string;
  /** The digest of the folder's contents. Absent until the folder is written. */
  readonly digest?: string;
}

async function readSavedSets(): Promise<FolderTree[]> {
  allBookmarks.invalidate();
  const folders = await Promise.all((await savedSets()).map((one) => readFolder(folderRefOf(one))));
  return folders.flatMap((folder) => folder ?? []);
}

/** Hashes the titles, URLs and order of all that a folder holds. */
async function digestOf({ children }: TreeNode): Promise<string> {
  const outline = JSON.stringify(children, ["title", "url", "children"]);
  const hash = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(outline));
  return new Uint32Array(hash).join();
}

/**
 * Undo removes the sets that are as they were written, and leaves those that the user has changed.
 */
export const SETS_ADDED: ChangeKind<readonly AddedSet[]> = {
  name: "saved-sets-added",
  async undo({ data }) {
    const byTitle = Map.groupBy(await readSavedSets(), ({ title }) => title);
    const unchanged: FolderTree[] = [];
    for (const { title, digest } of data) {
      const folders = byTitle.get(title) ?? [];
      const digests = await Promise.all(folders.map(digestOf));
      const folder = folders.find((_, n) => digests[n] === digest);
      if (folder) unchanged.push(folder);
    }
    const removal = await attemptEach(unchanged, ({ id }) => browser.bookmarks.removeTree(id));
    allBookmarks.invalidate();
    throwIfFailed(removal.failures);
    // Nothing tells whether the user has added to an unfinished set, so such a set goes to the
    // trash.
    const unfinished = data.flatMap(({ title }) => byTitle.get(title + UNFINISHED) ?? []);
    if (unfinished.length > 0)
      throwIfFailed((await new BookmarkEditor(UNRECORDED).remove(unfinished)).failures);
    const left = data.filter(({ digest }) => digest).length - unchanged.length - unfinished.length;
    return left > 0 ? `Left out ${count(left, SAVED_SETS)} changed or deleted since.` : undefined;
  },
};

/** Works out which of the sets are not saved yet, and the titles that those would get. */
export async function planAdding(sets: readonly NewSet[]): Promise<PlannedSet[]> {
  const [folders] = await Promise.all([readSavedSets(), settings.read()]);
  const suggest = (tabs: readonly StoredTab[]): string =>
    suggestName(
      tabs.slice(0, NAMING_TABS).filter(({ url }) => !isHiddenPage(url)),
      [],
    );
  return planSets(sets, folders, suggest);
}

interface WrittenSet extends AddedSet, Batch<StoredTab> {
  readonly details: Details;
}

/** Creates or completes a set's unfinished folder, and reads the folder back. */
async function writeSet(
  { title, tabs, unfinished }: PlannedSet,
  rootId: string,
  onTabWritten: () => void,
): Promise<WrittenSet> {
  const { bookmarks } = browser;
  const [folderNode] = unfinished?.id
    ? await bookmarks.get(unfinished.id)
    : [await bookmarks.create({ parentId: rootId, title: title + UNFINISHED })];
  const folder = refOfNode(folderNode);
  const before = unfinished ?? folder;
  const plan = planWrite(before, tabsIn(before, { tabs: [], groups: [] }), tabs, true);
  const ids = new Map<TreeNode, string>();
  const refusals = new Map<TreeNode, string>();
  const createAll = async (parentId: string, nodes: readonly TreeNode[]): Promise<void> => {
    for (const node of nodes) {
      try {
        const id =
          node.id ?? (await bookmarks.create({ parentId, title: node.title, url: node.url })).id;
        ids.set(node, id);
      } catch (error) {
        if (node.children) throw error;
        refusals.set(node, reasonOf(error));
      }
      if (node.children) await createAll(ids.get(node) ?? "", node.children);
      else onTabWritten();
    }
  };
  await createAll(folder.id, plan.children);

  const written = await readFolder(folder);
  if (!written) throw new Error(`${quoted({ title })} was deleted while it was being written.`);
  const details = detailsFrom(plan.saved, (node) => ids.get(node));
  return {
    title,
    digest: await digestOf(written),
    done: plan.saved.filter(({ node }) => ids.has(node)),
    failures: plan.saved.flatMap((item) => {
      const reason = refusals.get(item.node);
      return reason === undefined ? [] : { item, reason };
    }),
    details: {
      folder: { ...folder, title },
      groups: details.groups,
      // Extension storage is small, and most tabs have nothing that their bookmarks do not hold.
      tabs: details.tabs.filter(({ pinned, active, container }) => pinned || active || container),
    },
  };
}

async function writeSets(step: UndoStep, sets: readonly NewSet[]): Promise<Outcome> {
  await replayJournal();
  const planned = await planAdding(sets);
  if (planned.length === 0) return stay("Nothing was added, as these tabs are saved already.");
  const change = await step.record(
    SETS_ADDED,
    planned.map(({ title }) => ({ title })),
  );
  const rootId = await ensureRoot();
  const written: WrittenSet[] = [];
  await withProgress(
    sumBy(planned, ({ tabs }) => tabs.length),
    async (progress) => {
      for (const set of planned) written.push(await writeSet(set, rootId, () => progress.done++));
    },
  );
  allBookmarks.invalidate();
  const details = written.map((set) => set.details);
  await storeDetails(...details.filter(({ tabs, groups }) => tabs.length + groups.length > 0));
  await change.amend(() => written.map(({ title, digest }) => ({ title, digest })));
  for (const { folder } of details)
    await browser.bookmarks.update(folder.id, { title: folder.title });

  const done = written.flatMap((set) => set.done);
  const failures = written.flatMap((set) => set.failures);
  const place = written.length === 1 ? quoted(written[0]) : count(written.length, SAVED_SETS);
  const skipped = sets.length - planned.length;
  const remark = skipped > 0 && `Left out ${count(skipped, SAVED_SETS)} that you have already.`;
  return outcomeOf(
    { done, failures },
    { success: (n) => sentences(`Saved ${count(n, TABS)} in ${place}.`, remark) },
  );
}

/** Saves the sets that are not saved yet, as one step of undo. No existing set is changed. */
export async function addSets(sets: readonly NewSet[], context?: Context): Promise<Reversible> {
  if (context?.origin.incognito)
    return refuse(
      "Tabs cannot be saved from a private window, because their bookmarks would outlast it.",
    );
  const size = sumBy(sets, ({ tabs }) => tabs.length);
  return asOneStep(`importing ${count(size, TABS)}`, (step) =>
    writeSets(step, sets).finally(() => allBookmarks.invalidate()),
  );
}
