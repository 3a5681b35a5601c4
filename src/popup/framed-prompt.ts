/**
 * The prompt in one frame of the overlay. The worker's state machine
 * (background/surfaces/overlay-machine.ts) decides which frame is in charge, and passes snapshots
 * of the prompt from one frame to the next.
 */

import { refOf } from "../completion/candidate";
import type { Preferences } from "../completion/keymap";
import {
  type FrameCalls,
  type FromFrame,
  OVERLAY_PORT_PREFIX,
} from "../completion/overlay-protocol";
import type { ToPopup, ToWorker } from "../completion/protocol";
import { rowAt } from "../completion/view";
import { writeClipboard } from "../page/clipboard";
import { browser } from "../platform/browser";
import { requestPermission } from "../platform/permissions";
import { applyPreferences } from "../platform/preferences";
import { createRpc, type RpcMessage } from "../platform/rpc";
import { Connection } from "./connection";
import { draw } from "./draw";
import { earlyKeys } from "./early-keys";
import { type FieldState, readField, readFieldText, writeField } from "./field-state";
import { firstPaint } from "./first-paint";
import { hasFocusSoon, watchForCover } from "./framed";
import { OVERLAY_MARGIN, pageRows } from "./geometry";
import { Minibuffer } from "./model/minibuffer";
import type { State } from "./model/state";

interface Snapshot {
  readonly state: State;
  readonly field: FieldState;
  readonly preferences?: Preferences;
}

/**
 * Spare frames are requested only after the selection has rested this long, so that loading them
 * slows neither typing nor a move.
 */
const EXPECT_MS = 100;

function isOnMargin({ target }: MouseEvent): boolean {
  return target === document.body || target === document.documentElement;
}

export class FramedPrompt {
  /**
   * The phase is `asking` while the browser's permission dialog has the focus. A blur then does not
   * close the prompt.
   */
  private phase: "loading" | "open" | "asking" | "closed";
  /**
   * Set while an input method is composing, which cannot be moved to another frame. `delaying`
   * means that a preview is waiting for the composition to end.
   */
  private composition?: "composing" | "delaying";
  /** Whether the worker has opened this frame. */
  private isOpenedByWorker = earlyKeys() !== undefined;
  private preferences?: Preferences;
  /** What `report` last sent to the worker. */
  private reported: { levels?: State["levels"]; keys?: number; rows?: string } = {};
  private expectTimer?: ReturnType<typeof setTimeout>;
  private readonly connection: Connection<RpcMessage, ToWorker | FromFrame | RpcMessage>;
  private readonly minibuffer: Minibuffer;
  private readonly rpc = createRpc((message) => this.connection.send(message), {
    snapshot: (isFinal) => this.snapshot(isFinal),
    restore: (snapshot, isFinal) => this.restore(snapshot, isFinal),
    hasFocus: hasFocusSoon,
    takeKeyboard: () => this.takeKeyboard(),
  } satisfies FrameCalls<Snapshot>);

  constructor(
    token: string,
    private readonly follows: boolean,
  ) {
    this.phase = follows ? "open" : "loading";
    this.connection = new Connection(OVERLAY_PORT_PREFIX + token);
    this.minibuffer = new Minibuffer("overlay", {
      field: readFieldText,
      send: this.send,
      pageRows: () => pageRows(innerHeight - 2 * OVERLAY_MARGIN),
      copy: writeClipboard,
      draw: (state) => this.draw(state),
      permit: async (permission) => {
        if (!browser.permissions) return this.send({ type: "open-permissions" });
        this.phase = "asking";
        await requestPermission(permission).finally(() => {
          this.phase = "open";
        });
      },
      close: (strokes) => {
        this.phase = "closed";
        this.send({ type: "closed" });
        this.send({ type: "strokes", strokes });
      },
    });
  }

  start(): void {
    const { minibuffer, send } = this;
    addEventListener("compositionstart", () => {
      this.composition = "composing";
    });
    addEventListener("compositionend", () => {
      if (this.composition === "delaying") send({ type: "retry-preview" });
      this.composition = undefined;
    });
    addEventListener("blur", () => {
      if (this.phase !== "open") return;
      minibuffer.dispatch({ type: "blur" });
      send({ type: "blurred" });
    });
    // A selection that is dragged out of the input also ends in a click beside the prompt.
    let isPressedOnMargin = false;
    addEventListener("mousedown", (event) => {
      isPressedOnMargin = isOnMargin(event);
      if (isPressedOnMargin) event.preventDefault();
    });
    addEventListener("click", () => isPressedOnMargin && send({ type: "clicked-beside" }));
    watchForCover((times) => send({ type: "covered", times }));
    this.connection.open({
      connected: () => {
        this.reported = {};
        if (this.phase === "closed") send({ type: "closed" });
        else if (!this.follows || minibuffer.state.context)
          minibuffer.dispatch({ type: "connected" });
      },
      receive: (message) =>
        message.type === "rpc" ? this.rpc.receive(message) : this.receive(message),
    });
  }

  private readonly send = (message: ToWorker | FromFrame): void => this.connection.send(message);

  private draw(state: State): void {
    const { minibuffer } = this;
    // Any web page can embed this page, but the worker gives such a frame no context and no first
    // screen, so it draws nothing.
    this.isOpenedByWorker ||= state.context !== undefined;
    if (!this.isOpenedByWorker || !draw({ state, minibuffer }) || !state.context) return;
    if (minibuffer.state.role === "in charge") this.report(minibuffer.state);
    if (this.phase !== "loading") return;
    this.phase = "open";
    void firstPaint().then(() => this.takeKeyboard());
  }

  /**
   * Sends the worker the prompt's levels and queued keys and, once the selection has rested, the
   * rows at and next to the selection.
   */
  private report({ view, levels, keys }: State): void {
    const { reported } = this;
    const { position = 0 } = levels.at(-1)?.selection ?? {};
    const rows = [0, 1, -1]
      .map((step) => rowAt(view, position + step))
      .flatMap((row) => (row?.preview ? refOf(row) : []));
    this.reported = { levels, keys: keys.length, rows: JSON.stringify(rows) };
    if (reported.levels !== levels || reported.keys !== keys.length)
      this.send({ type: "changed", levels, strokes: keys });
    if (reported.rows === this.reported.rows) return;
    clearTimeout(this.expectTimer);
    this.expectTimer = setTimeout(() => this.send({ type: "expect", rows }), EXPECT_MS);
  }

  /**
   * The frame takes the focus itself. If the page focused the frame, a key already on its way to
   * the page would be lost.
   */
  private takeKeyboard(): void {
    window.focus();
    document.querySelector("input")?.focus();
    this.send({ type: "painted" });
  }

  private setPreferences(next: Preferences | undefined): void {
    this.preferences = next;
    if (next) applyPreferences(next);
  }

  private snapshot(isFinal: boolean): Snapshot | null {
    if (this.composition && !isFinal) {
      this.composition = "delaying";
      return null;
    }
    const { state } = this.minibuffer;
    if (isFinal) this.minibuffer.dispatch({ type: "retire" });
    return { state, field: readField(), preferences: this.preferences };
  }

  private restore(from: Snapshot | null, isFinal: boolean): true {
    this.reported = {};
    this.setPreferences(from?.preferences ?? this.preferences);
    // An input method may already be composing in this frame. Replacing the input's text would end
    // the composition.
    const composed = this.composition && readField().value;
    this.minibuffer.dispatch({ type: "stand by", snapshot: from?.state, composed });
    if (from && !this.composition) writeField(from.field);
    if (isFinal) this.minibuffer.dispatch({ type: "take over", strokes: from?.state.keys ?? [] });
    else document.querySelector("input")?.focus();
    return true;
  }

  private receive(message: ToPopup): void {
    if (message.type === "close") this.connection.close();
    if (message.type === "preferences") this.setPreferences(message.preferences);
    this.minibuffer.dispatch(message);
  }
}
