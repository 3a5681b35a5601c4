import { PRECEDENCE, type Source } from "../../completion/source";
import type { VisitedItem } from "../../match/history/history-tables";
import { URL_PREVIEW } from "../../preview/source-previews";
import { tabPreview } from "../../preview/tab-preview";
import { historyIndex } from "./history-index";
import { visitedIn } from "./visits";

export const historySource: Source<VisitedItem> = {
  name: "history",
  title: "History",
  narrow: { key: "h" },
  category: "history",
  pages: { precedence: PRECEDENCE.history },
  dated: "by visits",
  isTimeline: true,
  visitedIn,
  watch: [historyIndex],
  preload: () => historyIndex.load(),
  // History is frozen during a URL preview, whose visit must not reorder the list.
  items: () => historyIndex.result(tabPreview.temporary().then(Boolean)),
  preview: URL_PREVIEW,
};
