/** Every key of the prompt and what it means, by default and as the user has rebound them. */

import { chordLabel, chordOf, type KeyPress, type System, typedText } from "./chords";
import { type EditingStroke, editingStrokeOf } from "./editing-keys";
import { type HoldStep, holdStepOf } from "./hold";
import { inputOfPaste } from "./pasted-text";
import type { Phrases } from "./phrases";

export interface Binding {
  readonly keys: readonly string[];
  readonly description: string;
  readonly phrases?: Phrases;
}

/** What messages call the key of an intent that has none. */
export const NO_KEY = "(no key)";

export const KEYMAP = {
  next: { keys: ["Down", "Ctrl+N", "Ctrl+J"], description: "Select the next row" },
  previous: { keys: ["Up", "Ctrl+P", "Ctrl+K"], description: "Select the previous row" },
  "next-page": { keys: ["PageDown"], description: "Move down a page" },
  "previous-page": { keys: ["PageUp"], description: "Move up a page" },
  first: { keys: ["Alt+<"], description: "Select the first row" },
  last: { keys: ["Alt+>"], description: "Select the last row" },
  "next-group": { keys: ["Alt+}"], description: "Move to the next group" },
  "previous-group": { keys: ["Alt+{"], description: "Move to the previous group" },
  unfold: { keys: ["Alt+Down"], description: "List the look-alikes of a row, or fold them again" },
  accept: { keys: ["Enter"], description: "Go to the selection" },
  "open-background": { keys: ["Ctrl+Enter", "Cmd+Enter"], description: "Open in the background" },
  "open-window": { keys: ["Shift+Enter"], description: "Open in a new window" },
  "accept-input": { keys: ["Alt+Enter"], description: "Use the typed text itself" },
  complete: {
    keys: ["Tab"],
    description: "Complete as far as possible, then insert the selection or its address",
  },
  cancel: {
    keys: ["Escape", "Ctrl+G"],
    description: "Cancel",
    phrases: "quit/exit/dismiss, close prompt",
  },
  "earlier-input": { keys: ["Alt+P"], description: "Recall an earlier input" },
  "later-input": { keys: ["Alt+N"], description: "Recall a later input, then guesses" },
  "search-inputs": { keys: ["Alt+R"], description: "Search the earlier inputs" },
  preview: { keys: ["Alt+."], description: "Preview now" },
  actions: {
    keys: ["Ctrl+.", "Alt+O"],
    description: "List the actions on the marked rows or the selection",
    phrases: "context/action? menu, right click",
  },
  mark: {
    keys: ["Ctrl+Space", "Alt+M"],
    description: "Mark or unmark the selection",
    phrases: "select multiple/several/many tabs/rows?, multiselect",
  },
  "mark-down": { keys: ["Shift+Down"], description: "Mark the selection and move down" },
  "mark-up": { keys: ["Shift+Up"], description: "Mark the selection and move up" },
  "mark-all": {
    keys: ["Alt+A"],
    description: "Mark every match, or clear the marks",
    phrases: "select/deselect all/everything",
  },
  remove: { keys: ["Alt+K"], description: "Close or remove", phrases: "delete/kill" },
  "copy-url": {
    keys: ["Alt+W"],
    description: "Copy the URL",
    phrases: "copy/share link/address, clipboard",
  },
  undo: { keys: ["Alt+U"], description: "Undo the last change", phrases: "revert/restore/recover" },
  export: {
    keys: ["Alt+E"],
    description: "Export the marked rows or every match",
    phrases: "copy/share/export all? tabs/links/urls",
  },
  become: { keys: ["Alt+B"], description: "Carry the input over to another command" },
  "cycle-annotations": {
    keys: ["Alt+Shift+A"],
    description: "Cycle annotations: rich, brief, none",
  },
  describe: { keys: ["Alt+I"], description: "Describe the selection, and offer ways to hide it" },
  help: { keys: ["F1"], description: "Help; ? on empty input does the same" },
} as const satisfies Record<string, Binding>;

/**
 * On macOS, Option types letters and accents, and Control+Space changes the layout. So these
 * intents have other defaults there: mostly Control+Shift in place of Alt.
 */
const MAC_KEYS: Rebindings = {
  first: ["Ctrl+<", "Cmd+Up"],
  last: ["Ctrl+>", "Cmd+Down"],
  // Japanese input methods take Control+Shift with J, K and L, so no intent has only one of those
  // keys.
  "next-group": ["Ctrl+}", "Ctrl+Shift+G", "Ctrl+Shift+J"],
  "previous-group": ["Ctrl+{", "Ctrl+Shift+H"],
  "open-background": ["Cmd+Enter", "Ctrl+Enter"],
  "earlier-input": ["Ctrl+Shift+P"],
  "later-input": ["Ctrl+Shift+N"],
  "search-inputs": ["Ctrl+R", "Ctrl+Shift+R"],
  preview: ["Ctrl+,"],
  actions: ["Ctrl+.", "Ctrl+Shift+O"],
  mark: ["Ctrl+Shift+M", "Ctrl+Space"],
  "mark-all": ["Ctrl+Shift+A"],
  remove: ["Ctrl+Shift+D"],
  "copy-url": ["Ctrl+Shift+W"],
  undo: ["Ctrl+Shift+U"],
  export: ["Ctrl+Shift+E"],
  become: ["Ctrl+Shift+B"],
  "cycle-annotations": ["Ctrl+Shift+V", "Ctrl+Shift+L"],
  describe: ["Ctrl+Shift+I"],
};

/** Keys of the text field that have a second meaning. They cannot be rebound. */
export const ON_EMPTY_INPUT: Readonly<Record<string, string>> = {
  Backspace: "On empty input, widen again",
  "?": "On empty input, help",
};

export type Intent = keyof typeof KEYMAP;

export type Stroke =
  | { readonly kind: "intent"; readonly intent: Intent }
  | { readonly kind: "text"; readonly text: string; readonly isPasted?: true }
  | EditingStroke
  /** A step in holding the shortcut's modifier, pressing its key again, and letting go. */
  | { readonly kind: "hold"; readonly step: HoldStep }
  | Shortcut;

/**
 * A browser shortcut that was pressed while a prompt was open. With `movesDown` it selects the next
 * row, and otherwise it switches to its command.
 */
export interface Shortcut {
  readonly kind: "shortcut";
  readonly command: string;
  readonly movesDown: boolean;
  /** Whether letting go of its modifier should go to the selected row. */
  readonly cycles: boolean;
}

/** The user's keys by intent. An entry replaces all the default keys of its intent. */
export type Rebindings = Readonly<Partial<Record<Intent, readonly string[]>>>;

/** The settings that the popup itself acts on. */
export interface Preferences {
  readonly theme: string;
  readonly keys: Rebindings;
}

/**
 * The keys in force on one system. `reserved` lists the chords that the browser keeps for itself.
 */
export class Keymap {
  constructor(
    private readonly system: System,
    private readonly rebindings: Rebindings = {},
    private readonly reserved: readonly string[] = [],
  ) {}

  keysOf(intent: Intent): readonly string[] {
    return this.rebindings[intent] ?? this.defaultKeysOf(intent);
  }

  /**
   * Lists the intents bound to a chord. The first wins, and the user's bindings precede the
   * defaults.
   */
  claimsOn(chord: string): Intent[] {
    const isDefault = (intent: Intent): number =>
      Number(this.defaultKeysOf(intent).includes(chord));
    return (Object.keys(KEYMAP) as Intent[])
      .filter((intent) => this.keysOf(intent).includes(chord))
      .sort((a, b) => isDefault(a) - isDefault(b));
  }

  /** Interprets a key press. Returns undefined for one that cannot be queued, such as Ctrl+V. */
  strokeOf(press: KeyPress): Stroke | undefined {
    const { pasted, key } = press;
    if (typeof pasted === "string")
      return { kind: "text", text: inputOfPaste(pasted), isPasted: true };
    // Escape may come while the shortcut's modifier is still held.
    const chords = [chordOf(press, this.system), ...(key === "Escape" ? [key] : [])];
    const [intent] = chords.flatMap((chord) => this.claimsOn(chord));
    if (intent) return { kind: "intent", intent };
    const editing = editingStrokeOf(press, chords[0], this.system);
    if (editing) return editing;
    const text = typedText(press, this.system);
    return text === undefined ? undefined : { kind: "text", text };
  }

  /** Interprets the keys that went down or up before the prompt was listening. */
  strokesOf(presses: readonly KeyPress[]): Stroke[] {
    return presses.flatMap((press) => {
      const step = holdStepOf(press, press.isUp ?? false);
      return step ? { kind: "hold", step } : (this.strokeOf(press) ?? []);
    });
  }

  /** Returns a working key for the intent, to show in messages and hints. */
  keyOf(intent: Intent): string {
    const key = this.keysOf(intent).find(
      (chord) => this.claimsOn(chord)[0] === intent && !this.reserved.includes(chord),
    );
    return key ? chordLabel(key, this.system) : NO_KEY;
  }

  private defaultKeysOf(intent: Intent): readonly string[] {
    return (this.system === "mac" && MAC_KEYS[intent]) || KEYMAP[intent].keys;
  }
}
