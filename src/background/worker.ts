/** The worker's entry. It can be stopped at any moment, so every listener is added here, at once. */

import { registry } from "../features";
import { browser } from "../platform/browser";
import { report } from "../platform/problems";
import { servePromptPages } from "./first-screen";
import { serveOmnibox } from "./omnibox";
import { serveSettings } from "./settings-api";
import { runShortcut } from "./shortcuts";
import { surfaces } from "./surfaces";
import { floating } from "./surfaces/floating-window";
import { rememberToolbarSetting } from "./surfaces/toolbar-setting";
import { trackRecency } from "./track-recency";
import { welcome } from "./welcome";

browser.commands.onCommand.addListener((name, tab) => {
  runShortcut(name, tab).catch(report("Could not run the command."));
});

browser.runtime.onConnect.addListener(surfaces.connect);

browser.windows.onRemoved.addListener((windowId) => {
  floating.close(windowId).catch(report("Could not put the tabs back."));
});

browser.runtime.onInstalled.addListener(({ reason, previousVersion }) => {
  floating.removeOrphans().catch(report("Could not close the old prompt."));
  welcome(reason === "install", reason === "update" ? previousVersion : undefined).catch(
    report("Could not show the welcome page."),
  );
});

// The browser's language, and with it the keys of its menus, may have changed.
browser.runtime.onStartup.addListener(() => {
  welcome(false).catch(report("Could not check the shortcuts."));
});

servePromptPages();
trackRecency();
serveSettings();
rememberToolbarSetting();

// A browser that lacks an API loses only the part that needs it.
for (const start of [serveOmnibox, ...registry.hooks.map((hooks) => hooks.start)]) {
  try {
    start?.();
  } catch (error) {
    report("Could not start a feature.")(error);
  }
}
