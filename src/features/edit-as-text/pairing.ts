/**
 * Decides which line of the edited text stands for which listed entry. The text shows no ids, so
 * lines are recognized by what they say and where they stand, on the strongest evidence first.
 *
 * Any pairing leads to the edited list. A good one keeps ids, dates and open pages, and asks for
 * the fewest changes. An entry without a line is deleted, and a line without an entry is new.
 */

import { range, sumBy } from "es-toolkit";
import { sortedIndexBy } from "es-toolkit/compat";
import { byId, type Entry, isHeading, type ListKind, type Tree } from "./listing";

/** Entries pair if all parts of their keys are equal. An entry without a key is passed over. */
type KeyOf = (entry: Entry) => readonly unknown[] | undefined;

/** The listed entries and the lines that have one key. */
type Bucket = readonly [listed: readonly Entry[], lines: readonly Entry[]];

interface Guess {
  readonly listed: Entry;
  readonly line: Entry;
  readonly score: number;
}

/** Returns a longest subsequence of `items` whose ranks ascend, from its end to its start. */
export function longestAscending<T>(items: readonly T[], rankOf: (item: T) => number): T[] {
  const ends: T[] = [];
  const previous = new Map<T, T | undefined>();
  for (const item of items) {
    const length = sortedIndexBy(ends, item, rankOf);
    previous.set(item, ends[length - 1]);
    ends[length] = item;
  }
  const longest: T[] = [];
  for (let item = ends.at(-1); item !== undefined; item = previous.get(item)) longest.push(item);
  return longest;
}

/** With more pairs of equal keys than this, a common subsequence takes too long to find. */
const MAX_MATCHES = 50_000;

/** Returns the indexes, in `a` and in `b`, of a longest common subsequence, as `diff` finds it. */
function commonSubsequence(a: readonly string[], b: readonly string[]): [number, number][] {
  const common: [number, number][] = [];
  let [start, endA, endB] = [0, a.length, b.length];
  for (; start < endA && start < endB && a[start] === b[start]; start++)
    common.push([start, start]);
  while (endA > start && endB > start && a[endA - 1] === b[endB - 1]) common.push([--endA, --endB]);
  // The places of a key descend, so that an ascending subsequence uses a key of `b` only once.
  const places = Map.groupBy(range(start, endA).reverse(), (n) => a[n]);
  const rest = range(start, endB);
  if (sumBy(rest, (n) => places.get(b[n])?.length ?? 0) > MAX_MATCHES) return common;
  const matches = rest.flatMap(
    (n) => places.get(b[n])?.map((at): [number, number] => [at, n]) ?? [],
  );
  return [...common, ...longestAscending(matches, ([at]) => at)];
}

class EntryPairs {
  /** Maps each paired entry to its line, and each paired line to its entry. */
  readonly partners = new Map<Entry, Entry>();
  private readonly listedIds = new Map<string | undefined, string>();

  constructor(
    readonly listed: Tree,
    readonly lines: Tree,
  ) {}

  add(listed: Entry, line: Entry): void {
    if (this.partners.has(listed) || this.partners.has(line)) return;
    this.partners.set(listed, line).set(line, listed);
    this.listedIds.set(line.id, listed.id);
  }

  private listedIdOf({ id }: Entry): string {
    return this.listedIds.get(id) ?? id;
  }

  /** The id of an entry's heading. It is the same for a line and an entry under paired headings. */
  parentOf({ parent }: Entry): string | undefined {
    return this.listedIds.get(parent) ?? parent;
  }

  /**
   * Names the gap that each unpaired entry is in, by its heading and the nearest sibling above it,
   * or below it, that is paired and has stayed under that heading.
   */
  gaps(side: "above" | "below" = "above"): Map<Entry, string> {
    const gaps = new Map<Entry, string>();
    for (const entries of [this.listed, this.lines]) {
      const nearest = new Map<string | undefined, string>();
      for (const entry of side === "above" ? entries : entries.toReversed()) {
        const [parent, partner] = [this.parentOf(entry), this.partners.get(entry)];
        if (!partner) gaps.set(entry, `${parent}/${nearest.get(parent)}`);
        else if (this.parentOf(partner) === parent) nearest.set(parent, this.listedIdOf(entry));
      }
    }
    return gaps;
  }

  unpaired(test: (entry: Entry) => boolean): Bucket {
    const isWanted = (entry: Entry): boolean => !this.partners.has(entry) && test(entry);
    return [this.listed.filter(isWanted), this.lines.filter(isWanted)];
  }

  buckets(test: (entry: Entry) => boolean, keyOf: KeyOf): Bucket[] {
    const [listed, lines] = this.unpaired(test).map((entries) =>
      Map.groupBy(entries, (entry) => JSON.stringify(keyOf(entry))),
    );
    return [...listed].flatMap(([key, some]) => {
      const others = key === undefined ? undefined : lines.get(key);
      return others ? [[some, others] as const] : [];
    });
  }

  /** Pairs the first entry of each bucket with its first line, and so on. */
  inOrder(buckets: readonly Bucket[]): void {
    for (const [listed, lines] of buckets)
      for (const [n, line] of lines.slice(0, listed.length).entries()) this.add(listed[n], line);
  }

  ifUnique(buckets: readonly Bucket[]): void {
    this.inOrder(buckets.filter((sides) => sides.every(({ length }) => length === 1)));
  }

  /** Pairs siblings that have one key, so that as few as possible have to move. */
  byPlace(test: (entry: Entry) => boolean, keyOf: KeyOf): void {
    const siblingsOf = (entries: Tree): Map<string | undefined, Entry[]> =>
      Map.groupBy(entries, (entry) => this.parentOf(entry));
    const textOf = (entry: Entry): string =>
      this.partners.has(entry)
        ? this.listedIdOf(entry)
        : JSON.stringify(test(entry) ? keyOf(entry) : [entry.title, entry.url]);
    const written = siblingsOf(this.lines);
    for (const [parent, listed] of siblingsOf(this.listed)) {
      const lines = written.get(parent) ?? [];
      if (!lines.some((line) => test(line) && !this.partners.has(line))) continue;
      for (const [a, b] of commonSubsequence(listed.map(textOf), lines.map(textOf)))
        if (test(listed[a]) && test(lines[b])) this.add(listed[a], lines[b]);
    }
    this.inOrder(this.buckets(test, (entry) => [keyOf(entry), this.parentOf(entry)]));
  }

  bestFirst(guesses: readonly Guess[]): void {
    for (const { listed, line } of guesses.toSorted((a, b) => b.score - a.score))
      this.add(listed, line);
  }

  /**
   * Repeats `pass` while it finds pairs, since a paired heading is evidence for those within it.
   */
  repeat(pass: () => void): void {
    for (let size = -1; size < this.partners.size; pass()) size = this.partners.size;
  }
}

/** The id of the heading that each line seems to come from, by its unchanged address or title. */
function originsByText({ listed, lines }: EntryPairs): Map<Entry, string | undefined> {
  const cluesOf = ({ title, url }: Entry): string[] =>
    url === undefined ? [`heading ${title}`] : [`address ${url}`, `title ${title}`];
  // A clue that occurs under several headings points to none.
  const parents = new Map<string, string | undefined>();
  for (const entry of listed)
    for (const clue of cluesOf(entry)) {
      const isShared = parents.has(clue) && parents.get(clue) !== entry.parent;
      parents.set(clue, isShared ? undefined : entry.parent);
    }
  return new Map(
    lines.map((line) => [
      line,
      cluesOf(line)
        .map((clue) => parents.get(clue))
        .find(Boolean),
    ]),
  );
}

/** The id of the heading that each line seems to come from, by the most similar link. */
function originsByLikeness(pairs: EntryPairs): Map<Entry, string | undefined> {
  const guesses = similarLinks(pairs).sort((a, b) => a.score - b.score);
  return new Map(guesses.map(({ listed, line }) => [line, listed.parent]));
}

/** Scores pairs of headings by how many lines under the written one come from the listed one. */
function sharedChildren(
  { listed, lines }: EntryPairs,
  origins: Map<Entry, string | undefined>,
): Guess[] {
  const headings = byId([...listed, ...lines].filter(isHeading));
  const votes = [...origins].flatMap(([child, origin]) => {
    const [heading, line] = [headings.get(origin), headings.get(child.parent)];
    return heading && line ? { listed: heading, line } : [];
  });
  return Array.from(
    Map.groupBy(votes, (vote) => `${vote.listed.id}/${vote.line.id}`).values(),
    (same) => ({ ...same[0], score: same.length }),
  );
}

function pairHeadings(pairs: EntryPairs, kind: ListKind): void {
  const sizes = Map.groupBy([...pairs.listed, ...pairs.lines], ({ parent }) => parent);
  const sizeOf = ({ id }: Entry): number => sizes.get(id)?.length ?? 0;
  // A window never pairs with a group.
  const isWindow = ({ parent }: Entry): boolean => kind === "tabs" && parent === undefined;
  const nameOf = (entry: Entry): unknown[] => [entry.title, isWindow(entry)];

  const pairRenamed = (shared: readonly Guess[]): void => {
    // A heading whose title is still to be had on the other side has moved, and was not renamed.
    const moved = new Set(pairs.buckets(isHeading, nameOf).flat(2));
    const isFree = (entry: Entry): boolean => isHeading(entry) && !moved.has(entry);
    pairs.bestFirst(
      shared.filter(
        ({ listed, line, score }) =>
          isFree(listed) &&
          isFree(line) &&
          2 * score > Math.min(sizeOf(listed), sizeOf(listed.isPartial ? listed : line)) &&
          (!listed.isPartial || pairs.parentOf(line) === listed.parent),
      ),
    );
    const gaps = pairs.gaps();
    pairs.inOrder(pairs.buckets(isFree, (entry) => [gaps.get(entry), sizeOf(entry)]));
  };
  const pairInPlace = (origins: Map<Entry, string | undefined>): void => {
    const shared = sharedChildren(pairs, origins).filter(
      ({ listed, line }) => isWindow(listed) === isWindow(line),
    );
    pairs.repeat(() => {
      pairs.repeat(() =>
        pairs.ifUnique(pairs.buckets(isHeading, (entry) => [entry.title, pairs.parentOf(entry)])),
      );
      pairs.bestFirst(shared.filter(({ listed, line }) => listed.title === line.title));
      pairs.repeat(() => pairs.byPlace(isHeading, nameOf));
      pairRenamed(shared);
    });
  };
  const isDone = (): boolean => pairs.unpaired(isHeading).some(({ length }) => length === 0);

  pairInPlace(originsByText(pairs));
  pairs.inOrder(pairs.buckets(isHeading, nameOf));
  // A search and replace may have changed a heading together with all that it holds.
  if (!isDone()) pairInPlace(originsByLikeness(pairs));
}

const isLink = (entry: Entry): boolean => !isHeading(entry);

/**
 * The share of their words that two links need in common, if both the title and the address differ.
 * Below it the old link is deleted, which keeps a bookmark in the trash, and the new link is added.
 */
const ALIKE = 0.4;
/**
 * A link that has also moved needs more, and a word of its title, since a site's pages look alike.
 */
const ALIKE_IF_MOVED = 0.6;

/** A word that more links have than this suggests no partner. The limit keeps the search linear. */
const MAX_SHARING = 8;

/** The words of a link. Those of its address start with a slash. */
function wordsOf({ title, url = "" }: Entry): Set<string> {
  const address = url.replace(/^\w+:\/\/(?:www\.)?/, "");
  const split = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return new Set([...split(title), ...split(address).map((word) => `/${word}`)]);
}

/**
 * Guesses at the entries of the remaining lines: those with a rare word in common, or in their
 * place.
 */
function similarLinks(pairs: EntryPairs): Guess[] {
  const [listed, lines] = pairs.unpaired(isLink);
  const words = new Map([...listed, ...lines].map((entry) => [entry, wordsOf(entry)]));
  const occurrences = listed.flatMap((entry) =>
    [...(words.get(entry) ?? [])].map((word) => ({ word, entry })),
  );
  const withWord = Map.groupBy(occurrences, ({ word }) => word);
  const [gaps, gapsByBelow] = [pairs.gaps(), pairs.gaps("below")];
  const inPlace = new Map(
    pairs
      .buckets(isLink, (entry) => [gaps.get(entry)])
      .flatMap(([some, others]) => others.map((line, n) => [line, some.at(n)] as const)),
  );
  return lines.flatMap((line) => {
    const own = words.get(line) ?? new Set();
    const sharing = [...own]
      .map((word) => withWord.get(word) ?? [])
      .flatMap((all) => (all.length > MAX_SHARING ? [] : all.map(({ entry }) => entry)));
    return [...new Set([inPlace.get(line), ...sharing])].flatMap((entry) => {
      const other = entry && words.get(entry);
      if (!other) return [];
      const common = [...own].filter((word) => other.has(word));
      const share = (2 * common.length) / (own.size + other.size || 1);
      const isAlike =
        entry.url === line.url ||
        ([gaps, gapsByBelow].some((names) => names.get(entry) === names.get(line))
          ? share >= ALIKE
          : share >= ALIKE_IF_MOVED && common.some((word) => !word.startsWith("/")));
      // The place only breaks a tie.
      const isSibling = pairs.parentOf(line) === entry.parent;
      const score = share + (Number(isSibling) + Number(entry === inPlace.get(line))) / 1000;
      return isAlike ? { listed: entry, line, score } : [];
    });
  });
}

function pairLinks(pairs: EntryPairs): void {
  const whole = ({ title, url }: Entry): unknown[] => [title, url];
  const address = ({ url }: Entry): unknown[] => [url];
  const title: KeyOf = (entry) => (entry.title ? [entry.title] : undefined);

  pairs.ifUnique(pairs.buckets(isLink, whole));

  // A repeated line is told from its copies by its pin, and then by its neighbours.
  pairs.byPlace(isLink, (entry) => [...whole(entry), Boolean(entry.pinned)]);
  pairs.byPlace(isLink, whole);
  pairs.inOrder(pairs.buckets(isLink, whole));

  // Lines that were edited where they stand come first. If `v1` became `v2` and `v2` became `v3`,
  // the address alone would pair the wrong lines.
  const gaps = pairs.gaps();
  const isEdited = ([listed, lines]: Bucket): boolean =>
    listed.length === lines.length &&
    listed.every(
      (entry, n) =>
        entry.url === lines[n].url || (entry.title !== "" && entry.title === lines[n].title),
    );
  pairs.inOrder(pairs.buckets(isLink, (entry) => [gaps.get(entry)]).filter(isEdited));
  pairs.ifUnique(pairs.buckets(isLink, address));
  pairs.ifUnique(pairs.buckets(isLink, title));
  pairs.bestFirst(similarLinks(pairs));
  pairs.byPlace(isLink, address);
  pairs.inOrder(pairs.buckets(isLink, address));
}

/** Maps each line that stands for a listed entry to that entry. */
export function pairLines<Line extends Entry>(
  kind: ListKind,
  listed: Tree,
  lines: readonly Line[],
): Map<Line, Entry> {
  const pairs = new EntryPairs(listed, lines);
  pairHeadings(pairs, kind);
  pairLinks(pairs);
  return new Map(
    lines.flatMap((line) => {
      const entry = pairs.partners.get(line);
      return entry ? [[line, entry] as const] : [];
    }),
  );
}
