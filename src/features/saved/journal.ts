/**
 * The latest writes to folders. A browser that is killed may have recorded that tabs closed, and not
 * yet their bookmarks. Extension storage is written at once, so the next start can write them again.
 */

import * as v from "valibot";
import { report } from "../../platform/problems";
import { Stored } from "../../platform/stored";
import { STORED_BOUNDS, STORED_TAB } from "../../settings/stored-tab";
import { FOLDER_REF, readFolder } from "./folders";
import { descendantsOf, KNOWN_NODE, take } from "./reconcile";

/** Chromium writes its bookmarks to disk some seconds after a change. By this time it has. */
const ON_DISK_MS = 15_000;

const WRITE = v.object({
  folder: FOLDER_REF,
  tabs: v.array(STORED_TAB),
  known: v.array(KNOWN_NODE),
  savesAll: v.boolean(),
  bounds: v.optional(STORED_BOUNDS),
});

export type Write = v.InferOutput<typeof WRITE>;

type Entry = Write & { readonly time: number };

const journal = new Stored<readonly Entry[]>({
  area: "local",
  key: "saved-journal",
  version: 1,
  schema: v.array(v.object({ ...WRITE.entries, time: v.number() })),
  empty: [],
});

/** The times of the entries that were made since the browser started, and so have not been lost. */
const ownTimes = new Stored<readonly number[]>({
  area: "session",
  key: "saved-journal",
  empty: [],
});

function isOwn({ time }: Entry): boolean {
  return ownTimes.now.includes(time);
}

async function entries(): Promise<readonly Entry[]> {
  const all = await journal.read();
  if (all.length > 0) await ownTimes.read();
  return all;
}

let timer: ReturnType<typeof setTimeout> | undefined;

/** Drops the writes that are safe on disk, now and once the others are. */
export async function expireWrites(): Promise<void> {
  const isSafe = (entry: Entry): boolean =>
    isOwn(entry) && Math.abs(Date.now() - entry.time) >= ON_DISK_MS;
  if ((await entries()).some(isSafe))
    await journal.update((all) => all.filter((one) => !isSafe(one)));
  clearTimeout(timer);
  if (journal.now.some(isOwn))
    timer = setTimeout(
      () => expireWrites().catch(report("Could not tidy up after saving tabs.")),
      ON_DISK_MS,
    );
}

export async function noteWrite(write: Write): Promise<void> {
  const time = Date.now();
  await ownTimes.set([...(await entries()).filter(isOwn).map((one) => one.time), time]);
  await journal.update((all) => [...all, { ...write, time }]);
  await expireWrites();
}

/** The writes that were under 15 seconds old when the browser or the extension last ended. */
export async function doubtfulWrites(): Promise<Write[]> {
  return (await entries()).filter((one) => !isOwn(one));
}

export function dropWrites(writes: readonly Write[]): Promise<void> {
  return journal.update((all) => all.filter((one) => !writes.includes(one)));
}

/** Keeps the next start from bringing back what has been taken out of a folder since it was written. */
export async function forgetRemoved(): Promise<void> {
  for (const entry of (await entries()).filter(isOwn)) {
    const contents = await readFolder(entry.folder);
    const urls = contents ? descendantsOf(contents).map(({ node }) => node.url) : [];
    const gone = entry.tabs.filter((tab) => !take(urls, (url) => url === URL.parse(tab.url)?.href));
    const { title } = contents ?? entry.folder;
    if (gone.length === 0 && title === entry.folder.title) continue;
    const tabs = entry.tabs.filter((tab) => !gone.includes(tab));
    const known = entry.known.filter(({ url }) => !gone.some((tab) => tab.url === url));
    const rest =
      tabs.length > 0 ? { ...entry, folder: { ...entry.folder, title }, tabs, known } : [];
    await journal.update((all) => all.flatMap((one) => (one === entry ? rest : one)));
  }
}
