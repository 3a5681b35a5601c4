/** Asks the browser which pages were visited in a period, since the index has only last visits. */

import type { Period } from "../../match/dates";
import { type PageKey, pageKey } from "../../match/page-key";
import { withTimeout } from "../../platform/async";
import { visitedBetween } from "./reader";

/** An answer is kept while the rest of the query is typed. A month takes the browser seconds. */
const KEPT_MS = 30_000;
const ANSWER_MS = 20_000;

const answers = new Map<string, Promise<ReadonlySet<PageKey>>>();

async function ask({ from, to }: Period): Promise<ReadonlySet<PageKey>> {
  const pages = await withTimeout(visitedBetween(from, to), ANSWER_MS);
  if (!pages) throw new Error("The browser does not answer.");
  return new Set(pages.map(({ url }) => pageKey(url)));
}

export function visitedIn(period: Period): Promise<ReadonlySet<PageKey>> {
  const key = `${period.from}-${period.to}`;
  const known = answers.get(key);
  if (known) return known;
  const answer = ask(period);
  answers.set(key, answer);
  const drop = (): boolean => answers.delete(key);
  void answer.then(() => setTimeout(drop, KEPT_MS), drop);
  return answer;
}
