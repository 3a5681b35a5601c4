/**
 * The popup's store. It runs each event through the reducer, carries out the resulting effects, and
 * redraws.
 */

import type { Permission } from "../../completion/candidate";
import type { Surface } from "../../completion/context";
import type { Stroke } from "../../completion/keymap";
import { type Clip, reasonOf } from "../../completion/outcome";
import type { ToWorker } from "../../completion/protocol";
import { uncopied } from "./requests";
import { blankState, type Effect, type FieldText, type State, type Timer } from "./state";
import { type PromptEvent, update } from "./update";

export interface PopupEffects {
  send(message: ToWorker): void;
  draw(state: State): void;
  copy(clip: Clip): Promise<unknown>;
  permit(permission: Permission): Promise<void>;
  close(leftover: readonly Stroke[]): void;
  pageRows(): number;
  field?(): FieldText | undefined;
}

/**
 * Whether an event changes nothing on screen, so that the redraw can be skipped. These events are
 * frequent: most key presses also cause a `hold` stroke, and drawing can itself cause a `scroll`.
 */
function changesNothingVisible(event: PromptEvent): boolean {
  if (event.type === "press") return event.stroke.kind === "hold";
  return ["scroll", "want picture", "blur", "retire"].includes(event.type);
}

/** Returns 128 random bits. In Firefox, a frame in an http page has no `crypto.randomUUID`. */
function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

export class Minibuffer {
  state: State;
  private readonly timers: Partial<Record<Timer, ReturnType<typeof setTimeout>>> = {};

  constructor(
    surface: Surface,
    private readonly effects: PopupEffects,
  ) {
    this.state = blankState(surface);
  }

  dispatch(event: PromptEvent): void {
    const environment = {
      now: performance.now(),
      pageRows: this.effects.pageRows(),
      id: randomId(),
      field: this.effects.field?.(),
    };
    this.state = update(this.state, event, environment);
    for (const effect of this.state.effects) this.carryOut(effect);
    if (!changesNothingVisible(event)) this.effects.draw(this.state);
  }

  press(stroke: Stroke): void {
    this.dispatch({ type: "press", stroke });
  }

  private carryOut(effect: Effect): void {
    const { effects, timers } = this;
    const reportFailure = (failure: string) => (error: unknown) =>
      this.dispatch({ type: "problem", message: `${failure} ${reasonOf(error)}` });
    if (effect.type === "send") effects.send(effect.message);
    else if (effect.type === "close") effects.close(effect.leftover);
    else if (effect.type === "copy")
      void effects
        .copy(effect.clip)
        .then(
          () => effect.reply,
          (error: unknown) => uncopied(effect.reply, reasonOf(error)),
        )
        .then((reply) => this.dispatch({ type: "copied", reply }));
    else if (effect.type === "permit")
      effects.permit(effect.permission).catch(reportFailure("Could not get the permission."));
    else {
      const { timer, ms } = effect;
      clearTimeout(timers[timer]);
      if (ms !== undefined)
        timers[timer] = setTimeout(() => this.dispatch({ type: "timeout", timer }), ms);
    }
  }
}
