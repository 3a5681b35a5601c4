/** The rows for a list of addresses that is pasted into a prompt: open its pages, or save them. */

import { sentences, withRemark } from "../../actions/batch";
import { confirmation } from "../../actions/confirmation";
import { tooManyPagesWarning } from "../../actions/page";
import { typedInput } from "../../actions/typed-input";
import { type Command, openNested } from "../../completion/command";
import type { Context } from "../../completion/context";
import { count, PAGES } from "../../completion/format";
import { type Outcome, reasonOf } from "../../completion/outcome";
import type { Prompt, TakenInput } from "../../completion/prompt";
import type { Awaitable, Offer } from "../../completion/source";
import { addSets } from "../saved";
import { openStoredTabs, type TabToOpen } from "../tabs";
import { type FoundTabs, readTabs } from "./formats";
import { checkedSizeOf, tabsLeftOut } from "./summary";

interface OpenRequest {
  readonly tabs: readonly TabToOpen[];
  readonly inNewWindow: boolean;
}

function open({ tabs, inNewWindow }: OpenRequest, context: Context): Promise<Outcome> {
  const windowId = inNewWindow ? undefined : context.origin.windowId;
  return openStoredTabs(tabs, context, { windowId, advice: "" });
}

export const confirmOpenPasted: Command<OpenRequest> = {
  name: "open-pasted",
  prompt: (context, opening) =>
    confirmation(tooManyPagesWarning(opening.tabs) ?? { question: "Open them" }, () =>
      open(opening, context),
    ),
};

/** Joins the sets' tabs for one window, in which the groups of different sets must stay apart. */
function tabsOf({ sets }: FoundTabs): TabToOpen[] {
  return sets.flatMap(({ tabs }, n) =>
    tabs.map(({ group, ...tab }) => ({
      ...tab,
      group: group && { ...group, number: group.number * sets.length + n },
      mayLackVisits: true,
    })),
  );
}

/**
 * The first row is what the prompt is for: opening in a prompt that finds pages, saving in
 * `import`.
 */
type Purpose = "open" | "save";

function offersFor(found: FoundTabs, context: Context, purpose: Purpose): TakenInput {
  const tabs = tabsOf(found);
  const leftOut = tabsLeftOut(found);
  if (tabs.length === 0)
    return { offers: [], problem: sentences("There is no page here.", leftOut) };
  const openIn = (inNewWindow: boolean): Awaitable<Outcome> =>
    tooManyPagesWarning(tabs)
      ? openNested(confirmOpenPasted, { tabs, inNewWindow })
      : open({ tabs, inNewWindow }, context);
  const pages = count(tabs.length, PAGES);
  const openHere: Offer = {
    id: "open-pasted",
    title: `Open ${pages}`,
    icon: { glyph: "link" },
    accept: () => openIn(false),
  };
  const openWindow: Offer = {
    id: "open-pasted-window",
    title: `Open ${pages} in a new window`,
    icon: { glyph: "window" },
    accept: () => openIn(true),
  };
  const save: Offer = {
    id: "save-pasted",
    title: `Save ${checkedSizeOf(found)}`,
    icon: { glyph: "add" },
    accept: async () => withRemark(await addSets(found.sets, context), leftOut),
  };
  const [first, ...others] =
    purpose === "open" ? [openHere, openWindow, save] : [save, openHere, openWindow];
  const offers = [{ ...first, detail: sentences(`Read as ${found.format}.`, leftOut) }, ...others];
  return { offers: offers.map((offer) => ({ ...offer, category: "answer" })) };
}

/** Matches the space before `address |`, where the address bar has joined OneTab's lines. */
const JOINED_LINE = / (?=[a-z-]{1,30}:\/\/\S* \|)/g;

/** Takes the input if it is a list. Where pages are found, one address is an ordinary query. */
export function takeList(
  input: string,
  context: Context,
  purpose: Purpose,
): TakenInput | undefined {
  const text = input.trim();
  // This runs at every key, and reading one word such as `example.org` would load a large library.
  if (purpose === "open" && !/\s|\]\(|^[[{]/.test(text)) return undefined;
  try {
    const found = readTabs(text.includes("\n") ? text : text.replace(JOINED_LINE, "\n"));
    if (!found) return undefined;
    const size = tabsOf(found).length + found.leftOut.private + found.leftOut.unopenable;
    return size > 1 || purpose === "save" ? offersFor(found, context, purpose) : undefined;
  } catch (error) {
    return { offers: [], problem: reasonOf(error) };
  }
}

/** Every prompt that opens a typed address also takes a list of addresses. */
export async function takePastedLists(
  { sources }: Prompt,
  context: Context,
): Promise<Partial<Prompt> | undefined> {
  if (!sources.some(({ name }) => name === typedInput.name)) return undefined;
  return { takeInput: (input) => takeList(input, context, "open") };
}
