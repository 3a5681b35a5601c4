/**
 * Finds the nodes of the bookmark tree, which are bookmarks and folders, by keys that stay valid
 * when a node is deleted and restored.
 */

import { type Bookmarks, browser } from "../../platform/browser";
import { Stored } from "../../platform/stored";
import { deepestAlong } from "./folder-paths";
import { rootForNewFolders } from "./roots";
import { type Folder, readRoots } from "./tree";

export type Node = Bookmarks.BookmarkTreeNode;

/**
 * Returns a key that identifies a node. The id alone is not enough, since after a restart Chromium
 * may give the id to another node.
 */
export function keyOfNode({ id, dateAdded }: Pick<Node, "id" | "dateAdded">): string {
  return `${id}:${dateAdded}`;
}

/** Where a node is, as plain JSON. */
export interface NodePlace {
  /** The key of the node's folder. */
  readonly parent: string;
  /** The titles of the node's folders, from the root down. */
  readonly path: readonly string[];
  readonly index: number;
}

/** Maps the key of a deleted node to the key of the node that was made in its place. */
const successors = new Stored<Readonly<Record<string, string>>>({
  area: "session",
  key: "restored-bookmarks",
  empty: {},
});

export const MANAGED = "Your organization manages these bookmarks.";
export const INTO_ITSELF = "A folder cannot move into itself.";

export type CreateNode = (details: Bookmarks.CreateDetails) => Promise<Node>;

/** A snapshot of the bookmark tree, plus the folders that `makeFolders` has created since. */
export class Nodes {
  /** The paths of the folders that `folderOf` had to make again. */
  readonly remade: string[] = [];
  private readonly byId = new Map<string, Node>();
  private readonly folders: Folder[] = [];
  private readonly replaced: Record<string, string> = {};

  private constructor(private readonly roots: readonly Node[]) {
    for (const root of roots) this.add(root);
  }

  static async read(): Promise<Nodes> {
    const [roots] = await Promise.all([readRoots(), successors.read()]);
    return new Nodes(roots);
  }

  withId(id: string | undefined): Node | undefined {
    return id === undefined ? undefined : this.byId.get(id);
  }

  /** Follows a key through every restoring of its node, and returns the key of the latest copy. */
  latestKey(key: string): string {
    const next = this.replaced[key] ?? successors.now[key];
    return next === undefined || next === key ? key : this.latestKey(next);
  }

  withKey(key: string): Node | undefined {
    const latest = this.latestKey(key);
    const node = this.byId.get(latest.split(":")[0]);
    return node && keyOfNode(node) === latest ? node : undefined;
  }

  /** A node's folders, from the root down. */
  ancestorsOf({ parentId }: Node): Node[] {
    const parent = this.withId(parentId);
    return parent ? [...this.ancestorsOf(parent), parent] : [];
  }

  /** The nodes with these ids that still exist, in the order that they have in the tree. */
  inTreeOrder(ids: readonly string[]): Node[] {
    const wanted = new Set(ids);
    return [...this.byId.values()].filter(({ id }) => wanted.has(id));
  }

  /** Leaves out each node that lies inside another of the nodes. */
  outermost(nodes: readonly Node[]): Node[] {
    const all = new Set(nodes);
    return nodes.filter((node) => !this.ancestorsOf(node).some((one) => all.has(one)));
  }

  /** Throws the reason for the user if a node may not be changed, moved or deleted. */
  assertEditable(node: Node): void {
    if (node.unmodifiable) throw new Error(MANAGED);
    if (this.roots.includes(node)) throw new Error("The browser's own folders cannot be changed.");
  }

  placeOf(node: Node): NodePlace {
    const ancestors = this.ancestorsOf(node);
    return {
      parent: keyOfNode(ancestors.at(-1) ?? node),
      path: ancestors.map(({ title }) => title),
      index: node.index ?? 0,
    };
  }

  /**
   * Notes that `node` is the restored copy of the deleted node with `key`. Call `storeReplacements`
   * afterwards.
   */
  replace(key: string, node: Node): void {
    this.replaced[this.latestKey(key)] = keyOfNode(node);
  }

  storeReplacements(): Promise<void> {
    return successors.update((known) => ({ ...known, ...this.replaced }));
  }

  /**
   * Resolves to the id of a place's folder. If that folder was deleted, a folder at the same path
   * is found or created.
   */
  async folderOf({ parent, path }: NodePlace, create: CreateNode): Promise<string> {
    const known = this.withKey(parent);
    if (known) return known.id;
    const { length } = this.folders;
    const id = await this.makeFolders(path, create);
    if (this.folders.length > length) this.remade.push(path.join("/"));
    return id;
  }

  /**
   * Makes a path's missing folders, and resolves to the last one's id. The path may leave out the
   * root.
   */
  async makeFolders(names: readonly string[], create: CreateNode): Promise<string> {
    const { found, missing } = deepestAlong(this.folders, names);
    let parentId = (found ?? rootForNewFolders(this.roots))?.id;
    if (parentId === undefined) throw new Error("The browser has no folder for bookmarks.");
    for (const title of missing) {
      const folder: Node = await create({ parentId, title });
      this.add(folder);
      parentId = folder.id;
    }
    return parentId;
  }

  private add(node: Node): void {
    this.byId.set(node.id, node);
    if (node.url === undefined)
      this.folders.push({ id: node.id, path: [...this.placeOf(node).path, node.title] });
    for (const child of node.children ?? []) this.add(child);
  }
}

export const createNode: CreateNode = (details) => browser.bookmarks.create(details);
