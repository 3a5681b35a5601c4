/**
 * When each tab was last looked at. The browser's `lastAccessed` will not do: a preview changes it,
 * and focusing a window does not. Storage and the clock are passed in.
 */

import { type PageKey, pageKey } from "../../match/page-key";
import type { StoredMap } from "../stored-map";

export interface Use {
  readonly time: number;
  /** The key of the tab's URL. A private tab has none, and is never written to disk. */
  readonly page?: PageKey;
}

export interface TabUse extends Use {
  readonly tabId: number;
}

export interface RecentTab {
  readonly id: number;
  readonly url: string;
  readonly incognito: boolean;
  readonly lastAccessed?: number;
}

export interface RecencyEffects {
  /** The uses of the open tabs, by tab id. They end with the browser. */
  readonly open: StoredMap<TabUse>;
  /** The same uses by page, since tab ids do not survive a restart, and those of tabs that may return. */
  readonly saved: StoredMap<Use>;
  allTabs(): Promise<readonly RecentTab[]>;
  now(): number;
  /** Called when another tab has become the most recent. */
  changed(): void;
}

function pageOf({ url, incognito }: RecentTab): PageKey | undefined {
  return incognito ? undefined : pageKey(url);
}

function persistable(uses: readonly Use[]): Use[] {
  return uses.flatMap(({ time, page }) => (page === undefined ? [] : { time, page }));
}

export class RecencyOrder {
  constructor(private readonly effects: RecencyEffects) {}

  /** `tabs`, most recent first. Those never looked at come last, the newest of them first. */
  async sort<T extends RecentTab>(tabs: readonly T[]): Promise<{ tab: T; lastUsed?: number }[]> {
    await this.load();
    await this.claim(tabs);
    return tabs
      .map((tab) => ({ tab, lastUsed: this.useOf(tab.id)?.time }))
      .sort((a, b) => (b.lastUsed ?? 0) - (a.lastUsed ?? 0) || b.tab.id - a.tab.id);
  }

  /** Which of these URLs was on show last, as an index, even if its window has closed. -1 if none was. */
  async latestOf(urls: readonly string[]): Promise<number> {
    await this.load();
    const pages = urls.map(pageKey);
    const [latest] = [...this.effects.saved.now.values()]
      .filter(({ page = 0 }) => pages.includes(page))
      .sort((a, b) => b.time - a.time);
    return pages.indexOf(latest?.page ?? 0);
  }

  /** Makes `tab` the most recent. Resolves to a function that takes that back. */
  async touch(tab: RecentTab): Promise<() => Promise<void>> {
    await this.load();
    const claimed = this.claim([tab]);
    const before = this.useOf(tab.id);
    let time = this.effects.now();
    for (const use of this.effects.open.now.values()) time = Math.max(time, use.time + 1);
    await Promise.all([claimed, this.replace(before, { tabId: tab.id, time, page: pageOf(tab) })]);
    this.effects.changed();
    return () => this.change(tab.id, () => before);
  }

  navigated(tab: RecentTab): Promise<void> {
    return this.change(tab.id, (use) => ({ ...use, page: pageOf(tab) }));
  }

  replaced(oldId: number, newId: number): Promise<void> {
    return this.change(oldId, (use) => ({ ...use, tabId: newId }));
  }

  /** The tabs of a closing window stay saved, since the browser may be quitting. */
  async removed(tabId: number, isWindowClosing: boolean): Promise<void> {
    if (!isWindowClosing) return this.change(tabId, () => undefined);
    await this.load();
    const use = this.useOf(tabId);
    await this.effects.open.update([], use ? [use] : []);
  }

  /** Removes from storage all that is kept of closed tabs with these pages. */
  async forgetClosed(isDeleted: (page: PageKey) => boolean): Promise<void> {
    const { open, saved } = this.effects;
    await this.load();
    await saved.update(
      [],
      this.unclaimed().filter(({ page = 0 }) => isDeleted(page)),
    );
    await Promise.all([saved.compact(), open.compact()]);
  }

  private useOf(tabId: number): TabUse | undefined {
    return this.effects.open.now.get(String(tabId));
  }

  /** With nothing stored, as just after installing, the browser's own times are the best there are. */
  private async load(): Promise<void> {
    const { open, saved, allTabs } = this.effects;
    await Promise.all([open.load(), saved.load()]);
    if (open.now.size + saved.now.size > 0) return;
    const uses = (await allTabs())
      .filter(({ id }) => !this.useOf(id))
      .map((tab) => ({ tabId: tab.id, time: tab.lastAccessed ?? 0, page: pageOf(tab) }));
    await Promise.all([open.update(uses), saved.update(persistable(uses))]);
  }

  /** The saved uses that belong to no open tab. */
  private unclaimed(): Use[] {
    const { open, saved } = this.effects;
    const claimed = new Set(Array.from(open.now.values(), saved.keyOf));
    return [...saved.now].flatMap(([key, use]) => (claimed.has(key) ? [] : use));
  }

  /** Restored tabs arrive over many seconds, so each takes up its saved time when it is first seen. */
  private claim(tabs: readonly RecentTab[]): Promise<void> {
    const unknown = tabs.filter(({ id }) => !this.useOf(id));
    const free = unknown.length > 0 ? this.unclaimed().sort((a, b) => b.time - a.time) : [];
    const byPage = Map.groupBy(free, ({ page }) => page);
    return this.effects.open.update(
      (free.length > 0 ? unknown : []).flatMap((tab) => {
        const use = byPage.get(pageOf(tab))?.shift();
        return use ? { ...use, tabId: tab.id } : [];
      }),
    );
  }

  private async change(tabId: number, next: (use: TabUse) => TabUse | undefined): Promise<void> {
    await this.load();
    const use = this.useOf(tabId);
    if (use) await this.replace(use, next(use));
  }

  private async replace(before: TabUse | undefined, after: TabUse | undefined): Promise<void> {
    const [added, deleted] = [after, before].map((use) => (use ? [use] : []));
    await Promise.all([
      this.effects.open.update(added, deleted),
      this.effects.saved.update(persistable(added), persistable(deleted)),
    ]);
  }
}
