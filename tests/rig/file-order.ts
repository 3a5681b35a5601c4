/** Orders the test files so that few browsers are started, and the workers end together. */

import { readFileSync } from "node:fs";
import { BaseSequencer } from "vitest/node";

/**
 * The files that use Firefox run in a row, since it is the slowest to start, and then those that
 * use Chromium on a desktop. The many short files without a browser come last, and fill the gaps.
 */
function stageOf({ project, moduleId }) {
  if (project.name !== "e2e") return 3;
  const code = readFileSync(moduleId, "utf8");
  if (/\bfox(AllSites)?\b/.test(code)) return 0;
  return /\b(real|plain|live|wholeBar)\b/.test(code) ? 1 : 2;
}

export class FileOrder extends BaseSequencer {
  override async sort(files) {
    const stages = new Map(files.map((file) => [file, stageOf(file)]));
    return (await super.sort(files)).sort((a, b) => stages.get(a) - stages.get(b));
  }
}
