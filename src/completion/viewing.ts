/** From a result to the window of it that the popup draws. */

import type { Answer } from "./answer";
import type { Catalogue } from "./category";
import type { Listing } from "./listing";
import type { Prompt } from "./prompt";
import { rowOf } from "./rows";
import type { Question, View } from "./view";

/** Only a screenful and a little more, to either side of the selection, crosses the port. */
const USUAL_SCREENFUL = 14;
const SPARE_ROWS = 6;

export interface Result extends Pick<View, "progress" | "problem" | "status"> {
  readonly answer: Answer;
  readonly listing: Listing;
}

function selectionIn(listing: Listing, { input, chosen }: Question, prompt: Prompt): number {
  if (chosen) {
    const position = chosen.ref ? listing.positionOf(chosen.ref) : -1;
    return position >= 0 ? position : Math.max(0, Math.min(chosen.position, listing.length - 1));
  }
  if (input !== "") return 0;
  const starts = listing.groups.map(({ source, start, length }) => {
    if (prompt.default !== undefined) return listing.positionOf({ source, id: prompt.default });
    return length > 0 && prompt.sources.some((one) => one.name === source && one.default)
      ? start
      : -1;
  });
  return starts.find((position) => position >= 0) ?? 0;
}

export function viewOf(
  question: Question,
  result: Result,
  prompt: Prompt,
  catalogue: Catalogue,
): View {
  const { answer, listing, ...state } = result;
  const { groups, length, total } = listing;
  const selection = selectionIn(listing, question, prompt);
  const centre = question.around ?? selection;
  const reach = Math.max(question.shown ?? 0, USUAL_SCREENFUL) + SPARE_ROWS;
  const from = Math.max(0, Math.min(centre, length - 1) - reach);
  return {
    ...state,
    serial: question.serial,
    groups,
    length,
    total,
    rows: listing.entries(from, centre + reach).map((entry) => rowOf(entry, catalogue)),
    from,
    selection,
    chosen: question.chosen?.ref,
    fallback: total > 0 ? answer.fallback : undefined,
  };
}
