/**
 * The help prompt, generated from the same keymap, actions, commands and settings that the code
 * uses.
 */

import { type MenuItem, menuCategory } from "../../actions/menu";
import { openSettings } from "../../actions/navigation";
import type { Candidate } from "../../completion/candidate";
import { type Command, onlyEnabled, openNested, runCommand } from "../../completion/command";
import type { Context } from "../../completion/context";
import { DONE, MAIN_PROMPT, type Outcome, type PromptRef, refuse } from "../../completion/outcome";
import { namedByPhrases } from "../../completion/phrases";
import { type Narrowing, narrowingsOf } from "../../completion/prompt";
import { type Awaitable, type Source, toResult } from "../../completion/source";
import { SYNTAX } from "../../match/syntax";
import { openShortcutSettings } from "../../platform/keys";
import type { Feature } from "../feature";
import type { Registry } from "../registry";
import {
  actionEntries,
  CHANGE_SHORTCUTS,
  keyEntries,
  SETTING_ENTRIES,
  shortcutEntries,
} from "./entries";
import { splitChord } from "./key-search";

/** The prompt that help was called from. */
interface HelpFor {
  readonly ref: PromptRef;
  readonly narrowings: readonly Narrowing[];
}

const TRY_OUTSIDE = refuse("Leave the help to try that key.");

/**
 * Makes a row searchable by its description. A match there scores less than a match in the title.
 */
function searchable<C extends Candidate>(entry: C): C {
  const context = [entry.context, entry.detail].filter(Boolean).join(" ");
  return { ...entry, context };
}

function topic<Entry extends MenuItem>(
  name: string,
  title: string,
  key: string,
  entries: readonly Entry[],
  action: (entry: Entry) => Awaitable<Outcome>,
): Source<Entry> {
  const items = entries.map(
    (entry): Entry => searchable({ icon: { glyph: "text" }, context: entry.key, ...entry }),
  );
  return {
    name,
    title,
    narrow: { key },
    category: "key",
    items: () => items,
    tier: "command",
    rate: namedByPhrases,
    action,
  };
}

/** The main prompt's hidden source of commands, as help shows it. */
function commandTopic(source: Source): Source {
  return {
    ...source,
    narrow: source.narrow && { key: source.narrow.key },
    async items(context) {
      const { tables } = toResult(await source.items?.(context));
      // A command's prior is meant for ranking among pages. Here it would put commands before
      // better matches.
      return tables.flatMap(({ items = [] }) =>
        items.map((one) => searchable({ ...one, prior: 0 })),
      );
    },
  };
}

function tryShortcut(id: string, { commands }: Registry, context: Context): Awaitable<Outcome> {
  if (id === CHANGE_SHORTCUTS) return openShortcutSettings().then(() => DONE);
  const command = commands.find(({ name }) => name === id);
  return command ? runCommand(command, context) : TRY_OUTSIDE;
}

function helpCommand(registry: Registry): Command<HelpFor | undefined> {
  return {
    name: "help",
    title: "Help",
    description: "Every key, action, command and setting",
    phrases:
      "keyboard? shortcuts/hotkeys/keybindings, key bindings, cheat sheet, ~cheatsheet/manual/keys, minibuffer help/manual",
    async prompt(context, from) {
      const { ref, narrowings } = from ?? {
        ref: MAIN_PROMPT,
        narrowings: narrowingsOf(await onlyEnabled(registry.mainPrompt().sources, context)),
      };
      const shortcuts = await shortcutEntries(registry);
      const keys = keyEntries();
      const keyTexts = [...shortcuts, ...keys].map((entry) => entry.context).join(" ");
      return {
        label: "Help",
        placeholder: "Type a key, or what you want to do",
        verb: "Try",
        match: "required",
        split: (input) => splitChord(input, keyTexts),
        sources: [
          topic("shortcuts", "Anywhere in the browser", "b", shortcuts, ({ id }) =>
            tryShortcut(id, registry, context),
          ),
          topic("keys", "Keys", "k", keys, () => TRY_OUTSIDE),
          topic("actions", "Actions", "a", actionEntries(registry), ({ advice }) => refuse(advice)),
          topic(
            "prefixes",
            "Narrowing prefixes",
            "n",
            narrowings.map(({ key, title }) => ({ id: key, title, key: `${key} Space`.trim() })),
            ({ id }) => ({ kind: "prompt", ref, narrow: id }),
          ),
          topic(
            "syntax",
            "Query language",
            "q",
            SYNTAX.map(({ example, meaning }) => ({ id: example, title: meaning, key: example })),
            ({ id }) => ({ kind: "prompt", ref: MAIN_PROMPT, input: id }),
          ),
          ...registry.sources.filter(({ category }) => category === "command").map(commandTopic),
          topic("settings", "Settings", "s", SETTING_ENTRIES, ({ id }) =>
            openSettings(id.split(" ")[0], context),
          ),
        ],
      };
    },
  };
}

export function feature(registry: Registry): Feature {
  const help = helpCommand(registry);
  return {
    categories: [menuCategory("key", "keys")],
    commands: [help],
    intents: {
      help: ({ info: { ref, narrowings } }) =>
        ref.command === help.name
          ? refuse("This is the help. Escape leaves it.")
          : openNested(help, { ref, narrowings }),
    },
  };
}
