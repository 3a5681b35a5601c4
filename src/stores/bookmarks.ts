import type { Candidate } from "../completion/candidate";
import { buildWordIndex } from "../match/index/word-index";
import { type Table, tableOf } from "../match/table";
import { frecency, SOURCE_POINTS } from "../match/weights";
import { inSlices } from "../match/work";
import { type Bookmarks, browser } from "../platform/browser";
import { Mirror } from "../platform/mirror";

export interface Bookmark extends Candidate {
  readonly url: string;
  /** When it was last opened, else added. */
  readonly time: number;
}

export interface Folder {
  readonly id: string;
  /** The titles from its root down to itself. */
  readonly path: readonly string[];
}

export interface AllBookmarks {
  readonly table: Table<Bookmark>;
  readonly urls: ReadonlySet<string>;
  readonly folders: readonly Folder[];
}

type Node = Bookmarks.BookmarkTreeNode & { readonly dateLastUsed?: number };

async function read(): Promise<AllBookmarks> {
  const now = Date.now();
  const items: Bookmark[] = [];
  const folders: Folder[] = [];
  const walk = (nodes: readonly Node[], path: readonly string[]): void => {
    const context = path.slice(1).join("/");
    for (const { id, title, url, type, children, dateAdded, dateLastUsed } of nodes) {
      if (type === "separator") continue;
      if (url === undefined) {
        folders.push({ id, path: [...path, title] });
        walk(children ?? [], [...path, title]);
      } else {
        const time = dateLastUsed ?? dateAdded ?? 0;
        items.push({
          id,
          title,
          url,
          context,
          time,
          prior: SOURCE_POINTS.bookmark + frecency(1, now - time),
        });
      }
    }
  };
  const [root] = await browser.bookmarks.getTree();
  walk(root.children ?? [], []);
  const plain = tableOf(items, { keepFields: false });
  const words = await inSlices(buildWordIndex(items.length, plain.fields));
  return { table: { ...plain, words }, urls: new Set(items.map(({ url }) => url)), folders };
}

export const allBookmarks = new Mirror(read, () => {
  const { onCreated, onChanged, onMoved, onRemoved } = browser.bookmarks;
  return [onCreated, onChanged, onMoved, onRemoved];
});
