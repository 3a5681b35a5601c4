/**
 * The worker's access to the stored page text. While no text is stored, nothing here starts the
 * database's engine.
 */

import { reasonOf } from "../../completion/outcome";
import type { Awaitable } from "../../completion/source";
import { callDatabase, deleteAllText, isDiskFull, onRepair } from "../../database/calls";
import type { PageCapture } from "../../database/protocol";
import type { FoundPage, KeptPage, Size } from "../../database/text/store";
import type { TextQuery } from "../../database/text/words";
import { pageKey } from "../../match/page-key";
import { globsMatching } from "../../match/url-patterns";
import { createQueue } from "../../platform/async";
import { ChangeEmitter } from "../../platform/cached-query";
import { settings } from "../../platform/settings";
import { MEGABYTE } from "../../settings/api";
import type { Settings } from "../../settings/schema";
import type { TextUsage } from "./settings";
import { amendSummary, problems, setProblem, summary } from "./summary";

const NOTHING: Size = { pages: 0, bytes: 0 };

function patternsOf({ exclusions, textExclusions }: Settings): string[] {
  return [...exclusions, ...textExclusions];
}

export function isExcluded(url: string, { exclusions, textExclusions }: Settings): boolean {
  return [exclusions, textExclusions].some((globs) => globsMatching(url, globs).length > 0);
}

/**
 * In release 0.3.0 a lower `textLimit` could arrive by sync and wait unapplied. It must delete
 * nothing.
 */
async function migrateLimit(): Promise<void> {
  const limit = (await summary.read())?.limit;
  if (limit === undefined) return;
  await settings.change(({ textLimit }) => ({ textLimit: Math.max(textLimit, limit) }));
  await amendSummary({ limit: undefined });
}

async function limitInBytes(): Promise<number> {
  await migrateLimit();
  return (await settings.read()).textLimit * MEGABYTE;
}

onRepair(async (result) => {
  if (result instanceof Error) return setProblem("repair", result.message);
  const { pages = 0, lost = 0 } = (await summary.read()) ?? {};
  await setProblem("repair", undefined);
  await amendSummary({
    ...result.text,
    ...(pages > 0 && { lost: lost + Math.max(0, pages - result.text.pages) }),
  });
});

async function countExcluded(): Promise<void> {
  const current = await settings.read();
  const pages = patternsOf(current).length > 0 ? await callDatabase("list") : [];
  await amendSummary({ excluded: pages.filter(({ url }) => isExcluded(url, current)).length });
}

class KeptText extends ChangeEmitter {
  private readonly enqueue = createQueue();

  async usage(): Promise<TextUsage> {
    const [known, failed] = await Promise.all([summary.read(), problems.read()]);
    const problem = failed.repair ?? failed.remove ?? failed.keep;
    return { ...(known ?? NOTHING), problem };
  }

  async search(query: TextQuery, limit: number, from: number): Promise<FoundPage[]> {
    return (await summary.read()) ? callDatabase("search", query, limit, from) : [];
  }

  async searchPartially(
    query: TextQuery,
    limit: number,
    listed: readonly string[],
  ): Promise<FoundPage[]> {
    return (await summary.read()) ? callDatabase("searchPartially", query, limit, listed) : [];
  }

  /**
   * Has the database's engine bring its index up to date, and resolves to the number of pages left
   * to index.
   */
  async catchUp(): Promise<number> {
    return (await summary.read()) ? callDatabase("catchUp") : 0;
  }

  /** The stored pages whose URLs are spellings of `url`. */
  async spellingsOf(url: string): Promise<KeptPage[]> {
    return (await summary.read()) ? callDatabase("list", [url]) : [];
  }

  /**
   * Stores a page's text. `isWanted` is called just before the write, so that a page that was
   * deleted or hidden while the write was queued is not stored.
   */
  keep(page: KeptPage, reading: PageCapture, isWanted: () => Promise<boolean>): Promise<void> {
    return this.enqueue(async () => {
      if (!(await isWanted())) return;
      try {
        await summary.update((known) => known ?? NOTHING);
        await this.recordSize(await callDatabase("keep", page, reading, await limitInBytes()));
        await setProblem("keep", undefined);
      } catch (error) {
        await setProblem(
          "keep",
          isDiskFull(error)
            ? "The disk is full, so new pages are not being kept."
            : `A page could not be kept: ${reasonOf(error)}`,
        );
      }
    });
  }

  async remove(urls: readonly string[]): Promise<void> {
    if (urls.length > 0) await this.removing(() => callDatabase("remove", urls));
  }

  /**
   * Removes the pages that pass the test. With `among`, only spellings of those URLs are tested.
   */
  removeWhere(
    shouldRemove: (page: KeptPage) => Awaitable<boolean>,
    among?: readonly string[],
  ): Promise<void> {
    return this.removing(async () => {
      const pages = await callDatabase("list", among);
      const verdicts = await Promise.all(pages.map(shouldRemove));
      return callDatabase(
        "remove",
        pages.filter((_, n) => verdicts[n]).map(({ url }) => url),
      );
    });
  }

  /**
   * Deletes the oldest text that is over the limit, and counts the stored pages that the patterns
   * now exclude. Those pages are only counted, since a hidden site may come from another device.
   */
  async followSettings(): Promise<void> {
    await this.enqueue(async () => {
      const [known, current] = await Promise.all([summary.read(), settings.read()]);
      const patterns = patternsOf(current).reduce((hash, glob) => pageKey(`${hash} ${glob}`), 0);
      if (!known || patterns === (known.patterns ?? 0)) return;
      await countExcluded();
      await amendSummary({ patterns });
    });
    const limit = await limitInBytes();
    if ((summary.now?.bytes ?? 0) > limit)
      await this.removing(() => callDatabase("shrinkTo", limit));
  }

  /** Throws if importing a file with this limit, in megabytes, would delete text. */
  async checkImportedLimit(limit: number): Promise<void> {
    const [{ bytes }, { textLimit }] = await Promise.all([this.usage(), settings.read()]);
    if (limit >= textLimit || bytes <= limit * MEGABYTE) return;
    throw new Error(
      `A “textLimit” of ${limit} would delete some of this device’s ${Math.ceil(bytes / MEGABYTE)} MB of page text. Lower the limit under “Page text” first, or raise it in the file.`,
    );
  }

  removeMatching(patterns: readonly string[]): Promise<void> {
    return this.removeWhere(({ url }) => globsMatching(url, patterns).length > 0);
  }

  deleteAll(): Promise<void> {
    return this.enqueue(async () => {
      if (!(await deleteAllText()) && (await summary.read())?.pages)
        throw new Error(
          "Page text cannot be deleted while the browser is set never to remember history.",
        );
      await Promise.all([summary.set(null), problems.set({})]);
      this.emit();
    });
  }

  /** Records the store's new size. If pages were removed, the excluded pages are counted again. */
  private async recordSize(size: Size): Promise<void> {
    const { pages = 0, excluded } = summary.now ?? {};
    await amendSummary(size);
    if (excluded && size.pages < pages) await countExcluded();
  }

  private removing(work: () => Promise<Size>): Promise<void> {
    return this.enqueue(async () => {
      const before = await summary.read();
      if (!before) return;
      const size = await work().catch(async (error: unknown) => {
        await setProblem("remove", `Some page text could not be deleted: ${reasonOf(error)}`);
        throw error;
      });
      if (size.pages === before.pages) return;
      await Promise.all([this.recordSize(size), setProblem("remove", undefined)]);
      this.emit();
    });
  }
}

export const keptText = new KeptText();
