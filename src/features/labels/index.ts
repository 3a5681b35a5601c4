/**
 * Labels: the user's own names for pages and sites. The completion engine shows labels and filters
 * by them, as the tags that settings.ts declares. This feature edits them, and puts a label's page
 * first.
 */

import { settings } from "../../platform/settings";
import type { Feature } from "../feature";
import type { Registry } from "../registry";
import { addLabel, LABEL_EDITS, removeLabel } from "./actions";
import { urlOfPattern } from "./patterns";
import { labelSource } from "./source";

export const feature = (registry: Registry): Feature => ({
  actions: { page: [addLabel, removeLabel] },
  mainPrompt: () => ({ sources: [labelSource(registry.sources)] }),
  data: {
    changes: [LABEL_EDITS],
    sparedByForget: {
      noun: ["address in a label", "addresses in labels"],
      urls: async () =>
        settings.now.labels.flatMap(({ globs }) => globs.flatMap((one) => urlOfPattern(one) ?? [])),
    },
  },
});
