/** Sends the input to a site's own search, by a URL template from the settings. */

import { goToPage } from "../../actions/navigation";
import { DONE } from "../../completion/outcome";
import type { Source } from "../../completion/source";
import { addressOf, hostLength } from "../../match/address";
import { settings } from "../../platform/settings";
import type { Feature } from "../feature";
import type { SiteSearch } from "./settings";

function siteSearch({ name, key, template }: SiteSearch): Source {
  const address = addressOf(template);
  return {
    name: `search:${name}`,
    title: name,
    narrow: { key, hidden: true },
    items: () => ({
      tables: [],
      note: `type what to search ${address.slice(0, hostLength(address))} for`,
    }),
    new(input, context) {
      const url = template.replaceAll("%s", () => encodeURIComponent(input.trim().toWellFormed()));
      const title = `Search ${name} for “${input.trim()}”`;
      return [
        {
          id: "search",
          title,
          url,
          icon: { glyph: "search" },
          accept: () => goToPage({ url }, context).then(() => DONE),
        },
      ];
    },
  };
}

export const feature: Feature = {
  mainPrompt: () => ({ sources: settings.now.siteSearches.map(siteSearch) }),
};
