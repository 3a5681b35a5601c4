/**
 * Keeps a page's keys from it while a prompt wants them, and leaves the page as it was afterwards.
 *
 * The focus goes to a text field in a blank frame. The page's own listeners hear nothing from a frame,
 * and other keyboard extensions, which run in that frame too, leave a text field alone.
 */

import type { KeyPress } from "../completion/chords";

export interface CatchOptions {
  /** A busy page may run the script long after it was sent, and then catches nothing. */
  readonly deadline: number;
  /** How long keys are caught before the page gets its keyboard back, if no prompt has taken it. */
  readonly timeout: number;
  /** Whether to catch even in a page that lacks the keyboard or shows an overlay. */
  readonly isForced: boolean;
}

export interface Catcher {
  /** An element in the page's top layer, inside a closed shadow root. */
  readonly layer: HTMLElement;
  readonly selectedText: string;
  /** Aborts when the page has its keyboard back. */
  readonly signal: AbortSignal;
  readonly presses: KeyPress[];
  /** The overlay in the layer. Its frame may take the keyboard from the catcher. */
  overlay?: { readonly token: string; readonly frame: HTMLIFrameElement };
  /** Whether the page has shown that it will not leave the layer alone. */
  isBeaten: boolean;
  /** Whether the overlay has asked the browser to leave Escape to it in full screen. */
  locksEscape?: boolean;
  isCatching(): boolean;
  catchAgain(): void;
  /** Catches again if the page has removed the layer or taken the focus. */
  defend(isRobbed?: boolean): void;
  /** Resolves once the keyboard has gone to a prompt or back to the page. */
  whenRelieved(): Promise<void>;
  end(): void;
}

/** The catcher is kept in the extension's isolated world, where the page cannot see it. */
export type CatcherScope = Record<symbol, Catcher | undefined>;

/** Starts catching keys, and returns whether it did. */
export function catchKeys({ deadline, timeout, isForced }: CatchOptions): boolean {
  /** A page that takes the focus or removes the layer this often within `FIGHT_MS` will not stop. */
  const MAX_DISTURBANCES = 6;
  const FIGHT_MS = 2000;
  const scope = globalThis as CatcherScope;
  const slot = Symbol.for("minibuffer.catcher");
  const earlier = scope[slot];
  if (Date.now() > deadline || !(isForced || document.hasFocus())) return false;
  if (earlier && !earlier.signal.aborted) {
    // A worker that has just restarted does not know yet that this overlay is open.
    if (earlier.overlay && !isForced) return false;
    const { frame } = earlier.overlay ?? {};
    earlier.overlay = undefined;
    earlier.catchAgain();
    frame?.remove();
    return true;
  }

  const focusedIn = (root: DocumentOrShadowRoot | null | undefined): HTMLElement | undefined => {
    const outer = root?.activeElement as HTMLIFrameElement | null | undefined;
    return outer ? (focusedIn(outer.shadowRoot ?? outer.contentDocument) ?? outer) : undefined;
  };
  let focused = focusedIn(document);
  // Keys are not caught from another origin's iframe, since its caret could not be put back.
  if (focused?.localName === "iframe" && !isForced) return false;
  const selection = getSelection();
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = selection ?? {};
  const selectedText = selection?.toString() ?? "";

  const host = document.createElement("div");
  const dialog = document.createElement("dialog");
  const layer = document.createElement("div");
  const field = document.createElement("input");
  // A sandboxed page's frames are closed even to us, so there the field stands in the layer itself.
  const isSandboxed = window.origin === "null" && location.protocol !== "file:";
  const blank = isSandboxed ? undefined : document.createElement("iframe");
  const style = document.createElement("style");
  style.textContent = `
    :host, dialog, div { all: initial; position: fixed }
    :host { all: initial !important; position: fixed !important }
    :host::before, :host::after, ::backdrop { display: none !important }`;
  (blank ?? field).style.cssText = "position:fixed;top:0;left:0;width:1px;height:1px;opacity:0";
  // Unlike a modal dialog, a manual popover closes none of the page's own.
  layer.popover = "manual";
  dialog.ariaLabel = field.ariaLabel = "Minibuffer";
  layer.append(blank ?? field);
  dialog.append(layer);
  const root = host.attachShadow({ mode: isSandboxed ? "open" : "closed" });
  root.append(style, dialog);

  const lifetime = new AbortController();
  const { signal } = lifetime;
  const options = { capture: true, signal };
  const presses = earlier?.presses ?? [];
  const waiting: (() => void)[] = [];
  const disturbedAt: number[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isMovingFocus = false;
  let unreportedChange: EventTarget | null = null;

  const note = (press: Partial<KeyPress>, isUp = false): void => {
    const { key = "", code = "", keyCode, repeat, pasted } = press;
    const { ctrlKey = false, altKey = false, shiftKey = false, metaKey = false } = press;
    presses.push({ key, code, keyCode, ctrlKey, altKey, shiftKey, metaKey, repeat, isUp, pasted });
  };
  const swallow = (event: Event): void => {
    if (!event.isTrusted) return;
    event.stopImmediatePropagation();
    const { keyCode, ctrlKey, metaKey, altKey, isComposing } = event as KeyboardEvent;
    // Ctrl+V goes on to paste, wherever the layout has its V. With Alt it is AltGr, which types.
    const isPasting = String.fromCharCode(keyCode) === "V" && (ctrlKey || metaKey) && !altKey;
    if (isPasting || isComposing) return;
    event.preventDefault();
    const pasted =
      (event as ClipboardEvent).clipboardData?.getData("text/plain") ??
      (event as CompositionEvent).data;
    note(
      event.type.startsWith("key") ? (event as KeyboardEvent) : { pasted },
      event.type === "keyup",
    );
  };
  /** Hides our own moves of the focus from the page, where a field might commit a half-typed draft. */
  const mute = (event: Event): void => {
    if (!isMovingFocus || event.target === event.currentTarget) return;
    event.stopImmediatePropagation();
    if (event.type === "change") unreportedChange = event.target;
  };
  const listen = (target: Window): void => {
    for (const type of ["keydown", "keyup", "paste", "compositionend"])
      target.addEventListener(type, swallow, options);
    for (const type of ["change", "blur", "focusout", "focus", "focusin"])
      target.addEventListener(type, mute, options);
    target.addEventListener("blur", afterBlur, options);
  };
  const unheard = (move: () => void): void => {
    isMovingFocus = true;
    try {
      move();
    } finally {
      isMovingFocus = false;
    }
  };
  const focusField = (): void => {
    const inner = blank?.contentDocument;
    if (inner?.defaultView && field.ownerDocument !== inner) listen(inner.defaultView);
    if (field.parentNode !== inner?.body) inner?.body?.append(field);
    field.focus({ preventScroll: true });
  };
  /** Shows the layer as a modal dialog, which makes the page inert, the page's own modal dialogs too. */
  const turnModal = (): void => {
    dialog.close();
    layer.togglePopover(false);
    dialog.showModal();
    layer.togglePopover(true);
  };
  const isDisplaced = (): boolean => !host.isConnected || !!host.closest("dialog:not([open])");

  /** Vimium and its like take Escape in a field and blur the field, and would take the next keys too. */
  const recoverEscape = (): void => {
    const inner = blank?.contentDocument;
    if (!catcher.isCatching() || !inner?.hasFocus() || inner.activeElement === field) return;
    note({ key: "Escape", code: "Escape" });
    unheard(focusField);
  };

  function afterBlur(event: Event): void {
    if (isMovingFocus || (event.target !== event.currentTarget && event.target !== field)) return;
    // Only a blur that a script caused is over by the next microtask, which comes before any next key.
    queueMicrotask(() => event.eventPhase === Event.NONE && recoverEscape());
    const settle = (): void => {
      if (signal.aborted) return;
      if (!document.hasFocus() && !catcher.overlay) catcher.end();
      catcher.defend();
      if (!catcher.isCatching()) for (const resolve of waiting.splice(0)) resolve();
    };
    // Where the focus went is known only after the event. A hidden page would be late with a timer.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = settle;
    port2.postMessage(null);
  }

  /** The browser reports a change only once, so the one that was muted is due at the next real blur. */
  const reportChangeLater = (changed: EventTarget): void => {
    const due = new AbortController();
    const report = (): unknown =>
      document.hasFocus() && changed.dispatchEvent(new Event("change", { bubbles: true }));
    changed.addEventListener("change", () => due.abort(), { signal: due.signal });
    changed.addEventListener("blur", report, { capture: true, signal: due.signal });
  };

  const catcher: Catcher = {
    layer,
    selectedText,
    signal,
    presses,
    isBeaten: false,
    // Which frame of a shadow root has the focus can be told only by asking the frame.
    isCatching: () =>
      !signal.aborted &&
      document.hasFocus() &&
      (!catcher.overlay?.frame.isConnected || field.ownerDocument.hasFocus()),
    catchAgain() {
      clearTimeout(timer);
      timer = setTimeout(() => {
        if (!catcher.overlay?.frame.isConnected || catcher.isCatching()) catcher.end();
      }, timeout);
      if (catcher.isBeaten) return;
      unheard(() => {
        if (isDisplaced()) {
          // Moving the host would reload the overlay's iframe with a token that is used up, so it
          // is removed.
          catcher.overlay?.frame.remove();
          dialog.close();
          (document.activeElement?.closest("dialog:modal") ?? document.documentElement).append(
            host,
          );
          layer.togglePopover(true);
        }
        const target = blank ?? field;
        target.focus({ preventScroll: true });
        // The layer is inert behind a modal dialog or a full-screen element.
        const isInert = root.activeElement !== target || document.fullscreenElement;
        // A page that takes the focus twice is made inert itself.
        if (isInert || disturbedAt.length > 1) turnModal();
        focusField();
      });
    },
    defend(isRobbed = document.hasFocus() && document.activeElement !== host) {
      if (signal.aborted || catcher.isBeaten || !(isRobbed || isDisplaced())) return;
      if (![host, document.body].some((one) => one === document.activeElement))
        focused = focusedIn(document);
      disturbedAt.unshift(Date.now());
      catcher.isBeaten = Date.now() - (disturbedAt[MAX_DISTURBANCES] ?? 0) < FIGHT_MS;
      if (catcher.isBeaten) catcher.overlay?.frame.remove();
      catcher.catchAgain();
    },
    whenRelieved: async () =>
      catcher.isCatching() ? new Promise((resolve) => waiting.push(resolve)) : undefined,
    end() {
      if (signal.aborted) return;
      unheard(() => {
        const hadFocus = document.hasFocus();
        dialog.close();
        // Only a page that had the focus gets it back: in Firefox, focusing would take the
        // keyboard from another tab.
        if (hadFocus) (focused?.ownerDocument.defaultView ?? window).focus();
        focused?.focus({ preventScroll: true });
        host.remove();
      });
      // A text field keeps a selection of its own.
      if (anchorNode?.isConnected && focusNode?.isConnected && !focused?.matches("input, textarea"))
        selection?.setBaseAndExtent(anchorNode, anchorOffset, focusNode, focusOffset);
      if (unreportedChange) reportChangeLater(unreportedChange);
      lifetime.abort();
      for (const resolve of waiting.splice(0)) resolve();
      clearTimeout(timer);
      // Keys that no prompt has taken by then are dropped.
      timer = setTimeout(() => scope[slot] === catcher && presses.splice(0), timeout);
    },
  };

  listen(window);
  listen(focused?.ownerDocument.defaultView ?? window);
  // The focus is taken back in a microtask, since it cannot be moved during a focus event.
  const afterFocus = ({ isTrusted, target }: Event): void => {
    const isTheft = isTrusted && !isMovingFocus && target !== host && (blank || target !== window);
    if (isTheft) queueMicrotask(() => catcher.defend(!blank?.contentDocument?.hasFocus()));
  };
  window.addEventListener("focus", afterFocus, options);
  const onPointer = ({ isTrusted }: Event): unknown =>
    isTrusted && !catcher.overlay && catcher.end();
  window.addEventListener("pointerdown", onPointer, options);
  window.addEventListener("pagehide", ({ isTrusted }) => isTrusted && catcher.end(), options);
  // Firefox may replace a blank frame's first document.
  blank?.addEventListener("load", () => catcher.isCatching() && unheard(focusField), { signal });
  const removals = new MutationObserver(() => isDisplaced() && catcher.defend());
  removals.observe(document, { childList: true, subtree: true, attributeFilter: ["open"] });
  signal.addEventListener("abort", () => removals.disconnect());
  scope[slot] = catcher;
  catcher.catchAgain();
  return true;
}

/**
 * Resolves to the caught keys once the keyboard has gone elsewhere, so that the page has seen its last
 * key, or after `timeout` ms. Unless it holds an overlay, the catcher ends.
 */
export async function takeKeys(timeout: number): Promise<KeyPress[]> {
  const catcher = (globalThis as CatcherScope)[Symbol.for("minibuffer.catcher")];
  if (!catcher) return [];
  const expired = new Promise((resolve) => setTimeout(resolve, timeout));
  await Promise.race([catcher.whenRelieved(), expired]);
  if (!catcher.overlay) catcher.end();
  return catcher.presses.splice(0);
}
