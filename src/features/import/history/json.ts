/** The histories that are JSON, read as streams: Google Takeout's, and the archive's own export. */

import { JSONParser } from "@streamparser/json";
import { ARCHIVE_FORMAT, ARCHIVE_VERSION } from "../../../database/archive-file";
import { isObject } from "../../../settings/json";
import { CUT_SHORT, type RawBatch, type RawPage } from "./pages";

/**
 * About 20,000 entries, which make one batch. Batches are large because each one's commit rewrites
 * most blocks of the archive's index of addresses.
 */
const CHUNK_BYTES = 4_194_304;

/**
 * Takeout also has the visits that Chromium does not list: subframes and the browser's own pages.
 */
const UNLISTED_TRANSITION = /SUBFRAME|KEYWORD_GENERATED/;
const UNLISTED_ADDRESS = /^(?:about|chrome(?:-[a-z]+)?|devtools|view-source):/;

type JsonEntry = Readonly<Record<string, unknown>>;

/** Yields the entries of the list under the top-level `key`, a chunk of the file at a time. */
async function* entriesOf(
  file: File,
  key: string,
): AsyncGenerator<[entries: JsonEntry[], progress: number]> {
  const entries: JsonEntry[] = [];
  const parser = new JSONParser({ paths: [`$.${key}.*`], keepStack: false });
  parser.onValue = ({ value }): void => void entries.push(isObject(value) ? value : {});
  for (let start = 0; start < file.size; start += CHUNK_BYTES) {
    const end = Math.min(start + CHUNK_BYTES, file.size);
    const bytes = new Uint8Array(await file.slice(start, end).arrayBuffer());
    try {
      parser.write(bytes);
    } catch (cause) {
      throw new Error("The file is damaged: it is not valid JSON in UTF-8.", { cause });
    }
    yield [entries.splice(0), end / file.size];
  }
  if (!parser.isEnded) throw new Error(CUT_SHORT);
}

export const isTakeout = (head: string): boolean =>
  /^\s*\{[\s\S]*"Browser History"\s*:\s*\[/.test(head);

/**
 * Takeout has one entry for each visit. Newer files differ from those of 2018 only in other fields.
 */
export async function* readTakeout(file: File): AsyncGenerator<RawBatch> {
  for await (const [entries, progress] of entriesOf(file, "Browser History")) {
    const pages = entries
      .filter(({ page_transition }) => !UNLISTED_TRANSITION.test(String(page_transition)))
      .filter(({ url }) => !UNLISTED_ADDRESS.test(String(url)))
      .map(
        ({ url, title, time_usec }): RawPage => ({
          url,
          title,
          visits: [Math.floor(Number(time_usec) / 1000)],
        }),
      );
    yield { format: "Google Takeout history", pages, progress };
  }
}

const ARCHIVE_HEAD = new RegExp(String.raw`^\s*\{[\s\S]*"format"\s*:\s*"${ARCHIVE_FORMAT}"`);

export const isArchive = (head: string): boolean => ARCHIVE_HEAD.test(head);

export async function* readArchive(file: File, head: string): AsyncGenerator<RawBatch> {
  const version = Number(/"version"\s*:\s*(\d+)/.exec(head)?.[1]);
  if (version > ARCHIVE_VERSION) {
    throw new Error(
      `The file is from a newer Minibuffer: its version is ${version}, and this one reads ${ARCHIVE_VERSION}.`,
    );
  }
  for await (const [pages, progress] of entriesOf(file, "pages"))
    yield { format: "Minibuffer archive", pages, progress };
}
