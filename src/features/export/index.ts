/** Exports the marked rows or every match, as `embark-export` does. */

import { type IntentCall, targetsOf } from "../../actions/intent-call";
import { openWindow, type Page } from "../../actions/page";
import { actionMenu } from "../../actions/perform";
import type { PageInfo, Target } from "../../completion/candidate";
import type { Category } from "../../completion/category";
import { type Command, openNested } from "../../completion/command";
import { count, PAGES } from "../../completion/format";
import { type Outcome, refuse } from "../../completion/outcome";
import { bookmarkPages } from "../bookmarks";
import { copyAction, markdownList } from "../copy";
import type { Feature } from "../feature";

const exportCategory: Category<Page> = {
  name: "export",
  noun: PAGES,
  actions: [
    {
      name: "export-markdown",
      title: "As Markdown",
      description: "Copy a list of links",
      icon: "markdown",
      group: "Copy",
      ...copyAction(["link", "links"], markdownList),
    },
    {
      ...bookmarkPages,
      name: "export-folder",
      title: "As a bookmark folder",
      description: "Name a new folder, or add to one",
    },
    {
      ...openWindow,
      name: "export-window",
      title: "As a new window",
      intent: undefined,
    },
  ],
};

const exportMenu: Command<readonly Target[]> = {
  name: "export",
  prompt: (context, targets) =>
    actionMenu(`Export ${count(targets.length, PAGES)}`, exportCategory.actions, targets, context),
};

/** Asks how to export the rows' pages. */
export function askToExport(rows: readonly PageInfo[]): Outcome {
  const pages = rows.flatMap(({ title, url }) =>
    url ? { id: "", title, url, category: exportCategory.name } : [],
  );
  return pages.length > 0
    ? openNested(exportMenu, pages)
    : refuse("There are no pages here to export.");
}

/** A marked row that holds pages, as a group does, stands for them. */
async function exportPages(call: IntentCall): Promise<Outcome> {
  if (call.marked.length === 0)
    return askToExport((await call.completion.matches()).map(({ target }) => target));
  return askToExport((await targetsOf(call)).flatMap((target) => target.contents?.pages ?? target));
}

export const feature: Feature = {
  categories: [exportCategory],
  commands: [exportMenu],
  intents: { export: exportPages },
};
