import { isSingle } from "../../actions/batch";
import { arePages, type Page } from "../../actions/page";
import type { Action, ActionWith } from "../../completion/category";
import type { Context } from "../../completion/context";
import { count, type Noun, URLS } from "../../completion/format";
import type { Clip, Finished } from "../../completion/outcome";
import type { Link } from "../../settings/list-text";
import { copies } from "./copies";
import { cleanLink, linksTo } from "./links";
import { markdownLink, markdownList } from "./markdown";

type Copying<P extends Page> = Pick<ActionWith<"harmless", P>, "applies" | "run">;

const LINKS: Noun = ["link", "links"];

/**
 * Has the prompt copy `clip` and then finish with `message`. `urls` are the pages that the clip is
 * about.
 */
export async function copy(
  clip: Clip,
  message: string,
  urls: readonly string[],
  context: Context,
): Promise<Finished> {
  if (!context.origin.incognito) await copies.record(clip, urls);
  return { kind: "finished", copy: clip, message };
}

/** Copies a text that is made from the pages just as they are. */
export function copyAction<P extends Page>(
  noun: Noun,
  textOf: (pages: readonly P[]) => string,
): Copying<P> {
  return {
    applies: arePages,
    run: (pages, context) =>
      copy(
        { text: textOf(pages) },
        `Copied ${count(pages.length, noun)}.`,
        pages.map(({ url }) => url),
        context,
      ),
  };
}

/** Copies the pages' addresses in some form, without their tracking parameters. */
function copyLinksAction(noun: Noun, clipOf: (links: readonly Link[]) => Clip): Copying<Page> {
  return {
    applies: arePages,
    run(pages, context) {
      const urls = pages.map(({ url }) => url);
      const links = pages.map(cleanLink);
      const isChanged = links.some(({ url }, n) => url !== urls[n]);
      const remark = isChanged ? ", without tracking parameters" : "";
      return copy(clipOf(links), `Copied ${count(pages.length, noun)}${remark}.`, urls, context);
    },
  };
}

export const COPY_ACTIONS: readonly Action<Page>[] = [
  {
    name: "copy-url",
    title: "Copy URL",
    phrases:
      "copy/yank/share/get site? link/address/url, copy link address/location, copy link/address/url clipboard, ~share/yank/clipboard",
    icon: "link",
    group: "Copy",
    effect: "harmless",
    intent: "copy-url",
    ...copyLinksAction(URLS, (links) => ({ text: linksTo(links).text })),
  },
  {
    name: "copy-link",
    title: "Copy as a link",
    description: "With its title, for a mail or a document",
    phrases: "copy/yank rich/formatted/html/titled text? link, copy/yank hyperlink, ~hyperlink",
    icon: "copy",
    group: "Copy",
    effect: "harmless",
    ...copyLinksAction(LINKS, linksTo),
  },
  {
    name: "copy-title",
    title: "Copy title",
    phrases: "copy/yank name/title",
    icon: "type",
    group: "Copy",
    effect: "harmless",
    ...copyAction(["title", "titles"], (pages) => pages.map(({ title }) => title).join("\n")),
  },
  {
    name: "copy-markdown",
    title: "Copy Markdown link",
    phrases: "copy/yank link/url? markdown/md, ~markdown link",
    icon: "markdown",
    group: "Copy",
    effect: "harmless",
    ...copyLinksAction(LINKS, (links) => ({
      text: isSingle(links) ? markdownLink(links[0]) : markdownList(links),
    })),
  },
];

export const copyTextAction: Action = {
  name: "copy-text",
  title: "Copy",
  icon: "copy",
  group: "Copy",
  effect: "harmless",
  run: (texts, context) =>
    copy(
      { text: texts.map(({ completion, title }) => completion ?? title).join("\n") },
      "Copied the text.",
      [],
      context,
    ),
};
