import type { Candidate } from "../completion/candidate";
import { type Context, previewsLive } from "../completion/context";
import type { Preview, PreviewState } from "../completion/source";
import { tabPreview } from "./tab-preview";

/**
 * Makes the state function of a preview that needs no set-up. While a prompt with live previews is
 * open, no other prompt may preview.
 */
export function previewState<C extends Candidate>(
  want: (candidate: C | null) => void,
): (context: Context) => PreviewState<C> {
  return ({ surface }) => ({
    async advance(step) {
      if (step.step === "preview" && (previewsLive(surface) || !(await tabPreview.isOpen())))
        want(step.candidate);
    },
  });
}

/** Previews a candidate by activating a tab. */
export function previewTab<C extends Candidate>(
  tabIdOf: (candidate: C) => number,
  key: Preview<C>["key"],
): Preview<C> {
  const state = previewState<C>((candidate) =>
    tabPreview.want(candidate ? { tabId: tabIdOf(candidate) } : undefined),
  );
  return { shows: "tab", key, state };
}

/** Previews a candidate by loading its URL. That takes time and leaves a visit, so it waits for the preview key. */
export const URL_PREVIEW: Preview = {
  shows: "url",
  key: () => "manual",
  state: previewState((candidate) =>
    tabPreview.want(candidate?.url ? { url: candidate.url } : undefined),
  ),
};
