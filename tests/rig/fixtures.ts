import { test as base, expect } from "vitest";
import { Desktop } from "./desktop";
import { Rig } from "./rig";

export async function withRig(options, use, Kind = Rig) {
  const rig = await Kind.start(options);
  try {
    await use(rig);
    expect(rig.errors).toEqual([]);
  } finally {
    await rig.stop();
  }
}

/** `rig` is a fresh headless browser; `real` is a fresh one on a desktop, for real keys. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
  rig: ({}, use) => withRig({}, use),
  desktop: [
    // biome-ignore lint/correctness/noEmptyPattern: as above.
    async ({}, use) => {
      const desktop = await Desktop.start();
      await use(desktop);
      desktop.stop();
    },
    { scope: "file" },
  ],
  real: ({ desktop }, use) => withRig({ desktop }, use),
});
