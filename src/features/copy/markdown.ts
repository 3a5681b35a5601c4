/** Markdown for the clipboard: the text form of lists, with titles as the prompt shows them. */

import { type Link, type TabSet, writeLink, writeList } from "../../settings/list-text";
import { linkTextOf } from "./links";

function asShown<L extends Link>(link: L): L {
  return { ...link, title: linkTextOf(link), url: link.url.replace(/[\s<>]/g, encodeURIComponent) };
}

export function markdownLink(link: Link): string {
  return writeLink(asShown(link));
}

export function markdownSets(sets: readonly TabSet[]): string {
  return writeList(sets.map(({ name, tabs }) => ({ name, tabs: tabs.map(asShown) })));
}

export function markdownList(links: readonly Link[]): string {
  return markdownSets([{ tabs: links.map(({ title, url }) => ({ title, url, pinned: false })) }]);
}
