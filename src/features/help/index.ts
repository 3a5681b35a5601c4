/** The help prompt, generated from the same keymap, commands and settings that the code uses. */

import { type MenuItem, menuCategory } from "../../actions/menu";
import { openSettings } from "../../actions/open-settings";
import { chordLabel } from "../../completion/chords";
import { type Command, onlyEnabled, openNested } from "../../completion/command";
import { type Intent, KEYMAP, ON_EMPTY_INPUT } from "../../completion/keymap";
import { MAIN_PROMPT, type Outcome, type PromptRef, refuse } from "../../completion/outcome";
import { type Narrowing, narrowingsOf } from "../../completion/prompt";
import type { Awaitable, Source } from "../../completion/source";
import { SYNTAX } from "../../match/syntax";
import { browser } from "../../platform/browser";
import { keymap, readShortcuts, SYSTEM } from "../../platform/keys";
import { DEFAULTS } from "../../settings/schema";
import { noteOf } from "../../settings/topics";
import type { Feature } from "../feature";
import type { Registry } from "../registry";

/** The prompt that help was called from. */
interface HelpFor {
  readonly ref: PromptRef;
  readonly narrowings: readonly Narrowing[];
}

const SETTING_ENTRIES: readonly MenuItem[] = [
  ...Object.keys(DEFAULTS).map((field) => {
    const [section, title] = noteOf(field);
    return { id: `${section} ${field}`, title };
  }),
  { id: "permissions", title: "Permissions: grant or revoke the optional ones" },
  { id: "data", title: "Your data: export, import, or clear everything that is stored" },
];

async function keyEntries(): Promise<MenuItem[]> {
  const toolbar = (await readShortcuts()).find(({ name }) => name === "_execute_action");
  const keyword = browser.runtime.getManifest().omnibox?.keyword;
  return [
    ...(Object.keys(KEYMAP) as Intent[]).map((id) => ({
      id,
      title: KEYMAP[id].description,
      key: keymap
        .keysOf(id)
        .map((chord) => chordLabel(chord, SYSTEM))
        .join(", "),
    })),
    ...Object.entries(ON_EMPTY_INPUT).map(([key, title]) => ({ id: key, title, key })),
    { id: "toolbar", title: "Open the toolbar popup", key: toolbar?.key },
    { id: "omnibox", title: "Search from the address bar", key: `${keyword} Space` },
  ];
}

function topic(
  record: Pick<Source, "name" | "title" | "narrow">,
  entries: readonly MenuItem[],
  action: (entry: MenuItem) => Awaitable<Outcome>,
): Source<MenuItem> {
  const items = entries.map(
    (entry): MenuItem => ({
      context: entry.key,
      aliases: [entry.detail ?? ""],
      icon: { glyph: "text" },
      ...entry,
    }),
  );
  return { ...record, category: "key", items: () => items, action };
}

function helpCommand(registry: Registry): Command<HelpFor | undefined> {
  return {
    name: "help",
    title: "Help",
    description: "Every key, prefix, affix, command and setting",
    async prompt(context, from) {
      const { ref, narrowings } = from ?? {
        ref: MAIN_PROMPT,
        narrowings: narrowingsOf(await onlyEnabled(registry.mainPrompt().sources, context)),
      };
      return {
        label: "Help",
        placeholder: "Search keys, prefixes, syntax, commands and settings",
        verb: "Try",
        match: "required",
        sources: [
          topic({ name: "keys", title: "Keys", narrow: { key: "k" } }, await keyEntries(), () =>
            refuse("Leave the help to try that key."),
          ),
          topic(
            { name: "prefixes", title: "Narrowing prefixes", narrow: { key: "n" } },
            narrowings.map(({ key, title }) => ({ id: key, title, key: `${key} Space`.trim() })),
            ({ id }) => ({ kind: "prompt", ref, narrow: id }),
          ),
          topic(
            { name: "syntax", title: "Query language", narrow: { key: "q" } },
            SYNTAX.map(({ example, meaning }) => ({ id: example, title: meaning, key: example })),
            ({ id }) => ({ kind: "prompt", ref: MAIN_PROMPT, input: id }),
          ),
          ...registry.sources
            .filter(({ category }) => category === "command")
            .map((source) => ({ ...source, narrow: source.narrow && { key: source.narrow.key } })),
          topic(
            { name: "settings", title: "Settings", narrow: { key: "s" } },
            SETTING_ENTRIES,
            ({ id }) => openSettings(id.split(" ")[0], context),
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
