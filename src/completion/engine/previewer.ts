import type { Candidate } from "../candidate";
import { type Awaitable, type PreviewTarget, type Source, showsPlaces } from "../source";

export interface Previewed {
  readonly source: Source;
  readonly candidate: Candidate;
}

/**
 * The preview of one prompt: asks the selected row's source what to show, and passes that to
 * `show`. A prompt that has previewed nothing never calls `show`, so a nested prompt leaves the
 * outer prompt's preview in place. Calls must not overlap.
 */
export class Previewer {
  private shown?: Previewed;

  /** `show` is called with undefined to end the preview. */
  constructor(private readonly show: (target: PreviewTarget | undefined) => Awaitable<void>) {}

  async preview(next: Previewed | undefined): Promise<void> {
    const { shown } = this;
    const isSame = shown?.source === next?.source && shown?.candidate.id === next?.candidate.id;
    // A place is shown again, because its highlights change with the input.
    if (isSame && !(next && showsPlaces(next.source))) return;
    this.shown = next;
    await this.show(next?.source.preview?.target(next.candidate));
  }

  /**
   * Ends the preview. It can start again, as when the chosen action fails and the prompt stays
   * open.
   */
  finish(): Promise<void> {
    return this.preview(undefined);
  }
}
