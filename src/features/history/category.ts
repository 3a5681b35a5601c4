/** How a visited page is annotated, and the actions on it other than forgetting. */

import { goToPageAction, isOnePage, type Page } from "../../actions/page";
import type { Action, Category } from "../../completion/category";
import { count, PAGES, timeCell, timeWords } from "../../completion/format";
import { refuse } from "../../completion/outcome";
import { spellTime } from "../../match/dates";
import type { VisitedItem } from "../../match/history/history-tables";
import { lastVisitTo } from "./visits";

/**
 * Lists what was visited near the time of a page's last visit. If the input has a date, that is the
 * last visit within the date. For a page that history lacks, it is the time of the row, such as a
 * tab's last use.
 */
export const visitedAround: Action<Page & Partial<VisitedItem>> = {
  name: "visited-around",
  title: "Visited around then",
  description: "The half hour before and after its visit",
  icon: "clock",
  group: "Find",
  effect: "harmless",
  applies: (pages) => isOnePage(pages) && (pages[0].lastVisit ?? pages[0].time) !== undefined,
  async run([{ url, timeThen, lastVisit, time }]) {
    const then = timeThen ?? lastVisit ?? (await lastVisitTo(url)) ?? time;
    if (!then) return refuse("History has no visit to this page.");
    const input = `@${spellTime(then)} `;
    return { kind: "prompt", ref: { command: "history" }, nested: true, input };
  },
};

export const historyCategory: Category<VisitedItem> = {
  name: "history",
  title: "History",
  noun: PAGES,
  annotate: ({ visits, lastVisit }) => [
    { kind: "visits", text: count(visits, ["visit", "visits"]) },
    timeCell(lastVisit),
  ],
  annotationWords: () => `visits ${timeWords()}`,
  actions: [goToPageAction],
  parent: "page",
};
