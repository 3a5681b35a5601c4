import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { FileOrder } from "./tests/rig/file-order.ts";
import { LONG_TIMEOUT, TIMEOUT } from "./tests/rig/until.ts";

/** The tests that race the browser with real keys. No other test runs beside them. */
const RACES = ["tests/e2e/keys.test.ts", "tests/e2e/unwatched.test.ts"];

/** The unit tests that replace or reload modules, and so cannot share them with other files. */
const ISOLATED = ["east-asian", "history-index", "inject"].map(
  (name) => `tests/unit/${name}.test.ts`,
);

const FRESH_DIST = "tests/rig/fresh-dist.ts";

const inNode = { setupFiles: "tests/unit/setup.ts", testTimeout: 60_000 };

const inBrowser = {
  tags: [{ name: "fresh", description: "The test gets a browser that no other test uses." }],
  globalSetup: [FRESH_DIST, "tests/rig/template-profile.ts"],
  // A worker keeps its browsers from one file to the next.
  isolate: false,
  // A test outlasts its longest wait, so that a failure names what was waited for.
  testTimeout: 2 * LONG_TIMEOUT,
  hookTimeout: 2 * LONG_TIMEOUT,
  expect: { poll: { timeout: TIMEOUT, interval: 50 } },
};

/** All projects but the races share these workers. A browser keeps about two cores busy. */
const sideBySide = {
  maxWorkers: Math.max(2, Math.floor(availableParallelism() / 2)),
  sequence: { groupOrder: 2 },
};

export default defineConfig({
  test: {
    allowOnly: false,
    sequence: { sequencer: FileOrder },
    projects: [
      { name: "races", include: RACES, maxWorkers: 1, sequence: { groupOrder: 1 }, ...inBrowser },
      {
        name: "e2e",
        include: ["tests/e2e/*.test.ts"],
        exclude: RACES,
        ...inBrowser,
        ...sideBySide,
      },
      {
        name: "checks",
        include: ["tests/checks/*.test.ts"],
        globalSetup: FRESH_DIST,
        provide: { needsZips: true },
        testTimeout: LONG_TIMEOUT,
        ...sideBySide,
      },
      {
        name: "unit",
        include: ["tests/unit/*.test.ts"],
        exclude: ISOLATED,
        isolate: false,
        ...inNode,
        ...sideBySide,
      },
      { name: "unit-isolated", include: ISOLATED, ...inNode, ...sideBySide },
    ].map((test) => ({ test })),
  },
});
