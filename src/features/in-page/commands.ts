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

type OwnPrompt = Pick<Prompt, "label" | "sources"> & Partial<Prompt>;

function inPageCommand(
  name: string,
  title: string,
  description: string,
  own: () => OwnPrompt,
): Command {
  const shared = { placeholder: description, match: "required", history: name } as const;
  return {
    name,
    title,
    description,
    prompt: (context) => ({ ...shared, guesses: () => selectedText(context), ...own() }),
  };
}

function grep(label: string, projectOnly: boolean): () => OwnPrompt {
  const input = { match: "free", initialInput: GREP_KEY, split: splitGrep } as const;
  return () => ({ ...input, label, sources: [grepSource(projectOnly)] });
}

export const IN_PAGE_COMMANDS: readonly Command[] = [
  inPageCommand("lines", "Search the page", "Its lines, from where you are", () => ({
    label: "Line",
    sources: [lineSource()],
    placeholder: "Search this page",
  })),
  inPageCommand("outline", "Go to a heading", "The outline of this page", () => ({
    label: "Heading",
    sources: outlineSources(false),
  })),
  inPageCommand(
    "project-outline",
    "Go to a heading in the project",
    "The outlines of the project’s tabs",
    () => ({
      label: "Heading",
      sources: [
        ...outlineSources(true),
        permissionSource(ALL_SITES, "Allow Minibuffer to read your open tabs", WHY_ALL_SITES),
      ],
      split: (input) => ({ search: "", filter: input }),
    }),
  ),
  inPageCommand(
    "index",
    "Go to a link, button or field",
    "The links, buttons, fields and landmarks of this page",
    () => ({ label: "Index", sources: controlSources() }),
  ),
  inPageCommand(
    "grep",
    "Search all tabs",
    "The text of every open tab: #search#filter",
    grep("All tabs", false),
  ),
  inPageCommand(
    "project-grep",
    "Search the project’s tabs",
    "The text of this tab’s group, or else of its site",
    grep("The project’s tabs", true),
  ),
  focusLines,
  inPageCommand("jumps", "Jump back in this tab", "Where jumps in this tab left from", () => ({
    label: "Jump back",
    sources: [tabJumps],
  })),
  inPageCommand("all-jumps", "Jump back in any tab", "Where every jump left from", () => ({
    label: "Jump back",
    sources: [allJumps],
  })),
];
