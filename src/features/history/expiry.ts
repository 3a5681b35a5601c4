/** Whether a page may have left history by its age. Where that cannot be told, it counts as deleted. */

import { DAY } from "../../match/weights";
import { browser, isFirefox } from "../../platform/browser";

/** Chromium deletes visits at this age by itself, and reports that like any deletion. */
const EXPIRY_AGE = 90 * DAY;

let isVivaldi: Promise<boolean> | undefined;

/** In Firefox no age is fixed, and in Vivaldi it is a setting. Vivaldi shows itself only by a field of its windows. */
export async function mayHaveExpired(lastVisit: number): Promise<boolean> {
  if (isFirefox || lastVisit >= Date.now() - EXPIRY_AGE) return false;
  isVivaldi ??= browser.windows.getAll().then((all) => all.some((one) => "vivExtData" in one));
  return !(await isVivaldi);
}
