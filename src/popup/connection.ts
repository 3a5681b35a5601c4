import { reasonOf } from "../completion/outcome";
import type { ToPopup, ToWorker } from "../completion/protocol";
import { browser, type Runtime } from "../platform/browser";

/** A worker that fails as it starts is not worth asking again at once. */
const RETRY_MS = [50, 250, 1000];

export interface Peer<Incoming> {
  connected(): void;
  receive(message: Incoming | ToPopup): void;
}

/** The port to the worker, opened again whenever the worker is stopped. */
export class Connection<Incoming = ToPopup, Outgoing = ToWorker> {
  private port?: Runtime.Port;
  private failures = 0;
  private closed = false;

  constructor(private readonly name: string) {}

  open(peer: Peer<Incoming>): void {
    if (this.closed) return;
    if (!browser.runtime?.id) {
      peer.receive({ type: "close" }); // The extension was updated or removed.
      return;
    }
    const port = browser.runtime.connect({ name: this.name });
    this.port = port;
    port.onMessage.addListener((message) => {
      this.failures = 0;
      peer.receive(message as Incoming);
    });
    port.onDisconnect.addListener(() => {
      this.port = undefined;
      const reason = reasonOf(new Error(browser.runtime?.lastError?.message ?? "It has stopped."));
      if (this.failures > RETRY_MS.length)
        peer.receive({ type: "problem", message: `Cannot reach the extension. ${reason}` });
      // The welcome page frames a prompt, and left open in a tab it must not keep waking the worker.
      if (document.hidden && window.frameElement)
        document.addEventListener("visibilitychange", () => this.open(peer), { once: true });
      // A hidden page's timers fire once a second, so the first try uses none.
      else if (this.failures++ === 0) this.open(peer);
      else setTimeout(() => this.open(peer), RETRY_MS[this.failures - 2] ?? RETRY_MS.at(-1));
    });
    peer.connected();
  }

  /** What cannot be sent is not lost: the peer says again all that matters once it is `connected`. */
  send(message: Outgoing): void {
    try {
      this.port?.postMessage(message);
    } catch {
      this.port = undefined;
    }
  }

  close(): void {
    this.closed = true;
    this.port?.disconnect();
  }
}
