import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { count, PAGES } from "../completion/format";
import type { PageFilter } from "../settings/fields";
import { callWorker } from "./call-worker";

const COUNT_DELAY_MS = 120;

/**
 * Shows how many pages a query and its patterns match. The count is debounced while the user types.
 */
export function PageCount({
  describe,
  of: { bases, query, globs },
}: {
  /** Puts the count, such as “3 pages”, into the text that is shown. */
  describe(pages: string): string;
  of: PageFilter;
}): VNode {
  const [text, setText] = useState("");
  useEffect(() => {
    let isCurrent = true;
    const show = (next: string): unknown => isCurrent && setText(next);
    const timer = setTimeout(() => {
      if (query.trim() === "" && globs.length === 0) show("");
      else
        callWorker("count", { bases, query, globs }).then(
          (n) => show(describe(count(n, PAGES))),
          () => show("cannot be counted"),
        );
    }, COUNT_DELAY_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [JSON.stringify([bases, query, globs])]);
  return <output class="count">{text}</output>;
}
