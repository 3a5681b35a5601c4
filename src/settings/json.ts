/**
 * Comparing and hashing JSON values. The browser's storage may return an object's keys in another
 * order.
 */

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** JSON with sorted keys, so that equal values give equal text. */
export function canonical(value: unknown): string {
  const sorted = (_key: string, part: unknown): unknown =>
    isObject(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part;
  return JSON.stringify(value, sorted) ?? "";
}

export function isEqual(a: unknown, b: unknown): boolean {
  return canonical(a) === canonical(b);
}

export function pick<T extends JsonObject>(all: T, keys: readonly string[]): Partial<T> {
  return Object.fromEntries(
    Object.entries(all).filter(([key]) => keys.includes(key)),
  ) as Partial<T>;
}

/**
 * What tells the entries of a list apart: an entry's `name` if it has one, or else the whole entry.
 */
export function entryKeyOf(entry: unknown): string {
  return canonical(isObject(entry) ? (entry.name ?? entry) : entry);
}

/**
 * The upper 48 bits of a 64-bit FNV-1a hash. Keys in sync are made of it, so it must never change.
 */
export function hashOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return (hash >> 16n).toString(36);
}
