import { engineOf, segmentsOf } from "../engine";
import { mean, percentile, rounded } from "../figures";
import { randomFrom, shuffled } from "../generated";

const INPUTS = 400;
/** The size of the history for the shares. The time is taken over all of it. */
const PAGES = 30_000;
const LETTERS = "abcdefghijklmnopqrstuvwxyz";

const wordsOf = ({ title }) => [...new Set(title.toLowerCase().match(/\p{L}{3,}/gu))];

class Inputs {
  private readonly random;

  constructor(seed) {
    this.random = randomFrom(seed);
  }

  below(count) {
    return Math.floor(this.random() * count);
  }

  pages(all) {
    const long = all.filter((page) => wordsOf(page).length >= 4);
    return shuffled(long, this.random).slice(0, INPUTS);
  }

  /** Some words of a title, in their order. */
  words(page, count) {
    const all = wordsOf(page);
    const chosen = shuffled(all, this.random).slice(0, count);
    return all.filter((word) => chosen.includes(word));
  }

  /** The wrong word is one of another page's title. */
  withWrongWord(page, others) {
    const own = `${page.title} ${page.url}`.toLowerCase();
    const words = () => wordsOf(others[this.below(others.length)]);
    let wrong = "";
    while (!wrong || own.includes(wrong)) [wrong] = shuffled(words(), this.random);
    return this.words(page, 3).toSpliced(this.below(4), 0, wrong);
  }

  /** One of the words of five letters or more has a letter swapped, wrong, missing or extra. */
  withTypo(page) {
    const words = this.words(page, 3);
    const [word] = shuffled(words, this.random).filter(({ length }) => length >= 5);
    if (!word) return undefined;
    const at = this.below(word.length - 1);
    const [one, next, other] = [word[at], word[at + 1], LETTERS[this.below(LETTERS.length)]];
    const slip = [next + one, other + next, next, one + other + next][this.below(4)];
    const typed = word.slice(0, at) + slip + word.slice(at + 2);
    return typed === word ? undefined : words.map((any) => (any === word ? typed : any));
  }
}

async function share(label, cases, holds, atLeast) {
  const results = [];
  for (const [page, words] of cases.filter(([, words]) => words))
    results.push(Number(await holds(words.join(" "), page)));
  return { label, value: 100 * mean(results), unit: "%", atLeast, detail: `of ${results.length}` };
}

export const imperfect = {
  name: "imperfect",
  about: "a wrong word, a typo, and words that no page has",
  async *run({ corpus, seed }) {
    const inputs = new Inputs(seed);
    const mixed = shuffled(corpus.history, randomFrom(seed));
    const history = mixed.slice(0, Math.min(PAGES, mixed.length * 0.9));
    const titles = new Set(history.map(({ title }) => title));
    const absent = mixed.slice(history.length).filter(({ title }) => !titles.has(title));
    const ask = await engineOf({ history, bookmarks: [], tabs: [] }, segmentsOf(history));
    const pages = inputs.pages(history);
    const isAmong = (count) => async (input, page) =>
      (await ask(input)).rows.slice(0, count).some(({ url }) => url === page.url);
    const wrong = pages.map((page) => [page, inputs.withWrongWord(page, history)]);
    const typos = pages.map((page) => [page, inputs.withTypo(page)]);
    const unknown = inputs
      .pages(absent)
      .map((page) => [page, inputs.words(page, 3 + inputs.below(2))]);
    const pairs = pages.map((page) => [page, inputs.words(page, 2)]);
    const isSearchFirst = async (input) => Boolean((await ask(input)).rows[0]?.isWebSearch);
    const isSearchInSight = async (input) => {
      const { pinned, rows } = await ask(input);
      return Boolean(pinned ?? rows[0]?.isWebSearch);
    };
    yield await share("One wrong word: the page in four rows", wrong, isAmong(4), 90);
    yield await share("One typo: the page first", typos, isAmong(1), 90);
    const right = typos.map(([page]) => [page, inputs.words(page, 3)]);
    yield await share("No typo: the page first", right, isAmong(1));
    yield await share("An unknown title: the web search first", unknown, isSearchFirst, 90);
    yield await share("Two words: the web search on screen", pairs, isSearchInSight, 100);

    const askAll = await engineOf(corpus);
    const times = [];
    for (const [, words] of wrong) {
      // The words before the last have been typed already.
      await askAll(words.slice(0, -1).join(" "));
      const began = performance.now();
      await askAll(words.join(" "));
      times.push(performance.now() - began);
    }
    const detail = `p50 ${rounded(percentile(times, 50))} ms, over ${corpus.history.length} rows`;
    yield {
      label: "A near miss, final rows, p95",
      value: percentile(times, 95),
      unit: "ms",
      atMost: 50,
      detail,
    };
  },
};
