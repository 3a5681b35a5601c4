/**
 * Orders tabs by when the user last looked at them. The browser's `lastAccessed` cannot be used:
 * a preview changes it, and focusing a window does not. Storage and the clock are passed in.
 *
 * The order is one list of uses, which lasts for the browser's session. Tab ids do not survive a
 * restart, so each change is also copied to disk without ids. The next session starts from that
 * copy, and a restored tab claims the use that has its page.
 */

import { type PageKey, pageKey } from "../../match/page-key";
import type { Stored } from "../stored";

/** The last time that the user looked at one tab. */
export interface Use {
  readonly time: number;
  /** The key of the tab's URL. A private tab has none, and its use is not copied to disk. */
  readonly page?: PageKey;
  /**
   * Absent once the tab's window has closed or the browser has quit: the tab may yet be restored.
   */
  readonly tabId?: number;
}

export interface RecentTab {
  readonly id: number;
  readonly url: string;
  readonly incognito: boolean;
  readonly lastAccessed?: number;
}

export interface RecencyEffects {
  readonly uses: Pick<Stored<readonly Use[]>, "now" | "read" | "set">;
  readCopy(): Promise<readonly Use[]>;
  writeCopy(uses: readonly Use[]): Promise<void>;
  allTabs(): Promise<readonly RecentTab[]>;
  now(): number;
  /** Called when another tab has become the most recent. */
  changed(): void;
  /** Called with the error of a write that nobody waits for. */
  failed(error: unknown): void;
}

/** The most uses that are kept for tabs that are not open. */
const MAX_UNCLAIMED = 1000;

function pageOf({ url, incognito }: RecentTab): PageKey | undefined {
  return incognito ? undefined : pageKey(url);
}

function isUnclaimed({ tabId }: Use): boolean {
  return tabId === undefined;
}

function newestFirst(a: Use, b: Use): number {
  return b.time - a.time;
}

export class RecencyOrder {
  constructor(private readonly effects: RecencyEffects) {}

  /**
   * Sorts `tabs`, the most recently used first. Tabs that were never used come last, the newest
   * first.
   */
  async sort<T extends RecentTab>(tabs: readonly T[]): Promise<{ tab: T; lastUsed?: number }[]> {
    await this.load();
    this.claim(tabs);
    const times = new Map(this.uses.map(({ tabId, time }) => [tabId, time]));
    return tabs
      .map((tab) => ({ tab, lastUsed: times.get(tab.id) }))
      .sort((a, b) => (b.lastUsed ?? 0) - (a.lastUsed ?? 0) || b.tab.id - a.tab.id);
  }

  /** Returns the index of the URL that was used last, even in a window that has closed, or -1. */
  async latestOf(urls: readonly string[]): Promise<number> {
    await this.load();
    const pages = urls.map(pageKey);
    const [latest] = this.uses.filter(({ page = 0 }) => pages.includes(page)).sort(newestFirst);
    return pages.indexOf(latest?.page ?? 0);
  }

  /** Makes `tab` the most recent. Resolves to a function that undoes this. */
  async touch(tab: RecentTab): Promise<() => Promise<void>> {
    await this.load();
    this.claim([tab]);
    const before = this.uses.find(({ tabId }) => tabId === tab.id);
    const time = this.uses.reduce((most, use) => Math.max(most, use.time + 1), this.effects.now());
    const others = this.uses.filter((use) => use !== before);
    this.save([{ tabId: tab.id, time, page: pageOf(tab) }, ...others]).catch(this.effects.failed);
    this.effects.changed();
    return () => this.change(tab.id, () => before);
  }

  navigated(tab: RecentTab): Promise<void> {
    return this.change(tab.id, (use) => ({ ...use, page: pageOf(tab) }));
  }

  replaced(oldId: number, newId: number): Promise<void> {
    return this.change(oldId, (use) => ({ ...use, tabId: newId }));
  }

  /**
   * The tabs of a closing window leave their uses unclaimed, because the browser may be quitting.
   */
  async removed(tabId: number, isWindowClosing: boolean): Promise<void> {
    await this.change(tabId, ({ time, page }) =>
      isWindowClosing && page !== undefined ? { time, page } : undefined,
    );
    if (!isWindowClosing) await this.dropOldestUnclaimed();
  }

  /**
   * Removes the uses of closed tabs with these pages, and resolves once storage no longer has them.
   */
  async forgetClosed(isDeleted: (page: PageKey) => boolean): Promise<void> {
    await this.load();
    const kept = this.uses.filter((use) => !(isUnclaimed(use) && isDeleted(use.page ?? 0)));
    if (kept.length < this.uses.length) await this.save(kept);
  }

  private get uses(): readonly Use[] {
    return this.effects.uses.now;
  }

  /**
   * A session starts from the copy on disk or, as after installing, from the browser's own times.
   */
  private async load(): Promise<void> {
    const { uses, readCopy, allTabs, failed } = this.effects;
    if ((await uses.read()).length > 0) return;
    const copy = await readCopy();
    const tabs = copy.length > 0 ? [] : await allTabs();
    // Another call may have filled the list in the meantime.
    if (this.uses.length > 0) return;
    const useOf = (tab: RecentTab): Use => ({
      tabId: tab.id,
      time: tab.lastAccessed ?? 0,
      page: pageOf(tab),
    });
    (copy.length > 0 ? uses.set(copy) : this.save(tabs.map(useOf))).catch(failed);
  }

  /**
   * Gives each tab that has no use the newest unclaimed use of its page. Restored tabs arrive over
   * many seconds.
   */
  private claim(tabs: readonly RecentTab[]): void {
    const known = new Set(this.uses.map(({ tabId }) => tabId));
    const unknown = tabs.filter(({ id }) => !known.has(id));
    if (unknown.length === 0) return;
    const byPage = Map.groupBy(this.uses.filter(isUnclaimed).sort(newestFirst), ({ page }) => page);
    const claimed = new Map<Use, Use>();
    for (const tab of unknown) {
      const use = byPage.get(pageOf(tab))?.shift();
      if (use) claimed.set(use, { ...use, tabId: tab.id });
    }
    if (claimed.size > 0)
      this.save(this.uses.map((use) => claimed.get(use) ?? use)).catch(this.effects.failed);
  }

  /**
   * Limits the list's size. Open tabs first claim their uses, so any number of them keep their
   * order.
   */
  private async dropOldestUnclaimed(): Promise<void> {
    if (this.uses.filter(isUnclaimed).length <= MAX_UNCLAIMED) return;
    this.claim(await this.effects.allTabs());
    const oldest = new Set(this.uses.filter(isUnclaimed).sort(newestFirst).slice(MAX_UNCLAIMED));
    this.save(this.uses.filter((use) => !oldest.has(use))).catch(this.effects.failed);
  }

  /** Replaces a tab's use, if it has one. `next` returns undefined to remove the use. */
  private async change(tabId: number, next: (use: Use) => Use | undefined): Promise<void> {
    await this.load();
    const index = this.uses.findIndex((use) => use.tabId === tabId);
    if (index < 0) return;
    const use = next(this.uses[index]);
    this.save(this.uses.toSpliced(index, 1, ...(use ? [use] : []))).catch(this.effects.failed);
  }

  /**
   * Changes the list at once, and resolves when it is stored. Most callers do not wait, so that a
   * shortcut never waits for the disk and a burst of changes shares one write.
   */
  private async save(next: readonly Use[]): Promise<void> {
    const [before, after] = [this.uses, next].map((uses) =>
      uses.filter(({ page }) => page !== undefined),
    );
    const isCopyCurrent =
      before.length === after.length &&
      before.every(({ time, page }, n) => time === after[n].time && page === after[n].page);
    await Promise.all([
      this.effects.uses.set(next),
      isCopyCurrent || this.effects.writeCopy(after.map(({ time, page }) => ({ time, page }))),
    ]);
  }
}
