/** What a prompt asks of the worker, and what the answers do to its state. */

import { type Permission, refOf, sameRef } from "../../completion/candidate";
import type { Surface } from "../../completion/context";
import type { Frame } from "../../completion/frame";
import { FIRST_HOLD, type Hold } from "../../completion/hold";
import type { Intent, Stroke } from "../../completion/keymap";
import { reasonOf } from "../../completion/outcome";
import type { PromptInfo } from "../../completion/prompt";
import type { IntentRequest, Reply, ToWorker } from "../../completion/protocol";
import { isCandidate, type Question, rowAt, type View } from "../../completion/view";
import * as edit from "./frame-edits";
import { PreviewPacer } from "./preview-pacer";
import { BLANK, framesAfter, messageOf, type State, withView } from "./state";

/** How long keys wait for a source that is still loading. */
const SLOW_SOURCE_TIMEOUT_MS = 800;

export interface PopupEffects {
  readonly surface: Surface;
  send(message: ToWorker): void;
  draw(state: State): void;
  copy(text: string): Promise<void>;
  permit(permission: Permission): Promise<void>;
  /** `leftover` has the keys that came after the one that ended the prompt. */
  close(leftover: readonly Stroke[]): void;
  pageRows(): number;
}

/** Where the conversation with the worker stands. */
export interface Progress {
  lastViewRequest?: Question;
  pending?: IntentRequest;
  confirming?: Intent;
  timedOut?: boolean;
  hold: Hold;
  /** Preview starts with the first key. */
  touched?: boolean;
}

export class Conversation {
  state: State = BLANK;
  progress: Progress = { hold: FIRST_HOLD };
  readonly pacer = new PreviewPacer((message) => this.effects.send(message));
  private slowSourceTimer?: ReturnType<typeof setTimeout>;

  /** `changed` is called when a timer or a failed effect, and not a caller, has changed the state. */
  constructor(
    private readonly effects: PopupEffects,
    private readonly changed: () => void,
  ) {}

  get frame(): Frame | undefined {
    return this.state.frames.at(-1);
  }

  set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
  }

  setFrame(frame: Frame): void {
    this.set({ frames: this.state.frames.with(-1, frame) });
  }

  editFrame(frame: Frame): void {
    this.query(this.state.frames.with(-1, frame));
  }

  query(frames: readonly Frame[]): void {
    this.set({ frames, serial: this.state.serial + 1, message: undefined });
    this.progress.confirming = undefined;
    this.progress.timedOut = false;
    this.pacer.hold();
    this.waitForSlowSources();
    this.ask();
  }

  waitForSlowSources(): void {
    clearTimeout(this.slowSourceTimer);
    this.slowSourceTimer = setTimeout(() => {
      this.progress.timedOut = true;
      this.changed();
    }, SLOW_SOURCE_TIMEOUT_MS);
  }

  rebuild(info: PromptInfo): void {
    const { frames, message } = this.state;
    this.query(frames.with(0, edit.withInfo(frames[0], info)));
    this.set({ message });
  }

  ask(around?: number): void {
    if (!this.frame) return;
    const { input, narrow, keyWasTyped, shownStep, opened, autofilled, position } = this.frame;
    const chosen = this.frame.chosen && { ...this.frame.chosen, position };
    this.progress.lastViewRequest = {
      serial: this.state.serial,
      input,
      narrow,
      keyWasTyped,
      shownStep,
      opened,
      autofilled,
      around,
      chosen,
      shown: this.effects.pageRows(),
    };
    this.effects.send({ type: "ask", question: this.progress.lastViewRequest });
  }

  handleView(view: View): void {
    this.state = withView(this.state, view);
    const { chosen } = this.frame ?? {};
    if (chosen && !sameRef(chosen.ref, this.progress.lastViewRequest?.chosen?.ref))
      this.ask(this.progress.lastViewRequest?.around);
  }

  select(view: View, position: number): void {
    if (!this.frame) return;
    this.progress.confirming = undefined;
    this.setFrame(edit.withSelection(this.frame, view, position));
    this.set({ selected: rowAt(view, position), message: undefined });
    this.ask(position);
  }

  attempt(doing: string, work: Promise<void>): void {
    work.catch((error: unknown) => {
      this.set({ message: { text: `${doing} ${reasonOf(error)}`, tone: "failure" } });
      this.changed();
    });
  }

  request(intent: Intent, frame: Frame, rest?: Partial<IntentRequest>): void {
    const { input, narrow, keyWasTyped, autofilled, marks } = frame;
    const row = this.state.selected;
    const selected = row && isCandidate(row) ? refOf(row) : undefined;
    const [id, marked, confirmed] = [
      crypto.randomUUID(),
      Object.values(marks),
      this.progress.confirming === intent,
    ];
    this.pacer.hold();
    this.progress.pending = {
      id,
      intent,
      input,
      narrow,
      keyWasTyped,
      autofilled,
      selected,
      marked,
      confirmed,
      ...rest,
    };
    this.effects.send({ type: "request", request: this.progress.pending });
  }

  handleReply(reply: Reply): void {
    // After `done` the request stays pending, since no later key is meant for this prompt.
    if (reply.kind === "done") this.effects.close([]);
    if (reply.kind === "done" || !this.progress.pending) return;
    const frames = framesAfter(reply, this.state.frames);
    if (frames) this.query(frames);
    this.progress.confirming = reply.kind === "confirm" ? this.progress.pending.intent : undefined;
    this.progress.pending = undefined;
    this.set({ message: messageOf(reply) });
    if (reply.kind === "stay" && reply.copy !== undefined)
      this.attempt("Could not copy.", this.effects.copy(reply.copy));
  }
}
