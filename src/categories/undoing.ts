import type { Context } from "../completion/context";
import { type Outcome, refuse, stay } from "../completion/outcome";
import { BOOKMARKS, TABS } from "../completion/wording";
import { browser } from "../platform/browser";
import { opposite, withHidings } from "../settings/hiding";
import { allBookmarks } from "../stores/bookmarks";
import { Reopening } from "../stores/reopening";
import { settings } from "../stores/settings";
import { stage } from "../stores/stage";
import { openTabs } from "../stores/tabs";
import { type DeletedBookmark, losses } from "../stores/undo";
import { attemptEach, outcomeOf } from "./batch";

/** Where its folder has shrunk it goes at the end, and where that is gone, to the browser's default one. */
function recreate({ parentId, index, title, url }: DeletedBookmark): Promise<unknown> {
  return browser.bookmarks
    .create({ title, url, parentId, index })
    .catch(() => browser.bookmarks.create({ title, url, parentId }))
    .catch(() => browser.bookmarks.create({ title, url }));
}

/** Filled from the lowest place up, every place is right again. */
function inOrder<T extends { readonly index: number }>(items: readonly T[]): T[] {
  return items.toSorted((a, b) => a.index - b.index);
}

export async function undo({ surface }: Context): Promise<Outcome> {
  const loss = await losses.latest();
  if (!loss) return refuse("There is nothing to undo.");
  if (loss.kind === "hidings") {
    await settings.change((current) => withHidings(current, loss.items.map(opposite)));
    await losses.amend({ ...loss, items: [] });
    return stay("What is hidden is as it was.");
  }
  if (loss.kind === "bookmarks") {
    const batch = await attemptEach(inOrder(loss.items), recreate);
    await losses.amend({ ...loss, items: [] });
    allBookmarks.invalidate();
    return outcomeOf(batch, { verb: "Restored", noun: BOOKMARKS });
  }
  // The browser's own restoring activates the tab, and the toolbar popup would close.
  const reopening = new Reopening(
    surface === "toolbar" ? [] : await browser.sessions.getRecentlyClosed(),
  );
  const batch = await stage.keepingFocus(() =>
    attemptEach(inOrder(loss.items), (tab) => reopening.reopen(tab)),
  );
  await losses.amend({ ...loss, items: [] });
  openTabs.invalidate();
  return outcomeOf(batch, { verb: "Reopened", noun: TABS });
}
