import { runBatch } from "../../actions/batch";
import { goToPageAction } from "../../actions/page";
import type { Category } from "../../completion/category";
import { count, PAGES, timeCell } from "../../completion/format";
import { browser } from "../../platform/browser";
import { type ReadingCandidate, readingEntries } from "./source";

export const readingCategory: Category<ReadingCandidate> = {
  name: "reading",
  noun: PAGES,
  annotate: ({ read, time }) => [{ kind: "label", text: read ? "read" : "unread" }, timeCell(time)],
  actions: [
    goToPageAction,
    {
      name: "toggle-read",
      title: "Mark as read or unread",
      icon: "check",
      group: "Most used",
      run: (entries) =>
        runBatch(
          entries,
          { success: (n) => `Changed ${count(n, PAGES)}.` },
          async ({ url, read }) => {
            await browser.readingList?.updateEntry({ url, hasBeenRead: !read });
            readingEntries.invalidate();
          },
        ),
    },
  ],
  parent: "page",
};
