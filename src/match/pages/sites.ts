/**
 * Finds a site's front page when the user types the start of the site's name. Front pages are
 * ranked by how much the whole site is used.
 */

import quickselect from "quickselect";
import { addressOf } from "../address";
import { lowerCase } from "../chars";
import { flatten } from "../flatten";
import { type PageKey, pageKey } from "../page-key";
import type { Query } from "../query";
import { SITE, siteScore, siteUse } from "../weights";
import type { Work } from "../work";
import { type Columns, Flag } from "./columns";
import { innerUrl } from "./identity";
import { inSteps, numberRepeats } from "./repeats";

export interface Site {
  /** The URL of the site's front page. */
  readonly url: string;
  /** The front page if it was visited, and otherwise the site's page with the highest prior. */
  readonly visitedUrl: string;
  readonly score: number;
  /** The highest prior among the site's pages other than the front page. */
  readonly bestPrior: number;
  /** Whether the front page itself was visited. */
  readonly isVisited: boolean;
}

/** A name that can be typed for a site, and the score that it gives the front page. */
interface Name {
  readonly text: string;
  readonly key: PageKey;
  readonly score: number;
  /** From this many typed letters, the front page has at least `leadingScore`. */
  readonly leadsFrom: number;
  readonly leadingScore: number;
}

/**
 * Only this many of the most used sites are found by name. Others match by title and URL, like any
 * page.
 */
const MAX_SITES = 2000;
/**
 * A site whose front page was never visited is offered only if it has at least this many titled
 * pages, with at least this many visits in all.
 */
const WELL_USED = { pages: 3, visits: 8 };
const SUFFIX = /(?:\.(?:ac|com?|edu|gov|go|ne|net|or|org)\.[a-z]{2}|\.[^.]+)$/;

/**
 * Returns the names by which a URL's site can be typed: the host, and the host without its
 * subdomains. For `en.wikipedia.org` the second is `wikipedia.org`. An IP address has no names.
 */
export function siteNamesOf(url: string): string[] {
  const host = lowerCase(flatten(addressOf(innerUrl(url)))).split(/[/?#]/, 1)[0];
  if (/^[\d.:]+$|^\[/.test(host)) return [];
  const start = host.replace(SUFFIX, "").lastIndexOf(".") + 1;
  return start > 0 ? [host, host.slice(start)] : [host];
}

/**
 * Maps each host to its site. A parent domain's score is raised where necessary, so that
 * `wikipedia.org` ranks above `en.wikipedia.org` when `wiki` is typed.
 */
function withSubdomains(sites: readonly Site[], texts: readonly string[][]): Map<string, Site> {
  const byHost = new Map(texts.map(([host], at) => [host, sites[at]]));
  for (const [at, [, main]] of texts.entries()) {
    const parent = byHost.get(main);
    if (!parent) continue;
    const score = Math.max(parent.score, sites[at].score - SITE.laterLabel + 1);
    const bestPrior = Math.max(parent.bestPrior, sites[at].bestPrior);
    byHost.set(main, { ...parent, score, bestPrior });
  }
  return byHost;
}

export class Sites {
  private readonly byFirstLetter = new Map<string, Name[]>();

  constructor(sites: readonly Site[]) {
    const texts = sites.map(({ url }) => siteNamesOf(url));
    const byHost = withSubdomains(sites, texts);
    const names = sites.flatMap((site, at) =>
      texts[at].map((text, n): Name => {
        const { url, isVisited } = site;
        const { score, bestPrior } = (n === 0 && byHost.get(text)) || site;
        // A subdomain gets no leading score for its parent's name if the parent is a site of its
        // own.
        const length = n > 0 && byHost.has(text) ? Infinity : text.split(/[.:]/)[0].length;
        return {
          text,
          key: pageKey(url),
          score: score - n * SITE.laterLabel,
          leadsFrom: isVisited && n === 0 ? Math.min(length, SITE.lettersToLead) : length,
          leadingScore: bestPrior + SITE.bestMatch,
        };
      }),
    );
    for (const name of names.sort((a, b) => b.score - a.score)) {
      const known = this.byFirstLetter.get(name.text[0]);
      if (known) known.push(name);
      else this.byFirstLetter.set(name.text[0], [name]);
    }
  }

  /**
   * Returns the minimum score of each front page whose site's name starts with a one-word query.
   */
  scoresFor({ components }: Query): Map<PageKey, number> {
    const scores = new Map<PageKey, number>();
    const [{ kind, text: typed = "", negated, inAnnotation } = {}] = components;
    if (
      components.length !== 1 ||
      negated ||
      inAnnotation ||
      (kind !== "plain" && kind !== "literal")
    )
      return scores;
    const start = lowerCase(flatten(typed));
    for (const { text, key, score, leadsFrom, leadingScore } of this.byFirstLetter.get(start[0]) ??
      []) {
      if (!text.startsWith(start) || scores.has(key)) continue;
      const byUse = score - SITE.next * scores.size;
      scores.set(key, start.length >= leadsFrom ? Math.max(byUse, leadingScore) : byUse);
      if (scores.size === SITE.raised) break;
    }
    return scores;
  }
}

/**
 * Totals for each site, indexed by site number. `front` is the row of the site's front page, and
 * `best` is the row of its other page with the highest prior. Either is -1 if there is no such row.
 */
interface Tallies {
  readonly use: Float64Array;
  readonly titledPages: Int32Array;
  readonly titledVisits: Int32Array;
  readonly front: Int32Array;
  readonly best: Int32Array;
}

/**
 * Gives numbers, continuing from `count`, to the sites whose only row is their front page.
 * `numberRepeats` skips those, since their host occurs once. Returns the highest number.
 */
function numberLoneFrontPages(
  { hosts, flags }: Columns,
  numbers: Int32Array,
  count: number,
): number {
  let last = count;
  for (let row = 0; row < numbers.length; row++)
    if (flags[row] & Flag.frontPage && numbers[row] === 0 && hosts[row] !== 0)
      numbers[row] = ++last;
  return last;
}

function tally(
  { use, titledPages, titledVisits, front, best }: Tallies,
  { flags, visits, typed, lastVisits }: Columns,
  numbers: Int32Array,
  priors: Float64Array,
  now: number,
  from: number,
  to: number,
): void {
  for (let row = from; row < to; row++) {
    const site = numbers[row];
    if (site === 0) continue;
    const isFront = (flags[row] & Flag.frontPage) !== 0;
    const leader = isFront ? front : best;
    use[site] += siteUse(isFront, visits[row], typed[row], now - lastVisits[row]);
    const known = leader[site];
    // A front page's URL with an anchor is used only if the URL without an anchor was never
    // visited.
    const plainer =
      isFront && known >= 0 ? (flags[known] & Flag.anchor) - (flags[row] & Flag.anchor) : 0;
    if (known < 0 || (plainer || priors[row] - priors[known]) > 0) leader[site] = row;
    if (flags[row] & (Flag.untitled | Flag.redirect)) continue;
    titledPages[site]++;
    titledVisits[site] += visits[row];
  }
}

/** The numbers of the sites to offer, the most used first. */
function mostUsed({ use, titledPages, titledVisits, front }: Tallies): number[] {
  const sites: number[] = [];
  for (let site = 1; site < use.length; site++) {
    const isWellUsed =
      titledPages[site] >= WELL_USED.pages && titledVisits[site] >= WELL_USED.visits;
    if (front[site] >= 0 || isWellUsed) sites.push(site);
  }
  const byUse = (a: number, b: number): number => use[b] - use[a] || a - b;
  if (sites.length > MAX_SITES) quickselect(sites, MAX_SITES, 0, sites.length - 1, byUse);
  return sites.slice(0, MAX_SITES).sort(byUse);
}

/** Returns the most used sites. `priors` decide which of a front page's URLs is the one to open. */
export function* findSites(
  columns: Columns,
  priors: Float64Array,
  urlAt: (row: number) => string,
  now: number,
): Work<Site[]> {
  const { numbers, count } = yield* numberRepeats(columns.hosts);
  const size = numberLoneFrontPages(columns, numbers, count) + 1;
  const [titledPages, titledVisits, front, best] = [0, 0, -1, -1].map((blank) =>
    new Int32Array(size).fill(blank),
  );
  const tallies = { use: new Float64Array(size), titledPages, titledVisits, front, best };
  yield* inSteps(numbers.length, (from, to) =>
    tally(tallies, columns, numbers, priors, now, from, to),
  );
  return mostUsed(tallies).map((site) => {
    const isVisited = front[site] >= 0;
    const url = urlAt(isVisited ? front[site] : best[site]);
    return {
      url: isVisited ? url : innerUrl(url).replace(/^(\w+:\/\/[^/?#]*).*/s, "$1/"),
      visitedUrl: url,
      score: siteScore(tallies.use[site]),
      bestPrior: priors[best[site]] ?? -Infinity,
      isVisited,
    };
  });
}
