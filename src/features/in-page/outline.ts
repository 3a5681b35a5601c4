/** The sources that list the headings of the current page, or of the project's tabs. */

import { ALL_SITES } from "../../completion/candidate";
import type { Source } from "../../completion/source";
import { tableOf } from "../../match/table";
import { callPage } from "../../platform/agent";
import { grants, isGranted } from "../../platform/permissions";
import { cachePerTab, PLACE_PREVIEW, type PlaceCandidate } from "./place";
import { type TabResult, TabSearch } from "./tab-search";

/** A heading. Its `context` is the path of its parent headings, such as “Install › Linux”. */
export interface HeadingCandidate extends PlaceCandidate {
  readonly level: number;
}

/** The deepest level of a heading, which is that of `<h6>`. */
const DEEPEST = 6;

async function readHeadings(tabId: number): Promise<HeadingCandidate[]> {
  let above: HeadingCandidate[] = [];
  return (await callPage(tabId, "headings")).map(({ text, level }, number) => {
    above = above.filter((one) => one.level < level);
    const context = above.map(({ title }) => title).join(" › ");
    const heading = {
      id: `${tabId}:${number}`,
      title: text,
      context,
      tabId,
      number,
      level,
      list: "heading",
    } as const;
    above.push({ ...heading, depth: above.length });
    return above[above.length - 1];
  });
}

/**
 * Returns a source for the whole outline, and one hidden source for each level, which lists the
 * headings down to that level.
 */
export function outlineSources(isProjectWide: boolean): Source<PlaceCandidate>[] {
  const read = cachePerTab(readHeadings);
  const tabSearch = new TabSearch(true);
  const downTo = (deepest: number): Source<PlaceCandidate> => {
    const ask = async (tabId: number): Promise<TabResult> => ({
      table: tableOf((await read(tabId)).filter(({ level }) => level <= deepest)),
    });
    const shared = {
      name: "outline",
      title: "Headings",
      category: "heading",
      preview: PLACE_PREVIEW,
    };
    if (!isProjectWide)
      return {
        ...shared,
        items: async ({ origin }) => ({ tables: [(await ask(origin.tabId)).table] }),
      };
    return {
      ...shared,
      watch: [grants],
      async *async(_, context, signal) {
        if (await isGranted(ALL_SITES)) yield* tabSearch.run(context, ask, signal);
      },
    };
  };
  const levels = Array.from({ length: DEEPEST }, (_, n) => n + 1).map((level) => ({
    ...downTo(level),
    name: `outline-${level}`,
    title: `Down to level ${level}`,
    narrow: { key: String(level), hidden: true },
  }));
  return [downTo(Infinity), ...levels];
}
