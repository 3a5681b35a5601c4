/** What follows an action: the prompt closes or stays, and the mouse can remove a row and undo. */

import { expect } from "vitest";
import { auditOf } from "../rig/audit";
import { Drafts } from "../rig/drafts";
import { test } from "../rig/fixtures";

test("a paste that comes before the prompt has closed reaches the page, and a theme closes it too", async ({
  real,
}) => {
  const drafts = await Drafts.open(real);
  for (const surface of ["toolbar", "overlay", "floating"]) {
    if (surface !== "toolbar") await real.configure({ surface });
    await drafts.start("area");
    const prompt = await real[surface]();
    // The keys are made in one task, so that none can come just as the focus moves to the page.
    await prompt.page.evaluate(() => {
      const field = document.querySelector("input");
      const init = { bubbles: true, cancelable: true };
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "the older clipboard");
      field.dispatchEvent(new KeyboardEvent("keydown", { ...init, key: "w", altKey: true }));
      field.dispatchEvent(new ClipboardEvent("paste", { ...init, clipboardData }));
      field.dispatchEvent(new InputEvent("beforeinput", { ...init, data: "!" }));
    });
    await drafts.holds("area", `(b)${drafts.url}!`);
    await drafts.hasKeyboard("area");
  }

  // The sign is in the page for a moment, and its text is not the page's to read.
  const added = () =>
    drafts.page.evaluate(() =>
      Array.from(document.querySelectorAll("body ~ *"), (one) => one.outerHTML),
    );
  await expect.poll(added).toEqual([]);
  await drafts.page.evaluate(() =>
    new MutationObserver(() => {
      window.isFound ||= window.find("Ember");
    }).observe(document.documentElement, { childList: true }),
  );
  await real.floating();
  await real.desktop.type("> theme\nember\n");
  await real.signs("The theme is now Ember.");
  await expect.poll(added).toEqual([]);
  expect(await drafts.page.evaluate(() => window.isFound)).toBe(false);
  await expect
    .poll(() =>
      real.chrome(async () => {
        const [{ id }] = await chrome.tabs.query({ title: "Draft" });
        return chrome.action.getBadgeText({ tabId: id });
      }),
    )
    .toBe("");
});

test("the actions show their row, the mouse closes a row and undoes that, and an emptied list selects nothing", async ({
  rig,
}) => {
  await rig.startWith(["Home", "Pear tart", "Pear pie"]);
  const prompt = await rig.promptInTab();
  const { page } = prompt;
  await page.setViewport({ width: 780, height: 480 });
  const [first, second] = await (await prompt.type("t pear")).titles();
  const subjectAfter = async (...keys) => {
    await prompt.press(...keys, "Ctrl+.");
    await prompt.asks(/./);
    const parts = [await prompt.text(".subject .name"), await prompt.text(".subject .place")];
    await prompt.press("Escape");
    await expect.poll(() => prompt.titles()).toEqual([first, second]);
    return parts;
  };
  expect(await subjectAfter()).toEqual([first, expect.stringMatching(/^127\.0\.0\.1/)]);
  expect(await subjectAfter("Alt+A")).toEqual([first, "and 1 more"]);

  const button = "#row-1 .remove";
  const isShown = () => page.$eval(button, (one) => one.checkVisibility());
  await page.hover("#row-1");
  expect(await isShown(), "while rows are marked").toBe(false);
  await prompt.press("Alt+A");
  await expect.poll(isShown).toBe(true);
  await page.click(button);
  await prompt.says(/^Closed 1 tab/);
  expect(await rig.titles()).toEqual(["Home", first]);
  await page.hover("#row-0");
  // The second click of a double click does not choose the row that has come under the pointer.
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  const faults = [];
  await (await auditOf(page, faults)).whole("buttons for the mouse");
  expect(faults).toEqual([]);
  expect(await page.$eval(".message", (one) => one.scrollWidth - one.clientWidth)).toBe(0);
  await page.click(".undo");
  await prompt.says(/^Undid closing/);
  await expect.poll(async () => (await prompt.titles()).sort()).toEqual([first, second].sort());
  expect(await prompt.takesKeys()).toBe(true);

  await prompt.press("Alt+A", "Alt+K", "Enter");
  await prompt.says(/^Closed 2 tabs/);
  expect(await prompt.rows()).toMatchObject([{ source: "typed", selected: false }]);
  await prompt.press("Down");
  await expect.poll(() => prompt.rows()).toMatchObject([{ source: "typed", selected: true }]);
  expect(await rig.titles()).toEqual(["Home"]);
});
