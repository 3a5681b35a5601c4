/** One JSON value in the browser's synced storage, cut into parts, since an item holds only 8 KiB. */

import * as v from "valibot";
import { fromBase64, toBase64 } from "./base64";
import { browser } from "./browser";

export interface Synced {
  readonly version: number;
  readonly time: number;
  readonly data: unknown;
}

const KEY = "settings";
const PART_LENGTH = 8000;
const HEAD = v.object({ version: v.number(), time: v.number(), parts: v.number() });
const PART = v.object({ time: v.number(), text: v.string() });

/** Undefined if there is none, or if its parts have not all arrived from the other device yet. */
export async function readSynced(): Promise<Synced | undefined> {
  const all = await browser.storage.sync.get();
  const head = all[KEY];
  if (!v.is(HEAD, head)) return undefined;
  let base64 = "";
  for (let n = 0; n < head.parts; n++) {
    const part = all[`${KEY}.${n}`];
    if (!v.is(PART, part) || part.time !== head.time) return undefined;
    base64 += part.text;
  }
  return {
    version: head.version,
    time: head.time,
    data: JSON.parse(new TextDecoder().decode(fromBase64(base64))),
  };
}

/** In Base64, so that a part's size does not depend on how a browser escapes text. */
export async function writeSynced({ version, time, data }: Synced): Promise<void> {
  const base64 = toBase64(new TextEncoder().encode(JSON.stringify(data)));
  const parts = Array.from({ length: Math.ceil(base64.length / PART_LENGTH) }, (_, n) => [
    `${KEY}.${n}`,
    { time, text: base64.slice(n * PART_LENGTH, (n + 1) * PART_LENGTH) },
  ]);
  const items = { [KEY]: { version, time, parts: parts.length }, ...Object.fromEntries(parts) };
  await browser.storage.sync.set(items);
  const stale = Object.keys(await browser.storage.sync.get()).filter(
    (key) => key.startsWith(`${KEY}.`) && !(key in items),
  );
  if (stale.length > 0) await browser.storage.sync.remove(stale);
}
