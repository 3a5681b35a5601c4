/** The prompt over pages that go about their ordinary business. */

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { withRig } from "../rig/fixtures";
import { expectNoTrace, test } from "../rig/overlay";
import { withUnpacked } from "../rig/packages";
import { OVERLAY_PATH } from "../rig/rig";
import { openPages } from "../rig/test-tabs";
import { until } from "../rig/until";

const CHAT = `<textarea autofocus></textarea><p popover=manual style="inset:auto 0 80px">Saved</p>
  <dialog><button onclick="accepted = true">Accept all cookies</button></dialog>`;

const EVENTS = {
  "shows a toast": () => document.querySelector("[popover]").showPopover(),
  "focuses its field": () => document.querySelector("textarea").focus(),
  hydrates: () => document.documentElement.replaceChildren(document.head, document.body),
  "asks about cookies": () => document.querySelector("dialog").showModal(),
};

const isOnTop = (page) =>
  page.evaluate(() => document.elementFromPoint(innerWidth / 2, innerHeight - 90).matches("div"));

async function cancel(rig) {
  await rig.desktop.key("Escape");
  await rig.closed();
}

test("the overlay outlasts a toast, a dialog and hydration, with its input and marks", async ({
  plain,
}) => {
  const { desktop } = plain;
  const [, page] = await openPages(plain, { Apple: "", Chat: CHAT });
  await desktop.type("draft");
  await until("the draft", () => page.evaluate(() => heard.length === 5 && heard.splice(0)));
  await plain.overlay();
  await desktop.key("ctrl+space");
  let typed = "";
  for (const [name, happen] of Object.entries(EVENTS)) {
    await (await plain.overlayShown()).settled();
    await page.evaluate(happen);
    await desktop.type("ab", 0);
    typed += "ab";
    const input = async () => [name, await (await plain.overlayShown()).input()];
    await expect.poll(input).toEqual([name, typed]);
    await expect.poll(() => isOnTop(page)).toBe(true);
  }
  expect(await (await plain.overlayShown()).text(".marks")).toBe("1 marked");
  await cancel(plain);
  await expectNoTrace([page]);
  const state = () => [document.querySelector("textarea").value, document.activeElement.localName];
  expect(await page.evaluate(state)).toEqual(["draft", "button"]);
});

test("keys typed while the overlay has no layout reach its input", async ({ plain }) => {
  const { desktop } = plain;
  const [page] = await openPages(plain, { Chat: CHAT });
  const prompt = await plain.overlay();
  await desktop.type("ap");
  await expect.poll(() => prompt.input()).toBe("ap");
  const waiting = [];
  const url = plain.site.page("Held", { respond: (_, response) => waiting.push(response) });
  // Raising the overlay over a toast costs it its layout for a few milliseconds. Here a page does
  // the same until its synchronous request is answered.
  const hiding = page.evaluate((held) => {
    const root = document.documentElement;
    root.style.display = "none";
    root.getBoundingClientRect();
    const request = new XMLHttpRequest();
    request.open("GET", held, false);
    request.send();
    root.style.display = "";
  }, url);
  const isLaidOut = () => prompt.page.evaluate(() => document.body.checkVisibility());
  await until("the layout to go", async () => waiting.length > 0 && !(await isLaidOut()));
  await desktop.key("r", "x", "BackSpace", "i", "l");
  await expect.poll(() => prompt.input()).toBe("april");
  waiting[0].end();
  await hiding;
  await until("the layout to be back", isLaidOut);
  await desktop.type("s");
  await expect.poll(() => prompt.input()).toBe("aprils");
});

test("keys typed as a page drives the overlay out go to the window that follows", async ({
  plain,
}) => {
  const [page] = await openPages(plain, { Chat: CHAT });
  await plain.overlay();
  await page.evaluate(() => {
    const remove = () => document.querySelector(":root > div")?.remove();
    new MutationObserver(remove).observe(document.documentElement, { childList: true });
    remove();
  });
  const text = "the quick brown fox jumps over";
  await plain.desktop.type(text, 60);
  const prompt = await plain.promptShown();
  const typed = async () => [
    await prompt.input(),
    await page.$eval("textarea", (field) => field.value),
  ];
  await expect.poll(typed).toEqual([text, ""]);
});

test("a page's own menu stays open, under the overlay and under a waiting frame", async ({
  live,
}) => {
  const menu = "<p id=own popover>Menu</p><script>own.showPopover()</script>";
  const pages = await openPages(live, { Apple: menu, Banana: menu });
  await live.overlay();
  await until("a waiting frame", async () => (await live.overlayFrames()).length === 2);
  await live.desktop.key("alt+period");
  await live.overlayShown("Apple");
  await cancel(live);
  for (const page of pages)
    expect(await page.evaluate(() => own.matches(":popover-open"))).toBe(true);
});

test("a previewed page's question is declined, its alert waits, and Enter goes to the prompt", async ({
  live,
}) => {
  const asks = `<script>answers = []; asks = false;
    document.onvisibilitychange = () => {
      if (document.hidden || !asks) return;
      answers.push(confirm("Delete all?"));
      alert("Time for lunch");
    }</script>`;
  const [apple] = await openPages(live, { Apple: asks, Banana: "", Cherry: "" });
  const shown = [];
  apple.on("dialog", (dialog) => dialog.dismiss().then(() => shown.push(dialog.message())));
  await apple.evaluate("asks = true");
  const preview = async () => {
    await live.overlay();
    await live.desktop.key("Down");
    await live.overlayShown("Apple");
  };
  const dialogsRestored = () =>
    expect.poll(() => apple.evaluate("String(confirm)")).toContain("native code");

  await preview();
  await cancel(live);
  await dialogsRestored();
  await apple.evaluate("asks = false");
  await preview();
  expect(shown).toEqual([]);
  await live.desktop.key("Return");
  await live.closed();
  await expect.poll(() => shown).toEqual(["Time for lunch"]);
  expect([await live.showing(), await apple.evaluate("answers")]).toEqual([["Apple"], [false]]);
  await dialogsRestored();
});

test.for(["overlay", "floating"])(
  "the %s prompt commits no draft, and the field still reports its change later",
  async (surface, { real }) => {
    await real.configure({ surface });
    const form = `<input autofocus><button>Next</button><script>saved = [];
      for (const type of ["change", "blur", "focusout"])
        document.addEventListener(type, () => document.hasFocus() && saved.push(type), true)</script>`;
    const [page] = await openPages(real, { Form: form });
    await real.desktop.type("half");
    await real[surface]();
    await cancel(real);
    await until("the field", () =>
      page.evaluate(() => document.hasFocus() && document.activeElement.matches("input")),
    );
    expect(await page.evaluate("saved")).toEqual([]);
    await real.desktop.key("Tab");
    await expect
      .poll(() => page.evaluate("saved.toSorted()"))
      .toEqual(["blur", "change", "focusout"]);
  },
);

test("an overlay that fails to start leaves nothing over the page, and a window gets its keys", ({
  emptyDesktop: desktop,
}) =>
  withUnpacked("chrome", (extension) => {
    const [, script] = /src="([^"]+)"/.exec(readFileSync(join(extension, OVERLAY_PATH), "utf8"));
    writeFileSync(
      join(extension, script),
      "chrome.runtime.connect({ name: 'overlay:' + location.hash.slice(1) });",
    );
    return withRig({ desktop, extension }, async (rig) => {
      await rig.configure({ surface: "overlay" });
      const pages = await openPages(rig, { Apple: "" });
      await desktop.key("alt+x");
      await until("the frame", async () => (await rig.overlayFrames()).length > 0);
      await desktop.type("early");
      const prompt = await rig.promptShown();
      await expect.poll(() => prompt.input()).toBe("early");
      await expectNoTrace(pages);
    });
  }));

test("leaving by another tab closes the overlay, and the shortcut opens it there", async ({
  plain,
}) => {
  const pages = await openPages(plain, { Apple: "", Banana: "" });
  await plain.overlay();
  await plain.desktop.xdotool("key", "ctrl+1", "sleep", 0.4, "key", "alt+x");
  await plain.overlayShown("Apple");
  await cancel(plain);
  await expectNoTrace(pages);
});

test("the overlay opens though the shortcut's access to the page comes late", async ({ plain }) => {
  await openPages(plain, { Chat: CHAT });
  const session = await plain.browser.target().createCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  // Chromium tells a page of an `activeTab` grant only after its network service has answered.
  const { id } = processInfo.find(({ type }) => type.includes("NetworkService"));
  process.kill(id, "SIGSTOP");
  await plain.desktop
    .xdotool("key", "alt+x", "sleep", "0.05")
    .finally(() => process.kill(id, "SIGCONT"));
  const prompt = await plain.overlayShown();
  await plain.desktop.type("chat");
  await expect.poll(() => prompt.input()).toBe("chat");
});
