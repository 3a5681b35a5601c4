import { render, type VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { reasonOf } from "../completion/outcome";
import { WELCOME_URL } from "../platform/browser";
import { loadCachedPreferences } from "../platform/preferences";
import type { Overview } from "../settings/api";
import type { Settings } from "../settings/schema";
import { TOPICS, type Topic } from "../settings/topics";
import { type LiveOverview, type SectionProps, useOverview } from "./overview";
import { Data } from "./sections/data";
import { Keys } from "./sections/keys";
import { Exclusions, OwnSources, SiteSearches } from "./sections/lists";
import { Placement, Rows, Themes } from "./sections/look";
import { Matching } from "./sections/matching";
import { Permissions } from "./sections/permissions";
import { Sources } from "./sections/sources";
import { PageText } from "./sections/text";

const SECTIONS: Readonly<Record<Topic, (props: SectionProps) => VNode>> = {
  sources: Sources,
  exclusions: Exclusions,
  ownSources: OwnSources,
  siteSearches: SiteSearches,
  text: PageText,
  styles: Matching,
  annotations: Rows,
  keys: Keys,
  window: Placement,
  theme: Themes,
  permissions: Permissions,
  data: Data,
};

const LABELS: Readonly<Record<string, string>> = {
  narrow: "key",
  template: "URL",
  globs: "pattern",
  bases: "list",
  textLimit: "limit",
  textExclusions: "site",
};

/**
 * Replaces the field's path in a validation error with its label, for display beside the control.
 */
function withFieldLabel(message: string): string {
  return message.replace(/^“([^”]*)”/, (_, path: string) => {
    const name = path.split(".").findLast((part) => !/^\d+$/.test(part)) ?? "";
    return path.startsWith("keys") || name in TOPICS ? "That" : `The ${LABELS[name] ?? name}`;
  });
}

function Section({
  topic,
  overview,
  change,
}: Pick<LiveOverview, "change"> & { topic: Topic; overview: Overview }): VNode {
  // Each failure is a new object, so that a repeated one also draws the controls as they are saved.
  const [problem, setProblem] = useState<{ text: string }>();
  const save = async (patch: Partial<Settings>): Promise<boolean> => {
    try {
      setProblem(undefined);
      await change(patch);
      return true;
    } catch (error) {
      setProblem({ text: `Not saved. ${withFieldLabel(reasonOf(error))}` });
      return false;
    }
  };
  const Body = SECTIONS[topic];
  return (
    <section id={topic} aria-labelledby={`${topic}-title`}>
      <h2 id={`${topic}-title`}>{TOPICS[topic].title}</h2>
      <p class="description">{TOPICS[topic].description}</p>
      <div class="card">
        <Body {...overview} save={save} />
        <p role="alert" class="failure problem">
          {problem?.text}
        </p>
      </div>
    </section>
  );
}

function SettingsPage(): VNode {
  const { overview, problem, change } = useOverview();
  const topics = Object.keys(TOPICS) as Topic[];
  useLayoutEffect(
    () => document.getElementById(location.hash.slice(1))?.scrollIntoView(),
    [!overview],
  );
  return (
    <div class="settings">
      <nav aria-label="Sections">
        <a class="brand" href={WELCOME_URL}>
          <img src="/icons/48.png" alt="" width="24" height="24" /> Minibuffer
        </a>
        {topics.map((topic) => (
          <a key={topic} href={`#${topic}`}>
            {TOPICS[topic].title}
          </a>
        ))}
      </nav>
      <main>
        <h1>Settings</h1>
        <p class="description">Changes apply at once, and sync where the browser does.</p>
        <p role="alert" class="warning banner">
          {problem ??
            (overview?.unsynced &&
              `Your settings are saved on this device, but not synced: ${overview.unsynced}`)}
        </p>
        {overview &&
          topics.map((topic) => (
            <Section key={topic} topic={topic} overview={overview} change={change} />
          ))}
      </main>
    </div>
  );
}

loadCachedPreferences();
render(<SettingsPage />, document.body);
