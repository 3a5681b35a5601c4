import { type PageKey, pageKey } from "../match/page-key";
import { Stored, trusted } from "../platform/stored";

export interface Copy {
  readonly text: string;
  readonly time: number;
  readonly pages: readonly PageKey[];
}

const MAX_COPIES = 30;
/** An export can be megabytes long, and session storage is shared with undo. */
const MAX_LENGTH = 50_000;

const stored = new Stored<readonly Copy[]>({
  area: "session",
  key: "copies",
  version: 1,
  schema: trusted(),
  empty: [],
});

/** The kill ring: what was copied through the prompt since the browser started, newest first. */
export const copies = {
  all: (): Promise<readonly Copy[]> => stored.read(),

  async record(text: string, urls: readonly string[]): Promise<void> {
    if (text.length > MAX_LENGTH) return;
    await stored.update((known) => {
      const pages = known.find((one) => one.text === text)?.pages ?? urls.map(pageKey);
      return [{ text, time: Date.now(), pages }, ...known.filter((one) => one.text !== text)].slice(
        0,
        MAX_COPIES,
      );
    });
  },

  keepOnly(keep: (page: PageKey) => boolean): Promise<void> {
    return stored.update((known) => known.filter(({ pages }) => pages.every(keep)));
  },
};
