import * as v from "valibot";
import { addressOf } from "../../match/address";
import { type PageKey, pageKey } from "../../match/page-key";
import { Stored } from "../../platform/stored";
import type { Deletion } from "../feature";
import { namesDeletedPage } from "../typed-addresses";

interface Input {
  /** The name of the input history that this input belongs to. */
  readonly history: string;
  readonly text: string;
  /** The page that the input led to. Deleting that page from history deletes the input. */
  readonly page?: PageKey;
}

const MAX_PER_HISTORY = 100;

const stored = new Stored<readonly Input[]>({
  area: "local",
  key: "inputs",
  isPreloaded: true,
  version: 1,
  schema: v.array(
    v.object({ history: v.string(), text: v.string(), page: v.optional(v.number()) }),
  ),
  empty: [],
});

/** An input that became a web search is known only by the address of its results. */
function wasSearchedIn(deletion: Deletion): (text: string) => boolean {
  if (deletion.kind !== "named") return () => deletion.kind === "all";
  const searches = deletion.urls
    .filter((url) => url.includes("?"))
    .map((url) => addressOf(url.replaceAll("+", " ")))
    .join("\n");
  return (text) => searches.includes(`=${text.trim()}`);
}

/** What was typed at each prompt, newest first. */
export const inputs = {
  async of(history: string): Promise<string[]> {
    return (await stored.read()).filter((one) => one.history === history).map(({ text }) => text);
  },

  record(history: string, text: string, url: string | undefined): Promise<void> {
    return stored.update((known) => {
      const earlier = known.filter((one) => one.history === history && one.text !== text);
      const latest = { history, text, ...(url && { page: pageKey(url) }) };
      return [
        latest,
        ...earlier.slice(0, MAX_PER_HISTORY - 1),
        ...known.filter((one) => one.history !== history),
      ];
    });
  },

  forget(deletion: Deletion): Promise<void> {
    const wasSearched = wasSearchedIn(deletion);
    const isAddress = namesDeletedPage(deletion);
    const isDeleted = ({ page, text }: Input): boolean =>
      isAddress(text) || (page === undefined ? wasSearched(text) : deletion.includes(page));
    return stored.update((known) => known.filter((input) => !isDeleted(input)));
  },
};
