/** Tables of items that get their word index lazily, or from a cache. */

import * as v from "valibot";
import { type Field, fieldsOf } from "../fields";
import { basesOf, type Item, type Table, tableOf } from "../table";
import { inSlices } from "../work";
import { buildWordIndex, WORD_INDEX, type WordIndex } from "./word-index";

/** Indexing starts this long after the first search, so that it does not delay the first rows. */
const DELAY_MS = 400;

/** Everything that is derived from the text of a table's items. */
export interface TableIndex {
  readonly keys: Float64Array;
  readonly bases: Float64Array;
  readonly words: WordIndex;
}

export const TABLE_INDEX: v.GenericSchema<unknown, TableIndex> = v.pipe(
  v.object({ keys: v.instance(Float64Array), bases: v.instance(Float64Array), words: WORD_INDEX }),
  v.check(({ keys, bases, words }) => keys.length === words.rows && bases.length === words.rows),
);

/** Makes a table from items and an index that was built earlier from exactly the same items. */
export function indexedTable<T extends Item>(items: readonly T[], index: TableIndex): Table<T> {
  return {
    ...tableOf(items, index.keys),
    bases: index.bases,
    fields: (row) => fieldsOf(items[row]),
    words: () => index.words,
  };
}

/**
 * Makes a table that is scanned at first, and builds its word index in the background after the
 * first search. Building an index takes as long as many scans, so the first search must not wait
 * for it.
 */
export function tableIndexedLater<T extends Item>(
  items: readonly T[],
  onIndexed?: (index: TableIndex) => void,
): Table<T> {
  const plain = tableOf(items);
  let index: WordIndex | undefined;
  let used = false;
  let cachedFields: (readonly Field[])[] = new Array(items.length);
  const fields = (row: number): readonly Field[] => {
    if (index) return fieldsOf(items[row]);
    cachedFields[row] ??= fieldsOf(items[row]);
    return cachedFields[row];
  };
  const build = async (): Promise<void> => {
    index = await inSlices(buildWordIndex(items.length, fields));
    cachedFields = [];
    onIndexed?.({ keys: plain.keys, bases: basesOf(plain), words: index });
  };
  return {
    ...plain,
    fields,
    words() {
      if (!used) setTimeout(build, DELAY_MS);
      used = true;
      return index;
    },
  };
}
