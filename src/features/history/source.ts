import type { Source, SourceResult } from "../../completion/source";
import { PRECEDENCE } from "../../completion/source";
import type { VisitedItem } from "../../match/history/history-tables";
import { URL_PREVIEW } from "../../preview/source-previews";
import { tabPreview } from "../../preview/tab-preview";
import { historyIndex } from "./history-index";

/** Lists history, frozen during a URL preview: the preview's visit must not reorder the list. */
async function listHistory(): Promise<SourceResult<VisitedItem>> {
  return historyIndex.result(tabPreview.temporary().then((tab) => tab !== undefined));
}

export const historySource: Source<VisitedItem> = {
  name: "history",
  title: "History",
  narrow: { key: "h" },
  category: "history",
  pages: { precedence: PRECEDENCE.history },
  watch: [historyIndex],
  items: listHistory,
  preview: URL_PREVIEW,
};
