import type { ToPopup, ToWorker } from "../completion/protocol";
import { browser, type Runtime } from "../platform/browser";
import { isExpected, NO_RECEIVER } from "../platform/expected-errors";

/**
 * The delays before the second and later attempts to reconnect. The last delay repeats. They grow
 * because a worker that crashes at startup would only crash again.
 */
const RETRY_MS = [50, 250, 1000];
/**
 * How long the worker may take to send the first view of a list before the prompt shows an error.
 * Slow sources cannot cause that error, because the first view does not wait for them.
 */
const ANSWER_MS = 5000;
/** If a new port has received no message after this long, `reopenIfLost` replaces the port. */
const LOST_PORT_MS = 1500;

/**
 * The messages that show that the worker is working. Others do not count, because a worker from
 * another release may send `welcome` and then never list anything.
 */
const ANSWERS: readonly string[] = ["view", "problem", "close"] satisfies ToPopup["type"][];

const NO_ANSWER =
  "Minibuffer does not answer. Restart the browser, or reload Minibuffer on the extensions page.";

interface PortMessage {
  readonly type: string;
}

export interface Peer<Incoming> {
  connected(): void;
  receive(message: Incoming | ToPopup): void;
}

/**
 * The prompt's port to the worker. It reconnects whenever the browser stops the worker, and reports
 * a problem to the peer if the worker does not answer.
 */
export class Connection<
  Incoming extends PortMessage = ToPopup,
  Outgoing extends PortMessage = ToWorker,
> {
  private peer?: Peer<Incoming>;
  private port?: Runtime.Port;
  /**
   * Runs from the request for a new list until the worker answers. If it fires, an error is shown.
   */
  private answerTimer?: ReturnType<typeof setTimeout>;
  private askedSerial?: number;
  private hasReportedSilence = false;
  private failures = 0;
  private closed = false;
  private hasReceivedMessage = false;

  constructor(private readonly name: string) {}

  open(peer: Peer<Incoming>): void {
    if (this.closed) return;
    this.peer = peer;
    if (!browser.runtime?.id) {
      peer.receive({ type: "close" }); // The extension was updated or removed.
      return;
    }
    const port = browser.runtime.connect({ name: this.name });
    this.port = port;
    port.onMessage.addListener((message) => {
      this.failures = 0;
      this.hasReceivedMessage = true;
      if (ANSWERS.includes((message as Incoming).type)) this.noteAnswer();
      peer.receive(message as Incoming);
    });
    port.onDisconnect.addListener(() => {
      this.port = undefined;
      // Chromium logs `lastError` unless it is read. The response to every error is to reconnect.
      void browser.runtime?.lastError;
      if (this.failures > RETRY_MS.length) this.reportSilence();
      // The welcome page has a prompt in a frame. While that page sits in a background tab,
      // reconnecting would wake the worker again and again, so wait until the page is visible.
      if (document.hidden && window.frameElement)
        document.addEventListener("visibilitychange", () => this.open(peer), { once: true });
      // A hidden page's timers fire only once a second, so the first attempt uses no timer.
      else if (this.failures++ === 0) this.open(peer);
      else setTimeout(() => this.open(peer), RETRY_MS[this.failures - 2] ?? RETRY_MS.at(-1));
    });
    peer.connected();
  }

  /**
   * Reconnects once if the worker sends nothing within `LOST_PORT_MS`. If a port is opened while
   * Chromium is replacing the worker of a rebuilt extension, Chromium drops the port without firing
   * `onDisconnect`.
   */
  reopenIfLost(): void {
    setTimeout(() => {
      if (this.hasReceivedMessage || !this.port || !this.peer) return;
      this.port.disconnect();
      this.open(this.peer);
    }, LOST_PORT_MS);
  }

  /**
   * Sends a message, or drops it if the port is disconnected. Dropping is safe, because the peer
   * sends its whole state again when `connected` is called.
   */
  send(message: Outgoing): void {
    this.awaitAnswerTo(message as ToWorker);
    try {
      this.port?.postMessage(message);
    } catch (error) {
      if (!isExpected(error, NO_RECEIVER)) throw error;
      this.port = undefined;
    }
  }

  close(): void {
    this.closed = true;
    this.stopWaiting();
    this.port?.disconnect();
  }

  private awaitAnswerTo(message: ToWorker): void {
    const isNewList = message.type === "ask" && message.question.serial !== this.askedSerial;
    if (isNewList) this.askedSerial = message.question.serial;
    if (isNewList || message.type === "hello")
      this.answerTimer ??= setTimeout(() => this.reportSilence(), ANSWER_MS);
  }

  private stopWaiting(): void {
    clearTimeout(this.answerTimer);
    this.answerTimer = undefined;
  }

  private noteAnswer(): void {
    this.stopWaiting();
    if (this.hasReportedSilence) this.peer?.receive({ type: "problem", message: "" });
    this.hasReportedSilence = false;
  }

  private reportSilence(): void {
    this.stopWaiting();
    this.hasReportedSilence = true;
    this.peer?.receive({ type: "problem", message: NO_ANSWER });
  }
}
