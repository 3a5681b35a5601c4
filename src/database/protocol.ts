/** The messages between the worker and the engine, which is the thread that runs SQLite. */

import type { RpcMessage } from "../platform/rpc";
import type {
  ArchivedPage,
  ArchiveListing,
  ArchiveRange,
  ArchiveSize,
  Counts,
  ImportId,
} from "./archive";
import type { ArchiveMatches, ArchiveQuery } from "./archive-search";
import type { FoundPage, KeptPage, PageWithText, Size } from "./text/store";
import type { TextQuery } from "./text/words";

/**
 * The name of the broadcast channel, of the lock that a running engine holds, and of its folder.
 */
export const ENGINE = "page-text";

/** A page's markup at one moment. */
export interface PageCapture {
  readonly markup: string;
  /** Whether the page was read before in this visit. */
  readonly isSameVisit?: boolean;
}

/** What a repair saved. */
export interface Repaired {
  readonly text: Size;
  readonly archive: ArchiveSize;
}

/** The calls that the engine answers. */
export interface EngineMethods extends TextMethods, ArchiveMethods {
  /** Rebuilds a damaged database from the rows that can still be read. */
  repair(): Promise<Repaired>;
}

/** See the methods of `Archive`. */
interface ArchiveMethods {
  addVisits(pages: readonly ArchivedPage[], importId?: ImportId): Promise<Counts>;
  removePages(urls: readonly string[]): Promise<Counts>;
  removeSite(site: string): Promise<Counts>;
  removeSpan(from: number, to: number, isOwn?: boolean): Promise<Counts>;
  removeVisits(pages: readonly Omit<ArchivedPage, "title">[]): Promise<Counts>;
  undoImport(importId: ImportId): Promise<Counts>;
  clearArchive(): Promise<void>;
  listArchive(range: ArchiveRange): Promise<ArchiveListing>;
  searchArchive(query: ArchiveQuery): Promise<ArchiveMatches>;
  archiveSize(): Promise<ArchiveSize>;
}

/** Each call that changes the page text resolves to the text's new size. */
interface TextMethods {
  /** Stores the readable text of a page's markup, and shrinks the text to `limit` bytes. */
  keep(page: KeptPage, reading: PageCapture, limit: number): Promise<Size>;
  /**
   * Indexes one batch of the pages that the index lacks, and resolves to the number still missing.
   */
  catchUp(): Promise<number>;
  put(pages: readonly PageWithText[]): Promise<Size>;
  remove(urls: readonly string[]): Promise<Size>;
  shrinkTo(limit: number): Promise<Size>;
  clearText(): Promise<Size>;
  list(among?: readonly string[]): Promise<KeptPage[]>;
  search(query: TextQuery, limit: number, from: number): Promise<FoundPage[]>;
  searchPartially(query: TextQuery, limit: number, listed: readonly string[]): Promise<FoundPage[]>;
}

export type EngineResult<Method extends keyof EngineMethods> = Awaited<
  ReturnType<EngineMethods[Method]>
>;

/** The engine sends `ready` when it starts, and in answer to `ping`. */
export type EngineMessage = RpcMessage | { readonly type: "ping" | "ready" | "quit" };

/** The `name` of the error that a call rejects with when the database is damaged. */
export const DAMAGE_ERROR = "DamageError";
