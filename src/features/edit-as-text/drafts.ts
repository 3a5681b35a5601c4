/** The drafts that a reloaded page gets back. They last no longer than the browser's session. */

import { urlsIn } from "../../match/typed-url";
import { report } from "../../platform/problems";
import { isHiddenPage, settings } from "../../platform/settings";
import { Stored } from "../../platform/stored";
import { openTabs } from "../../platform/tabs/open-tabs";
import { isDivider, linesOf, linksIn } from "../../settings/list-text";
import type { Deletion } from "../deletion";
import type { Tree } from "./listing";
import type { Draft } from "./protocol";

/** A draft has only its scope until its page opens, and again once its text has been applied. */
type StoredDraft = Draft | Pick<Draft, "id" | "scope">;

const entriesOf = (draft: StoredDraft): Tree => ("listing" in draft ? draft.listing.entries : []);

const MAX_DRAFTS = 5;

/** The most entries in one draft, and in all of them. Undo needs the rest of session storage. */
export const MAX_ENTRIES = 5000;

/** The latest first. */
const drafts = new Stored<readonly StoredDraft[]>({ area: "session", key: "drafts", empty: [] });

const MAX_APPLIED = 100;

/**
 * The listings whose text has been applied, at least in part, the latest first. They are kept apart
 * from the drafts, since a page can still apply a draft that is no longer stored.
 */
const applied = new Stored<readonly string[]>({
  area: "session",
  key: "applied-drafts",
  empty: [],
});

const listingKeyOf = ({ id, listedAt }: Draft): string => `${id} ${listedAt}`;

export async function wasApplied(draft: Draft): Promise<boolean> {
  return (await applied.read()).includes(listingKeyOf(draft));
}

export function setApplied(draft: Draft, isApplied: boolean): Promise<void> {
  const key = listingKeyOf(draft);
  return applied.update((all) =>
    isApplied ? [key, ...all].slice(0, MAX_APPLIED) : all.filter((one) => one !== key),
  );
}

export async function findDraft(id: string): Promise<StoredDraft | undefined> {
  return (await drafts.read()).find((draft) => draft.id === id);
}

/** Stores a draft, and drops the earliest drafts that no longer fit. */
export function storeDraft(draft: StoredDraft): Promise<void> {
  return drafts.update((all) => {
    let size = 0;
    return [draft, ...all.filter(({ id }) => id !== draft.id)].filter((one, n) => {
      size += entriesOf(one).length;
      return n < MAX_DRAFTS && size <= MAX_ENTRIES;
    });
  });
}

export async function saveText({
  id,
  listedAt,
  text,
}: Pick<Draft, "id" | "listedAt" | "text">): Promise<boolean> {
  const draft = await findDraft(id);
  // A second page with this draft may have listed it again. The text belongs to the earlier
  // listing.
  const isKept = draft !== undefined && "listing" in draft && draft.listedAt === listedAt;
  if (isKept) await storeDraft({ ...draft, text });
  return isKept;
}

function listedUrlsOf(draft: StoredDraft): string[] {
  return entriesOf(draft).flatMap(({ url }) => url ?? []);
}

/** The addresses that the user has added to a draft's text, even on a line that is not finished. */
function typedUrlsOf(draft: StoredDraft): string[] {
  const listed = new Set(listedUrlsOf(draft));
  return linesOf("text" in draft ? draft.text : "")
    .filter((line) => !isDivider(line))
    .flatMap((line) => {
      const urls = linksIn(line).map(({ url }) => url);
      return urls.length > 0 ? urls : line.split(/\s+|\]\(/);
    })
    .filter((url) => !listed.has(url))
    .flatMap(urlsIn);
}

function dropDrafts(isAffected: (draft: StoredDraft) => boolean): Promise<void> {
  return drafts.update((all) =>
    all.some(isAffected) ? all.filter((one) => !isAffected(one)) : all,
  );
}

/**
 * Drops each draft with a page that has left history, and is no longer open. A listed bookmark does
 * not count, since Forget leaves bookmarks.
 */
export async function forgetDrafts({ includes }: Deletion): Promise<void> {
  if ((await drafts.read()).length === 0) return;
  const open = new Set((await openTabs.get()).tabs.map(({ url }) => url));
  await dropDrafts((draft) =>
    [...(draft.scope.kind === "tabs" ? listedUrlsOf(draft) : []), ...typedUrlsOf(draft)].some(
      (url) => !open.has(url) && includes({ url, text: url }),
    ),
  );
}

/** Drops each draft as soon as one of its pages is hidden. Call this as the worker starts. */
export function followHiding(): void {
  const hasHiddenPage = (draft: StoredDraft): boolean =>
    [...listedUrlsOf(draft), ...typedUrlsOf(draft)].some(isHiddenPage);
  settings.watch(
    () => void dropDrafts(hasHiddenPage).catch(report("Could not update the drafts.")),
    new AbortController().signal,
  );
}
