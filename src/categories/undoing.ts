import type { Context } from "../completion/context";
import { type Outcome, refuse, stay } from "../completion/outcome";
import { BOOKMARKS, TABS } from "../completion/wording";
import { browser } from "../platform/browser";
import { gone } from "../platform/problems";
import { allBookmarks } from "../stores/bookmarks";
import { Reopening } from "../stores/reopening";
import { settings } from "../stores/settings";
import { stage } from "../stores/stage";
import { openTabs } from "../stores/tabs";
import { type DeletedBookmark, losses } from "../stores/undo";
import { attemptEach, outcomeOf } from "./batch";

/** Where its folder is gone too, it goes to the browser's default one. */
async function recreate({ parentId = "", index, title, url }: DeletedBookmark): Promise<void> {
  const siblings = await browser.bookmarks.getChildren(parentId).catch(gone);
  await browser.bookmarks.create({
    title,
    url,
    ...(siblings && { parentId, index: Math.min(index, siblings.length) }),
  });
}

/** Filled from the lowest place up, every place is right again. */
function inOrder<T extends { readonly index: number }>(items: readonly T[]): T[] {
  return items.toSorted((a, b) => a.index - b.index);
}

export async function undo({ surface }: Context): Promise<Outcome> {
  const loss = await losses.latest();
  if (!loss) return refuse("There is nothing to undo.");
  if (loss.kind === "settings") {
    await settings.change(() => loss.items[0]);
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
