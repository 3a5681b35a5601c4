/** Inserts a link to a page where the user was typing, as `embark-insert` does. */

import { isSingle } from "../../actions/batch";
import { findPrompt } from "../../actions/find-prompt";
import { goToTab } from "../../actions/navigation";
import { arePages, type Page } from "../../actions/page";
import type { Action } from "../../completion/category";
import type { Command } from "../../completion/command";
import type { Context } from "../../completion/context";
import { count } from "../../completion/format";
import { DONE, type Outcome, refuse } from "../../completion/outcome";
import type { Source } from "../../completion/source";
import { withTimeout } from "../../platform/async";
import { NOT_SCRIPTABLE } from "../../platform/expected-errors";
import { inject, tryInPage } from "../../platform/inject";
import { report } from "../../platform/problems";
import { currentTabId } from "../../platform/tabs/tab-ids";
import { wantPreview } from "../../preview/source-previews";
import { tabPreview } from "../../preview/tab-preview";
import { cleanLink, copy, isSafeToLink, linksTo } from "../copy";
import type { Feature, Hooks } from "../feature";
import type { Registry } from "../registry";
import { type Insertion, insertAtCaret, type Obstacle, relayPaste } from "./field";

/**
 * How long the page may take to run each script. `tryInPage` waits longer, so a link is never
 * inserted after the user has been told that it was copied instead.
 */
const START_MS = 1200;

const REASONS: Readonly<Record<Obstacle, string>> = {
  "no field": "You were not typing in a text field.",
  unreachable: "This page or frame cannot be reached.",
  password: "Nothing is inserted into a password field.",
  "too long": "The field has too little room.",
  refused: "The field did not accept the text.",
};

async function insertInTab(
  tabId: number,
  content: Omit<Insertion, "relay" | "deadline">,
): Promise<"inserted" | Obstacle> {
  const relay = crypto.randomUUID();
  const script = { func: relayPaste as () => void, args: [relay, 2 * START_MS] };
  await withTimeout(inject(tabId, { ...script, world: "MAIN" }), START_MS).catch(
    report("Could not run a script in the page.", NOT_SCRIPTABLE),
  );
  const insertion = { ...content, relay, deadline: Date.now() + START_MS };
  return (await tryInPage(tabId, insertAtCaret, insertion)) ?? "unreachable";
}

/**
 * Inserts the links while the prompt is still open. So no key typed afterwards can come before
 * them, and if they have to be copied instead, the prompt is there to say so.
 */
async function insertLinks(pages: readonly Page[], context: Context): Promise<Outcome> {
  const links = pages.map(cleanLink);
  const clip = linksTo(links);
  const href = isSingle(links) && isSafeToLink(links[0].url) ? links[0].url : undefined;
  await wantPreview(undefined, context);
  await tabPreview.settle();
  const tabId = await currentTabId(context.origin.tabId);
  const result = await insertInTab(tabId, { ...clip, href, guardsEnter: true });
  if (result === "inserted") return goToTab(tabId).then(() => DONE);
  const message = `Copied ${count(links.length, ["link", "links"])} for you to paste. ${REASONS[result]}`;
  const urls = pages.map(({ url }) => url);
  return { ...(await copy(clip, message, urls, context)), kind: "stay", failed: true };
}

const NAME = { name: "insert-link", title: "Insert a link" } as const;

const action: Action<Page> = {
  ...NAME,
  description: "Where you were typing",
  phrases: "insert/paste link/url/address/hyperlink",
  icon: "cursor",
  group: "Copy",
  effect: "harmless",
  hasTabCommand: false,
  applies: arePages,
  run: insertLinks,
};

export function feature(registry: Registry): Feature {
  const listsPages = ({ pages, category = "" }: Source): boolean =>
    pages
      ? !pages.onlyHidden
      : category === "page" || registry.category(category)?.parent === "page";
  const command: Command = {
    ...NAME,
    description: "Find a page, and link to it where you were typing",
    phrases: action.phrases,
    prompt: (context) =>
      findPrompt(context, {
        label: NAME.title,
        placeholder: "The page to link to",
        verb: "Insert",
        match: "required",
        // Nothing is previewed, so that the draft stays in sight.
        sources: registry
          .mainPrompt()
          .sources.filter(listsPages)
          .map((source) => ({ ...source, preview: undefined })),
        async acceptMarked(rows) {
          if (arePages(rows)) return insertLinks(rows as readonly Page[], context);
          return refuse("Choose rows that have an address.");
        },
      }),
  };
  const pasteInPage: Hooks["pasteInPage"] = async (clip, { origin }) =>
    insertInTab(await currentTabId(origin.tabId), { ...clip, guardsEnter: false });
  return { actions: { page: [action] }, commands: [command], hooks: { pasteInPage } };
}
