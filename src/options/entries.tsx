import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { count, type Noun } from "../completion/format";
import { isEqual, isObject } from "../settings/json";
import { IconButton, Removal } from "./controls";
import { Fold } from "./fold";
import { useSaveOnClose } from "./window-events";

/**
 * An entry being edited. `onChange` commits it, and `onInput` updates its draft on each keystroke.
 */
export interface Editing<T> {
  readonly value: T;
  onChange(value: T): void;
  onInput(value: T): void;
}

/** Returns the `Editing` for one field of an entry, ready to be spread into a control's props. */
export function bound<T, K extends keyof T>(entry: Editing<T>, name: K): Editing<T[K]> {
  return {
    value: entry.value[name],
    onChange: (value) => entry.onChange({ ...entry.value, [name]: value }),
    onInput: (value) => entry.onInput({ ...entry.value, [name]: value }),
  };
}

/** Writes globs as the text of one field. A space within a glob gets a backslash. */
export function joinGlobs(globs: readonly string[]): string {
  return globs.map((glob) => glob.replaceAll(" ", "\\ ")).join(" ");
}

export function splitGlobs(text: string): string[] {
  return text.match(/(?:\\ |\S)+/g)?.map((glob) => glob.replaceAll("\\ ", " ")) ?? [];
}

/** A longer list is folded at first. */
const MAX_UNFOLDED = 5;

interface Props<T> {
  readonly entries: readonly T[];
  readonly blank: T;
  /** What the labels call an entry, as in “Add pattern” and “3 patterns”. */
  readonly noun: Noun;
  save(entries: T[]): Promise<boolean>;
  /**
   * Returns what to store for an entry that the user has just typed, or undefined if `others` make
   * the entry needless. By default an entry is stored as typed.
   */
  accept?(typed: T, others: readonly T[]): T | undefined;
  fields(editing: Editing<T>): VNode;
}

function SavedEntry<T>({
  entries,
  at,
  noun,
  save,
  accept = (typed) => typed,
  fields,
  remove,
}: Props<T> & { at: number; remove(): unknown }): VNode {
  const [draft, setDraft] = useState<T>();
  const onInput = (entry: T): void => setDraft(isEqual(entry, entries[at]) ? undefined : entry);
  const onChange = (typed: T): void => {
    setDraft(undefined);
    if (isEqual(typed, entries[at])) return;
    const entry = accept(typed, entries.toSpliced(at, 1));
    if (entry !== undefined) void save(entries.with(at, entry));
  };
  return (
    <li class="entry">
      {fields({ value: draft ?? entries[at], onChange, onInput })}
      <IconButton label={`Remove ${noun[0]} ${at + 1}`} onClick={remove}>
        ×
      </IconButton>
    </li>
  );
}

/**
 * A list whose entries are edited in place, and a form that adds one. Closing the page submits the
 * form. Removals can be undone.
 */
export function Entries<T>(props: Props<T>): VNode {
  const { entries, blank, noun, save, accept = (typed) => typed, fields } = props;
  const [draft, setDraft] = useState(blank);
  const [removals, setRemovals] = useState<readonly { entry: T; at: number }[]>([]);
  const add = async (): Promise<void> => {
    const entry = accept(draft, entries);
    // Clear the form at once, so that the next entry can be typed while this one is being saved. If
    // saving fails and nothing new was typed, the entry comes back.
    setDraft(blank);
    if (entry !== undefined && !(await save([...entries, entry])))
      setDraft((latest) => (isEqual(latest, blank) ? draft : latest));
  };
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    void add();
  };
  useSaveOnClose(!isEqual(draft, blank), add);
  const remove = async (at: number): Promise<void> => {
    const removal = { entry: entries[at], at };
    setRemovals((all) => [...all, removal]);
    if (!(await save(entries.toSpliced(at, 1))))
      setRemovals((all) => all.filter((one) => one !== removal));
  };
  const last = removals.at(-1);
  const undo = async (removal: { entry: T; at: number }): Promise<void> => {
    setRemovals((all) => all.filter((one) => one !== removal));
    if (!(await save(entries.toSpliced(removal.at, 0, removal.entry))))
      setRemovals((all) => [...all, removal]);
  };
  return (
    <>
      {entries.length > 0 && (
        <Fold title={count(entries.length, noun)} startsOpen={entries.length <= MAX_UNFOLDED}>
          <ul class="entries">
            {entries.map((_, at) => (
              <SavedEntry
                key={`${at} of ${entries.length}`}
                {...props}
                at={at}
                remove={() => remove(at)}
              />
            ))}
          </ul>
        </Fold>
      )}
      <form class="entry new" aria-label={`New ${noun[0]}`} onSubmit={onSubmit}>
        {fields({ value: draft, onChange: setDraft, onInput: setDraft })}
        <button
          type="submit"
          class="primary"
          onClick={(event) => event.detail > 1 && event.preventDefault()}
        >
          Add {noun[0]}
        </button>
      </form>
      {last && (
        <Removal
          message={`Removed “${isObject(last.entry) ? last.entry.name : last.entry}”.`}
          undo={() => undo(last)}
        />
      )}
    </>
  );
}
