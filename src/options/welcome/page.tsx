/**
 * The welcome page: the user's own keys, a live prompt to try them in, and the choice of surface.
 */

import { render, type VNode } from "preact";
import { useState } from "preact/hooks";
import { ALL_SITES } from "../../completion/candidate";
import { keyChangesSince } from "../../completion/key-changes";
import { MAIN_PROMPT } from "../../completion/outcome";
import { browser, OPTIONS_URL, WELCOME_URL } from "../../platform/browser";
import { keyOf, openShortcutSettings, SYSTEM } from "../../platform/keys";
import { wasGranted } from "../../platform/permissions";
import { loadCachedPreferences } from "../../platform/preferences";
import { type SurfaceName, surfacesToTry } from "../../settings/surfaces";
import { type LiveOverview, type OfferCardBody, useOverview } from "../overview";
import { type ShortcutInfo, Shortcuts, useShortcuts } from "../shortcuts";
import { WorkerButton } from "../surface-controls";
import { useAttempt, useGrants } from "../use-attempt";
import { copyOfPrompt } from "./miniature";
import { servePageScripts } from "./page-scripts";
import { SURFACES, Surfaces } from "./surfaces";
import { Tour } from "./tour";

/**
 * Says which key opens which surface. It renders empty until both are known, so that it never
 * flashes a wrong key.
 */
function Invitation({ open, surface }: { open?: ShortcutInfo; surface?: SurfaceName }): VNode {
  if (!open || !surface) return <p class="invitation" />;
  const name = SURFACES[surface].title.toLowerCase();
  return (
    <p class="invitation">
      {open.key ? (
        <>
          Press <kbd>{open.key}</kbd> on any page to open the {name}.
        </>
      ) : (
        <>
          No key opens the {name} yet.{" "}
          <WorkerButton call={openShortcutSettings}>Choose a key</WorkerButton>
        </>
      )}
    </p>
  );
}

const OFFERS = Object.values(
  import.meta.glob<{ offer?: OfferCardBody }>("../../features/*/section.tsx", { eager: true }),
).flatMap(({ offer }) => offer ?? []);

function OfferCard({
  offer: Body,
  overview,
  change,
}: LiveOverview & { offer: OfferCardBody }): VNode {
  const { problem, attempt } = useAttempt((reason) => `Not saved. ${reason}`);
  return (
    <section class="card offer">
      {overview && <Body {...overview} save={(patch) => attempt(change(patch))} />}
      <p role="alert" class="failure">
        {problem}
      </p>
    </section>
  );
}

function GoodToKnow(): VNode {
  return (
    <section aria-labelledby="inside" class="card">
      <h2 id="inside">Good to know</h2>
      <ul>
        <li>
          <kbd>{keyOf("help")}</kbd> in the prompt finds every key, action and setting.
        </li>
        <li>
          <kbd>{keyOf("undo")}</kbd> takes back a closing, a move or a deletion.
        </li>
        <li>
          <kbd>{browser.runtime.getManifest().omnibox?.keyword}</kbd> and a space search from the
          address bar.
        </li>
        <li>Minibuffer makes no network request.</li>
        <li>
          <a href={OPTIONS_URL}>Settings</a> has the themes, the keys and what is listed.
        </li>
      </ul>
    </section>
  );
}

function WelcomePage({ updatedFrom }: { updatedFrom: string | null }): VNode {
  const live = useOverview();
  const grants = useGrants();
  const shortcuts = useShortcuts();
  const [prompt, setPrompt] = useState<readonly Node[]>([]);
  const { overview } = live;
  const [surface] = overview
    ? surfacesToTry(overview.settings.surface, overview.placement, false, wasGranted(ALL_SITES))
    : [];
  const shortcut = (name: string): ShortcutInfo | undefined =>
    shortcuts.find((one) => one.name === name);
  const shortcutOf = (name: string): string | undefined => shortcut(name)?.key;
  return (
    <main class="welcome">
      <header>
        <p class="brand">
          <img src="/icons/128.png" alt="" width="28" height="28" />
          Minibuffer
        </p>
        <h1>Every tab, bookmark and page. One prompt.</h1>
        <Invitation open={shortcut(MAIN_PROMPT.command)} surface={surface} />
      </header>
      {updatedFrom && (
        <p role="alert" class="warning banner">
          {keyChangesSince(updatedFrom, SYSTEM).join(" ")}
        </p>
      )}
      <Tour
        overview={overview}
        shortcutOf={shortcutOf}
        onLoad={(page) => copyOfPrompt(page).then(setPrompt)}
      />
      <Surfaces {...{ live, grants, surface, prompt }} shortcutOf={shortcutOf} />
      {OFFERS.map((offer) => (
        <OfferCard key={offer} offer={offer} {...live} />
      ))}
      <div class="columns">
        <section aria-labelledby="anywhere" class="card">
          <h2 id="anywhere">Your keys, anywhere in the browser</h2>
          <Shortcuts shortcuts={shortcuts} />
        </section>
        <GoodToKnow />
      </div>
    </main>
  );
}

loadCachedPreferences();
servePageScripts();
render(
  <WelcomePage updatedFrom={new URLSearchParams(location.search).get("from")} />,
  document.body,
);
// Remove the query string, because the worker recognises this page by its exact URL.
history.replaceState(null, "", WELCOME_URL);
