/** Exports the marked rows or every match, as `embark-export` does. */

import { everyMatchOf, type IntentCall, targetsOf } from "../../actions/intent-call";
import { openWindow, type Page } from "../../actions/page";
import { actionMenu, perform } from "../../actions/perform";
import type { PageInfo, Target } from "../../completion/candidate";
import type { Action, Category } from "../../completion/category";
import { type CommandKey, openNested } from "../../completion/command";
import type { Context } from "../../completion/context";
import { count, type Noun, PAGES } from "../../completion/format";
import { type Outcome, refuse } from "../../completion/outcome";
import type { Prompt } from "../../completion/prompt";
import type { TabSet } from "../../settings/list-text";
import type { StoredTab } from "../../settings/stored-tab";
import { bookmarkPages } from "../bookmarks";
import { copyAction, markdownSets } from "../copy";
import type { Feature } from "../feature";
import type { Registry } from "../registry";
import { describeTabs, type TabCandidate } from "../tabs";

const ROWS: Noun = ["row", "rows"];

interface ExportedPage extends Page, Pick<StoredTab, "pinned" | "group"> {
  readonly category: string;
  readonly set: { readonly number: number; readonly name?: string };
}

function asMarkdown(pages: readonly ExportedPage[]): string {
  const sets = Map.groupBy(pages, ({ set }) => set.number).values();
  return markdownSets(Array.from(sets, (tabs) => ({ name: tabs[0].set.name, tabs })));
}

const exportCategory: Category<ExportedPage> = {
  name: "export",
  noun: ["page to export", "pages to export"],
  actions: [
    {
      name: "export-markdown",
      title: "As Markdown",
      description: "Copy a list of links",
      icon: "markdown",
      group: "Copy",
      effect: "harmless",
      ...copyAction(["link", "links"], asMarkdown),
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

interface Exported {
  readonly pages: readonly Target[];
  /** The rows that were chosen, for those of their own actions that are marked `isExport`. */
  readonly rows: readonly Target[];
}

const EXPORT_MENU: CommandKey<Exported> = { name: "export" };

function exportMenu({ pages, rows }: Exported, context: Context, registry: Registry): Prompt {
  const ofRows = registry
    .actionsFor(rows, context)
    .filter(({ isExport }) => isExport)
    .map(
      (action): Action => ({
        ...action,
        effect: "harmless",
        warning: undefined,
        // The menu is sorted by group, and these entries follow its own.
        group: "Find",
        run: () => perform(action, rows, context),
      }),
    );
  if (pages.length === 0)
    return actionMenu(`Export ${count(rows.length, ROWS)}`, ofRows, rows, context);
  const actions = [...exportCategory.actions, ...ofRows];
  return actionMenu(`Export ${count(pages.length, PAGES)}`, actions, pages, context);
}

/** Asks how to export the sets' pages, or the rows that they come from. */
export function askToExport(sets: readonly TabSet[], rows: readonly Target[]): Outcome {
  const pages = sets.flatMap(({ name, tabs }, number) =>
    tabs.map(
      ({ title, url, pinned, group }): ExportedPage => ({
        id: "",
        title,
        url,
        category: exportCategory.name,
        pinned,
        group,
        set: { number, name },
      }),
    ),
  );
  return pages.length > 0 || rows.length > 0
    ? openNested(EXPORT_MENU, { pages, rows })
    : refuse("There are no pages here to export.");
}

function asTabs(pages: readonly PageInfo[]): StoredTab[] {
  return pages.flatMap(({ title, url }) => (url ? { title, url, pinned: false } : []));
}

function isOpenTab(page: PageInfo): page is TabCandidate {
  return "tabId" in page;
}

/**
 * Open tabs get their pins and groups, and the order of the tab strip instead of that of recency.
 */
async function describePages(pages: readonly PageInfo[]): Promise<StoredTab[]> {
  if (!pages.every(isOpenTab)) return asTabs(pages);
  const shown = new Map(pages.map(({ tabId, title, url }) => [tabId, { title, url }]));
  const described = await describeTabs([...shown.keys()]);
  return described.map(({ tab, stored }) => ({ ...stored, ...shown.get(tab.id) }));
}

/**
 * Replaces each row that contains pages with its pages, except those that are also among `rows`. A
 * named row, such as a named window, becomes a set. A tab group needs no set, since its tabs carry
 * the group's name.
 */
async function setsOf(rows: readonly Target[]): Promise<TabSet[]> {
  const listed = new Set(rows.map(({ url }) => url));
  const sets: TabSet[] = [];
  for (const row of rows) {
    const contents = row.url ? undefined : row.contents;
    const tabs = contents
      ? await describePages(contents.pages.filter(({ url }) => !listed.has(url)))
      : asTabs([row]);
    const isNamed =
      row.category !== "group" && (contents?.as === "detail" || contents?.as === "search");
    const last = sets.at(-1);
    if (!isNamed && last && last.name === undefined) last.tabs.push(...tabs);
    else sets.push({ name: isNamed ? row.title : undefined, tabs });
  }
  return sets;
}

/**
 * Exports the marked rows, or else every match. Rows that contain pages, such as groups, are
 * expanded only if they are marked, or if no match is itself a page.
 */
async function exportPages(call: IntentCall, registry: Registry): Promise<Outcome> {
  const isMarked = call.marked.length > 0;
  const rows = await (isMarked ? targetsOf(call) : everyMatchOf(call));
  const exportable = new Set(
    registry.categories
      .filter(({ actions }) => actions.some(({ isExport }) => isExport))
      .map(({ name }) => name),
  );
  const ask = (sets: readonly TabSet[], chosen: readonly Target[]): Outcome =>
    askToExport(
      sets,
      chosen.filter(({ category }) => exportable.has(category)),
    );
  const pages = rows.filter(({ url }) => url);
  if (!isMarked && pages.length > 0) return ask([{ tabs: asTabs(pages) }], pages);
  // A category's own action knows more than its rows show, such as the pins of saved tabs.
  const own = registry
    .actionsFor(rows, call.context)
    .find(({ intent, isPartial }) => intent === "export" && !isPartial);
  return own ? perform(own, rows, call.context) : ask(await setsOf(rows), rows);
}

const exportGroups: Action = {
  name: "export-group",
  title: "Export",
  description: "As Markdown, a bookmark folder or a window",
  phrases: "share, copy links/urls",
  icon: "share",
  group: "Organize",
  effect: "harmless",
  run: async (groups) => askToExport(await setsOf(groups), groups),
};

export const feature = (registry: Registry): Feature => ({
  categories: [exportCategory],
  actions: { group: [exportGroups] },
  commands: [
    {
      ...EXPORT_MENU,
      prompt: (context, exported: Exported) => exportMenu(exported, context, registry),
    },
  ],
  intents: { export: (call) => exportPages(call, registry) },
});
