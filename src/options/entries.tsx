import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { isEqual, isObject } from "../settings/json";
import { IconButton, Removal } from "./controls";

/**
 * An entry being edited. `change` commits a value, and `type` updates the draft on each keystroke.
 */
export interface Editing<T> {
  readonly entry: T;
  change(entry: T): void;
  type(entry: T): void;
}

interface Props<T> {
  readonly entries: readonly T[];
  readonly blank: T;
  /** What an entry is called, such as "pattern". */
  readonly noun: string;
  save(entries: T[]): Promise<boolean>;
  fields(editing: Editing<T>): VNode;
}

function Saved<T>({
  entries,
  at,
  noun,
  save,
  fields,
  remove,
}: Props<T> & { at: number; remove(): unknown }): VNode {
  const [draft, setDraft] = useState<T>();
  const type = (entry: T): void => setDraft(isEqual(entry, entries[at]) ? undefined : entry);
  const change = (entry: T): void => {
    setDraft(undefined);
    void save(entries.with(at, entry));
  };
  return (
    <li class="entry">
      {fields({ entry: draft ?? entries[at], change, type })}
      <IconButton label={`Remove ${noun} ${at + 1}`} onClick={remove}>
        ×
      </IconButton>
    </li>
  );
}

/** A list whose entries are edited in place, and a form that adds one. Removals can be undone. */
export function Entries<T>(props: Props<T>): VNode {
  const { entries, blank, noun, save, fields } = props;
  const [draft, setDraft] = useState(blank);
  const [removals, setRemovals] = useState<readonly { entry: T; at: number }[]>([]);
  const add = async (event: Event): Promise<void> => {
    event.preventDefault();
    // The form empties at once, so that the next entry can be typed while this one is stored.
    setDraft(blank);
    if (!(await save([...entries, draft])))
      setDraft((latest) => (isEqual(latest, blank) ? draft : latest));
  };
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
        <ul class="entries">
          {entries.map((_, at) => (
            <Saved
              key={`${at} of ${entries.length}`}
              {...props}
              at={at}
              remove={() => remove(at)}
            />
          ))}
        </ul>
      )}
      <form class="entry new" aria-label={`New ${noun}`} onSubmit={add}>
        {fields({ entry: draft, change: setDraft, type: setDraft })}
        <button
          type="submit"
          class="primary"
          onClick={(event) => event.detail > 1 && event.preventDefault()}
        >
          Add {noun}
        </button>
      </form>
      {last && (
        <Removal
          what={`“${isObject(last.entry) ? last.entry.name : last.entry}”`}
          undo={() => undo(last)}
        />
      )}
    </>
  );
}
