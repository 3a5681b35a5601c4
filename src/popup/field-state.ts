/**
 * Reads and restores the state that only the DOM holds: the caret and the list's scroll position.
 * The overlay copies this state when the prompt moves to a frame in another tab.
 */

import { inputOfField } from "../completion/pasted-text";
import { LIST_ID } from "./geometry";
import type { FieldText } from "./model/state";

export interface FieldState {
  readonly value: string;
  readonly start: number | null;
  readonly end: number | null;
  readonly direction?: "forward" | "backward" | "none";
  readonly scrollTop: number;
}

export function readField(): FieldState {
  const input = document.querySelector("input");
  return {
    value: input?.value ?? "",
    start: input?.selectionStart ?? null,
    end: input?.selectionEnd ?? null,
    direction: input?.selectionDirection ?? undefined,
    scrollTop: document.getElementById(LIST_ID)?.scrollTop ?? 0,
  };
}

export function readFieldText(): FieldText | undefined {
  const field = document.querySelector("input");
  if (!field) return undefined;
  const [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
  const [anchor, head] = field.selectionDirection === "backward" ? [end, start] : [start, end];
  return { input: inputOfField(field.value), caret: { anchor, head } };
}

export function writeField({ start, end, direction, scrollTop }: FieldState): void {
  document.querySelector("input")?.setSelectionRange(start, end, direction);
  document.getElementById(LIST_ID)?.scrollTo({ top: scrollTop });
}
