/** The `textarea`, over a backdrop that numbers its lines and tints those that matter. */

import { escape as escapeHtml } from "es-toolkit";
import type { RefObject, VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { isFirefox } from "../../../platform/browser";
import { parseLine } from "../../../settings/list-text";
import { GROUP_COLORS } from "../../../settings/stored-tab";
import type { ChangeRow } from "./changes";
import { moveLines, type Splice } from "./text-edits";
import { useVisibleRows } from "./visible-rows";

const LINE_HEIGHT = 22;

function insert(field: HTMLTextAreaElement, { start, end, text }: Splice): void {
  field.setSelectionRange(start, end);
  // Chromium inserts plain text line by line, which takes seconds for 2,000 lines. It inserts
  // escaped HTML at once, and a `textarea` takes only the text of it.
  if (isFirefox || start === end) document.execCommand("insertText", false, text);
  else document.execCommand("insertHTML", false, escapeHtml(text));
}

/** Edits the field as typing does, so that the browser's own undo takes the edit back. */
export function splice(field: HTMLTextAreaElement, edit: Splice): void {
  const { start, end, text } = edit;
  field.focus({ preventScroll: true });
  // Chromium's redo loses inserted HTML that reached the end of the field, so a line break must
  // follow it.
  if (end < field.value.length) insert(field, edit);
  else if (field.value.endsWith("\n") && text.endsWith("\n"))
    insert(field, { start, end: end - 1, text: text.slice(0, -1) });
  else {
    insert(field, { start: end, end, text: "\n" });
    insert(field, edit);
  }
}

/** Puts the caret at the start of a line, and scrolls the line into view. */
export function goToLine(field: HTMLTextAreaElement, line: number): void {
  const at = field.value
    .split("\n", Math.max(line, 0))
    .reduce((sum, { length }) => sum + length + 1, 0);
  field.setSelectionRange(at, at);
  field.focus({ preventScroll: true });
  const top = line * LINE_HEIGHT;
  const isInView =
    top > field.scrollTop && top < field.scrollTop + field.clientHeight - 2 * LINE_HEIGHT;
  field.scrollTo(0, isInView ? field.scrollTop : top - field.clientHeight / 3);
}

function moveOnAltArrow(event: KeyboardEvent & { currentTarget: HTMLTextAreaElement }): void {
  const { key, altKey, ctrlKey, metaKey, shiftKey, currentTarget: field } = event;
  if (!altKey || ctrlKey || metaKey || shiftKey || (key !== "ArrowUp" && key !== "ArrowDown"))
    return;
  event.preventDefault();
  const { value, selectionStart, selectionEnd } = field;
  const move = moveLines(value, selectionStart, selectionEnd, key === "ArrowUp");
  if (!move || field.readOnly) return;
  splice(field, move);
  field.setSelectionRange(selectionStart + move.shift, selectionEnd + move.shift);
}

interface Props {
  readonly field: RefObject<HTMLTextAreaElement | null>;
  readonly label: string;
  readonly text: string;
  readonly rows: readonly ChangeRow[];
  /** The lines that the search finds. */
  readonly found: readonly number[];
  readonly isLocked: boolean;
  onEdit(text: string): void;
}

export function TextField({ field, label, text, rows, found, isLocked, onEdit }: Props): VNode {
  const backdrop = useRef<HTMLDivElement>(null);
  const lines = useMemo(() => text.split("\n"), [text]);
  const marks = useMemo(() => Map.groupBy(rows, ({ line }) => Math.max(line, 0)), [rows]);
  const matches = useMemo(() => new Set(found), [found]);
  const visible = useVisibleRows(field, LINE_HEIGHT, lines.length);
  return (
    <div class="text" style={{ "--line-height": `${LINE_HEIGHT}px` }}>
      <div class="backdrop" ref={backdrop} aria-hidden="true">
        {visible.map((line) => {
          const { heading, flags } = parseLine(lines[line].trim());
          const own = marks.get(line) ?? [];
          return (
            <div
              key={line}
              style={{ top: `${line * LINE_HEIGHT}px` }}
              data-mark={own.find(({ isDeleted }) => !isDeleted)?.mark}
              data-deleted={own.some(({ mark }) => mark === "remove") || undefined}
              data-heading={heading?.level}
              data-color={GROUP_COLORS.find((color) => flags.includes(color))}
              data-found={matches.has(line) || undefined}
            >
              <span>{line + 1}</span>
            </div>
          );
        })}
      </div>
      <textarea
        ref={field}
        aria-label={label}
        wrap="off"
        spellcheck={false}
        autocomplete="off"
        readOnly={isLocked}
        value={text}
        onInput={({ currentTarget }) => onEdit(currentTarget.value)}
        onKeyDown={moveOnAltArrow}
        onScroll={({ currentTarget }) =>
          backdrop.current?.style.setProperty("translate", `0 ${-currentTarget.scrollTop}px`)
        }
      />
    </div>
  );
}
