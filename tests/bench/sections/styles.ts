import { prefixesOf, queriesOf } from "../corpus";
import { engineOf } from "../engine";
import { median, rounded } from "../figures";

/** Each input's least time of so many, so that another process's turn is not taken for a slice. */
const REPEATS = 3;

const STYLES = {
  Flex: ([a, b]) => `~${a[0]}${a[2]}${b[0]}${b[2]}`,
  Initialism: ([a, b]) => `,${a[0]}${b[0]}${a[1]}`,
  Glob: ([a, b]) => `${a.slice(0, 3)}*${b.slice(0, 2)}`,
  "Regular expression": ([a, b]) => `${a.slice(0, 3)}|${b.slice(0, 3)}`,
  "Through every style": ([a]) => `${a.slice(0, 3)}qzxj qjzxq`,
};

/** A slice is a stretch in which the event loop, and so the next key, gets no turn. */
async function watch(ask, input) {
  const start = performance.now();
  const seen = { first: Infinity, slice: 0, done: 0 };
  let turn = start;
  const beat = () => {
    const now = performance.now();
    seen.slice = Math.max(seen.slice, now - turn);
    turn = now;
    next = setImmediate(beat);
  };
  let next = setImmediate(beat);
  await ask(input, () => {
    seen.first = Math.min(seen.first, performance.now() - start);
  });
  clearImmediate(next);
  const end = performance.now();
  return { ...seen, slice: Math.max(seen.slice, end - turn), done: end - start };
}

export const styles = {
  name: "styles",
  about: "the slow styles, letter by letter; the worst input of each",
  async *run({ corpus }) {
    const ask = await engineOf(corpus);
    const pairs = queriesOf(corpus, 20)
      .map((query) => query.split(" "))
      .filter((words) => words.length === 2 && words.every((word) => word.length > 2))
      .slice(0, 2);
    for (const [name, queryOf] of Object.entries(STYLES)) {
      const inputs = pairs.map(queryOf).flatMap(prefixesOf);
      const runs = inputs.map(() => []);
      for (let repeat = 0; repeat < REPEATS; repeat++)
        for (const [n, input] of inputs.entries()) runs[n].push(await watch(ask, input));
      const least = (key) => runs.map((all) => Math.min(...all.map((run) => run[key])));
      const [first, slice, done] = ["first", "slice", "done"].map((key) => Math.max(...least(key)));
      const detail = `final in ${rounded(median(least("done")))} ms at the median, ${rounded(done)} at worst`;
      yield { label: `${name}: rows or progress`, value: first, unit: "ms", atMost: 50, detail };
      yield { label: `${name}: longest slice`, value: slice, unit: "ms", atMost: 16 };
    }
  },
};
