/** Holds the keys typed between the shortcut and the prompt, and keeps them from the page. */

import type { KeyPress } from "../completion/keymap";

/** In the extension's isolated world, where the page cannot see it. */
type CatcherScope = Record<
  symbol,
  { readonly caught: Promise<KeyPress[]>; stop(): void } | undefined
>;

/** Catches until the page loses the focus. Tells whether it had the focus to begin with. */
export function catchKeys(patience: number): boolean {
  const scope = globalThis as CatcherScope;
  const slot = Symbol.for("minibuffer.catcher");
  if (!document.hasFocus()) return false;
  if (scope[slot]) return true;
  const presses: KeyPress[] = [];
  const catching = new AbortController();
  const options = { capture: true, signal: catching.signal };

  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  // The page's own listeners would run before ours, and a frame's keys would not pass here at
  // all. So the focus moves to a frame of our own.
  const host = document.createElement("div");
  const frame = document.createElement("iframe");
  host.style.cssText =
    "all:initial;position:fixed;top:0;left:0;width:1px;height:1px;opacity:0;overflow:hidden";
  host.attachShadow({ mode: "closed" }).append(frame);
  (focused?.closest("dialog:modal") ?? document.documentElement).append(host);
  frame.contentWindow?.focus();

  const stop = (): void => catching.abort();
  const swallow = (event: Event): void => {
    if (!event.isTrusted) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const { key, code, ctrlKey, altKey, shiftKey, metaKey } = event as KeyboardEvent;
    if (event.type === "keydown") presses.push({ key, code, ctrlKey, altKey, shiftKey, metaKey });
  };
  // A sandboxed page's frame is closed even to us.
  for (const target of [window, frame.contentDocument?.defaultView]) {
    for (const type of ["keydown", "keyup"]) target?.addEventListener(type, swallow, options);
    target?.addEventListener("blur", () => document.hasFocus() || stop(), options);
  }
  if (!frame.contentDocument) host.remove();
  const timer = setTimeout(stop, patience);

  const caught = new Promise<KeyPress[]>((resolve) => {
    catching.signal.addEventListener("abort", () => {
      clearTimeout(timer);
      resolve(presses);
      if (document.activeElement === host) {
        window.focus();
        if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
      }
      host.remove();
      setTimeout(() => {
        if (scope[slot]?.stop === stop) scope[slot] = undefined;
      }, patience);
    });
  });
  scope[slot] = { caught, stop };
  return true;
}

/** Resolves once the page has lost the focus, and so has seen its last key; or after `patience`. */
export function releaseKeys(patience: number): Promise<KeyPress[]> {
  const scope = globalThis as CatcherScope;
  const slot = Symbol.for("minibuffer.catcher");
  const catcher = scope[slot];
  scope[slot] = undefined;
  if (catcher) setTimeout(catcher.stop, patience);
  return catcher?.caught ?? Promise.resolve([]);
}
