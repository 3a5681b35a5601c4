import { findCommand } from "../../actions/find-prompt";
import { pageKey } from "../../match/page-key";
import { recency } from "../../platform/tabs/recency";
import { pictures } from "../../preview/pictures";
import type { Feature } from "../feature";
import { tabCategory } from "./category";
import { TAB_COMMANDS } from "./commands";
import { RECENT_TAB_COMMANDS } from "./recent";
import { playingTabs, tabSource, windowTabs } from "./sources";
import { tabLog } from "./tab-log";
import { undoStep } from "./undo";

export type { TabToClose } from "./close";
export { closeTabs, closingWarning } from "./close";
export { editTabs } from "./edit";
export { emptiedGroupWarning } from "./emptied-groups";
export { inStripOrder, moveToEndOf, rearrange } from "./move";

export type { TabCandidate } from "./sources";
export { filteredTabSource, listTabs, previewKeyOf, tabStrip } from "./sources";
/** Open tabs: switching, closing, moving and editing them. */

export const feature: Feature = {
  sources: [tabSource, windowTabs, playingTabs],
  categories: [tabCategory],
  commands: [
    ...RECENT_TAB_COMMANDS,
    findCommand([tabSource], "Switch to a tab", "Open tabs of all windows"),
    findCommand([windowTabs], "Switch to a tab of this window", "Open tabs of this window"),
    findCommand([playingTabs], "Switch to a tab playing sound", "Tabs that are making a sound"),
    ...TAB_COMMANDS,
  ],
  data: {
    undo: { log: tabLog, undo: undoStep },
    forget: async ({ kind, includes }) =>
      kind === "inferred" ||
      Promise.all([
        tabLog.keepOnly(({ item, time }) => !includes(pageKey(item.url), time)),
        pictures.keepOnly((page) => !includes(page)),
        // After a restart, a restored tab may show a page that is not in history.
        kind === "unnamed" || recency.forgetClosed(includes),
      ]),
  },
};
