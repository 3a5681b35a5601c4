import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { chordOf, isModifier } from "../completion/chords";
import { holdStepOf } from "../completion/hold";
import type { Stroke } from "../completion/keymap";
import { ordinalAt, rowAt } from "../completion/view";
import { keymap, SYSTEM } from "../platform/keys";
import type { Props } from "./app";
import { LIST_ID, rowId } from "./geometry";
import { GlyphIcon } from "./icon";
import { isHotkey, markCount } from "./model/frame-edits";
import type { Minibuffer } from "./model/minibuffer";
import { isBusy } from "./model/state";

/** What browsers report for a key that an input method has taken. */
const IME_KEY_CODE = 229;

const UNFOLD: Stroke = { kind: "intent", intent: "unfold" };

/** At the end of the input the caret cannot move right, so that key opens a folded row, as in a tree. */
function unfoldsRow(event: KeyboardEvent, field: HTMLInputElement, { state }: Minibuffer): boolean {
  return (
    chordOf(event, SYSTEM) === "ArrowRight" &&
    field.selectionStart === field.value.length &&
    state.selected?.fold?.isOpen === false
  );
}

function onKeyDown(event: KeyboardEvent, field: HTMLInputElement, minibuffer: Minibuffer): void {
  if (event.isComposing || event.keyCode === IME_KEY_CODE) return;
  if (minibuffer.state.frames.at(-1)?.info.readsKey && event.key !== "Escape") {
    event.preventDefault();
    if (!isModifier(event.key)) minibuffer.edit(chordOf(event, SYSTEM));
    return;
  }
  const stroke = unfoldsRow(event, field, minibuffer) ? UNFOLD : keymap.strokeOf(event);
  if (!stroke || stroke.kind === "text") return;
  if (stroke.kind === "backspace" && field.value !== "" && !minibuffer.waiting) return;
  event.preventDefault();
  // Holding Backspace to clear the input should not go on to widen it.
  if (stroke.kind !== "backspace" || !event.repeat || minibuffer.waiting) minibuffer.press(stroke);
}

function onHoldKey(event: KeyboardEvent, minibuffer: Minibuffer): void {
  const step = holdStepOf(event, event.type === "keyup");
  if (step) minibuffer.hold(step);
}

function onBeforeInput(event: InputEvent, minibuffer: Minibuffer): void {
  const { data: text, cancelable } = event;
  const frame = minibuffer.state.frames.at(-1);
  if (!text || !cancelable || !(minibuffer.waiting || (frame && isHotkey(frame, text)))) return;
  event.preventDefault();
  minibuffer.press({ kind: "text", text });
}

export function PromptLine({ state, surface, minibuffer }: Props): VNode {
  const field = useRef<HTMLInputElement>(null);
  const { frames, view } = state;
  const frame = frames.at(-1);
  const narrowing = frame?.info.narrowings.find(({ key }) => key === frame.narrow);
  const marks = frame ? markCount(frame) : 0;

  useLayoutEffect(() => {
    const input = field.current;
    if (!input) return undefined;
    const lifetime = new AbortController();
    const { signal } = lifetime;
    // The overlay takes the keyboard from its page only once it can use it.
    if (surface !== "overlay") input.focus();
    input.value = "";
    window.addEventListener("focus", () => input.focus(), { signal });
    window.addEventListener("keydown", (event) => onKeyDown(event, input, minibuffer), { signal });
    for (const type of ["keydown", "keyup"] as const)
      window.addEventListener(type, (event) => onHoldKey(event, minibuffer), { signal });
    input.addEventListener("beforeinput", (event) => onBeforeInput(event, minibuffer), {
      signal,
    });
    input.addEventListener(
      "input",
      (event) => minibuffer.edit(input.value, (event as InputEvent).isComposing),
      { signal },
    );
    return () => lifetime.abort();
  }, [minibuffer]);

  // Setting the value that it has already would move the caret and end a composition.
  useLayoutEffect(() => {
    if (field.current && frame && field.current.value !== frame.input)
      field.current.value = frame.input;
  });

  return (
    <header class="prompt" data-busy={isBusy(state)}>
      <h1 class="unseen">Minibuffer</h1>
      <GlyphIcon glyph="prompt" />
      {frame?.info.label && (
        <bdi class="label" id="label">
          {frame.info.label}
        </bdi>
      )}
      {narrowing && (
        <button
          type="button"
          class="chip"
          tabIndex={-1}
          title="Widen (Backspace)"
          onClick={() => minibuffer.narrow(undefined)}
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
        aria-label={frame?.info.label ?? "Minibuffer"}
        aria-expanded="true"
        aria-autocomplete="list"
        aria-controls={LIST_ID}
        aria-activedescendant={
          frame && rowAt(view, frame.position) ? rowId(frame.position) : undefined
        }
        placeholder={narrowing ? "" : frame?.info.placeholder}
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
        {view && frame ? `${ordinalAt(view, frame.position)}/${view.total}` : "0/0"}
      </span>
    </header>
  );
}
