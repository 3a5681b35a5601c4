/** The settings. This device's copy is the one that counts, and sync only carries it to the others. */

import * as v from "valibot";
import { reasonOf } from "../completion/outcome";
import { globsMatching } from "../match/url-patterns";
import { checked } from "../settings/fields";
import { isEqual, pick } from "../settings/json";
import { DEFAULTS, SETTINGS, type Settings } from "../settings/schema";
import { edit, valuesOf } from "../settings/sync/entries";
import { ARRIVAL_TIMEOUT_MS, exchange } from "../settings/sync/exchange";
import { EMPTY_STATE, fromVersion1, SYNC_STATE, type SyncState } from "../settings/sync/state";
import { knownParts } from "../settings/unknown-parts";
import { createQueue } from "./async";
import { browser } from "./browser";
import { ChangeEmitter } from "./cached-query";
import { applyKeys } from "./keys";
import { report } from "./problems";
import { Stored } from "./stored";
import { syncStorage } from "./sync";

interface StoredSettings {
  readonly state: SyncState;
  /** What this release knows of the state's entries. It is worked out anew on loading. */
  readonly values: Settings;
  /** Why the last exchange with sync failed, if it did. */
  readonly unsynced?: string;
}

/** A random delay, so that two devices do not both replace a half-arrived write at the same moment. */
const RETRY_JITTER_MS = 5000;

function storedSettingsOf(state: SyncState, unsynced: string | undefined): StoredSettings {
  return { state, values: knownParts(SETTINGS, valuesOf(state.entries)), unsynced };
}

const stored = new Stored<StoredSettings>({
  area: "local",
  key: "settings",
  version: 2,
  migrations: { 1: (data) => ({ state: fromVersion1(data, Date.now()) }) },
  schema: v.pipe(
    v.object({ state: SYNC_STATE, unsynced: v.optional(v.string()) }),
    v.transform(({ state, unsynced }) => storedSettingsOf(state, unsynced)),
  ),
  empty: { state: EMPTY_STATE, values: DEFAULTS },
});

function syncErrorOf(error: unknown): string {
  const reason = reasonOf(error);
  if (/WRITE_OPERATIONS/.test(reason))
    return "There were too many changes at once, so sync will be tried again later.";
  return /quota/i.test(reason) ? "The settings are over the browser’s quota for sync." : reason;
}

class SettingsStore extends ChangeEmitter {
  private readonly enqueue = createQueue();
  private retry?: ReturnType<typeof setTimeout>;

  /** The defaults until `read` has resolved. */
  get now(): Settings {
    return stored.now.values;
  }

  get unsynced(): string | undefined {
    return stored.now.unsynced;
  }

  async read(): Promise<Settings> {
    const first = !stored.loaded;
    const { values, state, unsynced } = await stored.read();
    applyKeys(values.keys);
    if (first && (state.pending || state.waiting || unsynced))
      this.reconcile().catch(report("Could not sync the settings."));
    return values;
  }

  /** Throws, and changes nothing, if the result is not valid or cannot be stored. */
  change(patchOf: (current: Settings) => Partial<Settings>): Promise<void> {
    return this.enqueue(async () => {
      const { state, values, unsynced } = await stored.read();
      const patch = patchOf(values);
      const changes = pick(checked(SETTINGS, { ...values, ...patch }), Object.keys(patch));
      const entries = edit(state.entries, values, changes, Date.now());
      await stored.set(storedSettingsOf({ ...state, entries, pending: true }, unsynced));
      this.emit();
      await this.sync().catch(report("Could not sync the settings."));
    });
  }

  reconcile(): Promise<void> {
    return this.enqueue(() => this.sync());
  }

  /** Pauses sync while `clear` runs, since it would copy the settings back into whatever was emptied. */
  withoutSync(clear: () => Promise<void>): Promise<void> {
    return this.enqueue(async () => {
      await clear();
      this.emit();
    });
  }

  override emit(): void {
    applyKeys(this.now.keys);
    super.emit();
  }

  private async sync(): Promise<void> {
    const { state } = await stored.read();
    const unsynced = await exchange(state, {
      storage: syncStorage(browser.storage.sync),
      save: (next) => this.save(next),
      now: Date.now,
      random: Math.random,
    }).then(() => undefined, syncErrorOf);
    await stored.update((kept) => (kept.unsynced === unsynced ? kept : { ...kept, unsynced }));
    clearTimeout(this.retry);
    if (stored.now.state.waiting && !unsynced) {
      const again = (): void => void this.reconcile().catch(report("Could not sync the settings."));
      this.retry = setTimeout(again, ARRIVAL_TIMEOUT_MS + Math.random() * RETRY_JITTER_MS);
    }
  }

  private async save(state: SyncState): Promise<void> {
    const before = this.now;
    const kept = storedSettingsOf(state, this.unsynced);
    const changed = !isEqual(kept.values, before);
    await stored.set(changed ? kept : { ...kept, values: before });
    if (changed) this.emit();
  }
}

export const settings = new SettingsStore();

/** Whether the user has hidden the page. The engine asks this of every row, so no source needs to. */
export function isHiddenPage(url: string): boolean {
  return globsMatching(url, settings.now.exclusions).length > 0;
}
