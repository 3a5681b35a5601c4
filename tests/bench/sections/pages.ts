import { setTimeout as pause } from "node:timers/promises";
import { EXTENSION } from "../../../scripts/chromium.js";
import { Desktop } from "../../rig/desktop";
import { grantAllSites } from "../../rig/packages";
import { Rig } from "../../rig/rig";
import { copyWithStopwatch } from "../browsers";
import { median, ratio } from "../figures";

const LINES = 20_000;
const TABS = 50;
const ROUNDS = 7;
const REST_MS = 600;

function documentOf({ history }, first, count) {
  const lineOf = (n) => history[(first + n) % history.length].title.replace(/[<&]/g, " ");
  return Array.from({ length: count }, (_, n) => `<p>${n} <b>line</b> ${lineOf(n)}</p>`).join("");
}

/** From the shortcut's event to the first painted line. */
async function openLines(rig, tabId) {
  await rig.chrome((id) => chrome.tabs.update(id, { active: true }), tabId);
  await pause(REST_MS);
  await rig.desktop.key("alt+s");
  await pause(REST_MS);
  const prompt = await rig.promptShown();
  const time =
    (await prompt.page.evaluate(() => globalThis.firstRowPainted)) -
    (await rig.chrome(() => globalThis.commandedAt));
  await rig.desktop.key("Escape");
  await rig.closed();
  return time;
}

/** From the input to the first rows, and to the last tab's answer. */
async function grep(rig) {
  const prompt = await rig.floating();
  await prompt.type("#");
  const times = await prompt.page.evaluate(
    () =>
      new Promise((resolve) => {
        const start = performance.now();
        let first = null;
        new MutationObserver(() => {
          if (document.querySelector("[role=option]")) first ??= performance.now() - start;
          if (document.querySelector("[data-state=done]"))
            resolve([first, performance.now() - start]);
        }).observe(document, { subtree: true, childList: true, attributes: true });
        document.execCommand("insertText", false, "line");
      }),
  );
  await rig.desktop.key("Escape");
  await rig.closed();
  return times;
}

async function* measure(rig, corpus) {
  const long = rig.site.page("Long", { body: documentOf(corpus, 0, LINES) });
  const [short, tabId] = await rig.startWith(["Short", long]);
  const page = await rig.pageOf(tabId);
  await rig.chrome(() =>
    chrome.commands.onCommand.addListener(() =>
      Object.assign(globalThis, { commandedAt: Date.now() }),
    ),
  );
  const [ours, floor] = [[], []];
  for (let n = 0; n < ROUNDS; n++) {
    ours.push(await openLines(rig, tabId));
    const reading = await page.evaluate(() => {
      const start = performance.now();
      // biome-ignore lint/performance/useDomNodeTextContent: it is what is compared with.
      return document.body.innerText && performance.now() - start;
    });
    floor.push(reading + (await openLines(rig, short)));
  }
  yield ratio(
    "20,000 lines ready, p50",
    ["Minibuffer", median(ours)],
    ["innerText and a prompt of one line", median(floor)],
    { atMost: 3 },
  );

  await rig.chrome((ids) => chrome.tabs.remove(ids), [tabId]);
  await rig.openTabs(
    Array.from({ length: TABS - 1 }, (_, n) =>
      rig.site.page(`Page ${n}`, { body: documentOf(corpus, n * 500, 500) }),
    ),
  );
  const runs = [];
  for (let n = 0; n < ROUNDS; n++) runs.push(await grep(rig));
  const [first, last] = [0, 1].map((at) => median(runs.map((times) => times[at])));
  yield ratio("Grep over 50 tabs, first rows, p50", ["first rows", first], ["slowest tab", last], {
    atMost: 0.99,
  });
}

export const pages = {
  name: "pages",
  about: "searching inside one long page, and across tabs",
  async *run({ corpus, browsers }) {
    const extension = browsers.scratch();
    copyWithStopwatch(EXTENSION, extension);
    grantAllSites(extension);
    const desktop = await Desktop.start();
    const rig = await Rig.start({ desktop, extension, args: ["--renderer-process-limit=4"] });
    try {
      await rig.configure({ surface: "floating" });
      yield* measure(rig, corpus);
    } finally {
      await rig.stop();
      desktop.stop();
    }
  },
};
