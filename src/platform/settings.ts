/**
 * The worker's settings. They are read from local storage; sync only carries changes between
 * devices.
 */

import * as v from "valibot";
import { reasonOf } from "../completion/outcome";
import type { Tag } from "../match/tags";
import { globsMatching } from "../match/url-patterns";
import { DECLARED } from "../settings/declaration";
import { checked } from "../settings/fields";
import { isEqual, pick } from "../settings/json";
import { DEFAULTS, SETTINGS, type Settings } from "../settings/schema";
import { LOCAL_MIGRATIONS } from "../settings/sync/earlier-releases";
import { exchange, SYNC_STATE, type SyncState } from "../settings/sync/exchange";
import { settingsOf, withChanges } from "../settings/sync/items";
import { sectionTitlesOf } from "../settings/topics";
import { createQueue } from "./async";
import { browser } from "./browser";
import { ChangeEmitter } from "./cached-query";
import { applyKeys } from "./keys";
import { report } from "./problems";
import { Stored } from "./stored";

interface StoredSettings {
  readonly state: SyncState;
  /** The settings that the state's items amount to. They are computed again on loading. */
  readonly values: Settings;
  /** Why some or all of the settings are not in sync, as a sentence for the user. */
  readonly unsynced?: string;
}

function storedSettingsOf(state: SyncState, unsynced: string | undefined): StoredSettings {
  return { state, values: settingsOf(state.items), unsynced };
}

const stored = new Stored<StoredSettings>({
  area: "local",
  key: "settings",
  version: 3,
  migrations: LOCAL_MIGRATIONS,
  schema: v.pipe(
    v.object({ state: SYNC_STATE, unsynced: v.optional(v.string()) }),
    v.transform(({ state, unsynced }) => storedSettingsOf(state, unsynced)),
  ),
  empty: { state: { items: {}, pending: false }, values: DEFAULTS },
});

function syncErrorOf(error: unknown): string {
  const reason = reasonOf(error);
  if (/WRITE_OPERATIONS/.test(reason))
    return "There were too many changes at once, so sync will be tried again later.";
  return /quota/i.test(reason) ? "The settings are over the browser’s quota for sync." : reason;
}

function overflowMessageOf(fields: readonly string[]): string | undefined {
  if (fields.length === 0) return undefined;
  const titles = sectionTitlesOf(fields).map((title) => `“${title}”`);
  const names = new Intl.ListFormat("en").format(titles) || "the settings";
  return `Part of ${names} is over the browser’s quota for sync: about 450 entries, 8 KB each and 100 KB in all.`;
}

class SettingsStore extends ChangeEmitter {
  private readonly enqueue = createQueue();

  /** The current settings. Until `read` has resolved, these are the defaults. */
  get now(): Settings {
    return stored.now.values;
  }

  get tags(): readonly Tag[] {
    return DECLARED.flatMap(({ tags }) => tags?.(this.now) ?? []);
  }

  get unsynced(): string | undefined {
    return stored.now.unsynced;
  }

  /**
   * Whether a single-valued setting is as an earlier release left it. Migrated items have negative
   * times.
   */
  isMigrated(field: keyof Settings): boolean {
    return (stored.now.state.items[field]?.time ?? 0) < 0;
  }

  async read(): Promise<Settings> {
    const isFirstRead = !stored.loaded;
    const { values, state, unsynced } = await stored.read();
    applyKeys(values.keys);
    if (isFirstRead && (state.pending || unsynced))
      this.reconcile().catch(report("Could not sync the settings."));
    return values;
  }

  /** Throws, and changes nothing, if the result is not valid or cannot be stored. */
  change(patchOf: (current: Settings) => Partial<Settings>): Promise<void> {
    return this.enqueue(async () => {
      const { state, values, unsynced } = await stored.read();
      const patch = patchOf(values);
      const changes = pick(checked(SETTINGS, { ...values, ...patch }), Object.keys(patch));
      const items = withChanges(state.items, values, changes, Date.now());
      await stored.set(storedSettingsOf({ items, pending: true }, unsynced));
      this.emit();
      await this.sync().catch(report("Could not sync the settings."));
    });
  }

  /** Takes the changes that other devices have put in sync, and sends the changes made here. */
  reconcile(): Promise<void> {
    return this.enqueue(() => this.sync());
  }

  /**
   * Pauses sync while `clear` runs, since sync would copy the settings back into the emptied
   * storage.
   */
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
    const save = (next: SyncState): Promise<void> => this.save(next);
    const unsynced = await exchange(state, browser.storage.sync, save).then(
      overflowMessageOf,
      syncErrorOf,
    );
    await stored.update((kept) => (kept.unsynced === unsynced ? kept : { ...kept, unsynced }));
  }

  /** Stores a new state, and tells the watchers only if the settings themselves have changed. */
  private async save(state: SyncState): Promise<void> {
    const before = this.now;
    const kept = storedSettingsOf(state, this.unsynced);
    const changed = !isEqual(kept.values, before);
    await stored.set(changed ? kept : { ...kept, values: before });
    if (changed) this.emit();
  }
}

export const settings = new SettingsStore();

/**
 * Whether the user has hidden the page. The completion engine checks every row, so a source need
 * not check its own.
 */
export function isHiddenPage(url: string): boolean {
  return globsMatching(url, settings.now.exclusions).length > 0;
}
