/** The sources that the user has made from a saved query or URL patterns. */

import { filteredBases } from "../../actions/filtered-sources";
import { findCommand } from "../../actions/find-prompt";
import { withPreviewSetting } from "../../actions/source-settings";
import type { Source } from "../../completion/source";
import { settings } from "../../platform/settings";
import type { Feature } from "../feature";
import type { Registry } from "../registry";
import type { OwnSource } from "./settings";

export function feature(registry: Registry): Feature {
  const sourcesOf = (own: OwnSource): Source[] =>
    filteredBases(own, registry.sources, registry.promptSettings).map((base) => ({
      ...withPreviewSetting(base),
      name: `own:${own.name}:${base.name}`,
      family: { name: `own:${own.name}`, title: own.name },
      narrow: { key: own.key, hidden: true },
    }));
  return {
    mainPrompt: () => ({ sources: settings.now.ownSources.flatMap(sourcesOf) }),
    commands: () =>
      settings.now.ownSources.map((own) =>
        findCommand(sourcesOf(own), `Find in ${own.name}`, "A source of your own"),
      ),
  };
}
