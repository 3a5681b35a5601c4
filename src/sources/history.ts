import type { Source, Supply } from "../completion/source";
import type { VisitedItem } from "../match/index/segment";
import { visitedPages } from "../stores/history";
import { stage } from "../stores/stage";
import { PAGE_PREVIEW, PRECEDENCE } from "./previews";

/** A preview is a visit, which must not reorder the list that it was made from. */
async function listHistory(): Promise<Supply<VisitedItem>> {
  return visitedPages.supply(stage.temporary().then((tab) => tab !== undefined));
}

export const history: Source<VisitedItem> = {
  name: "history",
  title: "History",
  narrow: "h",
  category: "history",
  pages: { precedence: PRECEDENCE.history },
  watch: [visitedPages],
  items: listHistory,
  ...PAGE_PREVIEW,
};
