/** Every check, on a machine that may have nothing but Node. Arguments go to Vitest. */

import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { findChromium } from "./chromium.js";
import { installDesktop } from "./desktop.js";
import { findFirefox } from "./firefox.js";
import { installDependencies, ROOT, run, runTool } from "./system.js";

const REPORT = join(ROOT, ".cache/tests.json");

/** One verdict for each test. A skipped test has failed, and so has a run that broke off. */
function runTests() {
  rmSync(REPORT, { force: true });
  const reporters = ["--reporter=default", "--reporter=json", `--outputFile.json=${REPORT}`];
  const whole = runTool("vitest", ["run", ...reporters, ...process.argv.slice(2)]);
  const files = existsSync(REPORT) ? JSON.parse(readFileSync(REPORT, "utf8")).testResults : [];
  const verdicts = files.flatMap((file) =>
    file.assertionResults.map(({ status }) => status === "passed"),
  );
  return whole || verdicts.includes(false) ? verdicts : [...verdicts, false];
}

installDependencies();
await findChromium();
findFirefox();
installDesktop();

const checks = ["lint", "typecheck", "package"].map((script) =>
  run("npm", ["run", "--silent", script]),
);
const verdicts = [...checks, ...runTests()];
const failed = verdicts.filter((passed) => !passed).length;
console.log(`${verdicts.length - failed} passed, ${failed} failed`);
process.exit(failed > 0 ? 1 : 0);
