/** Tables of items that get their word index lazily. */

import { type Field, fieldsOf } from "../fields";
import { type Item, type Table, tableOf } from "../table";
import { inSlices } from "../work";
import { buildWordIndex, type WordIndex } from "./word-index";

/** Indexing starts this long after the first search, so that it does not delay the first rows. */
const DELAY_MS = 400;

/**
 * Makes a table that is scanned at first, and builds its word index in the background after the
 * first search. Building an index takes as long as many scans, so the first search must not wait
 * for it.
 */
export function tableIndexedLater<T extends Item>(items: readonly T[]): Table<T> {
  const plain = tableOf(items);
  let index: WordIndex | undefined;
  let wasUsed = false;
  let cachedFields: (readonly Field[])[] = new Array(items.length);
  const fields = (row: number): readonly Field[] => {
    if (index) return fieldsOf(items[row]);
    cachedFields[row] ??= fieldsOf(items[row]);
    return cachedFields[row];
  };
  const build = async (): Promise<void> => {
    index = await inSlices(buildWordIndex(items.length, fields));
    cachedFields = [];
  };
  return {
    ...plain,
    fields,
    words() {
      if (!wasUsed) setTimeout(build, DELAY_MS);
      wasUsed = true;
      return index;
    },
  };
}
