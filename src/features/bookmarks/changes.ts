/**
 * How each kind of edit of bookmarks is undone. Undo skips a bookmark or folder that the user has
 * changed since the edit.
 */

import { attemptEach, type Batch, type Named, sentences, throwIfFailed } from "../../actions/batch";
import type { ChangeKind } from "../../actions/undo";
import { count, type Noun } from "../../completion/format";
import { browser } from "../../platform/browser";
import { allBookmarks } from "./all-bookmarks";
import { createNode, keyOfNode, type Node, type NodePlace, Nodes } from "./nodes";
import { moveToTrash, restoreFromTrash, trashEntries } from "./trash";

const NODES: Noun = ["bookmark or folder", "bookmarks or folders"];

/** The record of one bookmark or folder that an edit touched. `key` is from `keyOfNode`. */
interface Edited extends Named {
  readonly key: string;
}

interface Undone {
  readonly failures: Batch<Edited>["failures"];
  /** How many nodes were passed over, because they were changed or deleted since. */
  readonly skipped: number;
}

/**
 * Returns a sentence for the user about the folders that had to be created again, if there are any.
 */
export function remadeFolders({ remade }: Nodes): string | undefined {
  if (remade.length > 1) return `${remade.length} folders had gone, and were made again.`;
  return remade.length === 1
    ? `The folder “${remade[0]}” had gone, and was made again.`
    : undefined;
}

/**
 * Defines a kind of change for the undo list. After `undo` has run, only the items that failed stay
 * recorded, so that undoing again retries just those.
 */
function kindOfEdit<Item extends Edited>(
  name: string,
  undo: (items: readonly Item[], nodes: Nodes) => Promise<Undone>,
): ChangeKind<readonly Item[]> {
  return {
    name,
    async undo({ data, amend }) {
      const nodes = await Nodes.read();
      const { failures, skipped } = await undo(data, nodes).finally(() =>
        allBookmarks.invalidate(),
      );
      const failed = new Set(failures.map(({ item }) => nodes.latestKey(item.key)));
      await amend((items) => items.filter(({ key }) => failed.has(nodes.latestKey(key))));
      throwIfFailed(failures);
      return sentences(
        skipped > 0 && `Left out ${count(skipped, NODES)} changed or deleted since.`,
        remadeFolders(nodes),
      );
    },
  };
}

/** Pairs items with their nodes, leaving out those that have gone or fail `isUnchanged`. */
function stillThere<Item extends Edited>(
  items: readonly Item[],
  nodes: Nodes,
  isUnchanged: (item: Item, node: Node) => boolean,
): (Item & { readonly node: Node })[] {
  return items.flatMap((item) => {
    const node = nodes.withKey(item.key);
    return node && isUnchanged(item, node) ? { ...item, node } : [];
  });
}

interface CreatedNode extends Edited {
  readonly parentId?: string;
}

export const CREATED = kindOfEdit<CreatedNode>("bookmarks-created", async (items, nodes) => {
  const isUnchanged = ({ key, title, url, parentId }: CreatedNode, node: Node): boolean =>
    node.title === title &&
    node.url === url &&
    // A node that was deleted and restored may be in a restored folder, which has another id.
    (node.parentId === parentId || nodes.latestKey(key) !== key);
  let skipped = stillThere(items, nodes, (item, node) => !isUnchanged(item, node)).length;
  const { failures } = await attemptEach(
    stillThere(items, nodes, isUnchanged).reverse(),
    async ({ node: { id, url } }) => {
      // Vivaldi would remove even a folder that is not empty.
      if (url === undefined && (await browser.bookmarks.getChildren(id)).length > 0) skipped++;
      else await browser.bookmarks.remove(id);
    },
  );
  return { failures, skipped };
});

interface Updated extends Edited {
  readonly after: Named;
}

export const UPDATED = kindOfEdit<Updated>("bookmarks-updated", async (items, nodes) => {
  const found = stillThere(items, nodes, (item, node) =>
    [item, item.after].some(({ title, url }) => node.title === title && node.url === url),
  );
  const { failures } = await attemptEach(found, ({ node, title, url }) =>
    browser.bookmarks.update(node.id, { title, url }),
  );
  return { failures, skipped: items.length - found.length };
});

interface Moved extends Edited, NodePlace {
  /** The key of the folder that the node went to. */
  readonly to: string;
}

export const MOVED = kindOfEdit<Moved>("bookmarks-moved", async (items, nodes) => {
  const found = stillThere(items, nodes, ({ parent, to }, { parentId }) =>
    [parent, to].some((folder) => nodes.withKey(folder)?.id === parentId),
  ).sort((a, b) => a.path.length - b.path.length || a.index - b.index);
  // Each node first goes to the end of its old folder, and then moves up to its old index. Chromium
  // and Firefox read the index alike only for a move towards the start, and in this order no node
  // that has yet to move shifts the others.
  const returned = await attemptEach(found, async (item) => {
    const parentId = await nodes.folderOf(item, createNode);
    await browser.bookmarks.move(item.node.id, { parentId });
  });
  const placed = await attemptEach(returned.done, async (item) => {
    const [{ id, parentId, index = 0 }] = await browser.bookmarks.get(item.node.id);
    if (item.index < index) await browser.bookmarks.move(id, { parentId, index: item.index });
  });
  return {
    failures: [...returned.failures, ...placed.failures],
    skipped: items.length - found.length,
  };
});

export const REMOVED = kindOfEdit<Edited>("bookmarks-removed", async (items, nodes) => {
  const keys = new Set(items.map(({ key }) => nodes.latestKey(key)));
  const entries = (await trashEntries()).filter(({ key }) => keys.has(nodes.latestKey(key)));
  const kept = new Set(entries.map(({ key }) => nodes.latestKey(key)));
  const purged = items.filter(({ key }) => !kept.has(nodes.latestKey(key)) && !nodes.withKey(key));
  const { failures } = await restoreFromTrash(entries, nodes, createNode);
  return { failures, skipped: purged.length };
});

interface Restored extends Edited {
  readonly outline: string;
}

/**
 * Returns the titles and URLs of a node and its descendants as one string, for telling whether any
 * has changed.
 */
export function outlineOf({
  title,
  url,
  children = [],
}: Named & { children?: readonly Named[] }): string {
  return `${title} ${url ?? ""} [${children.map(outlineOf).join()}]`;
}

export const RESTORED = kindOfEdit<Restored>("bookmarks-restored", async (items, nodes) => {
  const found = stillThere(items, nodes, ({ outline }, node) => outlineOf(node) === outline);
  const { failures } = await moveToTrash(
    found.map(({ node }) => node),
    nodes,
  );
  return {
    failures: failures.map(({ item, reason }) => ({
      item: { ...item, key: keyOfNode(item) },
      reason,
    })),
    skipped: items.length - found.length,
  };
});

export const BOOKMARK_CHANGES: readonly ChangeKind[] = [CREATED, UPDATED, MOVED, REMOVED, RESTORED];
