/** The source of the pages that only the archive has, or that only the archive has for a date. */

import { uniqBy } from "es-toolkit";
import type { Source, SourceResult } from "../../completion/source";
import type { ArchiveMatch, ArchiveMatches, ArchiveQuery } from "../../database/archive-search";
import { favourDated, newestFirst, withTimesThen } from "../../match/dated-rows";
import { readDates } from "../../match/dates";
import { historyTables, type VisitedItem } from "../../match/history/history-tables";
import { pageKey } from "../../match/page-key";
import { buildColumns } from "../../match/pages/columns";
import { readPlainDate } from "../../match/plain-dates";
import { parseQuery } from "../../match/query";
import type { Table } from "../../match/table";
import { inSlices, type Work } from "../../match/work";
import { createQueue } from "../../platform/async";
import { settings } from "../../platform/settings";
import { URL_PREVIEW } from "../../preview/source-previews";
import { historySource, oldestVisit } from "../history";
import { archive } from "./archive";

/** How many pages are taken from each range of time: for words, and for a list of dates alone. */
const LIMITS = { words: 100, timeline: 1000 };

/**
 * The database's engine cannot cancel a search that it has started. Searches therefore queue here,
 * where one that is out of date can still be skipped.
 */
const enqueue = createQueue();

/** Groups and ranks the pages as history's are. */
function* tablesOf(pages: readonly ArchiveMatch[]): Work<Table<VisitedItem>[]> {
  const keys = Float64Array.from(pages, ({ url }) => pageKey(url));
  const block = {
    columns: yield* buildColumns(pages),
    keys,
    dead: [],
    pageAt: (row: number) => pages[row],
    rowOfPage: (key: number) => keys.indexOf(key),
  };
  const [table] = (yield* historyTables([block], Date.now())).tables;
  // A row with `visitedUrls` would be hidden, because the browser's history lacks those URLs.
  return [{ ...table, item: (row) => ({ ...table.item(row), visitedUrls: undefined }) }];
}

async function find(input: string, signal: AbortSignal): Promise<SourceResult<VisitedItem>> {
  const { rest, dates } = readDates(input);
  if (dates.some(({ problem }) => problem)) return { tables: [] };
  const { rest: words = rest, plainDate = undefined } =
    dates.length > 0 ? {} : readPlainDate(input);
  const { affixesAtEnd } = settings.now;
  const query = parseQuery(words, affixesAtEnd);
  const isTimeline = query.components.length === 0;
  const limit = isTimeline ? LIMITS.timeline : LIMITS.words;
  const horizon = await oldestVisit();
  const usual = { query, dates, limit, horizon, tags: settings.tags, isLoose: !isTimeline };
  // A time in plain words only favours its pages, and may as well be part of a title.
  const requests: ArchiveQuery[] = plainDate
    ? [
        { ...usual, dates: [{ ...plainDate, negated: false }] },
        { ...usual, query: parseQuery(input, affixesAtEnd), isLoose: false },
        usual,
      ]
    : [usual];
  const answers: ArchiveMatches[] = [];
  for (const request of requests)
    await enqueue(async () => signal.aborted || answers.push(await archive.search(request)));

  const pages = uniqBy(
    answers.flatMap((answer) => answer.pages),
    ({ url }) => url,
  );
  const visited = new Map(
    pages.flatMap(({ url, timeThen }) => (timeThen ? [[pageKey(url), timeThen] as const] : [])),
  );
  let tables = await inSlices(tablesOf(pages));
  if (plainDate) tables = await inSlices(favourDated(tables, { ...plainDate, visited }, true));
  const shown = plainDate ?? dates.find(({ negated }) => !negated);
  if (shown) tables = withTimesThen(tables, { ...shown, visited });
  const isCut = answers.at(-1)?.isCut;
  return {
    tables: isTimeline ? newestFirst(tables) : tables,
    note: isCut ? "the newest; a date such as @2024 reaches further" : undefined,
  };
}

export const archiveSource: Source<VisitedItem> = {
  name: "archive",
  title: "Older history",
  supplements: historySource.name,
  narrow: historySource.narrow,
  category: historySource.category,
  tier: "reserve",
  dated: "by visits",
  enabled: () => archive.isInUse(),
  watch: [archive],
  async *async(input, _, signal) {
    yield await find(input, signal);
  },
  preview: URL_PREVIEW,
};
