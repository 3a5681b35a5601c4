import { beforeEach, expect, test } from "vitest";
import manifest from "../../manifest.json";
import { firefoxManifest } from "../../scripts/firefox-manifest.js";
import { chordOf, isBindable, shortcutLabel } from "../../src/completion/chords";
import { keyChangesSince } from "../../src/completion/key-changes";
import { freeKeysFor, shortcutWarningFor, warningFor } from "../../src/completion/key-conflicts";
import { KEYMAP, Keymap } from "../../src/completion/keymap";

let keymap: Keymap;
const keysOf = (intent) => keymap.keysOf(intent);

beforeEach(() => {
  keymap = new Keymap("other");
});

function pressOf(modifiers, key, code, keyCode = undefined) {
  const held = ["ctrl", "alt", "shift", "meta"].map((name) => [
    `${name}Key`,
    modifiers.includes(name),
  ]);
  return { key, code, keyCode, ...Object.fromEntries(held) };
}

function meaning(...press) {
  const stroke = keymap.strokeOf(pressOf(...press));
  return stroke?.intent ?? stroke?.text ?? stroke?.kind;
}

test.each([
  ["US", "ctrl", "n", "KeyN", "next"],
  ["US", "alt shift", ">", "Period", "last"],
  ["US", "alt shift", "A", "KeyA", "cycle-annotations"],
  ["US", "ctrl", " ", "Space", "mark"],
  ["US, with the shortcut still held", "alt", "Escape", "Escape", "cancel"],
  ["US", "shift", "Enter", "Enter", "open-window"],
  ["US", "shift", "A", "KeyA", "A"],
  ["US", "", "Backspace", "Backspace", "backspace"],
  ["US", "ctrl", "v", "KeyV", undefined],
  ["US", "", "ArrowLeft", "ArrowLeft", "move"],
  ["Caps Lock", "alt", "K", "KeyK", "remove"],
  ["Dvorak", "ctrl", "n", "KeyL", "next"],
  ["German", "alt", "<", "IntlBackslash", "first"],
  ["French", "ctrl shift", ".", "Comma", "actions"],
  ["AltGr", "ctrl alt", "ń", "KeyN", "ń"],
  ["Russian", "ctrl", "т", "KeyN", "next"],
  ["Russian", "alt", "ю", "Period", "preview"],
  ["Russian", "alt shift", "Ъ", "BracketRight", "next-group"],
  ["Russian", "", "т", "KeyN", "т"],
  ["Greek", "alt", "ς", "KeyW", "copy-url"],
  ["Hebrew", "alt", "ץ", "Period", "preview"],
  ["Arabic", "alt", "لا", "KeyB", "become"],
  ["IME", "", "Process", "Enter", undefined],
  ["IME", "", "Process", "ArrowDown", undefined],
  ["IME", "ctrl", "Process", "KeyN", undefined],
])("%s: %s %s", (_, modifiers, key, code, expected) => {
  expect(meaning(modifiers, key, code)).toBe(expected);
});

test.each([
  ["US", "ctrl shift", "U", "KeyU", 85, "undo"],
  ["US", "ctrl shift", "E", "KeyE", 69, "export"],
  ["US", "ctrl shift", "I", "KeyI", 73, "describe"],
  ["US", "ctrl shift", ">", "Period", 190, "last"],
  ["US", "meta", "Enter", "Enter", 13, "open-background"],
  ["US", "alt", "ß", "KeyS", 83, "ß"],
  ["US", "alt", "å", "KeyA", 65, "å"],
  ["US", "alt", "Dead", "KeyU", 229, undefined],
  ["US", "meta", "v", "KeyV", 86, undefined],
  ["German", "alt", "{", "Digit8", 56, "{"],
  ["Polish", "alt", "ń", "KeyN", 78, "ń"],
  ["Dvorak", "ctrl shift", "D", "KeyH", 68, "remove"],
  ["Dvorak", "ctrl shift", "E", "KeyD", 69, "export"],
  ["Russian", "ctrl shift", "В", "KeyD", 68, "remove"],
  ["Japanese, to Katakana", "ctrl shift", "K", "KeyK", 75, undefined],
])("macOS, %s: %s %s", (_, modifiers, key, code, keyCode, expected) => {
  keymap = new Keymap("mac");
  expect(meaning(modifiers, key, code, keyCode)).toBe(expected);
});

test("an Option chord that the user has bound follows the layout, not the key's place", () => {
  keymap = new Keymap("mac", { remove: ["Alt+K"] });
  expect(meaning("alt", "˚", "KeyV", 75)).toBe("remove");
  expect(meaning("alt", "†", "KeyK", 84)).toBe("†");
  expect(isBindable(chordOf(pressOf("alt", "Dead", "KeyK", 229), "mac"))).toBe(false);
});

test.each([
  ["Polish", "ń", "KeyN", 78, "ń"],
  ["German", "@", "KeyQ", 81, "@"],
  ["German", "}", "Digit0", 48, "}"],
  ["Czech", "Dead", "Digit2", 50, undefined],
  ["US", "n", "KeyN", 78, "next"],
  ["US", ".", "Period", 190, "next"],
  ["US", ";", "Semicolon", 186, "next"],
  ["Hungarian", ";", "Comma", 188, ";"],
])("Windows, %s: Ctrl, Alt and %s", (_, key, code, keyCode, expected) => {
  keymap = new Keymap("windows", {
    next: ["N", "@", "}", "2", ".", ";"].map((one) => `Ctrl+Alt+${one}`),
  });
  expect(meaning("ctrl alt", key, code, keyCode)).toBe(expected);
});

const defaultKeys = () => Object.keys(KEYMAP).flatMap((intent) => keysOf(intent));

test.each(["mac", "windows", "other"])("no key has two meanings on %s", (system) => {
  keymap = new Keymap(system);
  expect(defaultKeys()).toEqual([...new Set(defaultKeys())]);
});

test.each([manifest, firefoxManifest(manifest)])(
  "no default of macOS takes a letter, or a key of the prompt (%#)",
  ({ commands }) => {
    keymap = new Keymap("mac");
    const shortcuts = Object.values(commands)
      .flatMap(({ suggested_key: keys }) => (keys ? (keys.mac ?? keys.default) : []))
      .map((key) => key.replace("MacCtrl", "Ctrl"));
    const all = [...shortcuts, ...defaultKeys()];
    expect(all.filter((key) => /^Alt\+(?:Shift\+)?.$/.test(key))).toEqual([]);
    expect(all).toEqual([...new Set(all)]);
  },
);

test("macOS shows its symbols, in its order", () => {
  keymap = new Keymap("mac", { next: ["Alt+Cmd+Shift+N"], previous: ["Ctrl++"] });
  expect(["undo", "next", "previous", "accept"].map((one) => keymap.keyOf(one))).toEqual([
    "⌃⇧U",
    "⌥⇧⌘N",
    "⌃+",
    "Enter",
  ]);
  expect(["MacCtrl+Shift+X", "Ctrl+K", "⌃⇧X"].map((one) => shortcutLabel(one, "mac"))).toEqual([
    "⌃⇧X",
    "⌘K",
    "⌃⇧X",
  ]);
});

test.each([
  ["en-US", "Alt+X Alt+Z Alt+L", ""],
  ["de", "Alt+X Alt+Z Alt+L", "0:Alt+Q 2:Alt+J"],
  ["pl", "Alt+X Alt+Z Alt+L", "1:Alt+Q"],
  ["nl", "Alt+Q Alt+Z Alt+L", "2:Alt+J"],
  ["de", "Alt+Q Alt+Z Alt+J", ""],
])("in Firefox in %s, the shortcuts %s move to “%s”", (language, keys, expected) => {
  const moves = freeKeysFor(
    keys.split(" ").map((key, name) => ({ name, key })),
    language,
  );
  expect(moves.map(({ name, shortcut }) => `${name}:${shortcut}`).join(" ")).toBe(expected);
});

test("on macOS, no function has only keys that Japanese input takes", () => {
  keymap = new Keymap("mac");
  const isTaken = (key) => /^Ctrl\+Shift\+[JKL]$/.test(key);
  const letterKeys = (intent) => keysOf(intent).filter((key) => /\+[A-Z]$/.test(key));
  expect(Object.keys(KEYMAP).filter((intent) => isTaken(letterKeys(intent)[0]))).toEqual([]);
});

test.each([
  ["other", "Ctrl+W", /browser keeps/],
  ["other", "Ctrl+Tab", /browser keeps/],
  ["windows", "Ctrl+V", /no longer pastes/],
  ["windows", "Shift+Home", /no longer moves/],
  ["mac", "Cmd+W", /browser keeps ⌘W/],
  ["mac", "Cmd+Z", /no longer undoes/],
])("on %s, %s gets a warning, and no default does", (system, chord, warning) => {
  keymap = new Keymap(system);
  expect(warningFor(chord, system)).toMatch(warning);
  expect(defaultKeys().filter((key) => warningFor(key, system))).toEqual([]);
});

test("Shift+Down marks, unless the user has given it to something else", () => {
  expect(meaning(["shift"], "ArrowDown", "ArrowDown")).toBe("mark-down");
  keymap = new Keymap("other", { help: ["Shift+Down"] });
  expect(meaning(["shift"], "ArrowDown", "ArrowDown")).toBe("help");
});

test("only Windows is warned of Alt+Z", () => {
  expect(shortcutWarningFor("Alt+Z", "windows")).toMatch(/NVIDIA.*AMD/);
  expect(shortcutWarningFor("Alt+Z", "other")).toBeUndefined();
  expect(shortcutWarningFor("Alt+Q", "windows")).toBeUndefined();
});

test("an update tells of the keys that it changes", () => {
  expect(keyChangesSince("0.1.0", "mac")).toEqual([expect.stringMatching(/Control\+Shift/)]);
  for (const version of ["0.2.0", "0.10.0"]) expect(keyChangesSince(version, "mac")).toEqual([]);
  expect(keyChangesSince("0.1.0", "windows")).toEqual([]);
  const suggested = Object.values(manifest.commands).flatMap(({ suggested_key: keys }) =>
    keys ? Object.values(keys).join() : [],
  );
  expect(suggested, "A changed shortcut needs an entry in key-changes.ts.").toEqual([
    "Alt+X,MacCtrl+Shift+X",
    "Alt+Shift+K,MacCtrl+Shift+T",
    "Alt+Z,MacCtrl+Shift+Z",
    "Alt+S,MacCtrl+Shift+S",
  ]);
});
