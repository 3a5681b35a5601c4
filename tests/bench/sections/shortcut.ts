import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { until } from "../../rig/until";
import { median, ratio } from "../figures";
import { STOPWATCH, STOPWATCH_TAG } from "../stopwatch";

const OPENINGS = 15;
/** For the browser to finish with the window that just closed. */
const REST_MS = 500;

/** The least that an extension can do: open a window of the prompt's size with one word in it. */
const EMPTY_EXTENSION = {
  "manifest.json": JSON.stringify({
    manifest_version: 3,
    name: "Empty window",
    version: "1",
    background: { service_worker: "worker.js" },
    commands: { open: { suggested_key: { default: "Alt+Y" }, description: "Open" } },
  }),
  "worker.js": `chrome.commands.onCommand.addListener(() =>
    chrome.windows.create({ url: "empty.html", type: "popup", ...globalThis.bounds }));`,
  "empty.html": `<!doctype html>${STOPWATCH_TAG}<p role="option">Empty`,
  "stopwatch.js": STOPWATCH,
};

async function installEmpty({ browser }, folder) {
  for (const [name, text] of Object.entries(EMPTY_EXTENSION))
    writeFileSync(join(folder, name), text);
  const id = await browser.installExtension(folder);
  const target = await browser.waitForTarget((one) => one.url().endsWith(`${id}/worker.js`));
  const worker = await target.worker();
  await until("its APIs", () => worker.evaluate(() => Boolean(globalThis.chrome?.commands)));
  return { id, worker };
}

function noteCommands() {
  chrome.commands.onCommand.addListener(() => {
    globalThis.commandedAt = Date.now();
  });
}

/** The window is left alone until it has painted: looking into it would slow it down. */
async function open({ browser, desktop }, { worker, key, suffix }) {
  await pause(REST_MS);
  await desktop.key(key);
  await pause(REST_MS);
  const target = await browser.waitForTarget((one) => one.url().endsWith(suffix));
  const page = await target.asPage();
  const { painted, bounds } = await until("the stopwatch", () =>
    page.evaluate(async () => {
      if (!globalThis.firstRowPainted) return undefined;
      const painted = await globalThis.firstRowPainted;
      const { left, top, width, height } = await chrome.windows.getCurrent();
      setTimeout(() => window.close(), 50);
      return { painted, bounds: { left, top, width, height } };
    }),
  );
  await until("the window to close", () => !browser.targets().includes(target));
  return { time: painted - (await worker.evaluate(() => globalThis.commandedAt)), bounds };
}

export const shortcut = {
  name: "shortcut",
  about: "from the shortcut's event to the painted list of tabs, with the worker awake",
  async *run({ browsers }) {
    const rig = await browsers.rig();
    await (await rig.floating()).press("Escape");
    await rig.closed();
    const { id, worker } = await installEmpty(rig, browsers.scratch());
    const ours = { worker: await rig.worker(), key: "alt+x", suffix: "?floating", times: [] };
    const empty = { worker, key: "alt+y", suffix: "/empty.html", times: [] };
    for (const one of [ours, empty]) await one.worker.evaluate(noteCommands);
    for (let n = 0; n < OPENINGS; n++) {
      const { time, bounds } = await open(rig, ours);
      ours.times.push(time);
      await rig.closed();
      await worker.evaluate((same) => Object.assign(globalThis, { bounds: same }), bounds);
      empty.times.push((await open(rig, empty)).time);
    }
    await rig.browser.uninstallExtension(id);
    yield ratio(
      "Shortcut to painted tabs, p50",
      ["Minibuffer", median(ours.times)],
      ["empty window", median(empty.times)],
      { atMost: 1.3 },
    );
  },
};
