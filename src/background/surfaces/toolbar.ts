/**
 * The toolbar surface: the popup of the extension's button. Its page also works in an ordinary tab.
 */

import type { Surface } from "../../completion/context";
import { registry } from "../../features";
import { browser, isFirefox, type Runtime } from "../../platform/browser";
import { expectGrant } from "../../platform/inject";
import { report } from "../../platform/problems";
import { settings } from "../../platform/settings";
import { allowedTabs } from "../../platform/tabs/open-tabs";
import { recency } from "../../platform/tabs/recency";
import { pagePreview } from "../../preview/page-preview";
import { tabPreview } from "../../preview/tab-preview";
import { frontOrigin, NO_ORIGIN, originOf } from "../origin";
import { Launch } from "./launch";
import { type PromptSurface, reveal, type Send, type SurfaceHost } from "./surface";

/**
 * Firefox 140 opens the toolbar popup only while the shortcut is being handled, before any `await`.
 * Only `localStorage` can be read that soon after waking, so it holds a copy of whether the
 * `surface` setting is `toolbar`.
 */
const SETTING_COPY_KEY = "opens-toolbar";
const SETTING_COPY = JSON.stringify({ version: 1, data: true });

function mustOpenToolbarAtOnce(): boolean {
  return isFirefox && localStorage.getItem(SETTING_COPY_KEY) === SETTING_COPY;
}

export function rememberToolbarSetting(): void {
  if (!isFirefox) return;
  const copy = (): void =>
    settings.now.surface === "toolbar"
      ? localStorage.setItem(SETTING_COPY_KEY, SETTING_COPY)
      : localStorage.removeItem(SETTING_COPY_KEY);
  settings.watch(copy, new AbortController().signal);
  settings.read().then(copy, report("Could not read the settings."));
}

/** The launch of a shortcut, waiting for the popup that is about to open. */
let pendingLaunch: Launch | undefined;
/** The launch of the open popup, if a shortcut may act on it. */
let openLaunch: Launch | undefined;

/**
 * The browser refuses a popup in a window that lacks the focus or a toolbar, or without a user
 * gesture.
 */
const POPUP_REFUSED = [
  /active browser window|inactive window|has no toolbar|^Failed to open popup/,
  /requires a user gesture|only be called from a user input handler|window is not focused/i,
];

export const toolbar: PromptSurface = {
  get launch() {
    return openLaunch;
  },
  async open(launch) {
    pendingLaunch = launch;
    const opened = await browser.action
      .openPopup()
      .then(() => true, report("Could not open the toolbar popup.", POPUP_REFUSED));
    if (!opened) pendingLaunch = undefined;
    return opened ?? false;
  },
  current: async () => openLaunch,
};

/**
 * Opens the toolbar popup synchronously, if the browser requires that. Resolves to whether the
 * popup opened.
 */
export async function openToolbarAtOnce(launch: Launch): Promise<boolean> {
  return (
    mustOpenToolbarAtOnce() && !openLaunch && !pendingLaunch && toolbar.open(launch, undefined)
  );
}

/** Makes the host for the toolbar popup, or for its page in an ordinary tab. */
export function toolbarHost(
  surface: Surface,
  port: Runtime.Port,
  send: Send,
  openWithLivePreview: (launch: Launch) => Promise<void>,
): SurfaceHost {
  let launch: Launch | undefined;
  let handedOver: Launch | undefined;
  const begin: SurfaceHost["begin"] = async () => {
    // The main prompt is about to need its sources, and loading them need not wait for the origin.
    void registry.preload();
    if (surface === "toolbar") {
      const fromShortcut = pendingLaunch;
      pendingLaunch = undefined;
      launch = fromShortcut ?? new Launch(await frontOrigin());
      if (!fromShortcut) expectGrant(launch.origin);
      if (fromShortcut || (await settings.read()).surface === "toolbar") openLaunch = launch;
    } else {
      // A prompt in a tab takes the most recent tab as its origin, but keeps its own window.
      const [recent] = await recency.sort(await allowedTabs(false));
      const windowId = port.sender?.tab?.windowId ?? -1;
      launch = new Launch({ ...(recent ? originOf(recent.tab) : NO_ORIGIN), windowId });
    }
    return {
      context: { surface, origin: launch.origin },
      start: launch.start,
      holding: launch.catching,
    };
  };
  return {
    begin,
    resume: async () => void (await begin()),
    async receive(event) {
      if (!launch) return;
      if (event.type === "painted" && surface === "toolbar") await reveal(launch, send);
      if (event.type === "shortcut-taken") launch.shortcutTaken();
      if (event.type === "strokes") handedOver?.add(event.strokes);
      if (event.type !== "hand-over") return;
      handedOver = new Launch(launch.origin, { levels: event.levels });
      handedOver.add([{ kind: "intent", intent: "preview" }]);
      await openWithLivePreview(handedOver);
      await handedOver.delivered;
      send({ type: "close" });
    },
    async end() {
      if (openLaunch === launch) openLaunch = undefined;
      if (!(await tabPreview.isOpen())) await pagePreview.close();
    },
  };
}
