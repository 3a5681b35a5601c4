import { type Outcome, stay } from "../completion/outcome";
import type { Prompt } from "../completion/prompt";
import type { Awaitable } from "../completion/source";

/** `yes-or-no-p`. No comes first, so that one Enter too many does no harm. */
export function confirmation(deed: string, proceed: () => Awaitable<Outcome>): Prompt {
  return {
    label: `${deed}?`,
    placeholder: "yes or no",
    verb: "Answer",
    match: "required",
    sources: [
      {
        name: "answers",
        title: "This cannot be undone",
        category: "answer",
        items: () => [
          { id: "no", title: "No", detail: "Leave everything as it is", icon: { glyph: "text" } },
          { id: "yes", title: "Yes", detail: deed, icon: { glyph: "action" } },
        ],
        action: ({ id }) => (id === "yes" ? proceed() : stay("Nothing was changed.")),
      },
    ],
  };
}
