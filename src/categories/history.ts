import type { Category } from "../completion/category";
import type { Outcome } from "../completion/outcome";
import { count, PAGES, timeCell } from "../completion/wording";
import type { VisitedItem } from "../match/index/segment";
import { ABSENT } from "../match/table";
import { browser } from "../platform/browser";
import { siteOf } from "../platform/urls";
import { onSite } from "../sources/site";
import { visitedPages } from "../stores/history";
import { attemptEach, outcomeOf, single } from "./batch";
import { confirmation } from "./confirmation";
import { goToPageAction, PAGE_ACTIONS } from "./page";

async function forget(pages: readonly VisitedItem[]): Promise<Outcome> {
  const batch = await attemptEach(pages, ({ url }) => browser.history.deleteUrl({ url }));
  visitedPages.hide(batch.done.map(({ url }) => url));
  return outcomeOf(batch, { verb: "Forgot", noun: PAGES });
}

async function visitedOn(site: string): Promise<VisitedItem[]> {
  await visitedPages.load();
  const { tables } = await onSite(await visitedPages.supply(), site);
  return tables.flatMap((table) =>
    Array.from(table.priors).flatMap((prior, row) => (prior === ABSENT ? [] : table.item(row))),
  );
}

export const history: Category<VisitedItem> = {
  name: "history",
  noun: PAGES,
  annotators: {
    rich: ({ visits, lastVisit }) => [
      { kind: "label", text: count(visits, ["visit", "visits"]) },
      timeCell(lastVisit),
    ],
    brief: ({ lastVisit }) => [timeCell(lastVisit)],
  },
  actions: [
    goToPageAction,
    {
      name: "forget-page",
      title: "Forget the page",
      description: "Delete it from the browser’s history",
      intent: "remove",
      warning: (pages) => `Delete ${count(pages.length, PAGES)} from history`,
      run: forget,
    },
    {
      name: "forget-site",
      title: "Forget the site",
      description: "Delete all of its pages from the browser’s history",
      applies: (pages) => single(pages) && siteOf(pages[0].url) !== undefined,
      async prompt([{ url }]) {
        const site = siteOf(url) ?? "";
        const pages = await visitedOn(site);
        return confirmation(`Delete ${count(pages.length, PAGES)} of ${site} from history`, () =>
          forget(pages),
        );
      },
    },
    ...PAGE_ACTIONS,
  ],
};
