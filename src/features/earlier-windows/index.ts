/**
 * Earlier windows: a record of every ordinary window, which can be brought back once it has closed.
 */

import { findCommand } from "../../actions/find-prompt";
import type { Feature } from "../feature";
import { startRecording } from "./recorder";
import { earlierCategory, earlierSource } from "./source";
import { forgetPages } from "./store";

export type { WindowRecord } from "./record";
export { candidateOf as earlierCandidateOf } from "./source";
export { earlierChanges, earlierWindow, earlierWindows, markChanges } from "./store";

export const feature: Feature = {
  sources: [earlierSource],
  categories: [earlierCategory],
  commands: [
    {
      ...findCommand(
        [earlierSource],
        "Bring back an earlier window",
        "Closed or crashed in the last 30 days, by name, page or day",
      ),
      name: "earlier-windows",
      phrases:
        "crash/crashed, crash/session recovery/restore, browser/chrome/firefox crashed, restore/reopen/recover all? last/previous/earlier/old/crashed/lost? session/windows, restore/recover all? lost? tabs, reopen all tabs, restore/reopen/recover all? windows/tabs last/previous session, restore/recover tabs/session? after? crash, last/previous/yesterday session/windows, yesterday tabs, get/bring tabs back, lost tabs/window",
    },
  ],
  data: { forget: forgetPages },
  hooks: { start: startRecording },
};
