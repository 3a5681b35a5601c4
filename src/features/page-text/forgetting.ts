/** Takes out the text of pages that the user deleted from history, but not of those that only expired. */

import { pageKey } from "../../match/page-key";
import { baseKey } from "../../match/pages/identity";
import { report } from "../../platform/problems";
import type { Deletion } from "../feature";
import { mayHaveExpired } from "../history";
import { forgotten, lastVisitOf } from "./capture";
import { keptText } from "./kept-text";
import type { KeptPage } from "./store";

async function wasDeleted({ url, time }: KeptPage): Promise<boolean> {
  return !(await mayHaveExpired(time)) && (await lastVisitOf(url)) === undefined;
}

async function remove(deletion: Deletion): Promise<void> {
  if (deletion.kind === "all")
    return void (await Promise.all([keptText.deleteAll(), forgotten.set({})]));
  // Chromium does not list a URL that its page has replaced, though it still has its visits.
  if (deletion.kind !== "named")
    return keptText.removeWhere(
      (page) => deletion.includes(pageKey(page.url), page.time) && wasDeleted(page),
    );
  // An expired redirect may be a spelling of a page that is still in history.
  await Promise.all([
    keptText.remove(deletion.deletedByUser),
    keptText.removeWhere(wasDeleted, deletion.urls),
    forgotten.update((known) => {
      const deleted = new Set(deletion.deletedByUser.map((url) => String(baseKey(url))));
      return Object.fromEntries(Object.entries(known).filter(([page]) => !deleted.has(page)));
    }),
  ]);
}

export function forget(deletion: Deletion): Promise<void> {
  return remove(deletion).catch(report("Could not remove the text of deleted pages."));
}

/** Leaves out, and removes, the pages that were deleted while the extension could not hear of it. */
export async function withoutDeleted<T extends KeptPage>(pages: readonly T[]): Promise<T[]> {
  const isGone = await Promise.all(pages.map(wasDeleted));
  const urls = pages.filter((_, n) => isGone[n]).map(({ url }) => url);
  await keptText.remove(urls).catch(report("Could not remove the text of deleted pages."));
  return pages.filter((_, n) => !isGone[n]);
}
