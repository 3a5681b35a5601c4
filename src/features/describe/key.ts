import { type MenuItem, NOTHING_TO_DO } from "../../actions/menu";
import { chordLabel } from "../../completion/chords";
import type { Command } from "../../completion/command";
import { type Intent, KEYMAP, ON_EMPTY_INPUT } from "../../completion/keymap";
import type { Source } from "../../completion/source";
import { keymap, readShortcuts, SYSTEM } from "../../platform/keys";

const keyMeanings: Source<MenuItem> = {
  name: "meanings",
  title: "What it does",
  category: "key",
  async *async(key) {
    const intent: Intent | undefined = keymap.claimsOn(key)[0];
    // The prompt never receives browser shortcuts, so they are listed before any key is pressed.
    const label = chordLabel(key, SYSTEM);
    const rows = (await readShortcuts())
      .filter((shortcut) => shortcut.key && (key === "" || shortcut.key === label))
      .map((shortcut) => ({
        id: shortcut.name,
        key: shortcut.key,
        title: shortcut.description,
        detail: "Anywhere in the browser",
      }));
    const title = intent
      ? KEYMAP[intent].description
      : (ON_EMPTY_INPUT[key] ?? "Nothing in the prompt: it goes to the text field");
    const detail = intent && "In the prompt";
    yield key === "" || rows.length > 0 ? rows : [{ id: key, key: label, title, detail }];
  },
  action: NOTHING_TO_DO,
};

export const describeKey: Command = {
  name: "describe-key",
  title: "Describe key",
  description: "Press a key to see what it does",
  phrases: "what key/shortcut does/do, explain key/shortcut",
  prompt: () => ({
    label: "Describe key",
    placeholder: "Press any key; Escape leaves",
    match: "required",
    readsKey: true,
    split: (search) => ({ search, filter: "" }),
    sources: [keyMeanings],
  }),
};
