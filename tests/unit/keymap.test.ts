import { expect, test } from "vitest";
import { KEYMAP, strokeOf } from "../../src/completion/keymap";

function meaning(modifiers, key, code) {
  const held = ["ctrl", "alt", "shift", "meta"].map((name) => [
    `${name}Key`,
    modifiers.includes(name),
  ]);
  const stroke = strokeOf({ key, code, ...Object.fromEntries(held) });
  return stroke?.intent ?? stroke?.text ?? stroke?.kind;
}

test.each([
  ["US", "ctrl", "n", "KeyN", "next"],
  ["US", "alt shift", ">", "Period", "last"],
  ["US", "alt shift", "A", "KeyA", "cycle-annotations"],
  ["US", "ctrl", " ", "Space", "mark"],
  ["US", "shift", "Enter", "Enter", "open-window"],
  ["US", "shift", "A", "KeyA", "A"],
  ["US", "", "Backspace", "Backspace", "backspace"],
  ["US", "ctrl", "v", "KeyV", undefined],
  ["US", "", "ArrowLeft", "ArrowLeft", undefined],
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
  ["macOS", "alt", "π", "KeyP", "earlier-input"],
  ["macOS", "alt", "Dead", "KeyN", "later-input"],
  ["macOS", "alt", "≥", "Period", "preview"],
  ["macOS", "alt shift", "˘", "Period", "last"],
  ["macOS", "meta", "Enter", "Enter", "open-background"],
  ["IME", "", "Process", "Enter", undefined],
  ["IME", "", "Process", "ArrowDown", undefined],
  ["IME", "ctrl", "Process", "KeyN", undefined],
])("%s: %s %s", (_, modifiers, key, code, expected) => {
  expect(meaning(modifiers, key, code)).toBe(expected);
});

test("no key has two meanings", () => {
  const keys = Object.values(KEYMAP).flatMap((binding) => binding.keys);
  expect(keys).toEqual([...new Set(keys)]);
});
