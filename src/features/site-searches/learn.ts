/**
 * Infers a site's search URL from its visited pages. A slot in the URLs, such as the parameter `q`
 * or a path segment, is taken for the query if its value varies, and if its name, its path or the
 * pages' titles indicate a search.
 */

import type { Work } from "../../match/work";
import { pathOf, type QuerySlot, slotsOf, type TitledPage, templateFor } from "./slots";
import { looksLikeToken, type Template } from "./template";
import { hasWords, SEARCH_WORD, wordsIn } from "./titles";

export interface Learned extends Template {
  /** Two of the visited URLs from which the search was learned. */
  readonly visitedUrls: readonly string[];
}

const QUERY_NAME =
  /^(?:(?:\w+\.)?q|[sk]|wd|kw|_nkw|text|terms?|(?:field-)?keywords?|query|search[_-]?(?:query|terms?|text|string|words?|for)?)$/i;
/**
 * Parameters that select a page or a view. The title often repeats their values, which would
 * otherwise look like a search.
 */
const SELECTOR_NAME =
  /^(?:.*id|tab|view|page|section|lang|locale|hl|sort|order|cat|category|type|filter|scope|action|mode|title|name|user|file|filename|folder|dir|doc|path|project|from|source|src|ref|utm_.*)$/i;
/** A path in which the slot follows a segment that means “search”, as in `/search/all/%s`. */
const SEARCH_PATH =
  /[/#]!?(?:search(?:[_-]?results?)?|find|query|lookup|define|definition|dictionary|suche|recherche|busca|buscar|busqueda|cerca|zoeken|szukaj)\/(?:[^/]+\/)?%s/i;
const SHORT_SEARCH_PATH = /\/[sqk]\/%s/;
/**
 * Paths whose segments are names that people chose, such as file names. Those can have spaces, like
 * a search.
 */
const NAMING_PATH =
  /[/#](?:files?|folders?|docs?|documents?|wiki|notes?|pages?|display|tags?|blob|tree)\/.*%s/i;
const MIN_SEARCHES = 2;

function countDifferent(texts: readonly string[]): number {
  return new Set(texts.map((text) => text.toLowerCase())).size;
}

function countValues(slots: readonly QuerySlot[]): number {
  return countDifferent(slots.map(({ value }) => value));
}

/** Whether the value could have been typed as a search: it is not a number, token, URL or path. */
function isWords({ value }: QuerySlot): boolean {
  return /\p{L}/u.test(value) && !looksLikeToken(value) && !/^\S*\/\S*$/.test(value);
}

/**
 * The page's normalised title. This is empty if the title is only the address, which the browser
 * uses for a page without a title.
 */
function titleOf({ page: { url, title } }: QuerySlot): string {
  const hostAndPath = url.replace(/^https?:\/\/(?:www\.)?/, "").replace(/([?%#]).*/s, "$1");
  return title.includes(hostAndPath) ? "" : wordsIn(title);
}

function isEchoedInTitle(slot: QuerySlot): boolean {
  return /\p{L}/u.test(slot.value) && hasWords(titleOf(slot), wordsIn(slot.value));
}

function restOfTitle(slot: QuerySlot): string {
  return titleOf(slot).replace(wordsIn(slot.value), "").trim();
}

/** The evidence that a slot holds typed words, and not the name of an article or a file. */
interface SlotEvidence {
  readonly byName: boolean;
  readonly byPath: boolean;
  readonly byTitles: boolean;
}

function evidenceOf(slots: readonly QuerySlot[]): SlotEvidence {
  const [{ name }] = slots;
  const path = pathOf(slots[0]);
  return {
    byName: name !== undefined && QUERY_NAME.test(name),
    byPath: name === undefined ? SEARCH_PATH.test(path) : SEARCH_WORD.test(wordsIn(path)),
    byTitles: slots.every((slot) => SEARCH_WORD.test(restOfTitle(slot))),
  };
}

/**
 * Decides whether a slot is a search when the titles repeat its values. That alone is not enough,
 * because the titles of articles and files repeat their URLs too.
 */
function isSearchEchoedInTitles(slots: readonly QuerySlot[]): boolean {
  const [{ name }] = slots;
  const { byName, byPath, byTitles } = evidenceOf(slots);
  const isAmongOthers = slots.every((slot) => restOfTitle(slot) !== "");
  // People type searches in lower case, whereas names usually have a capital or a file extension.
  const looksTyped =
    slots.some(({ value }) => value.trim().includes(" ")) &&
    !slots.some(({ value }) => /\p{Lu}|\.\w+$/u.test(value));
  if (name !== undefined)
    return (
      byName ||
      (SELECTOR_NAME.test(name) ? byPath && byTitles : byPath || isAmongOthers || looksTyped)
    );
  const path = pathOf(slots[0]);
  if (byPath || SHORT_SEARCH_PATH.test(path)) return true;
  if (NAMING_PATH.test(path)) return false;
  return byTitles || (isAmongOthers && looksTyped);
}

/**
 * Decides whether a slot is a search when the titles do not repeat its values. A page reached from
 * a search may also have the query in its URL, but such pages have varying titles, whereas result
 * pages share one.
 */
function isSearchAbsentFromTitles(slots: readonly QuerySlot[]): boolean {
  const [{ name, parts }] = slots;
  const { byName, byPath, byTitles } = evidenceOf(slots);
  const isTitleFixed = countDifferent(slots.map((slot) => titleOf(slot).replace(/\d+/g, ""))) === 1;
  if (byName) return byPath || byTitles || isTitleFixed;
  const names = parts.flatMap(({ parameters }) => parameters.map(([key]) => key));
  const isOption = SELECTOR_NAME.test(name ?? "") || names.some((key) => QUERY_NAME.test(key));
  return byPath && !isOption && (byTitles || isTitleFixed);
}

/**
 * Given all the occurrences of one slot, returns those that are searches, and whether the titles
 * repeat their values.
 */
function searchesAmong(slots: readonly QuerySlot[]): { searches: QuerySlot[]; inTitles: boolean } {
  const enough = Math.max(MIN_SEARCHES, countValues(slots) / 2);
  const repeated = slots.filter(isEchoedInTitle);
  const inTitles = countValues(repeated) >= enough;
  const some = inTitles ? repeated : slots.filter(isWords);
  const isSearch = inTitles ? isSearchEchoedInTitles : isSearchAbsentFromTitles;
  return { searches: countValues(some) >= enough && isSearch(some) ? some : [], inTitles };
}

/**
 * The character that the site puts between words, or undefined for `%20`. A hyphen that also
 * appears in the title, as in “t-shirt”, was typed and is not a separator.
 */
function spaceOf(searches: readonly QuerySlot[]): string | undefined {
  const isWritten = (space: string): boolean =>
    searches.some(({ spelled }) => spelled.includes(space));
  const standsForSpace = (space: string): boolean =>
    searches.some(
      (slot) =>
        slot.name === undefined &&
        slot.value.includes(space) &&
        !slot.page.title.toLowerCase().includes(slot.value.toLowerCase()),
    );
  if (isWritten("+")) return "+";
  return isWritten("%20") ? undefined : ["-", "_"].find(standsForSpace);
}

function learnedFrom(searches: readonly QuerySlot[]): Learned | undefined {
  const template = templateFor(searches);
  if (template === undefined) return undefined;
  const [{ page, value }] = searches;
  const other = searches.find((one) => one.value !== value)?.page ?? page;
  return {
    template,
    space: spaceOf(searches),
    escapesSlash: true,
    visitedUrls: [page.url, other.url],
  };
}

/**
 * Learns a search from `pages`, which must be of one host. If several slots qualify, the one with
 * the most evidence wins. Ties go to a parameter over a path segment, and then to the slot with the
 * most distinct values.
 */
export function* learnSearch(pages: Iterable<TitledPage>): Work<Learned | undefined> {
  const byPlace = new Map<string, QuerySlot[]>();
  for (const page of pages) {
    for (const slot of slotsOf(page)) {
      const place = `${slot.origin}${pathOf(slot)} ${slot.name ?? ""}`;
      const known = byPlace.get(place);
      if (known) known.push(slot);
      else byPlace.set(place, [slot]);
    }
    yield;
  }
  let best: { learned: Learned; score: number } | undefined;
  for (const slots of byPlace.values()) {
    if (countValues(slots) < MIN_SEARCHES) continue;
    yield;
    const { searches, inTitles } = searchesAmong(slots);
    if (searches.length === 0) continue;
    const used = countValues(searches);
    const evidence = [...Object.values(evidenceOf(searches)), inTitles].filter(Boolean).length;
    const score = evidence + (searches[0].name === undefined ? 0 : 0.5) + used / (2 * used + 1);
    const learned = score > (best?.score ?? 0) ? learnedFrom(searches) : undefined;
    if (learned) best = { learned, score };
  }
  return best?.learned;
}
