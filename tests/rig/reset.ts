/**
 * Takes a browser back to how it started. Each step removes what it finds and reports it, and the
 * reset ends with the first round in which no step finds anything. So the reset checks itself, also
 * against a write that comes late. It refuses a browser in which something has changed that it
 * cannot take back, such as a permission: see `readLastingState`.
 */

import { isDeepStrictEqual } from "node:util";
import { expect } from "vitest";
import { until } from "./until";

/** What the template profile has in `storage.local`. Without it, an update would show the welcome page. */
const KEPT_KEY = "welcomed";

/** Runs in a page of the extension. Closes every tab but `keptId`, and returns what it closed. */
async function closeTabs(keptId) {
  const tabs = (await chrome.tabs.query({})).filter(({ id }) => id !== keptId);
  // Firefox would close hidden tabs with their window's last visible tab.
  tabs.sort((a, b) => Number(Boolean(b.hidden)) - Number(Boolean(a.hidden)));
  // A prompt may close itself at any moment.
  await Promise.allSettled(tabs.map(({ id }) => chrome.tabs.remove(id)));
  return tabs.map(({ url }) => `the tab ${url?.slice(0, 80)}`);
}

/** Runs in a page of the extension. Removes the user's data from the browser, and returns what it removed. */
async function clearBrowserData() {
  const [{ children: roots }] = await chrome.bookmarks.getTree();
  const bookmarks = roots.flatMap(({ children }) => children);
  for (const { id } of bookmarks) await chrome.bookmarks.removeTree(id);

  const visited = await chrome.history.search({ text: "", startTime: 0, maxResults: 1 });
  const closed = await chrome.sessions.getRecentlyClosed();
  // Only Firefox has these functions. Chromium forgets its closed tabs and windows along with history.
  for (const { tab, window } of closed)
    await (tab
      ? chrome.sessions.forgetClosedTab?.(tab.windowId, tab.sessionId)
      : chrome.sessions.forgetClosedWindow?.(window.sessionId));
  if (visited.length + closed.length > 0) await chrome.history.deleteAll();
  return [
    ...bookmarks.map(({ title }) => `the bookmark ${title}`),
    ...visited.map(({ url }) => `the visit to ${url.slice(0, 80)}`),
    ...closed.map(() => "a closed tab or window"),
  ];
}

/** Runs in a page of the extension. Removes the extension's stored data, and returns what it removed. */
async function clearExtensionData(keptKey) {
  const found = [];
  const remove = async (kind, names, removeOne) => {
    found.push(...names.map((name) => `${kind} ${name}`));
    // What is still in use cannot be removed, and the next round finds it again.
    await Promise.allSettled(names.map(removeOne));
  };
  const { offscreen, alarms, scripting, storage } = chrome;
  await remove("the offscreen", (await offscreen?.hasDocument()) ? ["document"] : [], () =>
    offscreen.closeDocument(),
  );
  await remove(
    "the alarm",
    (await alarms.getAll()).map(({ name }) => name),
    (name) => alarms.clear(name),
  );
  await remove(
    "the content script",
    (await scripting.getRegisteredContentScripts()).map(({ id }) => id),
    (id) => scripting.unregisterContentScripts({ ids: [id] }),
  );
  const root = await navigator.storage.getDirectory();
  await remove("the file", await Array.fromAsync(root.keys()), (name) =>
    root.removeEntry(name, { recursive: true }),
  );
  await remove(
    "the database",
    (await indexedDB.databases()).map(({ name }) => name),
    (name) => indexedDB.deleteDatabase(name),
  );
  await remove("localStorage's", Object.keys(localStorage), (key) => localStorage.removeItem(key));
  // Sync comes last, because a change there wakes the worker.
  for (const area of ["local", "session", "sync"]) {
    const keys = (await storage[area].getKeys()).filter((key) => key !== keptKey);
    found.push(...keys.map((key) => `storage.${area}'s ${key}`));
    if (keys.length > 0) await storage[area].remove(keys);
  }
  return found;
}

/** Runs in a page of the extension. Replaces the clipboard's contents, which no test may rely on. */
function overwriteClipboard() {
  const write = (event) => {
    event.clipboardData.setData("text/plain", "(no test has copied anything)");
    event.preventDefault();
  };
  document.addEventListener("copy", write, { once: true });
  if (!document.execCommand("copy")) throw new Error("The clipboard could not be overwritten.");
}

/** Runs in a page of the extension. Returns what a reset compares with the start, but cannot take back. */
async function readLastingState() {
  const { origins, permissions } = await chrome.permissions.getAll();
  const [tab] = await chrome.tabs.query({});
  return {
    defaultZoom: (await chrome.tabs.getZoomSettings(tab.id)).defaultZoomFactor,
    permissions: [...origins, ...permissions].sort(),
    shortcuts: await chrome.commands.getAll(),
    isAllowedInPrivate: await chrome.extension.isAllowedIncognitoAccess(),
    containers: await chrome.contextualIdentities?.query({}),
  };
}

/** Runs in a page of the extension. Returns the size and place of the only window. */
async function readWindow() {
  const [{ id, state, left, top, width, height }] = await chrome.windows.getAll();
  return { id, bounds: state === "normal" ? { state, left, top, width, height } : { state } };
}

/**
 * Runs in a page of the extension. Gives the first window its place and the focus back, or opens
 * another like it. Returns the id of the tab to keep there. In Firefox that is the tab of this
 * page. In Chromium this page has no tab, so a blank one is opened.
 */
async function prepareWindow({ id, bounds }) {
  const own = await chrome.tabs.getCurrent();
  const windows = await chrome.windows.getAll();
  const window = windows.find((one) => one.id === (own?.windowId ?? id));
  if (!window) return (await chrome.windows.create({ url: "about:blank", ...bounds })).tabs[0].id;
  await chrome.windows.update(window.id, { ...bounds, focused: true });
  return (own ?? (await chrome.tabs.create({ url: "about:blank", windowId: window.id }))).id;
}

/** Leaves only the tab `keptId`, no data of the user or the extension, and a stopped worker. */
async function clearAll(rig, page, keptId) {
  let found = [];
  const isClear = async () => {
    found = await page.evaluate(closeTabs, keptId);
    found.push(...(await page.evaluate(clearBrowserData)));
    // The worker is stopped in a later round, because the events of a removal would start it again.
    if (found.length > 0) return false;
    // A running worker would keep state in memory, and store it again.
    if (await rig.isWorkerRunning()) {
      found.push("a running worker");
      await rig.stopWorker();
    }
    found.push(...(await page.evaluate(clearExtensionData, KEPT_KEY)));
    return found.length === 0 && !(await rig.isWorkerRunning());
  };
  await until("the reset", isClear).catch((error) => {
    throw new Error(`${error.message}. It last found: ${found.join(", ")}.`);
  });
}

/** Notes how a new browser is, and resolves to the function that takes it back to that. */
export async function prepareReset(rig) {
  const lasting = await rig.chrome(readLastingState);
  const window = await rig.chrome(readWindow);
  const reset = async (page) => {
    await clearAll(rig, page, await page.evaluate(prepareWindow, window));
    const hint = 'A test that changes this needs the tag "fresh"';
    expect(await page.evaluate(readLastingState), hint).toEqual(lasting);
    await until("the window to be as it was", async () => {
      const { id, bounds } = await page.evaluate(readWindow);
      window.id = id;
      return isDeepStrictEqual(bounds, window.bounds);
    });
    await page.evaluate(overwriteClipboard);
    await rig.resetOutside();
    // The message wakes the worker, which does not answer it.
    await page.evaluate(() => void chrome.runtime.sendMessage({}));
    await until("the worker's first start", () =>
      page.evaluate(async () => (await chrome.storage.session.get("started")).started),
    );
    await rig.worker();
  };
  return () => rig.withHelperPage(reset);
}
