/** Connects the order of recent tabs to the extension's storage. */

import * as v from "valibot";
import { browser } from "../browser";
import { ChangeEmitter } from "../cached-query";
import { report } from "../problems";
import { Stored } from "../stored";
import { asOpenTab } from "./open-tabs";
import { RecencyOrder, type Use } from "./recency-order";

const failed = report("Could not store the order of recent tabs.");

const SAVED_USE = v.object({ time: v.number(), page: v.optional(v.number()) });

const copyOnDisk = new Stored<readonly Use[]>({
  area: "local",
  key: "recency",
  version: 1,
  schema: v.array(SAVED_USE),
  empty: [],
});

/**
 * Releases 0.2.0 and 0.3.0 kept the latest changes under this key: by `time:page`, a use or null
 * for a deleted one.
 */
const OLD_CHANGES_KEY = "recency-changes";
const OLD_CHANGES = v.object({ data: v.record(v.string(), v.nullable(SAVED_USE)) });

/** Reads the copy on disk, first merging into it any changes that an earlier release stored. */
async function readCopy(): Promise<readonly Use[]> {
  const [uses, { [OLD_CHANGES_KEY]: old }] = await Promise.all([
    copyOnDisk.read(),
    browser.storage.local.get(OLD_CHANGES_KEY),
  ]);
  if (old === undefined) return uses;
  const changes = v.is(OLD_CHANGES, old) ? old.data : {};
  const merged = [
    ...Object.values(changes).filter((use) => use !== null),
    ...uses.filter(({ time, page }) => !(`${time}:${page}` in changes)),
  ];
  await copyOnDisk
    .set(merged)
    .then(() => browser.storage.local.remove(OLD_CHANGES_KEY))
    .catch(failed);
  return merged;
}

export const recencyChanges = new ChangeEmitter();

export const recency = new RecencyOrder({
  uses: new Stored<readonly Use[]>({
    area: "session",
    key: "recency",
    isPreloaded: true,
    empty: [],
  }),
  readCopy,
  writeCopy: (uses) => copyOnDisk.set(uses),
  allTabs: async () => (await browser.tabs.query({})).map(asOpenTab),
  now: Date.now,
  changed: () => recencyChanges.emit(),
  failed,
});
