/** The overlay as it moves with the preview, and among pages that work against it. */

import { expect } from "vitest";
import { expectNoTrace, test } from "../rig/overlay";
import { OVERLAY_PATH } from "../rig/rig";
import { openPages } from "../rig/test-tabs";
import { until } from "../rig/until";

test("it follows across tabs and windows with its input, caret, selection and marks", async ({
  live,
}) => {
  const { desktop } = live;
  const pages = await openPages(live, { "Fruit one": "", "Fruit two": "" });
  await live.openWindow(["Fruit six", "Start"]);
  await live.overlay();
  await desktop.type("fruit");
  await live.overlayShown("Fruit six");
  await desktop.key("ctrl+space", "Left", "shift+Left", "Down");
  await live.overlayShown("Fruit two");
  await desktop.key("Down");
  const prompt = await live.overlayShown("Fruit one");
  const field = () =>
    prompt.page.$eval("input", (input) => [input.value, input.selectionStart, input.selectionEnd]);
  expect(await field()).toEqual(["fruit", 3, 4]);
  expect(
    (await prompt.rows()).slice(0, 3).map(({ marked, selected }) => [marked, selected]),
  ).toEqual([
    [true, false],
    [false, false],
    [false, true],
  ]);
  await desktop.key("Escape");
  await live.closed();
  await live.focusOn("Start");
  expect(await live.showing()).toEqual(["Fruit two", "Start"]);
  await expectNoTrace(pages);
});

test("a waiting frame keeps its page's focus as the tab is shown, so no key falls between the two", async ({
  live,
}) => {
  const [apple] = await openPages(live, { Apple: "", Banana: "", Cherry: "" });
  await live.overlay();
  await apple.evaluate(() => {
    globalThis.focusings = 0;
    addEventListener("focus", () => globalThis.focusings++);
  });
  await live.desktop.key("Down");
  await live.overlayShown("Apple");
  expect(await apple.evaluate(() => globalThis.focusings)).toBe(0);
});

test("it waits for a composition to end before it moves", async ({ live }) => {
  const [, , page] = await openPages(live, { 한글: "", Banana: "", Cherry: "" });
  const prompt = await live.overlay();
  const session = await page.createCDPSession();
  await session.send("Input.imeSetComposition", { text: "한", selectionStart: 1, selectionEnd: 1 });
  await expect.poll(() => prompt.selected()).toBe("한글");
  await until("a frame in the selected tab", async () =>
    (await Promise.all((await live.overlayFrames()).map((frame) => frame.page().title()))).includes(
      "한글",
    ),
  );
  await session.send("Input.imeSetComposition", {
    text: "한그",
    selectionStart: 2,
    selectionEnd: 2,
  });
  expect(await live.showing()).toEqual(["Cherry"]);
  await session.send("Input.insertText", { text: "한글" });
  expect(await (await live.overlayShown("한글")).input()).toBe("한글");
});

test("it previews a bookmark in a tab of its own, which then goes", async ({ live }) => {
  const { desktop } = live;
  await openPages(live, { Apple: "" });
  for (const title of ["Plum one", "Plum two"]) await live.bookmark(title, live.site.page(title));
  const prompt = await live.overlay();
  await desktop.type("b plum");
  await expect.poll(() => prompt.titles()).toHaveLength(2);
  const [first, second] = await prompt.titles();
  await desktop.key("alt+period");
  await live.overlayShown(first);
  await desktop.key("Down", "alt+period");
  await live.overlayShown(second);
  await desktop.key("Escape");
  await live.closed();
  expect(await live.titles()).toEqual(["Apple"]);
});

test("a sandboxed page, one that takes the focus and one focused in the address bar get no key", async ({
  liveWholeBar: live,
}) => {
  const { desktop } = live;
  const thief = `<input><script>onvisibilitychange = document.onvisibilitychange = () => {
    document.querySelector("input").focus();
    window.focus();
  }</script>`;
  const pages = await openPages(live, {
    "Thief page": thief,
    "Sandbox page": { body: "", headers: { "content-security-policy": "sandbox allow-scripts" } },
    "Address page": "",
  });
  await desktop.key("ctrl+l");
  await until("the address bar", () => pages[2].evaluate(() => !document.hasFocus()));
  await pages[2].evaluate(() => heard.splice(0));
  await live.openTabs(["Start"]);
  await live.focusOn("Start");
  await live.overlay();
  const activations = () => live.chrome(() => globalThis.activations);
  await live.chrome(() => {
    globalThis.activations = 0;
    chrome.tabs.onActivated.addListener(() => globalThis.activations++);
  });

  await desktop.type("addre");
  await expect.poll(activations).toBe(2);
  const prompt = await live.overlayShown("Start");
  await desktop.type("ss");
  await expect.poll(() => prompt.input()).toBe("address");
  expect(await prompt.selected()).toBe("Address page");

  await desktop.key("ctrl+a");
  await desktop.type("sandbox", 0);
  await expect.poll(() => prompt.selected()).toBe("Sandbox page");
  await desktop.key("alt+period", "ctrl+period");
  await prompt.asks(/Sandbox page/);
  expect(await activations()).toBe(2);
  await desktop.key("Escape");
  await expect.poll(() => prompt.input()).toBe("sandbox");

  await desktop.key("ctrl+a");
  await desktop.type("thi", 0);
  await live.overlayShown("Thief page");
  await desktop.type("ef");
  await expect.poll(async () => (await live.overlayShown("Thief page")).input()).toBe("thief");
  await desktop.key("Escape");
  await live.closed();
  await expectNoTrace(pages);
});

test("a page that frames the prompt itself gets nothing, and cannot probe for it", async ({
  plain,
}) => {
  const [page] = await openPages(plain, { Apple: "" });
  const loads = (url) =>
    page.evaluate(
      (one) =>
        fetch(one).then(
          () => true,
          () => false,
        ),
      url,
    );
  expect(await loads(plain.url(OVERLAY_PATH))).toBe(false);
  expect(await loads(plain.url("/icons/32.png"))).toBe(false);

  // No page can learn this URL, let alone the token of the open overlay.
  const real = await plain.overlay();
  const secret = await plain.chrome((path) => chrome.runtime.getURL(path), OVERLAY_PATH);
  const token = await real.page.evaluate(() => location.hash);
  expect(
    await page.evaluate(() => [frames.length, JSON.stringify(performance.getEntries())].join()),
  ).not.toMatch(/^[1-9]|#/);
  await plain.chrome(() => {
    globalThis.ports = 0;
    chrome.runtime.onConnect.addListener((port) =>
      port.onDisconnect.addListener(() => globalThis.ports++),
    );
  });
  await page.evaluate(
    (urls) => {
      for (const src of urls) {
        const frame = Object.assign(document.createElement("iframe"), { src });
        frame.onload = () => frame.contentWindow.postMessage({ type: "welcome", frames: [] }, "*");
        document.body.append(frame);
      }
    },
    ["", "#guess", token].map((hash) => secret + hash),
  );
  await expect.poll(() => plain.chrome(() => globalThis.ports)).toBe(3);
  const impostors = (await plain.overlayFrames()).filter((frame) => frame !== real.page);
  expect(
    await Promise.all(
      impostors.map((frame) => frame.evaluate(() => document.body.innerHTML.trim())),
    ),
  ).toEqual(["", "", ""]);
  await plain.desktop.type("app");
  await expect.poll(() => real.input()).toBe("app");
});

const ATTACKS = {
  "keeps removing": () =>
    new MutationObserver(() => document.querySelector(":root > div")?.remove()).observe(
      document.documentElement,
      { childList: true },
    ) ?? document.documentElement.lastElementChild.remove(),
  hides: () => document.documentElement.style.setProperty("display", "none"),
  "keeps a hidden root's popover over": () => {
    const root = document.body
      .appendChild(document.createElement("p"))
      .attachShadow({ mode: "closed" });
    root.innerHTML = "<p popover=manual style='width:100%;height:100%'>";
    const raise = () => [false, true].map((isShown) => root.firstChild.togglePopover(isShown));
    setInterval(raise, 10);
  },
  "keeps taking the keyboard from": () => void setInterval(() => window.focus(), 20),
};

test("if the page hides it, or will not stop removing, covering or unfocusing it, the prompt goes on in a window", async ({
  plain,
}) => {
  for (const [name, attack] of Object.entries(ATTACKS)) {
    const [page] = await openPages(plain, { Apple: "" });
    const overlay = await plain.overlay();
    await plain.desktop.type("secret");
    await expect.poll(() => overlay.input()).toBe("secret");
    await page.evaluate(attack);
    const prompt = await plain
      .promptShown()
      .catch(() => expect.fail(`No window after it ${name} it`));
    expect([name, await prompt.input()]).toEqual([name, "secret"]);
    await prompt.says(/got in the way/);
    await plain.desktop.key("Escape");
    await plain.closed();
    await expectNoTrace([page]);
  }
});
