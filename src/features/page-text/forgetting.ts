/**
 * Removes the text of pages that the user deleted from history. The text of expired pages stays.
 */

import type { KeptPage } from "../../database/text/store";
import { baseKey } from "../../match/pages/identity";
import { report } from "../../platform/problems";
import type { Deletion } from "../deletion";
import { wasDeleted } from "../history";
import { forgotten } from "./capture";
import { keptText } from "./kept-text";

const failed = report("Could not remove the text of deleted pages.");

async function remove({ isEverything, urls, limitedTo, check }: Deletion): Promise<void> {
  if (isEverything) return void (await Promise.all([keptText.deleteAll(), forgotten.set({})]));
  const deleted = new Set(urls.map((url) => String(baseKey(url))));
  await Promise.all([
    keptText.remove(urls),
    keptText.removeWhere(({ url, time }) => check({ url, time, lastVisit: time }), limitedTo),
    urls.length > 0 &&
      forgotten.update((known) =>
        Object.fromEntries(Object.entries(known).filter(([page]) => !deleted.has(page))),
      ),
  ]);
}

export function forget(deletion: Deletion): Promise<void> {
  return remove(deletion).catch(failed);
}

/**
 * Filters out, and removes, the pages that were deleted while the extension was off. A search may
 * find such pages before the audit of history has reported them.
 */
export async function withoutDeleted<T extends KeptPage>(pages: readonly T[]): Promise<T[]> {
  const isGone = await Promise.all(pages.map(({ url, time }) => wasDeleted(url, time)));
  await keptText.remove(pages.filter((_, n) => isGone[n]).map(({ url }) => url)).catch(failed);
  return pages.filter((_, n) => !isGone[n]);
}
