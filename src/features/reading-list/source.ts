import { requiringPermission } from "../../actions/permission-source";
import type { Candidate } from "../../completion/candidate";
import { frecency, SOURCE_POINTS } from "../../match/weights";
import { browser, isFirefox } from "../../platform/browser";
import { CachedQuery } from "../../platform/cached-query";
import { URL_PREVIEW } from "../../preview/source-previews";
import { permission } from "./settings";

export interface ReadingCandidate extends Candidate {
  readonly url: string;
  readonly read: boolean;
  readonly time: number;
}

export const readingEntries = new CachedQuery(
  async () => (await browser.readingList?.query({})) ?? [],
  () => [
    browser.readingList?.onEntryAdded,
    browser.readingList?.onEntryRemoved,
    browser.readingList?.onEntryUpdated,
  ],
);

export const readingListSources = requiringPermission(
  permission,
  "Allow Minibuffer to list your reading list",
  "It is read on this machine only",
  {
    name: "reading-list",
    title: "Reading list",
    narrow: { key: "l", minor: true },
    dated: "by time",
    category: "reading",
    enabled: () => !isFirefox,
    watch: [readingEntries],
    items: async () =>
      (await readingEntries.get()).map(
        ({ url, title, hasBeenRead: read, creationTime: time }): ReadingCandidate => ({
          id: url,
          url,
          title,
          read,
          time,
          prior: SOURCE_POINTS.bookmark + frecency(1, Date.now() - time),
        }),
      ),
    preview: URL_PREVIEW,
  },
);
