/**
 * Finds the deletions that the extension missed while it or the browser was off.
 *
 * After a start, the cached index is searched at once, although it may hold deleted pages. Until
 * the audit has compared the index with the whole history, the browser is asked about each page
 * before the page is shown. The comparison pauses while the user is typing in a prompt.
 */

import type { Awaitable } from "../../completion/source";
import { pageKey } from "../../match/page-key";
import { sleep, withTimeout } from "../../platform/async";
import { browser } from "../../platform/browser";
import { report } from "../../platform/problems";
import { Stored } from "../../platform/stored";
import { allBookmarks } from "../bookmarks";
import type { Registry } from "../registry";
import { describeCache, loadCache } from "./cache";
import { clearingBefore, expiryHorizon, unnamedDeletion } from "./deletions";
import { historyIndex } from "./history-index";
import { hasVisitBefore } from "./reader";

const ALARM = "audit-history";
/** If no prompt is used, the comparison waits until the browser has long finished starting. */
const ALARM_MINUTES = 1.5;
/** A prompt counts as idle this long after it last showed rows. */
const IDLE_MS = 1500;
/** For more URLs than this, comparing the whole history is quicker than asking about each. */
const MAX_ASKED = 2000;
/** Once this many shown pages have turned out to be deleted, the whole history is read again. */
const MAX_DELETED = 100;
/**
 * A history of fewer rows is read afresh at start. That takes a tenth of a second, and finds
 * imported pages too.
 */
const FEW_ROWS = 2000;
const TIMEOUT_MS = 10_000;

/**
 * Whether the audit has run. It is reset on exit, and when the extension is disabled or updated.
 */
const audited = new Stored<boolean>({ area: "session", key: "history-audited", empty: false });

/**
 * Whether the cache has a visit from before its watermark that is too recent to have expired. If
 * so, and the browser has no visit at all from before the watermark, the user has cleared the
 * history.
 */
async function cachesUnexpiredVisit(): Promise<boolean> {
  const [cache, horizon] = await Promise.all([loadCache(), expiryHorizon()]);
  const isUnexpired = (time: number): boolean => time >= horizon && time < (cache?.watermark ?? 0);
  return cache?.segments.some(({ lastVisits }) => lastVisits.some(isUnexpired)) ?? false;
}

export class HistoryAudit {
  private running?: Promise<void>;
  private usedAt = -Infinity;
  private isUrgent = false;
  private deletedCount = 0;
  private readonly asked = new Map<string, "answered" | Promise<void>>();

  constructor(private readonly registry: Registry) {}

  /** Plans the audit. Call it as the worker starts, so that the alarm can wake the worker. */
  start(): void {
    browser.alarms?.onAlarm.addListener(({ name }) => name === ALARM && void this.run());
    this.plan().catch(report("Could not read the history."));
  }

  /**
   * Runs `updateIndex`, and then has every feature check its data on disk for pages that have left
   * history. Resolves to false if the history could not be read.
   */
  async forgetUnnamed(updateIndex: () => Promise<unknown>): Promise<boolean> {
    const before = Date.now();
    await updateIndex();
    const find = await historyIndex.loadLookup();
    if (!find) return false;
    const [bookmarks, tabs] = await Promise.all([allBookmarks.get(), browser.tabs.query({})]);
    const knownUrls = [...bookmarks.urls, ...tabs.flatMap(({ url }) => url ?? [])];
    await this.registry.forget(unnamedDeletion(before, (page) => Boolean(find(page)), knownUrls));
    return true;
  }

  /** Which of the URLs that are about to be shown have left history. */
  findDeleted(urls: readonly string[]): Awaitable<readonly string[]> {
    if (!audited.now) {
      this.usedAt = performance.now();
      void this.run();
    }
    const isAbsent = (url: string): boolean => !historyIndex.peek(pageKey(url));
    const deleted = (): string[] => urls.filter(isAbsent);
    if (audited.now || !historyIndex.isFromCache) return deleted();
    const unknown = urls.filter((url) => this.asked.get(url) !== "answered" && !isAbsent(url));
    if (unknown.length === 0) return deleted();
    if (unknown.length <= MAX_ASKED)
      return Promise.all(unknown.map((url) => this.ask(url))).then(deleted);
    this.isUrgent = true;
    return this.run().then(() => (historyIndex.isFromCache ? urls : deleted()));
  }

  /**
   * Audits at once if there is no cache, or the history is short or was cleared. Else sets the
   * alarm.
   */
  private async plan(): Promise<void> {
    if (await audited.read()) return;
    const cache = await describeCache();
    if (!cache) return this.run();
    const hasOldVisits = await hasVisitBefore(cache.watermark);
    if (!hasOldVisits && (await cachesUnexpiredVisit()))
      await this.registry.forget(clearingBefore(Date.now()));
    if (cache.rows < FEW_ROWS || !hasOldVisits) {
      await historyIndex.reset();
      return this.run();
    }
    if (await browser.alarms?.get(ALARM)) return;
    // The alarm repeats, in case the worker is stopped before the audit ends.
    await browser.alarms?.create(ALARM, { periodInMinutes: ALARM_MINUTES });
  }

  private run(): Promise<void> {
    this.running ??= this.audit().catch(report("Could not check the history."));
    return this.running;
  }

  private async audit(): Promise<void> {
    if (!(await audited.read())) {
      await this.untilIdle();
      const compare = (): Promise<void> => historyIndex.compare(() => this.untilIdle());
      if (!(await this.forgetUnnamed(compare))) return;
      await audited.set(true);
    }
    await browser.alarms?.clear(ALARM);
  }

  private async untilIdle(): Promise<void> {
    while (!this.isUrgent && performance.now() < this.usedAt + IDLE_MS) await sleep(IDLE_MS / 10);
  }

  /**
   * Asks the browser about a page, and hides the page if it has no visits or the browser does not
   * answer. The comparison restores a page that was hidden by mistake.
   */
  private async ask(url: string): Promise<void> {
    const note = (visits: readonly unknown[] = []): void => {
      this.asked.set(url, "answered");
      if (visits.length > 0) return;
      historyIndex.hide([url]);
      if (++this.deletedCount === MAX_DELETED)
        this.forgetUnnamed(() => historyIndex.reset()).catch(report("Could not read the history."));
    };
    if (!this.asked.has(url))
      this.asked.set(
        url,
        withTimeout(browser.history.getVisits({ url }), TIMEOUT_MS)
          .catch(report("Could not check the history."))
          .then(note),
      );
    await this.asked.get(url);
  }
}
