/** Comparing JSON values, whose keys the browser's storage may hand back in another order. */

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

/** Takes back the change from `before` to `after`, except in the keys that were changed again since. */
export function withoutChanges<T extends JsonObject>(current: T, before: T, after: T): T {
  const entries = Object.entries(current).map(([key, value]) => [
    key,
    isEqual(value, after[key]) ? before[key] : value,
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The 32-bit FNV-1a hash of a value. Devices exchange these, so the function must never change. */
export function hashOf(value: unknown): string {
  const text = canonical(value);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}
