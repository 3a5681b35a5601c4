/** Answers to "where did this come from, and how do I get rid of it?" */

import { catalogue } from "../categories";
import type { Entry } from "../categories/plain";
import type { Context } from "../completion/context";
import type { Fact } from "../completion/explanation";
import { type Intent, intentOf, KEYMAP } from "../completion/keymap";
import { type Outcome, reasonOf, refuse, stay } from "../completion/outcome";
import type { Prompt } from "../completion/prompt";
import type { Source } from "../completion/source";
import { ago, count, quoted } from "../completion/wording";
import { ABSENT } from "../match/table";
import { globOfPage } from "../match/url-glob";
import { browser } from "../platform/browser";
import { siteOf } from "../platform/urls";
import type { Settings } from "../settings/schema";
import { patternsHiding } from "../sources/exclusion";
import { visitedPages } from "../stores/history";
import { settings } from "../stores/settings";
import { sourceErrors } from "../stores/source-errors";
import { type Command, enabledOnes } from "./command";

export interface Described {
  readonly title: string;
  readonly url?: string;
  /** The name and title of its source in the settings, if it is there. */
  readonly family?: readonly [name: string, title: string];
  readonly facts: readonly Fact[];
}

interface Remedy {
  readonly title: string;
  readonly detail: string;
  readonly message: string;
  patch(current: Settings): Partial<Settings>;
}

const NOTHING_TO_DO = (): Outcome => refuse("This row only tells you something. Escape goes back.");

function hiding(title: string, pattern: string): Remedy {
  return {
    title,
    detail: pattern,
    message: "Hidden. Space on empty input lists the hidden pages.",
    patch: ({ exclusions }) => ({ exclusions: [...exclusions, pattern] }),
  };
}

function remediesFor({ url, family }: Described, { origin }: Context): Remedy[] {
  const patterns = url ? patternsHiding(url) : [];
  if (patterns.length > 0) {
    const patch: Remedy["patch"] = ({ exclusions }) => ({
      exclusions: exclusions.filter((one) => !patterns.includes(one)),
    });
    return [
      {
        title: "Show it again",
        detail: `Remove ${patterns.join(" and ")}`,
        message: "No longer hidden.",
        patch,
      },
    ];
  }
  const site = url && siteOf(url);
  const [name = "", title] = family ?? [];
  return [
    // A pattern would be a stored trace of a private page.
    url && !origin.incognito && hiding("Hide this page", globOfPage(url)),
    site && !origin.incognito && hiding("Hide this site", site),
    family && {
      title: "Hide this source",
      detail: `${title} will show only when narrowed to`,
      message: `${title} is hidden. Its narrowing key still shows it.`,
      patch: ({ sources }: Settings) => ({
        sources: { ...sources, [name]: { ...sources[name], hidden: true } },
      }),
    },
  ].filter((remedy) => typeof remedy === "object");
}

function describeRow(context: Context, described: Described): Prompt {
  const remedies = remediesFor(described, context);
  const entries = remedies.map(
    ({ title, detail }, n): Entry => ({
      id: String(n + 1),
      key: String(n + 1),
      title,
      detail,
      icon: { glyph: "action" },
    }),
  );
  return {
    label: quoted(described),
    placeholder: "",
    verb: "Run",
    match: "required",
    hotkeys: Object.fromEntries(
      entries.map(({ id }) => [id, { source: "remedies", category: "action", id }]),
    ),
    sources: [
      {
        name: "facts",
        title: "Why it is here",
        category: "fact",
        items: () => described.facts.map((fact, n) => ({ ...fact, id: String(n) })),
        action: NOTHING_TO_DO,
      },
      {
        name: "remedies",
        title: "Be rid of it",
        category: "action",
        items: () => entries,
        async action({ id }) {
          const { patch, message } = remedies[Number(id) - 1];
          await settings.change(patch);
          return stay(message);
        },
      },
    ],
  };
}

const keyMeanings: Source<Entry> = {
  name: "meanings",
  title: "What it does",
  category: "key",
  async *async(key) {
    const intent: Intent | undefined = intentOf(key);
    // The browser keeps these from the prompt, so they are listed before any key is pressed.
    const shortcuts = (await browser.commands.getAll()).filter(
      ({ shortcut }) => shortcut && (key === "" || shortcut === key),
    );
    const rows = shortcuts.map(({ description, shortcut = "" }) => ({
      id: shortcut,
      key: shortcut,
      title: description || "Open the toolbar popup",
      detail: "Anywhere in the browser",
    }));
    const title = intent
      ? KEYMAP[intent].description
      : "Nothing in the prompt: it goes to the text field";
    yield key === "" || rows.length > 0 ? rows : [{ id: key, key, title, detail: intent }];
  },
  action: NOTHING_TO_DO,
};

async function survey(source: Source, context: Context): Promise<Entry> {
  const started = performance.now();
  const errors = await sourceErrors.read();
  let error =
    errors[source.name] && `${errors[source.name].reason} (${ago(errors[source.name].time)})`;
  const items = await Promise.resolve(source.items?.(context)).catch((failure: unknown) => {
    error = reasonOf(failure);
  });
  const time = `${Math.ceil(performance.now() - started)} ms`;
  const size = !items
    ? 0
    : "tables" in items
      ? items.tables.reduce(
          (sum, { priors }) => sum + priors.filter((prior) => prior !== ABSENT).length,
          0,
        )
      : items.length;
  const noun = catalogue.category(source.category ?? "")?.noun ?? ["row", "rows"];
  return {
    id: source.name,
    title: source.narrowTitle ? `${source.narrowTitle}: ${source.title}` : source.title,
    detail: error ? `Last error: ${error}` : "No error",
    state: source.items && `${count(size, noun)} · ${time}`,
    key: source.narrow?.trim() || (source.narrow && "Space"),
    icon: { glyph: "folder" },
  };
}

export function describingCommands(mainSources: () => Source[]): Command[] {
  return [
    {
      name: "describe",
      title: "Describe",
      description: "The selected row",
      internal: true,
      prompt: describeRow,
    },
    {
      name: "describe-key",
      title: "Describe key",
      description: "Press a key to see what it does",
      prompt: () => ({
        label: "Describe key",
        placeholder: "Press any key; Escape leaves",
        match: "required",
        readsKey: true,
        split: (search) => ({ search, filter: "" }),
        sources: [keyMeanings],
      }),
    },
    {
      name: "describe-sources",
      title: "Describe sources",
      description: "Each with its count, its time to read and its last error",
      prompt: () => ({
        label: "Sources",
        placeholder: "Enter shows a source’s rows",
        match: "required",
        sources: [
          {
            name: "sources",
            title: "Sources",
            category: "key",
            async items(context) {
              await visitedPages.load();
              const entries: Entry[] = [];
              const sources = (await enabledOnes(mainSources(), context)).filter(
                ({ category, items }) => items && category && category !== "answer",
              );
              // One at a time, so that each time is its own.
              for (const source of sources) entries.push(await survey(source, context));
              const others = Object.entries(await sourceErrors.read()).filter(
                ([name]) => !entries.some(({ id }) => id === name),
              );
              const failed = others.map(([name, { title }]) => survey({ name, title }, context));
              return [...entries, ...(await Promise.all(failed))];
            },
            action: ({ id }) => ({
              kind: "prompt",
              ref: { command: "open" },
              narrow: mainSources().find(({ name }) => name === id)?.narrow,
            }),
          },
        ],
      }),
    },
  ];
}
