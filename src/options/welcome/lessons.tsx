/** The five things that the welcome page has a newcomer try, told with that user's own keys. */

import type { VNode } from "preact";
import { ACTION_ICONS } from "../../completion/action-icons";
import type { Stroke } from "../../completion/keymap";
import { MAIN_PROMPT } from "../../completion/outcome";
import { OPTIONS_URL } from "../../platform/browser";
import { keyOf } from "../../platform/keys";
import type { Overview } from "../../settings/api";

export interface Lesson {
  readonly title: string;
  /** An SVG path on a 16 by 16 grid. */
  readonly icon: string;
  readonly summary: string;
  readonly advice: VNode;
  /** What is pressed in the live prompt to show it. */
  readonly strokes: readonly Stroke[];
}

export interface UserKeys {
  readonly overview?: Overview;
  shortcutOf(command: string): string | undefined;
}

function run(command: string): Stroke {
  return { kind: "shortcut", command, movesDown: false, cycles: false };
}

export function lessonsFor({ overview, shortcutOf }: UserKeys): Lesson[] {
  const prefix = (source: string): VNode => (
    <kbd>
      {overview?.settings.sources[source]?.narrow ??
        overview?.sources.find(({ name }) => name === source)?.narrow}
    </kbd>
  );
  const lines = shortcutOf("lines");
  return [
    {
      title: "Find anything",
      icon: "M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0Zm-1.2 3.3 3.2 3.2",
      summary: "Open, saved or visited",
      advice: (
        <>
          This prompt is live: type a few letters of a title or an address, in any order.{" "}
          {prefix("tabs")}, {prefix("bookmarks")} or {prefix("history")} and a space lists only
          tabs, bookmarks or history.
        </>
      ),
      strokes: [run(MAIN_PROMPT.command)],
    },
    {
      title: "Act on it",
      icon: "M9 1.5 3.5 9H8l-1 5.5L12.5 7H8Z",
      summary: "Close, pin, move, copy",
      advice: (
        <>
          <kbd>{keyOf("actions")}</kbd> lists what you can do with the selected row. Mark rows with{" "}
          <kbd>{keyOf("mark-down")}</kbd> first to act on many at once. <kbd>{keyOf("cancel")}</kbd>{" "}
          goes back.
        </>
      ),
      strokes: [run(MAIN_PROMPT.command), { kind: "intent", intent: "actions" }],
    },
    {
      title: "Run commands",
      icon: "m3 4 4 4-4 4m6 0h4",
      summary: "Sort, merge, tidy up",
      advice: (
        <>
          Type {prefix("commands")} and a space for every command, or just say what you want, such
          as “close duplicates”.
        </>
      ),
      strokes: [run("commands")],
    },
    {
      title: "Search inside",
      icon: "M2.5 3.5h11M2.5 8h11M2.5 12.5h6",
      summary: "This page, or all tabs",
      advice: (
        <>
          {lines ? <kbd>{lines}</kbd> : "The command “Search the page”"} searches the page that you
          are on, and “Search all tabs” every open one. Turn on{" "}
          <a href={`${OPTIONS_URL}#text`}>page text</a> to find a page that you once read by what it
          said.
        </>
      ),
      strokes: [run("grep")],
    },
    {
      title: "Save tabs",
      icon: ACTION_ICONS.archive,
      summary: "Put a window away",
      advice: (
        <>
          Name this window to save its tabs. “Put this window away” also closes them, and typing the
          name in the prompt brings them back.
        </>
      ),
      // Naming closes nothing, so Enter does no harm to someone who is only looking.
      strokes: [run("name-window")],
    },
  ];
}
