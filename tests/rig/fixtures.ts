/** The browsers that a test can ask for by name. CONTRIBUTING.md lists them. */

import { test as base, expect, inject, TestRunner } from "vitest";
import { HAS_DESKTOP, NEEDS_DESKTOP } from "../../scripts/desktop.js";
import { Desktop } from "./desktop";
import { FirefoxRig } from "./firefox-rig";
import { limitStorage, withAllSites, withUnpacked } from "./packages";
import { Rig } from "./rig";
import { borrow, MAX_IDLE_MS, stopIdleBrowsers } from "./shared-browsers";
import { withLongTimeout } from "./until";

/** Firefox's work that no test needs. The benchmarks leave it on. */
const LEAN_FIREFOX = {
  // Firefox would end a content process with its last tab, and start another for the next tab.
  "dom.ipc.keepProcessesAlive.web": 8,
  "ui.prefersReducedMotion": 1,
  "browser.newtab.preload": false,
  "browser.backup.enabled": false,
  "browser.ml.enable": false,
  "browser.translations.enable": false,
  "browser.topsites.contile.enabled": false,
  "browser.region.network.url": "",
  "app.normandy.enabled": false,
  "extensions.formautofill.addresses.enabled": false,
  "extensions.formautofill.creditCards.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "dom.push.connection.enabled": false,
};

/** Without this flag, each tab costs a new process. */
const PROCESS_PER_SITE = "--process-per-site";

/**
 * Runs `use` with a browser of its own. Chromium starts without the costly parts of its address bar,
 * unless `options.wholeBar` is set. It starts from the template profile, unless `options` names a
 * `profile` or asks for the `welcome` page.
 */
export async function withRig(options, use, Kind = Rig) {
  const usesTemplate = Kind === Rig && !options.profile && !options.welcome;
  const template = usesTemplate ? inject("templateProfile") : undefined;
  const prefs = { ...LEAN_FIREFOX, ...options.prefs };
  const rig = await Kind.start({ wholeBar: Kind !== Rig, template, ...options, prefs });
  try {
    await use(rig);
    expect(rig.errors).toEqual([]);
  } finally {
    await rig.stop();
  }
}

/** Runs `use` with a desktop of its own. Where there can be no X server, the test is left out. */
export async function withDesktop(use, kind = undefined) {
  if (!HAS_DESKTOP) TestRunner.getCurrentTest().context.skip(NEEDS_DESKTOP);
  const desktop = await withLongTimeout(() => Desktop.start(undefined, kind));
  try {
    await use(desktop);
  } finally {
    desktop.stop();
  }
}

const headless = (use, options) => withRig({ args: [PROCESS_PER_SITE], ...options }, use);
const onDesktop = (use, options, Kind) =>
  withDesktop((desktop) => withRig({ desktop, ...options }, use, Kind));
const withWholeBar = (use, options) => onDesktop(use, { wholeBar: true, ...options });
const firefox = (use) => onDesktop(use, {}, FirefoxRig);
const onAllSites = (withBrowser) => (use) =>
  withAllSites("chrome", (extension) => withBrowser(use, { extension }));

/**
 * The fixture for a kind of browser. Tests share the browser, unless they have the tag `fresh`.
 * `lend` may change the browser for the length of one test.
 */
const shared =
  (withBrowser, lend = (rig, use) => use(rig)) =>
  ({ task }, use) =>
    task.tags?.includes("fresh")
      ? withBrowser((rig) => lend(rig, use))
      : borrow(withBrowser, async (rig) => {
          await lend(rig, use);
          return task.result.state !== "fail";
        });

export const test = base.extend({
  stopBrowsersAtEnd: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
    ({}, use) => use().finally(() => stopIdleBrowsers()),
    { scope: "worker", auto: true },
  ],
  stopUnusedBrowsers: [
    // biome-ignore lint/correctness/noEmptyPattern: as above.
    ({}, use) => use().finally(() => stopIdleBrowsers(MAX_IDLE_MS)),
    { auto: true },
  ],
  rig: shared(headless),
  allSites: shared(onAllSites(headless)),
  real: shared(onDesktop),
  realAllSites: shared(onAllSites(onDesktop)),
  wholeBar: shared(withWholeBar),
  wholeBarAllSites: shared(onAllSites(withWholeBar)),
  fox: shared(firefox),
  foxAllSites: shared(firefox, async (fox, use) => {
    await fox.changeAllSites("add");
    await use(fox);
    await fox.changeAllSites("remove");
  }),
  // biome-ignore lint/correctness/noEmptyPattern: as above.
  limited: ({}, use) =>
    withUnpacked("chrome", (extension) => {
      limitStorage(extension);
      return headless(use, { extension });
    }),
  // biome-ignore lint/correctness/noEmptyPattern: as above.
  emptyDesktop: ({}, use) => withDesktop(use),
});
