import { type Ref, sameRef } from "./candidate";
import type { ToWorker } from "./protocol";

type PreviewMessage = Extract<ToWorker, { type: "preview" }>;

/** A move after this much quiet previews at once. Sooner, a key is being held or typed. */
const QUIET_MS = 160;
const WAIT_MS = { moving: 70, typing: 140 } as const;

/** Decides when the selection has rested long enough to be previewed. */
export class PreviewPacer {
  /** The last one sent, for a worker that has forgotten it. */
  sent?: PreviewMessage;
  private wanted?: Ref;
  private changedAt = -Infinity;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly send: (message: PreviewMessage) => void) {}

  select(ref: Ref | undefined, cause: keyof typeof WAIT_MS): void {
    if (sameRef(ref, this.wanted)) return;
    const quiet = performance.now() - this.changedAt > QUIET_MS;
    this.changedAt = performance.now();
    this.hold();
    this.wanted = ref;
    if (quiet && cause === "moving") this.now(ref, false);
    else this.timer = setTimeout(() => this.now(ref, false), WAIT_MS[cause]);
  }

  now(ref: Ref | undefined, manual: boolean): void {
    this.hold();
    this.wanted = ref;
    this.sent = { type: "preview", ref, manual };
    this.send(this.sent);
  }

  /** Drops a preview that has not started. */
  hold(): void {
    clearTimeout(this.timer);
    this.wanted = this.sent?.ref;
  }
}
