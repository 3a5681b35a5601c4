/** The action that moves bookmarks and whole folders to another folder. */

import { outcomeOf, titleOrCount } from "../../actions/batch";
import type { Candidate } from "../../completion/candidate";
import type { ActionWith } from "../../completion/category";
import { count } from "../../completion/format";
import { type Outcome, refuse, stay } from "../../completion/outcome";
import type { Prompt } from "../../completion/prompt";
import type { BookmarkEditor } from "./editor";
import { folderPrompt } from "./folder-prompt";
import { Nodes } from "./nodes";
import { MANY_BOOKMARKS, nounOf } from "./wording";

/**
 * Adds the targets to the end of the folder, in the order that they have in the tree. A target
 * inside a folder that also moves stays in that folder.
 */
async function move(
  targets: readonly Candidate[],
  parentId: string,
  editor: BookmarkEditor,
): Promise<Outcome> {
  const nodes = await Nodes.read();
  const found = nodes.outermost(nodes.inTreeOrder(targets.map(({ id }) => id)));
  if (found.length === 0) return refuse("That has been deleted.");
  const moving = found.filter((node) => node.parentId !== parentId);
  if (moving.length === 0) return stay("That is already in this folder.");
  const batch = await editor.move(moving.map(({ id }) => ({ id, parentId })));
  return outcomeOf(batch, { success: (n) => `Moved ${count(n, nounOf(batch.done))}.` });
}

export function movePrompt(targets: readonly Candidate[]): Promise<Prompt> {
  return folderPrompt(
    `Move ${count(targets.length, nounOf(targets))} to`,
    `moving ${titleOrCount(targets, nounOf(targets))}`,
    (folderId, editor) => move(targets, folderId, editor),
    targets.map(({ id }) => id),
  );
}

/**
 * The rows of bookmarks and of folders share this action, so that both kinds can be marked and
 * moved together.
 */
export const moveAction: ActionWith<"undoable", Candidate> = {
  name: "move-bookmark",
  title: "Move",
  description: "To another folder",
  phrases: "move/change folder, file/organize/organise",
  icon: "folder-arrow",
  group: "Most used",
  effect: "undoable",
  warning: (targets) =>
    targets.length > MANY_BOOKMARKS
      ? {
          question: `Move ${count(targets.length, nounOf(targets))}`,
          consequence: "This can be undone.",
        }
      : undefined,
  prompt: movePrompt,
};
