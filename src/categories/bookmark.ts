import type { Category } from "../completion/category";
import type { Outcome } from "../completion/outcome";
import { BOOKMARKS, count, timeCell } from "../completion/wording";
import { browser } from "../platform/browser";
import { gone } from "../platform/problems";
import { folderPrompt } from "../sources/folders";
import { allBookmarks, type Bookmark } from "../stores/bookmarks";
import { type DeletedBookmark, losses } from "../stores/undo";
import { attemptEach, forEach, outcomeOf, single } from "./batch";
import { renamePrompt } from "./naming";
import { goToPageAction, PAGE_ACTIONS } from "./page";

function editBookmarks(
  targets: readonly Bookmark[],
  verb: string,
  edit: (id: string) => Promise<unknown>,
): Promise<Outcome> {
  return forEach(targets, { verb, noun: BOOKMARKS }, ({ id }) => edit(id)).finally(() =>
    allBookmarks.invalidate(),
  );
}

async function deleteBookmarks(targets: readonly Bookmark[]): Promise<Outcome> {
  const records = new Map<string, DeletedBookmark>();
  for (const found of await Promise.all(
    targets.map(({ id }) => browser.bookmarks.get(id).catch(gone)),
  )) {
    for (const { id, title, url, parentId, index = 0 } of found ?? [])
      records.set(id, { title, url, parentId, index });
  }
  await losses.push({ kind: "bookmarks", items: [...records.values()] });
  const batch = await attemptEach(targets, ({ id }) => browser.bookmarks.remove(id));
  await losses.amend({
    kind: "bookmarks",
    items: batch.done.flatMap(({ id }) => records.get(id) ?? []),
  });
  allBookmarks.invalidate();
  return outcomeOf(batch, { verb: "Deleted", noun: BOOKMARKS, undoable: true });
}

export const bookmark: Category<Bookmark> = {
  name: "bookmark",
  noun: BOOKMARKS,
  annotators: {
    rich: ({ context = "", time }) => [{ kind: "path", text: context }, timeCell(time)],
    brief: ({ time }) => [timeCell(time)],
  },
  actions: [
    goToPageAction,
    {
      name: "rename-bookmark",
      title: "Rename",
      description: "Give the bookmark another title",
      applies: single,
      prompt: (targets) =>
        renamePrompt(targets[0].title, (title) =>
          editBookmarks(targets, "Renamed", (id) => browser.bookmarks.update(id, { title })),
        ),
    },
    {
      name: "move-bookmark",
      title: "Move",
      description: "To another folder, or a new one",
      prompt: (targets) =>
        folderPrompt(`Move ${count(targets.length, BOOKMARKS)} to`, (parentId) =>
          editBookmarks(targets, "Moved", (id) => browser.bookmarks.move(id, { parentId })),
        ),
    },
    {
      name: "delete-bookmark",
      title: "Delete",
      description: "Can be undone",
      intent: "remove",
      run: deleteBookmarks,
    },
    ...PAGE_ACTIONS,
  ],
};
