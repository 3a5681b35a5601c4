/** Browsers whose shortcut opens the overlay, and checks of the pages that held it. */

import { expect } from "vitest";
import { test as base, withRig } from "./fixtures";
import { withAllSites } from "./packages";

const withOverlay = (options, use) =>
  withRig(options, async (rig) => {
    await rig.configure({ surface: "overlay" });
    await use(rig);
  });

/** `plain` has only `activeTab`. `live` has access to all sites. Each also comes with the whole address bar. */
export const test = base.extend({
  plain: ({ desktop }, use) => withOverlay({ desktop }, use),
  live: ({ desktop }, use) =>
    withAllSites("chrome", (extension) => withOverlay({ desktop, extension }, use)),
  plainWholeBar: ({ desktop }, use) => withOverlay({ desktop, wholeBar: true }, use),
  liveWholeBar: ({ desktop }, use) =>
    withAllSites("chrome", (extension) => withOverlay({ desktop, extension, wholeBar: true }, use)),
});

export async function expectNoTrace(pages) {
  const traces = () => [
    Array.from(document.documentElement.children, ({ localName }) => localName),
    window.heard ?? [],
  ];
  for (const page of pages)
    await expect.poll(() => page.evaluate(traces)).toEqual([["head", "body"], []]);
}
