/** The keys that a page with a first screen gets before the prompt's script has drawn over it. */

import type { KeyPress } from "../completion/chords";

/** Stops collecting keys, and returns them. */
type TakeKeys = () => KeyPress[];

const SLOT = Symbol.for("minibuffer.early-keys");
const scope = globalThis as Record<symbol, TakeKeys | undefined>;

export function collectEarlyKeys(): void {
  const presses: KeyPress[] = [];
  const collecting = new AbortController();
  const collect = (event: Event): void => {
    const { key, code, keyCode, repeat, ctrlKey, altKey, shiftKey, metaKey } =
      event as KeyboardEvent;
    if (String.fromCharCode(keyCode) === "V" && (ctrlKey || metaKey) && !altKey) return;
    event.preventDefault();
    const pasted = (event as ClipboardEvent).clipboardData?.getData("text/plain");
    const isUp = event.type === "keyup";
    presses.push({ key, code, keyCode, ctrlKey, altKey, shiftKey, metaKey, repeat, isUp, pasted });
  };
  for (const type of ["keydown", "keyup", "paste"])
    addEventListener(type, collect, { signal: collecting.signal });
  scope[SLOT] = () => {
    collecting.abort();
    scope[SLOT] = undefined;
    return presses;
  };
}

/** Undefined unless the page still shows its first screen. */
export function earlyKeys(): TakeKeys | undefined {
  return scope[SLOT];
}
