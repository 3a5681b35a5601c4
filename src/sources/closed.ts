import type { Candidate } from "../completion/candidate";
import type { Source } from "../completion/source";
import { frecency, SOURCE_POINTS } from "../match/weights";
import { browser, isOwnUrl, type Sessions } from "../platform/browser";
import { Mirror } from "../platform/mirror";
import { sessionTime } from "../platform/sessions";
import { PAGE_PREVIEW, PRECEDENCE } from "./previews";

/** Its id is the browser's session id. */
export interface ClosedCandidate extends Candidate {
  readonly time: number;
  /** Only a window has one. */
  readonly tabCount?: number;
}

const recentlyClosed = new Mirror(
  () => browser.sessions.getRecentlyClosed(),
  () => [browser.sessions.onChanged],
);

function candidateOf(session: Sessions.Session): ClosedCandidate[] {
  const { tab, window } = session;
  const held = tab ? [tab] : (window?.tabs ?? []);
  if (held.every(({ url }) => isOwnUrl(url))) return [];
  const time = sessionTime(session);
  const [{ title = "", url }, ...others] = held.toSorted(
    (a, b) => Number(b.active) - Number(a.active),
  );
  const shared = {
    id: (tab ?? window)?.sessionId ?? "",
    title,
    time,
    prior: SOURCE_POINTS.closed + frecency(1, Date.now() - time),
  };
  if (others.length === 0) return [{ ...shared, url, tabCount: window && 1 }];
  const aliases = others.map((other) => other.title ?? "");
  return [
    {
      ...shared,
      aliases,
      detail: aliases.join(" · "),
      icon: { glyph: "window" },
      tabCount: held.length,
    },
  ];
}

export const closed: Source<ClosedCandidate> = {
  name: "closed",
  title: "Recently closed",
  narrow: "u",
  minor: true,
  category: "closed",
  pages: { precedence: PRECEDENCE.closed },
  watch: [recentlyClosed],
  items: async () => (await recentlyClosed.get()).flatMap(candidateOf),
  ...PAGE_PREVIEW,
};
