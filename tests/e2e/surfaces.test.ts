/** The journeys on each surface, and with the default settings on each kind of desktop. */

import { expect } from "vitest";
import misplaced from "../formats/2/placement.json";
import { test, withDesktop, withRig } from "../rig/fixtures";
import { startJourney, takeJourneys } from "../rig/journeys";
import { withAllSites } from "../rig/packages";
import { SettingsPage } from "../rig/settings-page";

const placement = (rig) =>
  rig.chrome(async () => (await chrome.storage.local.get("placement")).placement?.data);

test.for(["floating", "overlay", "toolbar"])(
  "the journeys on openbox: %s",
  async (surface, { realAllSites: rig }) => {
    await rig.configure({ surface });
    await takeJourneys(rig, surface);
  },
);

test("by default, openbox keeps the floating window except over a full-screen window", async ({
  real,
}) => {
  await startJourney(real);
  await real.floating();
  await expect.poll(() => placement(real)).toBe("as asked");
  await real.desktop.key("Escape");
  await real.closed();
  await real.focusOn("Cherry");
  await real.desktop.key("F11");
  await expect
    .poll(() => real.chrome(async () => (await chrome.windows.getAll())[0].state))
    .toBe("fullscreen");
  expect(await (await real.overlay()).selected()).toBe("Banana");
});

test("a stored misplacement opens the overlay, until the settings find out again", async ({
  real,
}) => {
  await startJourney(real);
  await real.chrome((stored) => chrome.storage.local.set(stored), misplaced);
  await real.stopWorker();
  await real.overlay();
  await real.desktop.key("Escape");
  await real.closed();
  await (await SettingsPage.open(real)).click("window", "Find out again");
  await expect.poll(() => placement(real)).toBe("unknown");
});

test.for(["i3", "GNOME on Wayland"])(
  "%s misplaces the floating window, and by default has the overlay",
  (kind) =>
    withDesktop(
      (desktop) =>
        withAllSites("chrome", (extension) =>
          withRig({ desktop, extension }, async (rig) => {
            await startJourney(rig);
            await rig.configure({ surface: "floating" });
            await rig.floating();
            await expect.poll(() => placement(rig)).toBe("misplaced");
            await desktop.key("Escape");
            await rig.closed();
            await rig.configure({ surface: "automatic" });
            await takeJourneys(rig, "overlay");
          }),
        ),
      kind,
    ),
);
