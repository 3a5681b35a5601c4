import * as v from "valibot";
import { type Choice, learnedPoints, withChoice } from "../match/learning";
import { type PageKey, pageKey } from "../match/page-key";
import { Stored } from "../platform/stored";

const stored = new Stored<readonly Choice[]>({
  area: "local",
  key: "choices",
  version: 1,
  schema: v.array(v.object({ input: v.string(), page: v.number(), time: v.number() })),
  empty: [],
});

/** What the user chose for which input, for ranking. */
export const choices = {
  async learned(): Promise<(input: string) => ReadonlyMap<PageKey, number>> {
    await stored.read();
    return (input) => learnedPoints(stored.now, input, Date.now());
  },

  record(input: string, url: string): Promise<void> {
    return stored.update((known) =>
      withChoice(known, { input, page: pageKey(url), time: Date.now() }),
    );
  },

  /** Choices made after `before` stay in any case. */
  keepOnly(keep: (page: PageKey) => boolean, before = Infinity): Promise<void> {
    return stored.update((known) => known.filter(({ page, time }) => keep(page) || time >= before));
  },
};
