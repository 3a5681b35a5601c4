/**
 * The worker's calls to the database's engine, which is the thread that runs SQLite. The first call
 * starts the engine, which ends itself when idle.
 */

import { sleep, withTimeout } from "../platform/async";
import { browser, isFirefox } from "../platform/browser";
import { rootFolder } from "../platform/files";
import { createRpc, type Rpc } from "../platform/rpc";
import engineFile from "./engine?worker&url";
import {
  DAMAGE_ERROR,
  ENGINE,
  type EngineMessage,
  type EngineMethods,
  type EngineResult,
} from "./protocol";

const HOST_PATH = "/src/database/host.html";
const START_TIMEOUT_MS = 20_000;
const HEARTBEAT_MS = 1000;
const REMOVAL_TRIES = 20;
const REMOVAL_PAUSE_MS = 100;

interface Offscreen {
  hasDocument(): Promise<boolean>;
  closeDocument(): Promise<void>;
  createDocument(options: { url: string; reasons: string[]; justification: string }): Promise<void>;
}

/** The error of a call that met a damaged database. */
export class DamageError extends Error {}

/** The error of a call that was pending when the engine ended. */
class EngineEndedError extends Error {}

let connection: Promise<Rpc<EngineMethods>> | undefined;

async function startEngine(): Promise<void> {
  if (isFirefox) return void new Worker(engineFile);
  const { offscreen } = browser as unknown as { offscreen: Offscreen };
  if (await offscreen.hasDocument()) await offscreen.closeDocument();
  await offscreen.createDocument({
    url: `${HOST_PATH}?${engineFile}`,
    reasons: ["WORKERS"],
    justification: "To run SQLite, which keeps and searches visited pages",
  });
}

/**
 * Connects to the running engine, or starts one. A running engine holds the lock named `ENGINE`.
 */
async function connect(): Promise<Rpc<EngineMethods>> {
  const channel = new BroadcastChannel(ENGINE);
  const engine = createRpc<EngineMethods>((message) => channel.postMessage(message));
  const ready = Promise.withResolvers<true>();
  channel.onmessage = ({ data }: MessageEvent<EngineMessage>): void => {
    if (data.type === "ready") ready.resolve(true);
    if (data.type === "rpc") engine.receive(data);
  };
  channel.postMessage({ type: "ping" } satisfies EngineMessage);
  // Either a running engine answers the ping, or the lock becomes free because no engine is
  // running.
  const waiting = new AbortController();
  const free = navigator.locks.request(ENGINE, { signal: waiting.signal }, () => undefined);
  const isRunning = await Promise.race([ready.promise, free]);
  waiting.abort();
  try {
    if (!isRunning) await startEngine();
    if (!(await withTimeout(ready.promise, START_TIMEOUT_MS)))
      throw new Error("The database of pages does not start.");
  } catch (error) {
    channel.close();
    throw error;
  }
  // This request is granted when the engine ends.
  void navigator.locks.request(ENGINE, () => {
    connection = undefined;
    channel.close();
    engine.close(new EngineEndedError("The database of pages has stopped."));
  });
  return engine;
}

function connected(): Promise<Rpc<EngineMethods>> {
  connection ??= connect().catch((error: unknown) => {
    connection = undefined;
    throw error;
  });
  return connection;
}

/**
 * Keeps the worker running during `work`. Firefox ends the worker, and the engine's thread with it,
 * after 30 s without an API call.
 */
function withKeepAlive<T>(work: Promise<T>): Promise<T> {
  const heartbeat = setInterval(() => void browser.runtime.getPlatformInfo(), HEARTBEAT_MS);
  return work.finally(() => clearInterval(heartbeat));
}

export async function callEngine<Method extends keyof EngineMethods>(
  method: Method,
  ...args: Parameters<EngineMethods[Method]>
): Promise<EngineResult<Method>> {
  const call = async (): Promise<EngineResult<Method>> => (await connected()).call(method, ...args);
  // An idle engine may end just as a call is on its way. Every method is safe to run twice.
  const retry = (error: unknown): Promise<EngineResult<Method>> =>
    error instanceof EngineEndedError ? call() : Promise.reject(error);
  try {
    return await withKeepAlive(call().catch(retry));
  } catch (error) {
    if ((error as Error).name !== DAMAGE_ERROR) throw error;
    throw new DamageError("The database of pages is damaged.", { cause: error });
  }
}

/**
 * Ends the engine and removes its files. This works even with a full disk or a damaged database.
 * Resolves to false if there is no file system.
 */
export async function deleteFiles(): Promise<boolean> {
  const channel = new BroadcastChannel(ENGINE);
  channel.postMessage({ type: "quit" } satisfies EngineMessage);
  channel.close();
  const root = await rootFolder();
  if (root) await withKeepAlive(removeFolder(root));
  return Boolean(root);
}

async function removeFolder(root: FileSystemDirectoryHandle): Promise<void> {
  await navigator.locks.request(ENGINE, async () => {
    // The files may stay open for a moment after the thread has ended.
    for (let tries = 1; ; tries++) {
      try {
        return await root.removeEntry(ENGINE, { recursive: true });
      } catch (error) {
        if ((error as Error).name === "NotFoundError") return;
        if (tries === REMOVAL_TRIES) throw error;
        await sleep(REMOVAL_PAUSE_MS);
      }
    }
  });
}
