/** Commands on the open tabs as a whole, and on the current one. */

import { closeTabs, closingWarning } from "../categories/tab-closing";
import { editTabs } from "../categories/tab-moving";
import { undo } from "../categories/undoing";
import type { Target } from "../completion/candidate";
import type { Context } from "../completion/context";
import { type Outcome, refuse, stay } from "../completion/outcome";
import type { Source } from "../completion/source";
import { browser } from "../platform/browser";
import { listTabs, type TabCandidate, tabs } from "../sources/tabs";
import { rowIds } from "../stores/tab-ids";
import { nested } from "./acting";
import type { Command } from "./command";

function closeOrAsk(doomed: readonly TabCandidate[]): Promise<Outcome> | Outcome {
  if (!closingWarning(doomed)) return closeTabs(doomed);
  return nested("action", {
    action: "close",
    targets: doomed.map((tab) => ({ ...tab, category: "tab" })),
  });
}

/** Of the tabs that show one page, the current one stays, else the most recent. Pinned tabs always do. */
async function closeDuplicates(context: Context): Promise<Outcome> {
  const keeping = ({ current, pinned }: TabCandidate): number => Number(current || pinned);
  const seen = new Set<string>();
  const duplicates = (await listTabs(context))
    .sort((a, b) => keeping(b) - keeping(a))
    .filter((tab) => seen.size === seen.add(`${tab.incognito} ${tab.url}`).size && !keeping(tab));
  return duplicates.length > 0 ? closeOrAsk(duplicates) : stay("No page is open twice.");
}

async function currentTab(context: Context): Promise<TabCandidate> {
  const tab = (await listTabs(context)).find(({ tabId }) => tabId === context.origin.tabId);
  if (!tab) throw new Error("The tab that you came from has been closed.");
  return tab;
}

function toggle(
  name: string,
  title: string,
  state: "pinned" | "muted",
  verbs: readonly [string, string],
): Command {
  return {
    name,
    title,
    description: `Turn “${state}” on or off for the current tab`,
    isOn: async (context) =>
      (await listTabs(context)).some((tab) => tab.tabId === context.origin.tabId && tab[state]),
    async run(context) {
      const tab = await currentTab(context);
      return editTabs([tab], verbs[Number(tab[state])], (tabId) =>
        browser.tabs.update(tabId, { [state]: !tab[state] }),
      );
    },
  };
}

const numberedTabs: Source<TabCandidate> = {
  ...tabs,
  title: "This window",
  narrow: undefined,
  async *async(digits, context) {
    const here = (await listTabs(context)).filter(
      ({ windowId }) => windowId === context.origin.windowId,
    );
    yield here
      .filter(({ index }) => String(index + 1).startsWith(digits))
      .map((tab) => ({
        ...tab,
        title: `${tab.index + 1}: ${tab.title}`,
        completion: String(tab.index + 1),
        prior: -tab.index,
      }));
  },
};

export const TIDYING_COMMANDS: readonly Command[] = [
  {
    name: "tab-number",
    title: "Go to tab number",
    description: "Counting from the start of this window’s tab strip",
    prompt: async ({ origin }) => ({
      label: "Tab number",
      placeholder: "1, 2, 3…",
      match: "required",
      default: (await rowIds())(origin.tabId),
      sources: [numberedTabs],
      split: (input) =>
        /^\d+$/.test(input) ? { search: input, filter: "" } : { search: "", filter: input },
    }),
  },
  {
    name: "close-duplicates",
    title: "Close duplicate tabs",
    description: "Leave each page open once",
    run: closeDuplicates,
  },
  {
    name: "keep-tabs",
    title: "Keep only the tabs that match",
    description: "Close this window’s other tabs, except pinned ones",
    prompt(context) {
      const atStake = ({ windowId, pinned }: TabCandidate): boolean =>
        windowId === context.origin.windowId && !pinned;
      return {
        label: "Keep only",
        placeholder: "The tabs to keep",
        verb: "Close the others",
        match: "required",
        history: "keep-tabs",
        sources: [{ ...tabs, title: "Tabs that stay", narrow: undefined }],
        predicate: (tab: Target<TabCandidate>) => atStake(tab),
        async acceptAll(matches) {
          const others = (await listTabs(context)).filter(
            (tab) => atStake(tab) && !matches.some(({ id }) => id === tab.id),
          );
          return others.length > 0
            ? closeOrAsk(others)
            : refuse("Every tab matches, so none was closed.");
        },
      };
    },
  },
  toggle("toggle-pin", "Pin this tab", "pinned", ["Pinned", "Unpinned"]),
  toggle("toggle-mute", "Mute this tab", "muted", ["Muted", "Unmuted"]),
  {
    name: "undo",
    title: "Undo",
    description: "Bring back the tabs or bookmarks last removed through the prompt",
    run: undo,
  },
];
