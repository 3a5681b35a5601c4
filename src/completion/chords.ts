/** How a key press is spelled as a chord, and how a chord is shown, on each operating system. */

export type System = "mac" | "windows" | "other";

/**
 * The parts of a `KeyboardEvent` that matter. A press is plain JSON, since a web page may have
 * caught it for the prompt.
 */
export interface KeyPress {
  readonly key: string;
  readonly code: string;
  /**
   * For a letter key, the Latin letter that the layout gives the key, even if a modifier changed
   * `key`.
   */
  readonly keyCode?: number;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly shiftKey: boolean;
  readonly metaKey: boolean;
  readonly repeat?: boolean;
  /** Whether the event was a `keyup`. */
  readonly isUp?: boolean;
  /** The pasted text, if the event was a paste and not a key. */
  readonly pasted?: string;
}

const NAMES: Readonly<Record<string, string>> = { ArrowDown: "Down", ArrowUp: "Up", " ": "Space" };

/** What these keys give on a US keyboard: plain, then with Shift. */
const PUNCTUATION: Readonly<Record<string, string>> = {
  Comma: ",<",
  Period: ".>",
  BracketLeft: "[{",
  BracketRight: "]}",
  Slash: "/?",
  Space: "  ",
};

/**
 * The other symbol keys of a US keyboard. In a chord they keep the character of the user's layout.
 */
const OTHER_SYMBOLS: Readonly<Record<string, string>> = {
  Semicolon: ";:",
  Quote: "'\"",
  Minus: "-_",
  Equal: "=+",
  Backquote: "`~",
  Backslash: "\\|",
};

/** The key's letter in the user's layout, or else what a US keyboard has in its place. */
function plainKey({ code, keyCode = 0, shiftKey }: KeyPress, system: System): string | undefined {
  const letter = String.fromCharCode(keyCode);
  if (/[A-Z]/.test(letter)) return letter;
  // A key that has no letter in the layout must not be taken for the QWERTY letter at its position.
  if (system === "mac" && keyCode !== 0 && code.startsWith("Key")) return undefined;
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? PUNCTUATION[code]?.[shiftKey ? 1 : 0];
}

/**
 * Whether a press types text with AltGr. Windows reports AltGr as Ctrl and Alt together, so the
 * sign is that the key gives a character other than its plain one.
 */
function isAltGrText(press: KeyPress, system: System): boolean {
  const { ctrlKey, altKey, key } = press;
  return (
    system === "windows" &&
    ctrlKey &&
    altKey &&
    (key === "Dead" || [...key].length === 1) &&
    !/^[a-z\d]$/i.test(key) &&
    key !== (plainKey(press, system) ?? OTHER_SYMBOLS[press.code]?.[press.shiftKey ? 1 : 0])
  );
}

/** The character that a key press types, or undefined for a shortcut or a key such as Enter. */
export function typedText(
  { key, ctrlKey, altKey, metaKey }: KeyPress,
  system: System,
): string | undefined {
  const modifiersType = system === "mac" ? !ctrlKey : ctrlKey === altKey;
  return [...key].length === 1 && !metaKey && modifiersType ? key : undefined;
}

/** A press as the keymap spells it, such as `Alt+Shift+A` or `Alt+>`. */
export function chordOf(press: KeyPress, system: System): string {
  if (isAltGrText(press, system)) return press.key;
  const { ctrlKey, altKey, shiftKey, metaKey } = press;
  // A letter of another script, or a symbol or dead key made by macOS's Option, does not name the
  // chord. The plain key does.
  const foreign =
    (ctrlKey || altKey || metaKey) && (/[^ -~]/.test(press.key) || press.key === "Dead");
  const key = (foreign && plainKey(press, system)) || press.key;
  // Layouts differ in which symbols need Shift, so a chord with a symbol leaves Shift out.
  const symbol = /^[^a-z ]$/i.test(key);
  const modifiers = [
    ctrlKey && "Ctrl",
    altKey && "Alt",
    metaKey && "Cmd",
    shiftKey && !symbol && "Shift",
  ];
  return [
    ...modifiers.filter(Boolean),
    NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key),
  ].join("+");
}

export function isModifier(key: string): boolean {
  return /^(?:Control|Alt|AltGraph|Meta|Shift)$/.test(key);
}

const KEY_NAME =
  /^(?:[^a-z\s]|F\d\d?|Down|Up|Arrow(?:Left|Right)|Page(?:Down|Up)|Home|End|Enter|Tab|Escape|Space|Backspace|Delete|Insert|ContextMenu)$/u;

/** Whether a chord may be bound. A key that types or deletes belongs to the text field. */
export function isBindable(chord: string): boolean {
  const [, modifiers, key] =
    /^((?:Ctrl\+)?(?:Alt\+)?(?:Cmd\+)?)(?:Shift\+)?(.+)$/u.exec(chord) ?? [];
  if (!key || !KEY_NAME.test(key)) return false;
  return modifiers !== "" || (key.length > 1 && key !== "Space" && key !== "Backspace");
}

/** The symbols of the modifiers, in the order in which macOS writes them. */
const MAC_SYMBOLS = { Ctrl: "⌃", Alt: "⌥", Shift: "⇧", Cmd: "⌘" };

/** A chord as people read it: `⌃⇧U` on macOS. */
export function chordLabel(chord: string, system: System): string {
  if (system !== "mac") return chord;
  const parts = chord.split(/\+(?=.)/);
  const key = parts.pop();
  const symbols = Object.entries(MAC_SYMBOLS).filter(([name]) => parts.includes(name));
  return `${symbols.map(([, symbol]) => symbol).join("")}${key}`;
}

/**
 * The label of a browser shortcut. On macOS, Firefox reports shortcuts in the manifest's spelling,
 * where `Ctrl` means Command.
 */
export function shortcutLabel(shortcut: string, system: System): string {
  if (system !== "mac") return shortcut;
  return chordLabel(
    shortcut.replace(/\b(?:Ctrl|Command)\+/, "Cmd+").replace("MacCtrl", "Ctrl"),
    system,
  );
}
