import { render, type VNode } from "preact";
import { ALL_SITES } from "../completion/candidate";
import { keyChangesSince } from "../completion/key-changes";
import type { Intent } from "../completion/keymap";
import { pageScript } from "../page/overlay";
import { browser, OPTIONS_URL, POPUP_URL, WELCOME_URL } from "../platform/browser";
import { keyOf, SYSTEM } from "../platform/keys";
import { requestPermission, wasGranted } from "../platform/permissions";
import { loadCachedPreferences } from "../platform/preferences";
import type { Settings } from "../settings/schema";
import { callWorker } from "./call-worker";
import { useOverview } from "./overview";
import { Shortcuts, useShortcuts } from "./shortcuts";
import { ReleaseToGo, SurfaceChoice, WorkerButton } from "./surface-controls";
import { useAttempt, useGrants } from "./use-attempt";

function Key({ intent }: { intent: Intent }): VNode {
  return <kbd>{keyOf(intent)}</kbd>;
}

/** With access to all sites, the automatic choice of surface is the overlay. */
function OverlayOffer({ choose }: { choose(): unknown }): VNode {
  const { problem, attempt } = useGrants();
  return (
    <p class="fields">
      {wasGranted(ALL_SITES) ? (
        <span class="hint">All sites are allowed, so the overlay can preview any tab.</span>
      ) : (
        <>
          <button type="button" onClick={() => attempt(requestPermission(ALL_SITES).then(choose))}>
            Use the overlay
          </button>
          <span class="hint">
            It opens faster. To preview tabs, it asks for access to all sites.
          </span>
        </>
      )}
      <span role="alert" class="failure">
        {problem}
      </span>
    </p>
  );
}

function Looks(): VNode {
  const { overview, problem, change } = useOverview();
  const { problem: failure, attempt } = useAttempt((reason) => `Not saved: ${reason}`);
  const save = (patch: Partial<Settings>): unknown => attempt(change(patch));
  return (
    <section aria-labelledby="looks" class="looks">
      <h2 id="looks">Two looks</h2>
      <div class="fields">
        <WorkerButton call={() => callWorker("trySurface", "floating")}>
          Try the floating window
        </WorkerButton>
        <WorkerButton call={() => callWorker("trySurface", "overlay")}>
          Try the overlay
        </WorkerButton>
        {overview && (
          <SurfaceChoice
            value={overview.settings.surface}
            onChange={(surface) => save({ surface })}
          />
        )}
      </div>
      <OverlayOffer choose={() => save({ surface: "automatic" })} />
      {overview && (
        <ReleaseToGo
          value={overview.settings.releaseToGo}
          onChange={(releaseToGo) => save({ releaseToGo })}
        />
      )}
      <p role="alert" class="failure">
        {problem ?? failure}
      </p>
    </section>
  );
}

/** The browser injects nothing into the extension's own pages, so this one mounts the overlay itself. */
function serveOverlay(): void {
  browser.runtime.onMessage.addListener((message: unknown) => {
    const { name, args = [] } = message as { name?: keyof typeof pageScript; args?: unknown[] };
    return name && Promise.resolve(Reflect.apply(pageScript[name], undefined, args));
  });
}

function WelcomePage({ updatedFrom }: { updatedFrom: string | null }): VNode {
  return (
    <main class="welcome">
      <header>
        <img src="/icons/128.png" alt="" width="52" height="52" />
        <div>
          <h1>Minibuffer</h1>
          <p class="description">
            One prompt for every tab, bookmark and visited page. This one is live: type a few
            letters.
          </p>
        </div>
      </header>
      {updatedFrom && (
        <p role="alert" class="warning banner">
          {keyChangesSince(updatedFrom, SYSTEM).join(" ")}
        </p>
      )}
      <iframe title="A prompt to try" src={POPUP_URL} />
      <div class="columns">
        <section aria-labelledby="anywhere">
          <h2 id="anywhere">From anywhere</h2>
          <Shortcuts shortcuts={useShortcuts()} />
        </section>
        <section aria-labelledby="inside">
          <h2 id="inside">Good to know</h2>
          <ul>
            <li>Words match in any order, in titles and URLs.</li>
            <li>
              <kbd>t</kbd>, <kbd>b</kbd> or <kbd>h</kbd> and a space: only tabs, bookmarks or
              history.
            </li>
            <li>
              <Key intent="actions" /> acts on a row, and <Key intent="help" /> explains the rest.
            </li>
            <li>
              In the address bar, type <kbd>{browser.runtime.getManifest().omnibox?.keyword}</kbd>{" "}
              and a space.
            </li>
            <li>
              It makes no network request. <a href={OPTIONS_URL}>Settings</a>
            </li>
          </ul>
        </section>
      </div>
      <Looks />
    </main>
  );
}

loadCachedPreferences();
serveOverlay();
render(
  <WelcomePage updatedFrom={new URLSearchParams(location.search).get("from")} />,
  document.body,
);
// The worker knows this page by its plain URL.
history.replaceState(null, "", WELCOME_URL);
