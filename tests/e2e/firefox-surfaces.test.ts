/** The surfaces and shortcuts in Firefox. */

import { expect } from "vitest";
import { GECKO_ID } from "../../scripts/firefox-manifest.js";
import { FirefoxRig } from "../rig/firefox-rig";
import { test, withRig } from "../rig/fixtures";
import { startJourney, takeJourneys } from "../rig/journeys";
import { expectNoTrace } from "../rig/overlay";
import { openPages } from "../rig/test-tabs";

test("the journeys in the overlay, which then goes with the extension", { tags: "fresh" }, async ({
  fox,
}) => {
  await fox.changeAllSites("add");
  await fox.configure({ surface: "overlay" });
  await takeJourneys(fox, "overlay");
  const pages = await openPages(fox, { Apple: "" });
  await fox.overlay();
  await fox.browser.uninstallExtension(GECKO_ID);
  await expectNoTrace(pages);
});

test("in German the shortcuts move off the menus' keys, and the toolbar popup opens within the gesture", ({
  emptyDesktop: desktop,
}) => {
  const prefs = {
    "intl.locale.requested": "de",
    "extensions.enabledScopes": 15,
    // As in Firefox 140.
    "extensions.openPopupWithoutUserGesture.enabled": false,
  };
  return withRig(
    { desktop, prefs },
    async (fox) => {
      const keys = await fox.chrome(async () =>
        (await chrome.commands.getAll()).flatMap(({ name, shortcut }) =>
          shortcut ? `${name} ${shortcut}` : [],
        ),
      );
      expect(keys).toEqual(
        expect.arrayContaining(["open Alt+Q", "lines Alt+J", "previous-tab Alt+Z"]),
      );
      await startJourney(fox);
      expect(await (await fox.floating("alt+q")).selected()).toBe("Banana");
      await desktop.key("Escape");
      await fox.closed();
      await fox.focusOn("Cherry");
      await fox.configure({ surface: "toolbar" });
      await desktop.key("alt+q");
      await expect.poll(() => fox.inToolbar()).toBe("Banana");
    },
    FirefoxRig,
  );
});
