/** Commands that search within pages. */

import { selectedText } from "../../actions/find-prompt";
import { permissionSource } from "../../actions/permission-source";
import { ALL_SITES } from "../../completion/candidate";
import type { Command } from "../../completion/command";
import type { Prompt } from "../../completion/prompt";
import { controlSources } from "./controls";
import { focusLines } from "./focus-lines";
import { GREP_KEY, grepSource, splitGrep, WHY_ALL_SITES } from "./grep";
import { allJumps, tabJumps } from "./jumps";
import { lineSource } from "./lines";
import { outlineSources } from "./outline";

function inPageCommand(
  record: Pick<Command, "name" | "title" | "description">,
  label: string,
  rest: () => Pick<Prompt, "sources"> & Partial<Prompt>,
): Command {
  const { name, description } = record;
  return {
    ...record,
    prompt: (context) => ({
      label,
      placeholder: description,
      match: "required",
      history: name,
      guesses: () => selectedText(context),
      ...rest(),
    }),
  };
}

function grep(projectOnly: boolean): () => Pick<Prompt, "sources"> & Partial<Prompt> {
  return () => ({
    sources: [grepSource(projectOnly)],
    match: "free",
    initialInput: GREP_KEY,
    split: splitGrep,
  });
}

export const IN_PAGE_COMMANDS: readonly Command[] = [
  inPageCommand(
    { name: "lines", title: "Search the page", description: "Its lines, from where you are" },
    "Line",
    () => ({
      sources: [lineSource()],
      placeholder: "Search this page",
    }),
  ),
  inPageCommand(
    { name: "outline", title: "Go to a heading", description: "The outline of this page" },
    "Heading",
    () => ({ sources: outlineSources(false) }),
  ),
  inPageCommand(
    {
      name: "project-outline",
      title: "Go to a heading in the project",
      description: "The outlines of the project’s tabs",
    },
    "Heading",
    () => ({
      sources: [
        ...outlineSources(true),
        permissionSource(ALL_SITES, "Allow Minibuffer to read your open tabs", WHY_ALL_SITES),
      ],
      split: (input) => ({ search: "", filter: input }),
    }),
  ),
  inPageCommand(
    {
      name: "index",
      title: "Go to a link, button or field",
      description: "The links, buttons, fields and landmarks of this page",
    },
    "Index",
    () => ({ sources: controlSources() }),
  ),
  inPageCommand(
    {
      name: "grep",
      title: "Search all tabs",
      description: "The text of every open tab: #search#filter",
    },
    "Grep",
    grep(false),
  ),
  inPageCommand(
    {
      name: "project-grep",
      title: "Search the project’s tabs",
      description: "The text of this tab’s group, or else of its site",
    },
    "Grep project",
    grep(true),
  ),
  focusLines,
  inPageCommand(
    {
      name: "jumps",
      title: "Jump back in this tab",
      description: "Where jumps in this tab left from",
    },
    "Jump back",
    () => ({ sources: [tabJumps] }),
  ),
  inPageCommand(
    { name: "all-jumps", title: "Jump back in any tab", description: "Where every jump left from" },
    "Jump back",
    () => ({ sources: [allJumps] }),
  ),
];
