/**
 * What a feature can add to the worker. Every part is optional. A feature declares its settings
 * separately, as settings/declaration.ts describes.
 */

import type { IntentHandlers } from "../actions/intent-call";
import type { ChangeKind } from "../actions/undo";
import type { Target } from "../completion/candidate";
import type { Action, Category } from "../completion/category";
import type { Command } from "../completion/command";
import type { Context } from "../completion/context";
import type { Noun } from "../completion/format";
import type { Clip, PromptRef } from "../completion/outcome";
import type { Prompt } from "../completion/prompt";
import type { Source } from "../completion/source";
import type { Question } from "../completion/view";
import type { Usage } from "../settings/api";
import type { FeatureCalls } from "../settings/declaration";
import type { Backup } from "../settings/file";
import type { Deletion } from "./deletion";

export interface Feature {
  /** Sources of the main prompt. Each with a `narrow` key also gets a row in the settings. */
  readonly sources?: readonly Source[];
  readonly categories?: readonly Category[];
  /** The feature's commands. Give a function if they depend on the settings. */
  readonly commands?: readonly Command<unknown>[] | (() => readonly Command<unknown>[]);
  /**
   * Actions to add to other categories, by category name. `page` covers tabs, bookmarks and so on.
   */
  readonly actions?: Readonly<Record<string, readonly Action[]>>;
  /** Handlers for keys of the prompt. The keys are in completion/keymap.ts. */
  readonly intents?: IntentHandlers;
  /**
   * Adds two-level input, or sources with no row in the settings, each time the main prompt opens.
   */
  mainPrompt?(): Pick<Prompt, "sources" | "split">;
  readonly data?: StoredData;
  readonly hooks?: Hooks;
  /**
   * The functions that the extension's pages may call. The feature declares them in `FeatureCalls`.
   */
  readonly calls?: Partial<FeatureCalls>;
}

/**
 * How a feature's data is forgotten, undone and backed up. The feature declares its own `Stored`.
 */
export interface StoredData {
  /** Removes the pages that the user deleted from history from all that the feature stores. */
  forget?(deletion: Deletion): Promise<unknown>;
  /**
   * Whether `forget` is also called for pages that the browser expires. Set this if the data on
   * disk knows pages only by their keys: once a page has expired, forgetting its site could not
   * find it.
   */
  readonly expiresWithHistory?: boolean;
  /** Pages that the user keeps on purpose, such as bookmarks. Forget leaves them, and says so. */
  readonly sparedByForget?: { readonly noun: Noun; urls(): Promise<readonly string[]> };
  /**
   * The URLs of a site's visited pages that the feature keeps, which Forget counts beside
   * history's.
   */
  visitedOn?(site: string): Promise<readonly string[]>;
  /** The kinds of change that the feature records in steps of undo. */
  readonly changes?: readonly ChangeKind[];
  /** Reads and restores the feature's part of the exported settings file. */
  readonly backup?: {
    read(): Promise<Partial<Backup>>;
    restore(backup: Backup): Promise<void>;
  };
  /** What the feature keeps outside a `Stored`, which "Clear everything" has to clear too. */
  readonly kept?: {
    /** Names the data in the error message, should clearing fail. */
    readonly name: string;
    /** Measures the data for the feature's section of the settings page. */
    usage?(): Promise<Usage>;
    clear(): Promise<void>;
  };
}

/** Life-cycle callbacks. The `on…` hooks are never called for a prompt in a private window. */
export interface Hooks {
  /** Called at once each time the worker starts. Listeners for the browser's events go here. */
  start?(): void;
  /** Resolves to fields to add to a prompt that is opening, in a private window too. */
  extendPrompt?(prompt: Prompt, context: Context): Promise<Partial<Prompt> | undefined>;
  /** Called as a prompt opens. `signal` aborts when it closes. */
  onPromptOpen?(prompt: Prompt, context: Context, signal: AbortSignal): void;
  /** Resolves to what the feature can say of a row that the user asks about. */
  describe?(target: Target): Promise<readonly Fact[]>;
  /** Inserts what was typed or pasted for the page while a prompt that had copied was closing. */
  pasteInPage?(clip: Clip, context: Context): Promise<unknown>;
  onAccept?(accepted: Accepted): Promise<void>;
  onSourceError?(source: Source, reason: string): Promise<void>;
  onPromptClose?(closed: ClosedPrompt): Promise<void>;
}

/** One line of the description of a row. */
export interface Fact {
  readonly title: string;
  readonly detail: string;
}

/** Describes a press of Enter on input that was not empty. */
interface Accepted {
  readonly prompt: Prompt;
  readonly input: string;
  /** The page that the input led to or searched in. */
  readonly url?: string;
  /** Whether the page was a candidate, rather than the typed text or a place within a page. */
  readonly isChoice?: boolean;
}

/** The outermost prompt as it was left. */
export interface ClosedPrompt extends Pick<Question, "input" | "narrow" | "autofilled"> {
  readonly ref: PromptRef;
  /** The sources that were visible. */
  readonly sources: readonly Source[];
}
