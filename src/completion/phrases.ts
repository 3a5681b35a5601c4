/**
 * Finds a command, an action or a row of help by what people call it, and tells how plainly the
 * input names that row. Word order counts: `duplicate tab` is not `close duplicate tabs`.
 */

import { isFormOf, isStopWord } from "../match/words";
import type { Candidate } from "./candidate";

/**
 * What people call something besides its title, with commas between the phrases. A slash separates
 * the words that can fill one slot, and `?` makes a slot optional, as in `close/kill other tabs?`.
 * Words such as `the`, `to` and `this` are left out. A phrase that starts with `~` could as well
 * mean something else, so by itself it only hints at the row.
 */
export type Phrases = string;

export interface Phrased extends Candidate {
  /** The name of a command or action, such as `close-duplicates`. */
  readonly name?: string;
  readonly phrases?: Phrases;
  /**
   * What the row acts on. Any phrase may have one of these words added: `refresh` as
   * `refresh page`.
   */
  readonly nouns?: readonly string[];
  /**
   * Whether choosing the row changes something at once. The input must name such a row more
   * exactly.
   */
  readonly changesThings?: boolean;
}

/**
 * The levels of how plainly the input names a row. A rating is a level plus a fraction that orders
 * the rows of that level, or 0 if the row is not named at all.
 */
export const NAMING = {
  /**
   * One of the row's phrases contains the words. A list of commands shows the row, and the main
   * prompt does not.
   */
  mentioned: 1,
  /** The row may be meant. The main prompt lists it, but never first. */
  hinted: 2,
  /** The row is meant, unless a page matches the words as typed. */
  named: 3,
  /** The row is meant, even if pages match. */
  inFull: 4,
} as const;

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(" "));

/**
 * Words that can be ignored between two other words. Not every stop word can: compare `close all
 * tabs` and `close other tabs`.
 */
const JOINERS = setOf("a an the my to of in into on by as for from or with is");
/** Words that can be ignored anywhere. */
const POINTERS = setOf("this these current active selected it please");
/** Words that may precede the name of something harmless: `show downloads`. */
const OPENERS = setOf("open show view list see go find search manage start launch my all");
/** Words which say that the browser is meant, and not a page about the subject. */
const BROWSER_WORDS = setOf("tab tabs window this");

/** A typed word with fewer letters would be the start of some phrase by chance. */
const LETTERS_OF_A_START = 3;
/**
 * An unfinished single word names a row if it has this many letters, and at least half of the
 * word's.
 */
const LETTERS_OF_A_LONE_START = 4;
/**
 * A command's name leads the pages only if it has this many letters. A shorter one, such as `open`,
 * often starts a site's name.
 */
const LETTERS_TO_LEAD = 5;
/** A whole word of this length hints at a row wherever it stands in the title. */
const LETTERS_OF_A_RARE_WORD = 6;
const MAX_WORDS = 10;

/** One position in a phrase, with the words that can fill it. */
interface PhraseSlot {
  readonly words: readonly string[];
  readonly isOptional: boolean;
}

interface ParsedPhrase {
  readonly kind: "title" | "name" | "everyday" | "ambiguous";
  readonly slots: readonly PhraseSlot[];
}

/**
 * How a typed word fits a word of a phrase, from best to worst: it is the same word, its start,
 * another form of it, or a stub, which is a start of one or two letters.
 */
const FITS = ["same", "start", "form", "stub"] as const;
type Fit = (typeof FITS)[number];

/** A typed word, and the word of a phrase that it fits. */
interface Pair {
  readonly typed: string;
  readonly word: string;
  readonly fit: Fit;
}

/** The result of assigning the typed words to the slots of one phrase. */
interface Alignment {
  readonly kind: ParsedPhrase["kind"];
  /** The typed words that fill a slot, and those that are one of the row's nouns. */
  readonly pairs: readonly Pair[];
  readonly nouns: readonly Pair[];
  /**
   * The other typed words. `ignored` ones change no meaning, and `doubtful` ones are stop words
   * that may.
   */
  readonly ignored: readonly string[];
  readonly doubtful: readonly string[];
  /** How many required slots are empty. */
  readonly missing: number;
  readonly isInOrder: boolean;
  readonly hasFirstSlot: boolean;
}

function wordsOf(text: string): string[] {
  const plain = text.toLowerCase().replace(/['’](s\b)?/g, "");
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}

function plainPhrase(kind: ParsedPhrase["kind"], text: string): ParsedPhrase {
  const slots = wordsOf(text).map((word) => ({
    words: [word],
    // “Open in a new window” is not `open a new window`.
    isOptional: (JOINERS.has(word) && word !== "in") || POINTERS.has(word),
  }));
  return { kind, slots };
}

function declaredPhrase(text: string): ParsedPhrase {
  const slots = text
    .replace("~", "")
    .split(" ")
    .map((slot) => ({
      words: slot.replace("?", "").split("/"),
      isOptional: slot.endsWith("?"),
    }));
  return { kind: text.startsWith("~") ? "ambiguous" : "everyday", slots };
}

function phrasesOf({ title, name, phrases }: Phrased): ParsedPhrase[] {
  return [
    // A remark in brackets, such as “(this tab)”, need not be typed.
    plainPhrase("title", title.replace(/ \(.*\)$/, "")),
    ...(name ? [plainPhrase("name", name)] : []),
    ...(phrases?.split(", ").map(declaredPhrase) ?? []),
  ];
}

function fitOf(typed: string, word: string, isLast: boolean): Fit | undefined {
  if (typed === word) return "same";
  // A stop word counts as finished: `the` is not the start of `theme`.
  if (typed[0] !== word[0] || isStopWord(typed)) return undefined;
  if (!word.startsWith(typed)) return isFormOf(typed, word) ? "form" : undefined;
  if (typed.length >= LETTERS_OF_A_START) return "start";
  return isLast ? "stub" : undefined;
}

function bestPair(typed: string, words: readonly string[], isLast: boolean): Pair | undefined {
  const pairs = words.flatMap((word) => {
    const fit = fitOf(typed, word, isLast);
    return fit ? { typed, word, fit } : [];
  });
  return pairs.sort((a, b) => FITS.indexOf(a.fit) - FITS.indexOf(b.fit))[0];
}

function isIgnorable(
  typed: readonly string[],
  at: number,
  row: Phrased,
  isLeading: boolean,
): boolean {
  const word = typed[at];
  const isBetween = at > 0 && at < typed.length - 1;
  if (POINTERS.has(word) || (isBetween && JOINERS.has(word))) return true;
  return !row.changesThings && isLeading && OPENERS.has(word);
}

/**
 * Assigns the typed words to the slots of a phrase. Returns undefined if a word that matters fits
 * no slot.
 */
function align(
  typed: readonly string[],
  { kind, slots }: ParsedPhrase,
  row: Phrased,
): Alignment | undefined {
  const filled: number[] = [];
  const pairs: Pair[] = [];
  const nouns: Pair[] = [];
  const ignored: string[] = [];
  const doubtful: string[] = [];
  for (const [at, word] of typed.entries()) {
    const isLast = at === typed.length - 1;
    const fits = slots.map(({ words }, n) =>
      filled.includes(n) ? undefined : bestPair(word, words, isLast),
    );
    const next = fits.findIndex((pair, n) => pair && n > (filled.at(-1) ?? -1));
    const slot = next >= 0 ? next : fits.findIndex(Boolean);
    const pair = fits[slot];
    const noun = nouns.length === 0 ? bestPair(word, row.nouns ?? [], isLast) : undefined;
    const isNeeded = pair !== undefined && !slots[slot].isOptional;
    if (!isNeeded && isIgnorable(typed, at, row, pairs.length === 0)) ignored.push(word);
    else if (pair && (isNeeded || !JOINERS.has(word))) {
      filled.push(slot);
      pairs.push(pair);
    } else if (noun) nouns.push(noun);
    else if (isStopWord(word)) doubtful.push(word);
    else return undefined;
  }
  const required = slots.flatMap(({ isOptional }, n) => (isOptional ? [] : n));
  if (!required.some((n) => filled.includes(n))) return undefined;
  return {
    kind,
    pairs,
    nouns,
    ignored,
    doubtful,
    missing: required.filter((n) => !filled.includes(n)).length,
    isInOrder: filled.every((slot, n) => n === 0 || slot > filled[n - 1]),
    hasFirstSlot: filled.includes(required[0]),
  };
}

/** A verb and its participle ask for different things: `close tabs` and `closed tabs`. */
function isOtherTense({ typed, word }: Pair): boolean {
  return typed.endsWith("ed") !== word.endsWith("ed") && isFormOf(typed, word);
}

/** The level of a single word, such as `settings`, `incog` or `merge`. */
function levelOfWord({ kind, pairs, missing, hasFirstSlot }: Alignment, row: Phrased): number {
  const [{ typed, word, fit }] = pairs;
  const isOwn = kind === "title" || kind === "name";
  if (missing > 0) {
    const isRare = fit === "same" && word.length >= LETTERS_OF_A_RARE_WORD;
    return isOwn && (hasFirstSlot || isRare) ? NAMING.hinted : NAMING.mentioned;
  }
  // `pin` may be the start of `pinterest`, so a single word never puts a command that changes
  // things before the pages.
  if (row.changesThings && fit === "same") return NAMING.named;
  if (fit === "same") {
    const leads = kind === "title" || (kind === "name" && word.length >= LETTERS_TO_LEAD);
    return leads ? NAMING.inFull : NAMING.named;
  }
  const isOtherNumber = typed === `${word}s` || word === `${typed}s`;
  // `play` is another form of `playing`, and does not count as its start.
  const isStart =
    fit === "start" &&
    typed.length >= Math.max(LETTERS_OF_A_LONE_START, word.length / 2) &&
    !isFormOf(typed, word);
  if (!isOtherNumber && !isStart) return isOwn ? NAMING.hinted : NAMING.mentioned;
  return isOwn && !row.changesThings ? NAMING.named : NAMING.hinted;
}

/** The level of several words, such as `close dup`, `bookmark this` or `show history`. */
function levelOfWords(alignment: Alignment, row: Phrased): number {
  const { kind, pairs, nouns, ignored, doubtful, missing, isInOrder, hasFirstSlot } = alignment;
  const isOwn = kind === "title" || kind === "name";
  const all = [...pairs, ...nouns];
  const whole = all.filter(({ fit }) => fit !== "stub");
  if (whole.length === 0 || (row.changesThings && doubtful.length > 0)) return 0;
  // One word among stop words, as in `the right` or `my app`, is too little to go by.
  const isLoneFit = missing === 0 && doubtful.length === 0 && whole[0].fit === "same";
  if (all.length === 1 && !isLoneFit) return NAMING.mentioned;
  if (whole.length === 1 && !hasFirstSlot) return NAMING.mentioned;
  if (missing > 0 && !hasFirstSlot && !isOwn) return NAMING.mentioned;
  if (!isInOrder || doubtful.length > 0 || all.some(isOtherTense)) return NAMING.hinted;
  // Any other form may ask for another change: `reload tabs` is not `reload tab`.
  const isPlain = missing === 0 && all.every(({ fit }) => fit === "same" || fit === "start");
  if (row.changesThings && !isPlain) return NAMING.hinted;
  if (missing > 0) return isOwn && hasFirstSlot && whole.length > 1 ? NAMING.named : NAMING.hinted;
  const isOfBrowser = [...ignored, ...all.map(({ typed }) => typed)].some((word) =>
    BROWSER_WORDS.has(word),
  );
  const isInFull =
    all.every(({ fit }) => fit === "same") && ((isOwn && all.length > 1) || isOfBrowser);
  return isInFull ? NAMING.inFull : NAMING.named;
}

/**
 * The fraction of a rating, which orders the alignments of one level. Fewer and smaller differences
 * give a higher value.
 */
function closeness(alignment: Alignment, row: Phrased): number {
  const { kind, pairs, nouns, ignored, doubtful, missing, isInOrder } = alignment;
  const inexact = [...pairs, ...nouns].filter(({ fit }) => fit !== "same").length;
  const large = missing + doubtful.length + inexact + Number(!isInOrder);
  // Beside a lone verb, `this` is as good as one of the row's nouns: `bookmark this`.
  const pointers =
    row.nouns && pairs.length === 1 ? ignored.filter((word) => POINTERS.has(word)).length : 0;
  const lacksNoun = row.nouns !== undefined && nouns.length + pointers === 0;
  const small = ignored.length - pointers + Number(lacksNoun) + Number(kind === "everyday");
  return 1 / (2 + large + small / 4);
}

function rate(typed: readonly string[], row: Phrased): number {
  const alignments = phrasesOf(row).flatMap((phrase) => align(typed, phrase, row) ?? []);
  const isAmbiguous = alignments.some(
    ({ kind, pairs, missing }) =>
      kind === "ambiguous" && missing === 0 && pairs.length === typed.length,
  );
  const ratings = alignments.map((alignment) => {
    const level = (typed.length === 1 ? levelOfWord : levelOfWords)(alignment, row);
    return (
      level && Math.min(level, isAmbiguous ? NAMING.hinted : level) + closeness(alignment, row)
    );
  });
  return Math.max(0, ...ratings);
}

/** Rates rows by how plainly the input names them. Input with query syntax names none. */
export function namedByPhrases(input: string): (row: Phrased) => number {
  const isWords = /^\s*[\p{L}\p{N}][\p{L}\p{N}\s,:'’()-]*$/u.test(input);
  const typed = isWords ? wordsOf(input) : [];
  const significant = typed.filter((word) => !isStopWord(word) && !POINTERS.has(word));
  const isTooShort = significant.length === 0 || typed.join("").length < LETTERS_OF_A_START;
  if (isTooShort || typed.length > MAX_WORDS) return () => 0;
  // A cheap filter: nearly every row lacks the start of some significant word, and need not be
  // aligned.
  const starts = significant
    .filter((word) => significant.length === 1 || !OPENERS.has(word))
    .map((word) => word.slice(0, LETTERS_OF_A_START));
  return (row) => {
    const { title, name = "", phrases = "", nouns = [] } = row;
    const has = (start: string): boolean =>
      phrases.includes(start) ||
      name.includes(start) ||
      title.toLowerCase().includes(start) ||
      nouns.some((noun) => noun.startsWith(start));
    return starts.every(has) ? rate(typed, row) : 0;
  };
}
