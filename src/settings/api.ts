/**
 * The calls that the extension's own pages make to the worker. Only the worker writes to storage.
 */

import type { StyleName } from "../match/syntax";
import type { FeatureCalls, FeatureUsage } from "./declaration";
import type { Edit } from "./edits";
import type { PageFilter } from "./fields";
import type { Backup } from "./file";
import type { Settings, SourceSettings } from "./schema";
import type { Placement } from "./surfaces";

/** A built-in source's default settings. `preview` is absent if the source has no preview. */
export interface SourceDefaults extends SourceSettings {
  readonly name: string;
  readonly title: string;
  readonly narrow: string;
}

export const MEGABYTE = 1e6;

/** The size of the data that a feature keeps outside extension storage, and any problem with it. */
export interface Usage {
  readonly pages: number;
  readonly bytes: number;
  readonly problem?: string;
}

/** Everything that the settings page displays. */
export interface Overview {
  readonly settings: Settings;
  /** The reason why the settings could not be synced. Absent when sync works. */
  readonly unsynced?: string;
  readonly placement: Placement;
  readonly usage: Readonly<Partial<FeatureUsage>>;
  readonly sources: readonly SourceDefaults[];
  readonly categories: readonly {
    readonly name: string;
    readonly title: string;
    readonly styles?: readonly StyleName[];
  }[];
}

/** The name of the port that carries a call. */
export const CALLS_PORT_NAME = "calls";

/** What the worker sends on a call's port while a batch is running. */
export interface ProgressMessage {
  readonly type: "progress";
  /** How much of the batch is done, from 0 to 1. */
  readonly share: number;
}

/** The calls that belong to no feature. */
export interface CoreCalls {
  overview(): Promise<Overview>;
  /** Replaces whole fields of the settings. */
  change(patch: Partial<Settings>): Promise<unknown>;
  /** Merges the user's edit into the current settings, keeping changes made elsewhere meanwhile. */
  edit(edit: Edit): Promise<unknown>;
  /** Counts the pages that a filter matches. */
  count(filter: PageFilter): Promise<number>;
  /** Opens a prompt on this surface over the current tab, whatever the settings say. */
  trySurface(name: "floating" | "overlay"): Promise<void>;
  /** Forgets whether this desktop misplaces the floating window. */
  forgetPlacement(): Promise<void>;
  /** Deletes the data that a feature keeps outside extension storage. */
  clearKept(owner: { feature: keyof FeatureUsage }): Promise<void>;
  backup(): Promise<Backup>;
  /** Rejects if nothing was stored. Resolves to a message if only part of the backup was stored. */
  restore(backup: Backup): Promise<string | undefined>;
  /** Takes back what an import changed. The result is as for `restore`. */
  undoImport(backups: Record<"before" | "imported", Backup>): Promise<string | undefined>;
  /** Undoes one step of the undo list, and resolves to a message that says so. */
  undoStep(stepId: string): Promise<string>;
  /** Clears all data. Resolves to a sentence for each part that could not be cleared. */
  clear(): Promise<readonly string[]>;
}

export type WorkerCalls = CoreCalls & FeatureCalls;
