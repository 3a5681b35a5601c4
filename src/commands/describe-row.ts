/** Answers to "where did this come from, and how do I get rid of it?" */

import type { Entry } from "../categories/plain";
import type { Context } from "../completion/context";
import type { Fact } from "../completion/explanation";
import { keyOf } from "../completion/keymap";
import { type Outcome, refuse, stay } from "../completion/outcome";
import type { Prompt } from "../completion/prompt";
import { quoted } from "../completion/wording";
import { globOfPage } from "../match/url-glob";
import { siteOf } from "../platform/urls";
import type { Settings } from "../settings/schema";
import { patternsHiding } from "../sources/exclusion";
import { settings } from "../stores/settings";
import { losses } from "../stores/undo";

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

export const NOTHING_TO_DO = (): Outcome => refuse("This row only tells you something.");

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
  const { hidden } = settings.now.sources[name] ?? {};
  return [
    // A pattern would be a stored trace of a private page.
    url && !origin.incognito && hiding("Hide this page", globOfPage(url)),
    site && !origin.incognito && hiding("Hide this site", site),
    family && {
      title: hidden ? "Show this source again" : "Hide this source",
      detail: `${title} will show ${hidden ? "without narrowing" : "only when narrowed to"}`,
      message: hidden
        ? `${title} is no longer hidden.`
        : `${title} is hidden. Its narrowing key still shows it.`,
      patch: ({ sources }: Settings) => ({
        sources: { ...sources, [name]: { ...sources[name], hidden: !hidden } },
      }),
    },
  ].filter((remedy) => typeof remedy === "object");
}

export function describeRow(context: Context, described: Described): Prompt {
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
          const before = Object.fromEntries(
            Object.keys(patch(settings.now)).map((field) => [
              field,
              settings.now[field as keyof Settings],
            ]),
          );
          await losses.push({ kind: "settings", items: [before] });
          await settings.change(patch);
          return stay(`${message} ${keyOf("undo")} undoes it.`);
        },
      },
    ],
  };
}
