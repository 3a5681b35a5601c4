/**
 * Every edit of bookmarks goes through `BookmarkEditor`, which records the edit in an undo step.
 */

import { attemptEach, type Batch, type Named } from "../../actions/batch";
import type { ChangeKind, UndoStep } from "../../actions/undo";
import { browser } from "../../platform/browser";
import { allBookmarks } from "./all-bookmarks";
import { CREATED, MOVED, outlineOf, REMOVED, RESTORED, remadeFolders, UPDATED } from "./changes";
import { type CreateNode, INTO_ITSELF, keyOfNode, MANAGED, type Node, Nodes } from "./nodes";
import { claims } from "./set-apart";
import { moveToTrash, restoreFromTrash, trashEntries } from "./trash";

interface WithId {
  readonly id: string;
}

/** Without an `index` the node goes to the end of the folder. */
interface NodeMove extends WithId {
  readonly parentId: string;
  readonly index?: number;
}

interface Update extends WithId, Partial<Named> {}

/**
 * `move`, `update` and `remove` each read the whole tree and write the undo list once, so pass all
 * nodes in one call. These methods skip nodes that no longer exist, and list each other node as
 * done or failed. They fail for the browser's root folders and for managed nodes.
 */
export class BookmarkEditor {
  constructor(private readonly step: UndoStep) {}

  /**
   * Creates a bookmark, or a folder if there is no `url`. A call writes nothing to storage, so
   * calling it in a loop is cheap.
   */
  readonly create: CreateNode = async (details) => {
    const node = await browser.bookmarks.create(details);
    const { title, url, parentId } = node;
    this.step.note(CREATED, { key: keyOfNode(node), title, url, parentId });
    allBookmarks.invalidate();
    return node;
  };

  /**
   * Makes a path's missing folders, and resolves to the last one's id. The path may leave out the
   * root.
   */
  async makeFolders(names: readonly string[]): Promise<string> {
    return (await Nodes.read()).makeFolders(names, this.create);
  }

  /** Moves bookmarks and whole folders, in the order given. A folder cannot move into itself. */
  async move(moves: readonly NodeMove[]): Promise<Batch<Node>> {
    const nodes = await Nodes.read();
    const edits = editsOf(moves, nodes);
    const items = [...edits].map(([node, { parentId }]) => ({
      key: keyOfNode(node),
      title: node.title,
      ...nodes.placeOf(node),
      to: keyOfNode(nodes.withId(parentId) ?? node),
    }));
    // An earlier move of this call may have taken the destination out of the folder, or into it.
    const newParents = new Map<string, string | undefined>();
    const isWithin = (id: string | undefined, folder: Node): boolean =>
      id !== undefined &&
      (id === folder.id || isWithin(newParents.get(id) ?? nodes.withId(id)?.parentId, folder));
    await this.tellClaims([...edits.keys()]);
    return this.recording(MOVED, items, () =>
      attemptEach([...edits.keys()], async (node) => {
        const { parentId, index } = edits.get(node) ?? {};
        nodes.assertEditable(node);
        if (nodes.withId(parentId)?.unmodifiable) throw new Error(MANAGED);
        if (isWithin(parentId, node)) throw new Error(INTO_ITSELF);
        await browser.bookmarks.move(node.id, { parentId, index });
        newParents.set(node.id, parentId);
      }),
    );
  }

  /** Changes the titles of bookmarks and folders, or the URLs of bookmarks. */
  async update(updates: readonly Update[]): Promise<Batch<Node>> {
    const nodes = await Nodes.read();
    const edits = editsOf(updates, nodes);
    const items = [...edits].map(([node, { title = node.title, url }]) => ({
      key: keyOfNode(node),
      title: node.title,
      url: node.url,
      after: { title, url: URL.parse(url ?? "")?.href ?? node.url },
    }));
    return this.recording(UPDATED, items, () =>
      attemptEach([...edits.keys()], async (node) => {
        const { title, url } = edits.get(node) ?? {};
        nodes.assertEditable(node);
        if (url !== undefined && !URL.canParse(url)) throw new Error("The address is not valid.");
        await browser.bookmarks.update(node.id, { title, url });
      }),
    );
  }

  /**
   * Moves bookmarks and whole folders to the trash. A node inside a folder that is also removed
   * goes with that folder, and is not listed as done.
   */
  async remove(targets: readonly WithId[]): Promise<Batch<Node>> {
    const nodes = await Nodes.read();
    const checked = await attemptEach([...editsOf(targets, nodes).keys()], async (node) =>
      nodes.assertEditable(node),
    );
    const outermost = nodes.outermost(checked.done);
    const items = outermost.map((node) => ({ key: keyOfNode(node), title: node.title }));
    await this.tellClaims(outermost);
    const batch = await this.recording(REMOVED, items, () => moveToTrash(outermost, nodes));
    return { ...batch, failures: [...checked.failures, ...batch.failures] };
  }

  /**
   * Restores entries from the trash. `remark` tells the user which folders had to be created again.
   */
  async restore(keys: readonly string[]): Promise<Batch<Named> & { readonly remark?: string }> {
    const [nodes, all] = await Promise.all([Nodes.read(), trashEntries()]);
    const wanted = new Set(keys);
    const entries = all.filter(({ key }) => wanted.has(key));
    const batch = await restoreFromTrash(entries, nodes, this.create);
    allBookmarks.invalidate();
    for (const entry of batch.done)
      this.step.note(RESTORED, { key: entry.key, title: entry.title, outline: outlineOf(entry) });
    return { ...batch, remark: remadeFolders(nodes) };
  }

  private async tellClaims(leaving: readonly Node[]): Promise<void> {
    const folderIds = new Set(leaving.flatMap(folderIdsIn));
    if (folderIds.size === 0) return;
    for (const claim of claims) await claim.beforeLeaving(folderIds, this.step);
  }

  /**
   * Records `items` in the undo step, runs `edit`, and removes from the record the nodes for which
   * `edit` failed.
   */
  private async recording<Item extends { readonly key: string }>(
    kind: ChangeKind<readonly Item[]>,
    items: readonly Item[],
    edit: () => Promise<Batch<Node>>,
  ): Promise<Batch<Node>> {
    const change = await this.step.record(kind, items);
    const batch = await edit().catch(async (error: unknown) => {
      await change.amend(() => undefined);
      throw error;
    });
    allBookmarks.invalidate();
    const failed = new Set(batch.failures.map(({ item }) => keyOfNode(item)));
    if (failed.size > 0) await change.amend((all) => all.filter(({ key }) => !failed.has(key)));
    return batch;
  }
}

/** The ids of a folder and of its subfolders at any depth. */
function folderIdsIn({ id, url, children = [] }: Node): string[] {
  return url === undefined ? [id, ...children.flatMap(folderIdsIn)] : [];
}

/**
 * Maps each node to its edit, in the order given. An edit whose node no longer exists is left out.
 */
function editsOf<Edit extends WithId>(edits: readonly Edit[], nodes: Nodes): Map<Node, Edit> {
  return new Map(
    edits.flatMap((edit) => {
      const node = nodes.withId(edit.id);
      return node ? [[node, edit] as const] : [];
    }),
  );
}
