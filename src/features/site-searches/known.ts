/** Finds the search that a word names, among all that are known. */

import type { Table } from "../../match/table";
import { ABSENT } from "../../match/table";
import { inSlices } from "../../match/work";
import { report } from "../../platform/problems";
import { settings } from "../../platform/settings";
import { forms, isHidden } from "./forms";
import { Naming, namingOf, searchInHistory } from "./named-hosts";
import { bookmarkedTemplate, hostOf, type Template } from "./template";

export interface KnownSearch extends Template {
  /** What the offer calls the site. */
  readonly name: string;
  readonly naming: number;
  readonly visitedUrls?: readonly string[];
}

/** The tables to learn from, without hidden pages. */
export interface Pages {
  readonly bookmarks: readonly Table[];
  readonly history: readonly Table[];
}

function bookmarkedTemplates(tables: readonly Table[]): string[] {
  return tables.flatMap(({ items = [], priors }) =>
    items
      .filter(({ url }, row) => url?.includes("%s") && priors[row] !== ABSENT)
      .flatMap(({ url = "" }) => bookmarkedTemplate(url) ?? []),
  );
}

/** The settings' own searches come first. Then the best-named wins: a bookmark's, history's or a form's. */
export async function searchNamed(word: string, pages: Pages): Promise<KnownSearch | undefined> {
  const named = (search: Template, site = search.template): KnownSearch => ({
    ...search,
    name: hostOf(site),
    naming: namingOf(word, site),
  });
  const best = (searches: KnownSearch[]): KnownSearch | undefined =>
    searches.filter(({ naming }) => naming > Naming.none).sort((a, b) => b.naming - a.naming)[0];
  const own = best(
    settings.now.siteSearches.map(({ name, template }) => ({
      name,
      template,
      naming: name.toLowerCase() === word.toLowerCase() ? Naming.host : namingOf(word, template),
    })),
  );
  if (own) return own;
  const [learned, seen] = await Promise.all([
    inSlices(searchInHistory(word, pages.history)),
    forms.read().catch(report("Could not read the search forms.")),
  ]);
  return best(
    [
      ...bookmarkedTemplates(pages.bookmarks).map((template) => named({ template })),
      ...(learned ? [named(learned)] : []),
      ...(seen ?? [])
        .filter(({ site }) => !isHidden(site))
        .map(({ site, template }) => named({ template }, site)),
    ].filter(({ template }) => !isHidden(template)),
  );
}
