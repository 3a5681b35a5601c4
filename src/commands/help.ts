import type { Entry } from "../categories/plain";
import { KEYMAP } from "../completion/keymap";
import { refuse } from "../completion/outcome";
import type { Narrowing } from "../completion/prompt";
import type { Source } from "../completion/source";
import { SYNTAX } from "../match/syntax";
import type { Command } from "./command";

function topic(name: string, title: string, entries: readonly Omit<Entry, "id">[]): Source<Entry> {
  return {
    name,
    title,
    category: "key",
    items: () =>
      entries.map((entry, n) => ({
        ...entry,
        id: String(n),
        context: entry.key,
        icon: { glyph: "text" },
      })),
    action: () => refuse("Escape goes back to the prompt, where you can try it."),
  };
}

export const help: Command = {
  name: "help",
  title: "Help",
  description: "Keys, narrowing prefixes and the query language",
  internal: true,
  prompt: (_, narrowings: readonly Narrowing[]) => ({
    label: "Help",
    placeholder: "Search keys, prefixes and syntax",
    match: "required",
    sources: [
      topic(
        "prefixes",
        "Narrowing: the key, then Space",
        narrowings.map(({ key, title }) => ({ title, key })),
      ),
      topic(
        "syntax",
        "Query language",
        SYNTAX.map(({ example, meaning }) => ({ title: meaning, key: example })),
      ),
      topic(
        "keys",
        "Keys",
        Object.values(KEYMAP).map(({ keys, description }) => ({
          title: description,
          key: keys.join(", "),
        })),
      ),
    ],
  }),
};
