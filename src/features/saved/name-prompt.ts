/** Asks for the name to save tabs under. */

import type { Candidate } from "../../completion/candidate";
import { ago, count, TABS } from "../../completion/format";
import type { Outcome } from "../../completion/outcome";
import type { Prompt } from "../../completion/prompt";
import type { Source } from "../../completion/source";
import { type FolderRef, refOf, savedNames } from "./folders";
import { SAVED_ICON } from "./sources";

/** A name that exists has its folder. */
export interface Name {
  readonly title: string;
  readonly folder?: FolderRef;
}

interface NameRow extends Candidate, Name {}

/**
 * The first row is always the name as typed, or else the suggestion, so that Enter never adds to a
 * name that merely resembles it. The names that have the typed words follow.
 */
async function rowsFor(input: string, suggestion: string): Promise<NameRow[]> {
  const title = input.trim() || suggestion;
  const words = input.toLowerCase().split(/\s+/);
  const existing = (await savedNames()).map((listed): NameRow => {
    const folder = refOf(listed);
    const detail = `Add to its ${count(listed.to - listed.from, TABS)}, saved ${ago(listed.changed)}`;
    return { id: folder.id, title: folder.title, detail, icon: SAVED_ICON, folder };
  });
  const first = existing.find((row) => row.title.toLowerCase() === title.toLowerCase()) ?? {
    id: `new ${title}`,
    title,
    detail: "A new name",
    icon: { glyph: "add" },
  };
  const others = existing.filter(
    (row) => row !== first && words.every((word) => row.title.toLowerCase().includes(word)),
  );
  return [first, ...others];
}

export function namePrompt(
  words: Pick<Prompt, "label" | "verb" | "notice">,
  suggestion: string,
  use: (name: Name) => Promise<Outcome>,
): Prompt {
  const source: Source<NameRow> = {
    name: "names",
    title: "Names",
    category: "answer",
    async *async(input) {
      yield await rowsFor(input, suggestion);
    },
    action: ({ title, folder }) => use({ title, folder }),
  };
  return {
    ...words,
    placeholder: "Type a name",
    match: "required",
    sources: [source],
    split: (input) => ({ search: input, filter: "" }),
  };
}
