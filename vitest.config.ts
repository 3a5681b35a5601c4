import { defineConfig } from "vitest/config";

/** These race the browser with real keys, and so have the machine to themselves. */
const RACES = "tests/e2e/keys.test.ts";

const inBrowser = {
  testTimeout: 90_000,
  hookTimeout: 60_000,
  expect: { poll: { timeout: 15_000, interval: 30 } },
};

export default defineConfig({
  test: {
    allowOnly: false,
    projects: [
      {
        test: {
          name: "unit",
          include: ["tests/unit/*.test.ts"],
          setupFiles: "tests/unit/seed.ts",
          testTimeout: 60_000,
        },
      },
      { test: { name: "races", include: [RACES], sequence: { groupOrder: 1 }, ...inBrowser } },
      {
        test: {
          name: "e2e",
          include: ["tests/e2e/*.test.ts"],
          exclude: [RACES],
          // Each file has a display of its own.
          maxWorkers: 2,
          sequence: { groupOrder: 2 },
          ...inBrowser,
        },
      },
    ],
  },
});
