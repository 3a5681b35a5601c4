/** How far back the browser's history goes. */

import { ABSENT, type Table } from "../../match/table";
import { historyIndex } from "./history-index";

/** Tables are immutable, and the answer is needed at every key. */
const known = new WeakMap<Table["priors"], number>();

function oldestIn({ priors, lastVisit }: Table): number {
  let oldest = known.get(priors);
  if (oldest !== undefined) return oldest;
  oldest = Infinity;
  for (let row = 0; lastVisit && row < priors.length; row++)
    if (priors[row] !== ABSENT) oldest = Math.min(oldest, lastVisit(row) || Infinity);
  known.set(priors, oldest);
  return oldest;
}

/**
 * The earliest of the pages' last visits. It is undefined if history is empty or cannot be read.
 */
export async function oldestVisit(): Promise<number | undefined> {
  await historyIndex.load();
  if (!historyIndex.isReady) return undefined;
  // New visits cannot change the answer, so they are not read.
  const { tables } = await historyIndex.result(Promise.resolve(true));
  const oldest = Math.min(...tables.map(oldestIn));
  return oldest < Infinity ? oldest : undefined;
}
