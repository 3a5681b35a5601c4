/** The rows of recently closed tabs and windows. */

import { type Candidate, withContents } from "../../completion/candidate";
import { PRECEDENCE, type Source } from "../../completion/source";
import type { PageKey } from "../../match/page-key";
import { innerUrl } from "../../match/pages/identity";
import { frecency, SOURCE_POINTS } from "../../match/weights";
import { browser, isOwnUrl, type Sessions } from "../../platform/browser";
import { CachedQuery } from "../../platform/cached-query";
import { sessionTime } from "../../platform/sessions";
import { URL_PREVIEW } from "../../preview/source-previews";
import { rememberedTabs, tombstones } from "./forget";

/** A closed tab or window. Its id is the browser's session id. */
export interface ClosedCandidate extends Candidate {
  readonly time: number;
  /** The number of tabs in a closed window. A closed tab has none. */
  readonly tabCount?: number;
}

export const recentlyClosed = new CachedQuery(
  () => browser.sessions.getRecentlyClosed(),
  () => [browser.sessions.onChanged],
);

function candidateOf(session: Sessions.Session, forgotten: readonly PageKey[]): ClosedCandidate[] {
  const { tab, window } = session;
  const held = rememberedTabs(session, forgotten);
  if (held.every(({ url }) => isOwnUrl(url))) return [];
  const time = sessionTime(session);
  const pages = held
    .toSorted((a, b) => Number(b.active) - Number(a.active))
    .map(({ title = "", url, incognito }) => ({ title, url: url && innerUrl(url), incognito }));
  const shared = {
    id: (tab ?? window)?.sessionId ?? "",
    title: "",
    time,
    prior: SOURCE_POINTS.closed + frecency(1, Date.now() - time),
    tabCount: window && held.length,
  };
  if (pages.length === 1) return [{ ...shared, ...pages[0] }];
  const row = { ...shared, icon: { glyph: "window" }, hasSeparateTitles: true } as const;
  return [withContents(row, { pages, as: "title" })];
}

/** Lists the closed tabs and windows, the latest first. */
export async function listClosed(): Promise<ClosedCandidate[]> {
  const [sessions, forgotten] = await Promise.all([recentlyClosed.get(), tombstones.read()]);
  return sessions.flatMap((session) => candidateOf(session, forgotten));
}

export const closedSource: Source<ClosedCandidate> = {
  name: "closed",
  title: "Recently closed",
  narrow: { key: "u", minor: true },
  dated: "by time",
  category: "closed",
  pages: { precedence: PRECEDENCE.closed },
  watch: [recentlyClosed],
  items: listClosed,
  preview: URL_PREVIEW,
};
