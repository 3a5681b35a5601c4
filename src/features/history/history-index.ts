/**
 * The searchable index of the browser's whole history. It loads on first use, from the cache if
 * possible, and then follows new visits and deletions.
 */

import type { SourceResult } from "../../completion/source";
import type { VisitedItem } from "../../match/history/history-tables";
import { PageIndex, SEGMENT_ROWS } from "../../match/history/page-index";
import { type PageKey, pageKey } from "../../match/page-key";
import type { Visited } from "../../match/pages/columns";
import { DAY } from "../../match/weights";
import { inSlices } from "../../match/work";
import { createQueue, withTimeout } from "../../platform/async";
import { ChangeEmitter } from "../../platform/cached-query";
import { report } from "../../platform/problems";
import { clearCache, invalidateCache, loadCache, lowerWatermark, saveCache } from "./cache";
import { allVisited, visitedSince, visitTimesOf } from "./reader";

/** The most pages outside a segment. Searches scan them, and every new worker reads them again. */
const MAX_PENDING = 400;
/** The watermark stays this far behind the clock, since a page's title arrives after its visit. */
const TITLE_DELAY = 60_000;

/** The segments are rewritten without their expired pages once they hold more of them than this. */
const MAX_EXPIRED = 1000;

/**
 * How far back `recheckLastVisits` looks. It also runs after routine expiry, so it must stay cheap.
 */
const RECHECKED_SPAN = DAY;

const CACHE_WAIT_MS = 1000;
/**
 * The comparison reads this many pages at once, so that a prompt's calls never wait long behind it.
 */
const COMPARED_AT_ONCE = 2000;

class HistoryIndex extends ChangeEmitter {
  /** Whether the index came from the cache, and has not been compared with the history since. */
  isFromCache = false;
  private index = new PageIndex();
  private phase: "unloaded" | "loading" | "reading" | "ready" = "unloaded";
  private loaded: Promise<void> = Promise.resolve();
  private failure?: unknown;
  /** Every visit before this time is in the index's segments. */
  private watermark = 0;
  /** Whether the browser has visits or titles that the index has not read yet. */
  private behind = false;
  private catchingUp?: Promise<void>;
  /** Deleted URLs, which a read that is under way must not add back. */
  private readonly deleted = new Set<string>();
  /** The keys of expired pages that are hidden, but still in the segments. */
  private expired: readonly PageKey[] = [];
  /** Changes when all of history is thrown away, so that older work stops. */
  private generation = 0;
  /** Serializes all work that builds segments or touches the cache. */
  private readonly enqueue = createQueue();

  get isReady(): boolean {
    return this.phase === "ready";
  }

  /**
   * Returns the tables, without new visits if `frozen` resolves to true. Loading starts at once.
   */
  async result(frozen?: Promise<boolean>): Promise<SourceResult<VisitedItem>> {
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure;
    // An empty result before the cache has loaded would only be merged and searched in vain.
    await this.loadCached();
    if (!(await frozen) && this.phase === "ready") await this.catchUp();
    const isLoading = this.phase !== "ready";
    const { tables, sites } = await inSlices(this.index.tables(Date.now()));
    const note =
      this.phase === "reading"
        ? `reading, ${this.index.size.toLocaleString("en")} pages so far`
        : undefined;
    return { tables, sites, loading: isLoading, note };
  }

  /** Loads the index. Resolves once loading has finished or failed. */
  load(): Promise<void> {
    if (this.phase !== "unloaded") return this.loaded;
    this.phase = "loading";
    const { generation } = this;
    this.loaded = this.enqueue(() => this.fill(generation)).catch((error: unknown) => {
      if (generation !== this.generation) return;
      this.phase = "unloaded";
      this.failure = this.watched ? error : undefined;
      this.emit();
    });
    return this.loaded;
  }

  /**
   * Starts loading. Waits for the cache or the first batch of pages, but not for the whole history.
   */
  async loadCached(): Promise<void> {
    void this.load();
    if (this.phase === "loading") await withTimeout(this.nextChange(), CACHE_WAIT_MS);
  }

  /** Looks a page up in what is already loaded. */
  peek(key: PageKey): Visited | undefined {
    return this.index.get(key);
  }

  /** Resolves to a look-up in the loaded index, or to undefined if the index is incomplete. */
  async loadLookup(): Promise<((key: PageKey) => Visited | undefined) | undefined> {
    await this.load();
    if (this.phase !== "ready") return undefined;
    await this.catchUp();
    return (key) => this.peek(key);
  }

  /** Notes that a page was visited or got its title. The change is read when next needed. */
  async visited(time?: number): Promise<void> {
    this.behind = true;
    if (time !== undefined) this.watermark = Math.min(this.watermark, time - 1);
    if (this.phase === "ready") this.emit();
    if (time !== undefined) await lowerWatermark(time - 1);
  }

  /** Hides pages that were just deleted, without waiting for the browser's event. */
  hide(urls: readonly string[]): void {
    for (const url of urls) {
      this.deleted.add(url);
      this.index.remove(url);
    }
    this.emit();
  }

  /**
   * Hides pages that the browser has expired. That happens every few minutes, so the cache gets
   * only a tombstone for each page, and the segments are rewritten after the next start, or once
   * many tombstones have gathered.
   */
  async expire(urls: readonly string[]): Promise<void> {
    if (urls.length === 0) return;
    await this.load();
    await this.enqueue(async () => {
      if (this.phase !== "ready") return;
      const keys = urls.map(pageKey);
      for (const key of keys) this.index.drop(key, "expired");
      this.expired = [...this.expired, ...keys];
      this.emit();
      if (this.expired.length > MAX_EXPIRED) this.deleteExpired();
      await this.save(this.index);
    });
  }

  /** Hides the pages at once. Resolves when no segment, in memory or on disk, holds them. */
  async remove(urls: readonly string[]): Promise<void> {
    this.hide(urls);
    await this.load();
    await this.enqueue(async () => {
      const { index } = this;
      if (this.phase !== "ready") return clearCache();
      // The user may have meant expired pages too, as when forgetting a site.
      this.deleteExpired();
      if (!index.holdsDeleted) return;
      await invalidateCache();
      await inSlices(index.purge());
      await this.save(index);
    });
  }

  /**
   * Corrects the recently visited pages whose last visit has been deleted, but that have earlier
   * ones. Chromium's event for a deletion does not name such pages.
   */
  async recheckLastVisits(): Promise<void> {
    await this.load();
    await this.enqueue(async () => {
      const { index } = this;
      if (this.phase !== "ready") return;
      const since = Date.now() - RECHECKED_SPAN;
      const indexed = index.visitedSince(since);
      if (indexed.length === 0) return;
      const actual = new Map((await visitedSince(since)).map((one) => [one.url, one.lastVisit]));
      let hasChanged = false;
      for (const page of indexed) {
        if ((actual.get(page.url) ?? 0) >= page.lastVisit) continue;
        const times = await visitTimesOf(page.url);
        const lastVisit = times.reduce((a, b) => Math.max(a, b), 0);
        // The page may have been deleted, or visited again, while the browser was being asked.
        const isCurrent = index.get(pageKey(page.url))?.lastVisit === page.lastVisit;
        if (!isCurrent || lastVisit === 0 || lastVisit >= page.lastVisit) continue;
        hasChanged = index.put({ ...page, lastVisit, visits: times.length }) || hasChanged;
      }
      if (!hasChanged) return;
      this.emit();
      await inSlices(index.seal());
      await this.save(index);
    });
  }

  /**
   * Brings a cached index in line with the history, in memory and on disk, and purges its expired
   * pages. `pause` is awaited between batches.
   */
  async compare(pause: () => Promise<void>): Promise<void> {
    await this.load();
    const { index } = this;
    if (!this.isFromCache) return;
    const comparison = index.compare(Date.now());
    let hasOldChanges = false;
    for await (const batch of allVisited(COMPARED_AT_ONCE)) {
      // This loop never yields, so no deletion can come between reading a batch and applying it.
      for (const page of batch)
        if (comparison.update(page) && page.lastVisit < this.watermark) hasOldChanges = true;
      await pause();
      if (index !== this.index) return;
    }
    const removed = await inSlices(comparison.finish());
    this.isFromCache = false;
    if (hasOldChanges || removed > 0) this.emit();
    await this.enqueue(async () => {
      this.deleteExpired();
      if (hasOldChanges) await inSlices(index.seal());
      if (hasOldChanges || index.holdsDeleted) await this.save(index);
    });
  }

  /** Discards the index and its cache, and reads the history again. */
  async reset(): Promise<void> {
    await Promise.all([this.discard(), this.load()]);
  }

  /** Discards the index and its cache. They are rebuilt when next needed. */
  async discard(): Promise<void> {
    this.generation++;
    this.index = new PageIndex();
    this.expired = [];
    this.phase = "unloaded";
    this.isFromCache = false;
    const cleared = this.enqueue(clearCache);
    this.emit();
    await Promise.all([invalidateCache(), cleared]);
  }

  /** Has the next save purge the expired pages from the segments, except those visited again. */
  private deleteExpired(): void {
    for (const key of this.expired) if (!this.index.get(key)) this.index.drop(key, "deleted");
    this.expired = [];
  }

  private nextChange(): Promise<void> {
    const once = new AbortController();
    return new Promise<void>((resolve) => this.watch(resolve, once.signal)).then(() =>
      once.abort(),
    );
  }

  private async fill(generation: number): Promise<void> {
    const throwIfDiscarded = (): void => {
      if (generation !== this.generation) throw new Error("The history was cleared");
    };
    const cached = await loadCache().catch(report("Could not read the history cache."));
    throwIfDiscarded();
    this.isFromCache = Boolean(cached);
    if (cached) {
      this.index = new PageIndex(cached.segments);
      this.watermark = cached.watermark;
      this.expired = cached.expired;
      for (const key of cached.expired) this.index.drop(key, "expired");
      for (const url of this.deleted) this.index.remove(url);
    } else await this.readAll(throwIfDiscarded);
    this.behind = true;
    await this.catchUp();
    throwIfDiscarded();
    this.phase = "ready";
    this.emit();
    if (!cached) await this.save(this.index);
  }

  private async readAll(throwIfDiscarded: () => void): Promise<void> {
    const index = new PageIndex();
    this.index = index;
    this.phase = "reading";
    this.watermark = Date.now() - TITLE_DELAY;
    await clearCache().catch(report("Could not clear the history cache."));
    const put = index.filler();
    for await (const batch of allVisited()) {
      throwIfDiscarded();
      await inSlices(
        index.putAll(batch, (url) => !this.deleted.has(url), put),
        throwIfDiscarded,
      );
      if (index.pendingCount >= SEGMENT_ROWS) await inSlices(index.sealFull(), throwIfDiscarded);
      this.emit();
    }
    await inSlices(index.seal(), throwIfDiscarded);
  }

  private catchUp(): Promise<void> {
    if (!this.behind) return this.catchingUp ?? Promise.resolve();
    this.behind = false;
    this.catchingUp = Promise.allSettled([this.catchingUp]).then(() => this.readRecent());
    return this.catchingUp;
  }

  private async readRecent(): Promise<void> {
    const { index } = this;
    const started = Date.now();
    this.deleted.clear();
    const recent = await visitedSince(this.watermark).catch((error: unknown) => {
      this.behind = true;
      throw error;
    });
    await inSlices(index.putAll(recent, (url) => !this.deleted.has(url)));
    if (recent.length < MAX_PENDING || index.pendingCount === 0) return;
    this.enqueue(async () => {
      if (index !== this.index || index.pendingCount === 0) return;
      await inSlices(index.seal());
      if (!this.behind) this.watermark = Math.max(this.watermark, started - TITLE_DELAY);
      await this.save(index);
    }).catch(report("Could not index the history."));
  }

  /** Writes the cache. Failure is harmless: the next worker reads the history instead. */
  private async save(index: PageIndex): Promise<void> {
    if (index !== this.index) return;
    await inSlices(index.purge());
    // A tombstone must not hide a page that has been visited again.
    this.expired = this.expired.filter((key) => !index.get(key));
    await saveCache({
      segments: index.segments,
      watermark: this.watermark,
      expired: this.expired,
    }).catch(report("Could not cache the history."));
  }
}

export const historyIndex = new HistoryIndex();
