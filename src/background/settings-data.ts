/** Backing up, restoring and clearing all that the extension stores. */

import { reasonOf } from "../completion/outcome";
import { registry } from "../features";
import { browser } from "../platform/browser";
import { settings } from "../platform/settings";
import { Stored } from "../platform/stored";
import type { Backup } from "../settings/file";

export async function readData(): Promise<Backup> {
  const parts = await Promise.all(registry.data.map(({ backup }) => backup?.read()));
  return Object.assign({ settings: await settings.read() }, ...parts);
}

async function restoreFeatures(backup: Backup): Promise<void> {
  for (const data of registry.data) await data.backup?.restore(backup);
}

/**
 * Stores the backup that `backupOf` makes from the current data. On failure it rolls back and
 * throws. If the rollback fails too, it resolves to a message for the user. The settings are stored
 * last, because sync sends them to other devices at once.
 */
export async function restoreData(
  backupOf: (current: Backup) => Backup,
): Promise<string | undefined> {
  const before = await readData();
  try {
    await restoreFeatures(backupOf(before));
    await settings.change((current) => backupOf({ ...before, settings: current }).settings);
    return undefined;
  } catch (error) {
    const [rollback] = await Promise.allSettled([restoreFeatures(before)]);
    if (rollback.status === "fulfilled") throw error;
    return `Your other data was changed, but the settings could not be stored: ${reasonOf(error)}`;
  }
}

/**
 * Clears all stored data, going on after a failure. Resolves to a message for each part that
 * failed.
 */
export async function clearData(): Promise<string[]> {
  const parts = [
    { name: "The settings in sync", clear: () => browser.storage.sync.clear() },
    ...registry.data.flatMap(({ kept }) => kept ?? []),
    { name: "This device’s settings and other records", clear: () => Stored.clearAll("local") },
    { name: "What is kept until the browser quits", clear: () => Stored.clearAll("session") },
  ];
  const left: string[] = [];
  await settings.withoutSync(async () => {
    for (const { name, clear } of parts) {
      try {
        await clear();
      } catch (error) {
        left.push(`${name} could not be cleared (${reasonOf(error)}).`);
      }
    }
  });
  return left;
}
