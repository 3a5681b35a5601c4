import { expect } from "vitest";
import { killBrowser } from "../rig/crash";
import { test } from "../rig/fixtures";
import { savedAs, saveWindow } from "../rig/saved";
import { recorded } from "../rig/saved-ties";
import { until } from "../rig/until";

/**
 * Runs in the worker. From the making of a folder on, it lists the calls by which tabs are saved,
 * read back and closed. The nth is made to "fail", to "stall", or to come after a "deletion" of the
 * newest bookmark. All others go to the browser as they are.
 */
function interrupt(nth, how) {
  const isWrapped = "trap" in globalThis;
  globalThis.trap = { nth, how, calls: [] };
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
  const ownKey = (items) => begun(Object.keys(items).find((key) => key.startsWith("saved-")));
  wrap(chrome.bookmarks, "create", ({ url }) => (url ? "bookmark" : "folder"));
  wrap(chrome.bookmarks, "getSubTree", () => begun("read"));
  wrap(chrome.storage.local, "set", ownKey);
  wrap(chrome.tabs, "remove", () => begun("close"));
}

/**
 * The calls that put away two tabs under a new name, with how many tabs stay open if the call fails,
 * and if the worker stops there. A read that fails is tried once more.
 */
const STEPS = [
  { call: "folder", failed: 2, stopped: 2 },
  { call: "read", failed: 0, stopped: 2 },
  { call: "bookmark", failed: 1, stopped: 2 },
  { call: "bookmark", failed: 1, stopped: 2 },
  { call: "read", failed: 0, stopped: 2 },
  { call: "saved-details", failed: 2, stopped: 2 },
  { call: "saved-journal", failed: 2, stopped: 2 },
  { call: "close", failed: 1, stopped: 2 },
  { call: "close", failed: 1, stopped: 1 },
];

const CALLS = STEPS.map(({ call }) => call);

/** Begins to put away a new window of two tabs, and resolves once that has come to its nth step. */
async function putAwayUntil(rig, nth, how) {
  const name = `${how} ${nth}`;
  const titles = [`Left ${how}${nth}x`, `Right ${how}${nth}x`];
  const prompt = await rig.promptInTab();
  const { id } = await rig.openWindow(titles, { focused: false });
  await rig.chrome(interrupt, nth, how);
  await saveWindow(prompt, "Put away", titles[0], name);
  await until(`step ${nth}`, () => rig.chrome(() => trap.calls.length >= trap.nth));
  expect(await rig.chrome(() => trap.calls.slice(0, trap.nth))).toEqual(CALLS.slice(0, nth));
  return { prompt, id, name, titles };
}

/** Expects the message, that many open tabs, and each tab to be open or saved. Then it tidies up. */
async function expectNoneLost(rig, { prompt, id, name, titles }, message, openCount) {
  await prompt.says(message);
  const [open, saved = []] = [await rig.titles({ windowId: id }), await savedAs(rig, name)];
  expect([...open, ...saved], name).toEqual(expect.arrayContaining(titles));
  expect(open, name).toHaveLength(openCount);
  if (openCount > 0) await rig.chrome((one) => chrome.windows.remove(one), id);
  await prompt.page.close();
}

/** Kills the browser, and starts it as if it had not yet written its bookmarks to disk. */
async function crashBeforeFlush(rig) {
  await killBrowser(rig);
  for (const file of ["Bookmarks", "Bookmarks.bak"]) rig.erase(`Default/${file}`);
  await rig.launch();
}

/** The first name takes more steps, since it makes the folder for all names. */
async function putAwayFirst(rig) {
  const prompt = await rig.promptInTab();
  await rig.openWindow(["Oak", "Elm"], { focused: false });
  await saveWindow(prompt, "Put away", "Oak", "Trees");
  await prompt.says(/^Put away 2 tabs/);
}

test("wherever putting away fails or the worker stops, every tab is open or saved", async ({
  rig,
}) => {
  await putAwayFirst(rig);
  for (const [n, { failed }] of STEPS.entries()) {
    const message = failed > 0 ? /No room/ : /^Put away 2 tabs/;
    await expectNoneLost(rig, await putAwayUntil(rig, n + 1, "fail"), message, failed);
  }
  const unread = await putAwayUntil(rig, CALLS.lastIndexOf("read") + 1, "deletion");
  await expectNoneLost(rig, unread, /could not be read back/, 1);
  for (const [n, { stopped }] of STEPS.entries()) {
    const stalled = await putAwayUntil(rig, n + 1, "stall");
    await rig.stopWorker();
    await expectNoneLost(rig, stalled, /stopped the extension/, stopped);
  }
});

test("what a killed browser had not yet written to disk is saved at its next start", async ({
  rig,
}) => {
  await putAwayFirst(rig);
  await crashBeforeFlush(rig);
  await expect.poll(() => savedAs(rig, "Saved tabs")).toEqual([{ Trees: ["Oak", "Elm"] }]);

  const half = await putAwayUntil(rig, STEPS.length, "stall");
  expect(await rig.titles({ windowId: half.id })).toHaveLength(1);
  await crashBeforeFlush(rig);
  await expect.poll(() => savedAs(rig, half.name)).toEqual(half.titles);

  // A named window is written as it last stood, though its folder was lost too.
  const prompt = await rig.promptInTab();
  const window = await rig.openWindow(["Ferry", "Hostel", "Museum"], { focused: false });
  await saveWindow(prompt, "Name", "Ferry", "Voyage");
  await prompt.says(/^Saved 3 tabs/);
  await rig.chrome((id) => chrome.tabs.remove(id), window.tabIds[1]);
  await rig.openTabs(["Train"], { windowId: window.id });
  await recorded(rig, "Voyage", ["Ferry", "Museum", "Train"]);
  await crashBeforeFlush(rig);
  await expect.poll(() => savedAs(rig, "Voyage")).toEqual(["Ferry", "Museum", "Train"]);
});
