/** Browsers whose shortcut opens the overlay, and checks of the pages that held it. */

import { expect } from "vitest";
import { test as base } from "./fixtures";

async function withOverlay(rig, use) {
  await rig.configure({ surface: "overlay" });
  await use(rig);
}

/** `plain` has only `activeTab`. `live` has access to all sites. Each also comes with the whole address bar. */
export const test = base.extend({
  plain: ({ real }, use) => withOverlay(real, use),
  live: ({ realAllSites }, use) => withOverlay(realAllSites, use),
  plainWholeBar: ({ wholeBar }, use) => withOverlay(wholeBar, use),
  liveWholeBar: ({ wholeBarAllSites }, use) => withOverlay(wholeBarAllSites, use),
});

export async function expectNoTrace(pages) {
  const traces = () => [
    Array.from(document.documentElement.children, ({ localName }) => localName),
    window.heard ?? [],
  ];
  for (const page of pages)
    await expect.poll(() => page.evaluate(traces)).toEqual([["head", "body"], []]);
}
