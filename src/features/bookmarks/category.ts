import { attemptEach, isSingle, outcomeOf, runBatch } from "../../actions/batch";
import { goToPageAction } from "../../actions/page";
import { renamePrompt } from "../../actions/rename-prompt";
import type { Action, Category } from "../../completion/category";
import { BOOKMARKS, count, type Noun, timeCell } from "../../completion/format";
import type { Outcome } from "../../completion/outcome";
import { browser, isFirefox } from "../../platform/browser";
import { allBookmarks } from "./all-bookmarks";
import { DAYS_KEPT, deletedBookmarks, logDeletion } from "./deleted-log";
import { folderPrompt } from "./folder-prompt";
import { moveBookmarks } from "./move";
import type { Bookmark } from "./tree";

function renameBookmarks(targets: readonly Bookmark[], title: string): Promise<Outcome> {
  return runBatch(targets, { success: (n) => `Renamed ${count(n, BOOKMARKS)}.` }, ({ id }) =>
    browser.bookmarks.update(id, { title }),
  ).finally(() => allBookmarks.invalidate());
}

/** Deleting more than this at once asks first. */
const MANY = 10;

const WHAT_IS_KEPT = isFirefox
  ? `Can be undone for ${DAYS_KEPT} days, but for tags and keywords`
  : `Can be undone for ${DAYS_KEPT} days`;

async function deleteBookmarks(targets: readonly Bookmark[], noun: Noun): Promise<Outcome> {
  const records = await logDeletion(targets);
  const batch = await attemptEach(targets, ({ id }) => browser.bookmarks.remove(id));
  const kept = new Set(batch.failures.map(({ item }) => item.id));
  await deletedBookmarks.drop(records.filter(({ item }) => kept.has(item.id)));
  allBookmarks.invalidate();
  return outcomeOf(batch, { success: (n) => `Deleted ${count(n, noun)}.`, undoable: true });
}

/** Makes the action that deletes bookmarks. Its messages call them by `noun`. */
export function deleteAction(noun: Noun): Action<Bookmark> {
  return {
    name: "delete-bookmark",
    title: "Delete",
    description: WHAT_IS_KEPT,
    hint: `Delete ${noun[0]}`,
    icon: "bin",
    group: "Most used",
    intent: "remove",
    warning: ({ length }) =>
      length > MANY
        ? { question: `Delete ${count(length, noun)}`, consequence: `${WHAT_IS_KEPT}.` }
        : undefined,
    run: (targets) => deleteBookmarks(targets, noun),
  };
}

export const bookmarkCategory: Category<Bookmark> = {
  name: "bookmark",
  noun: BOOKMARKS,
  annotate: ({ context = "", time }) => [{ kind: "path", text: context }, timeCell(time)],
  actions: [
    goToPageAction,
    {
      name: "rename-bookmark",
      title: "Rename",
      icon: "pencil",
      group: "Most used",
      applies: isSingle,
      prompt: (targets) =>
        renamePrompt(targets[0].title, (title) => renameBookmarks(targets, title)),
    },
    {
      name: "move-bookmark",
      title: "Move",
      description: "To another folder",
      icon: "folder-arrow",
      group: "Most used",
      warning: ({ length }) =>
        length > MANY ? { question: `Move ${count(length, BOOKMARKS)}` } : undefined,
      prompt: (targets) =>
        folderPrompt(`Move ${count(targets.length, BOOKMARKS)} to`, (to) =>
          moveBookmarks(targets, to),
        ),
    },
    deleteAction(BOOKMARKS),
  ],
  parent: "page",
};
