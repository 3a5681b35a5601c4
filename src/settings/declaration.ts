// biome-ignore-all lint/suspicious/noEmptyInterface: features fill them with `declare module`.
/**
 * What a feature's `settings.ts` exports as `declaration`. The worker and the settings page both
 * load that file, so it holds only data and pure functions.
 */

import type * as v from "valibot";
import type { Permission } from "../completion/candidate";
import type { Phrases } from "../completion/phrases";
import type { Tag } from "../match/tags";
import type { CoreSettings, Settings } from "./schema";

/** The features' settings, by field. */
export interface FeatureSettings {}
/** The features' parts of the settings file, by key. */
export interface FeatureBackups {}
/** By feature folder: the type of the usage that the feature reports to the settings page. */
export interface FeatureUsage {}
/**
 * The functions that the extension's pages may call with `callWorker`, each named `folder.verb`.
 * A feature implements its own in `Feature.calls`.
 */
export interface FeatureCalls {}

export type ValuesOf<Fields extends v.ObjectEntries> = {
  [Field in keyof Fields]: v.InferOutput<Fields[Field]>;
};

export interface Declaration<Fields extends v.ObjectEntries = v.ObjectEntries> {
  readonly settings?: DeclaredSettings<Fields>;
  readonly permissions?: readonly OptionalPermission[];
  /**
   * The schemas of the feature's parts of the settings file. A part is an object of named entries,
   * and must default to `{}`. An import replaces the entries that the file names, and keeps the
   * others.
   */
  readonly backup?: {
    readonly [Key in keyof FeatureBackups]?: v.GenericSchema<unknown, FeatureBackups[Key]>;
  };
  /**
   * A sentence for "Import and export" on what exporting or clearing does with the feature's data.
   */
  readonly dataNote?: string;
  /** A sentence for "Import and export" on the files that the feature's `Importer` reads. */
  readonly importNote?: string;
}

interface DeclaredSettings<Fields> {
  /** Each setting's schema, which must have a default. */
  readonly fields: Fields;
  /** The core setting before which these settings stand in the settings file. */
  readonly before: keyof CoreSettings;
  /** The description of each setting in the prompt's help. */
  readonly notes: Readonly<Record<keyof Fields, string>>;
  /** What an error message calls a setting, or a field within one. */
  readonly labels: Readonly<Record<string, string>>;
  /** The settings that never sync. They also count as `keptOnImport`. */
  readonly deviceOnly?: readonly string[];
  /**
   * The settings that keep their values, and do not take their defaults, if an imported file omits
   * them.
   */
  readonly keptOnImport?: readonly string[];
  /**
   * The heading of the feature's section of the settings page. `place` orders the features'
   * sections.
   */
  readonly topic: Topic & { readonly place: number };
  /** The keys in extension storage whose changes make the section redraw. */
  readonly watches?: readonly string[];
  /** The narrowing keys that the user has assigned in these settings. */
  narrowingKeys?(settings: Settings): readonly { name: string; key: string }[];
  /** The names that these settings give to pages. Rows show them, and `&` filters by them. */
  tags?(settings: Settings): readonly Tag[];
}

/** A section of the settings page. Its `id` is the fragment of its URL. */
export interface Topic {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  /**
   * The part of the page that has the section. By default the last, where each section is folded.
   */
  readonly part?: "look" | "keys" | "remembered" | "hidden" | "data";
  /** The phrases by which the prompt's help finds the section's settings. */
  readonly phrases?: Phrases;
}

/** The settings page shows each permission once, with the reasons of all features that use it. */
export interface OptionalPermission {
  /**
   * The permission's name. Access to all sites needs none, since the settings page has a name for
   * it.
   */
  readonly title?: string;
  readonly reason: string;
  readonly permission: Permission;
}

export const DECLARATIONS: readonly Declaration[] = Object.values(
  import.meta.glob<Declaration>("../features/*/settings.ts", {
    eager: true,
    import: "declaration",
  }),
);

export const DECLARED = DECLARATIONS.flatMap(({ settings }) => settings ?? []).sort(
  (a, b) => a.topic.place - b.topic.place,
);
