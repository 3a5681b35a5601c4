/**
 * The pinyin readings of Han characters. The build writes them to a file (see scripts/pinyin.js),
 * which is loaded the first time that a search meets Chinese text and then stays in memory.
 */

import { isWordCode } from "../chars";
import type { Item, Table } from "../table";

const FIRST_HAN = 0x3400;
const LAST_HAN = 0x9fff;

const HAN = /[\u3400-\u4dbf\u4e00-\u9fff]/g;
const KANA = /[ぁ-ゖァ-ヺ]/;

/**
 * Returns the bounds of the first Chinese word at or after `from`, which must not be inside a word.
 * A word counts as Chinese if it has a Han character and, unlike a Japanese word, no kana.
 */
export function nextChineseWord(text: string, from = 0): [start: number, end: number] | undefined {
  HAN.lastIndex = from;
  while (HAN.test(text)) {
    let end = HAN.lastIndex;
    let start = end - 1;
    while (start > 0 && isWordCode(text.charCodeAt(start - 1))) start--;
    while (end < text.length && isWordCode(text.charCodeAt(end))) end++;
    if (!KANA.test(text.slice(start, end))) return [start, end];
    HAN.lastIndex = end;
  }
  return undefined;
}

export const READINGS_FILE = "pinyin.txt";

/**
 * Returns the toneless readings of a UTF-16 code unit. A Latin letter or a digit reads as itself.
 */
export type Readings = (code: number) => readonly string[];

const LINE = /^([a-z]+(?: [a-z]+)*)\t([\u3400-\u9fff]+)$/;

const ASCII_READINGS: readonly string[][] = Array.from({ length: 0x80 }, (_, code) => {
  const char = String.fromCharCode(code).toLowerCase();
  return /[a-z\d]/.test(char) ? [char] : [];
});

/**
 * Parses the readings file. Each line has a list of readings, a tab, and all the characters that
 * have exactly those readings.
 */
function parseReadings(file: string): Readings {
  const lists: string[][] = [[]];
  const listNumbers = new Uint16Array(LAST_HAN - FIRST_HAN + 1);
  for (const line of file.trimEnd().split("\n")) {
    const [, readings, chars] = LINE.exec(line) ?? [];
    if (!chars) throw new Error(`${READINGS_FILE} is damaged.`);
    for (let at = 0; at < chars.length; at++)
      listNumbers[chars.charCodeAt(at) - FIRST_HAN] = lists.length;
    lists.push(readings.split(" "));
  }
  return (code) =>
    code < ASCII_READINGS.length
      ? ASCII_READINGS[code]
      : lists[code >= FIRST_HAN && code <= LAST_HAN ? listNumbers[code - FIRST_HAN] : 0];
}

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
 * Loads the readings if `input` has two adjacent characters and any of the tables has Chinese text.
 * If loading fails, the promise rejects and the next call tries again.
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
