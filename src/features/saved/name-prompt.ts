/** Asks for the name to save tabs under. */

import type { Candidate } from "../../completion/candidate";
import { ago, count, TABS } from "../../completion/format";
import type { Outcome } from "../../completion/outcome";
import type { Prompt } from "../../completion/prompt";
import type { Source } from "../../completion/source";
import { folderRefOf, isSameTitle, savedSets } from "./folders";
import {
  type ChosenName,
  requirePages,
  suggestionFor,
  type TabsInScope,
  tabsToDrop,
  titlesOrCount,
} from "./save";
import { SAVED_ICON } from "./sources";

interface NameRow extends Candidate, ChosenName {}

/** Lists the saved sets, each with a description of what saving the selection there would do. */
async function existingNames(selection: TabsInScope): Promise<NameRow[]> {
  const leaving = await tabsToDrop(selection);
  return (await savedSets()).map((listed) => {
    const folder = folderRefOf(listed);
    const size = count(listed.to - listed.from, TABS);
    const replacing = `Replace its ${size}${leaving.length > 0 ? `, dropping ${titlesOrCount(leaving)}` : ""}`;
    const replaces = selection.mayDrop && folder.id === selection.ownFolder?.id;
    const detail = replaces ? replacing : `Add to its ${size}, saved ${ago(listed.changed)}`;
    return { id: folder.id, title: folder.title, detail, icon: SAVED_ICON, folder };
  });
}

/**
 * The first row is always the name as typed, or the suggestion if nothing is typed. That way, Enter
 * never adds tabs to a set whose name merely resembles the input. The sets whose names contain the
 * typed words follow.
 */
function rowsFor(input: string, suggestion: string, existing: readonly NameRow[]): NameRow[] {
  const title = input.trim() || suggestion;
  const words = input.toLowerCase().split(/\s+/);
  const first = existing.find((row) => isSameTitle(row.title, title)) ?? {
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

export async function namePrompt(
  words: Pick<Prompt, "label" | "verb" | "notice">,
  selection: TabsInScope,
  use: (name: ChosenName) => Promise<Outcome>,
): Promise<Prompt> {
  requirePages(selection);
  const [suggestion, existing] = await Promise.all([
    suggestionFor(selection),
    existingNames(selection),
  ]);
  const source: Source<NameRow> = {
    name: "names",
    title: "Names",
    category: "answer",
    async *async(input) {
      yield rowsFor(input, suggestion, existing).map((row) => ({ ...row, completion: row.title }));
    },
    action: ({ title, folder }) => use({ title, folder }),
  };
  return {
    ...words,
    placeholder: "Type a name",
    match: "required",
    sources: [source],
    // The source picks the rows itself, and Tab replaces the whole input.
    split: (input) => ({ search: input, filter: input, query: "" }),
  };
}
