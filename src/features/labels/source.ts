/** The row that leads the list when the input is a label's whole name. */

import { withPreviewSetting } from "../../actions/source-settings";
import type { Candidate } from "../../completion/candidate";
import type { Context } from "../../completion/context";
import { onlyVisible, visibilityOf } from "../../completion/engine/visibility";
import { isTabSource, type Source, type SourceResult, targetOf } from "../../completion/source";
import { addressOf } from "../../match/address";
import { rowsOfPage, type TableRow, tableOf } from "../../match/table";
import { tagsNamed } from "../../match/tags";
import { urlGlob } from "../../match/url-glob";
import { bestRowPassing } from "../../match/url-patterns";
import { inSlices, type Work } from "../../match/work";
import { withTimeout } from "../../platform/async";
import { isHiddenPage, settings } from "../../platform/settings";
import { URL_PREVIEW } from "../../preview/source-previews";
import { urlOfPattern } from "./patterns";

/**
 * If finding the page takes longer than this, its bare address is listed meanwhile. This is less
 * than the completion engine waits for the `first` tier, so no other row is ever first.
 */
const LOOKUP_TIMEOUT_MS = 200;

/** A row of another source, so it has that source's annotations and actions. */
interface LabelledPage extends Candidate {
  /** The name of that source. A page that no source has is without one. */
  readonly listedBy?: string;
}

/** The rows of a source that the prompt may show. */
interface SourceRows extends SourceResult {
  readonly source: Source;
}

async function listingOf(source: Source, context: Context): Promise<SourceRows> {
  const rules = visibilityOf(source, context, settings.now.exclusions);
  const result = await onlyVisible((await source.items?.(context)) ?? [], rules);
  return { ...result, source, tables: result.tables.filter(({ onlyAsSites }) => !onlyAsSites) };
}

/**
 * A source that fails is left out, so that the label still leads somewhere. Its own group shows the
 * error.
 */
async function listingsOf(sources: readonly Source[], context: Context): Promise<SourceRows[]> {
  const answers = await Promise.allSettled(sources.map((source) => listingOf(source, context)));
  return answers.flatMap((answer) => (answer.status === "fulfilled" ? answer.value : []));
}

function priorOf({ table, row }: TableRow): number {
  return table.priors[row];
}

function pageAt(source: Source, { table, row }: TableRow<Candidate>): LabelledPage {
  return { ...targetOf(source, table.item(row)), listedBy: source.name };
}

/** The most used of the pages that match a pattern. */
function* bestPage(
  pattern: string,
  listings: readonly SourceRows[],
): Work<LabelledPage | undefined> {
  const test = urlGlob(pattern);
  if (!test) return undefined;
  let best: (TableRow<Candidate> & Pick<SourceRows, "source">) | undefined;
  for (const { source, tables } of listings)
    for (const table of tables) {
      const found = { source, table, row: yield* bestRowPassing(table, test) };
      if (found.row >= 0 && (!best || priorOf(found) > priorOf(best))) best = found;
    }
  return best && pageAt(best.source, best);
}

/**
 * The row for a page in the first source that has it. Its other spellings are merged into the row.
 */
function rowFor(
  page: Pick<Candidate, "title" | "url">,
  listings: readonly SourceRows[],
): LabelledPage | undefined {
  const [own, ...others] = listings.flatMap(({ source, tables }) =>
    rowsOfPage(tables, page)
      .sort((a, b) => priorOf(b) - priorOf(a))
      .map((found) => pageAt(source, found)),
  );
  const merged = others
    .filter(({ url }) => url !== own.url)
    .map(({ id, title, url, visitedUrls }) => ({ id, title, url, visitedUrls }));
  return own && merged.length > 0 ? { ...own, merged } : own;
}

function bareRow(url: string | undefined): LabelledPage | undefined {
  if (!url || isHiddenPage(url)) return undefined;
  return { id: url, url, title: addressOf(url).replace(/\/$/, ""), category: "page" };
}

function resultOf(page: LabelledPage | undefined, loading?: boolean): SourceResult<LabelledPage> {
  return { tables: [tableOf(page ? [page] : [])], loading };
}

/**
 * Finds a label's page, trying its patterns in order. An open tab comes before all else. Next comes
 * the address that the pattern spells out if it is known, then the most used page that matches, and
 * then that address though no source has it.
 */
async function lookUp(
  patterns: readonly string[],
  sources: readonly Source[],
  context: Context,
): Promise<SourceResult<LabelledPage>> {
  const tabs = await listingsOf(sources.filter(isTabSource), context);
  for (const pattern of patterns) {
    const tab = await inSlices(bestPage(pattern, tabs));
    if (tab) return resultOf(tab);
  }
  const listings = await listingsOf(
    sources.filter((source) => !isTabSource(source)),
    context,
  );
  const isLoading = listings.some(({ loading }) => loading);
  const tables = listings.flatMap((listing) => listing.tables);
  for (const pattern of patterns) {
    const url = urlOfPattern(pattern, tables);
    const known = rowFor({ title: "", url }, listings);
    const best = known ? undefined : await inSlices(bestPage(pattern, listings));
    const page = known ?? (best && rowFor(best, listings)) ?? bareRow(url);
    if (page) return resultOf(page, isLoading);
  }
  return resultOf(undefined, isLoading);
}

/**
 * Makes the source of the leading row. It takes that row from one of `all`, the main prompt's
 * sources.
 */
export function labelSource(all: readonly Source[]): Source<LabelledPage> {
  const precedenceOf = ({ pages }: Source): number => pages?.precedence ?? Infinity;
  const sources = all
    .filter((source) => precedenceOf(source) < Infinity && !source.narrow?.hidden)
    .sort((a, b) => precedenceOf(a) - precedenceOf(b));
  const previewOf = ({ listedBy }: LabelledPage): Source["preview"] => {
    const source = sources.find(({ name }) => name === listedBy);
    return source ? withPreviewSetting(source).preview : URL_PREVIEW;
  };
  return {
    name: "labels",
    title: "Label",
    tier: "first",
    answers: (input) => tagsNamed(input, settings.now.labels).length > 0,
    watch: [settings, ...new Set(sources.flatMap(({ watch = [] }) => watch))],
    async *async(input, context) {
      const patterns = tagsNamed(input, settings.now.labels).flatMap(({ globs }) => globs);
      const found = lookUp(patterns, sources, context);
      if (!(await withTimeout(found, LOOKUP_TIMEOUT_MS)))
        yield resultOf(patterns.map((pattern) => bareRow(urlOfPattern(pattern))).find(Boolean));
      yield await found;
    },
    preview: {
      shows: "tab",
      key: (page) => (previewOf(page) ? (previewOf(page)?.key?.(page) ?? "any") : "none"),
      target: (page) => previewOf(page)?.target(page),
    },
  };
}
