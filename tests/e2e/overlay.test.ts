/** The overlay in one page: how it looks there, and what it leaves behind. */

import { expect } from "vitest";
import { SCREEN } from "../rig/desktop";
import { filler } from "../rig/in-page";
import { expectNoTrace, test } from "../rig/overlay";
import { WELCOME_PATH } from "../rig/rig";
import { openPages } from "../rig/test-tabs";
import { until } from "../rig/until";

const LOUD_STYLES = `<style>
  html { zoom: 1.5; direction: rtl; transform: rotate(2deg); font-size: 40px; color-scheme: dark }
  div, dialog, iframe { display: none !important; opacity: 0.2 !important }
  ::backdrop { background: red !important }
</style>`;

const sizeOf = (prompt) =>
  prompt.page.evaluate(() =>
    [innerWidth / 4, innerHeight / 4, devicePixelRatio * 20].map((value) => Math.round(value)),
  );

async function cancel(rig) {
  await rig.desktop.key("Escape");
  await rig.closed();
}

test("its frame has a name, and no tooltip to show under a resting pointer", async ({ plain }) => {
  await openPages(plain, { Apple: filler("Line", 5) });
  await plain.overlay();
  const [frame] = await plain.overlayFrames();
  const element = await frame.frameElement();
  expect(await element.evaluate(({ ariaLabel, title }) => ({ ariaLabel, title }))).toEqual({
    ariaLabel: "Minibuffer",
    title: "",
  });
});

test("it has one size at any zoom and under any styles, and shifts nothing", async ({ plain }) => {
  const [page] = await openPages(plain, { Apple: filler("Line", 5) });
  const layout = () =>
    page.evaluate(() =>
      JSON.stringify([
        document.body.getBoundingClientRect(),
        document.documentElement.scrollHeight,
      ]),
    );
  const before = await layout();
  const usual = await sizeOf(await plain.overlay());
  expect(await layout()).toBe(before);
  await cancel(plain);
  for (const zoom of [0.5, 2]) {
    await plain.chrome((factor) => chrome.tabs.setZoom(factor), zoom);
    await until("the zoom", () => page.evaluate((factor) => devicePixelRatio === factor, zoom));
    expect(await sizeOf(await plain.overlay())).toEqual(usual);
    await cancel(plain);
  }
  await plain.chrome(() => chrome.tabs.setZoom(0));
  const headers = { "content-security-policy": "default-src 'none'; style-src 'nonce-a'" };
  const body = LOUD_STYLES.replace("<style", "<style nonce=a");
  await openPages(plain, {
    Loud: { body: `${body}<style nonce=a>html{overflow:hidden}</style>`, headers },
  });
  expect(await sizeOf(await plain.overlay())).toEqual(usual);
});

test("the page gets its focus, caret and selection back, and hears no key", async ({ plain }) => {
  const [page] = await openPages(plain, {
    Apple: "<p>Some words</p><dialog><input value=abcdef></dialog><div contenteditable>Draft</div>",
  });
  const setUps = [
    () => getSelection().selectAllChildren(document.querySelector("p")),
    () =>
      getSelection().setBaseAndExtent(
        ...[4, 1].flatMap((n) => [document.querySelector("div").firstChild, n]),
      ),
    () => {
      document.querySelector("dialog").showModal();
      document.querySelector("input").setSelectionRange(2, 4);
    },
  ];
  const state = () =>
    page.evaluate(() => [
      document.hasFocus(),
      document.activeElement.localName,
      String(getSelection()),
    ]);
  for (const setUp of setUps) {
    await page.evaluate(setUp);
    const before = await state();
    await plain.desktop.key("alt+x");
    await until("the key catcher", () =>
      page.evaluate(() => document.activeElement.matches("div:empty")),
    );
    await plain.desktop.type("early keys", 25);
    const prompt = await plain.overlayShown();
    await expect.poll(() => prompt.input()).toBe("early keys");
    await cancel(plain);
    await expect.poll(state).toEqual(before);
  }
  await expectNoTrace([page]);
  const history = await plain.chrome(() => chrome.history.search({ text: "overlay" }));
  expect(history).toEqual([]);
});

test("the shortcut again moves down, and the overlay keeps the keyboard", async ({ plain }) => {
  const pages = await openPages(plain, { Apple: "", Banana: "", Cherry: "" });
  const prompt = await plain.overlay();
  await plain.desktop.key("alt+x");
  await expect.poll(() => prompt.selected()).toBe("Apple");
  await plain.desktop.type("a few more keys", 40);
  await expect.poll(() => prompt.input()).toBe("a few more keys");
  await cancel(plain);
  await expectNoTrace(pages);
});

test("with only activeTab it stays on its page, and one key asks for all sites", {
  tags: "fresh",
}, async ({ plain }) => {
  await openPages(plain, { Apple: "", Banana: "", Cherry: "" });
  const prompt = await plain.overlay();
  await plain.desktop.key("Down");
  await expect.poll(() => prompt.selected()).toBe("Apple");
  expect(await prompt.text(".hints")).toMatch(/Allow live preview/);
  expect(await plain.showing()).toEqual(["Cherry"]);
  await plain.desktop.key("alt+period");
  await until("the dialog", () => prompt.page.evaluate(() => !document.hasFocus()));
  await plain.allow();
  expect(await (await plain.overlayShown("Apple")).text(".hints")).not.toMatch(/Allow/);
});

test("searching the page lists none of the prompt's text, and can focus a field", async ({
  plain,
}) => {
  const [page] = await openPages(plain, { Apple: "<p>Only line</p><input aria-label=Name>" });
  const prompt = await plain.overlay("alt+s");
  expect(await prompt.titles()).toEqual(["Only line"]);
  await cancel(plain);
  const main = await plain.overlay();
  await plain.desktop.type("> ^index\n");
  await expect.poll(() => main.titles()).toEqual(["Name"]);
  await plain.desktop.key("Return");
  await plain.closed();
  await expect
    .poll(() => page.evaluate(() => document.hasFocus() && document.activeElement.localName))
    .toBe("input");
  await expectNoTrace([page]);
});

test("it shows over a full-screen element, which no preview ends", async ({ live }) => {
  const [, , page] = await openPages(live, {
    Apple: "",
    Banana: "",
    Film: "<video></video>",
  });
  await page.$eval("video", (video) => video.requestFullscreen());
  await until("full screen", () =>
    page.evaluate(() => document.fullscreenElement && innerWidth > screen.width - 5),
  );
  await live.focusOn("Film");
  const prompt = await live.overlay();
  await live.desktop.type("appl");
  await expect.poll(() => prompt.selected()).toBe("Apple");
  await live.desktop.key("alt+period", "ctrl+period");
  await prompt.asks(/Apple/);
  expect(await page.evaluate(() => document.fullscreenElement?.localName)).toBe("video");
});

test("it survives a stopped worker, and ends with a navigation, a click or an update", async ({
  live,
}) => {
  const { desktop } = live;
  const pages = await openPages(live, { Apple: "", Banana: "", Cherry: "" });
  await live.overlay();
  await desktop.key("Down");
  await live.overlayShown("Apple");
  await live.stopWorker();
  await desktop.type("ban");
  expect(await (await live.overlayShown("Banana")).input()).toBe("ban");
  await pages[1].reload();
  await live.closed();
  await live.focusOn("Cherry");
  await expectNoTrace(pages);

  await live.overlay();
  await desktop.key("Down");
  await live.overlayShown("Apple");
  await desktop.click(500, 200);
  await live.closed();
  expect(await live.showing()).toEqual(["Apple"]);
  await expectNoTrace(pages);

  // With few rows the prompt is short, and a click under it is one on the page.
  await live.overlay();
  await desktop.type("ban");
  const { page } = await live.overlayShown("Banana");
  await expect.poll(() => page.$eval("main", (main) => main.offsetHeight)).toBeLessThan(200);
  await desktop.click(500, SCREEN.height - 60);
  await live.closed();
  expect(await live.showing()).toEqual(["Banana"]);
  await expectNoTrace(pages);

  await live.overlay();
  await live.reinstall();
  await expectNoTrace(pages);
});

test("where a page cannot hold it, the floating window opens with the keys typed so far", async ({
  plain,
}) => {
  const [page] = await openPages(plain, {
    Apple: { body: "", headers: { "content-security-policy": "sandbox allow-scripts" } },
  });
  await page.evaluate(() => {
    globalThis.catching = new Promise((resolve) =>
      new MutationObserver(() => resolve()).observe(document.documentElement, { childList: true }),
    );
  });
  await Promise.all([plain.desktop.key("alt+x"), page.evaluate(() => globalThis.catching)]);
  await plain.desktop.type("early", 25);
  const prompt = await plain.promptShown();
  await expect.poll(() => prompt.input()).toBe("early");
});

test("the welcome page tries both looks", async ({ real }) => {
  const [id] = await real.openTabs([real.url(WELCOME_PATH)]);
  const page = await real.pageOf(id);
  await page.locator("button::-p-text(Try the overlay)").click();
  await real.overlayShown();
  await cancel(real);
  await page.locator("button::-p-text(Try the floating)").click();
  await real.promptShown();
  await cancel(real);
  await page.locator("label::-p-text(let go to land)").click();
  await expect
    .poll(() =>
      real.chrome(
        async () => (await chrome.storage.local.get("settings")).settings?.data.values.releaseToGo,
      ),
    )
    .toBe(true);
});

test("one click on the welcome page makes the shortcut open the overlay", {
  tags: "fresh",
}, async ({ real }) => {
  const [id] = await real.openTabs([real.url(WELCOME_PATH)]);
  const page = await real.pageOf(id);
  await real.grant(page, { origins: ["<all_urls>"] }, () =>
    page.locator("button::-p-text(Use the overlay)").click(),
  );
  await openPages(real, { Apple: "", Banana: "" });
  expect(await (await real.overlay()).selected()).toBe("Apple");
});
