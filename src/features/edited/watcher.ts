/**
 * The content script that tells the worker whether its frame holds typed text that has not been
 * submitted.
 */

import { type EditReport, IS_EDITED } from "./protocol";

/**
 * A page can empty or remove a field without firing any event, so fields with unsaved text are
 * polled.
 */
const POLL_MS = 1000;

const TEXT_TYPES = ["text", "email", "url", "tel", "number", "password"];
/** Search fields are ignored, because a query is not work that the user could lose. */
const SEARCH_FIELDS = ":is(search, [role=search]) *, [role=searchbox], [name=q]";

interface EditWatcherRuntime {
  /** Undefined once the extension has been updated or turned off. */
  readonly id?: string;
  sendMessage(report: EditReport): Promise<unknown>;
  readonly onMessage: {
    addListener(
      listener: (message: unknown, sender: unknown, answer: (isEdited: true) => void) => void,
    ): void;
  };
}

const { runtime } = (globalThis as unknown as { chrome: { runtime: EditWatcherRuntime } }).chrome;

/** The fields that the user has typed in, each with the text that it had before. */
const originals = new Map<HTMLElement, string>();
let isReportedAsEdited = false;
let timer: ReturnType<typeof setTimeout> | undefined;

function isTextField(target: unknown): target is HTMLElement {
  if (!(target instanceof HTMLElement) || target.matches(SEARCH_FIELDS)) return false;
  if (target instanceof HTMLInputElement) return TEXT_TYPES.includes(target.type);
  return target instanceof HTMLTextAreaElement || target.isContentEditable;
}

function textOf(field: HTMLElement): string {
  return ("value" in field ? String(field.value) : (field.textContent ?? "")).trim();
}

function isEdited(): boolean {
  for (const field of originals.keys()) if (!field.isConnected) originals.delete(field);
  return [...originals].some(([field, original]) => ![original, ""].includes(textOf(field)));
}

function report(isEditedNow: boolean): void {
  if (isEditedNow === isReportedAsEdited || runtime.id === undefined) return;
  isReportedAsEdited = isEditedNow;
  // The message fails while the extension is being updated. The next check then sends it again.
  runtime.sendMessage({ type: "edited", isEdited: isEditedNow }).catch(() => {
    isReportedAsEdited = !isEditedNow;
  });
}

function check(): void {
  clearTimeout(timer);
  report(isEdited());
  if (isReportedAsEdited && runtime.id !== undefined) timer = setTimeout(check, POLL_MS);
}

/**
 * Records a field's text before its first edit. This runs on `beforeinput` and `paste`, because
 * rich editors cancel those events and change the text themselves, so that no `input` event
 * follows.
 */
function beforeEdit(event: Event): void {
  const [target] = event.composedPath();
  if (!event.isTrusted || !isTextField(target)) return;
  // The target of a paste can be a paragraph within the editor.
  let field = target;
  while (field.parentElement?.isContentEditable) field = field.parentElement;
  if (!originals.has(field)) originals.set(field, textOf(field));
  setTimeout(check);
}

function onSubmit({ target: form }: Event): void {
  for (const field of originals.keys()) if (field.closest("form") === form) originals.delete(field);
  check();
}

function onPageHide(): void {
  report(false);
}

function listen(): void {
  addEventListener("beforeinput", beforeEdit, true);
  addEventListener("paste", beforeEdit, true);
  addEventListener("submit", onSubmit, true);
  addEventListener("pagehide", onPageHide);
  addEventListener("pageshow", check);
}

listen();
// Some editors fill their blank frame with `document.write`, which removes the window's listeners.
new MutationObserver(listen).observe(document, { childList: true });
runtime.onMessage.addListener((message, _, answer) => {
  if (message === IS_EDITED && isEdited()) answer(true);
});

// The user may have typed before this script arrived. These selectors match the fields that the
// user changed.
for (const field of document.querySelectorAll(":user-valid, :user-invalid"))
  if (isTextField(field)) originals.set(field, "");
check();
