/**
 * Runs lint, the type check, the packaging and the tests, installing what they need.
 * `--quick` leaves out the tests that need a browser. Other arguments go to Vitest.
 */

import { existsSync, readFileSync, rmSync } from "node:fs";
import { findChromium } from "./chromium.js";
import { HAS_DESKTOP, installDesktop, NEEDS_DESKTOP } from "./desktop.js";
import { findFirefox } from "./firefox.js";
import { installDependencies, runTool, start } from "./system.js";
import { RESULTS_FILE } from "./test-reporter.js";

const SLOWEST_SHOWN = 10;

const isQuick = process.argv.includes("--quick");
const vitestArgs = process.argv
  .slice(2)
  .flatMap((arg) => (arg === "--quick" ? ["--project=unit*", "--project=checks"] : arg));

/** Returns each test's result. If Vitest fails with no failed test, that is added as a failure. */
function runTests() {
  rmSync(RESULTS_FILE, { force: true });
  const reporters = ["--reporter=default", "--reporter=./scripts/test-reporter.js"];
  const succeeded = runTool("vitest", ["run", ...reporters, ...vitestArgs]);
  const results = existsSync(RESULTS_FILE) ? JSON.parse(readFileSync(RESULTS_FILE, "utf8")) : [];
  return succeeded || results.some(({ state }) => state === "failed")
    ? results
    : [...results, { name: "vitest", state: "failed" }];
}

async function runScript(script) {
  const succeeded = await start("npm", ["run", "--silent", script]);
  return { name: `npm run ${script}`, state: succeeded ? "passed" : "failed" };
}

function printList(heading, results) {
  if (results.length > 0) console.log([heading, ...results.map(({ name }) => name)].join("\n  "));
}

function slowest(results) {
  return results
    .filter(({ duration }) => duration)
    .sort((a, b) => b.duration - a.duration)
    .slice(0, SLOWEST_SHOWN)
    .map(({ name, duration }) => ({
      name: `${(duration / 1000).toFixed(1).padStart(5)} s  ${name}`,
    }));
}

installDependencies();
if (!isQuick) await findChromium();
if (!isQuick && HAS_DESKTOP) {
  // Every Firefox test presses real keys.
  findFirefox();
  installDesktop();
}

const staticChecks = await Promise.all(["lint", "typecheck", "package"].map(runScript));
const results = [...staticChecks, ...runTests()];
const passed = results.filter(({ state }) => state === "passed");
const leftOut = results.filter(({ note }) => !HAS_DESKTOP && note === NEEDS_DESKTOP);
// A test that was skipped for any other reason counts as failed.
const failed = results.filter((result) => !passed.includes(result) && !leftOut.includes(result));

printList("Slowest (.cache/tests.json has every duration):", slowest(results));
printList(`Left out, because they need Linux with an X server (${leftOut.length}):`, leftOut);
printList("Failed or skipped:", failed);
console.log(`${passed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 ? 1 : 0;
