/**
 * Every setting, with its default. A field that is missing takes the default, so adding one needs
 * no migration.
 */

import * as v from "valibot";
import { DETAIL_LEVELS } from "../completion/category";
import { isBindable } from "../completion/chords";
import { type Intent, KEYMAP } from "../completion/keymap";
import { DEFAULT_STYLES } from "../match/syntax";
import { DECLARED, type FeatureSettings } from "./declaration";
import { choice, GLOB, NARROW_KEY, wholeNumber } from "./fields";
import { SURFACE_SETTINGS } from "./surfaces";
import { THEMES, type Theme } from "./themes";

export const PREVIEWS = ["automatic", "delayed", "manual", "off"] as const;
export const POSITIONS = ["bottom", "top", "center"] as const;
export const WINDOW_LIMITS = { width: [480, 4000], height: [200, 2000] } as const;

const CHAIN = v.pipe(
  v.array(choice(DEFAULT_STYLES)),
  v.nonEmpty("{field} must name at least one style."),
);

const SOURCE = v.strictObject({
  enabled: v.optional(v.boolean()),
  narrow: v.optional(NARROW_KEY),
  hidden: v.optional(v.boolean()),
  preview: v.optional(choice(PREVIEWS)),
});

export type SourceSettings = v.InferOutput<typeof SOURCE>;

const CORE = v.strictObject({
  /** Each source's entry holds only what differs from its defaults. */
  sources: v.optional(v.record(v.string(), SOURCE), {}),
  order: v.optional(v.array(v.string()), []),
  exclusions: v.optional(v.array(GLOB), []),
  styles: v.optional(CHAIN, [...DEFAULT_STYLES]),
  categoryStyles: v.optional(v.record(v.string(), CHAIN), {}),
  affixesAtEnd: v.optional(v.boolean(), false),
  annotations: v.optional(v.record(v.string(), choice(DETAIL_LEVELS)), {}),
  grouping: v.optional(v.boolean(), true),
  keys: v.optional(
    v.record(
      v.picklist(Object.keys(KEYMAP) as Intent[], "{field} is not something that a key can do."),
      v.array(
        v.pipe(
          v.string(),
          v.check(
            isBindable,
            "{field} must be a key such as Ctrl+K or F2, and not one that types.",
          ),
        ),
      ),
    ),
    {},
  ),
  surface: v.optional(choice(SURFACE_SETTINGS), "automatic"),
  releaseToGo: v.optional(v.boolean(), false),
  window: v.optional(
    v.strictObject({
      position: v.optional(choice(POSITIONS), "bottom"),
      width: v.optional(wholeNumber(WINDOW_LIMITS.width), 860),
      height: v.optional(wholeNumber(WINDOW_LIMITS.height), 400),
    }),
    {},
  ),
  theme: v.optional(choice(Object.keys(THEMES) as Theme[]), "system"),
});

export type CoreSettings = v.InferOutput<typeof CORE>;
export type Settings = CoreSettings & Pick<FeatureSettings, keyof FeatureSettings>;

const entries: Record<string, v.GenericSchema> = {};
for (const [field, schema] of Object.entries(CORE.entries)) {
  const earlier = DECLARED.filter(({ before }) => before === field).map(({ fields }) => fields);
  Object.assign(entries, ...earlier, { [field]: schema });
}

/** The schema of each setting, the features' included, in the order of the settings file. */
export const FIELDS: Readonly<Record<string, v.GenericSchema>> = entries;

const ALL: v.GenericSchema = v.strictObject(FIELDS);

export const SETTINGS = ALL as v.GenericSchema<unknown, Settings>;

export const DEFAULTS: Settings = v.parse(SETTINGS, {});

/** The settings that each device has for itself, and that never sync. */
export const DEVICE_ONLY: readonly string[] = DECLARED.flatMap(({ deviceOnly = [] }) => deviceOnly);
