/**
 * The worker's access to the archive. While there is no archive, nothing here starts the database's
 * engine.
 */

import type {
  ArchivedPage,
  ArchiveListing,
  ArchiveRange,
  ArchiveSize,
  Counts,
  ImportId,
} from "../../database/archive";
import type { ArchiveMatches, ArchiveQuery } from "../../database/archive-search";
import { callDatabase, onRepair } from "../../database/calls";
import { DAY } from "../../match/weights";
import { createQueue } from "../../platform/async";
import { isOwnUrl } from "../../platform/browser";
import { ChangeEmitter } from "../../platform/cached-query";
import { isHiddenPage, settings } from "../../platform/settings";
import type { ArchiveUsage } from "./settings";
import { amendState, amendStatus, state, status, summary } from "./state";

/** How long an archive is withheld before it is deleted. */
export const WITHHELD_MS = 30 * DAY;

const NONE: Counts = { pages: 0, visits: 0 };
const EMPTY: ArchiveSize = { pages: 0, bytes: 0 };
const LISTED_AT_ONCE = 2000;

function isAdmitted({ url, visits }: ArchivedPage): boolean {
  return visits.length > 0 && !isOwnUrl(url) && !isHiddenPage(url);
}

class KeptHistory extends ChangeEmitter {
  private readonly enqueue = createQueue();
  private checking?: PromiseWithResolvers<void>;

  async exists(): Promise<boolean> {
    return (await summary.read()) !== null;
  }

  /** Whether there is an archive, or the user wants one. */
  async isInUse(): Promise<boolean> {
    return (await this.exists()) || (await settings.read()).keepHistory;
  }

  /**
   * Whether archived pages may be shown. After a start, this waits until deleted pages are removed.
   */
  async isSearchable(): Promise<boolean> {
    if (!(await this.exists())) return false;
    await this.checking?.promise;
    return !(await state.read()).withheld;
  }

  /** Holds searches back until `check` ends or calls `markChecked`. */
  searchableAfter(check: Promise<void>): Promise<void> {
    this.checking = Promise.withResolvers();
    return check.finally(() => this.markChecked());
  }

  markChecked(): void {
    this.checking?.resolve();
  }

  async size(): Promise<ArchiveSize> {
    return (await summary.read()) ?? EMPTY;
  }

  async usage(): Promise<ArchiveUsage> {
    const [size, { withheld, lost }, { progress, problem }] = await Promise.all([
      this.size(),
      state.read(),
      status.read(),
    ]);
    return {
      ...size,
      progress,
      problem,
      lost,
      deletedAt: withheld && withheld.since + WITHHELD_MS,
    };
  }

  async list(range: ArchiveRange): Promise<ArchiveListing> {
    return (await this.exists()) ? callDatabase("listArchive", range) : { pages: [] };
  }

  async search(query: ArchiveQuery): Promise<ArchiveMatches> {
    if (!(await this.isSearchable())) return { pages: [], isCut: false };
    return callDatabase("searchArchive", query);
  }

  async *batches(range: Omit<ArchiveRange, "after" | "limit">): AsyncGenerator<ArchivedPage[]> {
    let after: number | undefined;
    do {
      const { pages, cursor } = await this.list({ ...range, after, limit: LISTED_AT_ONCE });
      yield pages;
      after = cursor;
    } while (after !== undefined);
  }

  async urlsOn(site: string): Promise<string[]> {
    const urls: string[] = [];
    for await (const pages of this.batches({ site })) urls.push(...pages.map(({ url }) => url));
    return urls;
  }

  /** Adds pages other than hidden ones, whatever the setting, and resolves to what was new. */
  add(pages: readonly ArchivedPage[], importId?: ImportId): Promise<Counts> {
    return this.enqueue(async () => {
      if ((await state.read()).withheld)
        throw new Error("The archive is hidden. Keep or delete it under “Archive” first.");
      return this.write(pages, importId);
    });
  }

  /**
   * Adds what `read` finds in the browser's history, if the setting is on. No removal runs between
   * the reading and the writing, so a page that is deleted meanwhile does not come back.
   */
  async addOwn(read: () => Promise<readonly ArchivedPage[]>): Promise<void> {
    await this.enqueue(async () => (await settings.read()).keepHistory && this.write(await read()));
  }

  undoImport(importId: ImportId): Promise<Counts> {
    return this.removing(() => callDatabase("undoImport", importId));
  }

  async removePages(urls: readonly string[]): Promise<void> {
    if (urls.length > 0) await this.removing(() => callDatabase("removePages", urls));
  }

  async removeVisits(pages: readonly ArchivedPage[]): Promise<void> {
    if (pages.length > 0) await this.removing(() => callDatabase("removeVisits", pages));
  }

  async removeSite(site: string): Promise<void> {
    await this.removing(() => callDatabase("removeSite", site));
  }

  /** Removes the visits from `from` up to `to`. */
  async removeSpan(from: number, to: number): Promise<void> {
    await this.removing(() => callDatabase("removeSpan", from, to));
  }

  /** Empties the archive. */
  clear(): Promise<void> {
    return this.enqueue(async () => {
      if (await this.exists()) await callDatabase("clearArchive");
      await Promise.all([summary.set(null), amendStatus({ problem: undefined })]);
      await amendState({ withheld: undefined, latest: undefined });
      this.emit();
    });
  }

  /**
   * Deletes a span from the archive alone. The visits that history still has are not taken in
   * again.
   */
  async deleteSpan(from: number, to: number): Promise<void> {
    if (!(from < to)) throw new Error("The first day must not be after the last.");
    await this.shutOut(from, to);
    await this.removeSpan(from, to);
  }

  async deleteAll(): Promise<void> {
    await this.shutOut(0, Infinity);
    await this.clear();
  }

  /** Lets a withheld archive be searched again. */
  async release(): Promise<void> {
    await amendState({ withheld: undefined });
    this.emit();
  }

  async recordSize(size: ArchiveSize): Promise<void> {
    await summary.set(size.pages > 0 ? size : null);
    if (size.pages === 0) await amendState({ withheld: undefined });
    this.emit();
  }

  private async shutOut(from: number, to: number): Promise<void> {
    if (!(await settings.read()).keepHistory) return;
    const { deletedSpans } = await state.read();
    await amendState({ deletedSpans: [...deletedSpans, [from, Math.min(to, Date.now())]] });
  }

  private async write(pages: readonly ArchivedPage[], importId?: ImportId): Promise<Counts> {
    await settings.read();
    const admitted = pages.filter(isAdmitted);
    if (admitted.length === 0) return NONE;
    // The summary is stored first, so that deletions reach pages whose writer was stopped halfway.
    await summary.update((known) => known ?? EMPTY);
    const added = await callDatabase("addVisits", admitted, importId);
    await this.recordSize(await callDatabase("archiveSize"));
    return added;
  }

  private removing(work: () => Promise<Counts>): Promise<Counts> {
    return this.enqueue(async () => {
      if (!(await this.exists())) return NONE;
      const removed = await work();
      if (removed.visits > 0) await this.recordSize(await callDatabase("archiveSize"));
      return removed;
    });
  }
}

export const archive = new KeptHistory();

onRepair(async (result) => {
  const known = await summary.read();
  if (!known) return;
  if (result instanceof Error) return amendStatus({ problem: result.message });
  const lost = known.pages - result.archive.pages;
  if (lost > 0) await amendState({ lost: lost + ((await state.read()).lost ?? 0) });
  // The pages that history still has are taken in again.
  await amendStatus({ isCheckDue: true });
  await summary.set(result.archive);
});
