import { expect } from "vitest";
import { writeLetterCommands } from "../rig/letter-commands";
import { test } from "../rig/overlay";
import { withFolder } from "../rig/packages";
import { openPages } from "../rig/test-tabs";

const hasKeyboard = (page) =>
  expect.poll(() => page.evaluate(() => document.hasFocus())).toBe(true);

test("keys typed from 50 ms after the shortcut arrive whole, and none reaches the page", async ({
  wholeBar: real,
}) => {
  const { desktop } = real;
  const body = `<input autofocus><script>keys = []; addEventListener("keydown", (e) => keys.push(e.key), true)</script>`;
  const form = real.site.page("Form", { body });
  await real.startWith(["Apple", form]);
  const page = (await real.browser.pages()).find((one) => one.url() === form);
  await desktop.click(60, 118);
  await hasKeyboard(page);
  await page.evaluate(() => navigator.clipboard.writeText("pasted"));
  const text = "the quick brown fox jumps over the lazy dog";
  for (let round = 0; round < 3; round++) {
    // Access to each new site is granted with the shortcut itself.
    await page.goto(form.replace("127.0.0.1", `site-${round}.test`));
    await hasKeyboard(page);
    await desktop.xdotool("key", "alt+x", "sleep", 0.05, "type", "--delay", 40, text);
    const prompt = await real.promptShown();
    await expect.poll(() => prompt.input()).toBe(text);
    await desktop.key("Escape");
    await real.closed();
  }
  await hasKeyboard(page);
  await desktop.xdotool(
    "key",
    "alt+x",
    "sleep",
    0.05,
    "key",
    "--delay",
    0,
    "a",
    "b",
    "ctrl+BackSpace",
    "ctrl+v",
  );
  const prompt = await real.promptShown();
  await expect.poll(() => prompt.input()).toBe("pasted");
  await desktop.key("Escape");
  await real.closed();
  const seen = await page.evaluate(() => ({
    keys: keys.filter((key) => key !== "Alt"),
    focused: document.activeElement.tagName,
    value: document.querySelector("input").value,
    children: document.documentElement.children.length,
  }));
  expect(seen).toEqual({ keys: [], focused: "INPUT", value: "", children: 2 });
});

test.for(["alt+x", "alt+x alt+x"])(
  "no key is lost after %s while the prompt's first frame is late",
  async (shortcuts, { wholeBar: real }) => {
    const [, id] = await real.startWith(["Apple", "Banana"]);
    await hasKeyboard(await real.pageOf(id));
    const session = await real.browser.target().createCDPSession();
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    const compositor = processInfo.find(({ type }) => type === "GPU").id;
    const text = "the quick brown fox jumps over";
    process.kill(compositor, "SIGSTOP");
    await real.desktop
      .xdotool("key", ...shortcuts.split(" "), "sleep", 0.05, "type", "--delay", 40, text)
      .finally(() => process.kill(compositor, "SIGCONT"));
    const prompt = await real.promptShown();
    await expect.poll(() => prompt.input()).toBe(text);
  },
);

/** Run in a page or the worker, keeps it busy for `ms`. */
const stall = (ms) =>
  void setTimeout(() => {
    for (const start = Date.now(); Date.now() - start < ms; );
  });

/** Presses Escape and the shortcut, and goes to an address that any lost key would spoil. */
async function cancelAndGo(real) {
  const url = real.site.page("Arrived", { path: "/the-quick-brown-fox" });
  const typing = ["sleep", 0.05, "type", "--delay", 30, `${url}\r`];
  await real.desktop.xdotool("key", "--delay", 0, "Escape", "alt+x", ...typing);
  await real.focusOn("Arrived");
}

test.for(["floating", "overlay"])(
  "Escape and the shortcut again lose no key to a busy page, with the %s prompt",
  async (surface, { wholeBar: real }) => {
    await real.configure({ surface });
    const [page] = await openPages(real, { Form: "<input autofocus>" });
    await real.desktop.key("alt+x");
    await (surface === "overlay" ? real.overlayShown() : real.promptShown());
    await page.evaluate(stall, 200);
    await cancelAndGo(real);
    expect(await page.evaluate(() => heard)).toEqual([]);
  },
);

test("Escape and the shortcut again lose no key to an extension that takes Escape", ({
  wholeBar: real,
}) =>
  withFolder(writeLetterCommands, async (other) => {
    await real.installOther(other);
    const [page] = await openPages(real, { Form: "<input autofocus>" });
    // The page is busy once it catches keys, so that Escape and the next keys reach it together.
    await page.evaluate(`new MutationObserver((_, observer) => {
      observer.disconnect();
      console.log("catching");
      (${stall})(200);
    }).observe(document.documentElement, { childList: true })`);
    const catching = new Promise((resolve) => page.once("console", resolve));
    await Promise.all([real.desktop.key("alt+x"), catching]);
    await cancelAndGo(real);
    expect(await page.evaluate(() => heard)).toEqual([]);
  }));

test("Escape and the shortcut again open a new prompt when the worker hears of both together", async ({
  wholeBar: real,
}) => {
  await openPages(real, { Apple: "" });
  const first = await real.floating();
  await Promise.all([real.chrome(stall, 500), first.page.evaluate(stall, 250)]);
  await real.desktop.xdotool("key", "--delay", 0, "Escape", "alt+x");
  const second = await real.promptShown();
  await real.desktop.type("abc");
  await expect.poll(() => second.input()).toBe("abc");
});

test("no key is lost if the page takes the focus back while the overlay loads", async ({
  plainWholeBar: plain,
}) => {
  const [page] = await openPages(plain, { Apple: "" });
  // The key catcher leaves the page's root as it moves into the overlay.
  await page.evaluate(() =>
    new MutationObserver((changes) => {
      if (changes.some(({ removedNodes }) => removedNodes.length > 0)) setTimeout(focus);
    }).observe(document.documentElement, { childList: true }),
  );
  const text = "the quick brown fox jumps over";
  await plain.desktop.xdotool("key", "alt+x", "sleep", 0.05, "type", "--delay", 25, text);
  const prompt = await plain.overlayShown();
  await expect.poll(() => prompt.input()).toBe(text);
});

test("a query and Enter with no pause go to that query's best row", async ({ wholeBar: real }) => {
  await real.visit(["Pelican facts"]);
  const ids = await real.startWith(["Penguin", "Petrel", "Puffin"]);
  await hasKeyboard(await real.pageOf(ids[2]));
  await real.desktop.xdotool("key", "alt+x", "sleep", 0.05, "type", "--delay", 0, "peli\n");
  await real.focusOn("Pelican facts");
  await real.closed();
  await real.floating();
  await real.desktop.type("peng\n", 0);
  await real.focusOn("Penguin");
  expect(await real.titles()).toEqual(["Penguin", "Petrel", "Puffin", "Pelican facts"]);
});

test("editing keys wait their turn behind an action, and the field takes over their caret", async ({
  rig,
}) => {
  const prompt = await rig.promptInTab();
  await prompt.type("red plum");
  await prompt.press("Home", "ArrowRight");
  // The keys come in one task, so the worker cannot answer Tab before the last of them.
  await prompt.page.evaluate(() => {
    for (const key of ["Tab", "End", "ArrowLeft", "Backspace"])
      dispatchEvent(new KeyboardEvent("keydown", { key, cancelable: true }));
  });
  const field = () => prompt.page.$eval("input", (one) => [one.value, one.selectionStart]);
  await expect.poll(async () => (await field())[0]).toMatch(/plm$/);
  await prompt.type("a");
  expect((await field())[0]).toMatch(/plam$/);
  await prompt.press("Home");
  await prompt.type("xy");
  expect(await field()).toEqual([expect.stringMatching(/^xy/), 2]);
});

test("the shortcut again moves down, in the one window", async ({ wholeBar: real }) => {
  await real.startWith(["Apple", "Banana", "Cherry", "Damson"]);
  await real.desktop.key("alt+x", "alt+x");
  const prompt = await real.promptShown();
  await expect.poll(() => prompt.selected()).toBe("Banana");
  await real.desktop.key("alt+x");
  await expect.poll(() => real.showing()).toEqual(["Apple"]);
  expect(real.promptTargets("?floating")).toHaveLength(1);
});

test("cancelling gives the caret back to a field in a frame, of any origin", async ({
  wholeBar: real,
}) => {
  await real.startWith(["Apple"]);
  for (const host of ["127.0.0.1", "other.test"]) {
    const inner = real.site.page("Inner", { host, body: "<input>" });
    const [tabId] = await real.openTabs([
      real.site.page("Outer", { body: `<iframe src="${inner}"></iframe>` }),
    ]);
    const frame = await (await real.pageOf(tabId)).waitForFrame(inner);
    await frame.click("input");
    await real.floating();
    await real.desktop.key("Escape");
    await real.closed();
    await real.focusOn("Outer");
    await real.desktop.type("cd");
    await expect.poll(() => frame.$eval("input", (input) => input.value)).toBe("cd");
  }
});

test("another command's shortcut switches the open prompt to it, and its own moves down", async ({
  wholeBar: real,
}) => {
  await real.startWith(["Apple", real.site.page("Text", { body: "<p>one</p><p>two</p>" })]);
  const prompt = await real.floating();
  await real.desktop.key("alt+s");
  expect(await (await prompt.asks(/Line/)).selected()).toBe("one");
  await real.desktop.key("alt+s");
  await expect.poll(() => prompt.selected()).toBe("two");
});
