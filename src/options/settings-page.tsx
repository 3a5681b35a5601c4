import { render, type VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { WELCOME_URL } from "../platform/browser";
import { loadCachedPreferences } from "../platform/preferences";
import type { Overview } from "../settings/api";
import type { Topic } from "../settings/declaration";
import { PARTS, type SettingsPart } from "../settings/topics";
import { Fold, revealFragment } from "./fold";
import { type LiveOverview, type Sections, useOverview } from "./overview";
import { Data } from "./sections/data";
import { Exclusions } from "./sections/exclusions";
import { Keys } from "./sections/keys";
import { Placement, Rows, Themes } from "./sections/look";
import { Matching } from "./sections/matching";
import { Permissions } from "./sections/permissions";
import { Sources } from "./sections/sources";
import { useAttempt } from "./use-attempt";
import { useWindowEvent } from "./window-events";

const ofFeatures = import.meta.glob<Sections>("../features/*/section.tsx", {
  eager: true,
  import: "sections",
});

const SECTIONS: Sections = {
  ...Object.assign({}, ...Object.values(ofFeatures)),
  sources: Sources,
  exclusions: Exclusions,
  styles: Matching,
  annotations: Rows,
  keys: Keys,
  window: Placement,
  theme: Themes,
  permissions: Permissions,
  data: Data,
};

type Live = Pick<LiveOverview, "change"> & { readonly overview: Overview };

function Controls({ topic, overview, change }: Live & { topic: Topic }): VNode {
  const { problem, attempt } = useAttempt((reason) => `Not saved. ${reason}`);
  const Body = SECTIONS[topic.id];
  return (
    <>
      <Body {...overview} save={(patch) => attempt(change(patch))} />
      <p role="alert" class="failure problem">
        {problem}
      </p>
    </>
  );
}

/** A section that has its part's title does not repeat that title. */
function Section({ topic, part, ...live }: Live & { topic: Topic; part: SettingsPart }): VNode {
  const { id, title, description } = topic;
  const controls = <Controls topic={topic} {...live} />;
  return topic.part ? (
    <div id={id} class="topic stack">
      {title !== part.title && (
        <header>
          <h3>{title}</h3> <span class="description">{description}</span>
        </header>
      )}
      {controls}
    </div>
  ) : (
    <div id={id} class="topic folded">
      <Fold title={<h3>{title}</h3>} note={description}>
        {controls}
      </Fold>
    </div>
  );
}

function PartOfPage({ part, ...live }: Live & { part: SettingsPart }): VNode {
  const { id, title, topics } = part;
  return (
    <section id={id} aria-labelledby={`${id}-title`}>
      <header>
        <h2 id={`${id}-title`}>{title}</h2>{" "}
        <span class="description">{topics.find((one) => one.title === title)?.description}</span>
      </header>
      <div class="card">
        {topics.map((topic) => (
          <Section key={topic.id} {...{ topic, part }} {...live} />
        ))}
      </div>
    </section>
  );
}

function SettingsPage(): VNode {
  const { overview, problem, change } = useOverview();
  // The browser looked for the fragment's element before the sections were drawn.
  useLayoutEffect(revealFragment, [!overview]);
  useWindowEvent("hashchange", revealFragment);
  return (
    <div class="settings">
      <nav aria-label="Sections">
        <a class="brand" href={WELCOME_URL}>
          <img src="/icons/48.png" alt="" width="24" height="24" /> Minibuffer
        </a>
        {PARTS.map(({ id, title }) => (
          <a key={id} href={`#${id}`}>
            {title}
          </a>
        ))}
      </nav>
      <main>
        <h1>Settings</h1>
        <p class="description">Changes apply at once, and sync where the browser does.</p>
        <p role="alert" class="warning banner">
          {problem ??
            (overview?.unsynced &&
              `Your settings are saved on this device, but not all are synced. ${overview.unsynced}`)}
        </p>
        {overview &&
          PARTS.map((part) => <PartOfPage key={part.id} {...{ part, overview, change }} />)}
      </main>
    </div>
  );
}

loadCachedPreferences();
render(<SettingsPage />, document.body);
