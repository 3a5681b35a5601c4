/** Collects the features' sources, categories, commands and hooks, and looks them up by name. */

import { type FittedAction, fittedActions } from "../actions/fitting";
import type { IntentHandlers } from "../actions/intent-call";
import { inConfiguredOrder, withPreviewSetting } from "../actions/source-settings";
import type { Target } from "../completion/candidate";
import type { Action, Category, PromptSettings } from "../completion/category";
import type { Command } from "../completion/command";
import type { Context } from "../completion/context";
import type { Prompt } from "../completion/prompt";
import type { Source } from "../completion/source";
import type { StyleName } from "../match/syntax";
import type { Tag } from "../match/tags";
import { loadReadings } from "../platform/readings-file";
import { settings } from "../platform/settings";
import type { Deletion } from "./deletion";
import type { Feature, Hooks, StoredData } from "./feature";

/** A feature that is about other features, such as help, is a function of the registry. */
export type FeatureEntry = Feature | ((registry: Registry) => Feature);

export class Registry {
  /** The features by the names of their folders. */
  readonly named: ReadonlyMap<string, Feature>;
  private readonly features: readonly Feature[];
  /** The main prompt's sources as the features declare them, with the hidden sources last. */
  readonly sources: readonly Source[];
  /** All categories, each including the actions that other features add to it. */
  readonly categories: readonly Category[];
  readonly intents: IntentHandlers;

  /** An entry that is a function may keep the registry, but must not use it during construction. */
  constructor(entries: readonly (readonly [folder: string, FeatureEntry])[]) {
    this.named = new Map(
      entries.map(([name, entry]) => [name, typeof entry === "function" ? entry(this) : entry]),
    );
    const features = [...this.named.values()];
    const addedTo = (name = ""): Action[] =>
      features.flatMap(({ actions }) => actions?.[name] ?? []);
    const isHidden = ({ narrow }: Source): number => Number(narrow?.hidden ?? false);
    this.features = features;
    this.sources = features
      .flatMap(({ sources = [] }) => sources)
      .sort((a, b) => isHidden(a) - isHidden(b));
    this.categories = features
      .flatMap(({ categories = [] }) => categories)
      .map((one) => ({
        ...one,
        actions: [...one.actions, ...addedTo(one.name), ...addedTo(one.parent)],
      }));
    this.intents = Object.assign({}, ...features.map(({ intents }) => intents));
  }

  get commands(): Command<unknown>[] {
    return this.features.flatMap(({ commands = [] }) =>
      typeof commands === "function" ? commands() : commands,
    );
  }

  get data(): StoredData[] {
    return this.features.flatMap(({ data }) => data ?? []);
  }

  get hooks(): Hooks[] {
    return this.features.flatMap(({ hooks }) => hooks ?? []);
  }

  command(name: string): Command<unknown> {
    const command = this.commands.find((one) => one.name === name);
    if (!command) throw new Error(`There is no command “${name}”.`);
    return command;
  }

  /** Looks up a category, and applies the matching styles that the user has set for it. */
  category(name: string): Category | undefined {
    const category = this.categories.find((one) => one.name === name);
    const styles = settings.now.categoryStyles[name];
    return category && styles ? { ...category, styles } : category;
  }

  /** The actions that fit all of the targets, or some. Each is to be given them all. */
  actionsFor(targets: readonly Target[], context: Context): FittedAction[] {
    return fittedActions(targets, (name) => this.category(name), context);
  }

  /** The sources of the main prompt as the settings have them, and how it splits its input. */
  mainPrompt(): Pick<Prompt, "sources" | "split"> {
    const parts = this.features.flatMap(({ mainPrompt }) => mainPrompt?.() ?? []);
    return {
      sources: [
        ...inConfiguredOrder(this.sources.map(withPreviewSetting)),
        ...parts.flatMap(({ sources }) => sources),
      ],
      split: (input, narrow) => parts.map(({ split }) => split?.(input, narrow)).find(Boolean),
    };
  }

  async preload(): Promise<void> {
    await Promise.all(this.sources.map(({ preload }) => preload?.()));
  }

  /** Tells every feature that the user has deleted pages from history. */
  async forget(deletion: Deletion): Promise<void> {
    await Promise.all(this.data.map(({ forget }) => forget?.(deletion)));
  }

  /** Tells the features whose data expires with history that the browser has expired pages. */
  async expire(deletion: Deletion): Promise<void> {
    await Promise.all(this.data.map((data) => data.expiresWithHistory && data.forget?.(deletion)));
  }

  /** The categories and the settings, as the completion engine asks for them. */
  readonly promptSettings: PromptSettings = {
    category: (name) => this.category(name),
    detail: (name) => settings.now.annotations[name] ?? "rich",
    loadReadings,
    visitedIn: (period, signal) =>
      this.sources.find(({ visitedIn }) => visitedIn)?.visitedIn?.(period, signal),
    findDeleted: (urls) => {
      const answers = this.sources.map(({ findDeleted }) => findDeleted?.(urls) ?? []);
      return answers.some((answer) => answer instanceof Promise)
        ? Promise.all(answers).then((all) => all.flat())
        : (answers as string[][]).flat();
    },
    get styles(): readonly StyleName[] {
      return settings.now.styles;
    },
    get affixesAtEnd(): boolean {
      return settings.now.affixesAtEnd;
    },
    get exclusions(): readonly string[] {
      return settings.now.exclusions;
    },
    get tags(): readonly Tag[] {
      return settings.tags;
    },
    get ungrouped(): boolean {
      return !settings.now.grouping;
    },
  };
}
