/** The settings. This device's copy is the one that counts, and sync only carries it to the others. */

import * as v from "valibot";
import { reasonOf } from "../completion/outcome";
import { takingTurns } from "../platform/in-turn";
import { applyKeys } from "../platform/keys";
import { Changes } from "../platform/mirror";
import { Stored } from "../platform/stored";
import { readSynced, writeSynced } from "../platform/sync";
import { checked, DEFAULTS, SETTINGS, SETTINGS_VERSION, type Settings } from "../settings/schema";

interface Kept {
  readonly values: Settings;
  /** When they were last changed, on whichever device. */
  readonly time: number;
  /** Why sync does not have them. */
  readonly unsynced?: string;
}

const stored = new Stored<Kept>({
  area: "local",
  key: "settings",
  version: SETTINGS_VERSION,
  schema: v.object({ values: SETTINGS, time: v.number(), unsynced: v.optional(v.string()) }),
  empty: { values: DEFAULTS, time: 0 },
});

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
    await stored.read();
    applyKeys(this.now.keys);
    return this.now;
  }

  /** Throws, and changes nothing, if the result is not valid. */
  change(patchOf: (current: Settings) => Partial<Settings>): Promise<void> {
    return this.inTurn(async () => {
      const { values: current, time } = await stored.read();
      const values = checked(SETTINGS, { ...current, ...patchOf(current) });
      await stored.set({ ...stored.now, values, time: Math.max(Date.now(), time + 1) });
      this.announce();
      await this.push();
    });
  }

  /** Takes up newer settings from another device, unless this one has changes that sync never got. */
  reconcile(): Promise<void> {
    return this.inTurn(async () => {
      const [{ time, unsynced }, synced] = await Promise.all([stored.read(), readSynced()]);
      if (unsynced) return this.push();
      if (synced?.version !== SETTINGS_VERSION || synced.time <= time) return;
      await stored.set({ values: checked(SETTINGS, synced.data), time: synced.time });
      this.announce();
    });
  }

  override announce(): void {
    applyKeys(this.now.keys);
    super.announce();
  }

  private async push(): Promise<void> {
    const { values, time } = stored.now;
    const unsynced = await readSynced()
      .then((synced) => {
        if ((synced?.version ?? 0) > SETTINGS_VERSION)
          throw new Error("another device has a newer Minibuffer");
        return writeSynced({ version: SETTINGS_VERSION, time, data: values });
      })
      .then(() => undefined, reasonOf);
    await stored.update((kept) => (kept.unsynced === unsynced ? kept : { ...kept, unsynced }));
  }
}

export const settings = new SettingsStore();
