/** Loads the pinyin readings when a search first needs them, and keeps them for all later ones. */

import type { Item, Table } from "../table";
import { nextChineseWord } from "./chinese";
import { parseReadings, type Readings } from "./readings";

/** Resolves with the text of the readings file. */
export type ReadingsLoader = () => Promise<string>;

let readings: Readings | undefined;
let loading: Promise<void> | undefined;
const chineseCache = new WeakMap<readonly Item[] | Float64Array, boolean>();

export function loadedReadings(): Readings | undefined {
  return readings;
}

function isChinese(text = ""): boolean {
  return nextChineseWord(text) !== undefined;
}

function findChinese({ items, words, keys, item }: Table): boolean {
  const index = items ? undefined : words?.();
  if (index) return index.vocabularies.some(({ isAscii, text }) => !isAscii && isChinese(text));
  return keys.some((_, row) => {
    const { title, context, labels = [], aliases = [] } = item(row);
    return [title, context, ...labels, ...aliases].some((text) => isChinese(text));
  });
}

function hasChinese(table: Table): boolean {
  const rows = table.items ?? table.keys;
  const found = chineseCache.get(rows) ?? findChinese(table);
  chineseCache.set(rows, found);
  return found;
}

/**
 * Resolves once `input` can be read as pinyin in `tables`, at once if there is no such need. If
 * loading fails it rejects, and the next call tries again.
 */
export async function loadReadingsFor(
  input: string,
  tables: readonly Table[],
  load: ReadingsLoader | undefined,
): Promise<void> {
  if (readings || !load || !/\S\S/.test(input) || !tables.some(hasChinese)) return;
  loading ??= load()
    .then((file) => {
      readings = parseReadings(file);
    })
    .finally(() => {
      loading = undefined;
    });
  await loading;
}
