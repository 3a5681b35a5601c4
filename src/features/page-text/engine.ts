/** The engine's thread: SQLite on the extension's private file system, which only such a thread may use. */

import initSqlite from "@sqlite.org/sqlite-wasm";
import { reasonOf } from "../../completion/outcome";
import type { Usage } from "../../settings/api";
import { ENGINE, type EngineMethods, type FromEngine, type ToEngine } from "./protocol";
import { readableText } from "./readable";
import { TextStore } from "./store";

const IDLE_MS = 60_000;

async function openMethods(): Promise<EngineMethods> {
  const sqlite = await initSqlite();
  const pool = await sqlite.installOpfsSAHPoolVfs({ directory: ENGINE, initialCapacity: 3 });
  const store = new TextStore(new pool.OpfsSAHPoolDb("/pages.sqlite"));
  const changed = (change: () => void): Usage => {
    change();
    return store.usage();
  };
  return {
    keep: (page, { markup, isSameVisit }, limit) =>
      changed(() => {
        const text = readableText(markup);
        if (text === "") return;
        store.put([{ ...page, text }], isSameVisit);
        store.shrinkTo(limit);
      }),
    put: (pages) => changed(() => store.put(pages)),
    remove: (urls) => changed(() => store.remove(urls)),
    shrinkTo: (limit) => changed(() => store.shrinkTo(limit)),
    catchUp: () => store.catchUp(0),
    list: (among) => store.list(among),
    search: (query, limit, from) => store.search(query, limit, from),
  };
}

/** Answers calls until it is told to quit, or none has come for a while. */
function serve(): Promise<void> {
  const { promise, resolve: quit } = Promise.withResolvers<void>();
  const channel = new BroadcastChannel(ENGINE);
  const post = (message: FromEngine): void => channel.postMessage(message);
  let methods: Promise<EngineMethods> | undefined;
  let timer = setTimeout(quit, IDLE_MS);
  let catchUpTimer: ReturnType<typeof setTimeout> | undefined;
  const stayUp = (): void => {
    clearTimeout(timer);
    timer = setTimeout(quit, IDLE_MS);
  };
  // A batch at a time, so that calls get their turn. A failure reaches the next search, which tries too.
  const catchUp = async (): Promise<void> => {
    const [outcome] = await Promise.allSettled([methods?.then((all) => all.catchUp())]);
    if (outcome.status === "rejected" || !outcome.value) return;
    stayUp();
    catchUpSoon();
  };
  const catchUpSoon = (): void => {
    clearTimeout(catchUpTimer);
    catchUpTimer = setTimeout(catchUp);
  };
  channel.onmessage = async ({ data }: MessageEvent<ToEngine>): Promise<void> => {
    if (data.type === "quit") quit();
    if (data.type === "ping") post({ type: "ready" });
    if (data.type === "call") {
      try {
        methods ??= openMethods();
        const value = Reflect.apply((await methods)[data.method], undefined, data.args);
        post({ type: "answer", id: data.id, value });
        catchUpSoon();
      } catch (error) {
        post({ type: "answer", id: data.id, error: reasonOf(error) });
        // If the database did not open, the next call gets a fresh engine.
        methods?.catch(() => quit());
      }
    }
    stayUp();
  };
  post({ type: "ready" });
  return promise;
}

// The lock and the files are let go as the thread ends.
void navigator.locks.request(ENGINE, async () => {
  await serve();
  postMessage("ended");
  close();
  await new Promise(() => undefined);
});
