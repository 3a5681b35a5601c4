/** The category of anything with a URL, and the actions that open it. */

import type { Candidate } from "../completion/candidate";
import type { Action, ActionWith, Category, Warning } from "../completion/category";
import { count, PAGES } from "../completion/format";
import { DONE } from "../completion/outcome";
import type { Container } from "../platform/containers";
import { isSingle, runBatch } from "./batch";
import { goToPage, openHere, openInBackground, openInWindow } from "./navigation";

export interface Page extends Candidate {
  readonly url: string;
  /** The Firefox container in which the page opens. */
  readonly container?: Container;
}

/**
 * Opening or bookmarking more pages than this asks for confirmation, because it is slow both to do
 * and to undo.
 */
export const MANY_PAGES = 25;

export function tooManyPagesWarning(pages: { readonly length: number }): Warning | undefined {
  if (pages.length <= MANY_PAGES) return undefined;
  return {
    question: `Open ${count(pages.length, PAGES)}`,
    consequence: "So many at once can slow the machine down.",
  };
}

/**
 * Whether every target has a URL. The category does not guarantee that: a closed window has the
 * category of closed tabs, but no URL.
 */
export function arePages(targets: readonly Candidate[]): boolean {
  return targets.every(({ url }) => url);
}

export function isOnePage(targets: readonly Candidate[]): boolean {
  return isSingle(targets) && arePages(targets);
}

export const goToPageAction: ActionWith<"harmless", Page> = {
  name: "go",
  title: "Go",
  description: "Switch to its tab, or open it in a new one",
  icon: "arrow",
  group: "Most used",
  effect: "harmless",
  intent: "accept",
  applies: isSingle,
  run: ([page], context) => goToPage(page, context).then(() => DONE),
};

export const openWindow: Action<Page> = {
  name: "open-window",
  title: "Open in a new window",
  icon: "window-out",
  group: "Open",
  effect: "harmless",
  intent: "open-window",
  applies: arePages,
  warning: tooManyPagesWarning,
  run: (pages, { origin }) => openInWindow(pages, origin.incognito).then(() => DONE),
};

export const OPEN_ACTIONS: readonly Action<Page>[] = [
  {
    name: "open-here",
    title: "Open here",
    hasTabCommand: false,
    description: "In place of the current page",
    phrases: "open same/current tab, replace tab",
    icon: "window",
    group: "Open",
    effect: "harmless",
    applies: isOnePage,
    run: ([{ url }], context) => openHere(url, context).then(() => DONE),
  },
  {
    name: "open-background",
    title: "Open in the background",
    description: "The prompt stays open",
    phrases: "open new/background tab",
    icon: "layers",
    group: "Open",
    effect: "harmless",
    intent: "open-background",
    applies: arePages,
    warning: tooManyPagesWarning,
    run: (pages, context) =>
      runBatch(pages, { success: (n) => `Opened ${count(n, PAGES)}.` }, (page) =>
        openInBackground(page, context),
      ),
  },
  openWindow,
  {
    name: "open-private",
    title: "Open in a private window",
    phrases: "open/reopen in incognito/inprivate/private window/mode?, open/reopen privately",
    icon: "glasses",
    group: "Open",
    effect: "harmless",
    applies: arePages,
    warning: tooManyPagesWarning,
    run: (pages) => openInWindow(pages, true).then(() => DONE),
  },
];

export const pageCategory: Category<Page> = {
  name: "page",
  noun: PAGES,
  actions: [goToPageAction],
};
