import { type Candidate, withContents } from "../../completion/candidate";
import type { Source } from "../../completion/source";
import { URL_PREVIEW } from "../../preview/source-previews";
import { isRegisterName, type Register } from "./settings";
import { registers } from "./store";

/** A register's row. Its id is the register's letter. */
export interface RegisterCandidate extends Candidate {
  readonly content: Register;
}

function candidateOf([letter, content]: [string, Register]): RegisterCandidate {
  const shared = { id: letter, completion: letter, content };
  if (content.kind === "page")
    return {
      ...shared,
      title: `${letter}: ${content.title}`,
      url: content.url,
      labels: content.container ? [content.container.name] : [],
    };
  return withContents(
    { ...shared, title: "", icon: { glyph: "window" } },
    { pages: content.tabs, as: "title", prefix: `${letter}: ` },
  );
}

/** One letter names a register; anything longer searches their contents. */
export function splitRegisterInput(input: string): { search: string; filter: string } {
  return isRegisterName(input) ? { search: input, filter: "" } : { search: "", filter: input };
}

export const registerSource: Source<RegisterCandidate> = {
  name: "registers",
  title: "Registers",
  category: "register",
  async *async(letter) {
    const all = Object.entries(await registers.read()).sort(([a], [b]) => a.localeCompare(b));
    yield all.filter(([name]) => letter === "" || name === letter).map(candidateOf);
  },
  preview: URL_PREVIEW,
};
