/** Installs what pressing real keys takes, if it is missing. */

import { aptInstall, fail, onPath } from "./system.js";

/** Each program, and the Debian package that has it. */
const PROGRAMS = { Xvfb: "xvfb", openbox: "openbox", xdotool: "xdotool", xprop: "x11-utils" };

export function installDesktop() {
  const missing = Object.entries(PROGRAMS).flatMap(([program, name]) =>
    onPath(program) ? [] : name,
  );
  if (missing.length === 0 || aptInstall([...missing, "fonts-dejavu-core"])) return;
  fail(
    `Pressing real keys needs Linux with: ${missing.join(", ")}.\n` +
      `On Debian: sudo apt install ${missing.join(" ")}`,
  );
}
