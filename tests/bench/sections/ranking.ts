import { engineOf } from "../engine";
import { refindingFigures } from "../tasks";

export const ranking = {
  name: "ranking",
  about: "the re-finding tasks without a browser, for tuning the weights",
  async *run({ corpus }) {
    for (const tabs of [corpus.tabs, []]) {
      const ask = await engineOf({ ...corpus, tabs });
      const urlsFor = async (input) => (await ask(input)).rows.map(({ url }) => url);
      yield* refindingFigures(`${tabs.length} tabs`, corpus.tasks, urlsFor);
    }
  },
};
