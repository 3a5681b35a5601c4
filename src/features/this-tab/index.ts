/** Offers each tab action as a command that applies to the current tab. */

import { perform } from "../../actions/perform";
import type { Target } from "../../completion/candidate";
import type { Action } from "../../completion/category";
import { type Command, THIS_TAB } from "../../completion/command";
import type { Context } from "../../completion/context";
import { refuse } from "../../completion/outcome";
import type { Feature } from "../feature";
import type { Registry } from "../registry";
import { listTabs } from "../tabs";

/**
 * The lookups in progress. All these commands ask for the current tab at the same time when they
 * are listed, so they share one lookup.
 */
const lookups = new WeakMap<Context, Promise<Target[]>>();

function currentTab(context: Context): Promise<Target[]> {
  const lookup =
    lookups.get(context) ??
    listTabs(context)
      .then((tabs) => tabs.filter(({ tabId }) => tabId === context.origin.tabId))
      .then((tabs) => tabs.map((tab) => ({ ...tab, category: "tab" })))
      .finally(() => lookups.delete(context));
  lookups.set(context, lookup);
  return lookup;
}

function commandOf(action: Action): Command {
  const applies = (tab: readonly Target[], context: Context): boolean =>
    tab.length > 0 && (action.applies?.(tab, context) ?? true);
  return {
    name: `tab:${action.name}`,
    title: `${action.title} (this tab)`,
    phrases: action.phrases,
    nouns: THIS_TAB,
    enabled: async (context) => applies(await currentTab(context), context),
    effect: "undoable",
    async run(context) {
      const tab = await currentTab(context);
      return applies(tab, context)
        ? perform(action, tab, context)
        : refuse("That cannot be done to the tab that you came from.");
    },
  };
}

/** Exports are left out, since they are meant for lists. */
export const feature = (registry: Registry): Feature => ({
  commands: () =>
    (registry.category("tab")?.actions ?? [])
      .filter(({ isExport, hasTabCommand = true }) => hasTabCommand && !isExport)
      .map(commandOf),
});
