/**
 * Edits tabs or bookmarks as text, as wdired and wgrep do. A page shows the list in its text form,
 * and the difference between that text and the edited one is applied as one step of undo.
 */

import { openOwnPage } from "../../actions/navigation";
import type { Candidate, Target } from "../../completion/candidate";
import type { Action } from "../../completion/category";
import type { Command } from "../../completion/command";
import type { Context } from "../../completion/context";
import { type Outcome, refuse } from "../../completion/outcome";
import { browser } from "../../platform/browser";
import type { Feature } from "../feature";
import { apply, check, list, restart } from "./apply";
import { findDraft, followHiding, forgetDrafts, saveText, storeDraft } from "./drafts";
import type { EditScope, ListKind } from "./listing";
import { type Draft, PAGE_PATH } from "./protocol";
import { idOf } from "./tab-places";
import { LOADED_TABS } from "./tabs";

async function edit(scope: EditScope, context: Context): Promise<Outcome> {
  if (scope.kind === "tabs" && context.origin.incognito)
    return refuse(
      "Tabs cannot be edited as text from a private window, since the draft is stored.",
    );
  if ((await list(scope)).entries.length === 0)
    return refuse(`There are no ${scope.kind} here to edit.`);
  // Opening the editor's page may replace a blank tab, so the draft's listing is made only after
  // the page has opened.
  const id = crypto.randomUUID();
  await storeDraft({ id, scope });
  return openOwnPage(`${browser.runtime.getURL(PAGE_PATH)}?draft=${id}`, context);
}

const DESCRIPTIONS: Readonly<Record<ListKind, string>> = {
  tabs: "Close, move, group and open tabs by editing their list",
  bookmarks: "Rename, move, delete and add bookmarks by editing their list",
};

function editAction(kind: ListKind, entryIdOf: (row: Target<Candidate>) => string): Action {
  return {
    name: `edit-${kind}-as-text`,
    title: "Edit as text",
    description: DESCRIPTIONS[kind],
    phrases: "wdired/wgrep, bulk/batch edit, search/find replace",
    icon: "type",
    group: "Organize",
    effect: "harmless",
    isExport: true,
    run: (rows, context) => edit({ kind, whole: rows.map(entryIdOf) }, context),
  };
}

const editTabs = editAction("tabs", ({ category, id }) =>
  idOf(category as "tab" | "group" | "window", Number(id)),
);
const editBookmarks = editAction("bookmarks", ({ id }) => id);

function editCommand(kind: ListKind): Command {
  return {
    name: `edit-${kind}`,
    title: `Edit ${kind} as text`,
    description: DESCRIPTIONS[kind],
    phrases: `bulk/batch edit ${kind}, edit ${kind} list/text/markdown, ~wdired, ~wgrep`,
    effect: "harmless",
    run: (context) => edit({ kind }, context),
  };
}

async function open(id: string): Promise<Draft | undefined> {
  const draft = await findDraft(id);
  return !draft || "listing" in draft ? draft : restart(id, draft.scope);
}

export const feature: Feature = {
  commands: [editCommand("tabs"), editCommand("bookmarks")],
  actions: {
    tab: [editTabs],
    group: [editTabs],
    window: [editTabs],
    bookmark: [editBookmarks],
    "bookmark-folder": [editBookmarks],
    saved: [editBookmarks],
    "saved-tab": [editBookmarks],
  },
  data: { changes: [LOADED_TABS], forget: forgetDrafts },
  hooks: { start: followHiding },
  calls: {
    "edit-as-text.open": open,
    "edit-as-text.restart": restart,
    "edit-as-text.save": saveText,
    "edit-as-text.check": check,
    "edit-as-text.apply": apply,
  },
};
