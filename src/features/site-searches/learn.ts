/** Works out a site's search from its visited pages: the part of the URL that varies and that titles repeat. */

import { flatten } from "../../match/flatten";
import type { Work } from "../../match/work";
import { type Parameter, safePath, type Template, templateOf, webUrl } from "./template";

export interface TitledPage {
  readonly url: string;
  readonly title: string;
}

export interface Learned extends Template {
  /** Two of the searches that it was learned from. */
  readonly visitedUrls: readonly string[];
}

/** A parameter or path segment of one page, which may hold the query. */
interface Slot {
  /** The URL up to its parameters. It has `%s` if the slot is in the path. */
  readonly base: string;
  readonly name?: string;
  readonly value: string;
  /** A path segment as the URL spells it. */
  readonly spelled?: string;
  readonly page: TitledPage;
  readonly parameters: readonly Parameter[];
}

const SEARCH_WORD =
  /search|find|query|result|look.?up|defin|dictionar|suche|recherche|busca|busque|cerca|zoek|szukaj|поиск|搜索|検索|검색/i;
const SHORT_SEARCH_PATH = /\/[sqk]\/%s/;
const USUAL_NAME = /^(?:[qsk]|wd|kw|text|terms?|keywords?)$/i;
/** Parameters that choose a page, which its title then names as a search's would. */
const CHOOSING_NAME =
  /^(?:id|tab|view|page|section|lang|sort|cat|category|action|mode|title|user|file|path)$/i;
const MIN_SEARCHES = 2;

function wordsOf(text: string): string {
  return flatten(text)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

function slotsOf(page: TitledPage): Slot[] {
  const url = page.title ? webUrl(page.url) : undefined;
  if (!url) return [];
  const parameters = [...url.searchParams];
  const segments = url.pathname.replace(/;[^/]*/g, "").split("/");
  const inPath = segments.flatMap((segment, at): Slot[] => {
    const spelled = segment.replace(/\.(?:html?|php|aspx?)$/, "");
    if (spelled === "") return [];
    const base = url.origin + segments.with(at, `%s${segment.slice(spelled.length)}`).join("/");
    const value = new URLSearchParams(`v=${spelled.replaceAll("&", "%26")}`).get("v") ?? "";
    return [{ base, value, spelled, page, parameters }];
  });
  const base = url.origin + segments.join("/");
  return [
    ...parameters.map(([name, value]) => ({ base, name, value, page, parameters })),
    ...inPath,
  ];
}

function isRepeated({ value, page }: Slot): boolean {
  const words = wordsOf(value);
  // A page with no title of its own is given its address as one.
  if (!/\p{L}/u.test(words) || page.title.includes(hostAndPathOf(page.url))) return false;
  const title = wordsOf(page.title);
  return /^[ -~]+$/.test(words) ? ` ${title} `.includes(` ${words} `) : title.includes(words);
}

function hostAndPathOf(url: string): string {
  return url.replace(/^https?:\/\/(?:www\.)?/, "").replace(/([?%]).*/s, "$1");
}

function countValues(slots: readonly Slot[]): number {
  return new Set(slots.map(({ value }) => value.toLowerCase())).size;
}

/** Counts the signs that a slot holds typed words, and not the name of an article or a person. */
function signsOf(searches: readonly Slot[]): number {
  const [{ base, name = "" }] = searches;
  const path = base.slice(base.indexOf("/", "https://".length));
  return [
    SEARCH_WORD.test(`${path} ${name}`) || SHORT_SEARCH_PATH.test(path) || USUAL_NAME.test(name),
    searches.some(({ value }) => value.trim().includes(" ")),
    searches.every(({ page, value }) =>
      SEARCH_WORD.test(wordsOf(page.title).replace(wordsOf(value), "")),
    ),
  ].filter(Boolean).length;
}

function spaceOf(searches: readonly Slot[]): string | undefined {
  const spellings = searches.map(({ spelled = "" }) => spelled).join("/");
  if (spellings.includes("%20")) return undefined;
  return ["+", "-", "_"].find((space) => spellings.includes(space));
}

function learnedFrom(searches: readonly Slot[]): Learned | undefined {
  const [{ base, name, parameters, page, value }] = searches;
  const pathStart = base.indexOf("/", "https://".length);
  if (safePath(base.slice(pathStart)) === undefined) return undefined;
  const constant = parameters.filter(
    ([key, own]) =>
      key !== name &&
      searches.every((one) => one.parameters.some((pair) => pair[0] === key && pair[1] === own)),
  );
  const other = searches.find((one) => one.value !== value)?.page ?? page;
  return {
    template: templateOf(base, constant, name),
    space: spaceOf(searches),
    visitedUrls: [page.url, other.url],
  };
}

/** `pages` are of one host. Of several searches, the one with the most signs wins, and then the most used. */
export function* learnSearch(pages: Iterable<TitledPage>): Work<Learned | undefined> {
  const byPlace = new Map<string, Slot[]>();
  for (const page of pages) {
    for (const slot of slotsOf(page)) {
      const place = `${slot.base} ${slot.name ?? ""}`;
      const known = byPlace.get(place);
      if (known) known.push(slot);
      else byPlace.set(place, [slot]);
    }
    yield;
  }
  let best: { learned: Learned; score: number } | undefined;
  for (const slots of byPlace.values()) {
    const all = countValues(slots);
    if (all < MIN_SEARCHES) continue;
    yield;
    const searches = slots.filter(isRepeated);
    const used = countValues(searches);
    if (used < Math.max(MIN_SEARCHES, all / 2)) continue;
    const [{ name }] = searches;
    const signs = signsOf(searches);
    if (signs === 0 && (name === undefined || CHOOSING_NAME.test(name))) continue;
    const score = signs + (name === undefined ? 0 : 0.5) + used / (2 * used + 1);
    const learned = score > (best?.score ?? 0) ? learnedFrom(searches) : undefined;
    if (learned) best = { learned, score };
  }
  return best?.learned;
}
