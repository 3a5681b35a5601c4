/** Whether a page may have left history by its age. Where that cannot be told, it counts as deleted. */

import { DAY } from "../../match/weights";
import { once } from "../../match/work";
import { browser, isFirefox } from "../../platform/browser";

/** Chromium deletes visits at this age by itself, and reports that like any deletion. */
const EXPIRY_AGE = 90 * DAY;

/** Vivaldi shows itself only by a field of its windows. */
const isVivaldi = once(async () =>
  (await browser.windows.getAll()).some((one) => "vivExtData" in one),
);

/** Whether Chromium may have expired a visit. Firefox has no fixed age, and Vivaldi's is a setting. */
export async function mayHaveExpired(lastVisit: number): Promise<boolean> {
  return !isFirefox && lastVisit < Date.now() - EXPIRY_AGE && !(await isVivaldi());
}
