/**
 * The previews that sources share, and the function that passes a preview's target on to the
 * browser.
 */

import type { Candidate } from "../completion/candidate";
import { type Context, previewsLive } from "../completion/context";
import type { Preview, PreviewKey, PreviewTarget } from "../completion/source";
import { SYSTEM } from "../platform/keys";
import { openTabs } from "../platform/tabs/open-tabs";
import { windowStates } from "../platform/windows";
import { pagePreview } from "./page-preview";
import { windowsInOtherSpaces } from "./spaces";
import { tabPreview } from "./tab-preview";

/**
 * Sets what the next `tabPreview.settle` shows. While the floating window or the overlay is open,
 * the previews of any other prompt are ignored.
 */
export async function wantPreview(
  target: PreviewTarget | undefined,
  { surface }: Context,
): Promise<void> {
  if (!previewsLive(surface) && (await tabPreview.isOpen())) return;
  tabPreview.want(target);
  pagePreview.want(target && "place" in target ? target : undefined);
}

/**
 * Returns what triggers a tab's preview. A tab in another macOS Space waits for the preview key.
 */
export function previewKeyOfTab(tabId: number): PreviewKey {
  const away = windowsInOtherSpaces(SYSTEM, windowStates.latest ?? [], tabPreview.originWindowId);
  const isAway = (windowId: number): boolean =>
    openTabs.latest?.tabs.some((tab) => tab.id === tabId && tab.windowId === windowId) ?? false;
  return away.some(isAway) ? "manual" : "any";
}

/** Previews a candidate by activating a tab. */
export function previewTab<C extends Candidate>(
  tabIdOf: (candidate: C) => number,
  key: Preview<C>["key"],
): Preview<C> {
  return { shows: "tab", key, target: (candidate) => ({ tabId: tabIdOf(candidate) }) };
}

/**
 * Previews a candidate by loading its URL. Loading takes time and leaves a visit, so it waits for
 * the preview key.
 */
export const URL_PREVIEW: Preview = {
  shows: "url",
  key: () => "manual",
  target: ({ url }) => (url ? { url } : undefined),
};
