/** The settings. This device's copy is the one that counts, and sync only carries it to the others. */

import * as v from "valibot";
import { reasonOf } from "../completion/outcome";
import { takingTurns } from "../platform/in-turn";
import { applyKeys } from "../platform/keys";
import { Changes } from "../platform/mirror";
import { report } from "../platform/problems";
import { Stored } from "../platform/stored";
import { readSynced, writeSynced } from "../platform/sync";
import { checked, DEFAULTS, SETTINGS, SETTINGS_VERSION, type Settings } from "../settings/schema";

type Field = keyof Settings;

interface Kept {
  readonly values: Settings;
  /** That of the synced copy that was last read or written. */
  readonly time: number;
  /** The fields that were changed here since. Sync does not have those changes. */
  readonly ahead: readonly Field[];
  /** Why it does not, if it was tried. */
  readonly unsynced?: string;
}

const stored = new Stored<Kept>({
  area: "local",
  key: "settings",
  version: SETTINGS_VERSION,
  schema: v.object({
    values: SETTINGS,
    time: v.number(),
    ahead: v.optional(v.array(v.picklist(Object.keys(DEFAULTS) as Field[])), []),
    unsynced: v.optional(v.string()),
  }),
  empty: { values: DEFAULTS, time: 0, ahead: [] },
});

function excuseOf(error: unknown): string {
  const reason = reasonOf(error);
  if (/WRITE_OPERATIONS/.test(reason))
    return "there were too many changes at once, so it will be tried again later.";
  return /quota/i.test(reason) ? "they are over the browser’s quota for sync." : reason;
}

class SettingsStore extends Changes {
  private readonly inTurn = takingTurns();

  /** The defaults until `read` has resolved. */
  get now(): Settings {
    return stored.now.values;
  }

  get unsynced(): string | undefined {
    return stored.now.unsynced;
  }

  async read(): Promise<Settings> {
    const first = !stored.loaded;
    const { values, ahead } = await stored.read();
    applyKeys(values.keys);
    if (first && ahead.length > 0) this.reconcile().catch(report("sync the settings"));
    return values;
  }

  /** Throws, and changes nothing, if the result is not valid. */
  change(patchOf: (current: Settings) => Partial<Settings>): Promise<void> {
    return this.inTurn(async () => {
      const kept = await stored.read();
      const patch = patchOf(kept.values);
      const values = checked(SETTINGS, { ...kept.values, ...patch });
      await stored.set({
        ...kept,
        values,
        ahead: [...new Set([...kept.ahead, ...(Object.keys(patch) as Field[])])],
      });
      this.announce();
      await this.sync();
    });
  }

  reconcile(): Promise<void> {
    return this.inTurn(() => this.sync());
  }

  override announce(): void {
    applyKeys(this.now.keys);
    super.announce();
  }

  private async sync(): Promise<void> {
    await stored.read();
    const unsynced = await this.exchange().then(() => undefined, excuseOf);
    await stored.update((kept) => (kept.unsynced === unsynced ? kept : { ...kept, unsynced }));
  }

  /** Takes what other devices have changed, field by field, and then gives what this one has. */
  private async exchange(): Promise<void> {
    const synced = await readSynced();
    const { values, time, ahead } = stored.now;
    if (synced && synced.version > SETTINGS_VERSION)
      throw new Error("another device has a newer Minibuffer.");
    if (synced && synced.time !== time) {
      const ours = Object.fromEntries(ahead.map((field) => [field, values[field]]));
      await stored.set({
        ...stored.now,
        values: { ...checked(SETTINGS, synced.data), ...ours },
        time: synced.time,
      });
      this.announce();
    }
    if (ahead.length === 0) return;
    const next = Math.max(Date.now(), stored.now.time + 1);
    await writeSynced({ version: SETTINGS_VERSION, time: next, data: this.now });
    await stored.set({ ...stored.now, time: next, ahead: [] });
  }
}

export const settings = new SettingsStore();
