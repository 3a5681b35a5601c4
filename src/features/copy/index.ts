import type { Candidate } from "../../completion/candidate";
import { timeCell } from "../../completion/format";
import type { Source } from "../../completion/source";
import type { Feature } from "../feature";
import { COPY_ACTIONS, copy, copyTextAction } from "./actions";
import { copies } from "./copies";

export { copy, copyAction } from "./actions";
export { cleanLink, isSafeToLink, linksTo } from "./links";
export { markdownSets } from "./markdown";

/** Copying URLs, titles and text, and copying them again later. */

interface CopyCandidate extends Candidate {
  readonly completion: string;
  readonly html?: string;
  readonly time: number;
}

const copied: Source<CopyCandidate> = {
  name: "copies",
  title: "Copied",
  category: "text",
  items: async () =>
    (await copies.all()).map(({ text, html, time, urls }) => ({
      id: String(time),
      title: text.replace(/\s+/g, " "),
      completion: text,
      html,
      icon: { glyph: "text" },
      time,
      contents: { pages: urls.map((url) => ({ url, title: "" })), as: "quote" },
    })),
  annotate: ({ time }) => [timeCell(time)],
  action: ({ completion: text, html }, context) =>
    copy({ text, html }, "Copied it again.", [], context),
};

export const feature: Feature = {
  actions: { page: COPY_ACTIONS, text: [copyTextAction] },
  commands: [
    {
      name: "copies",
      title: "Copy again",
      description: "Pick from what was copied through the prompt",
      phrases: "clipboard history?, kill ring, copied links/urls",
      prompt: () => ({
        label: "Copy again",
        placeholder: "What was copied",
        verb: "Copy",
        match: "required",
        sources: [copied],
      }),
    },
  ],
  data: { forget: copies.forget },
};
