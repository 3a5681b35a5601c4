/** The worker's side of the main prompt, in this process: the real completion over a corpus. */

import { readingsText } from "../../scripts/pinyin.js";
import { Completion } from "../../src/completion/engine/completion";
import { PageIndex } from "../../src/match/history/page-index";
import { tableIndexedLater } from "../../src/match/index/late-index";
import { tableOf } from "../../src/match/table";
import { DAY, frecency, PINNED_TAB, SOURCE_POINTS, tabRecency } from "../../src/match/weights";
import { until } from "../rig/until";
import { finish } from "../unit/finish";
import "../unit/group-by";

const NOW = 1000 * DAY;

/** The real one needs a browser. */
const WEB_SEARCH = {
  name: "typed",
  title: "What you typed",
  tier: "offer",
  offers: ({ input }) => [{ id: "search", title: input, isWebSearch: true }],
};

/** Segments as a woken worker has them. Copies after the first have hosts of their own. */
export function segmentsOf(history, copies = 1) {
  const index = new PageIndex();
  const put = index.filler();
  for (let copy = 0; copy < copies; copy++) {
    for (const { title, url, visits, typed = 0, ageSeconds } of history) {
      const lastVisit = NOW - ageSeconds * 1000;
      const own = copy > 0 ? url.replace(/\/\/[^/:?#]*/, `$&-${copy}`) : url;
      put({ title, url: own, visits, typed, lastVisit });
    }
    finish(index.sealFull());
  }
  finish(index.seal());
  return index.segments;
}

const built = new WeakMap();

export function sharedSegments({ history }) {
  if (!built.has(history)) built.set(history, segmentsOf(history));
  return built.get(history);
}

function bookmarkTable(bookmarks) {
  const prior = SOURCE_POINTS.bookmark + frecency(1, 200 * DAY);
  const table = tableIndexedLater(
    bookmarks.map(({ title, url, folder }, n) => ({
      id: `${n}`,
      title,
      url,
      context: folder,
      prior,
    })),
  );
  return until("the index of the bookmarks", () => table.words() && table);
}

function tabTable(tabs) {
  return tableOf(
    tabs.map(({ title, url, pinned }, rank) => {
      const prior = SOURCE_POINTS.tab + tabRecency(rank);
      return { id: `${rank}`, title, url, prior, pinned };
    }),
  );
}

const pinnedPrior = ({ pinned }) => (pinned ? SOURCE_POINTS.tab + PINNED_TAB : undefined);

/** Gives `ask`, which resolves with the final view of an input and shows `seen` every view. */
export async function engineOf(corpus, segments = sharedSegments(corpus), otherSources = []) {
  const results = {
    tabs: { tables: [tabTable(corpus.tabs)] },
    bookmarks: { tables: [await bookmarkTable(corpus.bookmarks)] },
    history: finish(new PageIndex(segments).tables(NOW)),
  };
  const sources = Object.entries(results).map(([name, result], precedence) => ({
    name,
    title: name,
    narrow: { key: name[0] },
    pages: { precedence },
    items: () => result,
    searchPrior: name === "tabs" ? pinnedPrior : undefined,
  }));
  let listener = (_view) => undefined;
  const completion = new Completion(
    { placeholder: "", sources: [...sources, ...otherSources, WEB_SEARCH] },
    {
      context: { surface: "tab", origin: {} },
      promptSettings: {
        category: () => undefined,
        detail: () => "rich",
        loadReadings: async () => readingsText(),
      },
      show: (view) => listener(view),
    },
  );
  let serial = 0;
  const ask = (input, seen = undefined, narrow = undefined) =>
    new Promise((resolve) => {
      listener = (view) => {
        seen?.(view);
        if (view.progress === "final") resolve(view);
      };
      completion.ask({ serial: ++serial, input, narrow });
    });
  await ask("");
  return ask;
}
