/**
 * Hiding pages and sources from the prompt, and listing the hidden pages. The completion engine
 * does the filtering.
 */

import type { Source } from "../../completion/source";
import { urlsIn } from "../../match/typed-url";
import { isHiddenPage, settings } from "../../platform/settings";
import type { Feature } from "../feature";
import type { Registry } from "../registry";
import { HIDINGS } from "./options";

export type { Family } from "./options";
export { applyHiding, hidingOptionsFor } from "./options";

/** Whether typed text spells out the address of a hidden page, and so must not be shown again. */
export function mentionsHiddenPage(text: string): boolean {
  return settings.now.exclusions.length > 0 && urlsIn(text).some(isHiddenPage);
}

function hiddenPagesOf(source: Source): Source {
  return {
    ...source,
    name: `excluded-${source.name}`,
    family: { name: "excluded", title: "Hidden pages" },
    narrow: { key: " ", hidden: true, minor: true },
    pages: { ...source.pages, onlyHidden: true },
  };
}

export const feature = (registry: Registry): Feature => ({
  mainPrompt() {
    // With no patterns there is no such list, so that a stray Space does not lead to an empty one.
    if (settings.now.exclusions.length === 0) return { sources: [] };
    const listsPages = ({ narrow, category }: Source): boolean =>
      narrow !== undefined && !narrow.hidden && category !== "group";
    return { sources: registry.sources.filter(listsPages).map(hiddenPagesOf) };
  },
  data: { changes: [HIDINGS] },
});
