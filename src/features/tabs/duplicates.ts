import { canonicalUrl } from "../../match/pages/identity";
import type { TabCandidate } from "./sources";

type Tab = Pick<TabCandidate, "url" | "container" | "current" | "pinned" | "hidden" | "incognito">;

/**
 * The spare copies among tabs that come the most recent first. Of those that show one page in one
 * container, the current one is no copy, or else the most recent. Nor is a pinned one. Hidden tabs
 * belong to another workspace, and do not count.
 */
export function duplicatesAmong<T extends Tab>(tabs: readonly T[]): Set<T> {
  const mustKeep = ({ current, pinned }: Tab): number => Number(current || pinned);
  const identityOf = ({ incognito, container, url }: Tab): string =>
    `${incognito} ${container?.id} ${canonicalUrl(url)}`;
  const seen = new Set<string>();
  return new Set(
    tabs
      .filter(({ hidden }) => !hidden)
      .sort((a, b) => mustKeep(b) - mustKeep(a))
      .filter((tab) => seen.size === seen.add(identityOf(tab)).size && !mustKeep(tab)),
  );
}
