/** Suggests a name for some tabs. Nothing here asks the browser. */

import { parse } from "tldts";
import type { StoredTab } from "../../settings/stored-tab";

const MAX_LENGTH = 40;

/** Shorter words are mostly articles and the like. */
const WORD = /\p{L}{4,}/gu;

/** Short words that many titles have, whatever they are about. */
const FILLER = /^(?:with|from|your|that|this|what|when|about|home|page|search)$/i;

/** The text that most tabs have, and how many have it. Of equals, the first wins. */
function commonest(lists: readonly (readonly string[])[]): { text: string; count: number } {
  const once = lists.flatMap((texts) => [
    ...new Map(texts.map((text) => [text.toLowerCase(), text])).values(),
  ]);
  const [most = []] = [...Map.groupBy(once, (text) => text.toLowerCase()).values()].sort(
    (a, b) => b.length - a.length,
  );
  return { text: most[0] ?? "", count: most.length };
}

/** A title without the site's name and the like, which follow a dash, a bar or a dot. */
function subjectOf({ title }: StoredTab): string {
  return title.split(/\s[-–—|·•]\s/)[0].trim();
}

function topicOf(tabs: readonly StoredTab[]): string {
  const group = commonest(tabs.map((tab) => (tab.group?.title ? [tab.group.title] : [])));
  if (group.count * 2 > tabs.length) return group.text;
  const wordsOf = (tab: StoredTab): string[] =>
    (subjectOf(tab).match(WORD) ?? []).filter((word) => !FILLER.test(word));
  const word = commonest(tabs.map(wordsOf));
  const site = commonest(tabs.map(({ url }) => [parse(url).domainWithoutSuffix ?? []].flat()));
  const { text, count } = site.count > 2 * word.count ? site : word;
  if (count > 1) return text.replace(/^./u, (first) => first.toUpperCase());
  return tabs.map(subjectOf).find(Boolean) ?? "";
}

/** Suggests a name that is not among `taken`, so that accepting it unread adds to no other tabs. */
export function suggestName(tabs: readonly StoredTab[], taken: readonly string[]): string {
  const topic = [...topicOf(tabs)].slice(0, MAX_LENGTH).join("").trim() || "Tabs";
  const isTaken = (name: string): boolean =>
    taken.some((one) => one.toLowerCase() === name.toLowerCase());
  let name = topic;
  for (let n = 2; isTaken(name); n++) name = `${topic} ${n}`;
  return name;
}
