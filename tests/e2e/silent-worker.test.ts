/** A prompt whose worker does not answer. The worker is the built one, with its ports muted. */

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { test, withRig } from "../rig/fixtures";
import { withUnpacked } from "../rig/packages";
import { Prompt } from "../rig/prompt";
import { POPUP_PATH } from "../rig/rig";
import { until } from "../rig/until";

const NO_ANSWER = /does not answer.*reload/;

/** Holds back the worker's messages while `globalThis.held` is a list. */
function holdMessages() {
  chrome.runtime.onConnect.addListener((port) => {
    const post = port.postMessage.bind(port);
    port.postMessage = (message) =>
      globalThis.held ? globalThis.held.push(() => post(message)) : post(message);
  });
}

const mute = (rig) =>
  rig.chrome(() => {
    globalThis.held = [];
  });

const unmute = (rig) =>
  rig.chrome(() => {
    const posts = globalThis.held;
    globalThis.held = undefined;
    for (const post of posts) post();
  });

const expectTold = (prompt) => expect.poll(() => prompt.message()).toMatch(NO_ANSWER);

async function expectRecovery(rig, prompt) {
  await unmute(rig);
  await prompt.settled();
  expect([await prompt.message(), await prompt.titles()]).toEqual([
    "",
    expect.arrayContaining(["Apple"]),
  ]);
}

test("a prompt says that its worker does not answer, on every surface, until it does", ({
  emptyDesktop: desktop,
}) =>
  withUnpacked("chrome", (extension) => {
    const { background } = JSON.parse(readFileSync(join(extension, "manifest.json"), "utf8"));
    const worker = join(extension, background.service_worker);
    writeFileSync(worker, `(${holdMessages})();${readFileSync(worker, "utf8")}`);
    return withRig({ desktop, extension }, async (rig) => {
      await rig.startWith(["Apple", "Banana"]);
      const open = async (shortcut, search) => {
        await mute(rig);
        await desktop.key(shortcut);
        const target = await until("the prompt", () => rig.promptTargets(search)[0]);
        return new Prompt(await target.asPage());
      };
      const cancel = async () => {
        await desktop.key("Escape");
        await until("the popup to close", () => rig.promptTargets("").length === 0);
        await rig.closed();
        await rig.focusOn("Banana");
      };

      const floating = await open("alt+x", "?floating");
      await expectTold(floating);
      await expectRecovery(rig, floating);
      await cancel();

      const toolbar = await open("alt+shift+k", "");
      await expectTold(toolbar);
      await cancel();

      // An overlay that is not answered as it opens gives way to another surface.
      await rig.chrome(() => delete globalThis.held);
      await rig.configure({ surface: "overlay" });
      const overlay = await rig.overlay();
      await desktop.type("a");
      await expect.poll(() => overlay.input()).toBe("a");
      await overlay.settled();
      await mute(rig);
      await desktop.type("p");
      await expectTold(overlay);
      await expectRecovery(rig, overlay);
      await cancel();

      await mute(rig);
      const page = await rig.browser.newPage();
      await page.goto(rig.url(POPUP_PATH));
      await expectTold(new Prompt(page));
    });
  }));
