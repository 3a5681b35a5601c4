/**
 * The weights that decide the order of rows, in points.
 *
 * A row's score is the sum of the mean points of its hits (one hit for each component of the
 * query), bonuses for the order of those hits, the row's prior, and the points learned from earlier
 * choices. The prior is the part that does not depend on the query: frecency and source.
 *
 * A hit's points must stay below 64, because the word index stores them in six bits.
 */

/** The fit of a match: its points for how well it lines up with the boundaries of words. */
export const FIT = {
  wholeWord: 40,
  /** A word's start scores close to a whole word, since the word may be half typed. */
  wordStart: 37,
  /** `battery` for `batteries`. */
  otherForm: 28,
  /** `hub` in `GitHub`, `1` in `12`, or a whole word with a typo. */
  subword: 27,
  twoTypos: 20,
  insideWord: 12,
  /** Globs and regular expressions score below every literal match. */
  patternAtWordStart: 10,
  pattern: 5,
  scattered: 1,
} as const;

/** The penalty for a match whose punctuation differs from the typed punctuation. */
export const OTHER_PUNCTUATION = 2;

/**
 * The penalty for each typed number that a row has only within a longer number, as “Lecture 12” has
 * `1`. The penalty exceeds the highest frecency, so frequent visits cannot make up for it.
 */
export const PART_OF_NUMBER = 24;

/**
 * The extra penalty, in a query of several words, for each word that a row has only in another
 * form. The hits' points are averaged, which would otherwise dilute the difference.
 */
export const OTHER_FORM = 10;

/** The fit of each kind of abbreviation, as in `pr`, `castiron` and `lghs`. */
export const ABBREVIATION_FIT = { initials: 24, wordStarts: 20, withinWord: 16 } as const;

/**
 * A close match has a budget of slack, `all`, and each loosely matched word spends some of it. The
 * budget covers one abbreviated word, or up to three words with a typo.
 */
export const SLACK = {
  all: 6,
  /**
   * A short word is one typo away from many other words, so its typo costs more. The budget covers
   * one typo in a short word and one in a long word. A word is long from `longWord` letters.
   */
  typoInShortWord: 4,
  typoInLongWord: 2,
  longWord: 6,
} as const;

/**
 * The weights of partial matches. These are scored in BM25's units and not in points: each word
 * that a row contains adds roughly its inverse document frequency (IDF).
 */
export const PARTIAL = {
  /** BM25's two parameters: how much a repeated word adds, and how much a long row loses. */
  k1: 0.6,
  b: 0.9,
  /** BM25's average document length: the number of characters in a typical title and address. */
  usualLength: 100,
  /**
   * At most this many characters of an address count towards a row's length. The rest is usually
   * ids and parameters, which do not make the page less relevant.
   */
  longestAddress: 100,
  /**
   * The term frequency of an occurrence in the host, and in a path or folder. The title counts 1.
   */
  host: 1.2,
  path: 0.7,
  /**
   * The bonus for two words that are adjacent in the typed order, as a share of the lower score.
   */
  adjacent: 0.25,
  /** The bonus for a row whose whole host is made up of the typed words. */
  wholeHost: 2,
  /**
   * The weight of one point of a row's prior, of which at most `mostPrior` count. The weight is
   * small, so that frecency only orders rows that match about equally well.
   */
  prior: 0.02,
  mostPrior: 60,
  /**
   * A word is common if it occurs in more than `commonRows` rows and in more than `commonShare` of
   * all rows.
   */
  commonRows: 10,
  commonShare: 0.03,
} as const;

/**
 * The share of a keyword's weight that a row earns in a partial match, by the form in which the row
 * contains the keyword. The exact word earns 1.
 */
export const STRENGTH = {
  otherForm: 0.85,
  /** The keyword starts a longer word, or occurs inside a word outside the title. */
  partOfWord: 0.8,
  insideWord: 0.4,
  /** The row contains the keyword's root, as `garden` for the keyword `gardeners`. */
  root: 0.7,
  initials: 0.7,
  twoInitials: 0.4,
  typo: 0.6,
  twoTypos: 0.5,
} as const;

/**
 * Pinyin fits less well than a literal word start, since most short English words are pinyin too.
 */
export const PINYIN_FIT = { syllables: 30, initials: 22 } as const;

/** Added to the fit of a match that depends on completing half-composed Hangul or kana. */
export const HALF_COMPOSED = -2;

/** Points by zone: title, host, path, context. People remember titles and sites, seldom paths. */
export const ZONE_POINTS: readonly number[] = [12, 12, 0, 3];

/** The bonus for a match at the very start of the title or the host. */
export const LEADING = 3;

/** The fit of a component that equals the page's entire address, as a pasted URL does. */
export const WHOLE_ADDRESS = 1000;

/** Bonuses for two components that match in the typed order, and that are also adjacent. */
export const IN_ORDER = 2;
export const ADJACENT = 3;

/** A bonus by how much of the title was typed, so `Inbox` precedes `Inbox zero, a method`. */
export const COVERAGE = 6;

/**
 * The match quality from which a row counts as a good match. A row reaches it when all or most of
 * the typed words start words of its title or host.
 */
export const GOOD_MATCH = 44;

/**
 * The minimum score of a command or saved name that was typed in full. An ordinary match and its
 * prior cannot reach this score, but a learned choice can.
 */
export const NAMED = 100;

/**
 * Added to the prior of every row of a source. A recently used tab outranks any page of history
 * that matches equally well.
 */
export const SOURCE_POINTS = {
  tab: 21,
  /**
   * A saved name ranks below a tab that has the name in its title, and above the tabs that match
   * only because their window has that name.
   */
  savedName: 16,
  command: 10,
  bookmark: 2,
  closed: 2,
  history: 0,
  folder: -8,
} as const;

/** The bonus for the most recently used tab. */
const TAB_RECENCY = 4;
/**
 * The penalty that a tab approaches as hundreds of other tabs are used after it. Such a tab is no
 * more likely to be wanted than a frequently visited page.
 */
const TAB_NEGLECT = 14;
/** This many of the most recently used tabs get no penalty. */
const TABS_IN_USE = 20;

/** Returns a tab's points for recent use. `rank` is 0 for the most recently used tab. */
export function tabRecency(rank: number): number {
  const neglect = 1 - TABS_IN_USE / Math.max(rank, TABS_IN_USE);
  return TAB_RECENCY / Math.sqrt(rank + 1) - TAB_NEGLECT * neglect;
}

/** In a search, a pinned tab counts as just used. */
export const PINNED_TAB = tabRecency(0);

/** Added to the current tab's prior. It is negative, because the user is on that tab already. */
export const CURRENT_TAB = -5;

const POINTS_PER_VISIT_LOG = 6;
const POINTS_PER_AGE_LOG = 2;
/** Frecency approaches this limit, so that frequent visits never outweigh a much better match. */
const FRECENCY_CEILING = 20;

/**
 * Negative frecency is scaled by this factor, so that match quality, more than age, orders old
 * pages that were visited once.
 */
const NEGATIVE_FRECENCY_SHARE = 0.4;

export const DAY = 86_400_000;

/** Returns a page's points for frequent and recent visits. `age` is in milliseconds. */
export function frecency(visits: number, age: number): number {
  const points =
    POINTS_PER_VISIT_LOG * Math.log(Math.max(visits, 1)) -
    POINTS_PER_AGE_LOG * Math.log1p(Math.max(age, 0) / DAY);
  return points > 0
    ? FRECENCY_CEILING * Math.tanh(points / FRECENCY_CEILING)
    : points * NEGATIVE_FRECENCY_SHARE;
}

/** The bonus for a page that was just chosen for the same input. Only a pasted URL outweighs it. */
export const LEARNED = 400;
/**
 * The share of `LEARNED` when the input is a prefix of the input for which the page was chosen. It
 * is below 1 so that a choice made for the prefix itself wins.
 */
export const LEARNED_FOR_PREFIX = 0.75;
/** The share of `LEARNED` once the user types past the input that the page was chosen for. */
export const LEARNED_BEYOND_INPUT = 0.05;
export const LEARNED_HALF_LIFE = 10 * DAY;

/** A visit whose address was typed counts as this many extra visits. */
export const TYPED_VISIT_WORTH = 2;

/**
 * The penalty for each URL of a page other than its most visited URL. The penalty makes the most
 * visited URL the one that is listed and opened.
 */
export const LESSER_SPELLING = 8;

const TRANSIT_PENALTY = 18;
/**
 * A search with more visits than this is probably one that the user keeps, so its penalty shrinks.
 */
const MAX_TRANSIT_VISITS = 3;

/**
 * Returns the penalty for a page of search results or a redirect. People pass through such pages on
 * the way to another, and seldom want them again.
 */
export function transitPenalty(visits: number): number {
  return TRANSIT_PENALTY * Math.min(1, MAX_TRANSIT_VISITS / visits);
}

/**
 * The weights for a front page whose site's name is being typed. The page gets the score of its
 * whole site, if that is higher than the page's own score.
 */
export const SITE = {
  /**
   * A site's score is `base + perLog * ln(use)`, where `use` is the sum of `siteUse` over its URLs.
   */
  base: 66,
  perLog: 4,
  /**
   * What one visit adds to a site's use: a visit to the front page, the extra for a typed visit to
   * the front page, and a visit to any other page.
   */
  visit: 0.3,
  typedVisit: 3,
  otherVisit: 0.002,
  /** Use decays with this power of the days since the last visit, far more slowly than frecency. */
  fading: 0.1,
  /**
   * One input raises at most `raised` front pages. Each page loses `next` points for every raised
   * page that ranks above it.
   */
  raised: 3,
  next: 6,
  /** The penalty when the input skips a subdomain, as `wiki` does for `en.wikipedia.org`. */
  laterLabel: 9,
  /** From this many typed letters, a front page ranks above the other pages of its site. */
  lettersToLead: 3,
  /** From this score a site counts as habitually used. It takes about four typed visits. */
  habit: 76,
  /** The highest match quality that a query of one word can have. */
  bestMatch: FIT.wholeWord + ZONE_POINTS[0] + LEADING + COVERAGE,
} as const;

/** Returns what the visits to one URL add to the use of its site. */
export function siteUse(isFrontPage: boolean, visits: number, typed: number, age: number): number {
  const use = isFrontPage
    ? SITE.visit * visits + SITE.typedVisit * typed
    : SITE.otherVisit * visits;
  return use / (1 + Math.max(age, 0) / DAY) ** SITE.fading;
}

export function siteScore(use: number): number {
  return SITE.base + SITE.perLog * Math.log(use);
}
