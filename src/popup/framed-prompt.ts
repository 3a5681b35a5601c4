/** One frame of the overlay: a minibuffer that does as the worker's state machine says. */

import type { Preferences } from "../completion/keymap";
import {
  type FrameQuestion,
  type FromFrame,
  OVERLAY_PORT_PREFIX,
} from "../completion/overlay-protocol";
import type { ToPopup, ToWorker } from "../completion/protocol";
import { rowAt } from "../completion/view";
import { browser } from "../platform/browser";
import { requestPermission } from "../platform/permissions";
import { applyPreferences } from "../platform/preferences";
import { Connection } from "./connection";
import { draw } from "./draw";
import { type FieldState, readField, writeField } from "./field-state";
import { firstFrame } from "./first-frame";
import { copyText, hasFocusSoon, watchForCover } from "./framed";
import { pageRows } from "./geometry";
import { Minibuffer, type ModelSnapshot } from "./model/minibuffer";
import type { State } from "./model/state";

interface Snapshot {
  readonly model: ModelSnapshot;
  readonly field: FieldState;
  readonly preferences?: Preferences;
}

/** Frames are loaded ahead only after this much quiet, so that they slow neither typing nor a move. */
const EXPECT_MS = 100;

export class FramedPrompt {
  /** `asking` is while the browser's permission dialog has the focus, without the user having left. */
  private phase: "loading" | "open" | "asking" | "closed";
  /** An input method's state cannot be moved. `delaying` is once a preview has had to wait for it. */
  private composition?: "composing" | "delaying";
  private preferences?: Preferences;
  /** What the worker was last told. */
  private told: { frames?: State["frames"]; keys?: number; tabIds?: string } = {};
  private expectTimer?: ReturnType<typeof setTimeout>;
  private readonly connection: Connection<FrameQuestion, ToWorker | FromFrame>;
  private readonly minibuffer: Minibuffer;

  constructor(
    token: string,
    private readonly follows: boolean,
  ) {
    this.phase = follows ? "open" : "loading";
    this.connection = new Connection(OVERLAY_PORT_PREFIX + token);
    this.minibuffer = new Minibuffer({
      surface: "overlay",
      send: this.send,
      pageRows,
      copy: copyText,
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
      minibuffer.awaitStrokes();
      send({ type: "blurred" });
    });
    watchForCover((times) => send({ type: "covered", times }));
    this.connection.open({
      connected: () => {
        this.told = {};
        if (this.phase === "closed") send({ type: "closed" });
        else if (!this.follows || minibuffer.state.context) minibuffer.connected();
      },
      receive: (message) => this.receive(message),
    });
  }

  private readonly send = (message: ToWorker | FromFrame): void => this.connection.send(message);

  private draw(state: State): void {
    const { minibuffer, send } = this;
    if (!state.context || !draw({ state, surface: "overlay", minibuffer, send })) return;
    if (minibuffer.isInCharge) this.report(minibuffer.state);
    if (this.phase !== "loading") return;
    this.phase = "open";
    void firstFrame().then(() => this.takeKeyboard());
  }

  /** Tells the worker how the prompt stands and, once the selection has rested, of the tabs at and beside it. */
  private report({ view, frames }: State): void {
    const { told, minibuffer } = this;
    const strokes = minibuffer.waitingKeys;
    const position = frames.at(-1)?.position ?? 0;
    const rows = [0, 1, -1].map((step) => rowAt(view, position + step));
    const tabIds = rows.flatMap((row) =>
      row?.category === "tab" && row.preview ? Number(row.id) : [],
    );
    this.told = { frames, keys: strokes.length, tabIds: String(tabIds) };
    if (told.frames !== frames || told.keys !== strokes.length)
      this.send({ type: "changed", frames, strokes });
    if (told.tabIds === this.told.tabIds) return;
    clearTimeout(this.expectTimer);
    this.expectTimer = setTimeout(() => this.send({ type: "expect", tabIds }), EXPECT_MS);
  }

  /** The frame takes the focus itself: given it by the page, it would miss a key that is on its way there. */
  private takeKeyboard(): void {
    window.focus();
    document.querySelector("input")?.focus();
    this.send({ type: "painted" });
  }

  private setPreferences(next: Preferences | undefined): void {
    this.preferences = next;
    if (next) applyPreferences(next);
  }

  private snapshot(final: boolean): Snapshot | null {
    if (this.composition && !final) {
      this.composition = "delaying";
      return null;
    }
    const { preferences } = this;
    return { field: readField(), preferences, model: this.minibuffer.snapshot(final) };
  }

  /** A final snapshot is missing if the old frame went away first. The earlier one then stands. */
  private restore(from: Snapshot | undefined, final: boolean): void {
    this.told = {};
    this.setPreferences(from?.preferences ?? this.preferences);
    this.minibuffer.restore(from?.model, this.composition && readField().value);
    if (from && !this.composition) writeField(from.field);
    if (final) this.minibuffer.takeOver(from?.model.strokes ?? []);
    else document.querySelector("input")?.focus();
  }

  private async answer(question: FrameQuestion): Promise<unknown> {
    if (question.type === "snapshot") return this.snapshot(question.final);
    if (question.type === "has-focus") return hasFocusSoon();
    if (question.type === "take-keyboard") this.takeKeyboard();
    else this.restore(question.snapshot as Snapshot | undefined, question.final);
    return true;
  }

  private receive(message: FrameQuestion | ToPopup): void {
    if ("id" in message) {
      const { id } = message;
      void this.answer(message).then((value) => this.send({ type: "answer", id, value }));
      return;
    }
    if (message.type === "close") this.connection.close();
    if (message.type === "preferences") this.setPreferences(message.preferences);
    this.minibuffer.receive(message);
  }
}
