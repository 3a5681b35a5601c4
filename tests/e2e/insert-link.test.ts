/** Inserting a link where the user was typing, with real keys. */

import { expect } from "vitest";
import { Drafts, TITLE } from "../rig/drafts";
import { test } from "../rig/overlay";

const SELECT_B = ["Left", "shift+Left"];

/** Holds Enter until the page has seen it repeat, and checks that the form was not sent. */
async function insertWithHeldEnter(drafts, desktop) {
  await drafts.start("line");
  await drafts.find("apple");
  await desktop.xdotool("keydown", "Return");
  try {
    await expect.poll(() => drafts.page.evaluate(() => window.repeats)).toBeGreaterThan(1);
  } finally {
    await desktop.xdotool("keyup", "Return");
  }
  await drafts.isInserted("line", `(b)${drafts.url}`);
  expect(await drafts.page.evaluate(() => window.heard)).toEqual([]);
  await desktop.key("Return");
  await expect.poll(() => drafts.page.evaluate(() => window.heard)).toContain("submit");
}

test("from the floating window and the toolbar, links go to the caret, or are copied with the reason", async ({
  real,
}) => {
  const { desktop } = real;
  const drafts = await Drafts.open(real);
  await real.bookmark("Zapper", "javascript:zap()");
  await insertWithHeldEnter(drafts, desktop);
  await drafts.insert("rich", SELECT_B, `(${drafts.link("b")})`);

  await drafts.start("rich", "Left");
  const marking = await drafts.find("apple");
  // The worker answers Alt+A only after any preview that Alt+. has asked for.
  await desktop.key("alt+period", "alt+a");
  await expect.poll(() => marking.rows()).toMatchObject([{ marked: true }]);
  expect(await real.showing()).toEqual(["Draft"]);
  await marking.mark("zapper");
  await desktop.key("Return");
  await drafts.isInserted("rich", `(b${drafts.link()}<br>javascript:zap())`);

  for (const [id, reason] of [
    ["password", /password field/],
    ["short", /too little room/],
  ]) {
    await drafts.start(id);
    const prompt = await drafts.find("apple\n");
    await prompt.says(reason);
    expect([await prompt.clipboard(), await drafts.content(id)]).toEqual([drafts.url, "(b)"]);
    await desktop.key("Escape");
    await drafts.hasKeyboard(id);
  }

  await drafts.start("email", "Left");
  await real.toolbar();
  await desktop.type(">insert-link\napple\n");
  await drafts.isInserted("email", `(b${drafts.url})`);
});

test("from the overlay, the link goes to the origin after a preview, and into shadow roots and frames", async ({
  live,
}) => {
  const { desktop } = live;
  const drafts = await Drafts.open(live, "overlay");
  await drafts.start("area", ...SELECT_B);
  await live.overlay();
  await desktop.type("apple");
  await live.overlayShown(TITLE);
  await desktop.key("alt+o");
  await desktop.type("insert link\n");
  await drafts.isInserted("area", `(${drafts.url})`);
  await drafts.insert("shadow", ["Left"], `(b${drafts.link()})`);
  await drafts.insert("frame", ["Left"], `(b${drafts.link()})`);
});

test("where no field can be reached, the link is copied as “Copy as a link” does, in both forms", async ({
  real,
}) => {
  const drafts = await Drafts.open(real);
  await drafts.page.click("#foreign");
  const prompt = await drafts.find("apple\n");
  await prompt.says(/^Copied 1 link for you to paste\. This page or frame cannot be reached/);
  await prompt.act("copy-title");
  await real.signs("Copied 1 title.");
  await real.focusOn("Draft");
  await (await (await real.floating()).search("apple")).act("copy-link");
  await real.signs("Copied 1 link, without tracking parameters.");
  await real.focusOn("Draft");
  await drafts.start("editor");
  await real.desktop.key("ctrl+v");
  await expect
    .poll(() => drafts.pasted())
    .toEqual([drafts.url, expect.stringContaining(drafts.link())]);

  await real.openTabs(["chrome://version/"]);
  await real.focusOn("About Version");
  await (await drafts.find("apple\n")).says(/cannot be reached/);
});

test("in Firefox, a held Enter sends nothing, an editor can read the paste, and typing goes on after the link", async ({
  fox,
}) => {
  const drafts = await Drafts.open(fox);
  await insertWithHeldEnter(drafts, fox.desktop);
  await drafts.start("editor", ...SELECT_B);
  await drafts.find("apple\n");
  await expect.poll(() => drafts.pasted()).toEqual([drafts.url, drafts.link("b")]);
  await drafts.hasKeyboard("editor");
  await drafts.start("rich");
  await drafts.find("apple\n");
  await drafts.holds("rich", `(b)${drafts.link()}`);
  await drafts.hasKeyboard("rich");
  await fox.desktop.type(".");
  await drafts.holds("rich", `(b)${drafts.link()}.`);
});
