/** A Vitest reporter that saves each test's result and duration for scripts/test.js. Vitest's JSON omits why a test was skipped. */

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./system.js";

export const RESULTS_FILE = join(ROOT, ".cache/tests.json");

export default class ResultsReporter {
  onTestRunEnd(modules) {
    const results = modules.flatMap((module) =>
      Array.from(module.children.allTests(), (test) => {
        const { state, note } = test.result();
        const duration = test.diagnostic()?.duration;
        return { name: `${module.relativeModuleId} > ${test.fullName}`, state, note, duration };
      }),
    );
    mkdirSync(dirname(RESULTS_FILE), { recursive: true });
    writeFileSync(RESULTS_FILE, JSON.stringify(results));
  }
}
