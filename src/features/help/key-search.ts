/** Finds a row by its key however that is written: `Alt+X`, `alt x`, `ctrl+.` or `⌃⇧X`. */

import type { Split } from "../../completion/prompt";

/** The spellings of each modifier. The first is the one that is compared. */
const MODIFIERS: readonly (readonly string[])[] = [
  ["ctrl", "control", "⌃"],
  ["alt", "option", "opt", "meta", "⌥"],
  ["shift", "⇧"],
  ["cmd", "command", "⌘"],
];

/** Browsers name these keys in their shortcuts, where the keymap has the signs. */
const SIGNS: Readonly<Record<string, string>> = { period: ".", comma: "," };

/** Spells modifiers and one key in a single way. Returns undefined for any other text. */
function chordIn(text: string): { modifiers: string; key: string } | undefined {
  const words = text
    .toLowerCase()
    .replace(/[⌃⌥⇧⌘]/g, "$& ")
    .replace(/(?<=\p{L}|\s)[+-](?=\s*\S)/gu, " ")
    .split(/\s+/)
    .filter(Boolean);
  const held = MODIFIERS.filter((names) => names.some((name) => words.includes(name)));
  const [key, ...rest] = words.filter((word) => !held.flat().includes(word));
  if (held.length === 0 || !key || rest.length > 0) return undefined;
  const modifiers = held.map(([name]) => name).join("+");
  return { modifiers, key: Object.hasOwn(SIGNS, key) ? SIGNS[key] : key };
}

/** The text that a key is searched as. The brackets keep Alt+A from finding Alt+Shift+A or Ctrl+Alt+A. */
export function keyText(label: string): string {
  const chord = chordIn(label);
  return chord ? `[${chord.modifiers}+${chord.key}]` : label;
}

/**
 * Reads input that is a chord as a search for that chord alone, where `texts` has every row's
 * `keyText`. As ordinary input, `ctrl+.` would be a regular expression and `alt x` would find every x.
 */
export function splitChord(input: string, texts: string): Split | undefined {
  const chord = chordIn(input);
  if (!chord) return undefined;
  const start = `[${chord.modifiers}+${chord.key}`;
  const isBound = texts.includes(`${start}]`);
  // A modifier's name beside another word, as in “command list”, is no chord.
  if (chord.key.length > 1 && !texts.includes(start)) return undefined;
  return { search: input, filter: input, query: `=${start}${isBound ? "]" : ""}` };
}
