/**
 * Inserts links at the caret of a web page. Each function is serialised and injected alone, so it
 * must not use anything outside its own body.
 */

import type { Clip } from "../../completion/outcome";
import type { CatcherScope } from "../../page/key-catcher";

export interface Insertion extends Clip {
  /** Whether Enter may still be held down from choosing what is inserted. */
  readonly guardsEnter: boolean;
  /**
   * The address that selected text in a rich editor is linked to. Without one, the text is
   * replaced.
   */
  readonly href?: string;
  /** The type of the event that `relayPaste` waits for. */
  readonly relay: string;
  /**
   * The time after which nothing is inserted. A busy page may run the script long after it was
   * sent.
   */
  readonly deadline: number;
}

/** Why nothing was inserted. */
export type Obstacle = "no field" | "unreachable" | "password" | "too long" | "refused";

/**
 * Runs in the page's own script world. It turns one event of the type `relay`, whose detail is a
 * clip as JSON, into a `paste` event at the focus, and cancels the first if the page cancels the
 * second. A content script cannot do this itself, because Firefox hides that script's data from the
 * page.
 */
export function relayPaste(relay: string, timeout: number): void {
  const focusedIn = (root: DocumentOrShadowRoot | null | undefined): Element | undefined => {
    const outer = root?.activeElement as HTMLIFrameElement | null | undefined;
    return outer ? (focusedIn(outer.shadowRoot ?? outer.contentDocument) ?? outer) : undefined;
  };
  const paste = (request: Event): void => {
    const { text, html }: Clip = JSON.parse((request as CustomEvent<string>).detail);
    const init = { bubbles: true, cancelable: true, composed: true };
    // Firefox ignores the given `clipboardData` and makes its own, so the data is added afterwards.
    const event = new ClipboardEvent("paste", { ...init, clipboardData: new DataTransfer() });
    event.clipboardData?.setData("text/plain", text);
    if (html) event.clipboardData?.setData("text/html", html);
    if (focusedIn(document)?.dispatchEvent(event) === false) request.preventDefault();
  };
  addEventListener(relay, paste, { once: true, signal: AbortSignal.timeout(timeout) });
}

/**
 * Inserts links into the field that had the focus before the prompt opened. The edit is made with
 * `execCommand`, the only way to add a step to the field's own undo history.
 */
export function insertAtCaret(insertion: Insertion): "inserted" | Obstacle {
  /** Desktops start to repeat a held key within this time. */
  const REPEAT_DELAY_MS = 700;
  const { text, html, href, relay, deadline, guardsEnter } = insertion;
  if (Date.now() > deadline) return "unreachable";

  const focusedIn = (root: DocumentOrShadowRoot | null | undefined): HTMLElement | undefined => {
    const outer = root?.activeElement as HTMLIFrameElement | null | undefined;
    return outer ? (focusedIn(outer.shadowRoot ?? outer.contentDocument) ?? outer) : undefined;
  };
  // Under the overlay the key catcher holds the page's focus. Under any other surface it has ended.
  const known = (globalThis as CatcherScope)[Symbol.for("minibuffer.catcher")];
  const catcher = known?.signal.aborted ? undefined : known;
  const field = catcher ? catcher.focused : focusedIn(document);
  if (!field?.isConnected) return "no field";
  if (field.matches("iframe, frame, embed, object")) return "unreachable";
  // A password field that shows its text is known only by its `autocomplete`.
  if (field.matches("input[type=password i], input[autocomplete*=password i]")) return "password";
  const page = field.ownerDocument;

  /**
   * Keeps the repeats and the release of the Enter that chose the link from the page, where they
   * could send the draft. Firefox does not flag the first repeat in a window that has just got the
   * focus, so an Enter is believed only after another key, or once repeating would have begun.
   */
  const ignoreHeldEnter = (): void => {
    const released = new AbortController();
    const { signal } = released;
    let believedAt = performance.now() + REPEAT_DELAY_MS;
    const onFocus = (): void => {
      believedAt = performance.now() + REPEAT_DELAY_MS;
    };
    const onKey = (event: KeyboardEvent): void => {
      const isPress = event.type === "keydown" && !event.repeat;
      if (event.key !== "Enter") {
        if (isPress) believedAt = 0;
      } else if (isPress && performance.now() > believedAt) {
        released.abort();
      } else {
        event.preventDefault();
        event.stopImmediatePropagation();
        if (event.type === "keyup") released.abort();
      }
    };
    const view = page.defaultView;
    if (!page.hasFocus()) view?.addEventListener("focus", onFocus, { once: true, signal });
    for (const type of ["keydown", "keyup"] as const)
      view?.addEventListener(type, onKey, { capture: true, signal });
  };

  const attempt = (edit: () => boolean): "inserted" | Obstacle => {
    // The page may have moved the focus, and `execCommand` would then edit another field.
    const editField = (): boolean => focusedIn(document) === field && edit();
    if (!(catcher ? catcher.endWith(editField) : editField())) return "refused";
    if (guardsEnter) ignoreHeldEnter();
    return "inserted";
  };

  const insertInPlainField = (input: HTMLInputElement): "inserted" | Obstacle => {
    const takesText = /^(?:textarea|text|search|url|email)$/.test(input.type);
    if (!takesText || !input.matches(":read-write")) return "no field";
    // An invisible textarea may feed a terminal, where a line break would run a command.
    const hasLines = input.type === "textarea" && input.checkVisibility({ opacityProperty: true });
    const inserted = hasLines ? text : text.replace(/[\r\n]+/g, " ");
    const replaced = (input.selectionEnd ?? 0) - (input.selectionStart ?? 0);
    // The browser would cut the address short.
    if (input.maxLength >= 0 && input.value.length - replaced + inserted.length > input.maxLength)
      return "too long";
    return attempt(() => page.execCommand("insertText", false, inserted));
  };

  /**
   * Offers a clip to an editor that handles pasting itself, and returns whether it took the clip.
   */
  const paste = (clip: Clip): boolean =>
    !window.dispatchEvent(
      new CustomEvent(relay, { detail: JSON.stringify(clip), cancelable: true }),
    );

  const editRichText = (): boolean => {
    if (!html || field.closest("[contenteditable=plaintext-only i]"))
      return paste({ text }) || page.execCommand("insertText", false, text);
    // In Chromium, a shadow root has a selection of its own.
    const root = field.getRootNode() as Partial<Document>;
    const selection = root.getSelection?.() ?? page.getSelection();
    const selected = selection?.toString() ?? "";
    const linkedTo = selected.trim() === "" ? undefined : href;
    const anchor = Object.assign(page.createElement("a"), { href, textContent: selected });
    if (paste({ text, html: linkedTo ? anchor.outerHTML : html })) return true;
    // Unlike inserting the anchor, `createLink` keeps the formatting of the selected text.
    if (!page.execCommand(linkedTo ? "createLink" : "insertHTML", false, linkedTo ?? html))
      return false;
    if (!selection?.rangeCount) return true;
    // The next key would replace a selected link. In Firefox it would extend a link that holds the
    // caret.
    selection.collapseToEnd();
    const caret = selection.focusNode;
    const link = Array.from(field.querySelectorAll("a")).find((one) => one.contains(caret));
    if (link) selection.getRangeAt(0).setStartAfter(link);
    return true;
  };

  if (field.matches("input, textarea")) return insertInPlainField(field as HTMLInputElement);
  // An editor with an `EditContext` draws its own text, and can only be pasted into.
  const isEditor = field.isContentEditable || (field as { editContext?: unknown }).editContext;
  return isEditor ? attempt(editRichText) : "no field";
}
