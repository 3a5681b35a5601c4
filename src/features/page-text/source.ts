/** The source that finds pages by their text, and the actions on its rows. */

import { goToPage } from "../../actions/navigation";
import { goToPageAction, isOnePage, type Page } from "../../actions/page";
import type { Action, Category } from "../../completion/category";
import { count, PAGES, timeCell } from "../../completion/format";
import { DONE, stay } from "../../completion/outcome";
import type { Source, SourceResult } from "../../completion/source";
import type { FoundPage } from "../../database/text/store";
import { type TextQuery, textQueryOf } from "../../database/text/words";
import { type DateComponent, isWithin, readDates } from "../../match/dates";
import { pageKey } from "../../match/page-key";
import { readPlainDate } from "../../match/plain-dates";
import { parseQuery } from "../../match/query";
import { tableOf } from "../../match/table";
import { urlAt } from "../../match/text-fragment";
import { createQueue } from "../../platform/async";
import { settings } from "../../platform/settings";
import { siteOf } from "../../platform/urls";
import { URL_PREVIEW } from "../../preview/source-previews";
import { visitedIn } from "../history";
import { forgetUntilRevisited, isRemembering } from "./capture";
import { withoutDeleted } from "./forgetting";
import { isExcluded, keptText } from "./kept-text";

interface TextRow extends Page {
  readonly time: number;
  readonly quote: string;
}

/**
 * Extracting a passage is slower than finding its page, so the rows of the first screen are fetched
 * and shown before the rest.
 */
const FIRST_ROWS = 10;
const MAX_ROWS = 30;

/**
 * The database's engine cannot cancel a search that it has started. Searches therefore queue here,
 * where one that is out of date can still be skipped.
 */
const enqueue = createQueue();

async function rowsOf(found: readonly FoundPage[], { dates }: TextQuery): Promise<TextRow[]> {
  const shown = await withoutDeleted(found.filter(({ url }) => !isExcluded(url, settings.now)));
  const date = dates?.find(({ negated }) => !negated);
  return shown.map(({ url: visited, title, time, line, excerpt, quote, partialScore }) => {
    const url = visited.replace(/#?:~:.*/s, "");
    const timeThen = date && (isWithin(date, time) ? time : date.visited?.get(pageKey(visited)));
    const passage = { line, excerpt };
    return { id: url, url, title, time, timeThen, quote, passage, partialScore };
  });
}

/** Says why pages may be missing from the results. */
async function noteOn(unindexed: number): Promise<string | undefined> {
  if (unindexed > 0) return `${count(unindexed, PAGES)} still being indexed`;
  const { problem, lost } = await keptText.usage();
  return problem ?? (lost ? `${count(lost, PAGES)} lost to a damaged file` : undefined);
}

async function withVisits(date: DateComponent, signal: AbortSignal): Promise<DateComponent> {
  const hasEnded = date.to !== Infinity && !date.problem;
  return hasEnded ? { ...date, visited: await visitedIn(date, signal) } : date;
}

/**
 * For input with a time in plain words, such as “salary last week”, returns two queries for the
 * remaining words: one for any time, and one limited to that time.
 */
function plainDateQueries(input: string): { anyTime?: TextQuery; thatTime?: TextQuery } {
  const { rest, plainDate } = readPlainDate(input);
  const anyTime = plainDate && textQueryOf(parseQuery(rest, settings.now.affixesAtEnd));
  if (!plainDate || !anyTime || "refusal" in anyTime) return {};
  return { anyTime, thatTime: { ...anyTime, dates: [{ ...plainDate, negated: false }] } };
}

async function* find(input: string, signal: AbortSignal): AsyncGenerator<SourceResult<TextRow>> {
  const { rest, dates } = readDates(input);
  const words = textQueryOf(parseQuery(rest, settings.now.affixesAtEnd));
  if ("refusal" in words)
    return yield { tables: [], [words.isShort ? "noteWhenAlone" : "note"]: words.refusal };
  const query = {
    ...words,
    dates: await Promise.all(dates.map((date) => withVisits(date, signal))),
  };
  const { anyTime = query, thatTime } = dates.length > 0 ? {} : plainDateQueries(input);
  const inTurn = (search: () => Promise<FoundPage[]>): Promise<FoundPage[]> =>
    enqueue(() => (signal.aborted ? [] : search()));
  const literal = await inTurn(() => keptText.search(query, FIRST_ROWS, 0));
  const dated = thatTime ? await inTurn(() => keptText.search(thatTime, FIRST_ROWS, 0)) : [];
  const isNew = ({ url }: FoundPage): boolean => !literal.some((page) => page.url === url);
  const first = [...literal, ...dated.filter(isNew)].slice(0, FIRST_ROWS);
  const room = FIRST_ROWS - first.length;
  const note = await noteOn(room > 0 && !signal.aborted ? await keptText.catchUp() : 0);
  const table = tableOf(await rowsOf(first, query));
  // Yielding an empty result here would remove the previous input's partial matches from the screen
  // for a moment.
  if (first.length > 0) yield { tables: [table], note };
  const listed = first.map(({ url }) => url);
  const more = await inTurn(() =>
    room > 0
      ? keptText.searchPartially(anyTime, room, listed)
      : keptText.search(query, MAX_ROWS, FIRST_ROWS),
  );
  const isCut = first.length + more.length === MAX_ROWS;
  yield {
    tables: [table, tableOf(await rowsOf(more, query))],
    note: note ?? (isCut ? `the first ${MAX_ROWS}` : undefined),
  };
}

export const pageTextSource: Source<TextRow> = {
  name: "page-text",
  title: "Page text",
  narrow: { key: "/" },
  category: "page-text",
  dated: "by visits",
  enabled: isRemembering,
  watch: [keptText],
  tier: "secondary",
  async: (input, _, signal) => find(input, signal),
  preview: URL_PREVIEW,
};

export const pageTextCategory: Category<TextRow> = {
  name: "page-text",
  title: "Page text",
  noun: PAGES,
  parent: "page",
  annotate: ({ time }) => [timeCell(time)],
  actions: [
    {
      ...goToPageAction,
      run: ([{ url, quote }], context) =>
        goToPage({ url, openAs: urlAt(url, quote) }, context).then(() => DONE),
    },
    {
      name: "forget-text",
      title: "Forget the text",
      description: "History stays as it is",
      phrases: "delete/remove/erase/clear text",
      hint: "Forget text",
      icon: "eraser",
      group: "Most used",
      effect: "permanent",
      intent: "remove",
      idempotent: true,
      warning: (rows) => ({ question: `Forget the text of ${count(rows.length, PAGES)}` }),
      async run(rows) {
        await forgetUntilRevisited(rows.map(({ url }) => url));
        return stay(`Forgot the text of ${count(rows.length, PAGES)}.`);
      },
    },
  ],
};

export const neverRemember: Action<Page> = {
  name: "never-remember-text",
  title: "Never remember this site’s text",
  description: "And remove what was kept of it",
  phrases: "exclude/block/ignore site",
  icon: "eye-off",
  group: "Forget",
  effect: "permanent",
  // Not offered in a private window, because the site's name in the settings would be a stored
  // trace of a private page.
  applies: (pages, { origin }) =>
    settings.now.rememberText &&
    !origin.incognito &&
    isOnePage(pages) &&
    /^https?:/.test(pages[0].url),
  idempotent: true,
  warning: ([{ url }]) => ({
    question: `Never remember the text of ${siteOf(url)}`,
    consequence:
      "What was kept of it is removed for good. The settings list the site, and can allow it again.",
  }),
  async run([{ url }]) {
    const site = siteOf(url) ?? "";
    await settings.change(({ textExclusions }) => ({
      textExclusions: [...new Set([...textExclusions, site])],
    }));
    await keptText.removeMatching([site]);
    return stay(`The text of ${site} is no longer remembered.`);
  },
};
