import { canonicalUrl } from "../../match/pages/identity";
import type { StoredTab } from "../../settings/stored-tab";
import type { TabCandidate } from "./sources";

/** A saved tab has only some of these properties. */
type ComparedTab = Pick<StoredTab, "url" | "container"> &
  Partial<
    Pick<
      TabCandidate,
      "current" | "pinned" | "edited" | "inSplit" | "groupId" | "hidden" | "incognito"
    >
  >;

function isInUse({ current, pinned, edited, inSplit }: ComparedTab): boolean {
  return Boolean(current || pinned || edited || inSplit);
}

/**
 * Returns the tabs that are redundant copies of other tabs. `tabs` must be ordered most recently
 * used first.
 *
 * Two tabs are copies if they show the same page in the same container. Every copy that is in use
 * is kept, and so is one copy in each group. If those rules keep no copy, the most recent copy is
 * kept. Hidden tabs belong to another workspace, and are ignored.
 */
export function duplicatesAmong<T extends ComparedTab>(tabs: readonly T[]): Set<T> {
  const pages = Map.groupBy(
    tabs.filter(({ hidden }) => !hidden),
    ({ incognito, container, url }) => `${incognito} ${container?.id} ${canonicalUrl(url)}`,
  );
  const spareAmong = (copies: readonly T[]): T[] => {
    const kept = copies.filter(isInUse);
    for (const copy of copies)
      if (copy.groupId !== undefined && !kept.some(({ groupId }) => groupId === copy.groupId))
        kept.push(copy);
    return kept.length > 0 ? copies.filter((copy) => !kept.includes(copy)) : copies.slice(1);
  };
  return new Set([...pages.values()].flatMap(spareAmong));
}
