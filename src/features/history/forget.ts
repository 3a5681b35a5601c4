/**
 * The actions that delete pages from the browser's history, and from every copy that features keep.
 */

import { attemptEach, isSingle, outcomeOf, sentences } from "../../actions/batch";
import { onSite } from "../../actions/filtered-sources";
import type { Candidate } from "../../completion/candidate";
import type { Action } from "../../completion/category";
import { count, type Noun, PAGES, URLS } from "../../completion/format";
import type { Outcome } from "../../completion/outcome";
import { pageKey } from "../../match/page-key";
import { ABSENT, locate, type Table } from "../../match/table";
import { browser, isFirefox } from "../../platform/browser";
import { siteOf } from "../../platform/urls";
import type { Registry } from "../registry";
import { deletionOf, hasVisits } from "./deletions";
import { forgetEverywhere } from "./follow";
import { historyIndex } from "./history-index";

const SIDE_EFFECTS = isFirefox
  ? "Firefox also drops their icons and what its address bar learned of them, and Sync deletes them on your other devices."
  : "The browser also drops the last session, so Restore after a crash brings nothing back. It takes these pages out of the recently closed and of every tab’s Back list, and sync deletes them on your other devices.";

const FINAL = "This cannot be undone.";

/** Whether the browser has a page. A page that has expired may still be in the archive. */
async function isInHistory(url: string): Promise<boolean> {
  return historyIndex.peek(pageKey(url)) !== undefined || hasVisits(url);
}

async function consequenceOf(urls: readonly string[]): Promise<string> {
  for (const url of urls) if (await isInHistory(url)) return `${FINAL} ${SIDE_EFFECTS}`;
  return FINAL;
}

/** Says what still has the forgotten pages, since the user keeps it on purpose. */
async function describeLeftovers(
  registry: Registry,
  urls: readonly string[],
  site?: string,
): Promise<string | false> {
  const { includes } = deletionOf(urls, site);
  const lists = await Promise.all(
    registry.data
      .flatMap(({ sparedByForget = [] }) => sparedByForget)
      .map(async ({ noun, urls: read }) => ({
        noun,
        n: (await read()).filter((url) => includes({ url })).length,
      })),
  );
  const counts = lists.filter(({ n }) => n > 0).map(({ noun, n }) => count(n, noun));
  return counts.length > 0 && `That leaves ${new Intl.ListFormat("en").format(counts)}.`;
}

/** Deletes the URLs, which must be spelled as in history or in the archive. */
async function forget(
  registry: Registry,
  urls: readonly string[],
  noun: Noun,
  site?: string,
): Promise<Outcome> {
  const batch = await attemptEach(
    urls.map((url) => ({ url, title: historyIndex.peek(pageKey(url))?.title ?? "" })),
    // `deleteUrl` has its side effects even for a page that history lacks.
    async ({ url }) => (await isInHistory(url)) && browser.history.deleteUrl({ url }),
  );
  const deleted = batch.done.map(({ url }) => url);
  const wasRefused = deleted.length === 0 && urls.length > 0;
  // The browser sends no event for a page that history lacks, and its event for an old page looks
  // like expiry.
  if (!wasRefused) await forgetEverywhere(registry, deletionOf(deleted, site));
  const leftovers = await describeLeftovers(registry, deleted, site);
  return outcomeOf(batch, { success: (n) => sentences(`Forgot ${count(n, noun)}.`, leftovers) });
}

function presentIds(
  tables: readonly Table[],
  keep: (table: Table, row: number) => boolean,
): string[] {
  return tables
    .filter(({ onlyAsSites }) => !onlyAsSites)
    .flatMap((table) =>
      [...table.priors.keys()]
        .filter((row) => table.priors[row] !== ABSENT && keep(table, row))
        .map((row) => table.item(row).id),
    );
}

/**
 * The URLs of the site that history or the archive lists. If there are none, as for an error page,
 * `url` itself.
 */
async function urlsOnSiteOf(registry: Registry, url: string): Promise<string[]> {
  await historyIndex.load();
  const site = siteOf(url) ?? "";
  const { tables } = await onSite(await historyIndex.result(), site);
  const kept = await Promise.all(registry.data.map(({ visitedOn }) => visitedOn?.(site) ?? []));
  const listed = [...new Set([...presentIds(tables, () => true), ...kept.flat()])];
  return listed.length > 0 ? listed : [url];
}

/**
 * Every URL that the rows stand for, including spellings that a pattern of hidden pages conceals.
 */
async function urlsBehind(rows: readonly Candidate[]): Promise<string[]> {
  const ids = rows.flatMap(({ id, merged = [] }) => [id, ...merged.map((one) => one.id)]);
  const { tables } = await historyIndex.result();
  const pages = new Set(
    ids.map((id) => {
      const found = locate(tables, (table) => table.rowOfId(id));
      return found?.table.groups?.pages[found.row] || -1;
    }),
  );
  return [
    ...new Set([
      ...ids,
      ...presentIds(tables, ({ groups }, row) => pages.has(groups?.pages[row] ?? 0)),
    ]),
  ];
}

/** “Forget the page”. `asVisited` turns rows of another category into rows whose ids are URLs. */
export function forgetPageAction(
  registry: Registry,
  asVisited = (rows: readonly Candidate[]): readonly Candidate[] => rows,
): Action {
  const plan = async (rows: readonly Candidate[]): Promise<[urls: string[], noun: Noun]> => {
    const pages = asVisited(rows);
    const urls = await urlsBehind(pages);
    return [urls, urls.length === pages.length ? PAGES : URLS];
  };
  return {
    name: "forget-page",
    title: "Forget the page",
    description: "Delete it from the browser’s history",
    phrases: "delete/remove/erase/clear page/visit/entry? history?",
    hint: "Forget page",
    icon: "eraser",
    group: "Most used",
    effect: "permanent",
    intent: "remove",
    async warning(rows) {
      const [urls, noun] = await plan(rows);
      const question = `Delete ${count(urls.length, noun)} from history`;
      return { question, consequence: await consequenceOf(urls) };
    },
    run: async (rows) => forget(registry, ...(await plan(rows))),
  };
}

export function forgetSiteAction(registry: Registry): Action {
  return {
    name: "forget-site",
    title: "Forget the site",
    description: "Delete all of its pages from the browser’s history",
    phrases: "delete/remove/erase/clear/forget site/domain/website history?",
    icon: "globe-off",
    group: "Forget",
    effect: "permanent",
    applies: (rows) => isSingle(rows) && siteOf(rows[0].url ?? "") !== undefined,
    async warning([{ url = "" }]) {
      const urls = await urlsOnSiteOf(registry, url);
      const question = `Delete ${count(urls.length, PAGES)} of ${siteOf(url)} from history`;
      return { question, consequence: await consequenceOf(urls) };
    },
    run: async ([{ url = "" }]) =>
      forget(registry, await urlsOnSiteOf(registry, url), PAGES, siteOf(url)),
  };
}
