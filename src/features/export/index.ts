/** Exports the marked rows or every match, as `embark-export` does. */

import { type IntentCall, targetsOf } from "../../actions/intent-call";
import { openWindow, type Page } from "../../actions/page";
import { actionMenu } from "../../actions/perform";
import type { Target } from "../../completion/candidate";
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
      description: "Open them all",
      intent: undefined,
    },
  ],
};

const exportMenu: Command<readonly Target[]> = {
  name: "export",
  prompt: (context, targets) =>
    actionMenu(`Export ${count(targets.length, PAGES)}`, exportCategory.actions, targets, context),
};

async function exportPages(call: IntentCall): Promise<Outcome> {
  const targets =
    call.marked.length > 0
      ? await targetsOf(call)
      : (await call.completion.matches()).map(({ target }) => target);
  const pages = targets.flatMap(({ title, url }) =>
    url ? { id: "", title, url, category: exportCategory.name } : [],
  );
  return pages.length > 0
    ? openNested(exportMenu, pages)
    : refuse("There are no pages here to export.");
}

export const feature: Feature = {
  categories: [exportCategory],
  commands: [exportMenu],
  intents: { export: exportPages },
};
