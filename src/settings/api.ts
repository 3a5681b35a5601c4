/** What the settings page asks of the worker, which alone stores things. */

import type { StyleName } from "../match/styles";
import type { Edit } from "./edits";
import type { Backup } from "./file";
import type { OwnSource, Settings, SourceSettings } from "./schema";
import type { Placement } from "./surfaces";

/** A built-in source's default settings. `preview` is absent if the source has no preview. */
export interface SourceDefaults extends SourceSettings {
  readonly name: string;
  readonly title: string;
  readonly narrow: string;
}

export const MEGABYTE = 1e6;

/** How much page text is kept, and what the user should know or decide about it. */
export interface Usage {
  readonly pages: number;
  readonly bytes: number;
  readonly problem?: string;
  /** The limit in megabytes that this device goes by, which is higher until a lower one is agreed to. */
  readonly limit?: number;
  /** How many kept pages the patterns in the settings leave out. */
  readonly excluded?: number;
  /** How many pages a repair could not save, until the user has seen that. */
  readonly lost?: number;
}

/** What the user has agreed to, with the values that were on show. */
export type TextAgreement =
  | { readonly to: "limit"; readonly limit: number }
  | { readonly to: "patterns"; readonly patterns: readonly string[] }
  | { readonly to: "loss" };

export interface Overview {
  readonly settings: Settings;
  /** Why the settings are on this device only, if they are. */
  readonly unsynced?: string;
  readonly placement: Placement;
  readonly text?: Usage;
  readonly sources: readonly SourceDefaults[];
  readonly categories: readonly { readonly name: string; readonly styles?: readonly StyleName[] }[];
}

/** Each method's argument and result. */
interface Signatures {
  overview: { argument: undefined; result: Overview };
  /** Replaces whole fields. */
  change: { argument: Partial<Settings>; result: unknown };
  /** Changes only what the user changed in some fields, whatever has happened to them since. */
  edit: { argument: Edit; result: unknown };
  /** How many pages one exclusion pattern, or one source of the user's own, matches. */
  count: { argument: Pick<OwnSource, "bases" | "query" | "globs">; result: number };
  /** Opens a prompt on this surface over the current tab, whatever the settings say. */
  trySurface: { argument: "floating" | "overlay"; result: unknown };
  forgetPlacement: { argument: undefined; result: unknown };
  deleteText: { argument: undefined; result: unknown };
  agreeOnText: { argument: TextAgreement; result: unknown };
  backup: { argument: undefined; result: Backup };
  /** Throws if it changed nothing. The result is a message if it stored only a part. */
  restore: { argument: Backup; result: string | undefined };
  undoImport: { argument: Record<"before" | "imported", Backup>; result: string | undefined };
  /** The result has a sentence for each part that is left. */
  clear: { argument: undefined; result: readonly string[] };
}

export type SettingsMethod = keyof Signatures;
export type SettingsArgument<Method extends SettingsMethod> = Signatures[Method]["argument"];
export type SettingsResult<Method extends SettingsMethod> = Signatures[Method]["result"];

export type SettingsApi = {
  [Method in SettingsMethod]: (
    argument: SettingsArgument<Method>,
  ) => Promise<SettingsResult<Method>>;
};

export interface SettingsRequest<Method extends SettingsMethod = SettingsMethod> {
  readonly method: Method;
  readonly argument: SettingsArgument<Method>;
}

export type SettingsReply<Method extends SettingsMethod = SettingsMethod> =
  | { readonly value: SettingsResult<Method>; readonly error?: undefined }
  | { readonly error: string };
