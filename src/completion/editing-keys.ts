/**
 * The keys that move the caret, select or delete. The text field normally handles them itself.
 * Behind queued keys they are queued as strokes, so that they keep their place in the order of
 * typing.
 */

import type { KeyPress, System } from "./chords";

export type Direction = "backward" | "forward";
export type TextUnit = "character" | "word" | "line";

export type EditingStroke =
  | { readonly kind: "select-all" }
  | { readonly kind: "backspace"; readonly word?: true }
  | { readonly kind: "delete"; readonly word?: true }
  | {
      readonly kind: "move";
      readonly direction: Direction;
      readonly unit: TextUnit;
      readonly selects: boolean;
    };

const DIRECTIONS: Readonly<Partial<Record<string, Direction>>> = {
  ArrowLeft: "backward",
  ArrowRight: "forward",
  Home: "backward",
  End: "forward",
};

/** The Emacs keys that every text field on macOS has. */
const MAC_LINE_KEYS: Readonly<Partial<Record<string, Direction>>> = {
  "Ctrl+A": "backward",
  "Ctrl+E": "forward",
};

/** Interprets a press, whose spelling is `chord`. Returns undefined if the press does not edit. */
export function editingStrokeOf(
  { key, ctrlKey, altKey, metaKey, shiftKey }: KeyPress,
  chord: string,
  system: System,
): EditingStroke | undefined {
  const isMac = system === "mac";
  const word = ctrlKey || altKey ? ({ word: true } as const) : {};
  if (chord === (isMac ? "Cmd+A" : "Ctrl+A")) return { kind: "select-all" };
  if (key === "Backspace") return { kind: "backspace", ...word };
  // Shift+Delete cuts.
  if (key === "Delete" && !shiftKey) return { kind: "delete", ...word };
  const direction = DIRECTIONS[key] ?? (isMac ? MAC_LINE_KEYS[chord] : undefined);
  // Outside macOS, Alt with an arrow goes back or forward.
  if (!direction || (!isMac && (altKey || metaKey))) return undefined;
  const step = ctrlKey || altKey ? "word" : "character";
  const unit = key.startsWith("Arrow") && !metaKey ? step : "line";
  return { kind: "move", direction, unit, selects: shiftKey };
}
