/** Vitest's global set-up. It brings dist up to date before any test starts, so that none runs old code. */

import { isCurrent } from "../../scripts/sources.js";
import { run } from "../../scripts/system.js";

export default function setup(project) {
  const step = project.getProvidedContext().needsZips ? "package" : "build";
  const refresh = () => {
    if (isCurrent("build") && isCurrent(step)) return;
    if (!run("npm", ["run", "--silent", step])) throw new Error(`“npm run ${step}” failed.`);
  };
  refresh();
  project.onTestsRerun(refresh);
}
