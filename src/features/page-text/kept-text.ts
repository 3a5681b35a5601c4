/** The kept text as the worker sees it. While nothing is kept, nothing here starts the engine. */

import * as v from "valibot";
import { reasonOf } from "../../completion/outcome";
import type { Awaitable } from "../../completion/source";
import { pageKey } from "../../match/page-key";
import { globsMatching } from "../../match/url-patterns";
import { createQueue } from "../../platform/async";
import { ChangeEmitter } from "../../platform/cached-query";
import { settings } from "../../platform/settings";
import { Stored, trusted } from "../../platform/stored";
import { MEGABYTE, type Usage } from "../../settings/api";
import type { Settings } from "../../settings/schema";
import { callEngine, deleteFiles } from "./client";
import type { Reading } from "./protocol";
import type { FoundPage, KeptPage } from "./store";
import type { TextQuery } from "./words";

const SUMMARY = v.object({
  pages: v.number(),
  bytes: v.number(),
  /** A hash of the patterns that no kept page matches. */
  patterns: v.optional(v.number()),
});

/** It is null while there is no database. */
const summary = new Stored<v.InferOutput<typeof SUMMARY> | null>({
  area: "local",
  key: "page-text",
  version: 1,
  schema: v.nullable(SUMMARY),
  empty: null,
});

/** Why the last page could not be kept. It is held in memory, since the reason may be a full disk. */
const lastProblem = new Stored<string | null>({
  area: "session",
  key: "page-text-problem",
  version: 1,
  schema: trusted(),
  empty: null,
});

const NOTHING: Usage = { pages: 0, bytes: 0 };

export function isExcluded(url: string, { exclusions, textExclusions }: Settings): boolean {
  return [exclusions, textExclusions].some((globs) => globsMatching(url, globs).length > 0);
}

function problemOf(error: unknown): string {
  const reason = reasonOf(error);
  return /FULL|IOERR|quota|space/i.test(reason)
    ? "The disk is full, so new pages are not being kept."
    : `A page could not be kept: ${reason}`;
}

class KeptText extends ChangeEmitter {
  private readonly enqueue = createQueue();

  async usage(): Promise<Usage> {
    const [known, problem] = await Promise.all([summary.read(), lastProblem.read()]);
    return { ...(known ?? NOTHING), problem: problem ?? undefined };
  }

  async search(query: TextQuery, limit: number, from: number): Promise<FoundPage[]> {
    return (await summary.read()) ? callEngine("search", query, limit, from) : [];
  }

  /** Has the engine bring its index up to date, and resolves to how many pages that still lacks. */
  async catchUp(): Promise<number> {
    return (await summary.read()) ? callEngine("catchUp") : 0;
  }

  /** The kept pages that are spellings of this one. */
  async spellingsOf(url: string): Promise<KeptPage[]> {
    return (await summary.read()) ? callEngine("list", [url]) : [];
  }

  /** `isWanted` is asked at the last moment, so that no page is kept just after it was deleted or hidden. */
  keep(page: KeptPage, reading: Reading, isWanted: () => Promise<boolean>): Promise<void> {
    return this.enqueue(async () => {
      if (!(await isWanted())) return;
      try {
        await summary.update((known) => known ?? NOTHING);
        const usage = await callEngine("keep", page, reading, settings.now.textLimit * MEGABYTE);
        await summary.update((known) => known && { ...known, ...usage });
        await lastProblem.set(null);
      } catch (error) {
        await lastProblem.set(problemOf(error));
      }
    });
  }

  async remove(urls: readonly string[]): Promise<void> {
    if (urls.length > 0) await this.change(() => callEngine("remove", urls));
  }

  /** Tests every page, or only those that `among` has a spelling of. */
  removeWhere(
    isDoomed: (page: KeptPage) => Awaitable<boolean>,
    among?: readonly string[],
  ): Promise<void> {
    return this.change(async () => {
      const pages = await callEngine("list", among);
      const verdicts = await Promise.all(pages.map(isDoomed));
      return callEngine(
        "remove",
        pages.filter((_, n) => verdicts[n]).map(({ url }) => url),
      );
    });
  }

  /** Removes the pages that the settings now exclude, or have no room for. */
  async applySettings(): Promise<void> {
    const [known, current] = await Promise.all([summary.read(), settings.read()]);
    if (!known) return;
    const patterns = [...current.exclusions, ...current.textExclusions].reduce(
      (hash, glob) => pageKey(`${hash} ${glob}`),
      0,
    );
    if (patterns !== (known.patterns ?? 0)) {
      await this.removeWhere(({ url }) => isExcluded(url, current));
      await summary.update((latest) => latest && { ...latest, patterns });
    }
    const limit = current.textLimit * MEGABYTE;
    if (known.bytes > limit) await this.change(() => callEngine("shrinkTo", limit));
  }

  deleteAll(): Promise<void> {
    return this.enqueue(async () => {
      await deleteFiles();
      await Promise.all([summary.set(null), lastProblem.set(null)]);
      this.emit();
    });
  }

  private change(work: () => Promise<Usage>): Promise<void> {
    return this.enqueue(async () => {
      const before = await summary.read();
      if (!before) return;
      const usage = await work();
      if (usage.pages === before.pages) return;
      await summary.update((known) => known && { ...known, ...usage });
      this.emit();
    });
  }
}

export const keptText = new KeptText();
