import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { chordOf, isModifier } from "../completion/chords";
import { holdStepOf } from "../completion/hold";
import type { Stroke } from "../completion/keymap";
import type { Caret } from "../completion/level";
import { fieldTextOf, inputOfField, inputOfPaste, keepsLines } from "../completion/pasted-text";
import { ordinalAt, rowAt } from "../completion/view";
import { keymap, SYSTEM } from "../platform/keys";
import type { Props } from "./app";
import { LIST_ID, rowId } from "./geometry";
import { GlyphIcon } from "./icon";
import { rangeOf } from "./model/caret";
import { isHotkey, markCount } from "./model/level-edits";
import type { Minibuffer } from "./model/minibuffer";
import { isBusy, isWaiting, selectedRow } from "./model/state";

/** The `keyCode` that browsers report for a key that an input method is handling. */
const IME_KEY_CODE = 229;

const UNFOLD: Stroke = { kind: "intent", intent: "unfold" };

function isEditingKey({ kind }: Stroke): boolean {
  return ["select-all", "move", "backspace", "delete"].includes(kind);
}

/**
 * Whether this key should list the look-alikes of the selected row. Right does that, as in a tree
 * view, when the caret is at the end of the input and cannot move further.
 */
function unfoldsRow(event: KeyboardEvent, field: HTMLInputElement, { state }: Minibuffer): boolean {
  return (
    // A queued editing key has yet to move the caret.
    !state.keys.some(isEditingKey) &&
    chordOf(event, SYSTEM) === "ArrowRight" &&
    field.selectionStart === field.value.length &&
    selectedRow(state)?.fold?.isOpen === false
  );
}

/**
 * Focuses the text field, and returns whether the field can be edited. While the overlay is being
 * raised above a page's popover, Chromium discards the overlay's layout. During that time the field
 * ignores keys, and may lose the focus permanently.
 */
function focusForEditing(field: HTMLInputElement): boolean {
  field.focus();
  return field.checkVisibility();
}

function onKeyDown(event: KeyboardEvent, field: HTMLInputElement, minibuffer: Minibuffer): void {
  if (event.isComposing || event.keyCode === IME_KEY_CODE) return;
  if (minibuffer.state.levels.at(-1)?.info.readsKey && event.key !== "Escape") {
    event.preventDefault();
    if (!isModifier(event.key))
      minibuffer.dispatch({ type: "edit", input: chordOf(event, SYSTEM) });
    return;
  }
  const stroke = unfoldsRow(event, field, minibuffer) ? UNFOLD : keymap.strokeOf(event);
  if (!stroke) return;
  const editsNow = isEditingKey(stroke) && !isWaiting(minibuffer.state);
  const widens = editsNow && stroke.kind === "backspace" && field.value === "";
  if ((stroke.kind === "text" || (editsNow && !widens)) && focusForEditing(field)) return;
  event.preventDefault();
  // Holding Backspace to clear the input should not go on to remove the narrowing.
  if (!(widens && event.repeat)) minibuffer.press(stroke);
}

function onHoldKey(event: KeyboardEvent, minibuffer: Minibuffer): void {
  const step = holdStepOf(event, event.type === "keyup");
  if (step) minibuffer.press({ kind: "hold", step });
}

/** Inserts the lines of a list, which the field would join, and returns whether `text` is one. */
function insertLines(event: Event, text: string, minibuffer: Minibuffer): boolean {
  if (!event.cancelable || !keepsLines(text)) return false;
  event.preventDefault();
  const lines = inputOfPaste(text);
  if (isWaiting(minibuffer.state)) minibuffer.press({ kind: "text", text: lines });
  // No newer call inserts text so that Ctrl+Z takes it back.
  else document.execCommand("insertText", false, fieldTextOf(lines));
  return true;
}

/** A paste that has to wait is flagged, because a copy before it may yet replace the clipboard. */
function onPaste(event: ClipboardEvent, minibuffer: Minibuffer): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!isWaiting(minibuffer.state)) return void insertLines(event, text, minibuffer);
  event.preventDefault();
  minibuffer.press({ kind: "text", text: inputOfPaste(text), isPasted: true });
}

function onBeforeInput(event: InputEvent, minibuffer: Minibuffer): void {
  const { data: text, cancelable } = event;
  if (text && insertLines(event, text, minibuffer)) return;
  const level = minibuffer.state.levels.at(-1);
  if (!text || !cancelable || !(isWaiting(minibuffer.state) || (level && isHotkey(level, text))))
    return;
  event.preventDefault();
  minibuffer.press({ kind: "text", text });
}

function showCaret(field: HTMLInputElement, caret: Caret): void {
  const [start, end] = rangeOf(caret);
  if (field.selectionStart !== start || field.selectionEnd !== end)
    field.setSelectionRange(start, end, caret.head < caret.anchor ? "backward" : "forward");
}

export function PromptLine({ state, minibuffer }: Props): VNode {
  const field = useRef<HTMLInputElement>(null);
  const { levels, view, surface } = state;
  const level = levels.at(-1);
  const { position = 0 } = level?.selection ?? {};
  const narrowing = level?.info.narrowings.find(({ key }) => key === level.narrow);
  const marks = level ? markCount(level) : 0;

  useLayoutEffect(() => {
    const input = field.current;
    if (!input) return undefined;
    const lifetime = new AbortController();
    const { signal } = lifetime;
    // The overlay takes the focus from its page later, once it is painted and can handle keys.
    if (surface !== "overlay") input.focus();
    input.value = "";
    window.addEventListener("focus", () => input.focus(), { signal });
    window.addEventListener("keydown", (event) => onKeyDown(event, input, minibuffer), { signal });
    for (const type of ["keydown", "keyup"] as const)
      window.addEventListener(type, (event) => onHoldKey(event, minibuffer), { signal });
    input.addEventListener("beforeinput", (event) => onBeforeInput(event, minibuffer), {
      signal,
    });
    input.addEventListener("paste", (event) => onPaste(event, minibuffer), { signal });
    input.addEventListener(
      "input",
      (event) =>
        minibuffer.dispatch({
          type: "edit",
          input: inputOfField(input.value),
          isComposing: (event as InputEvent).isComposing,
        }),
      { signal },
    );
    return () => lifetime.abort();
  }, [minibuffer]);

  // Write the value only when it differs. Writing the same value would move the caret and end an
  // input method's composition.
  useLayoutEffect(() => {
    const text = level && fieldTextOf(level.input);
    if (field.current && text !== undefined && field.current.value !== text)
      field.current.value = text;
    // A frame that stands by gets its caret from the frame in charge. See field-state.ts.
    if (field.current && level?.caret && state.role === "in charge")
      showCaret(field.current, level.caret);
  });

  return (
    <header class="prompt" data-busy={isBusy(state)}>
      <h1 class="unseen">Minibuffer</h1>
      <GlyphIcon glyph="prompt" />
      {level?.info.label && (
        <bdi class={level.info.subject ? "label unseen" : "label"} id="label">
          {level.info.label}
        </bdi>
      )}
      {narrowing && (
        <button
          type="button"
          class="chip"
          tabIndex={-1}
          title="Widen (Backspace)"
          onClick={() => minibuffer.dispatch({ type: "narrow" })}
        >
          {narrowing.title}
          <span aria-hidden="true">×</span>
        </button>
      )}
      <input
        key="input"
        ref={field}
        type="text"
        role="combobox"
        aria-label={level?.info.label ?? "Minibuffer"}
        aria-expanded="true"
        aria-autocomplete="list"
        aria-controls={LIST_ID}
        aria-activedescendant={rowAt(view, position) ? rowId(position) : undefined}
        placeholder={narrowing ? "" : level?.info.placeholder}
        autocomplete="off"
        spellcheck={false}
      />
      {view?.status && (
        <span class="indicator" data-state={view.status.state}>
          {[view.status.state, view.status.text].filter(Boolean).join(" · ")}
        </span>
      )}
      {view?.fallback && <span class="badge fallback">{view.fallback}</span>}
      {marks > 0 && <span class="badge marks">{marks} marked</span>}
      <span key="counter" class="counter" role="status">
        {view ? `${ordinalAt(view, position)}/${view.total}` : "0/0"}
      </span>
    </header>
  );
}
