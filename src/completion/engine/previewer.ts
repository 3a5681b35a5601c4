import type { Candidate } from "../candidate";
import type { Context } from "../context";
import { type PreviewState, type Source, showsPlaces } from "../source";

export interface Previewed {
  readonly source: Source;
  readonly candidate: Candidate;
}

/**
 * Calls the sources' state functions in Consult's order. Calls must not overlap: await each.
 * After `finish` it can start over, as when the chosen action fails and the prompt stays.
 */
export class Previewer {
  private states?: Map<Source, PreviewState>;
  private shown?: Previewed;

  constructor(
    private readonly sources: readonly Source[],
    private readonly context: Context,
  ) {}

  async preview(next: Previewed | undefined): Promise<void> {
    const { shown } = this;
    const same = shown?.source === next?.source && shown?.candidate.id === next?.candidate.id;
    if (same && !(next && showsPlaces(next.source))) return;
    const states = await this.setUp();
    this.shown = next;
    if (shown && shown.source !== next?.source) {
      await states.get(shown.source)?.advance({ step: "preview", candidate: null });
    }
    if (next)
      await states.get(next.source)?.advance({ step: "preview", candidate: next.candidate });
  }

  /** Ends the life cycle. One state function failing keeps no other from cleaning up. */
  async finish(chosen?: Previewed): Promise<void> {
    const states = chosen ? await this.setUp() : this.states;
    const { shown } = this;
    this.states = undefined;
    this.shown = undefined;
    const endings = Array.from(states ?? [], async ([source, state]) => {
      try {
        if (source === shown?.source) await state.advance({ step: "preview", candidate: null });
      } finally {
        await state.advance({ step: "exit" });
        await state.advance({
          step: "return",
          candidate: source === chosen?.source ? chosen.candidate : null,
        });
      }
    });
    const failure = (await Promise.allSettled(endings)).find((one) => one.status === "rejected");
    if (failure) throw failure.reason;
  }

  private async setUp(): Promise<Map<Source, PreviewState>> {
    if (this.states) return this.states;
    const states = new Map<Source, PreviewState>();
    this.states = states;
    for (const source of this.sources) {
      const state = source.preview?.state(this.context);
      if (state) states.set(source, state);
      await state?.advance({ step: "setup" });
    }
    return states;
  }
}
