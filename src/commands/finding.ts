/** Commands that find a page: in every source at once, or in one alone. */

import type { Context } from "../completion/context";
import type { Prompt } from "../completion/prompt";
import type { Source } from "../completion/source";
import { readSelection } from "../page/selection";
import { tryInPage } from "../platform/inject";
import { siteOf } from "../platform/urls";
import { SOURCES } from "../sources";
import { GREP_KEY, grepSource, splitGrep } from "../sources/in-page/grep";
import { siteSources } from "../sources/site";
import { typed } from "../sources/typed";
import { choices } from "../stores/choices";
import type { Command } from "./command";

export async function guessesFrom({ origin }: Context): Promise<string[]> {
  const guesses = [await tryInPage(origin.tabId, readSelection), siteOf(origin.url)];
  return guesses.flatMap((guess) => guess || []);
}

async function finding(
  context: Context,
  rest: Pick<Prompt, "placeholder" | "sources"> & Partial<Prompt>,
): Promise<Prompt> {
  return { learned: await choices.learned(), guesses: () => guessesFrom(context), ...rest };
}

export function openCommand(commands: Source): Command {
  return {
    name: "open",
    title: "Find anything",
    description: "Tabs, bookmarks and history in one list",
    prompt: (context) =>
      finding(context, {
        placeholder: "Search tabs, bookmarks and history",
        sources: [...SOURCES, commands, { ...grepSource(false), narrow: GREP_KEY, hidden: true }],
        split: (input, narrow) =>
          (narrow ?? input[0]) === GREP_KEY ? { ...splitGrep(input), narrow: GREP_KEY } : undefined,
        history: "open",
      }),
  };
}

function alone(name: string, title: string, description: string, narrow: string): Command {
  const sources = SOURCES.filter((source) => source.narrow === narrow).map((source) => ({
    ...source,
    hidden: false,
    narrow: undefined,
  }));
  const label = sources[0].narrowTitle ?? sources[0].title;
  return {
    name,
    title,
    description,
    enabled: sources[0].enabled,
    prompt: (context) =>
      finding(context, {
        label,
        placeholder: description,
        sources: [...sources, typed],
        history: name,
      }),
  };
}

export const FINDING_COMMANDS: readonly Command[] = [
  alone("tabs", "Switch to a tab", "Open tabs of all windows", "t"),
  alone("bookmarks", "Find a bookmark", "Bookmarks, by title, URL or folder", "b"),
  alone("history", "Find a visited page", "All of history", "h"),
  alone("closed", "Restore a closed tab", "Recently closed tabs and windows", "u"),
  alone("groups", "Switch to a tab group", "Tab groups of all windows", "g"),
  alone("project", "Find in the project", "This tab’s group, or else its site", "p"),
  alone("window", "Switch to a tab of this window", "Open tabs of this window", "w"),
  alone("playing", "Switch to a tab playing sound", "Tabs that are making a sound", "*"),
  alone("reading-list", "Find in the reading list", "Pages saved to read later", "l"),
  alone("devices", "Find a tab on another device", "Tabs that the browser syncs", "o"),
  alone("downloads", "Find a download", "Files that the browser has downloaded", "d"),
  {
    name: "site",
    title: "Find on a site",
    description: "One site’s tabs, bookmarks and history",
    internal: true,
    prompt: (context, site: string) =>
      finding(context, {
        label: site,
        placeholder: "Search this site’s pages",
        sources: [...siteSources(site), typed],
        history: "site",
      }),
  },
];
