/** Help is made from the records that the code runs on. */

import type { Entry } from "../categories/plain";
import { type Intent, KEYMAP, keysOf } from "../completion/keymap";
import { type Outcome, type PromptRef, refuse } from "../completion/outcome";
import { type Narrowing, narrowingsOf } from "../completion/prompt";
import type { Awaitable, Source } from "../completion/source";
import { SYNTAX } from "../match/syntax";
import { TOPICS, type Topic } from "../settings/topics";
import { type Command, enabledOnes } from "./command";
import { openSettings } from "./customizing";

/** The prompt that help was called from. */
export interface HelpFor {
  readonly ref: PromptRef;
  readonly narrowings: readonly Narrowing[];
}

const MAIN: PromptRef = { command: "open" };

function topic(
  record: Pick<Source, "name" | "title" | "narrow">,
  entries: readonly Entry[],
  action: (entry: Entry) => Awaitable<Outcome>,
): Source<Entry> {
  const items = entries.map(
    (entry): Entry => ({
      context: entry.key,
      aliases: [entry.detail ?? ""],
      icon: { glyph: "text" },
      ...entry,
    }),
  );
  return { ...record, category: "key", items: () => items, action };
}

export function helpCommand(commands: Source, mainSources: () => Source[]): Command {
  return {
    name: "help",
    title: "Help",
    description: "Every key, prefix, affix, command and setting",
    async prompt(context, from: HelpFor | undefined) {
      const { ref, narrowings } = from ?? {
        ref: MAIN,
        narrowings: narrowingsOf(await enabledOnes(mainSources(), context)),
      };
      return {
        label: "Help",
        placeholder: "Search keys, prefixes, syntax, commands and settings",
        verb: "Try",
        match: "required",
        sources: [
          topic(
            { name: "keys", title: "Keys", narrow: "k" },
            (Object.keys(KEYMAP) as Intent[]).map((id) => ({
              id,
              title: KEYMAP[id].description,
              key: keysOf(id).join(", "),
            })),
            () => refuse("Escape goes back to the prompt, where you can try it."),
          ),
          topic(
            { name: "prefixes", title: "Narrowing prefixes", narrow: "n" },
            narrowings.map(({ key, title }) => ({ id: key, title, key: `${key} Space`.trim() })),
            ({ id }) => ({ kind: "prompt", ref, narrow: id }),
          ),
          topic(
            { name: "syntax", title: "Query language", narrow: "q" },
            SYNTAX.map(({ example, meaning }) => ({ id: example, title: meaning, key: example })),
            ({ id }) => ({ kind: "prompt", ref: MAIN, input: id }),
          ),
          { ...commands, hidden: false },
          topic(
            { name: "settings", title: "Settings", narrow: "s" },
            Object.entries(TOPICS).map(([id, { title, description }]) => ({
              id,
              title,
              detail: description,
            })),
            ({ id }) => openSettings(id as Topic, context),
          ),
        ],
      };
    },
  };
}
