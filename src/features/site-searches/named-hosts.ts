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
const MAX_PAGES = 600;
const MAX_HOSTS = 4;
const ROWS_AT_ONCE = 4096;

/** Only a whole name counts, since many ordinary words start some host. */
export function namingOf(word: string, url: string): number {
  const typed = lowerCase(flatten(word)).replace(/^www\./, "");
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

function* namedHosts(word: string, tables: readonly Table[]): Work<NamedHost[]> {
  const { needs } = literal(lowerCase(flatten(word)), false);
  const byHash = new Map<number, NamedHost | null>();
  for (const table of tables) {
    const { columns, priors } = table;
    if (!columns) continue;
    const words = table.words?.();
    const hits = words && needs.length > 0 ? rowsMeeting(words, needs[0]) : undefined;
    for (let row = 0; row < priors.length; row++) {
      if (row % ROWS_AT_ONCE === 0) yield;
      if (hits?.[row] === 0 || priors[row] === ABSENT || columns.hosts[row] === 0) continue;
      let host = byHash.get(columns.hosts[row]);
      if (host === undefined) {
        const naming = namingOf(word, table.item(row).url ?? "");
        host = naming === Naming.none ? null : { naming, searches: [], others: [], size: 0 };
        byHash.set(columns.hosts[row], host);
        yield;
      }
      if (!host) continue;
      host.size++;
      const rows = columns.flags[row] & Flag.search ? host.searches : host.others;
      if (rows.length < MAX_PAGES) rows.push({ table, row });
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
