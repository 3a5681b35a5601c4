/** What the scripts need of the machine. Nothing here may import a package: it is what installs them. */

import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const isRoot = process.getuid?.() === 0;

export function fail(message) {
  console.error(message);
  process.exit(1);
}

export function onPath(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** Tells whether it succeeded. */
export function run(command, args, options = {}) {
  const shell = process.platform === "win32";
  return spawnSync(command, args, { cwd: ROOT, stdio: "inherit", shell, ...options }).status === 0;
}

/** Runs one of the installed packages' programs. */
export function runTool(name, args, options) {
  return run("npm", ["exec", "--no", "--", name, ...args], options);
}

export function installDependencies() {
  const installed = join(ROOT, "node_modules/.package-lock.json");
  const changed = (file) => statSync(file).mtimeMs;
  if (existsSync(installed) && changed(installed) >= changed(join(ROOT, "package-lock.json")))
    return;
  if (!run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund"]))
    fail("The dependencies could not be installed.");
}

let listsAreFresh = false;

/** Only where it can be done without asking for a password. Tells whether it was. */
export function aptInstall(packages) {
  if (!onPath("apt-get")) return false;
  if (!isRoot && !run("sudo", ["-n", "true"], { stdio: "ignore" })) return false;
  const apt = (...args) => {
    const line = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args];
    const options = { stdio: ["ignore", "ignore", "inherit"] };
    return isRoot ? run(line[0], line.slice(1), options) : run("sudo", ["-n", ...line], options);
  };
  console.log(`Installing ${packages.join(", ")} with apt…`);
  if (!listsAreFresh) listsAreFresh = apt("update");
  return apt("install", "-y", "--no-install-recommends", ...packages);
}
