import { expect } from "vitest";
import { test } from "../rig/overlay";
import { until } from "../rig/until";

test("Escape closes the overlay over a full-screen video, and later leaves full screen again", async ({
  plain,
}) => {
  const page = await plain.browser.newPage();
  await page.goto(plain.site.page("Film", { body: "<video></video>" }));
  await page.$eval("video", (video) => video.requestFullscreen());
  const isFullScreen = () => page.evaluate(() => document.fullscreenElement !== null);
  await until("full screen", () => page.evaluate(() => innerWidth > screen.width - 5));
  await plain.focusOn("Film");
  await plain.overlay();
  // A finger lets go only after the overlay has closed.
  await plain.desktop.xdotool("keydown", "Escape", "sleep", 0.25, "keyup", "Escape", "sleep", 0.25);
  await expect
    .poll(async () => [await page.$$eval(":root > div", (all) => all.length), await isFullScreen()])
    .toEqual([0, true]);
  // The lock ends a second after the overlay, and nothing tells of that.
  await plain.desktop.xdotool("sleep", 2.5, "key", "Escape");
  await expect.poll(isFullScreen).toBe(false);
});
