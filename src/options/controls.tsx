/** Form controls that apply a change as soon as it is made. */

import { upperFirst } from "es-toolkit";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useSaveOnClose } from "./window-events";

interface ControlProps<T> {
  readonly label: string;
  /**
   * Hides the label from sight but not from screen readers. Use it where a table's header already
   * labels the control.
   */
  readonly unlabelled?: boolean;
  readonly value: T;
  onChange(value: T): unknown;
}

function Caption({
  label,
  unlabelled,
}: Pick<ControlProps<unknown>, "label" | "unlabelled">): VNode {
  return <span class={unlabelled ? "unseen" : undefined}>{label}</span>;
}

export function Check({ value, onChange, ...caption }: ControlProps<boolean>): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={value}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <Caption {...caption} />
    </label>
  );
}

export function Choice<T extends string>({
  value,
  onChange,
  options,
  titles,
  ...caption
}: ControlProps<T> & { options: readonly T[]; titles?: Record<T, string> }): VNode {
  return (
    <label class="field">
      <Caption {...caption} />
      <select value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {options.map((option) => (
          <option key={option} value={option}>
            {titles?.[option] ?? upperFirst(option)}
          </option>
        ))}
      </select>
    </label>
  );
}

interface TextProps extends ControlProps<string> {
  readonly kind?: "short" | "code" | "number";
  readonly placeholder?: string;
  onInput?(value: string): void;
  /**
   * Whether to commit this text when the page closes, though it may be half typed. By default, yes.
   */
  commitsOnClose?(value: string): boolean;
}

/**
 * A text field that calls `onChange` when the text is committed, by Enter, by leaving the field or
 * by closing the page. After each commit the field shows `value` again, so rejected or normalised
 * input is replaced.
 */
export function Text({
  value,
  onChange,
  onInput,
  commitsOnClose = () => true,
  kind,
  placeholder,
  ...caption
}: TextProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [commits, setCommits] = useState(0);
  useLayoutEffect(() => {
    if (input.current && input.current.value !== value) input.current.value = value;
  }, [value, commits]);
  const [hasFocus, setHasFocus] = useState(false);
  const isEdited = useRef(false);
  const commit = (text: string): void => {
    isEdited.current = false;
    onChange(text);
    setCommits(commits + 1);
  };
  useSaveOnClose(hasFocus || isEdited.current, () => {
    const text = input.current?.value ?? value;
    if (isEdited.current && commitsOnClose(text)) commit(text);
  });
  return (
    <label class={`field text ${kind ?? ""}`}>
      <Caption {...caption} />
      <input
        ref={input}
        type="text"
        inputMode={kind === "number" ? "numeric" : undefined}
        placeholder={placeholder}
        spellcheck={false}
        onFocus={() => setHasFocus(true)}
        onBlur={() => setHasFocus(false)}
        onInput={(event) => {
          isEdited.current = true;
          onInput?.(event.currentTarget.value);
        }}
        onChange={(event) => commit(event.currentTarget.value)}
      />
    </label>
  );
}

export function NumberField({
  value,
  onChange,
  label,
  commitsOnClose = () => true,
}: ControlProps<number> & { commitsOnClose?(value: number): boolean }): VNode {
  return (
    <Text
      label={label}
      kind="number"
      value={String(value)}
      onChange={(text) => onChange(Number(text))}
      commitsOnClose={(text) => commitsOnClose(Number(text))}
    />
  );
}

/**
 * Wraps a click handler so that it ignores the second click of a double click. The first click may
 * remove or move an entry, and the second would then hit a different entry.
 */
export function singleClick(onClick: () => unknown): (event: MouseEvent) => void {
  return ({ detail }) => {
    if (detail <= 1) onClick();
  };
}

/** A notice that says what was just removed, with an Undo button. */
export function Removal({ message, undo }: { message: string; undo(): unknown }): VNode {
  return (
    <p role="status" class="line">
      <span>{message}</span>
      <button type="button" onClick={singleClick(undo)}>
        Undo
      </button>
    </p>
  );
}

export function IconButton({
  label,
  disabled,
  onClick,
  children,
}: {
  label: string;
  disabled?: boolean;
  onClick(): unknown;
  children: ComponentChildren;
}): VNode {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={singleClick(onClick)}
    >
      {children}
    </button>
  );
}

/** Buttons that move an item of a list up and down. */
export function MoveButtons<T>({
  list,
  at,
  name,
  onChange,
}: {
  list: readonly T[];
  at: number;
  name: string;
  onChange(list: T[]): unknown;
}): VNode {
  const moved = (to: number): T[] => list.toSpliced(at, 1).toSpliced(to, 0, list[at]);
  return (
    <span class="movers">
      <IconButton
        label={`Move ${name} up`}
        disabled={at <= 0}
        onClick={() => onChange(moved(at - 1))}
      >
        ↑
      </IconButton>
      <IconButton
        label={`Move ${name} down`}
        disabled={at < 0 || at === list.length - 1}
        onClick={() => onChange(moved(at + 1))}
      >
        ↓
      </IconButton>
    </span>
  );
}
