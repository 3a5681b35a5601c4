import { expect } from "vitest";
import { killBrowser } from "../rig/crash";
import { test } from "../rig/fixtures";
import { savedAs } from "../rig/saved";
import { until } from "../rig/until";

/**
 * Runs in the worker. From the making of a folder on, it lists the calls by which tabs are saved,
 * read back and closed. The nth is made to "fail", to "stall", or to come after a "deletion" of the
 * newest bookmark. All others go to the browser as they are.
 */
function interrupt(folder, nth, how) {
  const isWrapped = "trap" in globalThis;
  globalThis.trap = { folder, nth, how, calls: [] };
  const wrap = (api, method, label) => {
    const real = api[method].bind(api);
    api[method] = (...args) => {
      const name = label(args[0]);
      if (!name || trap.calls.push(name) !== trap.nth) return real(...args);
      if (trap.how === "fail") return Promise.reject(new Error("No room."));
      if (trap.how === "stall") return Promise.withResolvers().promise;
      return chrome.bookmarks
        .getRecent(1)
        .then(([{ id }]) => chrome.bookmarks.remove(id))
        .then(() => real(...args));
    };
  };
  if (isWrapped) return;
  const begun = (name) => trap.calls.length > 0 && name;
  // Only a value's first write that names the folder counts. The records of windows are written at any step.
  const ownKey = (items) =>
    Object.keys(items).find(
      (key) =>
        /^saved-(?!windows)/.test(key) &&
        !trap.calls.includes(key) &&
        JSON.stringify(items[key]).includes(`"${trap.folder}"`),
    );
  wrap(chrome.bookmarks, "create", ({ url }) => (url ? "bookmark" : "folder"));
  wrap(chrome.bookmarks, "getSubTree", () => begun("read"));
  wrap(chrome.storage.local, "set", ownKey);
  wrap(chrome.tabs, "remove", () => begun("close"));
}

/**
 * The calls that put away two tabs under a new name, with how many tabs stay open if the call fails,
 * and if the worker stops there.
 */
const STEPS = [
  { call: "folder", failed: 2, stopped: 2 },
  { call: "read", failed: 2, stopped: 2 },
  { call: "bookmark", failed: 1, stopped: 2 },
  { call: "bookmark", failed: 1, stopped: 2 },
  { call: "read", failed: 2, stopped: 2 },
  { call: "saved-details", failed: 2, stopped: 2 },
  { call: "read", failed: 2, stopped: 2 },
  { call: "saved-journal", failed: 2, stopped: 2 },
  { call: "close", failed: 1, stopped: 2 },
  { call: "close", failed: 1, stopped: 1 },
];

const CALLS = STEPS.map(({ call }) => call);

const TITLES = ["Oak", "Elm"];

/** Asks a prompt in a tab to put away its window, which then has the two pages. The prompt's tab stays. */
async function putAway(rig, prompt, name) {
  const open = await rig.titles();
  const missing = TITLES.filter((title) => !open.includes(title));
  await rig.openTabs(missing, { active: false });
  await prompt.command("put-away");
  await (await prompt.asks(/^Put away/)).search(name);
  await prompt.press("Enter");
}

/** The first name takes more steps, since it makes the folder for all names. */
async function putAwayFirst(rig) {
  await rig.startWith(TITLES);
  const prompt = await rig.promptInTab();
  await putAway(rig, prompt, "Trees");
  await prompt.says(/^Put away 2 tabs/);
  return prompt;
}

/** Resolves to the name, once putting away has come to its nth step. */
async function putAwayUntil(rig, prompt, nth, how) {
  const name = `${how} ${nth}`;
  await prompt.page.reload();
  await prompt.settled();
  await rig.chrome(interrupt, name, nth, how);
  await putAway(rig, prompt, name);
  await until(`step ${nth}`, () => rig.chrome(() => trap.calls.length >= trap.nth));
  expect(await rig.chrome(() => trap.calls.slice(0, trap.nth))).toEqual(CALLS.slice(0, nth));
  return name;
}

async function expectNoneLost(rig, name, openCount) {
  const [open, saved = []] = [await rig.titles(), await savedAs(rig, name)];
  expect([...open, ...saved], name).toEqual(expect.arrayContaining(TITLES));
  expect(open, name).toHaveLength(openCount);
}

/** Kills the browser, and starts it as if it had not yet written its bookmarks to disk. */
async function crashBeforeFlush(rig) {
  await killBrowser(rig);
  for (const file of ["Bookmarks", "Bookmarks.bak"]) rig.erase(`Default/${file}`);
  await rig.launch();
}

test("whichever step of putting away fails, it says so and every tab is open or saved", async ({
  rig,
}) => {
  const prompt = await putAwayFirst(rig);
  for (const [n, { failed }] of STEPS.entries()) {
    const name = await putAwayUntil(rig, prompt, n + 1, "fail");
    await prompt.says(/No room/);
    if (CALLS[n] === "close") await prompt.says(/^Saved 2 tabs as .* did not close: No room/);
    await expectNoneLost(rig, name, failed);
  }
  const name = await putAwayUntil(rig, prompt, CALLS.lastIndexOf("bookmark") + 2, "deletion");
  await prompt.says(/could not be read back/);
  await expectNoneLost(rig, name, 1);
});

test("wherever the worker stops in putting away, every tab is open or saved", async ({ rig }) => {
  const prompt = await putAwayFirst(rig);
  for (const [n, { stopped }] of STEPS.entries()) {
    const name = await putAwayUntil(rig, prompt, n + 1, "stall");
    await rig.stopWorker();
    await prompt.says(/stopped the extension/);
    await expectNoneLost(rig, name, stopped);
  }
});

test("what a killed browser had not yet written to disk is saved at its next start", {
  tags: "fresh",
}, async ({ rig }) => {
  await putAwayFirst(rig);
  expect(await rig.titles()).toEqual([]);
  await crashBeforeFlush(rig);
  await expect.poll(() => savedAs(rig, "Saved tabs")).toEqual([{ Trees: TITLES }]);

  await rig.startWith(TITLES);
  const half = await putAwayUntil(rig, await rig.promptInTab(), STEPS.length, "stall");
  expect(await rig.titles()).toEqual(["Oak"]);
  await crashBeforeFlush(rig);
  await expect.poll(() => savedAs(rig, half)).toEqual(TITLES);
});

test("bookmarks that never reach the disk are written again at each start, until one has seen them", {
  tags: "fresh",
}, async ({ rig }) => {
  const journal = () =>
    rig.chrome(async () => (await chrome.storage.local.get())["saved-journal"].data.length);
  const isReplayed = () =>
    rig.chrome(async () => (await chrome.storage.session.get())["saved-journal"]?.data);
  await putAwayFirst(rig);
  // An update is no start: the browser still answers from memory.
  await rig.reinstall();
  await until("the journal to be read", isReplayed);
  expect(await journal()).toBe(1);
  for (let n = 0; n < 2; n++) {
    // On a full disk Chromium quits as usual, without having written the file.
    await rig.browser.close();
    for (const file of ["Bookmarks", "Bookmarks.bak"]) rig.erase(`Default/${file}`);
    await rig.launch();
    await until("the journal to be read", isReplayed);
    expect(await savedAs(rig, "Saved tabs")).toEqual([{ Trees: TITLES }]);
  }
  await rig.browser.close();
  await rig.launch();
  await expect.poll(journal).toBe(0);
  expect(await savedAs(rig, "Saved tabs")).toEqual([{ Trees: TITLES }]);
});
