/** The other forms of a typed word that count as the same word. */

import pluralize from "pluralize";
import { lowerCase } from "../chars";
import { withUmlautsSpelled } from "./respellings";

export interface Form {
  /** Flattened, and in lower case unless the search is case-sensitive. */
  readonly text: string;
  /** Whether it counts only as a whole word: `car` is a form of `cars`, but `carpet` is not. */
  readonly isWhole: boolean;
}

/** The words that get other forms. One of under four letters is more often a prefix than a plural. */
const INFLECTED = /^[a-z][a-z\d]{2,}[a-z]$/i;

/**
 * The forms of this many words are cached, since every key would run the many rules on each word
 * again.
 */
const CACHED_WORDS = 64;
const inflections = new Map<string, string[]>();

/** The library gives one singular, and cannot know that `cookies` is no “cooky” or that `gpus` is a plural. */
function inflect(word: string): string[] {
  const isUncountable = pluralize.singular(word) === pluralize.plural(word);
  const endings = isUncountable ? [] : [/(?<!s)s$/i, /(?<=[sxzho])es$/i];
  const bare = endings.map((ending) => word.replace(ending, ""));
  return [...new Set([pluralize.singular(word), pluralize.plural(word), ...bare])];
}

function inflectionsOf(word: string): string[] {
  if (!INFLECTED.test(word)) return [];
  const known = inflections.get(word) ?? inflect(word);
  if (inflections.size >= CACHED_WORDS) inflections.clear();
  inflections.set(word, known);
  return known;
}

/**
 * The other forms of `typed`, whose flattened text is `needle`. Forms that start with the needle
 * are left out, as it finds those by itself.
 */
export function formsOf(typed: string, needle: string, caseSensitive: boolean): Form[] {
  const spelledOut = withUmlautsSpelled(typed) ?? needle;
  return [
    ...inflectionsOf(needle).map((text) => ({ text, isWhole: true })),
    { text: caseSensitive ? spelledOut : lowerCase(spelledOut), isWhole: false },
  ].filter(({ text }) => text.length > 1 && !text.startsWith(needle));
}
