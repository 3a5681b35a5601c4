/**
 * A tag is a name that every page of some URL globs has in its annotation, in whichever source.
 * A search never tests globs row by row: it looks up each table's tagged rows, which are cached.
 */

import { escapeRegExp } from "./chars";
import { field } from "./fields";
import { type Finder, needleOf } from "./finders/finder";
import type { Matcher, Term } from "./matcher";
import type { Component } from "./query";
import { ABSENT, type Item, type Table } from "./table";
import { globsMatching, rowsMatching } from "./url-patterns";
import type { Work } from "./work";

export interface Tag {
  readonly name: string;
  readonly globs: readonly string[];
  /** One of the browser's tab group colours. */
  readonly color?: string;
}

/**
 * Returns a name in the form in which names are compared: without case, accents or spare spaces.
 */
export function plainName(name: string): string {
  return needleOf(name, false).trim().replace(/\s+/g, " ");
}

/**
 * The tags whose whole name is `text`. There are several only if their names differ in case or
 * accents.
 */
export function tagsNamed<T extends Tag>(text: string, tags: readonly T[]): T[] {
  const wanted = plainName(text);
  return tags.filter(({ name }) => plainName(name) === wanted);
}

export function tagsOn<T extends Tag>(url: string, tags: readonly T[]): T[] {
  return tags.filter(({ globs }) => globsMatching(url, globs).length > 0);
}

/** The tags that a component such as `&work` or `!&"to read"` names in full. */
export function tagsNamedBy({ inAnnotation, kind, text }: Component, tags: readonly Tag[]): Tag[] {
  return inAnnotation && ["plain", "phrase", "exact", "literal"].includes(kind)
    ? tagsNamed(text, tags)
    : [];
}

/** Finds a name only as whole words, so that `&go` for the tag “go” does not find “2 days ago”. */
function wholeName(name: string): Finder {
  const wanted = new RegExp(`(?:^|[\\s/])${escapeRegExp(plainName(name))}(?:$|[\\s/])`);
  return { needs: [], find: ({ lower }) => Number(wanted.test(lower)) };
}

/** What to search in place of a table and a matcher, so that `&` components see the tags. */
export interface TaggedSearch<T extends Item> {
  readonly table: Table<T>;
  readonly matcher: Matcher;
  /** The names to add to a row's annotation. Those that no component could match are left out. */
  namesAt?(row: number): string[];
}

function* rowsByTag(table: Table, tags: readonly Tag[]): Work<Map<Tag, ReadonlySet<number>>> {
  const rows = new Map<Tag, ReadonlySet<number>>();
  for (const tag of tags) rows.set(tag, yield* rowsMatching(table, tag.globs));
  return rows;
}

/**
 * Copies a table with only the rows that are in one of `sets`, or with `negated` only the others.
 */
function filtered<T extends Item>(
  table: Table<T>,
  sets: Iterable<ReadonlySet<number>>,
  negated: boolean,
): Table<T> {
  const priors = negated
    ? table.priors.slice()
    : new Float64Array(table.priors.length).fill(ABSENT);
  for (const rows of sets)
    for (const row of rows) priors[row] = negated ? ABSENT : table.priors[row];
  return { ...table, priors };
}

/** Whether a finder needs a run of letters that no text made of `words` and numbers has. */
function needsOtherLetters({ needs }: Finder, words: string): boolean {
  const known = needleOf(words, false);
  return needs.some(({ text }) => text.match(/\p{L}+/gu)?.some((run) => !known.includes(run)));
}

/**
 * Prepares the search of one table. A component that is a tag's whole name matches the tagged rows,
 * and the rows that have this very word in their own annotations, so a tag called “pinned” does not
 * hide the pinned tabs.
 *
 * The rows of a table of bare titles and URLs are all of one kind, and their own annotations have
 * only the few words that `wordsOf` gives. There a tag's whole name, and any component that those
 * words cannot match, becomes a filter on the rows. The word index can then answer the rest of the
 * query.
 */
export function* withTags<T extends Item>(
  original: Table<T>,
  matcher: Matcher,
  tags: readonly Tag[],
  wordsOf?: (item: T) => string | undefined,
): Work<TaggedSearch<T>> {
  const isBare = !original.items && original.priors.length > 0;
  const words = isBare ? wordsOf?.(original.item(0)) : undefined;
  let table = original;
  const terms: Term[] = [];
  const sought = new Set<Tag>();
  for (const term of matcher.onAnnotation) {
    const named = tagsNamedBy(term, tags);
    const isFound = ({ name }: Tag): boolean => term.finder.find(field("annotation", name)) > 0;
    const found = named.length > 0 ? named : tags.filter(isFound);
    if (isBare && (named.length > 0 || (words && needsOtherLetters(term.finder, words)))) {
      table = filtered(table, (yield* rowsByTag(original, found)).values(), term.negated);
      continue;
    }
    for (const tag of found) sought.add(tag);
    terms.push(named.length > 0 ? { ...term, finder: wholeName(term.text) } : term);
  }
  const tagged = [...(yield* rowsByTag(original, [...sought]))];
  return {
    table,
    matcher: matcher.withAnnotationTerms(terms),
    namesAt: (row) => tagged.flatMap(([{ name }, rows]) => (rows.has(row) ? name : [])),
  };
}
