/** The sources of the main prompt: the built-in ones as the settings have them, and the user's own. */

import { catalogue } from "../categories";
import type { Source } from "../completion/source";
import type { OwnSource } from "../settings/schema";
import { SOURCES } from "../sources";
import { arranged, tuned } from "../sources/arrangement";
import { excludedOf } from "../sources/exclusion";
import { GREP_KEY, grepSource } from "../sources/in-page/grep";
import { asOwn, selecting, siteSearch } from "../sources/own";
import { settings } from "../stores/settings";

export function sourcesOf(own: OwnSource): Source[] {
  return selecting(own, catalogue).map((source) => asOwn(tuned(source), own));
}

export function mainSources(commands: Source): Source[] {
  const { ownSources, siteSearches } = settings.now;
  return [
    ...arranged([...SOURCES.map(tuned), commands]),
    ...ownSources.flatMap(sourcesOf),
    ...siteSearches.map(siteSearch),
    ...excludedOf(SOURCES.filter(({ hidden, category }) => !hidden && category !== "group")),
    { ...grepSource(false), narrow: GREP_KEY, hidden: true },
  ];
}
