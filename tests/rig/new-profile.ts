/** Chromium profiles from before the extension's installation. */

import { rmSync } from "node:fs";
import { join } from "node:path";
import { launchChromium, OFFLINE } from "../../scripts/chromium.js";

/** Removes the last session, whose tabs Chromium would list among the recently closed. */
export function eraseSession(profile) {
  for (const name of ["Sessions", "Sessions_Encrypted"])
    rmSync(join(profile, "Default", name), { recursive: true, force: true });
}

/** Has Chromium create its files in `profile`, an empty history database among them. */
export async function createProfile(profile) {
  const { browser } = await launchChromium({
    userDataDir: profile,
    args: OFFLINE,
    extension: null,
  });
  await browser.close();
  eraseSession(profile);
}
