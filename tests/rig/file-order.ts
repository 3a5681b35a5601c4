/** Orders the test files so that the workers end together. */

import { basename } from "node:path";
import { BaseSequencer } from "vitest/node";

/**
 * Without the durations of an earlier run, Vitest starts the largest files first. These files are
 * small but slow, so one of them would still be running when the other worker has nothing left.
 */
const SLOW_FOR_THEIR_SIZE = [
  "faults",
  "surfaces",
  "firefox-surfaces",
  "silent-worker",
  "missing-apis",
  "without-features",
  "east-asian",
  "history-files",
  "firefox-bookmarks",
  "long-undo",
].map((name) => `${name}.test.ts`);

const isSlow = ({ moduleId }) => Number(SLOW_FOR_THEIR_SIZE.includes(basename(moduleId)));

export class LongestFirst extends BaseSequencer {
  override async sort(files) {
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}
