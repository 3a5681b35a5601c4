/**
 * Finds the hosts in history that a typed word names, by their addresses or titles, and learns
 * their searches.
 */

import { hostOf, withoutPort } from "../../match/address";
import { lowerCase } from "../../match/chars";
import { literal } from "../../match/finders/literal";
import { flatten } from "../../match/flatten";
import { rowsMeeting } from "../../match/index/lookup";
import { rowsWithHits } from "../../match/index/sparse";
import { Flag } from "../../match/pages/columns";
import { siteNamesOf } from "../../match/pages/sites";
import { ABSENT, type Table, type TableRow } from "../../match/table";
import type { Work } from "../../match/work";
import { type Learned, learnSearch } from "./learn";
import type { TitledPage } from "./slots";
import { NAMED_SHARE, namesIn, SEARCH_WORD, wordsIn } from "./titles";

/**
 * How well a word names a host, from worst to best. For `jira.corp.example`, `jira` is the
 * subdomain, a name in the pages' titles is a title, `corp` is the name, and `jira.corp.example` is
 * the host.
 */
export const Naming = { none: 0, subdomain: 1, title: 2, name: 3, host: 4 } as const;

export interface NamedHost {
  /** The URL of one page on the host. */
  readonly url: string;
  /**
   * The site's names in its titles that start with the typed word. A name may have further words.
   */
  readonly titleNames: readonly string[];
  readonly learned?: Learned;
}

/**
 * How many rows of each kind are collected for a host, and from how many pages its search is
 * learned.
 */
const MAX_ROWS = 4000;
const MAX_PAGES = 400;
/** How many titles of searches, and how many of other pages, are sampled to find a host's name. */
const MAX_TITLES = 12;
/** How many candidate hosts are examined, and how many hosts are returned. */
const MAX_CANDIDATES = 12;
const MAX_HOSTS = 4;
const ROWS_AT_ONCE = 256;
const LOW_BITS = 0xffff;

function normalizedName(word: string): string {
  return lowerCase(flatten(word)).replace(/^www\./, "");
}

/**
 * Returns how well `word` names the URL's host, as a value of `Naming`. Only a whole name counts,
 * because many ordinary words are a prefix of some host.
 */
export function namingOf(word: string, url: string): number {
  const typed = normalizedName(word);
  const [host = hostOf(url), main = host] = siteNamesOf(url);
  if (typed === host || typed === withoutPort(host)) return Naming.host;
  if (!/\p{L}/u.test(typed)) return Naming.none;
  if (typed === withoutPort(main) || typed === main.split(/[.:]/)[0]) return Naming.name;
  return typed === host.split(".")[0] ? Naming.subdomain : Naming.none;
}

/** A host that has the typed word in the title or address of at least one page. */
interface CandidateHost extends Pick<NamedHost, "url"> {
  /** How well the word names the host by its address: one of the values of `Naming`. */
  readonly naming: number;
  /** How many of the host's rows have the word, and how many have a title. */
  hits: number;
  titled: number;
  /** The host's rows: its front pages, the rows that are flagged as searches, and the rest. */
  readonly fronts: TableRow[];
  readonly searches: TableRow[];
  readonly others: TableRow[];
}

/** Candidates by the hashes of their hosts. */
type CandidateHosts = Map<number, CandidateHost>;

function candidateAt(typed: string, url: string): CandidateHost {
  // Most rows have the word only in their title. A substring test on the raw host rules those out
  // without parsing the URL.
  const raw = url.slice(0, url.indexOf("/", "https://".length));
  const naming = raw.includes(typed) || raw.includes("xn--") ? namingOf(typed, url) : Naming.none;
  return { url, naming, hits: 0, titled: 0, fronts: [], searches: [], others: [] };
}

function* hostsWithWord(typed: string, tables: readonly Table[]): Work<CandidateHosts> {
  const [need] = literal(typed, false).needs;
  const hosts: CandidateHosts = new Map();
  for (const table of need ? tables : []) {
    const { columns, priors } = table;
    if (!columns) continue;
    const words = table.words?.();
    const hasWord = (row: number): boolean =>
      table.fields(row).some(({ lower }) => lower.includes(need.text));
    const rows = words ? rowsWithHits(rowsMeeting(words, need)).slice() : priors.keys();
    let read = 0;
    for (const row of rows) {
      if (++read % ROWS_AT_ONCE === 0) yield;
      const hash = columns.hosts[row];
      if (priors[row] === ABSENT || hash === 0 || (!words && !hasWord(row))) continue;
      const host = hosts.get(hash) ?? candidateAt(typed, table.item(row).url ?? "");
      if (host.hits++ === 0) hosts.set(hash, host);
    }
    yield;
  }
  return hosts;
}

/**
 * Calls `visit` for each row on one of the hosts, except deleted and hidden rows. A lookup table of
 * the hashes' low bits rejects most rows before the slower map lookup.
 */
function* eachRowOn(
  hosts: CandidateHosts,
  tables: readonly Table[],
  visit: (host: CandidateHost, flags: number, table: Table, row: number) => void,
): Work {
  const isWanted = new Uint8Array(LOW_BITS + 1);
  for (const hash of hosts.keys()) isWanted[hash & LOW_BITS] = 1;
  const visitTable = (table: Table): void => {
    const { columns, priors } = table;
    for (let row = 0; columns && row < priors.length; row++) {
      const hash = columns.hosts[row];
      const host = isWanted[hash & LOW_BITS] === 1 && priors[row] !== ABSENT && hosts.get(hash);
      if (host) visit(host, columns.flags[row], table, row);
    }
  };
  for (const table of hosts.size > 0 ? tables : []) {
    visitTable(table);
    yield;
  }
}

/**
 * The hosts that the word names by their address, or that have the word on at least half of their
 * pages. The likeliest host comes first.
 */
function* candidatesFor(word: string, tables: readonly Table[]): Work<CandidateHost[]> {
  const all = [...(yield* hostsWithWord(normalizedName(word), tables))];
  const possible = all.filter(([, { naming, hits }]) => naming > Naming.none || hits > 1);
  yield* eachRowOn(new Map(possible), tables, (host, flags) => {
    if (!(flags & Flag.untitled)) host.titled++;
  });
  const likely = possible
    .filter(
      ([, one]) => one.naming > Naming.none || one.hits >= NAMED_SHARE.onFrontPage * one.titled,
    )
    .sort(([, a], [, b]) => b.naming - a.naming || b.hits - a.hits)
    .slice(0, MAX_CANDIDATES);
  yield* eachRowOn(new Map(likely), tables, ({ fronts, searches, others }, flags, table, row) => {
    const rows = flags & Flag.frontPage ? fronts : flags & Flag.search ? searches : others;
    if (rows.length < MAX_ROWS) rows.push({ table, row });
  });
  return likely.map(([, host]) => host);
}

function pageAt({ table, row }: TableRow): TitledPage {
  const { url = "", title } = table.item(row);
  return { url, title };
}

/**
 * Picks the pages to learn from, likely searches first. The index does not flag a search whose
 * query is in the path or fragment, so those are recognised by their URLs here.
 */
function* pagesToLearnFrom({ fronts, searches, others }: CandidateHost): Work<TitledPage[]> {
  const likely = searches.slice(0, MAX_PAGES).map(pageAt);
  const rest: TitledPage[] = [];
  for (const row of [...fronts, ...others]) {
    if (likely.length === MAX_PAGES) break;
    const page = pageAt(row);
    const path = page.url.slice(page.url.indexOf("/", "https://".length));
    (SEARCH_WORD.test(path) || /#.*=/.test(path) ? likely : rest).push(page);
    yield;
  }
  return [...likely, ...rest].slice(0, MAX_PAGES);
}

function titleNamesOf({ fronts, searches, others }: CandidateHost, word: string): string[] {
  // A word that starts with an affix or a quote is query syntax, and not a site's name.
  if (!/^[\p{L}\p{N}]/u.test(word)) return [];
  const rows = [fronts.slice(0, 1), others, searches].flatMap((some) => {
    const step = Math.ceil(some.length / MAX_TITLES);
    return some.filter((_, n) => n % step === 0);
  });
  return namesIn(rows.map(pageAt), wordsIn(word));
}

/**
 * The hosts whose name is `word` or starts with `word`, ordered by how well the word names them and
 * then by their number of matching pages. `tables` are the tables of history.
 */
export function* hostsNamed(word: string, tables: readonly Table[]): Work<NamedHost[]> {
  const hosts: NamedHost[] = [];
  for (const candidate of yield* candidatesFor(word, tables)) {
    const { url, naming } = candidate;
    const titleNames = titleNamesOf(candidate, word);
    yield;
    if (naming === Naming.none && titleNames.length === 0) continue;
    const learned = yield* learnSearch(yield* pagesToLearnFrom(candidate));
    hosts.push({ url, titleNames, learned });
    if (hosts.length === MAX_HOSTS) break;
  }
  return hosts;
}
