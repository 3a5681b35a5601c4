import type { Candidate } from "../completion/candidate";
import type { Context } from "../completion/context";
import type { PreviewState, Source } from "../completion/source";
import { type Scene, stage } from "../stores/stage";

/**
 * The state function of a source that needs no setting up. Several prompts can be open, and the
 * floating one has the stage to itself.
 */
export function previewing<C extends Candidate>(
  want: (candidate: C | null) => void,
): (context: Context) => PreviewState<C> {
  return ({ surface }) => ({
    async advance(step) {
      if (step.step === "preview" && (surface === "floating" || !(await stage.isOpen())))
        want(step.candidate);
    },
  });
}

/** A state function that puts the selected candidate's scene on the stage. */
export function staging<C extends Candidate>(
  sceneOf: (candidate: C) => Scene | undefined,
): (context: Context) => PreviewState<C> {
  return previewing((candidate) => stage.want(candidate ? sceneOf(candidate) : undefined));
}

/** Loading a page costs time and leaves a visit, so it waits for the preview key. */
export const PAGE_PREVIEW: Pick<Source, "previewKey" | "state"> = {
  previewKey: () => "manual",
  state: staging(({ url }) => (url ? { url } : undefined)),
};

/** Which row stands for a page that several sources have. */
export const PRECEDENCE = { tab: 0, bookmark: 1, closed: 2, history: 3 } as const;
