/** Finds front pages by the start of their site's name, ranked by the use of the whole site. */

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
  /** The URL of its front page. */
  readonly url: string;
  /** The front page if that was visited, and else its best other page. */
  readonly visitedUrl: string;
  readonly score: number;
  /** The prior of its best other page. */
  readonly bestPrior: number;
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

/** So many of the most used sites are found by name. The rest match by title and URL, like any page. */
const MAX_SITES = 2000;
/** A site whose front page was never visited is offered from this many titled pages and visits. */
const WELL_USED = { pages: 3, visits: 8 };
const SUFFIX = /(?:\.(?:ac|com?|edu|gov|go|ne|net|or|org)\.[a-z]{2}|\.[^.]+)$/;

/** A host is typed from its start, or from its main name: `en.wikipedia.org` also as `wikipedia.org`. */
export function namesOf(url: string): string[] {
  const host = lowerCase(flatten(addressOf(innerUrl(url)))).split(/[/?#]/, 1)[0];
  if (/^[\d.:]+$|^\[/.test(host)) return [];
  const start = host.replace(SUFFIX, "").lastIndexOf(".") + 1;
  return start > 0 ? [host, host.slice(start)] : [host];
}

/** Maps each host to its site, raised to the standing of its subdomains so that it comes before them. */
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
    const texts = sites.map(({ url }) => namesOf(url));
    const byHost = withSubdomains(sites, texts);
    const names = sites.flatMap((site, at) =>
      texts[at].map((text, n): Name => {
        const { url, isVisited } = site;
        const { score, bestPrior } = (n === 0 && byHost.get(text)) || site;
        // A subdomain does not lead for a name that is another site's whole host.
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

  /** The front pages that a query of one word names, each with the score that it is to have at least. */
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

/** By the number of a site. `front` and `best` are the rows of its front page and of its best other page. */
interface Tallies {
  readonly use: Float64Array;
  readonly titledPages: Int32Array;
  readonly titledVisits: Int32Array;
  readonly front: Int32Array;
  readonly best: Int32Array;
}

/** Numbers the sites whose only row is their front page, on from `count`, and returns the last number. */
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
    // An anchor of the front page stands for the site only if the plain URL was never visited.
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

/** The most used sites. `priors` tell which spelling of a front page is the one to open. */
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
