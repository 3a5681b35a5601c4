import { setTimeout as pause } from "node:timers/promises";
import { queriesOf } from "../corpus";
import { percentile, ratio } from "../figures";

const QUERIES = 20;
const WARM_UP = 2;
/** Keys at a fixed delay after a paint would all fall at one point of the frame. */
const pauseBefore = (key) => 10 + ((key * 7) % 17);

async function typeInto(prompt, query) {
  const { page } = prompt;
  const times = [];
  for (const char of query) {
    await pause(pauseBefore(times.length));
    await page.keyboard.press(char);
    times.push(await page.evaluate(() => globalThis.keyPainted));
  }
  await page.$eval("input", (input) => input.select());
  await prompt.press("Backspace");
  await prompt.settled();
  return times;
}

export const painting = {
  name: "painting",
  about: "from a key to its final rows painted, in the toolbar popup",
  async *run({ corpus, browsers }) {
    const rigs = [await browsers.rig(), await browsers.rig({ withHistory: false })];
    const prompts = [await rigs[0].toolbar(), await rigs[1].toolbar()];
    const times = [[], []];
    // Only these can be sent as keys.
    const queries = queriesOf(corpus, 2 * QUERIES).filter((query) => /^[ -~]+$/.test(query));
    for (const [number, query] of queries.slice(0, WARM_UP + QUERIES).entries()) {
      for (const [n, prompt] of prompts.entries()) {
        const own = await typeInto(prompt, query);
        if (number >= WARM_UP) times[n].push(...own);
      }
    }
    for (const prompt of prompts) await prompt.press("Escape");
    for (const percent of [50, 95]) {
      yield ratio(
        `Key to painted rows, p${percent}`,
        ["full history", percentile(times[0], percent)],
        ["empty", percentile(times[1], percent)],
        percent === 95 ? { atMost: 1.5 } : {},
      );
    }
  },
};
