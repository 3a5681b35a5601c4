import { PORT_NAME } from "../../../src/completion/protocol";
import { spellTime } from "../../../src/match/dates";
import { DAY } from "../../../src/match/weights";
import { isAudited } from "../../rig/stored-data";
import { until } from "../../rig/until";
import { BLANK_PATH } from "../browsers";
import { converse } from "../conversation";
import { median, percentile } from "../figures";

const QUERIES = 15;

/** Asks each question in one prompt, and gives the times to its first rows and to its last. */
function timeEach(page, questions) {
  return page.evaluate(
    (name, all) =>
      new Promise((resolve) => {
        const port = chrome.runtime.connect({ name });
        const times = [];
        let [serial, start, first] = [-1, 0, undefined];
        port.onMessage.addListener(({ type, view }) => {
          if (type !== "welcome") {
            if (view?.serial !== serial) return;
            const time = performance.now() - start;
            if (view.total > 0) first ??= time;
            if (view.progress !== "final") return;
            times.push({ first: first ?? time, last: time });
          }
          if (++serial === all.length) {
            port.disconnect();
            return resolve(times);
          }
          [start, first] = [performance.now(), undefined];
          port.postMessage({ type: "ask", question: { serial, ...all[serial] } });
        });
        port.postMessage({ type: "hello", surface: "tab" });
      }),
    PORT_NAME,
    questions,
  );
}

function figureOf(label, times, target = {}) {
  const [firsts, lasts] = ["first", "last"].map((key) => times.map((one) => one[key]));
  const detail = `p90 ${Math.round(percentile(firsts, 90))} ms; all rows after ${Math.round(median(lasts))} ms`;
  return { label, value: median(firsts), unit: "ms", detail, ...target };
}

export const dates = {
  name: "dates",
  about: "from a query with a date, and without, to its first rows",
  async *run({ corpus: { history }, browsers, seed }) {
    const rig = await browsers.rig();
    const page = await rig.browser.newPage();
    await page.goto(rig.url(BLANK_PATH));
    await converse(page, ["a"]);
    await until("the cache", () => isAudited(rig));

    // Each query has a day of its own, so that no answer of the browser is used twice.
    const [newest] = await page.evaluate(() =>
      chrome.history.search({ text: "", startTime: 0, maxResults: 1 }),
    );
    const days = await page.evaluate(
      (ends) =>
        Promise.all(
          ends.map((endTime) =>
            chrome.history.search({ text: "", startTime: 0, endTime, maxResults: 20 }),
          ),
        ),
      Array.from({ length: QUERIES }, (_, n) => newest.lastVisitTime - (n + 1) * 2 * DAY),
    );
    const sought = days.flatMap((pages) => pages[seed % pages.length] ?? []);
    const words = sought.map(({ title }) => /\p{L}{3,}/u.exec(title)?.[0].toLowerCase() ?? "a");
    const dated = sought.map(
      ({ lastVisitTime }, n) => `${words[n]} @${spellTime(lastVisitTime).slice(0, 10)}`,
    );
    // The first question loads the sources, and is not counted.
    const time = async (questions) =>
      (await timeEach(page, [{ input: "a" }, ...questions])).slice(1);
    const ask = (inputs) => time(inputs.map((input) => ({ input })));

    yield figureOf("A word", await ask(words));
    yield figureOf(`A word and a day, ${history.length} pages`, await ask(dated), { atMost: 100 });
    const listings = [];
    for (let n = 0; n < 5; n++) listings.push(...(await time([{ input: "", narrow: "h" }])));
    yield figureOf("All of history by day", listings, { atMost: 100 });
    await page.close();
  },
};
