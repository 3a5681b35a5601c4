import * as v from "valibot";
import { browser } from "./browser";
import { takingTurns } from "./in-turn";

export interface Format<T> {
  /** `session` lives in memory, and ends with the browser or the extension's reload. */
  readonly area: "local" | "session";
  readonly key: string;
  readonly version: number;
  readonly schema: v.GenericSchema<unknown, T>;
  readonly empty: T;
}

/**
 * One value in extension storage, as `{ version, data }`. Only the worker may use it, since it keeps
 * a copy. What it cannot read counts as empty, and is set aside rather than overwritten.
 */
export class Stored<T> {
  private static readonly all: Stored<unknown>[] = [];
  private value?: T;
  private loading?: Promise<T>;
  private unreadable?: unknown;
  private readonly inTurn = takingTurns();

  constructor(private readonly format: Format<T>) {
    Stored.all.push(this);
  }

  /** Empties storage, and every copy of it. */
  static async clearAll(): Promise<void> {
    for (const one of Stored.all) {
      await one.read();
      await one.inTurn(() =>
        Object.assign(one, { value: one.format.empty, unreadable: undefined }),
      );
    }
    await Promise.all([browser.storage.local.clear(), browser.storage.session.clear()]);
  }

  /** Empty until `read` has resolved. */
  get now(): T {
    return this.value ?? this.format.empty;
  }

  get loaded(): boolean {
    return this.value !== undefined;
  }

  async read(): Promise<T> {
    this.loading ??= this.load().catch((error: unknown) => {
      this.loading = undefined;
      throw error;
    });
    await this.loading;
    return this.now;
  }

  /** Later reads see the change at once; the promise waits until it is stored. */
  async update(change: (value: T) => T): Promise<void> {
    if (this.value === undefined) await this.read();
    const before = this.now;
    this.value = change(before);
    if (this.value !== before) await this.inTurn(() => this.save());
  }

  set(value: T): Promise<void> {
    return this.update(() => value);
  }

  private async load(): Promise<T> {
    const { area, key, version, schema, empty } = this.format;
    const { [key]: found } = await browser.storage[area].get(key);
    const parsed = v.safeParse(v.object({ version: v.literal(version), data: schema }), found);
    if (!parsed.success) this.unreadable = found;
    this.value = parsed.success ? (parsed.output.data as T) : empty;
    return this.value;
  }

  private async save(): Promise<void> {
    const { area, key, version } = this.format;
    const aside = this.unreadable === undefined ? {} : { [`${key}.unreadable`]: this.unreadable };
    await browser.storage[area].set({ ...aside, [key]: { version, data: this.now } });
    this.unreadable = undefined;
  }
}

/** For session values, which no other release ever reads. */
export function trusted<T>(): v.GenericSchema<unknown, T> {
  return v.custom<T>(() => true);
}
