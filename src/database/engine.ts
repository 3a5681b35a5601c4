/**
 * The engine: a dedicated worker that runs SQLite on the extension's private file system. Only a
 * dedicated worker has the synchronous file access that SQLite needs.
 */

import { debounce } from "es-toolkit";
import { reasonOf } from "../completion/outcome";
import { createRpc } from "../platform/rpc";
import { searchArchive } from "./archive-search";
import { isDamage } from "./damage";
import { DatabaseFiles } from "./database-files";
import { DAMAGE_ERROR, ENGINE, type EngineMessage, type EngineMethods } from "./protocol";
import { openPool } from "./sqlite";
import { readableText } from "./text/readable";
import type { Size, TextStore } from "./text/store";

const IDLE_TIMEOUT_MS = 60_000;

const { promise: hasQuit, resolve: quit } = Promise.withResolvers<void>();
let database: Promise<DatabaseFiles> | undefined;

const restartIdleTimer = debounce(quit, IDLE_TIMEOUT_MS);

/** Indexes the pages that the index lacks, one batch in each task so that calls get their turn. */
const scheduleIndexing: () => void = debounce(async () => {
  // A failure is not reported here: the next search also indexes, and meets the same failure.
  const [missing] = await Promise.allSettled([database?.then(({ store }) => store.catchUp(0))]);
  if (missing.status === "rejected" || !missing.value) return;
  restartIdleTimer();
  scheduleIndexing();
}, 0);

/** Runs a call's work, first opening the database if this is the first call. */
async function withFiles<T>(work: (files: DatabaseFiles) => T | Promise<T>): Promise<T> {
  database ??= openPool().then(({ pool, isNew }) => new DatabaseFiles(pool, isNew));
  try {
    const result = await work(await database);
    scheduleIndexing();
    return result;
  } catch (error) {
    // If the files did not open, the engine quits once it has answered, so the next call gets a new
    // one.
    database.catch(() => setTimeout(quit));
    throw isDamage(error)
      ? Object.assign(new Error(reasonOf(error)), { name: DAMAGE_ERROR })
      : error;
  } finally {
    restartIdleTimer();
  }
}

function changeStore(change: (store: TextStore) => void): Promise<Size> {
  return withFiles(({ store }) => {
    change(store);
    return store.usage();
  });
}

const METHODS: EngineMethods = {
  keep: (page, { markup, isSameVisit }, limit) =>
    changeStore((store) => {
      const text = readableText(markup);
      if (text === "") return;
      store.put([{ ...page, text }], isSameVisit);
      store.shrinkTo(limit);
    }),
  put: (pages) => changeStore((store) => store.put(pages)),
  remove: (urls) => changeStore((store) => store.remove(urls)),
  shrinkTo: (limit) => changeStore((store) => store.shrinkTo(limit)),
  clearText: () => changeStore((store) => store.clear()),
  catchUp: () => withFiles(({ store }) => store.catchUp(0)),
  list: (among) => withFiles(({ store }) => store.list(among)),
  search: (...args) => withFiles(({ store }) => store.search(...args)),
  searchPartially: (...args) => withFiles(({ store }) => store.searchPartially(...args)),
  addVisits: (...args) => withFiles(({ archive }) => archive.addVisits(...args)),
  removePages: (...args) => withFiles(({ archive }) => archive.removePages(...args)),
  removeSite: (...args) => withFiles(({ archive }) => archive.removeSite(...args)),
  removeSpan: (...args) => withFiles(({ archive }) => archive.removeSpan(...args)),
  removeVisits: (...args) => withFiles(({ archive }) => archive.removeVisits(...args)),
  undoImport: (...args) => withFiles(({ archive }) => archive.undoImport(...args)),
  clearArchive: () => withFiles(({ archive }) => archive.clear()),
  listArchive: (range) => withFiles(({ archive }) => archive.list(range)),
  searchArchive: (query) => withFiles(({ archive }) => searchArchive(archive.database, query)),
  archiveSize: () => withFiles(({ archive }) => archive.size()),
  repair: () =>
    withFiles(async (files) => {
      await files.repair();
      return { text: files.store.usage(), archive: files.archive.size() };
    }),
};

/** Starts answering calls. Only the extension's own origin can reach a broadcast channel. */
function serve(): void {
  const channel = new BroadcastChannel(ENGINE);
  const post = (message: EngineMessage): void => channel.postMessage(message);
  const worker = createRpc(post, METHODS);
  channel.onmessage = ({ data }: MessageEvent<EngineMessage>): void => {
    if (data.type === "quit") quit();
    if (data.type === "ping") post({ type: "ready" });
    if (data.type === "rpc") worker.receive(data);
    restartIdleTimer();
  };
  restartIdleTimer();
  post({ type: "ready" });
}

// The callback never resolves, so the lock is released only when the thread ends and its files
// close.
void navigator.locks.request(ENGINE, async () => {
  serve();
  await hasQuit;
  postMessage("ended");
  close();
  await new Promise(() => undefined);
});
