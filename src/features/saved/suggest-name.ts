/** Suggests a name for some tabs. Nothing here asks the browser. */

import { parse } from "tldts";
import type { StoredTab } from "../../settings/stored-tab";

const MAX_LENGTH = 40;
const MAX_WORDS = 3;

/** A topic is in at least this share of the tabs. */
const MIN_SHARE = 0.2;

/** Words that many titles have, whatever they are about. */
const FILLER = new Set(
  `the and for you are can not how why who all any our out its new top get use via with from your that
  this what when where which does into about using best free online official guide tutorial review
  reviews home page search results sign login untitled issue issues pull request docs documentation
  der die das und für mit von ein eine wie les des une pour sur dans avec los las del una para por con`.split(
    /\s+/,
  ),
);

/** Three letters, or two of an acronym or of a script whose words are short. */
const TELLING = /\p{L}{3}|\p{Lu}{2}|[\p{sc=Han}\p{sc=Katakana}\p{sc=Hangul}]{2}/u;

interface Shared {
  readonly text: string;
  /** How many tabs have the text. */
  readonly count: number;
}

/** Lists the texts that the tabs have, whatever their case, the commonest first. */
function tally(lists: readonly (readonly string[])[]): Shared[] {
  const once = lists.flatMap((texts) => [
    ...new Map(texts.map((text) => [text.toLowerCase(), text])).values(),
  ]);
  return [...Map.groupBy(once, (text) => text.toLowerCase()).values()]
    .map((all) => ({ text: all[0], count: all.length }))
    .sort((a, b) => b.count - a.count);
}

function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** Splits a title into what the page is about and the site's name, as the site spells it if it does. */
function partsOf({ title, url }: StoredTab): { subjects: string[]; site: string } {
  const domain = parse(url).domainWithoutSuffix ?? "";
  // A page that has no title is given its address.
  const isAddress = /[./]/.test(title) && url.includes(title);
  const parts = (isAddress ? "" : title)
    .replace(/^\(\d+\+?\)/, "")
    .split(/\s[-–—|·•:]\s|｜/)
    .map((part) => part.trim())
    .filter(Boolean);
  const site = parts.find((part) =>
    [part, part.split(".")[0]].some((name) => lettersOf(name) === lettersOf(domain)),
  );
  const others = parts.filter((part) => part !== site);
  // Where no part is the domain, the last is most often the site's name still.
  return { subjects: site || parts.length < 2 ? others : parts.slice(0, -1), site: site ?? domain };
}

/** Lists the runs of a few words that start and end with one that tells something. */
function phrasesOf(text: string, segmenter: Intl.Segmenter): string[] {
  const words = [...segmenter.segment(text)].filter(({ isWordLike }) => isWordLike);
  const tells = (word: string): boolean => TELLING.test(word) && !FILLER.has(word.toLowerCase());
  // "New" is a filler on its own, but begins many names.
  const starts = ({ segment }: Intl.SegmentData): boolean => tells(segment) || segment === "New";
  return words.flatMap((first, n) =>
    (starts(first) ? words.slice(n, n + MAX_WORDS) : [])
      .filter(({ segment }) => tells(segment))
      .map(({ index, segment }) => text.slice(first.index, index + segment.length))
      .filter((phrase) => !/[,:;()?!]/.test(phrase)),
  );
}

/** The commonest word, within the longest phrase that most of its tabs have. */
function sharedPhrase(subjects: readonly (readonly string[])[]): Shared | undefined {
  const segmenter = new Intl.Segmenter(undefined, { granularity: "word" });
  const all = tally(subjects.map((texts) => texts.flatMap((text) => phrasesOf(text, segmenter))));
  const [most] = all;
  const [longest] = all
    .filter(({ count }) => count * 3 >= most.count * 2)
    .filter(({ text }) => text.toLowerCase().includes(most.text.toLowerCase()))
    .sort((a, b) => b.text.length - a.text.length);
  return longest && { text: longest.text, count: most.count };
}

function topicOf(all: readonly StoredTab[]): string {
  // Pinned tabs are mail and the like, whatever the window is for.
  const tabs = all.every(({ pinned }) => pinned) ? all : all.filter(({ pinned }) => !pinned);
  const [group] = tally(tabs.map((tab) => (tab.group?.title.trim() ? [tab.group.title] : [])));
  if (group && group.count * 2 > tabs.length) return group.text;
  const parts = tabs.map(partsOf);
  const phrase = sharedPhrase(parts.map(({ subjects }) => subjects));
  const [site] = tally(parts.map((one) => (one.site ? [one.site] : [])));
  const [shared] = (site?.count > 2 * (phrase?.count ?? 0) ? [site] : [phrase, site]).filter(
    (one) => one && one.count >= Math.max(2, tabs.length * MIN_SHARE),
  );
  const first = parts.find(({ subjects }) => subjects.length > 0)?.subjects[0];
  const topic = shared?.text ?? group?.text ?? first ?? site?.text ?? "";
  return /^\p{Ll}+(?:\s|$)/u.test(topic) ? topic.replace(/^./u, (one) => one.toUpperCase()) : topic;
}

/** Cuts a long text, between words if it has any. */
function shorten(text: string): string {
  const letters = [...text];
  if (letters.length <= MAX_LENGTH) return text;
  const words = /^(.*[^\s,:;])[,:;]?\s/su.exec(letters.slice(0, MAX_LENGTH + 1).join(""));
  return words?.[1] ?? letters.slice(0, MAX_LENGTH).join("");
}

/** Suggests a name that is not among `taken`, so that accepting it unread adds to no other tabs. */
export function suggestName(tabs: readonly StoredTab[], taken: readonly string[]): string {
  const topic = shorten(topicOf(tabs).trim()).trim() || "Tabs";
  const isTaken = (name: string): boolean =>
    taken.some((one) => one.toLowerCase() === name.toLowerCase());
  let name = topic;
  for (let n = 2; isTaken(name); n++) name = `${topic} ${n}`;
  return name;
}
