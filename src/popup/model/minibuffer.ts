/** The popup's side of a prompt: takes keys, clicks and messages in order, and says what each does. */

import { ALL_SITES, refOf } from "../../completion/candidate";
import { previewsLive } from "../../completion/context";
import type { Frame } from "../../completion/frame";
import { CYCLING, type Hold, type HoldStep, holdAfter, landingDelay } from "../../completion/hold";
import type { Intent, Shortcut, Stroke } from "../../completion/keymap";
import type { ToPopup } from "../../completion/protocol";
import { isCandidate, MORE, rowAt, TYPED } from "../../completion/view";
import { Conversation, type PopupEffects, type Progress } from "./conversation";
import * as edit from "./frame-edits";
import type { PacerSnapshot } from "./preview-pacer";
import { isActionable, type State } from "./state";
import { isIntent, Typeahead } from "./typeahead";

/** All that another frame of the overlay needs in order to carry on. It is plain JSON. */
export interface ModelSnapshot {
  readonly state: State;
  readonly progress: Progress;
  readonly pacer: PacerSnapshot;
  /** The keys that were waiting for their turn. */
  readonly strokes: readonly Stroke[];
}

export class Minibuffer {
  private readonly conversation: Conversation;
  private readonly keys = new Typeahead();
  /** `standing by` shows another frame's prompt. `handed over`, as one that has closed also is, passes its keys on. */
  private role: "in charge" | "standing by" | "handed over" = "in charge";
  private landingTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly effects: PopupEffects) {
    const close = (): void => this.close();
    this.conversation = new Conversation({ ...effects, close }, () => this.advance());
  }

  get waitingKeys(): readonly Stroke[] {
    return this.keys.all;
  }

  get isInCharge(): boolean {
    return this.role === "in charge";
  }

  get state(): State {
    return this.conversation.state;
  }

  /** While true, text must come through `press`, to keep its place among the waiting keys. */
  get waiting(): boolean {
    return (
      this.role !== "in charge" ||
      this.keys.holding ||
      !this.keys.isEmpty ||
      this.conversation.progress.pending !== undefined
    );
  }

  /**
   * Must be called for every new port, since the worker behind it may know nothing of this prompt.
   */
  connected(): void {
    const { context, frames } = this.state;
    const { surface, send } = this.effects;
    const resume = context && { context, stack: frames.map(({ info }) => info.ref) };
    send({ type: "hello", surface, resume, shown: this.effects.pageRows() });
    if (resume) {
      if (this.role === "standing by") this.role = "in charge";
      this.keys.addFromElsewhere([]);
      this.conversation.ask(this.conversation.progress.lastViewRequest?.around);
      if (this.conversation.pacer.sent) send(this.conversation.pacer.sent);
      if (this.conversation.progress.pending)
        send({ type: "request", request: this.conversation.progress.pending });
    }
    this.advance();
  }

  receive(message: ToPopup): void {
    if (message.type === "welcome") {
      this.keys.holding = message.holding;
      this.conversation.set({ context: message.context });
      this.conversation.query(message.frames);
    } else if (message.type === "strokes") this.keys.addFromElsewhere(message.strokes);
    else if (message.type === "view") this.conversation.handleView(message.view);
    else if (message.type === "reply") this.conversation.handleReply(message.reply);
    else if (message.type === "access") this.conversation.set({ lacksAccess: message.isMissing });
    else if (message.type === "picture") this.conversation.set({ picture: message });
    else if (message.type === "problem")
      this.conversation.set({ message: { text: message.message, tone: "failure" } });
    else if (message.type === "rebuilt") this.conversation.rebuild(message.info);
    else if (message.type === "close") this.close();
    this.advance();
  }

  press(stroke: Stroke): void {
    // Escape waits only for earlier keys that are on their way, or for a reply, which may open the
    // prompt it is meant for. And it waits only once.
    const isDue = this.conversation.progress.pending || (this.keys.holding && this.state.context);
    const urgent = isIntent(stroke, "cancel") && (!isDue || this.keys.has("cancel"));
    if (this.role === "handed over") this.effects.send({ type: "strokes", strokes: [stroke] });
    else if (urgent && this.role === "in charge") {
      for (const { kind } of this.keys.takeAll())
        if (kind === "shortcut") this.effects.send({ type: "shortcut-taken" });
      this.cancel();
    } else this.keys.add(stroke);
    this.advance();
  }

  /** Holds later keys until `strokes` arrive, since some may go to the page's key catcher meanwhile. */
  awaitStrokes(): void {
    this.keys.holding = true;
  }

  /** Takes a step of the shortcut's modifier. Most keys make one, so it costs no drawing. */
  hold(step: HoldStep): void {
    if (this.waiting) this.press({ kind: "hold", step });
    else this.setHold(holdAfter(this.conversation.progress.hold, step));
  }

  /** The text field changed. Text that is still being composed never narrows. */
  edit(input: string, composing = false): void {
    if (!this.conversation.frame || input === this.conversation.frame.input) return;
    this.conversation.progress.touched = true;
    this.stopCycling();
    this.conversation.editFrame(
      composing
        ? edit.withInput(this.conversation.frame, input)
        : edit.withTyped(this.conversation.frame, input),
    );
    this.advance();
  }

  narrow(key: string | undefined): void {
    if (this.conversation.frame)
      this.conversation.editFrame(edit.withNarrow(this.conversation.frame, key));
    this.advance();
  }

  /** The mouse acts on the row under it, whatever may be about to replace that. */
  point(position: number, intent: Intent): void {
    const { view } = this.state;
    if (!view || !rowAt(view, position) || this.waiting) return;
    this.conversation.progress.touched = true;
    this.conversation.select(view, position);
    this.runIntent(intent);
    this.advance();
  }

  /** The list wants the rows around a position. */
  scrolled(position: number): void {
    if (position !== this.conversation.progress.lastViewRequest?.around)
      this.conversation.ask(position);
  }

  /** After a `final` snapshot, this minibuffer only passes on its keys. */
  snapshot(final: boolean): ModelSnapshot {
    if (final) this.role = "handed over";
    if (final) this.conversation.pacer.hold();
    const strokes = final ? this.keys.takeAll() : [];
    return {
      state: this.state,
      progress: this.conversation.progress,
      pacer: this.conversation.pacer.snapshot(),
      strokes,
    };
  }

  /** Shows a snapshot. `composed` is the input, if an input method has already begun to change it here. */
  restore(snapshot: ModelSnapshot | undefined, composed?: string): void {
    this.role = "standing by";
    if (snapshot) {
      this.conversation.state = snapshot.state;
      this.conversation.progress = snapshot.progress;
      this.conversation.pacer.restore(snapshot.pacer);
    }
    if (composed !== undefined) this.edit(composed, true);
    this.advance();
  }

  /** Carries on from the restored snapshot. `strokes` go before the keys that were typed here. */
  takeOver(strokes: readonly Stroke[]): void {
    this.role = "in charge";
    this.conversation.waitForSlowSources();
    this.setHold(this.conversation.progress.hold);
    this.receive({ type: "strokes", strokes });
  }

  /** Lets through the keys whose turn has come, then draws. */
  private advance(): void {
    while (
      !this.conversation.progress.pending &&
      this.role === "in charge" &&
      this.conversation.frame
    ) {
      const stroke = this.keys.next(isActionable(this.state, this.conversation.progress.timedOut));
      if (!stroke) break;
      this.conversation.progress.touched ||= stroke.kind !== "hold";
      this.apply(stroke, this.conversation.frame);
    }
    if (
      this.conversation.progress.touched &&
      !this.waiting &&
      isActionable(this.state, this.conversation.progress.timedOut)
    ) {
      this.conversation.pacer.select(
        this.state.selected,
        this.conversation.frame?.chosen ? "moving" : "typing",
      );
    }
    this.conversation.set({ queued: !this.keys.isEmpty });
    this.effects.draw(this.state);
  }

  private apply(stroke: Stroke, frame: Frame): void {
    if (stroke.kind === "text" || stroke.kind === "backspace") this.stopCycling();
    if (stroke.kind === "hold")
      this.setHold(holdAfter(this.conversation.progress.hold, stroke.step));
    else if (stroke.kind === "intent") this.runIntent(stroke.intent);
    else if (stroke.kind === "backspace")
      this.conversation.editFrame(edit.withBackspace(frame, stroke.word));
    else if (stroke.kind === "shortcut") this.takeShortcut(stroke, frame);
    else if (!edit.isHotkey(frame, stroke.text))
      this.conversation.editFrame(edit.withTyped(frame, frame.input + stroke.text));
    else if (stroke.text === "?") this.runIntent("help");
    else
      this.conversation.request("accept", frame, { selected: frame.info.hotkeys?.[stroke.text] });
  }

  private takeShortcut({ command, movesDown, cycles }: Shortcut, frame: Frame): void {
    this.effects.send({ type: "shortcut-taken" });
    if (movesDown) this.runIntent("next");
    else this.conversation.request("become", frame, { command });
    if (cycles) this.setHold(holdAfter(this.conversation.progress.hold, "cycle"));
  }

  /** Once the modifier is let go, goes to the selected page. A command or an action is never run so. */
  private setHold(hold: Hold): void {
    this.conversation.progress.hold = hold;
    clearTimeout(this.landingTimer);
    // Chromium tells the toolbar popup of no key going up after a shortcut.
    const isDeaf = this.effects.surface === "toolbar" && hold.modifier === "down";
    const delay = landingDelay(isDeaf ? { ...hold, modifier: "unknown" } : hold);
    if (delay === undefined) return;
    this.landingTimer = setTimeout(() => {
      const { selected, frames } = this.state;
      if (this.role !== "in charge") return;
      this.conversation.progress.hold = { ...hold, presses: 0 };
      if (selected?.url && frames.length === 1 && CYCLING.includes(frames[0].info.ref.command))
        this.press({ kind: "intent", intent: "accept" });
    }, delay);
  }

  /** Typing or cancelling ends a walk through the tabs, even if its release was never heard. */
  private stopCycling(): void {
    this.setHold({ ...this.conversation.progress.hold, presses: 0 });
  }

  private runIntent(intent: Intent): void {
    const { frame } = this.conversation;
    const { view, selected } = this.state;
    if (!frame) return;
    const position =
      view && edit.destination(intent, view, frame.position, this.effects.pageRows());
    const markable = selected && isCandidate(selected) && selected.source !== TYPED;
    if (view && position !== undefined) this.conversation.select(view, position);
    else if (intent === "cancel") this.cancel();
    else if (intent === "earlier-input") this.conversation.editFrame(edit.withRecall(frame, 1));
    else if (intent === "later-input" && !edit.lacksGuesses(frame))
      this.conversation.editFrame(edit.withRecall(frame, -1));
    else if (intent === "preview") this.preview(frame);
    else if (intent === "unfold")
      this.conversation.editFrame(selected?.fold ? edit.toggleFold(frame, selected) : frame);
    else if (intent === "mark")
      this.conversation.setFrame(markable ? edit.toggleMark(frame, selected) : frame);
    else if (intent === "mark-all" && edit.markCount(frame) > 0)
      this.conversation.setFrame({ ...frame, marks: {} });
    else if (intent === "accept" && selected?.permission)
      this.conversation.attempt(
        "Could not get the permission.",
        this.effects.permit(selected.permission),
      );
    else if (selected?.source === MORE && (intent === "accept" || intent === "complete")) {
      this.conversation.editFrame(
        edit.withNarrow(frame, view?.groups.find(({ source }) => source === selected.id)?.narrow),
      );
    } else this.conversation.request(intent, frame);
  }

  private cancel(): void {
    this.stopCycling();
    const depth = this.state.frames.length - 1;
    if (depth < 1 || this.conversation.progress.pending) this.close();
    else {
      this.effects.send({ type: "back", depth });
      this.conversation.query(this.state.frames.slice(0, depth));
    }
  }

  /** The keys that are still waiting may be meant for the next prompt. */
  private close(): void {
    const strokes = this.keys.takeAll();
    this.role = "handed over";
    this.conversation.pacer.hold();
    this.effects.close(strokes);
  }

  private preview(frame: Frame): void {
    const { selected, frames } = this.state;
    const ref = selected && refOf(selected);
    if (!previewsLive(this.effects.surface)) {
      this.role = "handed over";
      this.effects.send({
        type: "hand-over",
        frames: frames.with(-1, { ...frame, chosen: ref && { ref } }),
      });
      this.effects.send({ type: "strokes", strokes: this.keys.takeAll() });
      return;
    }
    if (this.state.lacksAccess && !selected?.inPage)
      this.conversation.attempt("Could not get the permission.", this.effects.permit(ALL_SITES));
    if (selected?.preview) this.conversation.pacer.now(selected, true);
  }
}
