/** Search and replace, which a `textarea` lacks. */

import type { RefObject, VNode } from "preact";
import { count } from "../../../completion/format";
import { FIELD_TITLES, type Replacement, replaceAll } from "./text-edits";

export const NO_REPLACEMENT: Replacement = {
  find: "",
  replace: "",
  field: "addresses",
  isRegExp: false,
};

/** The lines that a search finds, or undefined if its regular expression is not valid. */
export function matchingLines(text: string, replacement: Replacement): number[] | undefined {
  try {
    return replacement.find ? replaceAll(text, replacement).lines : [];
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

interface Props {
  readonly findField: RefObject<HTMLInputElement | null>;
  readonly replacement: Replacement;
  readonly found?: readonly number[];
  onChange(replacement: Replacement): void;
  onReplace(): void;
}

export function ReplaceBar({ findField, replacement, found, onChange, onReplace }: Props): VNode {
  const { find, replace, field, isRegExp } = replacement;
  const set = (part: Partial<Replacement>): void => onChange({ ...replacement, ...part });
  return (
    <form
      class="replace"
      aria-label="Search and replace"
      onSubmit={(event) => {
        event.preventDefault();
        onReplace();
      }}
    >
      <input
        ref={findField}
        name="find"
        aria-label="Find"
        placeholder="Find"
        autocomplete="off"
        spellcheck={false}
        value={find}
        onInput={({ currentTarget }) => set({ find: currentTarget.value })}
      />
      <input
        name="replace"
        aria-label="Replace with"
        placeholder="Replace with"
        autocomplete="off"
        spellcheck={false}
        value={replace}
        onInput={({ currentTarget }) => set({ replace: currentTarget.value })}
      />
      <select
        aria-label="Where to replace"
        value={field}
        onChange={({ currentTarget }) =>
          set({ field: currentTarget.value as Replacement["field"] })
        }
      >
        {Object.entries(FIELD_TITLES).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      <label class="check">
        <input
          type="checkbox"
          checked={isRegExp}
          onChange={({ currentTarget }) => set({ isRegExp: currentTarget.checked })}
        />
        Regexp
      </label>
      <button type="submit" disabled={!found?.length}>
        Replace all
      </button>
      <output class={found ? "count" : "count failure"}>
        {find && (found ? count(found.length, ["line", "lines"]) : "Not valid")}
      </output>
    </form>
  );
}
