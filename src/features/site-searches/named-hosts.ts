/** Which hosts a typed word names, and their pages in history, found without reading other rows. */

import { lowerCase } from "../../match/chars";
import { literal } from "../../match/finders/literal";
import { flatten } from "../../match/flatten";
import { rowsMeeting } from "../../match/index/lookup";
import { Flag } from "../../match/pages/columns";
import { namesOf } from "../../match/pages/sites";
import { ABSENT, type Table, type TableRow } from "../../match/table";
import type { Work } from "../../match/work";
import { type Learned, learnSearch, type TitledPage } from "./learn";
import { hostOf } from "./template";

/** How well a word names a host, for `jira.corp.example`: `jira`, then `corp`, then all of it. */
export const Naming = { none: 0, subdomain: 1, name: 2, host: 3 } as const;

/** A search is learned from at most this many pages of a host, those that look like searches first. */
const MAX_PAGES = 400;
const MAX_HOSTS = 4;
const ROWS_AT_ONCE = 1024;

function nameOf(word: string): string {
  return lowerCase(flatten(word)).replace(/^www\./, "");
}

/** Only a whole name counts, since many ordinary words start some host. */
export function namingOf(word: string, url: string): number {
  const typed = nameOf(word);
  const [host = hostOf(url), main = host] = namesOf(url);
  const withoutPort = (name: string): string => name.replace(/:\d+$/, "");
  if (typed === host || typed === withoutPort(host)) return Naming.host;
  if (!/\p{L}/u.test(typed)) return Naming.none;
  if (typed === withoutPort(main) || typed === main.split(/[.:]/)[0]) return Naming.name;
  return typed === host.split(".")[0] ? Naming.subdomain : Naming.none;
}

interface NamedHost {
  readonly naming: number;
  readonly searches: TableRow[];
  readonly others: TableRow[];
  size: number;
}

/** The hosts met so far, by their hash. One that the word does not name is null. */
type Hosts = Map<number, NamedHost | null>;

function hostNamed(typed: string, url: string): NamedHost | null {
  // Most rows have the word in their title, and a look at the raw host rules those out.
  const raw = url.slice(0, url.indexOf("/", "https://".length));
  const naming = raw.includes(typed) || raw.includes("xn--") ? namingOf(typed, url) : Naming.none;
  return naming === Naming.none ? null : { naming, searches: [], others: [], size: 0 };
}

function collect(
  byHash: Hosts,
  typed: string,
  table: Table,
  hits: Uint16Array | undefined,
  from: number,
): void {
  const { columns, priors } = table;
  const to = Math.min(from + ROWS_AT_ONCE, priors.length);
  for (let row = from; columns && row < to; row++) {
    if (hits?.[row] === 0 || priors[row] === ABSENT || columns.hosts[row] === 0) continue;
    let host = byHash.get(columns.hosts[row]);
    if (host === undefined) {
      host = hostNamed(typed, table.item(row).url ?? "");
      byHash.set(columns.hosts[row], host);
    }
    if (!host) continue;
    host.size++;
    const rows = columns.flags[row] & Flag.search ? host.searches : host.others;
    if (rows.length < MAX_PAGES) rows.push({ table, row });
  }
}

function* namedHosts(word: string, tables: readonly Table[]): Work<NamedHost[]> {
  const typed = nameOf(word);
  const [need] = literal(typed, false).needs;
  const byHash: Hosts = new Map();
  for (const table of tables) {
    const words = table.words?.();
    const hits = words && need && rowsMeeting(words, need);
    for (let from = 0; from < table.priors.length; from += ROWS_AT_ONCE) {
      collect(byHash, typed, table, hits, from);
      yield;
    }
  }
  return [...byHash.values()]
    .filter((host) => host !== null)
    .sort((a, b) => b.naming - a.naming || b.size - a.size);
}

function* pagesOf({ searches, others }: NamedHost): Generator<TitledPage> {
  for (const { table, row } of [...searches, ...others].slice(0, MAX_PAGES)) {
    const { url = "", title } = table.item(row);
    yield { url, title };
  }
}

/** The search of the best-named and most visited host that has one. `tables` are those of history. */
export function* searchInHistory(
  word: string,
  tables: readonly Table[],
): Work<Learned | undefined> {
  for (const host of (yield* namedHosts(word, tables)).slice(0, MAX_HOSTS)) {
    const learned = yield* learnSearch(pagesOf(host));
    if (learned) return learned;
  }
  return undefined;
}
