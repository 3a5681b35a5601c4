import { browser, type Runtime } from "../platform/browser";
import { createRpc, type RpcMessage } from "../platform/rpc";
import { CALLS_PORT_NAME, type ProgressMessage, type WorkerCalls } from "../settings/api";

type CallResult<Name extends keyof WorkerCalls> = Promise<Awaited<ReturnType<WorkerCalls[Name]>>>;

/**
 * Calls one of the worker's functions, and rejects with the error that the worker threw. Each call
 * opens its own port, which wakes the worker, so there is no connection to keep alive.
 */
export function callWorker<Name extends keyof WorkerCalls>(
  name: Name,
  ...args: Parameters<WorkerCalls[Name]>
): CallResult<Name> {
  return callWorkerWithProgress(() => undefined, name, ...args);
}

/**
 * Like `callWorker`. While the worker runs a batch (see `withProgress`), `onProgress` is told how
 * much of the batch is done, from 0 to 1.
 */
export function callWorkerWithProgress<Name extends keyof WorkerCalls>(
  onProgress: (share: number) => void,
  name: Name,
  ...args: Parameters<WorkerCalls[Name]>
): CallResult<Name> {
  const port = browser.runtime.connect({ name: CALLS_PORT_NAME });
  const worker = createRpc<WorkerCalls>((message) => port.postMessage(message));
  port.onMessage.addListener((received) => {
    const message = received as RpcMessage | ProgressMessage;
    if (message.type === "progress") onProgress(message.share);
    else worker.receive(message);
  });
  port.onDisconnect.addListener(() => {
    // Chromium logs `lastError` unless it is read.
    const cause = browser.runtime.lastError ?? port.error;
    worker.close(new Error("Minibuffer stopped before it answered. Try again.", { cause }));
  });
  return worker.call(name, ...args).finally(() => port.disconnect());
}

/**
 * The pause before a stopped worker is started again, so that a broken worker is not started in a
 * loop.
 */
const RESTART_DELAY_MS = 200;

/**
 * Starts the worker, and starts it again whenever it stops, until the returned function is called.
 */
export function keepWorkerRunning(): () => void {
  let port: Runtime.Port;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const connect = (): void => {
    port = browser.runtime.connect({ name: CALLS_PORT_NAME });
    port.onDisconnect.addListener(() => {
      // Chromium logs `lastError` unless it is read.
      void browser.runtime.lastError;
      timer = setTimeout(connect, RESTART_DELAY_MS);
    });
  };
  connect();
  return () => {
    clearTimeout(timer);
    port.disconnect();
  };
}
