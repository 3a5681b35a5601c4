/** Changing the settings from the prompt: opening their page, the theme and the annotations. */

import { Contrast } from "lucide";
import type { IntentCall, IntentResult } from "../../actions/intent-call";
import { openSettings } from "../../actions/navigation";
import { DETAIL_LEVELS, titleOfCategory } from "../../completion/category";
import type { Command } from "../../completion/command";
import { finished, refuse } from "../../completion/outcome";
import { settings } from "../../platform/settings";
import { THEMES, type Theme } from "../../settings/themes";
import type { Feature } from "../feature";
import type { Registry } from "../registry";

const COMMANDS: readonly Command[] = [
  {
    name: "settings",
    title: "Settings",
    description: "Sources, keys, hidden pages and the rest",
    phrases:
      "options/preferences/prefs, ~configure/config/configuration/customize/customise, minibuffer/extension settings/options/preferences, change/edit settings, import/export/backup/reset settings",
    effect: "harmless",
    run: (context) => openSettings(undefined, context),
  },
  {
    name: "theme",
    title: "Choose a theme",
    description: "Each is previewed as you select it",
    phrases:
      "change/switch/set/pick/toggle theme/colors/colours, toggle/enable? dark/light/night mode/theme, color/colour scheme, ~appearance",
    prompt: () => ({
      label: "Theme",
      placeholder: "Move to try one on",
      verb: "Keep",
      match: "required",
      default: settings.now.theme,
      sources: [
        {
          name: "themes",
          title: "Themes",
          category: "theme",
          items: () =>
            Object.entries(THEMES).map(([id, { title, description }]) => ({
              id,
              title,
              detail: description,
              icon: { glyph: Contrast },
            })),
          async action({ id, title }) {
            await settings.change(() => ({ theme: id as Theme }));
            return finished(`The theme is now ${title}.`);
          },
        },
      ],
    }),
  },
];

async function cycleAnnotations(
  { selected, completion }: IntentCall,
  registry: Registry,
): Promise<IntentResult> {
  const category = registry.category(selected?.category ?? "");
  if (!category?.annotate) return refuse("This row has no annotations.");
  await settings.change(({ annotations }) => {
    const next = DETAIL_LEVELS.indexOf(annotations[category.name] ?? "rich") + 1;
    return {
      annotations: { ...annotations, [category.name]: DETAIL_LEVELS[next % DETAIL_LEVELS.length] },
    };
  });
  const detail = registry.promptSettings.detail(category.name);
  completion.show();
  return { kind: "message", message: `Annotations for “${titleOfCategory(category)}”: ${detail}.` };
}

export const feature = (registry: Registry): Feature => ({
  commands: COMMANDS,
  intents: { "cycle-annotations": (call) => cycleAnnotations(call, registry) },
});
