/** Keys that the browser, the text field or a driver has a use for. */

import { chordLabel, type System } from "./chords";

/** With Ctrl, or Command on macOS, these reach no page in an ordinary window. */
const BROWSER_KEYS = ["W", "T", "Q", "Shift+W", "Shift+T", "Shift+N"];
const TAB_SWITCHING_KEYS = ["Ctrl+Tab", "Ctrl+Shift+Tab", "Ctrl+PageDown", "Ctrl+PageUp"];

/** What the text field does with Ctrl, or Command on macOS, and each key. */
const EDITING_CHORDS: Readonly<Record<string, string>> = {
  V: "pastes",
  C: "copies",
  X: "cuts",
  A: "selects all",
  Z: "undoes typing",
  "Shift+Z": "redoes typing",
  Backspace: "deletes",
};
const CURSOR_KEY = /^(?:(?:Ctrl|Cmd|Shift)\+)*(?:ArrowLeft|ArrowRight|Home|End)$/;

/** Why a chord is a poor key for the prompt, if it is. */
export function warningFor(chord: string, system: System): string | undefined {
  const label = chordLabel(chord, system);
  const modifier = system === "mac" ? "Cmd+" : "Ctrl+";
  const key = chord.startsWith(modifier) ? chord.slice(modifier.length) : "";
  if (BROWSER_KEYS.includes(key) || TAB_SWITCHING_KEYS.includes(chord) || chord === "Cmd+N")
    return `The browser keeps ${label} for itself, so the prompt may never get it`;
  const editing = chord === "Delete" ? "deletes" : EDITING_CHORDS[key];
  if (editing) return `${label} no longer ${editing} in the input`;
  return CURSOR_KEY.test(chord) ? `${label} no longer moves the cursor in the input` : undefined;
}

/** Why a shortcut of the browser's may never arrive, if there is a known reason. */
export function shortcutWarningFor(key: string | undefined, system: System): string | undefined {
  return system === "windows" && key === "Alt+Z"
    ? "NVIDIA’s and AMD’s graphics software may take Alt+Z. If so, choose another key"
    : undefined;
}
